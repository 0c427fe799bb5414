"""Planes, cylinders, cones, lines and circles that were exported as splines, as what they are."""

import math

import cadquery as cq
from OCP.BRep import BRep_Tool
from OCP.BRepAdaptor import BRepAdaptor_Curve, BRepAdaptor_Surface
from OCP.Geom import (
    Geom_Circle,
    Geom_ConicalSurface,
    Geom_CylindricalSurface,
    Geom_ElementarySurface,
    Geom_Plane,
)
from OCP.GeomLProp import GeomLProp_SLProps
from OCP.gp import gp_Ax2, gp_Ax3, gp_Circ, gp_Cone, gp_Cylinder, gp_Dir, gp_Lin, gp_Pln, gp_Vec
from OCP.ShapeAnalysis import ShapeAnalysis_CanonicalRecognition, ShapeAnalysis_Surface

from partproof.pre.cad.reshaping import Arc, arc_like, line_between, reshaped
from partproof.pre.cad.solid import measure
from partproof.pre.cad.topology import edges_of, faces_of

_FREE_FORM = {"BSPLINE", "BEZIER", "EXTRUSION", "REVOLUTION", "OFFSET"}
_MOST_OFF = 1e-3  # mm, and as a share of a smaller face or edge
_SCRAP = 3.0  # mm


def with_analytic_faces(solid: cq.Solid) -> cq.Solid:
    """The solid as it is, if nothing that matters can be converted or the result is not sound."""
    if not any(map(_matters, [*faces_of(solid), *edges_of(solid)])):
        return solid
    copy = solid.copy()
    surfaces = {face: surface for face in faces_of(copy) if (surface := _surface(face))}
    arcs = {edge: arc for edge in edges_of(copy) if (arc := _arc(edge))}
    if not (found := reshaped(copy, surfaces, arcs)):
        return solid
    change = abs(measure(found)[0] - measure(solid)[0])
    return found if change < _MOST_OFF * solid.Area() else solid


def _matters(shape: cq.Shape) -> bool:
    """Converting takes a while. A scrap of a blend or a letter fits some circle by chance."""
    if shape.geomType() not in _FREE_FORM:
        return False
    if isinstance(shape, cq.Face):
        return shape.Area() > _SCRAP**2 and bool(_surface(shape))
    arc = _arc(shape) if isinstance(shape, cq.Edge) and shape.Length() > _SCRAP else None
    return bool(arc and isinstance(arc[0], Geom_Circle) and arc[2] - arc[1] > 1)


def _surface(face: cq.Face) -> Geom_ElementarySurface | None:
    """With its normal on the same side as before, so that the face's wires stay as they are."""
    if face.geomType() not in _FREE_FORM or not (surface := _recognised(face)):
        return None
    old = BRepAdaptor_Surface(face.wrapped)
    u = (old.FirstUParameter() + old.LastUParameter()) / 2
    v = (old.FirstVParameter() + old.LastVParameter()) / 2
    before = GeomLProp_SLProps(BRep_Tool.Surface_s(face.wrapped), u, v, 1, 1e-9)
    if not before.IsNormalDefined():
        return None
    if not isinstance(surface, Geom_Plane):
        _start_at_seam(surface, face)
    at = ShapeAnalysis_Surface(surface).ValueOfUV(before.Value(), _MOST_OFF)
    if GeomLProp_SLProps(surface, at.X(), at.Y(), 1, 1e-9).Normal().Dot(before.Normal()) < 0:
        surface.UReverse()
    return surface


def _recognised(face: cq.Face) -> Geom_ElementarySurface | None:
    tolerance = _MOST_OFF * min(1, math.sqrt(abs(face.Area())) / 10)
    if ShapeAnalysis_CanonicalRecognition(face.wrapped).IsPlane(tolerance, plane := gp_Pln()):
        return Geom_Plane(plane)
    if any(BRep_Tool.Degenerated_s(edge.wrapped) for edge in face.edges()):
        return None
    cylinder, cone = gp_Cylinder(), gp_Cone()
    if ShapeAnalysis_CanonicalRecognition(face.wrapped).IsCylinder(tolerance, cylinder):
        return Geom_CylindricalSurface(cylinder)
    if ShapeAnalysis_CanonicalRecognition(face.wrapped).IsCone(tolerance, cone):
        return Geom_ConicalSurface(cone)
    return None


def _start_at_seam(surface: Geom_ElementarySurface, face: cq.Face) -> None:
    """A face that goes all round must begin where its surface does."""
    for edge in edges_of(face):
        if BRep_Tool.IsClosed_s(edge.wrapped, face.wrapped):
            frame, middle = surface.Position(), edge.positionAt(0.5).toPnt()
            outward = gp_Dir(gp_Vec(frame.Location(), middle))
            surface.SetPosition(gp_Ax3(frame.Location(), frame.Direction(), outward))


def _arc(edge: cq.Edge) -> Arc | None:
    """From the same start, and in the same sense."""
    if edge.geomType() not in _FREE_FORM or BRep_Tool.Degenerated_s(edge.wrapped):
        return None
    old, length = BRepAdaptor_Curve(edge.wrapped), edge.Length()
    first, last = old.FirstParameter(), old.LastParameter()
    start, end = old.Value(first), old.Value(last)
    tolerance = _MOST_OFF * min(1, length / 10)
    if ShapeAnalysis_CanonicalRecognition(edge.wrapped).IsLine(tolerance / 10, gp_Lin()):
        return line_between(start, end)
    circle = gp_Circ()
    if ShapeAnalysis_CanonicalRecognition(edge.wrapped).IsCircle(tolerance, circle):
        outward = gp_Dir(gp_Vec(circle.Location(), start))
        circle.SetPosition(gp_Ax2(circle.Location(), circle.Axis().Direction(), outward))
        return arc_like(edge, Geom_Circle(circle), start, end)
    return None
