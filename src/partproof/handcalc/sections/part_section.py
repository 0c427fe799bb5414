"""A section of the part: what lies beside it, and which formulas that allows."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import shapely

from partproof.handcalc.sections.cross_section import SectionShape, rectangle_torsion_modulus
from partproof.handcalc.sections.free_body import FreeBody
from partproof.handcalc.sections.planes import SharpPoints
from partproof.handcalc.sections.slicing import PlaneCut
from partproof.model.arrays import Floats, Ints
from partproof.model.material import Material

_STOUT = 3  # a rectangle's sides: a flatter one carries torque by warping, at a short neck
_CLOSE = 0.02  # of its depth
_TAPER = 0.3  # the slope of a wall, about 17°, up to which a member counts as a beam


@dataclass(frozen=True, eq=False)
class PartSection:
    """A section of the part, whatever its loads. It is near some of the `sharp` points."""

    body: FreeBody
    shape: SectionShape
    sharp: SharpPoints

    @cached_property
    def materials(self) -> dict[int, Material]:
        solids = self.body.part.geometry.solids
        return {number: solids[number].material for number in self.body.piece.solids}

    @cached_property
    def is_mixed(self) -> bool:
        return len({(m.youngs_modulus, m.strength) for m in self.materials.values()}) > 1

    @cached_property
    def on_edges(self) -> SharpPoints:
        """The points of the singular edges that run along it."""
        return self.sharp.along(self.shape.plane, self.shape.figure)

    @cached_property
    def is_neck(self) -> bool:
        """Whether all its material goes on to both sides, so that none of it can be idle."""
        shares = (0.2,) if self.on_edges.corner.any() else (0.2, 0.5)
        return self.is_narrowest and all(self._goes_on(s * self.shape.width) for s in shares)

    @cached_property
    def is_square(self) -> bool:
        """Whether it lies square across a member: in a notch, or with upright walls to one side."""
        figure, reach = self.shape.figure, _CLOSE * self.shape.depth
        gaps = (figure.hausdorff_distance(self._beside(each)) for each in (reach, -reach))
        return self.is_narrowest or any(gap < _TAPER * reach for gap in gaps)

    @cached_property
    def is_narrowest(self) -> bool:
        return self._goes_on(_CLOSE * self.shape.depth, slack=0.1)

    def _goes_on(self, reach: float, slack: float = 0.02) -> bool:
        """Whether the sections at this distance to either side hold it, but for a slight taper."""
        figure = self.shape.figure
        beside = (self._beside(each).buffer(slack * reach, 1) for each in (reach, -reach))
        return all((figure - each).area < 1e-4 * figure.area for each in beside)

    def _beside(self, height: float) -> shapely.Geometry:
        plane = self.shape.plane
        moved = replace(plane, origin=plane.origin + height * plane.normal)
        parts = PlaneCut(self.body.part.surface, moved).parts
        return shapely.MultiPolygon([p for p in parts if p.intersects(self.shape.figure)])

    @cached_property
    def length(self) -> float:
        """Of the part, square to the section."""
        return float(np.ptp(self.body.piece.heights))

    @cached_property
    def torsion_modulus(self) -> float | None:
        """Where a formula holds for it."""
        shape = self.shape
        if self.is_mixed:
            return None
        if shape.is_round:
            return shape.polar_moment / shape.radius
        sides = shape.rectangle
        if sides and sides[1] <= min(_STOUT * sides[0], self.length / 2) and self.is_neck:
            return rectangle_torsion_modulus(*sides)
        return shape.tube_torsion_modulus if shape.width < self.length and self.is_square else None

    @cached_property
    def is_open_notch(self) -> bool:
        """Whether it is a sharp notch whose forces statics cannot settle."""
        if len(self.body.redundant) <= len(self.body.mirrored) or not self.on_edges.corner.any():
            return False
        beside = (self._beside(share * self.shape.depth) for share in (0.3, -0.3))
        return all(each.area > 1.03 * self.shape.area for each in beside) and self.is_narrowest

    def solids_at(self, flat: Floats) -> Ints:
        """Among several materials, statics can only say that the strongest would be stressed so."""
        numbers = np.array(list(self.materials))
        if self.is_mixed or len(numbers) == 1:
            return np.full(len(flat), max(numbers, key=lambda n: self.materials[n].strength))
        piece = self.body.piece
        points = shapely.points(piece.plane.local(self.shape.plane.placed(flat))[:, :2])
        return np.asarray(
            numbers[shapely.distance(points[:, None], [*piece.solids.values()]).argmin(1)]
        )
