"""Electric motors."""

from dataclasses import dataclass

from partproof.data.tables import rows
from partproof.model.calculation import Calculation
from partproof.model.units import Dimension

_KW = Dimension.POWER.size
_FOUR_POLE = 1450 / 60  # turns a second


@dataclass(frozen=True)
class MotorFrame:
    kilowatts: float
    height: float
    shaft: float
    shaft_length: float
    kilograms: float


@dataclass(frozen=True)
class Motor:
    power: float
    speed: float
    frame: MotorFrame

    @property
    def mass(self) -> float:
        return self.frame.kilograms * Dimension.MASS.size

    @property
    def name(self) -> str:
        return f"{self.power / _KW:.3g} kW, {60 * self.speed:.0f} rpm, frame {self.frame.height:g}"


def choose_motor(calc: Calculation, needed: float, speed: float) -> Motor:
    """The smallest standard one that gives the power needed."""
    frames = rows("motors", MotorFrame)
    standard = next((each for each in frames if each.kilowatts * _KW >= needed), None)
    if standard is None and not calc.is_overridden("power"):
        calc.cannot(
            "power",
            f"{needed / _KW:.4g} kW is needed, and the catalogue's largest motor has "
            f"{frames[-1].kilowatts:g} kW; lower the capacity, or pin this step",
        )
    rated = (standard or frames[-1]).kilowatts * _KW
    power = calc.state("power", "Rated power", "the next standard size", rated, "kW")
    calc.check("The rated power over that needed", power / needed)
    # A frame is sized by its torque, so a slower motor takes that of a stronger four-pole one.
    as_strong = power * max(0.97, 0.9 * _FOUR_POLE / speed)
    frame = next((each for each in frames if each.kilowatts * _KW >= as_strong), frames[-1])
    return Motor(power, speed, frame)
