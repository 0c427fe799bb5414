"""The chassis's dimensions, their limits, and its regions."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from partproof.model.arrays import as_vector
from partproof.model.case import Part
from partproof.model.errors import InputError, require_at_most, require_vector, under
from partproof.model.messages import msg
from partproof.model.region import Region
from partproof.model.units import Point, Vector
from partproof.parts.chassis.features import Feet, Member, Pad, Table, Welds
from partproof.parts.chassis.fit import lay_out, profile_named
from partproof.parts.chassis.layout import FrameLayout
from partproof.parts.chassis.profiles import AnyProfile
from partproof.parts.chassis.table import write_out
from partproof.parts.limits import SLIVER, require_count, require_new_names


@dataclass(frozen=True, kw_only=True)
class ChassisParameters(Part):
    """A welded frame of straight members, with z up.

    Any `members` are added to those of the `table`, and may use its nodes.
    """

    sections: Mapping[str, AnyProfile]
    table: Table | None = None
    nodes: Mapping[str, Point] = field(default_factory=dict)
    members: Sequence[Member] = ()
    feet: Feet | None = None
    pads: Sequence[Pad] = ()
    welds: Welds = field(default_factory=Welds)

    def __post_init__(self) -> None:
        if not self.sections:
            raise InputError(msg("give at least one section"), "sections")
        require_count("members", len(self.members), 0 if self.table else 1, 300)
        require_at_most(400, nodes=self.nodes)
        require_at_most(100, sections=self.sections, pads=self.pads)
        with under("nodes"):
            require_vector(**self.nodes)
        named = [(f"{bar.key}.name", bar.member.name) for bar in self.layout.bars]
        named += {
            pad.name: (f"pads[{i}].name", pad.name) for i, pad in enumerate(self.pads)
        }.values()
        require_new_names(dict(self._own_regions()), named)

    @cached_property
    def layout(self) -> FrameLayout:
        nodes: dict[str, Vector] = {}
        members = {}
        if self.table:
            with under("table"):
                rail, leg = (
                    profile_named(getattr(self.table, k), self.sections, k)
                    for k in ("rails", "legs")
                )
                nodes, own = write_out(self.table, rail, leg)
            members = {f"table.{each.name or each.start + '-' + each.end}": each for each in own}
        for name in self.nodes.keys() & nodes.keys():
            raise InputError(
                msg("the table has a node of this name; rename yours"), f"nodes.{name}"
            )
        points = {name: np.array(point, float) for name, point in {**nodes, **self.nodes}.items()}
        members |= {f"members[{index}]": each for index, each in enumerate(self.members)}
        return lay_out(points, members, self.sections, self.feet, self.pads)

    def groups(self) -> dict[str, dict[str, Vector]]:
        drop = np.array([0, 0, self.feet.thickness if self.feet else 0])
        soles = self.layout.soles.items()
        return {"feet": {f"foot_{node}": as_vector(top - drop) for node, top in soles}}

    def regions(self) -> dict[str, Region]:
        tops: dict[str, list[Vector]] = {}
        for seat in self.layout.seats:
            top = as_vector(seat.centre + np.array([0, 0, seat.pad.thickness]))
            tops.setdefault(seat.pad.name, []).append(top)
        pads = {name: Region(near=tuple(points)) for name, points in tops.items()}
        return dict(self._own_regions()) | dict(self._tops()) | pads

    def _own_regions(self) -> Iterator[tuple[str, Region]]:
        if feet := self.groups()["feet"]:
            yield "feet", Region(near=tuple(feet.values()))
            yield from ((name, Region(near=(sole,))) for name, sole in feet.items())
        for end in self.layout.ends:
            if end.free:
                inside = np.array(end.bar.profile.plan.representative_point().coords[0])
                point = self.layout.nodes[end.node] + inside @ end.bar.axes[1:]
                yield f"end_{end.node}", Region(near=(as_vector(point),))

    def _tops(self) -> Iterator[tuple[str, Region]]:
        """Of the named members that run along x or y, between their joints."""
        for bar in self.layout.bars:
            if bar.member.name and bar.top and np.abs(bar.axes[0]).max() > 1 - 1e-9:
                middle, width = bar.top
                ends = np.array([bar.point(s) + middle for s in self.layout.clear(bar)])
                margin = width / 2 * (1 - np.abs(bar.axes[0])) * [1, 1, 0] + [0, 0, 10 * SLIVER]
                low, high = (
                    (ends.min(axis=0) - margin).round(9),
                    (ends.max(axis=0) + margin).round(9),
                )
                x, y, z = zip(map(float, low), map(float, high), strict=True)
                yield bar.member.name, Region(faces="+Z", x=x, y=y, z=z)
