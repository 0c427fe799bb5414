"""Edges at which stress may be singular, and the points beside them where it can be read instead.

All of it is measured on the CAD model, so that none of it depends on a mesh.
"""

import math
from collections import defaultdict
from collections.abc import Sequence, Set
from dataclasses import replace

import cadquery as cq
import numpy as np
from OCP.BRepAdaptor import BRepAdaptor_Curve

from partproof.model.arrays import Floats
from partproof.model.geometry import FAR, NEAR, SMOOTH, CandidateSingularEdge, Flank
from partproof.pre.cad.regions import Split
from partproof.pre.cad.underlying import notch_radius
from partproof.pre.cad.walks import Calliper, EdgeSide, Extent, ParametricFace, Walk, oriented_edges

_SAMPLES = 5  # stations that decide an edge's angle and its gauge lengths
_MOST_STATIONS = 72
_MOST_OUTLINE = 5000


def find_candidate_edges(
    solid: cq.Solid, first_face: int, split: Split, edges: Sequence[cq.Edge], rims: Set[cq.Edge]
) -> list[CandidateSingularEdge]:
    """A solid's sharp inner edges and those in `rims`. Its faces count from `first_face`."""
    faces = solid.Faces()
    parents = [split.parents[face] for face in faces]
    wholes = {
        parent: Extent.of(parent, [i for i, p in enumerate(parents, first_face) if p == parent])
        for parent in set(parents)
    }
    surfaces = [ParametricFace(number, face) for number, face in enumerate(faces, first_face)]
    sides, at_vertex = defaultdict(list), defaultdict(set)
    for surface in surfaces:
        for edge, sense in oriented_edges(surface.face):
            sides[edge].append(EdgeSide(surface, edge, sense, wholes[split.parents[surface.face]]))
        for vertex in surface.face.Vertices():
            at_vertex[vertex].add(surface)
    calliper = Calliper(solid)
    candidate_edges = []
    for number, edge in enumerate(edges):
        pair = sides[edge]
        if len(pair) != 2 or pair[0].surface is pair[1].surface:
            continue
        if pair[0].extent is pair[1].extent:
            # Only the end of a band is measured on its own pieces. From a real edge a band makes
            # no difference, however thin a strip it leaves.
            pair = [replace(s, extent=Extent.of(s.surface.face, [s.surface.number])) for s in pair]
        samples = [side.walks(_SAMPLES) for side in pair]
        if edge in rims or _angles(*samples).max() > 180 + SMOOTH:
            ends = set().union(*(at_vertex[vertex] for vertex in edge.Vertices()))
            touching = {s.number: notch_radius(s.face) for s in ends - {p.surface for p in pair}}
            candidate_edges.append(_candidate_edge(number, pair, samples, touching, calliper))
    return candidate_edges


def _angles(first: Sequence[Walk], second: Sequence[Walk]) -> Floats:
    return np.array(
        [
            math.degrees(math.atan2(-b.heading @ a.normal, b.heading @ a.heading)) % 360
            for a, b in zip(first, second, strict=True)
        ]
    )


def _candidate_edge(
    number: int,
    pair: Sequence[EdgeSide],
    samples: Sequence[Sequence[Walk]],
    touching: dict[int, float],
    calliper: Calliper,
) -> CandidateSingularEdge:
    edge = pair[0].edge
    # Around a small hole or boss the stress dies away within its diameter, however thick the part.
    longest = 2 * edge.radius() if edge.geomType() == "CIRCLE" else math.inf
    gauges = [
        min(float(np.median(list(map(calliper.gauge_length, own, across)))), longest)
        for own, across in (samples, samples[::-1])
    ]
    per_gauge = edge.Length() / min(gauges)
    count = int(np.clip(12 * per_gauge, _SAMPLES, _MOST_STATIONS))
    first, second = (side.walks(count) for side in pair)
    curve = BRepAdaptor_Curve(edge.wrapped)
    dense = int(np.clip(25 * per_gauge, 25, _MOST_OUTLINE))
    parameters = np.linspace(curve.FirstParameter(), curve.LastParameter(), dense)
    return CandidateSingularEdge(
        edge=number,
        stations=np.array([walk.start for walk in first]),
        angles=_angles(first, second),
        outline=np.array([curve.Value(parameter).Coord() for parameter in parameters]),
        flanks=(_flank(first, gauges[0]), _flank(second, gauges[1])),
        touching=touching,
    )


def _flank(walks: Sequence[Walk], gauge: float) -> Flank:
    readable = [
        index
        for index, walk in enumerate(walks)
        if all(walk.on_face(share * gauge) for share in (NEAR, FAR, 1.4 * FAR))
    ]
    return Flank(
        face=walks[0].surface.number,
        pieces=walks[0].extent.faces,
        normals=np.array([walk.normal for walk in walks]),
        headings=np.array([walk.heading for walk in walks]),
        gauge_length=gauge,
        hollow=bool(np.median([walk.curvature for walk in walks]) * gauge > 0.05),
        readable=np.array(readable, int),
        near=np.array([walks[i].point(NEAR * gauge) for i in readable]).reshape(-1, 3),
        far=np.array([walks[i].point(FAR * gauge) for i in readable]).reshape(-1, 3),
    )
