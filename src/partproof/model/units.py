"""Physical dimensions. A field annotated with one is typed with a unit in a case file."""

import math
from enum import Enum
from typing import Annotated

from partproof.model.messages import msg_in

STANDARD_GRAVITY = 9806.65  # mm/s²


class Dimension(Enum):
    """What a value measures, with the unit it is shown in and that unit's internal size."""

    LENGTH = (msg_in("dimension", "length"), "mm", 1.0)
    FORCE = (msg_in("dimension", "force"), "N", 1.0)
    MOMENT = (msg_in("dimension", "moment"), "N*m", 1e3)
    STRESS = (msg_in("dimension", "stress"), "MPa", 1.0)
    MASS = (msg_in("dimension", "mass"), "kg", 1e-3)
    DENSITY = (msg_in("dimension", "density"), "kg/m^3", 1e-12)
    ACCELERATION = (msg_in("dimension", "acceleration"), "m/s^2", 1e3)
    INERTIA = (msg_in("dimension", "inertia"), "kg*m^2", 1e3)
    STIFFNESS = (msg_in("dimension", "stiffness"), "N/mm", 1.0)
    SPEED = (msg_in("dimension", "speed"), "rpm", 1 / 60)  # turns per second inside, never radians
    RATIO = (msg_in("dimension", "ratio"), "%", 0.01)
    ANGLE = (msg_in("dimension", "angle"), "deg", 1.0)
    AREA = (msg_in("dimension", "area"), "mm^2", 1.0)
    VOLUME = (msg_in("dimension", "volume"), "mm^3", 1.0)
    SECOND_MOMENT = (msg_in("dimension", "second moment"), "mm^4", 1.0)
    RIGIDITY = (msg_in("dimension", "rigidity"), "N*mm^2", 1.0)
    TIME = (msg_in("dimension", "time"), "s", 1.0)
    VELOCITY = (msg_in("dimension", "velocity"), "m/s", 1e3)
    ENERGY = (msg_in("dimension", "energy"), "J", 1e3)
    POWER = (msg_in("dimension", "power"), "kW", 1e6)
    FLOW = (msg_in("dimension", "flow"), "t/h", 1 / 3600)
    FLUX = (msg_in("dimension", "flux"), "t/h/m^2", 1e-6 / 3600)
    SPECIFIC_ENERGY = (msg_in("dimension", "specific energy"), "kWh/t", 3.6e9)
    LINE_MASS = (msg_in("dimension", "line mass"), "kg/m", 1e-6)
    UNBALANCE = (msg_in("dimension", "unbalance"), "kg*m", 1.0)

    def __init__(self, noun: str, unit: str, size: float) -> None:
        self.noun = noun
        self.unit = unit
        self.size = size

    def show(self, value: float) -> str:
        """An internal value as text that a case file would accept."""
        return f"{value / self.size + 0.0:.7g} {self.unit}"


Length = Annotated[float, Dimension.LENGTH]
Newtons = Annotated[float, Dimension.FORCE]
Torque = Annotated[float, Dimension.MOMENT]
Stress = Annotated[float, Dimension.STRESS]
Mass = Annotated[float, Dimension.MASS]
Density = Annotated[float, Dimension.DENSITY]
Acceleration = Annotated[float, Dimension.ACCELERATION]
Inertia = Annotated[float, Dimension.INERTIA]
Stiffness = Annotated[float, Dimension.STIFFNESS]
Speed = Annotated[float, Dimension.SPEED]
Ratio = Annotated[float, Dimension.RATIO]
Angle = Annotated[float, Dimension.ANGLE]
Area = Annotated[float, Dimension.AREA]
Energy = Annotated[float, Dimension.ENERGY]
Power = Annotated[float, Dimension.POWER]
Flow = Annotated[float, Dimension.FLOW]
SpecificEnergy = Annotated[float, Dimension.SPECIFIC_ENERGY]
Time = Annotated[float, Dimension.TIME]
Velocity = Annotated[float, Dimension.VELOCITY]

Vector = tuple[float, float, float]
Point = tuple[Length, Length, Length]
Band = tuple[Length, Length]
PlanPoint = tuple[Length, Length]
Usual = tuple[float, float, str]  # the ends of a range, and their unit


def figure(value: float, digits: int = 4) -> str:
    """At least this many significant digits, with no exponent for everyday sizes."""
    if not 1e-6 <= abs(value) < 1e12:
        return f"{value + 0.0:.{digits}g}"
    return f"{value:.{max(0, digits - 1 - math.floor(math.log10(abs(value))))}f}"


def show_point(point: Vector) -> str:
    """A point for a message, to a hundredth of a millimetre."""
    return "(" + ", ".join(f"{round(x, 2) + 0.0:g}" for x in point) + ") mm"
