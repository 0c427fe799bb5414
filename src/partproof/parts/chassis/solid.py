"""The frame's solid: each member cut to fit those that it butts against."""

import cadquery as cq
import numpy as np
import shapely

from partproof.model.arrays import as_vector
from partproof.model.errors import InputError
from partproof.model.messages import msg
from partproof.parts.chassis.features import Feet
from partproof.parts.chassis.layout import End, FrameLayout, PlacedMember, Seat
from partproof.pre.cad.shapes import circle, face, outline, prism, united


def build(layout: FrameLayout) -> cq.Shape:
    members = {bar: member(bar, layout) for bar in layout.bars}
    plates = [*(_cap(end) for end in layout.ends if end.capped), *map(_pad, layout.seats)]
    if feet := layout.feet:
        foot = prism(foot_plan(feet), -feet.thickness, 0)
        plates += [foot.translate(as_vector(sole)) for sole in layout.soles.values()]
    whole = united([*members.values(), *plates])
    main = max(whole.Solids(), key=lambda solid: solid.Volume())
    for bar, solid in members.items() if len(whole.Solids()) > 1 else ():
        if solid.intersect(main).Volume() < solid.Volume() / 2:
            raise InputError(
                msg(
                    "meets no metal at its joints, since an open section is hollow at its "
                    "centroid; roll it or the other member, or use a larger section"
                ),
                bar.key,
            )
    return whole


def member(bar: PlacedMember, layout: FrameLayout) -> cq.Shape:
    """The piece as it is sawn and notched."""
    solid, cutters = _uncut(bar, layout, bar.profile.plan), []
    for end in layout.ends_of(bar):
        for leader in end.leaders:
            cutters.append(_uncut(leader, layout, shapely.Polygon(leader.profile.plan.exterior)))
        if end.node in layout.soles and not bar.level:
            reach = 4 * (end.overrun + max(bar.profile.sizes))
            below = prism(circle(4 * reach), -reach, 0)
            cutters.append(below.translate(as_vector(layout.soles[end.node])))
    pieces = solid.cut(*cutters).clean().Solids() if cutters else solid.Solids()
    return max(pieces, key=lambda piece: piece.Volume())


def foot_plan(feet: Feet) -> cq.Face:
    return face(rectangle(feet.size, feet.size), (circle(feet.hole, at) for at in feet.holes))


def rectangle(length: float, width: float) -> cq.Wire:
    return outline(
        [(x * length / 2, y * width / 2) for x, y in ((-1, -1), (1, -1), (1, 1), (-1, 1))]
    )


def plan_face(plan: shapely.Polygon) -> cq.Face:
    boundary, *holes = (outline(ring.coords[:-1]) for ring in (plan.exterior, *plan.interiors))
    return face(boundary, holes)


def _uncut(bar: PlacedMember, layout: FrameLayout, plan: shapely.Polygon) -> cq.Shape:
    start, end = layout.ends_of(bar)
    return _along(bar, plan, -start.overrun, bar.length + end.overrun)


def _cap(end: End) -> cq.Shape:
    """A plug of the tube's own wall, flush with its end."""
    bar, mouth = end.bar, end.bar.stations[end.node] + end.way * end.overrun
    start, stop = sorted([mouth, mouth - end.way * bar.profile.thinnest])
    return _along(bar, shapely.Polygon(bar.profile.plan.interiors[0]), start, stop)


def _along(bar: PlacedMember, plan: shapely.Polygon, start: float, end: float) -> cq.Shape:
    plane = cq.Plane(as_vector(bar.origin), as_vector(bar.axes[1]), as_vector(bar.axes[0]))
    return prism(plan_face(plan), start, end).transformShape(plane.rG)


def _pad(seat: Seat) -> cq.Shape:
    plane = cq.Plane(as_vector(seat.centre), as_vector(seat.bar.axes[0]), as_vector(np.eye(3)[2]))
    return prism(rectangle(seat.pad.length, seat.width), 0, seat.pad.thickness).transformShape(
        plane.rG
    )
