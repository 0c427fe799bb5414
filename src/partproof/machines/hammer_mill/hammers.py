"""A reversible swing hammer, with what it pulls and strikes with."""

from dataclasses import dataclass

from partproof.formulas import drives, lugs, milling, rotors
from partproof.machines.hammer_mill.grinding import GrindingDuty
from partproof.machines.hammer_mill.parameters import HammerMillParameters
from partproof.model.calculation import Calculation
from partproof.model.errors import InputError
from partproof.model.impact import MEAN_FORCE
from partproof.model.settings import Requirements
from partproof.parts import Hammer

_PIVOT, _WIDTH = 0.47, 0.28  # of the tip radius
_THINNEST, _THICKEST = 6.0, 25.0
_CONTACT = 1e-3  # s; the short end of what milling practice gives


@dataclass(frozen=True)
class SwingHammer:
    """`centre` is the radius of its centre of mass, and `blow` a lump's force on its tip."""

    part: Hammer
    mass: float
    centre: float
    pull: float
    blow: float


def size_hammer(
    mill: HammerMillParameters,
    duty: GrindingDuty,
    pin: float,
    calc: Calculation,
    check: Requirements,
) -> SwingHammer:
    """To hang on a pin of this diameter."""
    part, steel = _shape(mill, duty, pin, calc), mill.hammer_material
    speed = calc.apply("tip_speed", drives.RIM_SPEED, "Tip speed", d=2 * part.tip, n=mill.speed)
    energy = calc.apply("energy", milling.BLOW_ENERGY, m=duty.lump_mass, v=speed)
    calc.check("The energy over that which breaks a lump, in a blow", energy / duty.energy)

    hole, thickness = part.hole, part.thickness
    mass = calc.apply(
        "mass",
        milling.HAMMER_MASS,
        ρ=steel.density,
        L=part.length,
        b=part.width,
        d=hole,
        t=thickness,
    )
    centre = (part.heel + part.tip) / 2
    pull = calc.apply("pull", rotors.PULL, m=mass, n=mill.speed, r=centre)
    contact = calc.state("contact", "Time of a blow", "the shortest usual", _CONTACT, "ms")
    blow = calc.apply("blow", MEAN_FORCE, e=0, m=duty.lump_mass, v=speed, t=contact)

    bearing = calc.apply("bearing", lugs.BEARING, P=pull, d=hole, t=thickness)
    shear = calc.apply("tear_out", lugs.TEAR_OUT, P=pull, a=part.edge, d=hole, t=thickness)
    factor = lug_factor(calc, part.width, part.edge, hole)
    peak = calc.apply("peak", lugs.PEAK, K=factor, V=pull, d=hole, t=thickness)
    factors = (
        calc.apply("bearing_factor", lugs.BEARING_FACTOR, Sy=steel.strength, σp=bearing),
        calc.apply("tear_out_factor", lugs.TEAR_OUT_FACTOR, Sy=steel.strength, τ=shear),
        steel.strength / peak,
    )
    calc.check("The least factor at the pivot", min(factors), check.safety_factor)
    return SwingHammer(part, mass, centre, pull, blow)


def lug_factor(calc: Calculation, width: float, edge: float, hole: float) -> float:
    """Metal beyond the range of the fit is left out, which errs on the safe side."""
    return calc.apply("lug", lugs.LUG, W=min(width, 5 * hole), a=min(edge, 3 * hole), d=hole)


def _shape(mill: HammerMillParameters, duty: GrindingDuty, pin: float, calc: Calculation) -> Hammer:
    tip = calc.size("tip_radius", "Tip radius", duty.tip_radius, 5)
    pivot = calc.size("pivot_radius", "Radius of the pivot", _PIVOT * tip, 5)
    hole = calc.state("hole", "Holes", "the pin's size", pin, "mm")
    calc.check("The holes over the pin", hole / pin)
    width = calc.size("width", "Width", max(_WIDTH * tip, 2.5 * hole), 5, "at least 2.5 holes")
    edge = calc.size("edge", "From a hole to the end", max(0.4 * width, hole), 1)
    length = calc.size("length", "Length", tip - pivot + edge, 1, "to reach the tip radius")
    usual = min(max(mill.feed, _THINNEST), _THICKEST)
    thickness = calc.size("thickness", "Thickness", usual, 1, "that of a lump, from 6 to 25 mm")
    try:
        return Hammer(
            length=length,
            width=width,
            thickness=thickness,
            hole=hole,
            holes=2,
            edge=edge,
            pivot_radius=pivot,
        )
    except InputError as error:
        calc.cannot(
            "length",
            f"a hammer on a {pin:g} mm pin does not fit a tip radius of {tip:g} mm ({error}); "
            "lower the speed, which gives a larger rotor",
        )
