"""The screen's decks, and the springs that it swings on."""

import math
from dataclasses import dataclass

import numpy as np

from partproof.data.tables import table
from partproof.formulas import vibrating_screens as screens
from partproof.handcalc.machine_elements.springs import CoilSpring, size_spring
from partproof.machines.aggregate_plant.circuit import Circuit, Deck
from partproof.machines.aggregate_plant.parameters import AggregatePlantParameters
from partproof.model.calculation import Calculation
from partproof.model.settings import Requirements
from partproof.model.units import STANDARD_GRAVITY, Dimension

SLOPE = 20.0  # degrees
COASTING = 5.0  # the amplitude allowed for as it slows through resonance, over the running one
_BED_SPEED = 600.0  # mm/s, down that slope
_PROPORTION = 2.5  # length over width
_MASS_PER_DECK = 77e-9  # tonne/mm², as in the published study
_FREQUENCY_RATIO = 6.0


@dataclass(frozen=True)
class VibratingScreen:
    """`mass` is all that vibrates when it is empty, and `bed` the stone that it carries."""

    width: float
    length: float
    decks: int
    mass: float
    bed: float


@dataclass(frozen=True)
class Suspension:
    """A spring at each corner. `steady` is its force under the loaded screen, and `swing` how far
    that swings either way."""

    amplitude: float
    ratio: float
    spring: CoilSpring
    steady: float
    swing: float


def size_screen(
    plant: AggregatePlantParameters, circuit: Circuit, calc: Calculation
) -> VibratingScreen:
    """The most demanding deck decides the size of all."""
    method = table("screening")
    damp = next((k for most, k in method["moisture"] if plant.moisture <= most), None)
    if damp is None:
        calc.cannot("moisture_factor", "over 9 % of moisture blinds a dry screen; drain the feed")
    shared = {
        "fd": calc.apply("density_factor", screens.DENSITY_FACTOR, ρ=plant.bulk_density),
        "fe": _looked_up(calc, "efficiency", plant.screen_efficiency),
        "fh": calc.state("moisture_factor", "Moisture factor", "Bouso's table", damp, ""),
        "fm": calc.state("aperture_factor", "Aperture factor", "a square mesh", 1, ""),
    }
    needs = [
        _deck(plant, deck, shared | {"fp": position}, calc.at(f"deck_{n}", f"of deck {n}"))
        for n, (deck, position) in enumerate(
            zip(circuit.decks, method["position"], strict=False), 1
        )
    ]
    area, narrowest = map(max, zip(*needs, strict=True))
    width = calc.size("width", "Width", max(math.sqrt(area / _PROPORTION), narrowest), 100)
    length = calc.size("length", "Length", max(area / width, 2 * width), 100)
    calc.check("The area over that needed", width * length / area)
    calc.check("The width over that needed", width / narrowest)

    decks = len(circuit.decks)
    estimate = _MASS_PER_DECK * decks * width * length
    mass = calc.state("mass", "Vibrating mass", "77 kg/m^2 for each deck", estimate, "kg")
    if not calc.is_overridden("mass"):
        calc.note(
            "The screen's vibrating mass is an estimate, and its unbalance and springs follow from "
            "it. Pin screen.mass once the box is drawn."
        )
    carried = sum(deck.feed + deck.oversize for deck in circuit.decks) / 2 * length / _BED_SPEED
    bed = calc.state("bed", "Mass of the bed", "each deck's mean flow, at 0.6 m/s", carried, "kg")
    return VibratingScreen(width, length, decks, mass, bed)


def _deck(
    plant: AggregatePlantParameters, deck: Deck, factors: dict[str, float], calc: Calculation
) -> tuple[float, float]:
    """The area and the width that it needs."""
    method, mesh = table("screening"), deck.aperture
    apertures = method["apertures"]
    if not 0.98 * apertures[0] <= mesh <= 1.02 * apertures[-1] and not calc.is_overridden(
        "capacity"
    ):
        calc.cannot(
            "capacity",
            f"the table of capacities is for meshes of {apertures[0]:g} to {apertures[-1]:g} mm, "
            f"not {mesh:g} mm; change the mesh, or pin this step",
        )
    listed = np.interp(mesh, apertures, method[plant.grains]) * Dimension.FLUX.size
    basic = calc.state(
        "capacity", "Basic capacity", f"Bouso's table, {plant.grains}", listed, "t/h/m^2"
    )
    wire = calc.size("wire", "Wire", 0.4 * mesh, 0.5, "0.4 apertures")
    open_area = calc.apply("open_area", screens.OPEN_AREA, a=mesh, d=wire)
    factor = calc.apply(
        "factor",
        screens.FACTORS,
        fo=calc.apply("open_factor", screens.OPEN_FACTOR, o=open_area),
        fr=calc.apply("oversize_factor", screens.OVERSIZE_FACTOR, x=deck.oversize / deck.feed),
        fs=_looked_up(calc, "half_size", deck.half_size),
        **factors,
    )
    flow = calc.state("flow", "Flow to size on", "that which passes", deck.passing, "t/h")
    bed = {"Qo": deck.oversize, "a": mesh, "ρ": plant.bulk_density, "v": _BED_SPEED}
    return (
        calc.apply("area", screens.AREA, Q=flow, B=basic, f=factor),
        calc.apply("width", screens.BED_WIDTH, **bed),
    )


def _looked_up(calc: Calculation, name: str, share: float) -> float:
    factor = np.interp(share, *np.transpose(table("screening")[name]))
    title = f"{name.replace('_', '-').capitalize()} factor"
    return calc.state(f"{name}_factor", title, f"Bouso's table at {100 * share:.3g} %", factor, "")


def size_suspension(
    plant: AggregatePlantParameters, screen: VibratingScreen, calc: Calculation, check: Requirements
) -> Suspension:
    speed, own = plant.screen_speed, calc.at("screen", "of the screen")
    amplitude = own.apply("amplitude", screens.AMPLITUDE, G=plant.throw, n=speed)
    ratio = own.state("ratio", "Speed over the natural frequency", "usual", _FREQUENCY_RATIO, "")
    stiffness = own.apply("stiffness", screens.STIFFNESS, M=screen.mass, n=speed, r=ratio)
    sag = own.apply("sag", screens.SAG, M=screen.mass, k=stiffness)
    if sag <= amplitude:
        own.cannot("sag", "the screen would lift off its springs at each turn; lower the throw")

    # It runs loaded, and coasts through resonance empty.
    below = max(sag * screen.bed / screen.mass + amplitude, COASTING * amplitude)
    place = calc.at("spring", "of a spring")
    rate = place.state(
        "rate_needed", "Rate needed", "a quarter of the whole", stiffness / 4, "N/mm"
    )
    spring = size_spring(
        place,
        rate=rate,
        least_force=max(screen.mass * STANDARD_GRAVITY / 4 - rate * amplitude, 0),
        travel=amplitude + below,
        frequency=speed,
        factor=check.required_in_fatigue,
    )
    swing = own.apply("spring_force", screens.SPRING_FORCE, k=4 * spring.rate, Y=amplitude)
    loaded = {"M": screen.mass + screen.bed, "k": 4 * spring.rate, "Y": amplitude}
    most = own.apply("corner_force", screens.CORNER_FORCE, **loaded)
    return Suspension(amplitude, ratio, spring, most - swing / 4, swing / 4)
