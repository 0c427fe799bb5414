"""Faces and edges so narrow that they cost elements and give false singular places."""

from collections.abc import Set
from functools import cache

import cadquery as cq
import numpy as np
from OCP.BRepAdaptor import BRepAdaptor_Curve

from partproof.model.arrays import Floats, norm
from partproof.pre.cad.mates import HAIRLINE
from partproof.pre.cad.solid import TOUCHING
from partproof.pre.cad.topology import edges_of, faces_of


def hairlines(shape: cq.Shape, other: cq.Shape) -> list[float]:
    """The widths of those among the faces and edges that the other shape lacks."""
    edges = set(edges_of(shape)) - set(edges_of(other))
    faces = set(faces_of(shape)) - set(faces_of(other))
    length = cache(cq.Edge.Length)
    widths = [*map(length, edges), *(2 * f.Area() / sum(map(length, edges_of(f))) for f in faces)]
    widths += [_neck(face, edges) for face in faces if face.geomType() == "PLANE"]
    return [width for width in widths if width < HAIRLINE + TOUCHING]


def _neck(face: cq.Face, new: Set[cq.Edge]) -> float:
    """The least distance from a corner to the side of a straight edge, if either is `new`."""
    straight = [edge for edge in edges_of(face) if edge.geomType() == "LINE"]
    every = np.reshape([_ends(edge) for edge in straight], (-1, 2, 3))
    fresh = every[[edge in new for edge in straight]]
    return min(_least_distance(fresh, every), _least_distance(every, fresh))


def _least_distance(corners: Floats, lines: Floats) -> float:
    along = lines[:, 1] - lines[:, 0]
    arms = corners.reshape(-1, 1, 3) - lines[:, 0]
    shares = (arms * along).sum(axis=2) / (along**2).sum(axis=1)
    beside = np.minimum(shares, 1 - shares) * norm(along) > HAIRLINE
    distances = norm(arms - shares[..., None] * along)
    return float(distances[beside & (distances > TOUCHING)].min(initial=np.inf))


def _ends(edge: cq.Edge) -> list[tuple[float, float, float]]:
    curve = BRepAdaptor_Curve(edge.wrapped)
    return [curve.Value(at).Coord() for at in (curve.FirstParameter(), curve.LastParameter())]
