"""The hammer's dimensions, their limits, and its regions."""

import math
from dataclasses import dataclass
from itertools import product

from partproof.model.case import Part
from partproof.model.errors import require_positive
from partproof.model.messages import msg
from partproof.model.region import Region
from partproof.model.units import Length, PlanPoint
from partproof.parts.limits import WALL, require_at_least, require_below, require_count


@dataclass(frozen=True)
class Steps:
    """A stair at each corner of the tip, which gives it more edges to strike with.

    Each step is `length` along the hammer and `width` across it.
    """

    count: int
    length: Length
    width: Length
    both_ends: bool = False

    def __post_init__(self) -> None:
        require_count("count", self.count, 1, 8)
        require_positive(length=self.length, width=self.width)


@dataclass(frozen=True, kw_only=True)
class HammerParameters(Part):
    """A swing hammer that points along +x, on a rotor that turns about z through the origin.

    `edge` is from a hole's centre to its end, and `pivot_radius` from the rotor's axis to the
    pivot's centre. `strike` is the length at the tip that takes a blow.
    """

    length: Length
    width: Length
    thickness: Length
    hole: Length
    edge: Length
    pivot_radius: Length
    holes: int = 1
    steps: Steps | None = None
    strike: Length | None = None

    def __post_init__(self) -> None:
        sizes = ("length", "width", "thickness", "hole", "edge", "pivot_radius", "strike")
        require_positive(**{key: getattr(self, key) for key in sizes})
        require_count("holes", self.holes, 1, 2)
        require_below("hole", self.hole, self.width - 2 * WALL, msg("breaks through the sides"))
        require_at_least(
            "edge", self.edge, self.hole / 2 + WALL, msg("puts the hole through the end")
        )
        if self.holes == 2:
            most = (self.length - self.hole - WALL) / 2
            require_below("edge", self.edge, most, msg("runs the two holes together"))
        most = self.length - self.hole / 2 - WALL
        require_below("edge", self.edge, most, msg("puts the hole through the tip"))
        require_at_least(
            "pivot_radius", self.pivot_radius, self.edge, msg("puts the heel past the axis")
        )
        free = self.length - self.edge - self.hole / 2
        require_below("strike", self.strike or 0, free, msg("reaches the pivot"))
        if self.steps:
            self._check_steps(self.steps, min(free, self.length / 2))

    def _check_steps(self, steps: Steps, room: float) -> None:
        require_below(
            "steps.length", steps.length, room / steps.count, msg("takes the steps too far in")
        )
        most = (self.width - WALL) / 2 / steps.count
        require_below("steps.width", steps.width, most, msg("leaves no tip"))
        clear = self.hole / 2 + WALL
        for step in range(1, steps.count + 1):
            cut = (steps.count + 1 - step) * steps.length  # how far in this step's notch goes
            notches = [(self.tip - cut, self.tip), (self.heel, self.heel + cut)]
            for (start, end), centre in product(notches[: 1 + steps.both_ends], self.centres):
                if (gap := max(start - centre, centre - end, 0)) < clear:
                    most = (self.width / 2 - math.sqrt(clear**2 - gap**2)) / step
                    require_below("steps.width", steps.width, most, msg("cuts into a hole"))

    @property
    def heel(self) -> float:
        return self.pivot_radius - self.edge

    @property
    def tip(self) -> float:
        return self.heel + self.length

    @property
    def centres(self) -> list[float]:
        return [self.pivot_radius, self.tip - self.edge][: self.holes]

    @property
    def struck(self) -> tuple[float, float]:
        usual = self.steps.count * self.steps.length if self.steps else self.width / 4
        free = self.length - self.edge - self.hole / 2
        return self.tip - (self.strike or min(usual, free)), self.tip

    @property
    def outline(self) -> list[PlanPoint]:
        """The corners of the +y side, from heel to tip."""
        plain, stair = [(0.0, self.width / 2)], []
        if steps := self.steps:
            for step in range(steps.count, 0, -1):
                side, back = self.width / 2 - step * steps.width, steps.count - step
                stair += [(back * steps.length, side), ((back + 1) * steps.length, side)]
            stair.append((steps.count * steps.length, self.width / 2))
        heel = stair if steps and steps.both_ends else plain
        return [(self.heel + x, y) for x, y in heel] + [
            (self.tip - x, y) for x, y in reversed(stair or plain)
        ]

    def regions(self) -> dict[str, Region]:
        holes = zip(("pivot", "spare_hole"), self.centres, strict=False)
        return {name: Region(near=((x, self.hole / 2, 0),)) for name, x in holes} | {
            "heel": Region(faces="<X"),
            "tip": Region(faces=">X"),
            "strike": Region(faces="+Y", x=self.struck, centre=(sum(self.struck) / 2, 0, 0)),
        }

    def cylinders(self) -> set[str]:
        return {"pivot", "spare_hole"} & self.regions().keys()
