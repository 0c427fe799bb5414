"""Whether a shaft's features fit it, and each other."""

import math
from itertools import combinations

from partproof.model.errors import InputError, under
from partproof.model.messages import msg
from partproof.parts.limits import SLIVER, WALL, require_at_least, require_below, require_between
from partproof.parts.shaft.features import Groove, Segment
from partproof.parts.shaft.profile import Land, ShaftProfile, Shoulder, Slot, apart

_TANGENT = 0.1  # mm; an eccentric nearer than this to flush leaves a face too thin to mesh


def check_fit(profile: ShaftProfile) -> None:
    for index, land in enumerate(profile.lands):
        with under(f"segments[{index}]"):
            _check_ends(land, profile)
            _check_bore(index, profile)
    for index, groove in enumerate(profile.grooves):
        with under(f"grooves[{index}]"):
            _check_groove(groove, profile)
    for index, slot in enumerate(profile.slots):
        with under(f"keyways[{index}]"):
            _check_slot(slot, profile)
    _check_apart(profile)


def _check_ends(land: Land, profile: ShaftProfile) -> None:
    segment, faces = land.segment, {land.left: 1, land.right: -1}
    shoulders = [each for each in profile.shoulders if each.station in faces]
    own = [each for each in shoulders if each.side == faces[each.station]]
    if segment.fillet and not own:
        raise InputError(
            msg("this segment meets no thicker one; give the fillet on the thinner segment"),
            "fillet",
        )
    if segment.chamfer and min(land.ends) >= 0:
        raise InputError(msg("this segment has no outer edge; give it to a thicker one"), "chamfer")
    for shoulder in shoulders:
        _check_shoulder(shoulder, thin=shoulder in own)
    require_below("chamfer", segment.chamfer, segment.size / 4, msg("leaves too little of the end"))
    key = "fillet" if segment.fillet else "chamfer"
    if used := sum(map(abs, land.ends)):
        size = getattr(segment, key)
        count = sum(abs(end) == size for end in land.ends)
        room = (segment.length - used) / count + size
        require_below(
            key, size, room, msg("does not fit the {length:g} mm segment", length=segment.length)
        )


def _check_shoulder(shoulder: Shoulder, *, thin: bool) -> None:
    step = shoulder.thick.step_from(shoulder.thin)
    problem = msg("does not fit the {step:.4g} mm step", step=max(step, 0))
    if thin and shoulder.radius:
        require_below("fillet", shoulder.radius, step, problem)
    if not thin and shoulder.thick.chamfer:
        if shoulder.radius:
            problem = msg(
                "does not fit the {step:.4g} mm step beside its fillet", step=max(step, 0)
            )
        require_below("chamfer", shoulder.thick.chamfer, step - shoulder.radius, problem)
    own, other = (shoulder.thin, shoulder.thick) if thin else (shoulder.thick, shoulder.thin)
    if own.offset != other.offset and math.hypot(*own.offset) >= math.hypot(*other.offset):
        _check_eccentric(own, other, step)


def _check_eccentric(own: Segment, other: Segment, step: float) -> None:
    throw = math.dist(own.offset, other.offset)
    require_below(
        "offset", throw, max(own.size, other.size) / 2, msg("separates it from its neighbour")
    )
    if abs(step) < _TANGENT - SLIVER:
        flush = throw + step
        raise InputError(
            msg(
                "{throw:g} mm makes it touch its neighbour's surface along a knife edge; use "
                "up to {below:g} mm, or from {above:g} mm",
                throw=throw,
                below=flush - _TANGENT,
                above=flush + _TANGENT,
            ),
            "offset",
        )


def _check_bore(index: int, profile: ShaftProfile) -> None:
    lands = profile.lands
    if not (bore := lands[index].segment.bore):
        return
    walls = [
        land.segment.room((0, 0)) - land.segment.chamfer
        for land in lands[max(index - 1, 0) : index + 2]
    ]
    require_below(
        "bore", bore, 2 * (min(walls) - WALL), msg("leaves no wall, here or at a shoulder")
    )
    if not any(all(land.segment.bore for land in way) for way in (lands[:index], lands[index:])):
        raise InputError(
            msg("reaches neither end, so it cannot be drilled; bore on through"), "bore"
        )


def _check_groove(groove: Groove, profile: ShaftProfile) -> None:
    land = _round(profile.land_at(groove.station))
    margin = groove.width / 2 + WALL
    problem = msg("puts the groove over an edge of its segment")
    require_between("station", groove.station, land.start + margin, land.end - margin, problem)
    require_below("depth", groove.depth, _metal(land), msg("cuts through the shaft"))


def _check_slot(slot: Slot, profile: ShaftProfile) -> None:
    land, size = _round(slot.land), slot.land.segment.size
    require_below(
        "width", slot.width, size / 2, msg("is too wide for the {size:g} mm shaft", size=size)
    )
    rise = size / 2 * (1 - math.cos(math.radians(slot.half_angle)))
    require_at_least("depth", slot.depth, rise + WALL, msg("leaves the keyway no walls"))
    require_below("depth", slot.depth, min(_metal(land), 0.4 * size), msg("cuts too deep"))
    room = min(slot.depth - rise, slot.width / 2) - WALL / 2
    require_below("fillet", slot.fillet, room, msg("does not fit the keyway"))
    start, end = max(slot.start, 0), min(slot.end, profile.length)
    require_at_least(
        "length", end - start, slot.width + WALL, msg("is shorter than its round ends")
    )
    low = land.left if slot.start < 0 else land.start + WALL
    high = land.right if slot.end > profile.length else land.end - WALL
    problem = msg("runs the keyway over an edge of its segment")
    if end - start > high - low + SLIVER:
        require_below("length", end - start, high - low, problem)
    half = (end - start) / 2
    require_between("station", start + half, low + half, high - half, problem)


def _check_apart(profile: ShaftProfile) -> None:
    features: list[tuple[str, Groove | Slot]] = [
        *((f"grooves[{index}]", groove) for index, groove in enumerate(profile.grooves)),
        *((f"keyways[{index}]", slot) for index, slot in enumerate(profile.slots)),
    ]
    for (first, one), (key, other) in combinations(features, 2):
        opposed = isinstance(one, Slot) and isinstance(other, Slot)
        if isinstance(one, Slot) and isinstance(other, Slot):
            opposed = apart(one.angle, other.angle) >= _clear_angle(one) + _clear_angle(other)
        if not opposed and one.start - WALL < other.end and other.start < one.end + WALL:
            raise InputError(
                msg(
                    "meets {first}; keep it clear of x = {start:g} to {end:g} mm",
                    first=first,
                    start=max(one.start - WALL, 0),
                    end=one.end + WALL,
                ),
                f"{key}.station",
            )


def _clear_angle(slot: Slot) -> float:
    """Half of the sector that holds the slot's floor."""
    floor = slot.land.segment.size / 2 - slot.depth
    return math.degrees(math.atan2(slot.width / 2 + WALL, floor))


def _round(land: Land) -> Land:
    if land.segment.side:
        raise InputError(
            msg(
                "lies on the square segment from {left:g} to {right:g} mm; move it to a round one",
                left=land.left,
                right=land.right,
            ),
            "station",
        )
    return land


def _metal(land: Land) -> float:
    """How deep a cut may go."""
    segment = land.segment
    return (segment.room((0, 0)) - segment.bore / 2 if segment.bore else segment.size / 2) - WALL
