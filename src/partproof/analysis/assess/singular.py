"""A singular edge, and how far its false stress reaches. No mesh has a say in that."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product
from typing import Literal

import numpy as np
from scipy.spatial import KDTree

from partproof.model.arrays import Floats, Ints, Mask
from partproof.model.geometry import FAR, NEAR, CandidateSingularEdge, Flank

INSIDE = -1  # the face number of a point inside the part
_BLOCK = 64  # points


@dataclass(frozen=True, eq=False)
class SingularEdge:
    """`flanks` are the faces on which its stress is set aside and read from a distance.

    `gauge_length` is that of the inside. `line` names the region if the edge is itself held or
    loaded, and `loaded` is the face under a patch of traction.
    """

    candidate: CandidateSingularEdge
    kind: Literal["corner", "rim", "patch"]
    cause: str
    flanks: Sequence[Flank]
    gauge_length: float
    line: str = ""
    loaded: int | None = None

    @cached_property
    def _outline(self) -> KDTree:
        return KDTree(self.candidate.outline, balanced_tree=False)

    @cached_property
    def _gauges(self) -> dict[int, float]:
        inside = self.gauge_length
        gauges = {face: min(inside, notch) for face, notch in self.candidate.touching.items()}
        # A face that is not read is spared, but for the edge itself.
        for flank in self.candidate.flanks:
            gauges |= dict.fromkeys(flank.pieces, min(inside, flank.gauge_length / 4))
        for flank in self.flanks:
            gauges |= dict.fromkeys(flank.pieces, flank.gauge_length)
        # Only a patch of load can hide a true peak under itself.
        return gauges | {
            INSIDE: inside if self.kind == "patch" or self.line else inside * FAR / NEAR
        }

    def distance(self, points: Floats, most: float = np.inf) -> Floats:
        """It is infinite beyond the `most` that matters, which is far quicker to tell."""
        distances: Floats = self._outline.query(points, distance_upper_bound=most)[0]
        return distances

    def clearance(self, among: "PointsOnFaces", skipped: Mask) -> tuple[Ints, Floats]:
        """The points near it, and each one's distance over the reach of the false stress there:
        under 1 does not count.

        It reaches only the inside and the faces that touch the edge, so a hole or a fillet close
        by is still judged on its own peak.
        """
        # The stress of a line force falls only as 1/r, so it reaches farther.
        share, outline = FAR if self.line else NEAR, self.candidate.outline
        widest = share * max(self._gauges.values())
        near = among.within(outline.min(axis=0) - widest, outline.max(axis=0) + widest)
        faces, gauges = np.array(sorted(self._gauges.items())).T
        own = faces.searchsorted(among.faces[near]).clip(max=len(faces) - 1)
        reached = (faces[own] == among.faces[near]) & ~skipped[near]
        near, reaches = near[reached], share * gauges[own[reached]]
        return near, self.distance(among.points[near], widest * FAR / NEAR) / reaches


class PointsOnFaces:
    """Points with their faces' numbers, in blocks that lie close together."""

    def __init__(self, points: Floats, faces: Ints) -> None:
        self.points, self.faces = points, faces
        self._order = KDTree(points, _BLOCK, compact_nodes=False, balanced_tree=False).indices
        self._axes = np.ascontiguousarray(points[self._order].T)
        starts = np.arange(0, len(points), _BLOCK)
        self._low = np.minimum.reduceat(self._axes, starts, axis=1)
        self._high = np.maximum.reduceat(self._axes, starts, axis=1)

    def within(self, low: Floats, high: Floats) -> Ints:
        """The numbers of those in a box."""
        low, high = low[:, None], high[:, None]
        blocks = np.flatnonzero(((low < self._high) & (self._low < high)).all(axis=0))
        near = (blocks[:, None] * _BLOCK + np.arange(_BLOCK)).ravel()
        near = near[near < len(self.points)]
        axes = self._axes.take(near, axis=1)
        return np.asarray(self._order[near[((low < axes) & (axes < high)).all(axis=0)]])


def covered(edges: Sequence[SingularEdge], points: Floats, faces: Ints) -> Mask:
    mask, among = np.zeros(len(points), bool), PointsOnFaces(points, faces)
    under_load = _under_loads(edges, among)
    for edge in edges:
        near, clearance = edge.clearance(among, skipped=mask)
        # The peak under a small load is real, though it lies within the reach of a large edge.
        if edge.kind != "patch" and not edge.line and (small := under_load[near]).any():
            apart = (small > 0) & (edge.distance(points[near]) > small)
            near, clearance = near[~apart], clearance[~apart]
        mask[near] = clearance < 1
        # The peak of a shear along the edge reaches farther than that of a stress across it.
        if walls := [face for f in edge.flanks if f.in_thin_section for face in f.pieces]:
            mask[near] |= (clearance < FAR / NEAR) & (faces[near, None] == walls).any(axis=1)
    return mask


def _under_loads(edges: Sequence[SingularEdge], among: PointsOnFaces) -> Floats:
    """For each point inside, the depth of the peak under a patch of load beside it, or zero."""
    depths = np.zeros(len(among.points))
    for edge in edges:
        if edge.kind == "patch" and edge.loaded is not None:
            depth, outline = 2 * edge.gauge_length, edge.candidate.outline
            near = among.within(outline.min(axis=0) - depth, outline.max(axis=0) + depth)
            near = near[among.faces[near] == INSIDE]
            depths[near[edge.distance(among.points[near], depth) < depth]] = depth
    return depths


def within_their_faces(edges: Sequence[SingularEdge]) -> list[SingularEdge]:
    """Shorten each edge's reach over a face that it only touches, to that face's own gauge length.

    Or the edges round a thin blade on a thick block would each set the whole blade aside.
    """

    def ends(edge: SingularEdge) -> list[tuple[float, ...]]:
        return list(map(tuple, edge.candidate.outline[[0, -1]].round(4).tolist()))

    gauges: dict[tuple[int, tuple[float, ...]], list[float]] = defaultdict(list)
    for edge in edges:
        for flank, end in product(edge.flanks if edge.kind != "patch" else (), ends(edge)):
            gauges[flank.face, end] += [flank.gauge_length] * bool(len(flank.readable))

    def shortened(edge: SingularEdge) -> SingularEdge:
        own = ends(edge)
        touching = {
            face: min([notch, *(gauge for end in own for gauge in gauges[face, end])])
            for face, notch in edge.candidate.touching.items()
        }
        return replace(edge, candidate=replace(edge.candidate, touching=touching))

    return [edge if edge.line else shortened(edge) for edge in edges]


def without_spoiled_readings(edges: Sequence[SingularEdge]) -> list[SingularEdge]:
    """Drop the readings that would be taken in the false stress of another edge.

    A face may have all its readings spoiled, and then keeps its clearest. It keeps none within the
    reach of a larger edge or of a line, which speaks for it. But nothing speaks for the stress
    under a load, and the mild edge of a load speaks for no corner.
    """
    flanks = [(index, flank) for index, edge in enumerate(edges) for flank in edge.flanks]
    if not flanks:
        return []
    counts = [len(flank.readable) for _, flank in flanks]
    owners, faces = np.repeat([(index, flank.face) for index, flank in flanks], counts, axis=0).T
    points = np.vstack([flank.points[:, :2] for _, flank in flanks]).reshape(-1, 3)
    among, point_owners = PointsOnFaces(points, faces.repeat(2)), owners.repeat(2)
    gauges = np.repeat([flank.gauge_length for _, flank in flanks], counts)
    mild = np.repeat([edges[index].kind == "patch" for index, _ in flanks], counts)
    loaded = np.repeat([edges[index].loaded == flank.face for index, flank in flanks], counts)
    clearance, by_larger = np.full(len(owners), np.inf), np.zeros(len(owners), bool)
    for index, edge in enumerate(edges):
        near, own = edge.clearance(among, skipped=point_owners == index)
        near //= 2
        np.minimum.at(clearance, near, own)
        near = near[own < 0.9]
        larger = (edge.gauge_length > 1.5 * gauges[near]) & ~loaded[near]
        by_larger[near[(larger & (mild[near] | (edge.kind != "patch"))) | bool(edge.line)]] = True
    clearest, sides = np.zeros(len(flanks)), np.repeat(np.arange(len(flanks)), counts)
    np.maximum.at(clearest, sides[~by_larger], clearance[~by_larger])
    kept = ~by_larger & (clearance >= 0.9 * clearest[sides].clip(max=1))
    each = iter(np.split(kept, np.cumsum(counts)))
    return [replace(edge, flanks=[f.reading(next(each)) for f in edge.flanks]) for edge in edges]
