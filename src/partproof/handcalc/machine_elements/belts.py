"""V-belt drives."""

import math
from dataclasses import dataclass

from partproof.data.tables import rows
from partproof.data.v_grooves import BeltSection
from partproof.formulas import drives
from partproof.model.calculation import Calculation
from partproof.model.units import Dimension

_INCH = 25.4
_FRICTION = 0.5123  # in the groove, as Shigley gives it
_FASTEST = 30e3  # mm/s
_MOST_BELTS = 14


@dataclass(frozen=True)
class Belt:
    section: BeltSection
    up_to_kilowatts: float
    least_pulley: float
    c1: float
    c2: float
    c3: float
    c4: float
    rated_length: float
    inside: float
    kg_per_metre: float
    width: float
    height: float


@dataclass(frozen=True)
class BeltDrive:
    """The diameters and the length are datum ones. `pull` is that of all belts on either shaft."""

    belt: Belt
    count: int
    motor_pulley: float
    driven_pulley: float
    length: float
    centres: float
    pull: float

    @property
    def name(self) -> str:
        return f"{self.belt.section.upper()}{(self.length - self.belt.inside) / _INCH:.0f}"

    @property
    def mass(self) -> float:
        """Of one belt."""
        return self.belt.kg_per_metre * Dimension.LINE_MASS.size * self.length


def belt_drive(
    calc: Calculation,
    power: float,
    motor_speed: float,
    driven_speed: float,
    service_factor: float,
    least_centres: float = 0,
    least_driven: float = 0,
) -> BeltDrive:
    """For the motor's rated power. The two `least` sizes are those that the layout needs."""
    design = calc.apply("design_power", drives.DESIGN_POWER, ks=service_factor, P=power)
    belts = rows("belts", Belt)
    usual = next(
        (b for b in belts if design <= b.up_to_kilowatts * Dimension.POWER.size), belts[-1]
    )
    title = "Top width of the section: 13 for A, 17 for B, 22 for C, 32 for D"
    width = calc.state("width", title, "by the design power", usual.width, "mm")
    belt = min(belts, key=lambda each: abs(each.width - width))

    ratio = calc.apply("ratio", drives.RATIO, n1=motor_speed, n=driven_speed)
    least = max(belt.least_pulley, belt.least_pulley / ratio, least_driven / ratio)
    motor = calc.size("motor_pulley", "Datum diameter of the motor's pulley", least, 5)
    driven = calc.apply(
        "driven_pulley",
        drives.LARGE_PULLEY,
        "Datum diameter of the driven pulley",
        i=ratio,
        d=motor,
    )
    pulleys = {"d": min(motor, driven), "D": max(motor, driven)}
    wanted = max(least_centres, pulleys["D"], 0.8 * (motor + driven))
    trial = calc.size("trial_centres", "Centre distance tried", wanted, 10)
    needed = calc.apply("length_needed", drives.BELT_LENGTH, C=trial, **pulleys)
    stocked = belt.inside + _INCH * math.ceil((needed - belt.inside) / _INCH)
    length = calc.state(
        "length", "Datum length of the belt", "the next whole inch inside", stocked, "mm"
    )
    centres = calc.apply("centres", drives.CENTRES, L=length, **pulleys)
    wrap = calc.apply("wrap", drives.WRAP, C=centres, **pulleys)

    speed = calc.apply("speed", drives.RIM_SPEED, "Speed of the belt", d=motor, n=motor_speed)
    if speed > _FASTEST:
        calc.cannot(
            "speed", f"the belts would run at {speed / 1e3:.3g} m/s, over 30; use a slower motor"
        )
    constants = {name: getattr(belt, name) for name in ("c1", "c2", "c3", "c4")}
    fast = max(motor_speed, driven_speed)
    rating = calc.apply("rating", drives.BELT_RATING, d=pulleys["d"], n1=fast, **constants)
    factors = {
        "Kφ": calc.apply("wrap_factor", drives.WRAP_FACTOR, φ=wrap),
        "KL": calc.apply("length_factor", drives.LENGTH_FACTOR, L=length, L0=belt.rated_length),
    }
    fraction = calc.apply("needed", drives.BELT_COUNT, Pd=design, Pb=rating, **factors)
    count = calc.count("count", "Belts", fraction)
    if count > _MOST_BELTS:
        calc.cannot(
            "count", f"{count} belts are too many for one pulley; pin a larger motor_pulley"
        )
    calc.check("The belts fitted over those needed", count / fraction)

    line_mass = belt.kg_per_metre * Dimension.LINE_MASS.size
    spin = calc.apply("centrifugal", drives.CENTRIFUGAL_TENSION, z=count, w=line_mass, v=speed)
    net = calc.apply("net_pull", drives.NET_PULL, Pd=design, v=speed)
    grip = calc.apply("tension_ratio", drives.TENSION_RATIO, f=_FRICTION, φ=wrap)
    tight = calc.apply("tight", drives.TIGHT, Fc=spin, Ft=net, R=grip)
    slack = calc.apply("slack", drives.SLACK, F1=tight, Ft=net)
    pull = calc.apply("pull", drives.SHAFT_PULL, F1=tight, F2=slack)
    return BeltDrive(belt, count, motor, driven, length, centres, pull)
