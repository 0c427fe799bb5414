"""Cutting a tessellation with a plane, and finding the piece that each cut sets free."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import compress

import numpy as np
import shapely
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components
from scipy.spatial import KDTree

from partproof.model.arrays import Floats, Ints, Mask, cross, unit
from partproof.model.statics import Tessellation


@dataclass(frozen=True, eq=False)
class Plane:
    """`axes` are two directions in the plane, and its normal."""

    origin: Floats
    axes: Floats

    @classmethod
    def of(cls, origin: Floats, normal: Floats) -> "Plane":
        normal, nearest = unit(normal), np.eye(3)[np.abs(normal).round(3).argmin()]
        first = unit(nearest - (nearest @ normal) * normal)
        return cls(origin, np.array([first, cross(normal, first), normal]))

    @property
    def normal(self) -> Floats:
        return np.asarray(self.axes[2])

    def local(self, points: Floats) -> Floats:
        """The last coordinate is the height above the plane."""
        return (points - self.origin) @ self.axes.T

    def heights(self, points: Floats) -> Floats:
        flat = points.reshape(-1, 3) @ self.normal - self.origin @ self.normal
        return np.asarray(flat.reshape(points.shape[:-1]))

    def placed(self, flat: Floats) -> Floats:
        return self.origin + flat @ self.axes[:2]


@dataclass(frozen=True, eq=False)
class Clipping:
    """Some triangles' share in a piece: the `whole` ones, and a tip of each `crossed` one, added
    or taken away. `tips` are barycentric, and `shares` are their signed shares of the area."""

    whole: Mask
    crossed: Ints
    tips: Floats
    shares: Floats

    @classmethod
    def of(cls, corners: Floats, inside: Mask, plane: Plane) -> "Clipping":
        """`inside` is given at the triangles' corners."""
        count = inside[:, 0].astype(np.int8) + inside[:, 1] + inside[:, 2]
        crossed = np.flatnonzero(count % 3)
        lone = (inside[crossed] == (count[crossed, None] == 1)).argmax(axis=1)
        order = (lone[:, None] + np.arange(3)) % 3
        own = plane.heights(corners[crossed[:, None], order])
        reach = np.column_stack([np.zeros(len(own)), own[:, :1] / (own[:, :1] - own[:, 1:])])
        turned = np.eye(3)[order]
        tips = turned[:, :1] + reach[..., None] * (turned - turned[:, :1])
        return cls(count > 1, crossed, tips, (3 - 2 * count[crossed]) * reach[:, 1] * reach[:, 2])


@dataclass(frozen=True, eq=False)
class CutPiece:
    """A `figure` in a plane, and what lies beyond it: the tessellation's points that are `inside`.

    Of the material next to the figure, the piece holds that on the normal's side. It is not
    `free` if the figure is one member of a closed loop.
    """

    plane: Plane
    figure: shapely.Geometry
    inside: Mask
    heights: Floats
    solids: dict[int, shapely.Geometry]
    free: bool = True


@dataclass(frozen=True, eq=False)
class PlaneCut:
    """All that a plane cuts. Its `parts` are separate figures, as those of a fork's two prongs."""

    surface: Tessellation
    plane: Plane

    @cached_property
    def _heights(self) -> Floats:
        return self.plane.heights(self.surface.points)

    @cached_property
    def _above(self) -> Mask:
        return self._heights > 0

    @cached_property
    def _segments(self) -> tuple[Floats, Ints, Ints]:
        """The outline, anticlockwise. For each segment, a point of the tessellation below it and
        one above it, and its solid."""
        above = self._above[self.surface.triangles]
        crossed = np.flatnonzero((above[:, 0] != above[:, 1]) | (above[:, 0] != above[:, 2]))
        corners, above = self.surface.triangles[crossed], above[crossed]
        following, rises = np.roll(corners, -1, axis=1), np.roll(above, -1, axis=1)
        falling, rising = above & ~rises, ~above & rises
        # Both triangles at a side work from its lower end, and so get the very same point.
        lower = np.column_stack([following[falling], corners[rising]])
        upper = np.column_stack([corners[falling], following[rising]])
        low, high = self._heights[lower, None], self._heights[upper, None]
        start, end = self.surface.points[lower], self.surface.points[upper]
        ends = start + (end - start) * (low / (low - high)) - self.plane.origin
        flat = np.stack([(ends * axis).sum(axis=2) for axis in self.plane.axes[:2]], axis=2)
        beside = np.column_stack([lower[:, 0], upper[:, 0]])
        return flat, beside, self.surface.solids[crossed]

    @cached_property
    def solids(self) -> dict[int, shapely.Geometry]:
        """Each solid's figure. There are none if an outline does not close."""
        ends, _, solids = self._segments
        figures = {}
        for solid in np.unique(solids):
            own = ends[(solids == solid) & (ends[:, 0] != ends[:, 1]).any(axis=1)]
            area = (own[:, 0, 0] @ own[:, 1, 1] - own[:, 0, 1] @ own[:, 1, 0]) / 2
            figure = shapely.build_area(shapely.multilinestrings(own))
            if not figure.is_valid or abs(figure.area - area) > 1e-3 * abs(area) + 1e-9:
                return {}
            figures[int(solid)] = figure
        return figures

    @cached_property
    def figure(self) -> shapely.Geometry:
        figures = list(self.solids.values())
        return figures[0] if len(figures) == 1 else shapely.union_all(figures)

    @cached_property
    def parts(self) -> list[shapely.Polygon]:
        parts = shapely.get_parts(self.figure)
        return list(parts[shapely.area(parts) > 0])

    def nearest(self, point: Floats) -> int:
        return int(shapely.distance(self.parts, shapely.Point(self.plane.local(point))).argmin())

    def piece(self, part: int | None = None) -> CutPiece:
        """What is set free by cutting one part, with as few others as a closed loop needs. With
        none given, all are cut."""
        everything = list(range(len(self.parts)))
        if part is not None and len(self.parts) > 1:
            lumps, joints = self._lumps
            parallel = np.flatnonzero((joints == joints[part]).all(axis=1)).tolist()
            for chosen in ([part], parallel):
                left = _components(np.delete(joints, chosen, axis=0), lumps.max() + 1)
                below, above = left[joints[chosen]].T
                if set(below).isdisjoint(above):
                    return self._piece(chosen, np.isin(left, above)[lumps])
        return self._piece(everything, self._above)

    def member(self, part: int) -> CutPiece:
        """One part of a closed loop, by itself."""
        return replace(self._piece([part], self._above), free=False)

    def _piece(self, chosen: Sequence[int], inside: Mask) -> CutPiece:
        figure = shapely.multipolygons([self.parts[each] for each in chosen])
        solids = self.solids
        if len(solids) > 1:
            own = self._areas[:, chosen].sum(axis=1) > 1e-6 * figure.area
            solids = dict(compress(solids.items(), own))
        return CutPiece(self.plane, figure, inside, self._heights, solids)

    @cached_property
    def _areas(self) -> Floats:
        """Of each solid in each part."""
        patches, solids = shapely.get_parts(list(self.solids.values()), return_index=True)
        within = shapely.get_coordinates(shapely.point_on_surface(patches))
        areas = np.zeros((len(self.solids), len(self.parts)))
        np.add.at(areas, (solids, self._parts_at(within)), shapely.area(patches))
        return areas

    def _parts_at(self, flat: Floats) -> Ints:
        """The part that each point lies in or on. Their boxes settle that for most."""
        boxes, (u, v) = shapely.bounds(self.parts), flat.T[..., None]
        low_u, low_v, high_u, high_v = (boxes + 1e-9 * np.ptp(boxes) * np.array([-1, -1, 1, 1])).T
        boxed = (low_u <= u) & (u <= high_u) & (low_v <= v) & (v <= high_v)
        parts: Ints = boxed.argmax(axis=1)
        if (unsure := boxed.sum(axis=1) != 1).any():
            tree, points = shapely.STRtree(self.parts), shapely.points(flat[unsure])
            parts[unsure] = tree.query_nearest(points, all_matches=False)[1]
        return parts

    @cached_property
    def _lumps(self) -> tuple[Ints, Ints]:
        """The lump of each point once the whole plane is cut, and the two that each part joins."""
        ends, beside, _ = self._segments
        part = self._parts_at(ends.mean(axis=1))
        # The walls of a tube are one lump, though their surfaces may not meet.
        anchors = np.zeros((len(self.parts), 2), int)
        anchors[part] = beside
        sides = self.surface.sides
        uncut = sides[self._above[sides[:, 0]] == self._above[sides[:, 1]]]
        walls = np.column_stack([beside.ravel(), anchors[part].ravel()])
        lumps = _components(np.vstack([uncut, walls]), len(self._above))
        # So is a closed cavity and what surrounds it.
        lost = ~np.isin(lumps, lumps[anchors], kind="table")
        for side in (self._above, ~self._above) if lost.any() else ():
            known, points = np.flatnonzero(side & ~lost), self.surface.points
            lumps[side & lost] = lumps[known[KDTree(points[known]).query(points[side & lost])[1]]]
        return lumps, lumps[anchors]


def _components(links: Ints, count: int) -> Ints:
    graph = coo_array((np.ones(len(links)), tuple(links.T)), (count, count))
    return np.asarray(connected_components(graph, directed=False)[1])
