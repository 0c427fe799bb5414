"""The short form of a table frame, written out as nodes and members."""

from itertools import pairwise

from partproof.model.messages import msg
from partproof.model.units import Vector
from partproof.parts.chassis.features import Member, Table
from partproof.parts.chassis.profiles import AngleBar, CrossSection
from partproof.parts.limits import require_at_least, require_between

_CORNERS = "abcd"  # anticlockwise from the origin, so that the rails' flanges point inward
_SIDES = "front", "right", "back", "left"


def write_out(
    table: Table, rail: CrossSection, leg: CrossSection
) -> tuple[dict[str, Vector], list[Member]]:
    """The nodes are the corners' letters at the floor, then `a_top`, `a_low`, `cross_1_front`..."""
    back, _, _, crest = leg.plan.bounds
    # An angle turns its heel to each corner, and any other leg its back to the front or the back.
    heeled = isinstance(leg, AngleBar)
    rolls = (180, 270, 0, 90) if heeled else (180, 180, 0, 0)
    x, y = (max(-back, crest),) * 2 if heeled else (crest, -back)
    room, depth = max(*leg.sizes, rail.sizes[0]), rail.sizes[1]
    for key, least in (("length", 3 * room), ("width", 3 * room), ("height", 2 * depth)):
        require_at_least(key, getattr(table, key), least, msg("is too small for these sections"))
    plan = [
        (x, y),
        (table.length - x, y),
        (table.length - x, table.width - y),
        (x, table.width - y),
    ]
    top = table.height - rail.plan.bounds[3]
    levels = {"": 0.0, "_top": top}
    if table.stretchers:
        problem = msg("puts them on the floor or in the rails")
        require_between("stretchers", table.stretchers, depth, top - 1.5 * depth, problem)
        levels["_low"] = table.stretchers

    nodes = {
        c + level: (*at, z)
        for c, at in zip(_CORNERS, plan, strict=True)
        for level, z in levels.items()
    }
    members = [
        Member(c, f"{c}_top", table.legs, roll) for c, roll in zip(_CORNERS, rolls, strict=True)
    ]
    for level in list(levels)[1:]:
        for side, (start, end) in zip(_SIDES, pairwise(_CORNERS + "a"), strict=True):
            members.append(
                Member(start + level, end + level, table.rails, name=side * (level == "_top"))
            )
    last = x
    for index, station in sorted(enumerate(table.cross_members), key=lambda each: each[1]):
        problem = msg("crowds a leg or another member")
        require_between(
            f"cross_members[{index}]",
            station,
            last + 1.2 * room,
            table.length - x - 1.2 * room,
            problem,
        )
        name, last = f"cross_{index + 1}", station
        nodes |= {
            f"{name}_front": (station, y, top),
            f"{name}_back": (station, table.width - y, top),
        }
        members.append(Member(f"{name}_front", f"{name}_back", table.rails, name=name))
    return nodes, members
