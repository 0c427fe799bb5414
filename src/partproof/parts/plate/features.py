"""What a plate may have in it and on it."""

import math
from dataclasses import dataclass

import shapely

from partproof.model.errors import InputError, require_positive
from partproof.model.messages import msg
from partproof.model.units import Length, PlanPoint
from partproof.parts.limits import require_count

MOST_HOLES = 400  # in one plate


@dataclass(frozen=True)
class Bore:
    """A hole that takes a bearing or a pin. It is the region `name`, or `bore_1` and so on."""

    at: PlanPoint
    diameter: Length
    name: str = ""

    def __post_init__(self) -> None:
        require_positive(diameter=self.diameter)


@dataclass(frozen=True)
class BoltHoles:
    """A hole at each point of `at`. With a `circle`, `count` holes lie round each point instead,
    on that diameter and half a pitch from +x. They are the region `name`, or else `bolts_N`."""

    at: tuple[PlanPoint, ...]
    diameter: Length
    circle: Length | None = None
    count: int = 4
    name: str = ""

    def __post_init__(self) -> None:
        require_positive(diameter=self.diameter, circle=self.circle)
        require_count("count", self.count, 1, MOST_HOLES)
        if not self.at:
            raise InputError(msg("give at least one point, as [x, y]"), "at")

    @property
    def total(self) -> int:
        return len(self.at) * (self.count if self.circle else 1)

    @property
    def centres(self) -> list[PlanPoint]:
        if not self.circle:
            return list(self.at)
        turns = [math.tau * (index + 0.5) / self.count for index in range(self.count)]
        radius = self.circle / 2
        return [
            (x + radius * math.cos(t), y + radius * math.sin(t)) for x, y in self.at for t in turns
        ]


@dataclass(frozen=True)
class Stiffener:
    """A flat bar that stands on the plate's back."""

    start: PlanPoint
    end: PlanPoint
    height: Length
    thickness: Length

    def __post_init__(self) -> None:
        require_positive(height=self.height, thickness=self.thickness)
        if self.length < self.thickness:
            raise InputError(
                msg("must be at least {thickness:g} mm from the start", thickness=self.thickness),
                "end",
            )

    @property
    def length(self) -> float:
        return math.dist(self.start, self.end)

    @property
    def footprint(self) -> shapely.Polygon:
        return shapely.LineString([self.start, self.end]).buffer(
            self.thickness / 2, cap_style="flat"
        )
