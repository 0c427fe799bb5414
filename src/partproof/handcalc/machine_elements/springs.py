"""Helical compression springs, of peened chrome-vanadium wire."""

from dataclasses import dataclass

from partproof.data.tables import table
from partproof.formulas import springs
from partproof.model.calculation import Calculation
from partproof.model.units import Dimension

_INDEX = 7.0
_FEWEST_TURNS = 3
_CLASH = 1.15  # the travel to solid over the working travel
_SURGE = 2.5  # times the working frequency, at the least


@dataclass(frozen=True)
class CoilSpring:
    """`turns` counts the two dead ones too."""

    wire: float
    mean_diameter: float
    turns: float
    free_length: float
    rate: float
    mass: float

    @property
    def name(self) -> str:
        coil = f"{self.wire:g} mm wire, Ø{self.mean_diameter:.4g} mean, {self.turns:.3g} turns"
        return f"{coil}, {self.free_length:g} mm free"


def size_spring(
    calc: Calculation,
    *,
    rate: float,
    least_force: float,
    travel: float,
    frequency: float,
    factor: float,
    least_bore: float = 0,
) -> CoilSpring:
    """The thinnest wire for a spring that works between `least_force` and `travel` beyond it."""
    wire = table("spring_wire")
    density = wire["density_kg_m3"] * Dimension.DENSITY.size

    def work(calc: Calculation, d: float) -> CoilSpring:
        usual = max(_INDEX, least_bore / d + 1)
        index = calc.state("index", "Spring index", "7, or more to clear its bore", usual, "")
        coil = {"d": d, "D": calc.apply("mean_diameter", springs.MEAN_DIAMETER, C=index, d=d)}
        active = calc.apply(
            "active_turns", springs.ACTIVE_TURNS, G=wire["shear_modulus"], k=rate, **coil
        )
        own = calc.apply("rate", springs.RATE, G=wire["shear_modulus"], Na=active, **coil)
        most = calc.state(
            "most_force",
            "Largest force",
            "least force + rate * travel",
            least_force + own * travel,
            "N",
        )
        direct = calc.apply("direct_factor", springs.DIRECT_SHEAR, C=index)
        wahl = calc.apply("wahl_factor", springs.WAHL, C=index)
        stresses = {
            symbol: calc.apply(
                f"{name}_stress",
                springs.STRESS,
                f"{name.capitalize()} shear stress",
                K=k,
                F=force,
                **coil,
            )
            for name, symbol, k, force in (
                ("least", "τi", direct, least_force),
                ("mean", "τm", direct, (most + least_force) / 2),
                ("alternating", "τa", wahl, (most - least_force) / 2),
                ("peak", "τ", wahl, most),
            )
        }
        strength = calc.apply(
            "strength", springs.WIRE_STRENGTH, A=wire["strength"], e=wire["exponent"], d=d
        )
        limit = calc.apply(
            "endurance_limit", springs.REVERSED_LIMIT, Sew=wire["endurance_limit"], Sut=strength
        )
        static = calc.apply(
            "static_factor", springs.STATIC_FACTOR, Sut=strength, τ=stresses.pop("τ")
        )
        fatigue = calc.apply(
            "fatigue_factor", springs.FATIGUE_FACTOR, Ses=limit, Sut=strength, **stresses
        )
        least = max(0, min(static, fatigue))  # below zero, the preload alone breaks it
        calc.check("The lesser of the factors against a set and fatigue", least, factor)

        shortest = d * (active + 2) + _CLASH * most / own
        free = calc.size(
            "free_length", "Free length", shortest, 5, "solid, and 1.15 times its travel"
        )
        calc.apply("pitch", springs.PITCH, L0=free, d=d, Na=active)
        calc.check("The free length over that which keeps it from going solid", free / shortest)
        calc.check(
            "The stable length over the free one",
            calc.apply("stable_length", springs.STABLE_LENGTH, D=coil["D"]) / free,
        )
        mass = calc.apply("mass", springs.MASS, Na=active, ρ=density, **coil)
        calc.check(
            "The surge frequency over the working one",
            calc.apply("surge", springs.SURGE, k=own, m=mass) / frequency,
            _SURGE,
        )
        calc.check("The active turns over the fewest that act as a spring", active / _FEWEST_TURNS)
        return CoilSpring(d, coil["D"], active + 2, free, own, mass * (active + 2) / active)

    def will_do(d: float) -> bool:
        trial = Calculation()
        if least_bore / d + 1 > 12:
            return False
        work(trial, d)
        return all(each.safety_factor >= each.required for each in trial.record.checks)

    found = next(filter(will_do, wire["diameters"]), None)
    if found is None and not calc.is_overridden("wire"):
        calc.cannot(
            "wire",
            "no stock wire makes a spring that is strong, stable and free of surge; "
            "use more springs, or pin this step",
        )
    return work(
        calc,
        calc.state(
            "wire", "Wire", "the thinnest that will do", found or wire["diameters"][-1], "mm"
        ),
    )
