"""Roller chain drives."""

import math
from dataclasses import dataclass

from partproof.data.tables import rows
from partproof.formulas import chains, drives
from partproof.model.calculation import Calculation
from partproof.model.units import Dimension

_STRAND_FACTORS = {1: 1.0, 2: 1.7, 3: 2.5, 4: 3.3}
_SMOOTH_TEETH = 17  # with fewer, the chain's speed swings by over 2 % at each tooth
_MOST_TEETH = 120  # with more, a worn chain rides over the tips
_TIP_GAP = 50  # mm


@dataclass(frozen=True)
class RollerChain:
    number: int
    pitch: float
    inside: float
    roller: float
    spacing: float
    breaking: float
    kg_per_metre: float


@dataclass(frozen=True)
class ChainDrive:
    """The diameters are pitch ones. `pull` is that of all strands at the power given, with no
    service factor, and `driven_speed` is what the whole numbers of teeth give."""

    size: RollerChain
    strands: int
    driver_teeth: int
    driven_teeth: int
    driver_diameter: float
    driven_diameter: float
    links: int
    centres: float
    pull: float
    driven_speed: float

    @property
    def name(self) -> str:
        return f"ANSI {self.size.number}-{self.strands}, {self.links} links"

    @property
    def pitch(self) -> float:
        return self.size.pitch

    @property
    def width(self) -> float:
        """Over the outer plates."""
        return self.strands * self.size.spacing

    @property
    def breaking(self) -> float:
        return self.strands * self.size.breaking

    @property
    def mass(self) -> float:
        """Of the chain alone."""
        line_mass = self.strands * self.size.kg_per_metre * Dimension.LINE_MASS.size
        return line_mass * self.links * self.pitch


def chain_drive(
    calc: Calculation,
    power: float,
    driver_speed: float,
    driven_speed: float,
    service_factor: float,
    least_centres: float = 0,
) -> ChainDrive:
    """The finest chain that carries the power on two strands, or on more if none does."""
    design = calc.apply("design_power", drives.DESIGN_POWER, ks=service_factor, P=power)
    teeth = _teeth(calc, driver_speed / driven_speed)
    speed = calc.apply("driven_speed", chains.DRIVEN_SPEED, n1=driver_speed, **teeth)
    size, strands = _choose(calc, design, min(teeth.values()), max(driver_speed, speed))

    pitch = size.pitch
    driver, driven = (
        calc.apply(
            f"{name}_diameter",
            chains.PITCH_DIAMETER,
            f"Pitch diameter of the {name} sprocket",
            p=pitch,
            z=count,
        )
        for name, count in zip(("driver", "driven"), teeth.values(), strict=True)
    )
    touching = sum(chains.OUTSIDE_DIAMETER(p=pitch, z=z).value for z in teeth.values()) / 2
    wrapped = abs(driven - driver)  # the centres at which the small sprocket has 120° of wrap
    wanted = max(least_centres, touching + _TIP_GAP, wrapped)
    trial = calc.size("trial_centres", "Centre distance tried", wanted, 10)
    needed = calc.apply("pitches", chains.PITCHES, C=trial, p=pitch, **teeth)
    links = calc.count("links", "Links", 2 * math.ceil(needed / 2), "an even number")
    calc.apply("length", chains.LENGTH, N=links, p=pitch)
    centres = calc.apply("centres", chains.CENTRES, N=links, p=pitch, **teeth)
    calc.check("The centre distance over the least for clearance", centres / touching)

    running = calc.apply("speed", chains.SPEED, z=teeth["z1"], p=pitch, n=driver_speed)
    pull = calc.apply("pull", chains.PULL, P=power, v=running)
    return ChainDrive(
        size, strands, teeth["z1"], teeth["z2"], driver, driven, links, centres, pull, speed
    )


def _teeth(calc: Calculation, ratio: float) -> dict[str, int]:
    least = round(_SMOOTH_TEETH / min(ratio, 1))
    driver = calc.count("driver_teeth", "Teeth of the driver sprocket", least)
    driven = calc.count("driven_teeth", "Teeth of the driven sprocket", round(driver * ratio))
    if max(driver, driven) > _MOST_TEETH:
        calc.cannot(
            "driven_teeth",
            f"a sprocket of {max(driver, driven)} teeth is too large, over {_MOST_TEETH}; "
            "bring the two speeds closer together",
        )
    return {"z1": driver, "z2": driven}


def _choose(calc: Calculation, design: float, teeth: int, speed: float) -> tuple[RollerChain, int]:
    """`teeth` and `speed` are the small sprocket's."""
    sizes = rows("chains", RollerChain)

    def strand_rating(size: RollerChain) -> float:
        return chains.RATING(z=teeth, n=speed, p=size.pitch).value * Dimension.POWER.size

    enough = (each for each in sizes if _STRAND_FACTORS[2] * strand_rating(each) >= design)
    usual = next(enough, max(sizes, key=strand_rating))
    pitch = calc.state("pitch", "Pitch", "the finest that two strands need", usual.pitch, "mm")
    size = min(sizes, key=lambda each: abs(each.pitch - pitch))
    if not math.isclose(size.pitch, pitch, rel_tol=0.01):
        calc.cannot("pitch", f"no chain has this pitch; the nearest is {size.pitch:g} mm")

    rating = calc.apply("rating", chains.RATING, z=teeth, n=speed, p=size.pitch)
    most = max(_STRAND_FACTORS)
    least = next((n for n, k in _STRAND_FACTORS.items() if k * rating >= design), most + 1)
    strands = calc.count("strands", "Strands", least)
    if strands > most:
        calc.cannot(
            "strands",
            f"a drive has at most {most} strands, which carry "
            f"{Dimension.POWER.show(round(_STRAND_FACTORS[most] * rating, -4))}; "
            "lower the power, or pin more driver_teeth",
        )
    rated = calc.apply("rated_power", chains.STRANDS_RATING, Ks=_STRAND_FACTORS[strands], P1=rating)
    calc.check("The rated power over the design power", rated / design)
    return size, strands
