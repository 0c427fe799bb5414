"""What stands round the rotor: the screen, the casing and the hopper."""

import math
from dataclasses import dataclass

from partproof.formulas import milling
from partproof.machines.hammer_mill.grinding import GrindingDuty
from partproof.machines.hammer_mill.parameters import HammerMillParameters
from partproof.machines.hammer_mill.rotor import MillRotor
from partproof.model.calculation import Calculation

CLEARANCE = 10.0  # mm, between parts that move against each other
SHEET = 2.0  # mm, of the hopper, and of the screen as it is drawn
_LEAST_GAP = 5.0  # mm, from a hammer's corner to the screen
_PITCH = 2.2  # holes; a fine screen needs a bridge wider than its hole
_PACKING = 0.5  # the share of the hopper that the lumps fill
_LEAN, _STEEPER = 25.0, 20.0  # degrees: a wall from upright, and beyond the slope of sliding
_THROAT = 6  # lumps, so that they cannot arch


@dataclass(frozen=True)
class MillScreen:
    """`radius` is inside."""

    radius: float
    hole: float
    pitch: float
    open_share: float

    @property
    def name(self) -> str:
        return f"round holes of {self.hole:g} mm at {self.pitch:.3g} mm, staggered"


@dataclass(frozen=True)
class MillHopper:
    """`throat` and `top` are across the rotor, and `load` is the mass of feed that fills it."""

    throat: float
    top: float
    height: float
    load: float


@dataclass(frozen=True)
class Casing:
    """A round hood over an open box. Its sizes are inside, and `width` is along the shaft.

    `mass` is with the screen and a full hopper.
    """

    radius: float
    width: float
    wall: float
    screen: MillScreen
    hopper: MillHopper
    mass: float

    @property
    def outside(self) -> float:
        return self.radius + self.wall

    @property
    def axis_height(self) -> float:
        return self.outside + CLEARANCE


def size_casing(
    mill: HammerMillParameters, duty: GrindingDuty, rotor: MillRotor, calc: Calculation
) -> Casing:
    own = calc.at("casing", "of the casing")
    width = own.size("width", "Width inside", rotor.pin.length + 2 * CLEARANCE, 10)
    if width <= rotor.pin.length:
        own.cannot("width", f"the pins are {rotor.pin.length:g} mm long; widen it")
    screen = _size_screen(mill, duty, rotor, width, calc.at("screen", "of the screen"))
    radius = screen.radius + 2 * CLEARANCE
    wall = own.size("wall", "Wall", max(radius / 30, 5), 1, "by proportion")
    hopper = _size_hopper(mill, radius, width, calc.at("hopper", "of the hopper"))

    ends, sides = (math.pi + 4) * radius**2, (math.pi + 2) * radius * width
    sheets = (hopper.throat + hopper.top + 2 * width) * hopper.height + math.pi * radius * width
    steel = mill.frame_material.density * (wall * (ends + sides) + SHEET * sheets)
    mass = own.state("mass", "Mass", "its plates, and a full hopper", steel + hopper.load, "kg")
    return Casing(radius, width, wall, screen, hopper, mass)


def _size_screen(
    mill: HammerMillParameters,
    duty: GrindingDuty,
    rotor: MillRotor,
    width: float,
    calc: Calculation,
) -> MillScreen:
    hammer = rotor.hammer.part
    # As a hammer swings back, the corner of its tip passes through the pivot's own radius.
    swept = hammer.pivot_radius + math.hypot(hammer.tip - hammer.pivot_radius, hammer.width / 2)
    radius = calc.size("radius", "Radius", swept + _LEAST_GAP, 5, "clear of a swinging hammer")
    calc.check("The gap over the least, inside", (radius - swept) / _LEAST_GAP)
    hole = calc.state("hole", "Holes", "the product's size", mill.product, "mm")
    calc.check("The product's size over the holes", mill.product / hole)
    pitch = calc.state("pitch", "Pitch", "2.2 holes", _PITCH * hole, "mm")
    share = calc.apply("open_share", milling.OPEN_SHARE, d=hole, s=pitch)
    area = calc.apply("area", milling.SCREEN_AREA, r=radius, b=width)
    calc.check("The area over that needed", area / duty.screen_area)
    calc.note(
        "The screen's area follows a rule of thumb. What it passes depends on the moisture and on "
        "the air drawn through it, so try the feed on a sample of it."
    )
    return MillScreen(radius, hole, pitch, share)


def _size_hopper(
    mill: HammerMillParameters, radius: float, width: float, calc: Calculation
) -> MillHopper:
    least = _THROAT * mill.feed
    throat = calc.size("throat", "Throat", max(least, 0.7 * radius), 10, "at least six lumps")
    if throat > 1.5 * radius:
        calc.cannot(
            "throat",
            f"a throat of {throat:g} mm does not fit a casing {2 * radius:g} mm across; break the "
            "feed smaller, or lower the speed, which gives a larger rotor",
        )
    calc.check("The narrowest opening over six lumps, in the throat", min(throat, width) / least)
    slides = calc.apply("sliding_angle", milling.SLIDING_ANGLE, μ=mill.friction)
    usual = min(_LEAN, 90 - slides - _STEEPER)
    if usual < 0:
        calc.cannot("lean", "the feed would cling to any sloping wall; dry it, or line the hopper")
    lean = calc.state("lean", "Lean of the walls from upright", "at most 25°", usual, "deg")
    calc.check("The slope over that of sliding and 20°", (90 - lean) / (slides + _STEEPER))

    needed = calc.apply(
        "volume_needed",
        milling.HOPPER_NEEDED,
        Q=mill.capacity,
        ts=mill.hopper_time,
        k=_PACKING,
        ρ=mill.density,
    )
    least = calc.apply("height_needed", milling.HOPPER_HEIGHT, V=needed, b=width, L=throat, θ=lean)
    height = calc.size("height", "Height", least, 10)
    top = calc.apply("top", milling.HOPPER_TOP, L=throat, h=height, θ=lean)
    volume = calc.apply("volume", milling.HOPPER_VOLUME, h=height, b=width, L=throat, B=top)
    calc.check("The volume over that needed", volume / needed)
    calc.note("An open throat passes far more than the capacity. Meter the feed with a gate.")
    return MillHopper(throat, top, height, _PACKING * mill.density * volume)
