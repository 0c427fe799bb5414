"""The planes in which a critical section may lie. They follow from the shape alone."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass

import numpy as np
import shapely

from partproof.handcalc.sections.slicing import Plane
from partproof.model.arrays import Floats, Ints, Mask, cross, norm, unit
from partproof.model.geometry import CandidateSingularEdge, Geometry
from partproof.model.statics import Tessellation

CLEARANCE = 2e-6  # of the part's size: a plane keeps this far from the edge that it runs along
_PARALLEL = 0.9995  # the cosine of 2°
_SWEEP = 7

Trial = tuple[Floats, Floats]  # a point and a normal


@dataclass(frozen=True, eq=False)
class SharpPoints:
    """Points along singular edges, with the edges' numbers. `corner` is false at a support."""

    points: Floats
    tangents: Floats
    edges: Ints
    corner: Mask
    clearance: float

    @classmethod
    def of(
        cls, edges: Mapping[int, CandidateSingularEdge], corners: Iterable[int], clearance: float
    ) -> "SharpPoints":
        points, tangents, numbers = [np.empty((0, 3))], [np.empty((0, 3))], [np.empty(0, int)]
        for number, edge in edges.items():
            along = _tangents(edge)
            points += [edge.stations, edge.outline[[0, -1]]]
            tangents += [along, along[[0, -1]]]
            numbers.append(np.full(len(along) + 2, number))
        own = np.concatenate(numbers)
        corner = np.isin(own, list(corners))
        return cls(np.vstack(points), np.vstack(tangents), own, corner, clearance)

    def along(self, plane: Plane, figure: shapely.Geometry) -> "SharpPoints":
        """Those of the edges that run along a section, and do not merely cross it."""
        near = np.flatnonzero(np.abs(plane.heights(self.points)) < 5 * self.clearance)
        near = near[np.abs(self.tangents[near] @ plane.normal) < 0.2]
        slack = max(0.1 * figure.area / figure.length, 20 * self.clearance)
        flat, box = plane.local(self.points[near])[:, :2], shapely.bounds(figure)
        boxed = ((box[:2] - slack <= flat) & (flat <= box[2:] + slack)).all(axis=1)
        shapely.prepare(figure)
        own = near[boxed][shapely.dwithin(figure, shapely.points(flat[boxed]), slack)]
        kept = self.points[own], self.tangents[own], self.edges[own], self.corner[own]
        return SharpPoints(*kept, self.clearance)


def main_directions(geometry: Geometry, surface: Tessellation) -> Floats:
    """The normals of the largest flat faces, then the principal axes, the longest first."""
    sums = [np.bincount(surface.faces, each) for each in surface.areas.T]
    vectors = np.column_stack(sums).astype(float)
    areas = np.bincount(surface.faces, norm(surface.areas))
    flat = np.flatnonzero(norm(vectors) > 0.9999 * areas)
    normals = _distinct(unit(vectors[flat[np.argsort(-areas[flat].round(3), kind="stable")]]), 4)
    return _distinct(np.vstack([normals, _principal_axes(geometry)]), 7)


def at_edge(edge: CandidateSingularEdge, directions: Floats) -> Iterator[Trial]:
    """Planes that run along an edge: square to either face, through the middle of the notch that
    they make, or in a main direction. Those in which a curved edge lies come first."""
    tangents, count = _tangents(edge), len(edge.stations)
    _, sizes, axes = np.linalg.svd(edge.stations - edge.stations.mean(axis=0), full_matrices=False)
    is_straight = sizes[1] < 1e-3 * sizes[0]
    is_flat = not is_straight and sizes[2] < 1e-3 * sizes[1]
    if is_flat:
        yield edge.stations[0], axes[2]
    for station in [count // 2] if is_straight or is_flat else [0, count // 2, count - 1]:
        one, other = (flank.headings[station] for flank in edge.flanks)
        tangent = tangents[station]
        square = directions[np.abs(directions @ tangent) < 0.02]
        own = [one, other, one - other] if norm(one - other) > 0.01 else [one]
        for normal in _distinct(unit(np.array([*square, *own])), 5):
            yield edge.stations[station], unit(normal - (normal @ tangent) * tangent)


def at_hollow_faces(
    geometry: Geometry, surface: Tessellation, directions: Floats
) -> Iterator[Trial]:
    """Planes through the roots of fillets, grooves and holes, the largest faces first."""
    sizes = norm(surface.areas)
    areas = np.bincount(surface.faces, sizes, len(geometry.faces))
    hollow = np.flatnonzero(np.isfinite(geometry.notch_radii) & (areas > 0))
    for face in hollow[np.argsort(-areas[hollow])]:
        own = np.flatnonzero((surface.faces == face) & (sizes > 0))
        corners, normals = surface.corners[own], unit(surface.areas[own])
        for normal in directions:
            slopes, heights = np.abs(normals @ normal), corners @ normal
            if slopes.min() < 0.15 < slopes.max():
                point, low, high = corners[slopes.argmin()].mean(0), heights.min(), heights.max()
                gaps = np.array([low, (low + high) / 2, high]) - point @ normal
                gap = gaps[np.abs(gaps).argmin()]
                yield point + normal * gap * (abs(gap) < (high - low) / 5), normal


def along_the_part(geometry: Geometry, surface: Tessellation) -> Iterator[Trial]:
    """For a neck that has neither an edge nor a hollow face."""
    axis = _principal_axes(geometry)[0]
    heights = (surface.points - geometry.centroid) @ axis
    for height in np.linspace(heights.min(), heights.max(), _SWEEP + 2)[1:-1]:
        yield geometry.centroid + height * axis, axis


def _principal_axes(geometry: Geometry) -> Floats:
    second = np.zeros((3, 3))
    for solid in geometry.solids:
        arm = solid.centroid - geometry.centroid
        second += solid.second_moment + solid.volume * np.outer(arm, arm)
    # The small extra settles the axes of a round part.
    settled = second + 1e-6 * np.trace(second) * np.diag([3, 2, 1])
    return np.asarray(np.linalg.eigh(settled)[1].T[::-1])


def _tangents(edge: CandidateSingularEdge) -> Floats:
    return cross(edge.flanks[0].normals, edge.flanks[0].headings)


def _distinct(directions: Floats, most: int) -> Floats:
    left, kept = np.reshape(directions, (-1, 3)), list[Floats]()
    while len(left) and len(kept) < most:
        kept.append(left[0])
        left = left[np.abs(left @ left[0]) < _PARALLEL]
    return np.reshape(kept, (-1, 3))
