"""Putting a frame together, and refusing one whose pieces do not meet."""

from collections.abc import Mapping, Sequence
from itertools import combinations

import numpy as np
import shapely

from partproof.model.arrays import Floats, as_vector, norm
from partproof.model.errors import InputError, squashed, suggest, under
from partproof.model.messages import msg
from partproof.model.units import show_point
from partproof.parts.chassis.features import Feet, Member, Pad
from partproof.parts.chassis.layout import ON_LINE, FrameLayout, PlacedMember, Seat
from partproof.parts.chassis.profiles import CrossSection
from partproof.parts.limits import WALL, require_at_least, require_below

_SHARPEST = 20  # degrees; a weld cannot reach into a narrower joint


def lay_out(
    nodes: Mapping[str, Floats],
    members: Mapping[str, Member],
    sections: Mapping[str, CrossSection],
    feet: Feet | None,
    pads: Sequence[Pad],
) -> FrameLayout:
    """`members` are by their keys in the case file."""
    for (first, one), (name, other) in combinations(nodes.items(), 2):
        if norm(one - other) < WALL:
            raise InputError(
                msg("is where '{first}' is; use that node", first=first), f"nodes.{name}"
            )
    bars = []
    for key, member in members.items():
        with under(key):
            bars.append(_bar(key, member, nodes, sections))
    _check_joined(bars, nodes)
    for one_bar, other_bar in combinations(bars, 2):
        _check_pair(one_bar, other_bar)
    seats: list[Seat] = []
    for index, pad in enumerate(pads):
        with under(f"pads[{index}]"):
            seats.append(_seat(pad, bars, seats))
    layout = FrameLayout(nodes, bars, feet, seats)
    for bar in bars:
        start, end = layout.clear(bar)
        if end - start < 2 * WALL:
            least = bar.length + start - end + 2 * WALL
            raise InputError(
                msg("is lost in its joints; make it at least {least:.4g} mm long", least=least),
                bar.key,
            )
    if feet:
        with under("feet"):
            _check_feet(feet, layout)
    return layout


def profile_named(name: str, sections: Mapping[str, CrossSection], key: str) -> CrossSection:
    if not name or name in sections:
        return sections[name or next(iter(sections))]
    alike = [each for each in sections if squashed(each) == squashed(name)]
    if len(alike) != 1:
        raise InputError(
            msg("there is no section '{name}'; {fix}", name=name, fix=suggest(name, sections)), key
        )
    return sections[alike[0]]


def _bar(
    key: str, member: Member, nodes: Mapping[str, Floats], sections: Mapping[str, CrossSection]
) -> PlacedMember:
    for end in ("start", "end"):
        if (name := getattr(member, end)) not in nodes:
            raise InputError(
                msg("there is no node '{name}'; {fix}", name=name, fix=suggest(name, nodes)), end
            )
    if member.start == member.end:
        raise InputError(msg("must be another node than the start"), "end")
    return PlacedMember.of(key, member, profile_named(member.section, sections, "section"), nodes)


def _check_joined(bars: Sequence[PlacedMember], nodes: Mapping[str, Floats]) -> None:
    groups: list[list[PlacedMember]] = []
    for bar in bars:
        met = [g for g in groups if any(bar.stations.keys() & other.stations.keys() for other in g)]
        groups = [g for g in groups if g not in met] + [[*(b for g in met for b in g), bar]]
    rest = max(groups, key=lambda group: (len(group), bars[0] in group))
    for bar in bars:
        if bar not in rest:
            gap, node, nearest = min(
                (float(norm(nodes[node] - _nearest(other, nodes[node]))), node, other.name)
                for node, _ in bar.ends()
                for other in rest
            )
            raise InputError(
                msg(
                    "touches nothing of the frame: its node '{node}' is {gap:.4g} mm from the "
                    "centre line of {nearest}; put a node of it within {on_line:g} mm of another "
                    "member's",
                    node=node,
                    gap=gap,
                    nearest=nearest,
                    on_line=ON_LINE,
                ),
                bar.key,
            )


def _nearest(bar: PlacedMember, points: Floats) -> Floats:
    stations = np.clip((points - bar.origin) @ bar.axes[0], 0, bar.length)
    return np.asarray(bar.origin + stations[..., None] * bar.axes[0])


def _check_pair(one: PlacedMember, other: PlacedMember) -> None:
    shared = one.stations.keys() & other.stations.keys()
    if len(shared) > 1:
        raise InputError(
            msg("lies along {name}; remove one, or end it where they meet", name=one.name),
            other.key,
        )
    if shared:
        ways = [
            [-out for node, out in bar.ends() if node in shared] or [bar.axes[0], -bar.axes[0]]
            for bar in (one, other)
        ]
        angle = np.degrees(
            np.arccos(np.clip((np.array(ways[0]) @ np.transpose(ways[1])).max(), -1, 1))
        )
        if angle < _SHARPEST:
            raise InputError(
                msg(
                    "meets {name} at {angle:.3g}°, too sharp to weld; use at least {sharpest}°",
                    name=one.name,
                    angle=angle,
                    sharpest=_SHARPEST,
                ),
                other.key,
            )
        return
    points = other.origin + np.outer(np.linspace(0, other.length, 2001), other.axes[0])
    # Only across the first member: two in line may well face each other's ends over a joint.
    stations = (points - one.origin) @ one.axes[0]
    gaps = np.where(
        (stations >= 0) & (stations <= one.length), norm(points - _nearest(one, points)), np.inf
    )
    if gaps.min() < (least := (min(one.profile.sizes) + min(other.profile.sizes)) / 2):
        raise InputError(
            msg(
                "runs into {name} at {point} with no node there; add one on both, or keep "
                "their centre lines {least:g} mm apart",
                name=one.name,
                point=show_point(as_vector(points[gaps.argmin()])),
                least=least,
            ),
            other.key,
        )


def _seat(pad: Pad, bars: Sequence[PlacedMember], earlier: Sequence[Seat]) -> Seat:
    under_it = []
    for bar in bars:
        if bar.top:
            middle, width = bar.top
            station = float(np.subtract(pad.at, bar.origin[:2]) @ bar.axes[0, :2])
            centre = bar.point(min(max(station, 0), bar.length)) + middle
            gap = float(norm(centre[:2] - pad.at))
            under_it.append(
                (
                    max(gap - width / 2, 0),
                    -centre[2],
                    gap,
                    Seat(pad, bar, station, centre, pad.width or width),
                )
            )
    if not under_it:
        raise InputError(msg("the frame has no level member with a flat top to put it on"), "at")
    off, *_, seat = min(under_it, key=lambda each: each[:3])
    if off:
        raise InputError(
            msg(
                "is over no member: the nearest top, of {name}, is {off:.4g} mm away at {point}",
                name=seat.bar.name,
                off=off,
                point=show_point(as_vector(seat.centre)),
            ),
            "at",
        )
    room = 2 * min(seat.station, seat.bar.length - seat.station)
    require_below(
        "length",
        pad.length,
        room + 2 * ON_LINE,
        msg("runs past an end of {name}", name=seat.bar.name),
    )
    require_below("width", seat.width, 3 * max(seat.bar.profile.sizes), msg("overhangs too far"))
    for index, other in enumerate(earlier):
        level = abs(other.centre[2] - seat.centre[2]) < max(other.pad.thickness, pad.thickness)
        if level and (gap := _plan(other).distance(_plan(seat))) < WALL:
            raise InputError(
                msg(
                    "is {gap:.2g} mm from pads[{index}]; leave {wall:g} mm",
                    gap=gap,
                    index=index,
                    wall=WALL,
                ),
                "at",
            )
    return seat


def _plan(seat: Seat) -> shapely.Polygon:
    half = seat.pad.length / 2 * seat.bar.axes[0]
    return shapely.LineString([seat.centre - half, seat.centre + half]).buffer(
        seat.width / 2, cap_style="flat"
    )


def _check_feet(feet: Feet, layout: FrameLayout) -> None:
    for index, node in enumerate(feet.nodes):
        if node not in layout.nodes or not layout.at(node):
            fix = suggest(node, layout.nodes)
            raise InputError(
                msg("no member has a node '{node}'; {fix}", node=node, fix=fix), f"nodes[{index}]"
            )
    for node in layout.soles:
        for bar in layout.at(node):
            rises = [-outward[2] for end, outward in bar.ends() if end == node] or [-1]
            if not bar.level and rises[0] < 0:
                raise InputError(
                    msg(
                        "{name} goes down from '{node}', where a foot would be",
                        name=bar.name,
                        node=node,
                    ),
                    "nodes",
                )
            # The section's shadow on the floor, along the member.
            slant = 0 if bar.level else np.outer(bar.corners[:, 2] / bar.axes[0, 2], bar.axes[0])
            prints = (bar.corners - slant)[:, :2]
            least = 2 * (np.abs(prints).max() + WALL)
            require_at_least("size", feet.size, least, msg("does not take {name}", name=bar.name))
            outline = shapely.MultiPoint(prints).convex_hull
            if bar.level:
                outline = shapely.LineString(np.outer([-1, 1], feet.size * bar.axes[0, :2])).buffer(
                    least / 2 - WALL
                )
            for hole in feet.holes:
                if outline.distance(shapely.Point(hole)) < feet.hole / 2 + WALL:
                    least += 4 * feet.hole
                    require_at_least(
                        "size", feet.size, least, msg("puts a hole under {name}", name=bar.name)
                    )
    for (one, first), (other, second) in combinations(layout.soles.items(), 2):
        if abs(first[2] - second[2]) < feet.thickness:
            most = float(np.abs(first - second).max()) - WALL
            require_below(
                "size",
                feet.size,
                most,
                msg("runs the feet at '{one}' and '{other}' together", one=one, other=other),
            )
