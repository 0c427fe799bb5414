"""The element sizes that the shape asks for, before any stress is known."""

import math
from dataclasses import dataclass

import gmsh
import numpy as np

from partproof.model.arrays import Floats, Ints, norm, unit
from partproof.model.mesh import GROWTH, Sizing
from partproof.pre.meshing.size_field import impose_sizes

_FINEST_LINE = 6  # times finer than the largest element
_LINE2 = 1
_STATIONS = np.linspace(0.01, 0.99, 17)
_BEND = math.radians(100)  # one element may span a bend up to this angle
_STEP = math.radians(60)  # and on a longer one, each spans this much at most
_THIN = 4  # a short edge needs only a thin element, which is so many times as long
_AFFORDABLE = 300  # segments that tight curves may add to the edges, at about 150 unknowns each


@dataclass(frozen=True)
class Curvatures:
    """Arrays by gmsh's tag. `widest` is by dimension too: the size that still gives each entity
    its shape. An edge has a length, and the least radius of itself and its faces. A face has the
    span along which it is least bent, and its `outlines` are pairs of it and an edge."""

    widest: Floats
    lengths: Floats
    radii: Floats
    spans: Floats
    outlines: Ints

    @classmethod
    def of_open_part(cls) -> "Curvatures":
        count = 1 + max(tag for _, tag in gmsh.model.getEntities())
        widest, radii = np.full((count, 3), np.inf), np.full(count, np.inf)
        lengths, spans, outlines = np.zeros(count), np.zeros(count), []
        for _, edge in gmsh.model.getEntities(1):
            lengths[edge] = gmsh.model.occ.getMass(1, edge)
            if lengths[edge] > 1e-9 and gmsh.model.getType(1, edge) != "Line":
                low, high = gmsh.model.getParametrizationBounds(1, edge)
                turn = _turn(gmsh.model.getDerivative(1, edge, low + _STATIONS * (high - low)))
                radii[edge], widest[edge, 1], _ = _bend(lengths[edge], turn)
        for _, face in gmsh.model.getEntities(2):
            if gmsh.model.getType(2, face) != "Plane":
                tight, wide = sorted(_across(face, way) for way in (0, 1))
                widest[face, 2], spans[face] = min(tight[1], wide[1]), wide[2]
                edges = gmsh.model.getAdjacencies(2, face)[1]
                radii[edges] = radii[edges].clip(max=tight[0])
                outlines += [(face, edge) for edge in edges]
        return cls(widest, lengths, radii, spans, np.array(outlines, int).reshape(-1, 2))

    def floors(self, sizing: Sizing) -> Floats:
        """How small curvature may make the elements on each entity.

        Where following every tight curve would cost too much, the tightest are left coarse until
        the stress on them is seen to matter.
        """
        wanted = np.minimum(2 * math.pi * self.radii / sizing.per_turn, _THIN * self.lengths)

        def added(smallest: float) -> float:
            sizes = wanted.clip(smallest, sizing.largest)
            return float((self.lengths / sizes - self.lengths / sizing.largest).sum())

        # Toward the tip of a cone, curvature alone would ask for elements of no size at all.
        ladder = sizing.largest * np.geomspace(1 / 100, 1, 21)
        smallest = next(each for each in ladder if added(each) <= _AFFORDABLE * sizing.detail)
        floors: Floats = self.widest.clip(sizing.largest / 1000, smallest)
        # A short hole takes its shape from its two rims.
        floors[self.spans < np.minimum(sizing.largest, 12 * self.widest[:, 2]), 2] = smallest
        faces, edges = self.outlines.T
        np.minimum.at(floors[:, 1], edges, floors[faces, 2])
        return floors


def _across(face: int, way: int) -> tuple[float, float, float]:
    """The bend of a face along one of its two middle lines."""
    low, high = gmsh.model.getParametrizationBounds(2, face)
    shares = np.full((len(_STATIONS), 2), 0.5)
    shares[:, way] = _STATIONS
    places = (low + shares * (high - low)).ravel()
    points = gmsh.model.getValue(2, face, places).reshape(-1, 3)
    return _bend(norm(np.diff(points, axis=0)).sum(), _turn(gmsh.model.getNormal(face, places)))


def _turn(directions: Floats) -> float:
    with np.errstate(invalid="ignore"):  # a pole has no direction
        each = unit(directions.reshape(-1, 3))
    return float(np.nansum(np.arccos((each[1:] * each[:-1]).sum(axis=1).clip(-1, 1))))


def _bend(length: float, turn: float) -> tuple[float, float, float]:
    """Its mean radius, the widest element that follows it, and its length."""
    radius = length / turn if turn > 1e-3 else math.inf
    return radius, radius * _STEP if turn > _BEND else math.inf, length


def with_edge_sizes(sizing: Sizing, floors: Floats) -> Sizing:
    """With the sizes that tight curves and short edges force, so that the mesh grades from them.

    gmsh's own way is to carry an edge's size across the whole face, which fills a long shaft with
    elements the size of its fillets.
    """
    gmsh.model.mesh.clear()
    with impose_sizes(Sizing(largest=sizing.largest), floors):
        gmsh.model.mesh.generate(1)
    smallest, points, sizes = floors.max(), [], []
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
