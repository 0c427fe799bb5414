"""Walking over a face from one of its edges, and measuring the wall underneath."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache, cached_property

import cadquery as cq
import numpy as np
from OCP.BRepAdaptor import BRepAdaptor_Curve, BRepAdaptor_Curve2d
from OCP.gp import gp_Dir, gp_Lin, gp_Pnt
from OCP.IntCurvesFace import IntCurvesFace_Intersector

from partproof.model.arrays import Floats, Ints, Mask, cross, dot, norm, unit
from partproof.pre.cad.parametric import FaceBounds, ParametricFace, points_on, tangents_of
from partproof.pre.cad.solid import box_around, boxes_of
from partproof.pre.cad.topology import vertices_of

_STEPS, _HALVINGS = 24, 14  # by which a walk finds the end of its face
_FLUSH = 0.01  # mm; faces on one surface lie closer to it than this


@dataclass(frozen=True)
class Extent:
    """The numbered faces that a walk may cross, which lie on one surface.

    Each has the bounds of the whole face that a band cut it from.
    """

    faces: Mapping[int, FaceBounds]

    def holds(self, surface: ParametricFace, uv: Floats) -> Mask:
        """Of points that are given by the parameters of one of its faces."""
        own = self.faces[surface.number]
        held = own.hold(uv)
        if len(self._wholes) > 1 and len(left := np.flatnonzero(~held)):
            points, (low, high) = surface.points(uv[left]), self._boxes
            near = np.asarray(((low < points) & (points < high)).all(axis=2))
            for whole in np.flatnonzero(near.any(axis=1)):
                if self._wholes[whole] is not own:
                    held[left[near[whole]]] |= self._wholes[whole].hold_points(points[near[whole]])
        return held

    @cached_property
    def _wholes(self) -> list[FaceBounds]:
        return list(dict.fromkeys(self.faces.values()))

    @cached_property
    def _boxes(self) -> tuple[Floats, Floats]:
        boxes = boxes_of(each.face for each in self._wholes)
        return boxes[:, :1] - _FLUSH, boxes[:, 1:] + _FLUSH


@dataclass(frozen=True)
class EdgeSide:
    surface: ParametricFace
    edge: cq.Edge
    sense: int
    extent: Extent

    @cached_property
    def centre_of_bend(self) -> Floats | None:
        """If the edge runs across a flat face from one arc to another with the same centre."""
        if not self.surface.is_flat or self.edge.geomType() != "LINE":
            return None
        ends = vertices_of(self.edge)
        arcs = {arc for end in ends for arc in self.surface.arcs_at.get(end, ())}
        if len(arcs) != 2:
            return None
        centres = np.array([arc.arcCenter().toTuple() for arc in arcs])
        if norm(centres[0] - centres[1]) > 1e-3:
            return None
        centre = centres.mean(axis=0)
        outward = unit(np.array([end.toTuple() for end in ends]) - centre)
        return np.asarray(centre) if outward[0] @ outward[1] > 0.99 else None


class Walks:
    """Paths over a face, which set out square from an edge at these shares of the way along it.

    Distances along them have one row for each path.
    """

    def __init__(self, side: EdgeSide, shares: Floats) -> None:
        self.side, self.surface = side, side.surface
        curve = BRepAdaptor_Curve(side.edge.wrapped)
        first, last = curve.FirstParameter(), curve.LastParameter()
        parameters = first + shares * (last - first)
        on_face = BRepAdaptor_Curve2d(side.edge.wrapped, self.surface.face.wrapped)
        self._uv = points_on(on_face, parameters)
        self._shape = self.surface.shape_at(self._uv)
        self.starts, du, dv = self._shape[:3]
        self.normals = self.surface.outward * unit(cross(du, dv))
        self.headings = side.sense * unit(cross(self.normals, tangents_of(curve, parameters)))

    def __len__(self) -> int:
        return len(self.starts)

    @cached_property
    def curvatures(self) -> Floats:
        """Positive where the face is hollow."""
        (a, b), (duu, dvv, duv) = self._uv_per_mm.T[..., None], self._shape[3:]
        return dot(self.normals, a * a * duu + 2 * a * b * duv + b * b * dvv)

    @cached_property
    def veers(self) -> Floats:
        """Their curvatures within a flat face, with which they follow a curved bar."""
        if (centre := self.side.centre_of_bend) is None:
            return np.zeros(len(self))
        arms = self.starts - centre
        return dot(cross(arms, self.headings), cross(*self._shape[1:3])) / dot(arms, arms)

    def points(self, distances: Floats) -> Floats:
        return self.surface.points(self._uv_at(distances))

    def on_face(self, distances: Floats, which: Ints | slice = slice(None)) -> Mask:
        uv = self._uv_at(distances, which)
        return self.side.extent.holds(self.surface, uv.reshape(-1, 2)).reshape(uv.shape[:2])

    def turns(self, distances: Floats) -> Floats:
        """The rotations that take the surface's own axes at these distances back to the start."""
        turns = np.tile(np.eye(3), (*distances.shape, 1, 1))
        # Most walks are straight.
        if len(bent := np.flatnonzero((self.veers != 0) | (np.abs(self.curvatures) >= 1e-9))):
            _, du, dv, *_ = self.surface.shape_at(self._uv_at(distances[bent], bent))
            course = self._course(distances[bent], bent)
            there = _axes(
                course[..., :1] * du + course[..., 1:] * dv, self.surface.outward * cross(du, dv)
            )
            turns[bent] = _axes(self.headings[bent], self.normals[bent]).mT[:, None] @ there
        return turns

    def reach(self, limits: Floats, which: Ints | None = None) -> Floats:
        """How far each goes before it first leaves the face, up to its limit."""
        which, reach = np.arange(len(self)) if which is None else which, limits.copy()
        off = ~self.on_face(limits[:, None] / _STEPS * np.arange(1, _STEPS + 1), which)
        if len(leaving := np.flatnonzero(off.any(axis=1))):
            step = limits[leaving] / _STEPS
            outside = (off[leaving].argmax(axis=1) + 1) * step
            for _ in range(_HALVINGS):
                step = step / 2
                outside -= step * ~self.on_face((outside - step)[:, None], which[leaving])[:, 0]
            reach[leaving] = outside
        return reach

    @cached_property
    def _uv_per_mm(self) -> Floats:
        tangents = self._shape[1:3].transpose(1, 2, 0)
        inverse = tangents.mT if self.surface.is_flat else np.linalg.pinv(tangents)
        return np.asarray((inverse @ self.headings[..., None])[..., 0])

    def _uv_at(self, distances: Floats, which: Ints | slice = slice(None)) -> Floats:
        if self.side.centre_of_bend is None:
            course, chords = self._uv_per_mm[which, None], distances
        else:
            course = self._course(distances / 2, which)
            chords = distances * np.sinc(self.veers[which, None] * distances / (2 * np.pi))
        return np.asarray(self._uv[which, None] + chords[..., None] * course)

    def _course(self, distances: Floats, which: Ints | slice) -> Floats:
        rates = self._uv_per_mm[which, None]
        angles = (self.veers[which, None] * distances)[..., None]
        return np.asarray(np.cos(angles) * rates + np.sin(angles) * rates[..., ::-1] * [-1, 1])


def _axes(headings: Floats, normals: Floats) -> Floats:
    return unit(np.stack([headings, normals, cross(headings, normals)], axis=-2))


class Calliper:
    """Measures a wall's thickness by rays into the material."""

    def __init__(self, faces: Sequence[cq.Face]) -> None:
        self.diagonal = float(norm(np.ptp(box_around(faces), axis=0)))
        self._face = cache(lambda n: IntCurvesFace_Intersector(faces[n].wrapped, 1e-7))
        boxes = boxes_of(faces) + 1e-4 * self.diagonal * np.array([[-1], [1]])
        self._boxes = np.ascontiguousarray(boxes.transpose(1, 2, 0)[:, :, None])

    def depths(self, points: Floats, directions: Floats, most: Floats | float = np.inf) -> Floats:
        """How far it is to the surface, up to the `most` that is of interest.

        A weldment has thousands of faces, so only those whose boxes a ray meets are tried.
        """
        points, directions = np.broadcast_arrays(points, unit(directions))
        starts, ways = points.reshape(-1, 3), directions.reshape(-1, 3)
        rates = 1 / np.where(ways == 0, 1e-30, ways)
        low, high = (self._boxes - starts.T[..., None]) * rates.T[..., None]
        enters, leaves = np.minimum(low, high).max(axis=0), np.maximum(low, high).min(axis=0)
        limits = np.broadcast_to(np.minimum(most, self.diagonal), points.shape[:-1]).ravel()
        rays, faces = np.nonzero((leaves >= enters) & (leaves >= 0) & (enters < limits[:, None]))
        lines = [
            gp_Lin(gp_Pnt(*start), gp_Dir(*way))
            for start, way in zip(starts.tolist(), ways.tolist(), strict=True)
        ]
        depths = limits.tolist()
        met = zip(enters[rays, faces].tolist(), rays.tolist(), faces.tolist(), strict=True)
        for entry, ray, number in sorted(met):
            if entry < depths[ray]:
                face = self._face(number)
                face.Perform(lines[ray], self.diagonal * 1e-6, depths[ray])
                for hit in range(face.NbPnt()):
                    depths[ray] = min(depths[ray], face.WParameter(hit + 1))
        return np.reshape(depths, points.shape[:-1])

    def thicknesses(self, walks: Walks, others: Walks) -> Floats:
        # A little way in, so that a ray does not graze the face across the edge.
        insets = walks.reach(np.full(len(walks), self.diagonal * 1e-3)) / 2
        # At an acute edge it would leave through that face at once, so there it runs along it.
        across = others.headings
        acute = (dot(across, walks.headings) > 0) & (dot(across, walks.normals) < 0)
        starts = walks.points(insets[:, None])[:, 0]
        return self.depths(starts, np.where(acute[:, None], across, -walks.normals))
