"""The keyed bore that discs share."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import TYPE_CHECKING

from partproof.data.keys import standard_key
from partproof.model.errors import require_positive, under
from partproof.model.messages import joined, msg
from partproof.model.region import Region
from partproof.model.units import Length, PlanPoint
from partproof.parts.limits import WALL, require_below, require_sizes

if TYPE_CHECKING:
    import cadquery as cq


@dataclass(frozen=True)
class HubKeyway:
    """Its width, and its depth beyond the bore, are the standard ones unless given."""

    width: Length | None = None
    depth: Length | None = None
    fillet: Length = 0.0

    def __post_init__(self) -> None:
        require_positive(width=self.width, depth=self.depth)
        require_sizes(fillet=self.fillet)


@dataclass(frozen=True)
class KeyedBore:
    """A bore along z. Its keyway, if it has any `width`, points at `angle` degrees from x."""

    diameter: float
    angle: float
    width: float = 0.0
    depth: float = 0.0
    fillet: float = 0.0

    @classmethod
    def of(cls, diameter: float, keyway: HubKeyway | None, angle: float) -> KeyedBore:
        if not keyway:
            return cls(diameter, angle)
        with under("keyway"):
            width = keyway.width or standard_key(diameter).width
            depth = keyway.depth or standard_key(diameter).hub_depth
            require_below(
                "width",
                width,
                diameter / 2,
                msg("is too wide for the {diameter:g} mm bore", diameter=diameter),
            )
            require_below(
                "fillet", keyway.fillet, min(width / 2, depth), msg("does not fit the keyway")
            )
        return cls(diameter, angle, width, depth, keyway.fillet)

    @property
    def roof(self) -> float:
        return self.diameter / 2 + self.depth

    def require_within(self, radius: float, what: str) -> None:
        problem = msg("breaks through {what}", what=what)
        require_below("bore", self.diameter, 2 * (radius - WALL), problem)
        if self.width:
            most = math.sqrt((radius - WALL) ** 2 - self.width**2 / 4) - self.diameter / 2
            require_below("keyway.depth", self.depth, most, problem)

    def point(self, along: float, across: float = 0) -> PlanPoint:
        turned = complex(along, across) * complex(*polar(1, self.angle))
        return turned.real, turned.imag

    def slot(self) -> list[PlanPoint]:
        """The corners of a rectangle that cuts the keyway; the first two are its roof's."""
        half = self.width / 2
        return [
            self.point(*each)
            for each in ((self.roof, -half), (self.roof, half), (0, half), (0, -half))
        ]

    def plan(self) -> cq.Face:
        from partproof.pre.cad.shapes import circle, face, outline, united

        faces = [face(circle(self.diameter).rotate((0, 0, 0), (0, 0, 1), self.angle))]
        if self.width:
            first, second, *inner = self.slot()
            faces.append(face(outline([(*first, self.fillet), (*second, self.fillet), *inner])))
        return united(faces).Faces()[0]

    def regions(self) -> dict[str, Region]:
        regions = {"bore": Region(near=((*self.point(-self.diameter / 2), 0),), centre=(0, 0, 0))}
        if self.width:
            regions["keyway"] = Region(near=((*self.point(self.roof), 0),))
        return regions

    @property
    def notes(self) -> list[str]:
        over = self.diameter + self.depth
        note = msg("Keyway {width:g} wide, {over:g} over the bore", width=self.width, over=over)
        return [with_corners(note, self.fillet)] if self.width else []


def with_corners(note: str, radius: float) -> str:
    return joined([note, msg("corners R{radius:g}", radius=radius)]) if radius else note


def polar(radius: float, degrees: float) -> PlanPoint:
    return radius * math.cos(math.radians(degrees)), radius * math.sin(math.radians(degrees))
