"""Electric motors."""

from dataclasses import dataclass

from partproof.data.tables import rows
from partproof.model.calculation import Calculation
from partproof.model.messages import msg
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
        return msg(
            "{power:.3g} kW, {speed:.0f} rpm, frame {height:g}",
            power=self.power / _KW,
            speed=60 * self.speed,
            height=self.frame.height,
        )


def choose_motor(calc: Calculation, needed: float, speed: float) -> Motor:
    """The smallest standard one that gives the power needed."""
    frames = rows("motors", MotorFrame)
    standard = next((each for each in frames if each.kilowatts * _KW >= needed), None)
    if standard is None and not calc.is_overridden("power"):
        problem = msg(
            "{needed:.4g} kW is needed, and the catalogue's largest motor has {largest:g} kW; "
            "lower the capacity, or override this step",
            needed=needed / _KW,
            largest=frames[-1].kilowatts,
        )
        calc.cannot("power", problem)
    rated = (standard or frames[-1]).kilowatts * _KW
    power = calc.state("power", msg("Rated power"), msg("the next standard size"), rated, "kW")
    calc.check(msg("The rated power over that needed"), power / needed)
    by_power = calc.assume(
        "frame_power", msg("Least power of the frame over the rated power"), 0.97
    )
    by_torque = calc.assume(
        "frame_torque",
        msg("Least torque of the frame over the rated torque"),
        0.9,
        source=msg("a slower motor takes the frame of a stronger four-pole one"),
    )
    as_strong = power * max(by_power, by_torque * _FOUR_POLE / speed)
    frame = next((each for each in frames if each.kilowatts * _KW >= as_strong), frames[-1])
    return Motor(power, speed, frame)
