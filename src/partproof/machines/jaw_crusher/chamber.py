"""The crushing chamber, its power and its force."""

import math
from dataclasses import dataclass

from partproof.formulas import crushing
from partproof.machines.jaw_crusher.parameters import JawCrusherParameters
from partproof.model.calculation import Calculation

_FEED_RATIO, _PRODUCT_RATIO = 0.8, 1.5
_PASSING = 0.8  # of the largest lump: the size that 80 % passes
_PRIMARY = 2.0  # Bond's law is for mills, and a primary crusher takes about twice as much
_WIDEST = 3  # gapes


@dataclass(frozen=True)
class CrushingChamber:
    """`nip` is in degrees. `lump_station` is how far up the swing jaw the largest lump lodges."""

    gape: float
    setting: float
    height: float
    length: float
    width: float
    nip: float
    stroke: float
    speed: float
    power: float
    force: float
    lump_station: float

    @property
    def eccentricity(self) -> float:
        return self.stroke / 2


def size_chamber(crusher: JawCrusherParameters, calc: Calculation) -> CrushingChamber:
    setting = calc.apply("setting", crushing.SETTING, x=crusher.product, k=_PRODUCT_RATIO)
    for_flow = calc.apply("width_needed", crushing.WIDTH, Q=crusher.capacity, r=setting)
    for_feed = calc.apply("gape_needed", crushing.GAPE, x=crusher.feed, k=_FEED_RATIO)
    why = "for the feed, and at least a third of the width"
    gape = calc.size("gape", "Gape", max(for_feed, for_flow / _WIDEST), 5, why)
    width = calc.size("width", "Width", max(for_flow, gape), 10, "at least the gape")
    calc.check("The gape over the largest lump", gape / crusher.feed, 1.1)

    opening = {"G": gape, "r": setting}
    needed = calc.apply("height_needed", crushing.JAW_HEIGHT, θ=crusher.nip_angle, **opening)
    height = calc.size("height", "Height of the fixed jaw", needed, 10)
    nip = calc.apply("nip_angle", crushing.NIP_ANGLE, h=height, **opening)
    length = calc.apply("length", crushing.JAW_LENGTH, h=height, **opening)
    grip = calc.apply("grip", crushing.GRIP, θ=nip)
    if grip > crusher.friction and not (
        calc.is_overridden("height") or calc.is_overridden("nip_angle")
    ):
        most = 2 * math.degrees(math.atan(crusher.friction))
        calc.cannot(
            "grip",
            f"at a nip angle of {nip:.3g}° the jaws would spit the rock out, as its friction is "
            f"{crusher.friction:g}; use less than {most:.3g}°",
        )
    calc.check("The friction over that needed to grip", crusher.friction / grip)
    calc.apply("volume", crushing.CHAMBER_VOLUME, h=height, b=width, **opening)

    stroke = calc.apply("stroke", crushing.STROKE, G=gape)
    if crusher.speed:
        speed = calc.state("speed", "Speed", "as required", crusher.speed, "rpm")
    else:
        speed = calc.apply("speed", crushing.SPEED, G=gape)
    calc.apply("free_fall", crushing.FREE_FALL, n=speed)
    capacity = calc.apply("capacity", crushing.CAPACITY, b=width, r=setting)
    calc.check("The chamber's capacity over that required", capacity / crusher.capacity)
    if capacity > 1.25 * crusher.capacity:
        calc.note(
            f"The chamber can take {capacity / crusher.capacity:.2g} times the capacity that the "
            "motor is sized for. Meter the feed, or it will stall."
        )
    sizes = {"F80": _PASSING * crusher.feed, "P80": _PASSING * crusher.product}
    power = calc.apply(
        "power", crushing.BOND, ks=_PRIMARY, Wi=crusher.work_index, Q=crusher.capacity, **sizes
    )

    one = calc.apply("lump_force", crushing.POINT_LOAD, σc=crusher.rock_strength, x=crusher.feed)
    abreast = max(1, math.floor(width / crusher.feed))
    lumps = calc.count("lumps", "Largest lumps abreast", abreast, "that fit the width")
    force = calc.state("force", "Crushing force", "all of them at once", lumps * one, "kN")
    calc.note("The crushing force is the rock's. Tramp iron is far worse; keep it out of the feed.")
    lodges = min(max((crusher.feed - setting) / (gape - setting), 0.3), 0.85)
    return CrushingChamber(
        gape, setting, height, length, width, nip, stroke, speed, power, force, lodges * length
    )
