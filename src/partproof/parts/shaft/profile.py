"""A shaft's features, each in its place along x."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise

import numpy as np

from partproof.data.keys import standard_key
from partproof.model.arrays import Floats, as_vector
from partproof.model.errors import InputError, under
from partproof.model.messages import msg
from partproof.model.region import Region
from partproof.model.units import Vector
from partproof.parts.limits import SLIVER
from partproof.parts.shaft.features import Groove, Keyway, Segment

LEFT_END, RIGHT_END = Region(faces="<X"), Region(faces=">X")


@dataclass(frozen=True)
class Land:
    """A segment from `left` to `right`. Each of its two `ends` is the radius of a fillet there,
    or less than zero by the size of a chamfer."""

    segment: Segment
    left: float
    right: float
    ends: tuple[float, float]

    @property
    def start(self) -> float:
        """Where the plain surface begins."""
        return self.left + abs(self.ends[0])

    @property
    def end(self) -> float:
        return self.right - abs(self.ends[1])

    def point(self, station: float, angle: float, depth: float = 0, aside: float = 0) -> Vector:
        """At this depth under the surface, in the direction that a keyway at this angle faces."""
        turn, (y, z) = math.radians(angle), self.segment.offset
        outward = np.array([0, -math.sin(turn), math.cos(turn)])
        across = np.cross(outward, [1, 0, 0])
        return as_vector(
            [station, y, z] + (self.segment.size / 2 - depth) * outward + aside * across
        )


@dataclass(frozen=True)
class Shoulder:
    """A step at `station`. Its fillet lies on the thin side, toward +x if `side` is 1."""

    station: float
    side: int
    thin: Segment
    thick: Segment

    @property
    def radius(self) -> float:
        return self.thin.fillet

    @property
    def toe(self) -> float:
        """Where the fillet runs out into the thin segment."""
        return self.station + self.side * self.radius

    @property
    def region(self) -> str:
        return f"fillet_{self.station:g}"


@dataclass(frozen=True)
class Slot:
    """A keyway with all its sizes. Where it is open, `start` or `end` lies beyond the shaft."""

    region: str
    land: Land
    start: float
    end: float
    width: float
    depth: float
    angle: float
    fillet: float

    @property
    def middle(self) -> float:
        return (max(self.start, self.land.start) + min(self.end, self.land.end)) / 2

    @property
    def half_angle(self) -> float:
        """Of the surface that it takes away, in degrees."""
        return math.degrees(math.asin(min(1, self.width / self.land.segment.size)))


@dataclass(frozen=True)
class ShaftProfile:
    lands: tuple[Land, ...]
    shoulders: tuple[Shoulder, ...]
    slots: tuple[Slot, ...]
    grooves: tuple[Groove, ...]

    @classmethod
    def of(
        cls, segments: Sequence[Segment], keyways: Sequence[Keyway], grooves: Sequence[Groove]
    ) -> "ShaftProfile":
        stations = [0.0, *accumulate(segment.length for segment in segments)]
        ends = [[-segment.chamfer] * 2 for segment in segments]
        shoulders = []
        for index, (left, right) in enumerate(pairwise(segments), start=1):
            if max(abs(left.step_from(right)), abs(right.step_from(left))) < SLIVER:
                ends[index - 1][1] = ends[index][0] = 0.0
            elif right.outer_area < left.outer_area:
                shoulders.append(Shoulder(stations[index], 1, right, left))
                ends[index][0] = right.fillet
            else:
                shoulders.append(Shoulder(stations[index], -1, left, right))
                ends[index - 1][1] = left.fillet
        lands = tuple(map(Land, segments, stations, stations[1:], ((a, b) for a, b in ends)))
        slots: list[Slot] = []
        for index, keyway in enumerate(keyways):
            with under(f"keyways[{index}]"):
                slots.append(_slot(keyway, lands, {slot.region for slot in slots}))
        return cls(lands, tuple(shoulders), tuple(slots), tuple(grooves))

    @property
    def length(self) -> float:
        return self.lands[-1].right

    @property
    def equivalent_diameter(self) -> float:
        """The diameter of the round bar that has the same polar moment for its volume."""
        segments = [land.segment for land in self.lands]
        moment = sum(each.outer_area**2 * each.length for each in segments)
        volume = sum(each.outer_area * each.length for each in segments)
        return math.sqrt(4 / math.pi * moment / volume)

    @property
    def cuts(self) -> list[tuple[float, float]]:
        """Where each keyway and groove starts and ends."""
        return [(s.start, s.end) for s in self.slots] + [(g.start, g.end) for g in self.grooves]

    def land_at(self, station: float) -> Land:
        return _land_at(self.lands, station)

    def size(self, x: Floats) -> Floats:
        """The outer diameter or side, with the fillets, chamfers and grooves."""
        size = np.zeros(np.shape(x))
        for land in self.lands:
            on = (land.left <= x) & (x <= land.right)
            size[on] = land.segment.size
            for end, beyond in zip(land.ends, (land.start - x[on], x[on] - land.end), strict=True):
                beyond = beyond.clip(0, abs(end))
                size[on] += 2 * (end - np.sqrt(end**2 - beyond**2) if end > 0 else -beyond)
        for groove in self.grooves:
            size[(groove.start < x) & (x < groove.end)] -= 2 * groove.depth
        return size

    def band(self, start: float, end: float) -> Region:
        """The outer surface between two stations that have no shoulder or groove between them."""
        middle = (start + end) / 2
        land = self.land_at(middle)
        near = tuple(land.point(middle, angle) for angle in self.clear_angles(land))
        return Region(near=near, x=(start, end), centre=(middle, *land.segment.offset))

    def clear_angles(self, land: Land) -> list[float]:
        """One for each face round the segment, as far as can be from its keyways."""
        if land.segment.side:
            return [0, 90, 180, 270]
        taken = [slot.angle for slot in self.slots if slot.land == land]
        return [max(range(0, 360, 15), key=lambda a: min((apart(a, b) for b in taken), default=0))]


def apart(one: float, other: float) -> float:
    """The angle between two directions, in degrees."""
    return abs((one - other + 180) % 360 - 180)


def _land_at(lands: Sequence[Land], station: float) -> Land:
    if not -SLIVER <= station <= lands[-1].right + SLIVER:
        raise InputError(
            msg(
                "{station:g} mm is off the shaft; use 0 to {right:g} mm",
                station=station,
                right=lands[-1].right,
            ),
            "station",
        )
    return next((land for land in lands if station < land.right), lands[-1])


def _slot(keyway: Keyway, lands: Sequence[Land], taken: set[str]) -> Slot:
    land = _land_at(lands, keyway.station)
    width = keyway.width or standard_key(land.segment.size).width
    depth = keyway.depth or standard_key(land.segment.size).shaft_depth
    start, end = keyway.station - keyway.length / 2, keyway.station + keyway.length / 2
    if start < SLIVER and land is lands[0]:
        start = -width
    if end > land.right - SLIVER and land is lands[-1]:
        end = land.right + width
    region = f"keyway_{keyway.station:g}"
    region += f"_{keyway.angle:g}" * (region in taken)
    return Slot(region, land, start, end, width, depth, keyway.angle, keyway.fillet)
