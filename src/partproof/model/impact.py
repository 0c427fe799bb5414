"""A blow, as the steady force that stands for it."""

import math
from dataclasses import dataclass
from typing import ClassVar

from partproof.model.errors import InputError, require_direction, require_positive
from partproof.model.formula import Formula
from partproof.model.hand import Step
from partproof.model.loads import Force, Timing
from partproof.model.messages import msg
from partproof.model.units import Mass, Time, Velocity

MEAN_FORCE = Formula(
    msg("Mean force of the impact"),
    "Fi = (1 + e)*m*v/t",
    {
        "Fi": (msg("mean force"), "N"),
        "e": (msg("coefficient of restitution"), ""),
        "m": (msg("mass of the lump"), "kg"),
        "v": (msg("speed at which they meet"), "m/s"),
        "t": (msg("time of contact"), "ms"),
    },
    msg("impulse and momentum, for a lump much lighter than what it meets"),
    {"e": (0, 1)},
)


@dataclass(frozen=True)
class Impact(Timing):
    """A lump that meets the region at `velocity`, as seen from the part, for `duration`."""

    kind: ClassVar[str] = "impact"
    on: str
    mass: Mass
    velocity: tuple[Velocity, Velocity, Velocity]
    duration: Time
    restitution: float = 0.0

    def __post_init__(self) -> None:
        super().__post_init__()
        require_positive(mass=self.mass, duration=self.duration)
        require_direction(velocity=self.velocity)
        if not 0 <= self.restitution <= 1:
            raise InputError(msg("must be from 0, for a lump that sticks, to 1"), "restitution")

    @property
    def step(self) -> Step:
        speed = math.hypot(*self.velocity)
        return MEAN_FORCE(e=self.restitution, m=self.mass, v=speed, t=self.duration)

    def as_force(self) -> Force:
        x, y, z = (self.step.value * v / math.hypot(*self.velocity) + 0.0 for v in self.velocity)
        return Force(self.on, (x, y, z), case=self.case, cycle=self.cycle, turns=self.turns)
