"""A frame's cut list, its plates, and the dimensions of its drawing."""

import math
from collections import Counter
from collections.abc import Iterator
from itertools import pairwise

import numpy as np
import shapely

from partproof.model.arrays import as_vector
from partproof.model.fabrication import Blank, Distance, Fabrication, Stock
from partproof.model.messages import joined, msg, msg_in
from partproof.parts.chassis.features import Welds
from partproof.parts.chassis.layout import End, FrameLayout, PlacedMember
from partproof.parts.chassis.solid import foot_plan, member, plan_face, rectangle
from partproof.pre.cad.shapes import face


def fabrication(layout: FrameLayout, welds: Welds) -> Fabrication:
    leg = f"{welds.leg:g}" if welds.leg else msg("the thinner wall")
    return Fabrication(
        blanks=list(_plates(layout)),
        dimensions=list(_spacings(layout)),
        stock=[_stock(bar, layout) for bar in layout.bars],
        notes=[
            msg("Weld all round every joint, with a leg of {leg}", leg=leg),
            msg("Members in line are butt-welded right through"),
            msg("Inner dimensions are between the centroids of the members"),
            *(
                msg(
                    "Pad {name}: {length:g} x {width:.4g} x {thickness:g}, centred on {member} "
                    "{station:.5g} from the centre of its joint at {start}",
                    name=seat.pad.name,
                    length=seat.pad.length,
                    width=seat.width,
                    thickness=seat.pad.thickness,
                    member=seat.bar.name,
                    station=seat.station,
                    start=seat.bar.member.start,
                )
                for seat in layout.seats
            ),
            *dict.fromkeys(
                msg("Members of {label}", label=bar.profile.label) for bar in layout.bars
            ),
        ],
    )


def _stock(bar: PlacedMember, layout: FrameLayout) -> Stock:
    piece = member(bar, layout)
    stations = np.array([corner.toTuple() for corner in piece.Vertices()]) @ bar.axes[0]
    ends = sorted(_cut(end) for end in layout.ends_of(bar))
    return Stock(bar.name, bar.profile.label, float(np.ptp(stations)), joined(ends), piece.Volume())


def _cut(end: End) -> str:
    """A saw's angle is from square."""
    own = end.bar
    slants = [abs(leader.axes[0] @ own.axes[0]) for leader in end.leaders]
    slants += [math.hypot(*own.axes[0, :2])] * end.on_foot
    angles = sorted({round(math.degrees(math.asin(slant)), 1) for slant in slants} - {0})
    cut, *others = [f"{angle:g}°" for angle in angles] or [msg_in("saw cut", "square")]
    for other in others:
        cut = msg("{first} and {second}", first=cut, second=other)
    for leader in end.leaders:
        across = np.cross(own.axes[0], leader.axes[0])
        wider = np.ptp(own.corners @ across) > np.ptp(leader.corners @ across) + 1e-6
        if wider or not leader.profile.closed:
            return msg("{cut} then notched", cut=cut)
    return cut


def _plates(layout: FrameLayout) -> Iterator[Blank]:
    if feet := layout.feet:
        yield Blank("foot", foot_plan(feet), feet.thickness, len(layout.soles))
    pads = Counter(
        (seat.pad.length, round(seat.width, 3), seat.pad.thickness) for seat in layout.seats
    )
    for number, ((length, width, thickness), count) in enumerate(pads.items(), 1):
        yield Blank(f"pad-{number}", face(rectangle(length, width)), thickness, count)
    caps = Counter(end.bar.profile for end in layout.ends if end.capped)
    for number, (profile, count) in enumerate(caps.items(), 1):
        plug = plan_face(shapely.Polygon(profile.plan.interiors[0]))
        yield Blank(f"cap-{number}", plug, profile.thinnest, count)


def _spacings(layout: FrameLayout) -> Iterator[Distance]:
    points = [point for node, point in layout.nodes.items() if layout.at(node)]
    for axis in range(3):
        # Of the nodes at one level, the one nearest the origin stands for it.
        levels = {round(p[axis], 1): p for p in sorted(points, key=lambda p: -p.sum())}
        for (low, start), (high, _) in pairwise(sorted(levels.items())):
            yield Distance(as_vector(start), as_vector(start + (high - low) * np.eye(3)[axis]))
