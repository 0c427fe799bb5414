"""A frame's members, joints, feet and pads, each in its place."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from partproof.model.arrays import Floats, norm, rotated, unit
from partproof.parts.chassis.features import Feet, Member, Pad
from partproof.parts.chassis.profiles import CrossSection

ON_LINE = 0.05  # mm; a node this near a member's centre line is on it


@dataclass(frozen=True, eq=False)
class PlacedMember:
    """A member in space. `key` is its own in the case file. `axes` holds its x, y and z as rows,
    and `stations` the nodes along it, by name."""

    key: str
    member: Member
    profile: CrossSection
    origin: Floats
    axes: Floats
    stations: Mapping[str, float]

    @classmethod
    def of(
        cls, key: str, member: Member, profile: CrossSection, nodes: Mapping[str, Floats]
    ) -> "PlacedMember":
        origin, end = nodes[member.start], nodes[member.end]
        along = unit(end - origin)
        up = np.eye(3)[0 if norm(along[:2]) < 1e-6 else 2]
        up = rotated(unit(up - up @ along * along), along, math.radians(member.roll))
        stations = {
            name: float((point - origin) @ along)
            for name, point in nodes.items()
            if norm(np.cross(point - origin, along)) < ON_LINE
            and -ON_LINE < (point - origin) @ along < norm(end - origin) + ON_LINE
        }
        return cls(
            key, member, profile, origin, np.array([along, np.cross(up, along), up]), stations
        )

    @property
    def name(self) -> str:
        return self.member.name or f"{self.member.start}-{self.member.end}"

    @property
    def length(self) -> float:
        return self.stations[self.member.end]

    @property
    def level(self) -> bool:
        return bool(abs(self.axes[0, 2]) < 1e-6)

    @cached_property
    def corners(self) -> Floats:
        """Those of its section, from its centre line."""
        return np.asarray(np.array(self.profile.plan.exterior.coords[:-1]) @ self.axes[1:])

    @cached_property
    def top(self) -> tuple[Floats, float] | None:
        """The middle of a level member's flat top, from its centre line, and the top's width."""
        highest = self.corners[self.corners[:, 2] > self.corners[:, 2].max() - 1e-6]
        if not self.level or len(highest) != 2:
            return None
        return highest.mean(axis=0), float(norm(highest[1] - highest[0]))

    def point(self, station: float) -> Floats:
        return np.asarray(self.origin + station * self.axes[0])

    def ends(self) -> Iterator[tuple[str, Floats]]:
        """Each end's node, and the direction out through that end."""
        yield self.member.start, -self.axes[0]
        yield self.member.end, self.axes[0]

    def in_line(self, other: "PlacedMember") -> bool:
        return bool(norm(np.cross(self.axes[0], other.axes[0])) < 1e-4)

    def reach(self, direction: Floats) -> float:
        """How far a line from a point of its centre line runs within its outline."""
        across = direction - direction @ self.axes[0] * self.axes[0]
        return float((self.corners @ across).max() / (across @ across))


@dataclass(frozen=True, eq=False)
class End:
    """How a member ends. It butts against its `leaders`, whose surface is `setback` from the node.

    Before they are cut from it, it runs on beyond the node by `overrun`. A tube that then lies
    open at a joint is `capped`.
    """

    bar: PlacedMember
    node: str
    outward: Floats
    leaders: Sequence[PlacedMember]
    setback: float
    overrun: float
    capped: bool
    on_foot: bool
    free: bool

    @property
    def way(self) -> int:
        """1 at the member's end, and -1 at its start."""
        return 1 if self.node == self.bar.member.end else -1

    @property
    def face(self) -> float:
        """The station at which it meets its leaders."""
        return self.bar.stations[self.node] - self.way * self.setback


@dataclass(frozen=True, eq=False)
class Seat:
    """A pad on its member. `centre` is the middle of its underside."""

    pad: Pad
    bar: PlacedMember
    station: float
    centre: Floats
    width: float

    @property
    def stretch(self) -> tuple[float, float]:
        return self.station - self.pad.length / 2, self.station + self.pad.length / 2


@dataclass(frozen=True, eq=False)
class FrameLayout:
    nodes: Mapping[str, Floats]
    bars: Sequence[PlacedMember]
    feet: Feet | None
    seats: Sequence[Seat]

    def at(self, node: str) -> list[PlacedMember]:
        """The members at a node, each of which butts against those before it: any that passes
        through comes first, then the larger, and then the one listed earlier."""
        return sorted(
            (bar for bar in self.bars if node in bar.stations),
            key=lambda bar: (
                node in (bar.member.start, bar.member.end),
                -round(min(bar.profile.sizes), 3),
            ),
        )

    @cached_property
    def soles(self) -> dict[str, Floats]:
        """The middle of each foot's top, by its node. It lies under any level member there."""
        if not self.feet:
            return {}
        used = {node: point for node, point in self.nodes.items() if self.at(node)}
        floor = min(point[2] for point in used.values())
        lowest = [node for node, point in used.items() if point[2] < floor + ON_LINE]
        return {
            node: self.nodes[node]
            + [
                0,
                0,
                min((bar.corners[:, 2].min() for bar in self.at(node) if bar.level), default=0),
            ]
            for node in self.feet.nodes or lowest
        }

    @cached_property
    def ends(self) -> list[End]:
        return [self._end(bar, node, outward) for bar in self.bars for node, outward in bar.ends()]

    def ends_of(self, bar: PlacedMember) -> list[End]:
        return [end for end in self.ends if end.bar is bar]

    def _end(self, bar: PlacedMember, node: str, outward: Floats) -> End:
        there = self.at(node)
        crossing = [other for other in there if not other.in_line(bar)]
        leaders = [other for other in there[: there.index(bar)] if other in crossing]
        goes_on = len(there) - len(crossing) > 1
        on_foot = node in self.soles and not bar.level and not leaders
        if on_foot:
            drop = self.nodes[node][2] - self.soles[node][2] + bar.corners[:, 2].max()
            overrun = drop / abs(outward[2])
        elif leaders:
            # An open section has no face to stop at, so it is entered as far as its metal.
            overrun = max(0 if other.profile.closed else other.reach(outward) for other in leaders)
        else:
            overrun = max((float((other.corners @ outward).max()) for other in crossing), default=0)
        return End(
            bar=bar,
            node=node,
            outward=outward,
            leaders=leaders,
            setback=max((other.reach(-outward) for other in leaders), default=0),
            overrun=0 if goes_on else float(overrun),
            capped=bar.profile.closed and bool(crossing) and not (leaders or goes_on or on_foot),
            on_foot=on_foot,
            free=len(there) == 1 and node not in self.soles,
        )

    def joint(self, bar: PlacedMember, node: str) -> tuple[float, float]:
        """The stations between which a member lies within a joint."""
        others = [other for other in self.at(node) if not other.in_line(bar)]
        back, on = (max((o.reach(s * bar.axes[0]) for o in others), default=0) for s in (-1, 1))
        return bar.stations[node] - back, bar.stations[node] + on

    def clear(self, bar: PlacedMember) -> tuple[float, float]:
        """The stations between which a member is its own, short of the joints at its ends."""
        return self.joint(bar, bar.member.start)[1], self.joint(bar, bar.member.end)[0]
