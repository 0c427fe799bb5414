"""The measurements of a region's faces or edges."""

from collections.abc import Iterator, Sequence

import cadquery as cq
import numpy as np
from OCP.BRep import BRep_Tool
from OCP.BRepAdaptor import BRepAdaptor_Curve
from OCP.gp import gp_Pnt, gp_Vec

from partproof.model.arrays import Floats, dot
from partproof.model.geometry import Cylinder, ResolvedRegion
from partproof.model.units import Vector
from partproof.pre.cad.samples import sample
from partproof.pre.cad.solid import measure
from partproof.pre.cad.topology import oriented_edges
from partproof.pre.cad.underlying import underlying_geometry

_GAUSS = np.polynomial.legendre.leggauss(32)


def measure_region(
    shapes: Sequence[cq.Shape], members: Sequence[int], centre: Vector | None, *, sampled: bool
) -> ResolvedRegion:
    sizes, centroids = zip(*map(measure, shapes), strict=True)
    centroid = np.array(centre, float) if centre else np.average(centroids, axis=0, weights=sizes)
    faces = [shape for shape in shapes if isinstance(shape, cq.Face)]
    return ResolvedRegion(
        is_edges=not faces,
        members=tuple(members),
        measure=sum(sizes),
        centroid=centroid,
        unit_pressure=_unit_pressure(faces, centroid),
        cylinder=_cylinder(shapes, centroid),
        samples=sample(faces) if sampled else None,
    )


def _cylinder(shapes: Sequence[cq.Shape], centroid: Floats) -> Cylinder | None:
    first, *others = map(underlying_geometry, shapes)
    if not first or first.kind != "CYLINDER" or not all(map(first.coincides, others)):
        return None
    centre = first.origin + (centroid - first.origin) @ first.axis * first.axis
    return Cylinder(centre, first.axis, first.radius)


def _unit_pressure(faces: Sequence[cq.Face], centre: Floats) -> Floats:
    """By Stokes, ∫n dA = ½∮x × dx and ∫x × n dA = -½∮|x|² dx: the outline alone decides."""
    around = np.reshape([pair for face in faces for pair in _around(face)], (-1, 2, 3))
    arms, steps = around[:, 0] - centre, around[:, 1]
    force, moment = -np.cross(arms, steps).sum(axis=0) / 2, dot(arms, arms) @ steps / 2
    return np.array([force, moment + np.cross(centre, force)])


def _around(face: cq.Face) -> Iterator[tuple[Floats, Floats]]:
    """Gauss points on a face's outline, each with its share of the way round."""
    point, tangent = gp_Pnt(), gp_Vec()
    for edge, sense in oriented_edges(face):
        if BRep_Tool.Degenerated_s(edge.wrapped):
            continue
        curve = BRepAdaptor_Curve(edge.wrapped)
        half = (curve.LastParameter() - curve.FirstParameter()) / 2
        for abscissa, weight in zip(*_GAUSS, strict=True):
            curve.D1(curve.FirstParameter() + half * (1 + abscissa), point, tangent)
            yield np.array(point.Coord()), sense * half * weight * np.array(tangent.Coord())
