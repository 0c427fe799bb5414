"""The rotor: hammers on pins through polygonal discs, and its inertia."""

import math
from dataclasses import dataclass

from partproof.formulas import bars, milling, rotors, shafts
from partproof.machines.hammer_mill.grinding import GrindingDuty
from partproof.machines.hammer_mill.hammers import SwingHammer, lug_factor, size_hammer
from partproof.machines.hammer_mill.parameters import HammerMillParameters
from partproof.machines.hammer_mill.pins import HammerPin
from partproof.machines.hammer_mill.stack import Stack, share_out
from partproof.model.calculation import Calculation
from partproof.model.errors import InputError
from partproof.model.settings import Requirements
from partproof.parts import Disc, HubKeyway, Pins
from partproof.parts.disc.mass import mass_and_inertia

_THINNEST_PIN, _PIN_STEP = 10.0, 2.0
_PIN_END = 20.0  # mm beyond each end disc, for a retaining ring
_MARGIN = 1.25  # on the safety factor, for the pressure in the holes and the discs' own spin
_INNER_SUPPORT = 1.3  # bays' loads: the most that a support of a continuous beam takes


@dataclass(frozen=True)
class DiscOutline:
    """A disc with a pin in each tip, and `edge` from a hole's centre to the tip's three sides."""

    pins: Pins
    edge: float
    thickness: float

    def disc(self, bore: float, keyway: HubKeyway | None = None) -> Disc:
        return Disc(
            diameter=self.pins.circle + 2 * self.edge,
            sides=self.pins.count,
            tip_width=2 * self.edge * math.tan(math.pi / 2 / self.pins.count),
            thickness=self.thickness,
            bore=bore,
            keyway=keyway,
            pins=self.pins,
        )


@dataclass(frozen=True)
class MillRotor:
    """`disc_pull` is the most in one hole. The mass and the inertia leave out the shaft."""

    hammer: SwingHammer
    stack: Stack
    pin: HammerPin
    pin_needed: float
    bush_diameter: float
    outline: DiscOutline
    disc_pull: float
    mass: float
    inertia: float


def size_rotor(
    mill: HammerMillParameters, duty: GrindingDuty, calc: Calculation, check: Requirements
) -> MillRotor:
    """A thicker pin needs heavier hammers, so each size is tried in turn."""
    own, diameter = calc.at("pin", "of a pin"), _THINNEST_PIN
    while not own.is_overridden("diameter"):
        if _around(diameter, mill, duty, calc.trial(), check).pin_needed <= diameter:
            break
        diameter += _PIN_STEP
    diameter = own.state("diameter", "Diameter", "the thinnest that will do", diameter, "mm")
    return _around(diameter, mill, duty, calc, check)


def _around(
    diameter: float,
    mill: HammerMillParameters,
    duty: GrindingDuty,
    calc: Calculation,
    check: Requirements,
) -> MillRotor:
    """The rotor that goes with a pin of this diameter."""
    hammer = size_hammer(mill, duty, diameter, calc.at("hammer", "of a hammer"), check)
    rows, bays, bay = share_out(duty, hammer.part, calc.at("rotor"))
    hole, radius, steel = hammer.part.hole, hammer.part.pivot_radius, mill.shaft_material
    acceleration = (math.tau * mill.speed) ** 2 * radius

    bush = calc.at("bush", "of a bush")
    outside = bush.size("diameter", "Diameter", 1.5 * hole, 5)
    bush_mass = bush.apply(
        "mass", rotors.RING_MASS, ρ=mill.disc_material.density, D=outside, d=hole, t=bay.bush_length
    )
    bush_pull = bush.apply("pull", rotors.PULL, m=bush_mass, n=mill.speed, r=radius)

    disc = calc.at("disc", "of a disc")
    edge = disc.size("edge", "From a hole to the edge", max(1.25 * hole, 0.2 * radius), 1)
    lug, strength = lug_factor(disc, 2 * edge, edge, hole), mill.disc_material.strength
    of_pin = steel.density * math.pi / 4 * diameter**2 * bay.width * acceleration
    likely = _INNER_SUPPORT * (bay.hammers * (hammer.pull + bush_pull) + of_pin)
    least = milling.LUG_THICKNESS(
        ns=_MARGIN * check.safety_factor, F=likely, K=lug, d=hole, Sy=strength
    ).value
    thickness = disc.size("thickness", "Thickness", max(least, hole / 2), 2, "for a bay's pull")
    stack = Stack(rows, bays, bay, thickness)

    own = calc.at("pin", "of a pin")
    length = own.size("length", "Length", stack.width + 2 * _PIN_END, 5)
    if length < stack.width:
        own.cannot("length", f"it must pass through the rotor, which is {stack.width:g} mm wide")
    pin_mass = own.apply("mass", rotors.RING_MASS, ρ=steel.density, D=diameter, d=0, t=length)
    own_pull = own.apply("pull", rotors.PULL, m=pin_mass, n=mill.speed, r=radius)
    pin = HammerPin(diameter, length, steel, stack, hammer.pull, bush_pull, own_pull / pin_mass)
    moment, reaction = pin.worst()
    needed = _check_pin(pin, moment, own, check)

    pull = disc.state("pull", "Pull in a hole", "the pin's largest reaction", reaction, "N")
    least = disc.apply(
        "thickness_needed",
        milling.LUG_THICKNESS,
        ns=check.safety_factor,
        F=pull,
        K=lug,
        d=hole,
        Sy=strength,
    )
    disc.check("The thickness over that needed", thickness / least)
    outline = DiscOutline(Pins(rows, hole, 2 * radius), edge, thickness)
    mass, inertia = _weigh(mill, hammer, pin, outline, (pin_mass, bush_mass, outside), calc)
    return MillRotor(hammer, stack, pin, needed, outside, outline, pull, mass, inertia)


def _check_pin(pin: HammerPin, moment: float, calc: Calculation, check: Requirements) -> float:
    """Returns the diameter needed. Its load turns with it, so it is steady."""
    strength = pin.material.strength
    moment = calc.state("moment", "Bending moment", "a beam on all the discs", moment, "N*m")
    factor = calc.state(
        "factor", "Factor for sizing", "1.25 times that required", _MARGIN * check.safety_factor, ""
    )
    needed = calc.apply("diameter_needed", shafts.STATIC, n=factor, Sy=strength, M=moment, T=0)
    stress = calc.apply("stress", bars.ROUND_BENDING, My=moment, Mz=0, d=pin.diameter)
    calc.check("The safety factor in bending", strength / stress, check.safety_factor)
    return needed


def _weigh(
    mill: HammerMillParameters,
    hammer: SwingHammer,
    pin: HammerPin,
    outline: DiscOutline,
    rings: tuple[float, float, float],
    calc: Calculation,
) -> tuple[float, float]:
    """`rings` are a pin's mass, and a bush's mass and diameter. The shaft is not known yet, so the
    discs are weighed with a bore no larger than their holes."""
    (pin_mass, bush_mass, bush_diameter), stack, part = rings, pin.stack, hammer.part
    hammers, bushes = (stack.rows * len(each) for each in (stack.hammers, stack.bushes))
    try:
        disc_mass, disc_inertia = mass_and_inertia(
            outline.disc(part.hole), mill.disc_material.density
        )
    except InputError as error:
        calc.cannot("disc.edge", f"the pins do not fit the discs ({error}); lower the speed")
    inertia = (
        calc.at("hammer", "of all the hammers").apply(
            "inertia",
            milling.HAMMERS_INERTIA,
            z=hammers,
            ρ=mill.hammer_material.density,
            t=part.thickness,
            L=part.length,
            b=part.width,
            d=part.hole,
            s=part.length - 2 * part.edge,
            r=hammer.centre,
        )
        + calc.at("bush", "of all the bushes").apply(
            "inertia",
            milling.RINGS_INERTIA,
            z=bushes,
            m=bush_mass,
            D=bush_diameter,
            d=part.hole,
            r=part.pivot_radius,
        )
        + calc.at("pin", "of all the pins").apply(
            "inertia",
            milling.RINGS_INERTIA,
            z=stack.rows,
            m=pin_mass,
            D=pin.diameter,
            d=0,
            r=part.pivot_radius,
        )
    )
    disc, method = calc.at("disc", "of a disc"), "a polygon, less its holes"
    disc_mass = disc.state("mass", "Mass", method, disc_mass, "kg")
    inertia += len(stack.discs) * disc.state(
        "inertia", "Moment of inertia", method, disc_inertia, "kg*m^2"
    )
    mass = hammers * hammer.mass + bushes * bush_mass + stack.rows * pin_mass
    whole = calc.at("rotor", "of the rotor")
    return (
        whole.state("mass", "Mass", "the sum", mass + len(stack.discs) * disc_mass, "kg"),
        whole.state("inertia", "Moment of inertia", "the sum", inertia, "kg*m^2"),
    )
