"""How many discs turn how fast, and the force of their cut."""

import math
from dataclasses import dataclass

from partproof.formulas import drives, shredding
from partproof.machines.shear_shredder.parameters import ShearShredderParameters
from partproof.model.calculation import Calculation

_MOST_DISCS = 40


@dataclass(frozen=True)
class Cutting:
    """`discs` and `torque` are those of one shaft, and `power` is that of both."""

    diameter: float
    discs: int
    speed: float
    torque: float
    power: float


def size_cutting(
    asked: ShearShredderParameters, least_diameter: float, calc: Calculation
) -> Cutting:
    """The chamber is as long as the feed, and longer if the top speed is not enough. The two
    shafts are taken to cut at the same moment."""
    own = calc.at("chamber")
    why = "half the feed, or what the shafts need"
    diameter = own.size("diameter", "Diameter of the discs", least_diameter, 10, why)
    discs, speed = _throughput(asked, diameter, own)

    cut, force = calc.at("cut"), 0.0
    through = asked.belt_thickness + asked.rubber_thickness
    for name, thickness, edge, strength, stroke in (
        (
            "steel",
            asked.belt_thickness,
            asked.wire_diameter,
            asked.wire_strength,
            asked.belt_thickness,
        ),
        ("rubber", asked.rubber_thickness, asked.cutter_width, asked.rubber_strength, through),
    ):
        layer = cut.at(name, f"in the {name}")
        area = layer.apply("area", shredding.SHEARED_AREA, s=thickness, e=edge)
        one = layer.apply("force", shredding.CUT, Su=strength, As=area)
        mean = layer.apply("teeth", shredding.CUTS, zd=discs, z=asked.teeth, s=stroke, D=diameter)
        cuts = layer.count("cuts", "Cuts at once", mean)
        layer.check("The cuts allowed for over those at once", cuts / mean)
        force += layer.apply("load", shredding.CUTTING_FORCE, c=cuts, Fc=one)
    torque = cut.apply("torque", shredding.TORQUE, "Torque of a shaft", F=force, D=diameter)
    both = cut.state("total_torque", "Torque of both shafts", "twice that", 2 * torque, "N*m")
    power = cut.apply("power", drives.POWER, "Cutting power", n=speed, T=both)
    return Cutting(diameter, discs, speed, torque, power)


def _throughput(
    asked: ShearShredderParameters, diameter: float, calc: Calculation
) -> tuple[int, float]:
    torn = calc.apply("torn_area", shredding.TORN_AREA, t=asked.cutter_width, D=diameter)
    tearing = {"k": asked.passes, "A": asked.feed_area, "f": asked.engagement, "z": asked.teeth}
    duty = {"Q": asked.capacity, "m": asked.feed_mass}
    of_one_disc = shredding.TURNS(zd=1, At=torn, **tearing)
    for_capacity = shredding.SPEED(N=of_one_disc, **duty).value / 60 / asked.top_speed
    for_feed = asked.feed / (2 * asked.cutter_width)
    least = max(for_capacity, for_feed, 3)
    discs = calc.count("discs", "Discs on a shaft", least, "for the feed and the capacity")
    if not 3 <= discs <= _MOST_DISCS:
        calc.cannot(
            "discs",
            f"a shaft carries 3 to {_MOST_DISCS} discs, not {discs}; lower the capacity, or use "
            "wider cutters or more teeth",
        )
    calc.check("The chamber's length over the feed's", discs / for_feed)
    turns = calc.apply("turns", shredding.TURNS, zd=discs, At=torn, **tearing)
    needed = calc.apply("speed_needed", shredding.SPEED, N=turns, **duty)
    whole = min(math.ceil(60 * needed) / 60, asked.top_speed)
    speed = calc.state("speed", "Speed", "rounded up to 1 rpm", whole, "rpm")
    capacity = calc.apply("capacity", shredding.CAPACITY, n=speed, m=asked.feed_mass, N=turns)
    calc.check("The capacity over that required", capacity / asked.capacity)
    return discs, speed
