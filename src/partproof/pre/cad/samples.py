"""Points that cover faces, for integrals that owe nothing to the finite-element mesh."""

from collections.abc import Sequence

import cadquery as cq
import numpy as np
from OCP.BRep import BRep_Tool
from OCP.TopAbs import TopAbs_REVERSED
from OCP.TopLoc import TopLoc_Location

from partproof.model.arrays import Floats, Ints, cross, norm
from partproof.model.errors import InputError
from partproof.model.gauges import Slice
from partproof.model.geometry import Cut, Samples
from partproof.model.messages import msg
from partproof.model.units import show_point
from partproof.pre.cad.solid import box_around
from partproof.pre.cad.topology import faces_of

_COUNT = 3000  # no triangle is left with more than this share of the area
_GAUSS = (np.ones((3, 3)) + 3 * np.eye(3)) / 6


def sample(faces: Sequence[cq.Face]) -> Samples:
    return _sampled(np.concatenate([triangles_of(face) for face in faces]))


def _sampled(triangles: Floats) -> Samples:
    most, small = norm(_areas(triangles)).sum() / _COUNT, []
    while len(triangles):
        large = norm(_areas(triangles)) > most
        small.append(triangles[~large])
        triangles = _halves(triangles[large])
    triangles = np.concatenate(small)
    return Samples((_GAUSS @ triangles).reshape(-1, 3), _areas(triangles).repeat(3, axis=0) / 3)


def cut_section(part: cq.Shape, section: Slice) -> Cut:
    low, high = box_around(faces_of(part))
    reach = 4 * float(norm(high - low) + norm(section.at - low))
    plane = cq.Face.makePlane(reach, reach, section.at, section.normal)
    if section.window:
        corners = section.at + np.array([(1, 1), (-1, 1), (-1, -1), (1, -1)]) @ section.window
        plane = cq.Face.makeFromWires(cq.Wire.makePolygon(map(tuple, corners), close=True))
    faces = plane.intersect(part).Faces()
    if not faces:
        raise InputError(
            msg("the plane through {point} misses the part", point=show_point(section.at)), "at"
        )
    piece = faces if section.window else _nearest_piece(faces, cq.Vertex.makeVertex(*section.at))
    triangles = np.concatenate([triangles_of(face) for face in piece])
    samples = _sampled(triangles)
    along = np.outer(norm(samples.areas), section.normal) / norm(np.array(section.normal))
    return Cut(Samples(samples.points, along), np.unique(triangles.reshape(-1, 3), axis=0))


def _nearest_piece(faces: Sequence[cq.Face], point: cq.Vertex) -> list[cq.Face]:
    """So that a frame's members can be cut singly."""
    if len(faces) == 1:
        return list(faces)
    piece = [min(faces, key=lambda face: face.distance(point))]
    for member in piece:
        piece += [face for face in faces if face not in piece and face.distance(member) < 1e-6]
    return piece


def triangles_of(face: cq.Face) -> Floats:
    # On a copy, since the triangles stay attached to the face and would loosen its bounds.
    (own := face.copy()).mesh(1e-4, 0.05)
    points, triangles = triangulation(own)
    return points[triangles]


def triangulation(face: cq.Face) -> tuple[Floats, Ints]:
    """The points that meshing has left on a face, and triangles that run anticlockwise seen from
    outside. There are none if it failed."""
    location = TopLoc_Location()
    if (mesh := BRep_Tool.Triangulation_s(face.wrapped, location)) is None:
        return np.empty((0, 3)), np.empty((0, 3), int)
    placing = location.Transformation()
    points = [mesh.Node(i + 1).Transformed(placing).Coord() for i in range(mesh.NbNodes())]
    triangles = np.array([mesh.Triangle(i + 1).Get() for i in range(mesh.NbTriangles())], int)
    order = [0, 2, 1] if face.wrapped.Orientation() == TopAbs_REVERSED else [0, 1, 2]
    return np.reshape(points, (-1, 3)), triangles.reshape(-1, 3)[:, order] - 1


def _areas(triangles: Floats) -> Floats:
    return cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0]) / 2


def _halves(triangles: Floats) -> Floats:
    """Each triangle cut in two across its longest side."""
    first = norm(np.roll(triangles, -1, axis=1) - triangles).argmax(axis=1)
    turned = np.take_along_axis(triangles, ((first[:, None] + np.arange(3)) % 3)[..., None], axis=1)
    a, b, c = turned.swapaxes(0, 1)
    middle = (a + b) / 2
    return np.concatenate([np.stack([a, middle, c], axis=1), np.stack([middle, b, c], axis=1)])
