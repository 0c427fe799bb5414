"""The faces of two solids that are meant to lie on one plane or cylinder, and nearly do."""

import math
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations

import cadquery as cq
import numpy as np
import shapely
from OCP.Bnd import Bnd_OBB
from OCP.BRepAdaptor import BRepAdaptor_Curve
from OCP.BRepTools import BRepTools_WireExplorer
from OCP.GeomAbs import GeomAbs_Line
from OCP.TopAbs import TopAbs_REVERSED

from partproof.model.arrays import Floats, norm
from partproof.pre.cad.bonding import Pair
from partproof.pre.cad.solid import TOUCHING, oriented_box
from partproof.pre.cad.topology import faces_of
from partproof.pre.cad.underlying import notch_radius, underlying_geometry

HAIRLINE = 0.1  # mm; a wider step or strip is taken as meant, whatever gaps are closed
_PARALLEL = math.cos(math.radians(1))
_WEDGE = 3  # a gap that is narrow enough at one end may open to so many times the limit
_CORNER = 4  # walls: a round corner may keep a face so far from the joint


@dataclass(frozen=True, eq=False)
class MateFace:
    """A face of the solid of this number. `axis` is a plane's outward normal, or a cylinder's
    own, and a plane has no `radius`."""

    solid: int
    number: int
    face: cq.Face
    origin: Floats
    axis: Floats
    radius: float

    @cached_property
    def area(self) -> float:
        return self.face.Area()

    @cached_property
    def box(self) -> Bnd_OBB:
        return oriented_box(self.face, 0)

    @cached_property
    def rings(self) -> list[Floats]:
        """Points along its outline, and then round each hole."""
        wires = self.face.outerWire(), *self.face.innerWires()
        return [_along(wire, self.face) for wire in wires]

    def plan(self, origin: Floats, across: Floats) -> shapely.Geometry:
        outer, *holes = ((ring - origin) @ across.T for ring in self.rings)
        return shapely.Polygon(outer, holes).buffer(0)


@dataclass(frozen=True, eq=False)
class Mate:
    """Two faces that are `opposed`, as across a joint, or else flush with one another.

    `points` are where they meet, on the first face or its axis. The `gap` is the widest there: it
    is negative for an overlap, and for flush faces it is the height of the step.
    """

    first: MateFace
    second: MateFace
    opposed: bool
    points: Floats
    gap: float

    @property
    def pair(self) -> Pair:
        return self.first.solid, self.second.solid

    @property
    def numbers(self) -> tuple[Pair, int, int]:
        """Of its solids and their faces, which stay the same when those are moved."""
        return self.pair, self.first.number, self.second.number


def find_mates(
    solids: Sequence[cq.Solid],
    pairs: Collection[Pair],
    within: float,
    fit_axes: Mapping[Pair, Floats],
) -> list[Mate]:
    """Between these `pairs`. A shaft with a clearance is never pulled to one side of its bore, so
    the pairs in `fit_axes` meet only at their shoulders."""
    faces = {n: list(_mate_faces(n, solids[n])) for n in {n for pair in pairs for n in pair}}
    walls = {n: 2 * solids[n].Volume() / solids[n].Area() for n in faces}
    mates: list[Mate] = []
    for a, b in pairs:
        own = faces[a]
        if (axis := fit_axes.get((a, b))) is not None:
            own = [each for each in own if not each.radius and abs(each.axis @ axis) > _PARALLEL]
        mates += _between(own, faces[b], (walls[a], walls[b]), within)
    return [mate for mate in mates if not _is_shimmed(mate, mates)]


def _between(
    ones: Sequence[MateFace], others: Sequence[MateFace], walls: tuple[float, float], within: float
) -> list[Mate]:
    # What is much of a wall is no slip: the top of a shim is not flush with the plate under it.
    overlap, step = min(within, min(walls) / 2), min(within, HAIRLINE, min(walls) / 8)
    found, flush = [], []
    for one, other in _aligned(ones, others, _WEDGE * within):
        if one.radius:
            found.append(_round_mate(one, other, within, step))
        elif one.axis @ other.axis < 0:
            found.append(_joint(one, other, within, overlap))
        else:
            flush.append((one, other))
    apart = _CORNER * sum(walls) if any(mate and mate.opposed for mate in found) else within
    return list(filter(None, [*found, *(_flush(*pair, apart, step) for pair in flush)]))


def _is_shimmed(mate: Mate, mates: Sequence[Mate]) -> bool:
    """Whether a third solid lies in its gap."""
    if not mate.opposed or mate.gap <= TOUCHING:
        return False
    nearer = [each for each in mates if each.opposed and each.gap < mate.gap - TOUCHING]
    one, other = (
        {solid for each in nearer if face in (each.first, each.second) for solid in each.pair}
        for face in (mate.first, mate.second)
    )
    return bool(one & other - set(mate.pair))


def near_pairs(solids: Sequence[cq.Solid], within: float) -> list[Pair]:
    """All that may lie so near, and some more."""
    boxes = [oriented_box(solid, within / 2) for solid in solids]
    return [(a, b) for a, b in combinations(range(len(solids)), 2) if not boxes[a].IsOut(boxes[b])]


def across(axis: Floats) -> Floats:
    """Two directions square to it and to each other."""
    return np.asarray(np.linalg.svd(axis[None])[2][1:])


def _mate_faces(number: int, solid: cq.Solid) -> Iterator[MateFace]:
    for index, face in enumerate(faces_of(solid)):
        if own := underlying_geometry(face):
            if own.radius:
                yield MateFace(number, index, face, own.origin, own.axis, own.radius)
            else:
                centre, normal = face.Center().toTuple(), face.normalAt().toTuple()
                yield MateFace(number, index, face, np.array(centre), np.array(normal), 0)


def _aligned(
    ones: Sequence[MateFace], others: Sequence[MateFace], reach: float
) -> Iterator[tuple[MateFace, MateFace]]:
    """A quick sieve for the pairs that may share a surface."""
    if not ones or not others:
        return
    origins, axes, radii = (
        np.array([getattr(each, name) for each in others]) for name in ("origin", "axis", "radius")
    )
    for one in ones:
        arms, tilts = origins - one.origin, norm(np.cross(axes, one.axis))
        off = norm(np.cross(arms, one.axis)) if one.radius else np.abs(arms @ one.axis)
        alike = (np.abs(axes @ one.axis) > _PARALLEL) & (np.abs(radii - one.radius) < TOUCHING)
        for index in np.flatnonzero(alike):
            other = others[int(index)]
            sizes = one.box.SquareExtent() + other.box.SquareExtent() if tilts[index] > 1e-9 else 0
            if off[index] < reach + TOUCHING + tilts[index] * (norm(arms[index]) + sizes**0.5):
                yield one, other


def _joint(one: MateFace, other: MateFace, widest: float, deepest: float) -> Mate | None:
    frame = across(one.axis)
    shared = one.plan(one.origin, frame) & other.plan(one.origin, frame)
    if shared.buffer(-HAIRLINE * 0.55).is_empty:
        return None
    points = one.origin + shapely.get_coordinates(shared.convex_hull) @ frame
    gaps = _heights(one, other, points)
    is_near = -deepest - TOUCHING <= gaps.max() and gaps.min() <= widest + TOUCHING
    if not is_near or np.ptp(gaps) > _WEDGE * widest + TOUCHING:
        return None
    return Mate(one, other, True, points, float(gaps[np.abs(gaps).argmax()]))


def _flush(one: MateFace, other: MateFace, apart: float, highest: float) -> Mate | None:
    frame = across(one.axis)
    own, beside = one.plan(one.origin, frame), other.plan(one.origin, frame)
    if not (distance := own.distance(beside)) <= apart + TOUCHING:
        return None
    nearest = own & beside.buffer(1.01 * distance + TOUCHING)
    points = one.origin + shapely.get_coordinates(nearest.convex_hull) @ frame
    step = float(np.abs(_heights(one, other, points)).max()) if len(points) else math.inf
    return Mate(one, other, False, points, step) if step <= highest + TOUCHING else None


def _heights(one: MateFace, other: MateFace, points: Floats) -> Floats:
    """Of the other plane above these points of the one."""
    return np.asarray((other.origin - points) @ other.axis / (one.axis @ other.axis))


def _round_mate(one: MateFace, other: MateFace, widest: float, highest: float) -> Mate | None:
    if oriented_box(one.face, widest).IsOut(other.box):
        return None
    spans = [(np.vstack(each.rings) - one.origin) @ one.axis for each in (one, other)]
    low, high = max(map(min, spans)), min(map(max, spans))
    opposed = (notch_radius(one.face) < math.inf) != (notch_radius(other.face) < math.inf)
    if high - low < (HAIRLINE if opposed else -widest - TOUCHING):
        return None
    points = one.origin + np.outer([low, high], one.axis)
    off = float(norm(np.cross(points - other.origin, other.axis)).max())
    is_near = off <= (widest if opposed else highest) + TOUCHING
    return Mate(one, other, opposed, points, off) if is_near else None


def _along(wire: cq.Wire, face: cq.Face) -> Floats:
    points, edges = [], BRepTools_WireExplorer(wire.wrapped, face.wrapped)
    while edges.More():
        curve = BRepAdaptor_Curve(edges.Current())
        ends = [curve.FirstParameter(), curve.LastParameter()]
        if edges.Current().Orientation() == TopAbs_REVERSED:
            ends.reverse()
        count = 1 if curve.GetType() == GeomAbs_Line else 16
        stations = np.linspace(ends[0], ends[1], count, endpoint=False)
        points += [curve.Value(at).Coord() for at in stations]
        edges.Next()
    return np.array(points)
