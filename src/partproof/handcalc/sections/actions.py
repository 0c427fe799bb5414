"""Forces that are spread over a part, and how much of them acts on a piece of it.

A wrench is six numbers: a force, and its moment about the origin.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from partproof.handcalc.sections.slicing import Clipping, CutPiece
from partproof.model.arrays import Floats, Ints, cross, norm
from partproof.model.geometry import ResolvedRegion
from partproof.model.mesh import QUARTERS
from partproof.model.statics import Tessellation

_CELLS = 150  # at least, so that a traction which is not linear is followed well
_WITH_MIDDLES = np.vstack([np.eye(3), (np.eye(3) + np.roll(np.eye(3), 1, axis=1)) / 2])


def wrench(force: Floats, at: Floats) -> Floats:
    return np.concatenate([force, cross(at, force)], axis=-1)


@dataclass(frozen=True, eq=False)
class Footprint:
    """A region as small triangles, or a region of edges as points. `weights` are their areas or
    lengths. Each lies within a cell of the tessellation, whose points are its `parents`."""

    region: ResolvedRegion
    corners: Floats
    normals: Floats
    weights: Floats
    parents: Ints

    @classmethod
    def of(cls, region: ResolvedRegion, surface: Tessellation) -> "Footprint":
        if region.is_edges:
            segments = np.vstack([surface.lines[edge] for edge in region.edges])
            count = 1 + 4 * _CELLS // len(segments)
            start, end = surface.points[segments.T]
            along = (np.arange(count)[:, None, None] + 0.5) / count
            points = (start + along * (end - start)).reshape(-1, 1, 3)
            weights = np.tile(norm(end - start) / count, count)
            parents = np.tile(segments[:, [0, 1, 1]], (count, 1))
            return cls(region, points.repeat(3, axis=1), 0 * points[:, 0], weights, parents)
        cells = np.flatnonzero(np.isin(surface.faces, region.faces) & (norm(surface.areas) > 0))
        corners, count = surface.corners[cells], len(cells)
        while len(cells) < _CELLS:
            corners = (_WITH_MIDDLES @ corners)[:, QUARTERS].reshape(-1, 3, 3)
            cells = cells.repeat(4)
        areas = norm(surface.areas[cells])
        normals = surface.areas[cells] / areas[:, None]
        return cls(region, corners, normals, areas * count / len(cells), surface.triangles[cells])

    @cached_property
    def shears(self) -> Floats:
        """The directions in which a member's own walls, and not the case, share out a force that
        enters at its end or at a collar."""
        if self.region.collar_axis is not None:
            return np.eye(3)
        along = [np.linalg.svd(end.normal[None])[2][1:] for end in self.region.ends]
        return np.vstack([np.empty((0, 3)), *along])

    def clipping(self, piece: CutPiece) -> Clipping:
        heights = piece.plane.heights(self.corners)
        inside, above = piece.inside[self.parents], piece.heights[self.parents] > 0
        upper, lower = ((inside & side).any(axis=1, keepdims=True) for side in (above, ~above))
        return Clipping.of(self.corners, np.where(heights > 0, upper, lower), piece.plane)

    def wrenches(self, tractions: Floats) -> Floats:
        """Of each triangle, for tractions that are given at its corners."""
        return _wrenches(self.corners, tractions, self.weights)

    def spread(self, total: Floats) -> Floats:
        """The tractions a + b × r that add up to a wrench."""
        centre, inverse = self._inertia
        rate = inverse @ (total[3:] - cross(centre, total[:3]))
        return np.asarray(total[:3] / self.weights.sum() + cross(rate, self.corners - centre))

    @cached_property
    def _inertia(self) -> tuple[Floats, Floats]:
        centre = np.average(self.corners.mean(axis=1), axis=0, weights=self.weights)
        second = _second_moment(self.corners - centre, self.weights / 12)
        return centre, np.linalg.pinv(np.trace(second) * np.eye(3) - second, rcond=1e-10)

    def cosine(self, force: Floats) -> Floats:
        """The pressure of a pin on the half of a cylinder that faces it."""
        seat = self.region.cylinder
        assert seat  # the survey refuses a pin in anything else
        lean = radial = force - (force @ seat.axis) * seat.axis
        for _ in range(8):  # beside a keyway, the pressure leans until its resultant is right
            touching = self.weights * (self.normals @ lean < 0)
            lean = np.linalg.pinv((self.normals.T * touching) @ self.normals, rcond=1e-4) @ radial
        pressure = (self.normals @ lean).clip(max=0)[:, None] * self.normals
        return self.made_up_to(wrench(force, seat.centre), pressure[:, None].repeat(3, axis=1))

    def made_up_to(self, total: Floats, tractions: Floats) -> Floats:
        """The tractions, with what they lack of a wrench spread over the region."""
        return tractions + self.spread(total - self.wrenches(tractions).sum(axis=0))


@dataclass(frozen=True, eq=False)
class Tractions:
    """`values` are at the corners of the footprint's triangles."""

    footprint: Footprint
    values: Floats

    @cached_property
    def wrenches(self) -> Floats:
        return self.footprint.wrenches(self.values)

    def within(self, clipping: Clipping) -> Floats:
        total: Floats = clipping.whole @ self.wrenches
        if len(cells := clipping.crossed):
            corners, values = (
                clipping.tips @ x[cells] for x in (self.footprint.corners, self.values)
            )
            total += _wrenches(
                corners, values, clipping.shares * self.footprint.weights[cells]
            ).sum(0)
        return total


@dataclass(frozen=True, eq=False)
class Action:
    """Tractions, and the force per mass `acceleration @ (1, x, y, z)`."""

    tractions: Sequence[Tractions] = ()
    acceleration: Floats = field(default_factory=lambda: np.zeros((3, 4)))


def mass_moments(corners: Floats, densities: Floats, apex: Floats) -> Floats:
    """∫ h hᵀ dm, with h = (1, x, y, z), of each tetrahedron that a triangle makes with an apex."""
    a, b, c = (corners - apex).swapaxes(0, 1)
    masses = densities * np.einsum("ti,ti->t", cross(a, b), c) / 6
    points = np.ones((len(corners), 5, 4))
    points[:, :3, 1:], points[:, 3, 1:] = corners, apex
    points[:, 4] = points[:, :4].sum(axis=1)
    return np.asarray(masses[:, None, None] / 20 * (points.mT @ points))


def inertia_wrench(moments: Floats, acceleration: Floats) -> Floats:
    """Of a force per mass on a body that has these mass moments."""
    products = moments @ acceleration.T
    return np.append(products[0], cross(np.eye(3), products[1:]).sum(axis=0))


def _second_moment(corners: Floats, weights: Floats) -> Floats:
    """∫ r rᵀ over triangles whose weights are a twelfth of their areas."""
    points = np.concatenate([corners, corners.sum(axis=1, keepdims=True)], axis=1)
    flat = points.reshape(-1, points.shape[2])
    return np.asarray((flat.T * weights.repeat(points.shape[1])) @ flat)


def _wrenches(corners: Floats, tractions: Floats, areas: Floats) -> Floats:
    total = tractions.sum(axis=1)
    moments = cross(corners, tractions + total[:, None]).sum(axis=1)
    return np.asarray(areas[:, None] * np.hstack([total / 3, moments / 12]))
