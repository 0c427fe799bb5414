"""The element sizes that the shape asks for, before any stress is known."""

import math
from collections.abc import Set
from dataclasses import dataclass

import gmsh
import numpy as np

from partproof.model.arrays import Floats, norm, unit
from partproof.model.mesh import GROWTH, Sizing
from partproof.pre.meshing.size_field import impose_sizes

_FINEST_LINE = 6  # times finer than the largest element
_LINE2 = 1
_STATIONS = np.linspace(0.01, 0.99, 17)
_BEND = math.radians(100)  # one element may span a bend up to this angle
_STEP = math.radians(60)  # and on a longer one, each spans this much at most
_THIN = 4  # a short edge needs only a thin element, which is so many times as long
_AFFORDABLE = 300  # segments that small features may add to the edges, at about 150 unknowns each


@dataclass(frozen=True)
class Curvatures:
    """Arrays by gmsh's tag and dimension. An edge is as tightly curved as its faces are.

    `radii` are the least, and `widest` the sizes that still give each entity its shape. `lengths`
    are those of the edges.
    """

    radii: Floats
    widest: Floats
    lengths: Floats

    @classmethod
    def of_open_part(cls, outer: Set[int], tiny: float) -> "Curvatures":
        """An `outer` round raises no stress, so a `tiny` one needs only thin elements."""
        count = 1 + max(tag for _, tag in gmsh.model.getEntities())
        bends, lengths = np.full((count, 3, 2), np.inf), np.zeros(count)
        for _, edge in gmsh.model.getEntities(1):
            lengths[edge] = gmsh.model.occ.getMass(1, edge)
            if lengths[edge] > 1e-9 and gmsh.model.getType(1, edge) != "Line":
                bends[edge, 1] = _along(edge)
        for _, face in gmsh.model.getEntities(2):
            if gmsh.model.getType(2, face) != "Plane":
                bends[face, 2] = np.minimum(_across(face, 0), _across(face, 1))
                if face in outer and bends[face, 2, 0] < tiny:
                    bends[face, 2, 0] = np.inf
                edges = gmsh.model.getAdjacencies(2, face)[1]
                bends[edges, 1] = np.minimum(bends[edges, 1], bends[face, 2])
        return cls(bends[..., 0], bends[..., 1], lengths)

    def smallest(self, sizing: Sizing) -> float:
        """Where following every small feature would cost too much, those that need less than this
        size are left coarse, until the stress on them is seen to matter."""
        wanted = np.minimum(self._following(sizing)[:, 1], _THIN * self.lengths)

        def added(smallest: float) -> float:
            sizes = wanted.clip(smallest, sizing.largest)
            return float((self.lengths / sizes - self.lengths / sizing.largest).sum())

        ladder = sizing.largest * np.geomspace(1 / 100, 1, 21)
        return float(next(each for each in ladder if added(each) <= _AFFORDABLE * sizing.detail))

    def sizes(self, sizing: Sizing) -> Floats:
        floors = self.widest.clip(sizing.largest / 1000, self.smallest(sizing))
        return self._following(sizing).clip(min=floors)

    def _following(self, sizing: Sizing) -> Floats:
        return 2 * math.pi * self.radii / sizing.per_turn


def _along(edge: int) -> tuple[float, float]:
    low, high = gmsh.model.getParametrizationBounds(1, edge)
    places = low + _STATIONS * (high - low)
    return _bend(gmsh.model.getValue(1, edge, places), gmsh.model.getDerivative(1, edge, places))


def _across(face: int, way: int) -> tuple[float, float]:
    """The bend of a face along one of its two middle lines."""
    low, high = gmsh.model.getParametrizationBounds(2, face)
    shares = np.full((len(_STATIONS), 2), 0.5)
    shares[:, way] = _STATIONS
    places = (low + shares * (high - low)).ravel()
    return _bend(gmsh.model.getValue(2, face, places), gmsh.model.getNormal(face, places))


def _bend(points: Floats, directions: Floats) -> tuple[float, float]:
    """The least radius of a line, and the widest element that follows it."""
    lengths = norm(np.diff(points.reshape(-1, 3), axis=0))
    with np.errstate(invalid="ignore"):  # a pole has no direction
        turns = np.nan_to_num(norm(np.diff(unit(directions.reshape(-1, 3)), axis=0)))
    if turns.sum() < 1e-3:
        return math.inf, math.inf
    widest = lengths.sum() / turns.sum() * _STEP if turns.sum() > _BEND else math.inf
    return (lengths / turns.clip(min=1e-12)).min(), widest


def with_edge_sizes(sizing: Sizing, curvatures: Curvatures) -> Sizing:
    """With the sizes that tight curves and short edges force, so that the mesh grades from them.

    gmsh's own way is to carry an edge's size across the whole face, which fills a long shaft with
    elements the size of its fillets.
    """
    gmsh.model.mesh.clear()
    with impose_sizes(Sizing(largest=sizing.largest), curvatures.sizes(sizing)):
        gmsh.model.mesh.generate(1)
    smallest, points, sizes = curvatures.smallest(sizing), [], []
    for _, curve in gmsh.model.getEntities(1):
        ends = gmsh.model.mesh.getNodesByElementType(_LINE2, curve, False)[1].reshape(-1, 2, 3)
        lengths = norm(ends[:, 1] - ends[:, 0])
        points.append(ends.mean(axis=1))
        if len(ends) == 1:
            sizes.append(np.maximum(_THIN * lengths, max(sizing.largest / 8, smallest)))
        else:
            sizes.append(np.maximum(1.2 * lengths, np.minimum(6 * lengths, smallest)))
    return sizing.finer_at(np.concatenate(points), np.concatenate(sizes), plateau=1)


def even_along(sizing: Sizing, line: Floats) -> Sizing:
    """The same, with all of a line's points as fine as the finest of them, within reason."""
    if not (len(sizing.sizes) and len(line)):
        return sizing
    from scipy.spatial import KDTree

    gaps = KDTree(line).query(sizing.points)[0] - sizing.reaches
    finest = max((sizing.sizes + GROWTH * gaps.clip(min=0)).min(), sizing.largest / _FINEST_LINE)
    return sizing.finer_at(line, np.full(len(line), finest))
