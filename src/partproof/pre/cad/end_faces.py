"""A flat face moved by a hair, as when a member is cut a little longer or shorter."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

import cadquery as cq
import numpy as np
from OCP.BRep import BRep_Builder, BRep_Tool
from OCP.Geom import Geom_Circle, Geom_Ellipse, Geom_Plane
from OCP.gp import gp_Ax2, gp_Dir, gp_Pnt
from OCP.TopAbs import TopAbs_REVERSED
from OCP.TopExp import TopExp

from partproof.model.arrays import Floats, norm, unit
from partproof.pre.cad.reshaping import Arc, arc_like, line_between, reshaped
from partproof.pre.cad.topology import edges_of, faces_of, vertices_of
from partproof.pre.cad.underlying import UnderlyingGeometry, underlying_geometry

Plane = tuple[Floats, Floats]  # a point on it, and its outward normal

_STEEP = 0.15  # the sine of the least angle between the face and an edge that leaves it


@dataclass(frozen=True, eq=False)
class EndFace:
    """A face from whose `corners` straight `edges` lead away, along planes and cylinders."""

    corners: Floats
    edges: Floats

    @property
    def axis(self) -> Floats | None:
        """The direction out of the member, if all its edges are parallel."""
        along = -self.edges / norm(self.edges)[:, None]
        return along[0] if norm(along - along[0]).max() < 1e-6 else None

    def strain(self, plane: Plane) -> float:
        """The most that any of those edges changes to reach the plane, as a share of its length."""
        origin, normal = plane
        return float(np.abs((origin - self.corners) @ normal / (self.edges @ normal)).max())


class EndFaces:
    """The faces of one solid that can be moved alone."""

    def __init__(self, solid: cq.Solid) -> None:
        self._solid, self._faces = solid, faces_of(solid)
        self._sides = defaultdict[cq.Edge, list[cq.Face]](list)
        self._edges = defaultdict[cq.Vertex, list[cq.Edge]](list)
        for face in self._faces:
            for edge in edges_of(face):
                self._sides[edge].append(face)
        for edge in self._sides:
            for vertex in vertices_of(edge):
                self._edges[vertex].append(edge)

    def get(self, face: cq.Face, normal: Floats) -> EndFace | None:
        """None for any other, such as a side between two round corners."""
        own, corners, edges = set(edges_of(face)), [], []
        for edge in own:
            side = [underlying_geometry(each) for each in self._sides[edge] if each != face]
            if len(side) != 1 or not side[0]:
                return None
            if side[0].radius and abs(side[0].axis @ normal) < _STEEP:
                return None
        for vertex in vertices_of(face):
            leaving = set(self._edges[vertex]) - own
            if len(leaving) != 1 or (edge := leaving.pop()).geomType() != "LINE":
                return None
            [far] = set(vertices_of(edge)) - {vertex}
            corners.append(vertex.toTuple())
            edges.append(np.subtract(far.toTuple(), vertex.toTuple()))
            if abs(unit(edges[-1]) @ normal) < _STEEP:
                return None
        return EndFace(np.array(corners), np.array(edges))

    def moved(self, planes: Mapping[int, Plane]) -> cq.Solid:
        """Each plane is for the face of that number. The solid as it is, if that fails."""
        return EndFaces(self._solid.copy())._move(planes) or self._solid

    def _move(self, planes: Mapping[int, Plane]) -> cq.Solid | None:
        new = {self._faces[n]: UnderlyingGeometry("PLANE", *planes[n], 0) for n in planes}

        def under(faces: Iterable[cq.Face]) -> list[UnderlyingGeometry]:
            found = (new.get(face) or underlying_geometry(face) for face in faces)
            return sorted(filter(None, found), key=lambda each: each.radius)

        corners, arcs, surfaces = {}, {}, {}
        for vertex in (vertex for face in new for vertex in vertices_of(face)):
            around = {face for edge in self._edges[vertex] for face in self._sides[edge]}
            corners[vertex] = gp_Pnt(*_meeting(np.array(vertex.toTuple()), under(around)))
        for edge in {edge for vertex in corners for edge in self._edges[vertex]}:
            ends = TopExp.FirstVertex_s(edge.wrapped), TopExp.LastVertex_s(edge.wrapped)
            start, end = (corners.get(cq.Vertex(each), BRep_Tool.Pnt_s(each)) for each in ends)
            arcs[edge] = _arc(edge, under(self._sides[edge]), start, end)
        for vertex, point in corners.items():
            tolerance = BRep_Tool.Tolerance_s(vertex.wrapped)
            BRep_Builder().UpdateVertex(vertex.wrapped, point, tolerance)
        for face, plane in new.items():
            sense = -1 if face.wrapped.Orientation() == TopAbs_REVERSED else 1
            surfaces[face] = Geom_Plane(gp_Pnt(*plane.origin), gp_Dir(*sense * plane.axis))
        return reshaped(self._solid, surfaces, arcs)


def _meeting(corner: Floats, surfaces: list[UnderlyingGeometry]) -> Floats:
    """Where the corner goes. On a cylinder it keeps to its straight edge, along the axis."""
    rows, heights = [], []
    for each in surfaces:
        if each.radius:
            rows += list(np.eye(3) - np.outer(each.axis, each.axis))
            heights += [0.0] * 3
        else:
            rows.append(each.axis)
            heights.append(float((each.origin - corner) @ each.axis))
    return np.asarray(corner + np.linalg.lstsq(np.array(rows), heights, rcond=1e-6)[0])


def _arc(edge: cq.Edge, sides: list[UnderlyingGeometry], start: gp_Pnt, end: gp_Pnt) -> Arc:
    """Between two `sides`, of which a cylinder comes last."""
    plane, wall = sides[0], sides[-1]
    if edge.geomType() == "LINE" or not wall.radius:
        return line_between(start, end)
    cosine = wall.axis @ plane.axis
    centre = wall.origin + wall.axis * ((plane.origin - wall.origin) @ plane.axis) / cosine
    frame = gp_Ax2(gp_Pnt(*centre), gp_Dir(*plane.axis))
    if wall.radius / abs(cosine) - wall.radius < 1e-7:
        return arc_like(edge, Geom_Circle(frame, wall.radius), start, end)
    frame.SetXDirection(gp_Dir(*wall.axis - cosine * plane.axis))
    return arc_like(edge, Geom_Ellipse(frame, wall.radius / abs(cosine), wall.radius), start, end)
