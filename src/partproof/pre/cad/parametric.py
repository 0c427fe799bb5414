"""Faces and edges by their parameters, for many points at once."""

from functools import cached_property

import cadquery as cq
import numpy as np
import shapely
from OCP.BRep import BRep_Tool
from OCP.BRepAdaptor import BRepAdaptor_Curve, BRepAdaptor_Curve2d, BRepAdaptor_Surface
from OCP.BRepTopAdaptor import BRepTopAdaptor_FClass2d
from OCP.GeomAbs import (
    GeomAbs_BSplineCurve,
    GeomAbs_Circle,
    GeomAbs_Cylinder,
    GeomAbs_Line,
    GeomAbs_Plane,
)
from OCP.gp import gp_Pnt, gp_Pnt2d, gp_Vec
from OCP.ShapeAnalysis import ShapeAnalysis_Surface
from OCP.TopAbs import TopAbs_OUT, TopAbs_REVERSED

from partproof.model.arrays import Floats, Mask, norm
from partproof.pre.cad.topology import edges_of, oriented_edges, vertices_of

_MOST_EDGES = 100  # of a face whose interior is worth drawing


def points_on(curve: BRepAdaptor_Curve | BRepAdaptor_Curve2d, parameters: Floats) -> Floats:
    if curve.GetType() == GeomAbs_Line:
        start, rate = np.array([curve.Value(0).Coord(), curve.DN(0, 1).Coord()])
        return np.asarray(start + parameters[:, None] * rate)
    return np.array([curve.Value(each).Coord() for each in parameters.tolist()])


def tangents_of(curve: BRepAdaptor_Curve, parameters: Floats) -> Floats:
    if curve.GetType() == GeomAbs_Line:
        return np.array([curve.DN(0, 1).Coord()]).repeat(len(parameters), axis=0)
    return np.array([curve.DN(each, 1).Coord() for each in parameters.tolist()])


def _polyline(curve: BRepAdaptor_Curve2d) -> Floats:
    """An odd number of points that follow it closely."""
    first, last, kind = curve.FirstParameter(), curve.LastParameter(), curve.GetType()
    pairs = 1 if kind == GeomAbs_Line else 16
    if kind == GeomAbs_Circle:
        pairs = 1 + int(3 * (last - first))
    elif kind == GeomAbs_BSplineCurve:
        pairs = 2 * curve.NbPoles()
    return points_on(curve, np.linspace(first, last, 2 * pairs + 1))


class ParametricFace:
    """A numbered face, with the means to move about on it."""

    def __init__(self, number: int, face: cq.Face) -> None:
        self.number, self.face = number, face
        self.outward = -1 if face.wrapped.Orientation() == TopAbs_REVERSED else 1
        self._adaptor = BRepAdaptor_Surface(face.wrapped)
        self.is_flat = self._adaptor.GetType() == GeomAbs_Plane
        self._is_cylinder = self._adaptor.GetType() == GeomAbs_Cylinder

    @cached_property
    def arcs_at(self) -> dict[cq.Vertex, set[cq.Edge]]:
        arcs: dict[cq.Vertex, set[cq.Edge]] = {}
        for edge in edges_of(self.face):
            for vertex in vertices_of(edge) if edge.geomType() == "CIRCLE" else ():
                arcs.setdefault(vertex, set()).add(edge)
        return arcs

    def points(self, uv: Floats) -> Floats:
        if self.is_flat:
            return np.asarray(self._at_origin[0] + uv @ self._at_origin[1:3])
        if self._is_cylinder:
            return np.asarray(self.shape_at(uv)[0])
        points = [self._adaptor.Value(u, v).Coord() for u, v in uv.reshape(-1, 2).tolist()]
        return np.reshape(points, (*uv.shape[:-1], 3))

    def shape_at(self, uv: Floats) -> Floats:
        """The points, and their derivatives by u, v, uu, vv and uv.

        Those of a plane or a cylinder follow from the ones at its origin.
        """
        if not (self.is_flat or self._is_cylinder):
            return self._asked(uv)
        shape = np.empty((6, *uv.shape[:-1], 3))
        shape.reshape(6, -1, 3)[:] = self._at_origin[:, None]
        if self.is_flat:
            shape[0] = self.points(uv)
        else:
            _, du, dv, duu, *_ = self._at_origin
            sine, cosine = np.sin(uv[..., :1]), np.cos(uv[..., :1])
            shape[1], shape[3] = cosine * du + sine * duu, cosine * duu - sine * du
            shape[0] += duu - shape[3] + uv[..., 1:] * dv
        return shape

    @cached_property
    def _at_origin(self) -> Floats:
        return self._asked(np.zeros(2))

    def _asked(self, uv: Floats) -> Floats:
        found, rows = (gp_Pnt(), *(gp_Vec() for _ in range(5))), []
        for u, v in uv.reshape(-1, 2).tolist():
            self._adaptor.D2(u, v, *found)
            rows.append([each.Coord() for each in found])
        return np.reshape(rows, (-1, 6, 3)).swapaxes(0, 1).reshape(6, *uv.shape[:-1], 3)


class FaceBounds:
    """Tells which points of a face's surface lie on the face."""

    def __init__(self, face: cq.Face) -> None:
        self.face = face

    def hold(self, uv: Floats) -> Mask:
        """OpenCascade is asked one point at a time, so only of those that are not well inside."""
        held: Mask = shapely.contains_xy(self._interior, *uv.T)
        left = np.flatnonzero(~held)
        held[left] = [self._holds(gp_Pnt2d(u, v)) for u, v in uv[left].tolist()]
        return held

    def hold_points(self, points: Floats) -> Mask:
        project = self._surface.ValueOfUV
        return np.array([self._holds(project(gp_Pnt(*each), 1e-7)) for each in points.tolist()])

    def _holds(self, uv: gp_Pnt2d) -> bool:
        return bool(self._classifier.Perform(uv) != TopAbs_OUT)

    @cached_property
    def _interior(self) -> shapely.Geometry:
        """The face in its own parameters, less a strip that is sure to hold its outline."""
        edges = [edge.wrapped for edge, _ in oriented_edges(self.face)]
        if not 0 < len(edges) <= _MOST_EDGES:
            return shapely.Polygon()
        lines = [_polyline(BRepAdaptor_Curve2d(edge, self.face.wrapped)) for edge in edges]
        sags = [norm(line[1::2] - (line[:-1:2] + line[2::2]) / 2).max() for line in lines]
        ends = np.vstack([line[[0, -1]] for line in lines])
        gaps = np.sort(norm(ends - ends[:, None]), axis=1)[:, 1]
        # Twice the points leave a quarter of the sag.
        width = max(sags) / 2 + 2 * gaps.max() + 1e-6 * np.ptp(np.vstack(lines), axis=0).max()
        owners = np.repeat(np.arange(len(lines)), list(map(len, lines)))
        outline = shapely.multilinestrings(shapely.linestrings(np.vstack(lines), indices=owners))
        strip = outline.buffer(width, quad_segs=1)
        fields = shapely.get_parts(strip.envelope.difference(strip))
        inside = shapely.get_coordinates(shapely.point_on_surface(fields)).tolist()
        enclosed = shapely.contains_properly(strip.envelope, fields)
        interior = shapely.multipolygons(
            fields[enclosed & [self._holds(gp_Pnt2d(*uv)) for uv in inside]]
        )
        shapely.prepare(interior)
        return interior

    @cached_property
    def _classifier(self) -> BRepTopAdaptor_FClass2d:
        return BRepTopAdaptor_FClass2d(self.face.wrapped, 1e-7)

    @cached_property
    def _surface(self) -> ShapeAnalysis_Surface:
        return ShapeAnalysis_Surface(BRep_Tool.Surface_s(self.face.wrapped))
