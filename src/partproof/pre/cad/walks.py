"""Walking over a face from one of its edges, and measuring the wall underneath."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import cadquery as cq
import numpy as np
from OCP.BRepAdaptor import BRepAdaptor_Curve, BRepAdaptor_Curve2d, BRepAdaptor_Surface
from OCP.BRepTopAdaptor import BRepTopAdaptor_FClass2d
from OCP.gp import gp_Dir, gp_Lin, gp_Pnt, gp_Pnt2d, gp_Vec
from OCP.IntCurvesFace import IntCurvesFace_ShapeIntersector
from OCP.TopAbs import TopAbs_EDGE, TopAbs_OUT, TopAbs_REVERSED
from OCP.TopExp import TopExp_Explorer

from partproof.model.arrays import Floats, unit
from partproof.pre.cad.solid import bounds


def oriented_edges(face: cq.Face) -> Iterator[tuple[cq.Edge, int]]:
    """A face's edges, each with +1 if it runs anticlockwise seen from outside. Seams come twice."""
    explorer = TopExp_Explorer(face.wrapped, TopAbs_EDGE)
    while explorer.More():
        edge = explorer.Current()
        yield cq.Edge(edge), -1 if edge.Orientation() == TopAbs_REVERSED else 1
        explorer.Next()


class ParametricFace:
    """A face, with the means to move about on it."""

    def __init__(self, number: int, face: cq.Face) -> None:
        self.number, self.face = number, face
        self.adaptor = BRepAdaptor_Surface(face.wrapped)
        self.outward = -1 if face.wrapped.Orientation() == TopAbs_REVERSED else 1
        self._found = gp_Pnt(), *(gp_Vec() for _ in range(5))

    def shape_at(self, uv: Floats) -> list[tuple[float, float, float]]:
        """The point, and its derivatives by u, v, uu, vv and uv."""
        self.adaptor.D2(*uv.tolist(), *self._found)
        return [(each.X(), each.Y(), each.Z()) for each in self._found]


@dataclass(frozen=True)
class Extent:
    """The faces that a walk may cross, which share one surface."""

    faces: tuple[int, ...]
    classifier: BRepTopAdaptor_FClass2d

    @classmethod
    def of(cls, whole: cq.Face, pieces: Sequence[int]) -> "Extent":
        return cls(tuple(pieces), BRepTopAdaptor_FClass2d(whole.wrapped, 1e-7))


@dataclass(frozen=True)
class Walk:
    """A path over a face, setting out square from an edge. `curvature` is positive if hollow."""

    surface: ParametricFace
    extent: Extent
    start: Floats
    normal: Floats
    heading: Floats
    curvature: float
    uv: Floats
    uv_per_mm: Floats

    def _uv_at(self, distance: float) -> list[float]:
        return list((self.uv + distance * self.uv_per_mm).tolist())

    def point(self, distance: float) -> Floats:
        return np.array(self.surface.adaptor.Value(*self._uv_at(distance)).Coord())

    def on_face(self, distance: float) -> bool:
        uv = gp_Pnt2d(*self._uv_at(distance))
        return bool(self.extent.classifier.Perform(uv) != TopAbs_OUT)

    def reach(self, limit: float) -> float:
        """How far it goes before it first leaves the face, up to `limit`."""
        step = limit / 24
        outside = next((i * step for i in range(1, 25) if not self.on_face(i * step)), None)
        if outside is None:
            return limit
        inside = outside - step
        for _ in range(14):
            middle = (inside + outside) / 2
            inside, outside = (middle, outside) if self.on_face(middle) else (inside, middle)
        return outside


@dataclass(frozen=True)
class EdgeSide:
    surface: ParametricFace
    edge: cq.Edge
    sense: int
    extent: Extent

    def walks(self, count: int) -> list[Walk]:
        curve = BRepAdaptor_Curve(self.edge.wrapped)
        on_face = BRepAdaptor_Curve2d(self.edge.wrapped, self.surface.face.wrapped)
        ends = np.linspace(curve.FirstParameter(), curve.LastParameter(), count + 1)
        parameters = (ends[1:] + ends[:-1]) / 2
        uvs = np.array([on_face.Value(parameter).Coord() for parameter in parameters])
        tangents = np.array([curve.DN(parameter, 1).Coord() for parameter in parameters])
        starts, du, dv, duu, dvv, duv = np.swapaxes([self.surface.shape_at(uv) for uv in uvs], 0, 1)
        normals = self.surface.outward * unit(np.cross(du, dv))
        headings = unit(np.cross(normals, self.sense * tangents))
        rates = (np.linalg.pinv(np.stack([du, dv], axis=2)) @ headings[..., None])[..., 0]
        a, b = rates.T[..., None]
        curvatures = (normals * (a * a * duu + 2 * a * b * duv + b * b * dvv)).sum(axis=1)
        each = zip(starts, normals, headings, curvatures.tolist(), uvs, rates, strict=True)
        return [Walk(self.surface, self.extent, *values) for values in each]


class Calliper:
    """Measures a wall's thickness by a ray into the material."""

    def __init__(self, solid: cq.Solid) -> None:
        self.intersector = IntCurvesFace_ShapeIntersector()
        self.intersector.Load(solid.wrapped, 1e-7)
        self.diagonal = float(np.linalg.norm(np.diff(bounds(solid), axis=0)))

    def gauge_length(self, walk: Walk, other: Walk) -> float:
        """The thickness, but at most half the face's width and half its radius of curvature."""
        longest = min(self.diagonal, 0.5 / max(abs(walk.curvature), 1e-12))
        # A little way in, so that the ray does not graze the face across the edge.
        inset = walk.reach(self.diagonal * 1e-3) / 2
        # At an acute edge it would leave through that face at once, so there it runs along it.
        acute = other.heading @ walk.heading > 0 > other.heading @ walk.normal
        ray = gp_Lin(gp_Pnt(*walk.point(inset)), gp_Dir(*other.heading if acute else -walk.normal))
        self.intersector.Perform(ray, self.diagonal * 1e-6, longest)
        hits = [self.intersector.WParameter(i + 1) for i in range(self.intersector.NbPnt())]
        return walk.reach(2 * min(hits, default=longest)) / 2
