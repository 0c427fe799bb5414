"""The few constructions that the library's parts are built from."""

import math
from collections.abc import Iterable, Sequence
from itertools import pairwise

import cadquery as cq
import numpy as np

from partproof.model.arrays import norm, unit
from partproof.model.units import PlanPoint

Corner = tuple[float, float] | tuple[float, float, float]  # x, y and perhaps a radius


def outline(corners: Sequence[Corner]) -> cq.Wire:
    """A closed polygon in the plane z = 0, rounded at each corner that has a radius."""
    points = np.array([(*corner[:2], 0) for corner in corners], float)
    edges, ends = [], []
    for index, corner in enumerate(corners):
        point, radius = points[index], corner[2] if len(corner) == 3 else 0
        back, on = (unit(points[i % len(points)] - point) for i in (index - 1, index + 1))
        half = math.acos(np.clip(back @ on, -1, 1)) / 2
        setback = radius / math.tan(half)
        ends.append((point + setback * back, point + setback * on))
        if setback > 1e-9:
            middle = point + (radius / math.sin(half) - radius) * unit(back + on)
            edges.append(cq.Edge.makeThreePointArc(*map(tuple, (ends[-1][0], middle, ends[-1][1]))))
    for (_, start), (end, _) in pairwise([*ends, ends[0]]):
        if norm(end - start) > 1e-7:
            edges.append(cq.Edge.makeLine(tuple(start), tuple(end)))
    return cq.Wire.combine(edges, 1e-6)[0]


def circle(diameter: float, centre: PlanPoint = (0, 0)) -> cq.Wire:
    return cq.Wire.makeCircle(diameter / 2, (*centre, 0), (0, 0, 1))


def face(boundary: cq.Wire, holes: Iterable[cq.Wire] = ()) -> cq.Face:
    return cq.Face.makeFromWires(boundary, list(holes))


def prism(plan: cq.Face | cq.Wire, bottom: float, top: float) -> cq.Solid:
    """A plan in the plane z = 0, between two heights."""
    base = face(plan) if isinstance(plan, cq.Wire) else plan
    return cq.Solid.extrudeLinear(base.translate((0, 0, bottom)), (0, 0, top - bottom))


def along_x(section: cq.Face | cq.Wire, start: float, end: float) -> cq.Shape:
    """A section whose x and y become y and z, between two stations."""
    return prism(section, start, end).rotate((0, 0, 0), (1, 1, 1), 120)


def turned(corners: Sequence[Corner], axis: str) -> cq.Shape:
    """A half section turned about x, with corners (x, radius), or about z, with (radius, z)."""
    if axis == "x":
        return cq.Solid.revolve(face(outline(corners)), 360, (0, 0, 0), (1, 0, 0))
    solid = cq.Solid.revolve(face(outline(corners)), 360, (0, 0, 0), (0, 1, 0))
    return solid.rotate((0, 0, 0), (1, 0, 0), 90)


def united(solids: Sequence[cq.Shape], less: Sequence[cq.Shape] = ()) -> cq.Shape:
    """The solids as one, with the others cut away, and no seam left across a face."""
    shape = solids[0].fuse(*solids[1:]).clean() if len(solids) > 1 else solids[0]
    return shape.cut(*less).clean() if less else shape
