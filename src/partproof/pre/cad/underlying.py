"""The surface or curve that a face or an edge lies on."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import cadquery as cq
import numpy as np
from OCP.BRepAdaptor import BRepAdaptor_Curve, BRepAdaptor_Surface
from OCP.BRepLProp import BRepLProp_SLProps
from OCP.TopAbs import TopAbs_REVERSED

from partproof.model.arrays import Floats, cross, norm
from partproof.pre.cad.topology import edges_of

_LENGTH_TOLERANCE = 1e-3
_ANGLE_TOLERANCE = 1e-5


@dataclass(frozen=True, eq=False)
class UnderlyingGeometry:
    kind: str
    origin: Floats
    axis: Floats
    radius: float

    def coincides(self, other: "UnderlyingGeometry | None") -> bool:
        if other is None or other.kind != self.kind:
            return False
        offset = other.origin - self.origin
        along, across = abs(offset @ self.axis), norm(cross(offset, self.axis))
        apart = {"PLANE": along, "CIRCLE": along + across}.get(self.kind, across)
        parallel = norm(cross(self.axis, other.axis)) < _ANGLE_TOLERANCE
        return bool(parallel and apart + abs(self.radius - other.radius) < _LENGTH_TOLERANCE)


def on_one_surface(faces: Sequence[cq.Face]) -> Iterator[list[cq.Face]]:
    """The faces in groups, each of those that adjoin on one plane or cylinder."""
    surfaces, beside = {face: underlying_geometry(face) for face in faces}, defaultdict(list)
    for face in faces:
        for edge in edges_of(face):
            beside[edge].append(face)
    for face in faces:
        if face in surfaces:
            own, group = surfaces.pop(face), [face]
            for member in group:
                for other in (other for edge in edges_of(member) for other in beside[edge]):
                    if own and other in surfaces and own.coincides(surfaces[other]):
                        del surfaces[other]
                        group.append(other)
            yield group


def notch_radius(face: cq.Face) -> float:
    """The least radius of a hollow face, taken at its middle; infinite for any other."""
    a = BRepAdaptor_Surface(face.wrapped)
    u, v = a.FirstUParameter() + a.LastUParameter(), a.FirstVParameter() + a.LastVParameter()
    local = BRepLProp_SLProps(a, u / 2, v / 2, 2, 1e-9)
    if not local.IsCurvatureDefined():
        return math.inf
    outward = -1 if face.wrapped.Orientation() == TopAbs_REVERSED else 1
    hollow = max(outward * local.MaxCurvature(), outward * local.MinCurvature())
    return float(1 / hollow) if hollow > 1e-9 else math.inf


def underlying_geometry(shape: cq.Shape) -> UnderlyingGeometry | None:
    """None for any other surface or curve."""
    kind, radius = shape.geomType(), 0.0
    if kind == "PLANE":
        axis = BRepAdaptor_Surface(shape.wrapped).Plane().Axis()
    elif kind == "CYLINDER":
        cylinder = BRepAdaptor_Surface(shape.wrapped).Cylinder()
        axis, radius = cylinder.Axis(), cylinder.Radius()
    elif kind == "LINE":
        axis = BRepAdaptor_Curve(shape.wrapped).Line().Position()
    elif kind == "CIRCLE":
        circle = BRepAdaptor_Curve(shape.wrapped).Circle()
        axis, radius = circle.Axis(), circle.Radius()
    else:
        return None
    origin, direction = np.array(axis.Location().Coord()), np.array(axis.Direction().Coord())
    return UnderlyingGeometry(kind, origin, direction, radius)
