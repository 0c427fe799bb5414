"""A swing hammer that points along +x, on a rotor that turns about z through the origin."""

from __future__ import annotations

import math
from dataclasses import dataclass
from itertools import product
from typing import TYPE_CHECKING

from partproof.model.case import Part
from partproof.model.errors import require_positive
from partproof.model.fabrication import Blank, Distance, Fabrication, Round
from partproof.model.region import Region
from partproof.model.units import Length, PlanPoint
from partproof.parts.limits import WALL, require_at_least, require_below, require_count

if TYPE_CHECKING:
    import cadquery as cq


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
    """`edge` is from a hole's centre to its end, and `pivot_radius` from the rotor's axis to the
    pivot's centre. `strike` is the length at the tip that takes a blow."""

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
        require_below("hole", self.hole, self.width - 2 * WALL, "breaks through the sides")
        require_at_least("edge", self.edge, self.hole / 2 + WALL, "puts the hole through the end")
        if self.holes == 2:
            most = (self.length - self.hole - WALL) / 2
            require_below("edge", self.edge, most, "runs the two holes together")
        most = self.length - self.hole / 2 - WALL
        require_below("edge", self.edge, most, "puts the hole through the tip")
        require_at_least(
            "pivot_radius", self.pivot_radius, self.edge, "puts the heel past the axis"
        )
        free = self.length - self.edge - self.hole / 2
        require_below("strike", self.strike or 0, free, "reaches the pivot")
        if self.steps:
            self._check_steps(self.steps, min(free, self.length / 2))

    def _check_steps(self, steps: Steps, room: float) -> None:
        require_below("steps.length", steps.length, room / steps.count, "runs the stair too far in")
        most = (self.width - WALL) / 2 / steps.count
        require_below("steps.width", steps.width, most, "leaves no tip")
        clear = self.hole / 2 + WALL
        for step in range(1, steps.count + 1):
            cut = (steps.count + 1 - step) * steps.length  # how far in this step's notch goes
            notches = [(self.tip - cut, self.tip), (self.heel, self.heel + cut)]
            for (start, end), centre in product(notches[: 1 + steps.both_ends], self.centres):
                if (gap := max(start - centre, centre - end, 0)) < clear:
                    most = (self.width / 2 - math.sqrt(clear**2 - gap**2)) / step
                    require_below("steps.width", steps.width, most, "cuts into a hole")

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

    def build(self) -> cq.Shape:
        from partproof.pre.cad.shapes import prism

        return prism(self._plan(), -self.thickness / 2, self.thickness / 2)

    def _plan(self) -> cq.Face:
        from partproof.pre.cad.shapes import circle, face, outline

        corners = [*self.outline, *((x, -y) for x, y in reversed(self.outline))]
        return face(outline(corners), (circle(self.hole, (x, 0)) for x in self.centres))

    def regions(self) -> dict[str, Region]:
        holes = zip(("pivot", "spare_hole"), self.centres, strict=False)
        return {name: Region(near=((x, self.hole / 2, 0),)) for name, x in holes} | {
            "heel": Region(faces="<X"),
            "tip": Region(faces=">X"),
            "strike": Region(faces="+Y", x=self.struck, centre=(sum(self.struck) / 2, 0, 0)),
        }

    def cylinders(self) -> set[str]:
        return {"pivot", "spare_hole"} & self.regions().keys()

    def fabrication(self) -> Fabrication:
        ends = self.heel, self.tip
        notes = []
        if steps := self.steps:
            where = "all four corners" if steps.both_ends else "both corners of the tip"
            notes.append(f"{steps.count} steps of {steps.length:g} x {steps.width:g} at {where}")
        return Fabrication(
            blanks=[Blank("hammer", self._plan(), self.thickness)],
            dimensions=[
                Round((self.centres[-1], 0, 0), 2, self.hole, self.holes),
                *(
                    Distance((x, 0, 0), (end, 0, 0))
                    for x, end in zip(self.centres, ends, strict=False)
                ),
            ],
            notes=notes,
        )
