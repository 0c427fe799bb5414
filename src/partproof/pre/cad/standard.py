"""Plain stand-ins for bought components, and the means to put pieces in place."""

import math
from collections.abc import Iterator, Sequence
from itertools import combinations

import cadquery as cq
import numpy as np

from partproof.model.arrays import Floats, as_vector, unit
from partproof.model.units import Vector
from partproof.pre.cad.shapes import circle, face, prism, united
from partproof.pre.cad.solid import bounds

Place = Vector | Floats
X, Y, Z = np.eye(3)


def placed(shape: cq.Shape, origin: Place, x: Place = X, z: Place = Z) -> cq.Shape:
    """With its own origin at this point, and its own x and z along these directions."""
    return shape.transformShape(cq.Plane(*(as_vector(np.array(v)) for v in (origin, x, z))).rG)


def block(corner: Place, opposite: Place) -> cq.Shape:
    low, high = np.minimum(corner, opposite), np.maximum(corner, opposite)
    return cq.Solid.makeBox(*as_vector(high - low), pnt=as_vector(low))


def rod(start: Place, end: Place, diameter: float, bore: float = 0) -> cq.Shape:
    """A round bar, a tube or a bearing's ring, between the centres of its ends."""
    axis = np.subtract(end, start)
    plan = face(circle(diameter), [circle(bore)] if bore else [])
    return placed(prism(plan, 0, float(np.linalg.norm(axis))), start, _across(axis), axis)


def motor(face_centre: Place, toward: Place, height: float, shaft: float, reach: float) -> cq.Shape:
    """A foot-mounted motor, whose shaft reaches out `toward` from the middle of its front. Its feet
    are `height` below that, and it is 1.9 heights wide and three long."""
    body = rod((-3 * height, 0, 0), (0, 0, 0), 1.9 * height)
    feet = block(
        (-2.2 * height, -0.9 * height, -height), (-0.4 * height, 0.9 * height, -height / 2)
    )
    box = block((-1.3 * height, -0.4 * height, 0), (-0.5 * height, 0.4 * height, 1.25 * height))
    return placed(
        united([body, feet, box, rod((-1, 0, 0), (reach, 0, 0), shaft)]), face_centre, toward
    )


def loop(
    centres: tuple[Place, Place],
    diameters: tuple[float, float],
    axis: Place,
    width: float,
    thickness: float,
) -> cq.Shape:
    """A belt or a chain, lying on two wheels of these diameters and centred on their middles."""
    line = np.subtract(centres[1], centres[0])
    span = float(np.linalg.norm(line))

    def contour(grown: float) -> cq.Wire:
        first, second = (diameter / 2 + grown for diameter in diameters)
        turn = math.acos((first - second) / span)
        up = np.array([math.cos(turn), math.sin(turn), 0])
        a, b, c, d = (
            first * up,
            span * X + second * up,
            span * X + second * up * [1, -1, 1],
            first * up * [1, -1, 1],
        )
        a, b, c, d, far, near = map(as_vector, (a, b, c, d, (span + second) * X, -first * X))
        edges = [cq.Edge.makeLine(a, b), cq.Edge.makeThreePointArc(b, far, c)]
        return cq.Wire.assembleEdges(
            [*edges, cq.Edge.makeLine(c, d), cq.Edge.makeThreePointArc(d, near, a)]
        )

    band = prism(face(contour(thickness), [contour(0)]), -width / 2, width / 2)
    return placed(band, centres[0], line, axis)


def coil(start: Place, end: Place, wire: float, mean_diameter: float, turns: float) -> cq.Shape:
    """A spring between two seats, drawn as that many whole rings."""
    axis = np.subtract(end, start)
    length = float(np.linalg.norm(axis))
    count = max(2, min(round(turns), math.floor(length / (1.02 * wire))))
    levels = np.linspace(wire / 2, length - wire / 2, count)
    rings = [cq.Solid.makeTorus(mean_diameter / 2, wire / 2, (0, 0, level)) for level in levels]
    return placed(cq.Compound.makeCompound(rings), start, _across(axis), axis)


def overlaps(pieces: Sequence[tuple[str, cq.Shape]]) -> Iterator[tuple[str, str, float]]:
    """Each two pieces that share more than a sliver of volume, and how much."""
    boxes = [bounds(shape) for _, shape in pieces]
    for one, other in combinations(range(len(pieces)), 2):
        low, high = (
            np.maximum(boxes[one][0], boxes[other][0]),
            np.minimum(boxes[one][1], boxes[other][1]),
        )
        if (high - low > 1e-3).all():
            (first, shape), (second, against) = pieces[one], pieces[other]
            shared = sum(solid.Volume() for solid in shape.intersect(against).Solids())
            if shared > 1e-5 * min(shape.Volume(), against.Volume()):
                yield first, second, shared


def _across(axis: Floats) -> Floats:
    return unit(np.cross(axis, np.eye(3)[np.abs(axis).argmin()]))
