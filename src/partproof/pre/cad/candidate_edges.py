"""Edges at which stress may be singular, and the points beside them where it can be read instead.

All of it is measured on the CAD model, so that none of it depends on a mesh.
"""

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence, Set
from dataclasses import replace
from functools import cache
from itertools import starmap
from statistics import median

import cadquery as cq
import numpy as np
from OCP.BRepAdaptor import BRepAdaptor_Curve

from partproof.model.arrays import Floats, dot
from partproof.model.geometry import FAR, FARTHEST, NEAR, SMOOTH, CandidateSingularEdge, Flank
from partproof.pre.cad.ligaments import find_ligament
from partproof.pre.cad.parametric import FaceBounds, ParametricFace, points_on
from partproof.pre.cad.regions import Split
from partproof.pre.cad.topology import oriented_edges, vertices_of
from partproof.pre.cad.underlying import notch_radius, on_one_surface
from partproof.pre.cad.walks import Calliper, EdgeSide, Extent, Walks

_SAMPLES = np.linspace(0.1, 0.9, 5)  # stations that decide an edge's angle and its gauge lengths
_LONG = 10  # gauge lengths: an inner edge that is longer runs along a thin section
_MOST_STATIONS = 73
_MOST_OUTLINE = 5000
_ROUNDING = 1e-9  # so that edges of a round number of gauge lengths are all treated alike


def find_candidate_edges(
    skin: Mapping[int, cq.Face],
    split: Split,
    edges: Sequence[cq.Edge],
    rims: Set[cq.Edge],
    known: Mapping[int, CandidateSingularEdge],
) -> list[CandidateSingularEdge]:
    """The sharp inner edges of one material's numbered faces, and those in `rims`.

    Those that are `known` already, by their numbers, are not measured again.
    """
    extents = _extents({number: split.parents[face] for number, face in skin.items()})
    sides, at_vertex = defaultdict(list), defaultdict(set)
    for surface in starmap(ParametricFace, skin.items()):
        for edge, sense in oriented_edges(surface.face):
            sides[edge].append(EdgeSide(surface, edge, sense, extents[surface.number]))
        for vertex in vertices_of(surface.face):
            at_vertex[vertex].add(surface.number)
    calliper, radius_of = Calliper(list(skin.values())), cache(notch_radius)
    candidate_edges = []
    for number, edge in enumerate(edges):
        pair = sides[edge]
        if len(pair) != 2 or pair[0].surface is pair[1].surface:
            continue
        if pair[0].extent is pair[1].extent:
            # Only the end of a band is measured on its own pieces. From a real edge a band makes
            # no difference, however thin a strip it leaves.
            pair = [
                replace(s, extent=Extent({s.surface.number: FaceBounds(s.surface.face)}))
                for s in pair
            ]
        samples = [Walks(side, _SAMPLES) for side in pair]
        if edge in rims or _angles(*samples).max() > 180 + SMOOTH:
            if number in known:
                candidate_edges.append(known[number])
                continue
            ends = set().union(*(at_vertex[vertex] for vertex in vertices_of(edge)))
            ends -= {side.surface.number for side in pair}
            touching = {face: radius_of(skin[face]) for face in sorted(ends)}
            candidate_edges.append(_candidate_edge(number, samples, touching, calliper))
    return candidate_edges


def _extents(parents: Mapping[int, cq.Face]) -> dict[int, Extent]:
    """A walk goes on over the end of a band, and over a flush joint on a plane or a cylinder."""
    pieces = defaultdict(list)
    for number, parent in parents.items():
        pieces[parent].append(number)
    extents: dict[int, Extent] = {}
    for group in on_one_surface(list(pieces)):
        faces = {number: whole for whole in map(FaceBounds, group) for number in pieces[whole.face]}
        extents |= dict.fromkeys(faces, Extent(dict(sorted(faces.items()))))
    return extents


def _angles(a: Walks, b: Walks) -> Floats:
    turned = np.arctan2(-dot(b.headings, a.normals), dot(b.headings, a.headings))
    angles: Floats = np.degrees(turned) % 360
    # Faces that set out together enclose a knife edge, or a crack if they bend apart outward.
    if (together := np.minimum(angles, 360 - angles) < SMOOTH).any():
        bends = a.curvatures + b.curvatures
        return np.where(together & (np.abs(bends) > 1e-9), 360.0 * (bends < 0), angles)
    return angles


def _candidate_edge(
    number: int, samples: Sequence[Walks], touching: dict[int, float], calliper: Calliper
) -> CandidateSingularEdge:
    edge = samples[0].side.edge
    kind, length = edge.geomType(), edge.Length()
    # Around a small hole or boss the stress dies away within its diameter, however thick the part.
    longest = 2 * edge.radius() if kind == "CIRCLE" else math.inf
    walls = [calliper.thicknesses(own, other) for own, other in (samples, samples[::-1])]
    gauges = [min(_gauge_length(*each), longest) for each in zip(samples, walls, strict=True)]
    per_gauge = length / min(gauges) + _ROUNDING
    count = int(min(max(12 * per_gauge, len(_SAMPLES)), _MOST_STATIONS))
    # From end to end, since a bar that bends about both axes is most stressed at a corner.
    shares = np.linspace(1e-3, 1 - 1e-3, count)
    first, second = (Walks(each.side, shares) for each in samples)
    curve = BRepAdaptor_Curve(edge.wrapped)
    dense = int(min(max(25 * per_gauge, 25), _MOST_OUTLINE))
    angles = _angles(first, second)
    is_inner, wall = angles.min() > 180 + SMOOTH, min(each[len(each) // 2] for each in walls)
    corner = length * (kind == "LINE" and is_inner)
    return CandidateSingularEdge(
        edge=number,
        stations=first.starts.copy(),
        angles=angles,
        outline=points_on(curve, np.linspace(curve.FirstParameter(), curve.LastParameter(), dense)),
        flanks=(
            _flank(first, median(walls[0].tolist()), gauges[0], corner),
            _flank(second, median(walls[1].tolist()), gauges[1], corner),
        ),
        touching=touching,
        ligament=find_ligament(first, second, wall, calliper) if is_inner else None,
    )


def _gauge_length(walks: Walks, thicknesses: Floats) -> float:
    """The thickness, but at most half the face's width and half its radius of curvature."""
    bends = np.maximum(np.abs(walks.curvatures), np.abs(walks.veers)).clip(min=1e-12)
    return float(median(walks.reach(2 * np.minimum(thicknesses, 0.5 / bends)).tolist())) / 2


def _flank(walks: Walks, thickness: float, gauge: float, corner_length: float) -> Flank:
    """`corner_length` is that of a straight inner edge, and zero for any other."""
    shares, middle = [NEAR, FAR], np.array([len(walks) // 2])
    is_long = corner_length > (_LONG + _ROUNDING) * gauge
    if is_long and walks.reach(np.array([4 * gauge]), middle) > 3 * gauge:
        shares.append(FARTHEST)
    on_face = walks.on_face(gauge * np.array([[1.4 * FAR, *shares]]))
    readable = np.flatnonzero(on_face[:, :3].all(axis=1))
    distances = gauge * np.where(on_face[:, 1:], shares, FAR)
    return Flank(
        face=walks.surface.number,
        pieces=tuple(walks.side.extent.faces),
        normals=walks.normals,
        headings=walks.headings,
        thickness=thickness,
        gauge_length=gauge,
        hollow=median(walks.curvatures.tolist()) * gauge > 0.05,
        readable=readable,
        points=walks.points(distances)[readable],
        turns=walks.turns(distances)[readable],
    )
