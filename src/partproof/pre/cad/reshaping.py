"""A solid with new geometry under some of its faces and edges, and the same topology."""

import math
from collections.abc import Mapping

import cadquery as cq
from OCP.BRep import BRep_Builder, BRep_Tool
from OCP.BRepAdaptor import BRepAdaptor_Curve
from OCP.ElCLib import ElCLib
from OCP.Geom import Geom_Circle, Geom_Curve, Geom_Ellipse, Geom_Line, Geom_Surface
from OCP.gp import gp_Dir, gp_Pnt, gp_Vec
from OCP.ShapeBuild import ShapeBuild_Edge
from OCP.ShapeCustom import ShapeCustom
from OCP.TopLoc import TopLoc_Location

from partproof.pre.cad.solid import is_valid
from partproof.pre.cad.topology import edges_of, faces_of, vertices_of

Arc = tuple[Geom_Curve, float, float]  # a curve, and the parameters of an edge's ends on it


def reshaped(
    copy: cq.Solid, surfaces: Mapping[cq.Face, Geom_Surface], arcs: Mapping[cq.Edge, Arc]
) -> cq.Solid | None:
    """None if the result is not sound. It works in place, and so spoils the `copy`.

    Each new surface and curve has the sense of the old one.
    """
    builder = BRep_Builder()
    for face in faces_of(copy):
        for edge in edges_of(face):
            if face in surfaces or edge in arcs:  # the repair below projects it on the face again
                ShapeBuild_Edge().RemovePCurve(edge.wrapped, face.wrapped)
    for face, surface in surfaces.items():
        tolerance = BRep_Tool.Tolerance_s(face.wrapped)
        builder.UpdateFace(face.wrapped, surface, TopLoc_Location(), tolerance)
        builder.NaturalRestriction(face.wrapped, False)
    for edge, (curve, first, last) in arcs.items():
        builder.UpdateEdge(edge.wrapped, curve, BRep_Tool.Tolerance_s(edge.wrapped))
        builder.Range(edge.wrapped, first, last)
    found = cq.Shape.cast(ShapeCustom.DirectFaces_s(copy.fix().wrapped)).Solids()
    return found[0] if len(found) == 1 and is_valid(found[0]) else None


def line_between(start: gp_Pnt, end: gp_Pnt) -> Arc:
    return Geom_Line(start, gp_Dir(gp_Vec(start, end))), 0, start.Distance(end)


def arc_like(edge: cq.Edge, conic: Geom_Circle | Geom_Ellipse, start: gp_Pnt, end: gp_Pnt) -> Arc:
    """The piece of a circle or an ellipse that turns the same way as the edge does."""
    old = BRepAdaptor_Curve(edge.wrapped)
    turn = gp_Vec(conic.Location(), start).Crossed(old.DN(old.FirstParameter(), 1))
    if turn.Dot(gp_Vec(conic.Axis().Direction())) < 0:
        conic.Reverse()
    own = conic.Circ() if isinstance(conic, Geom_Circle) else conic.Elips()
    first, last = (ElCLib.Parameter_s(own, point) for point in (start, end))
    is_closed = len(vertices_of(edge)) == 1
    return conic, first, first + (math.tau if is_closed else (last - first) % math.tau)
