"""The shaft's solid, and its drawing."""

import cadquery as cq

from partproof.model.fabrication import Distance, Fabrication, Round
from partproof.model.messages import joined, msg
from partproof.parts.shaft.features import KEYWAY_RADIUS, RING_RADIUS
from partproof.parts.shaft.profile import Land, ShaftProfile, Slot
from partproof.pre.cad.shapes import Corner, along_x, circle, outline, prism, turned, united


def build(profile: ShaftProfile) -> cq.Shape:
    bores = [
        along_x(circle(land.segment.bore), land.left, land.right)
        for land in profile.lands
        if land.segment.bore
    ]
    segments = [_segment(land, profile) for land in profile.lands]
    return united(segments, [*bores, *map(_cutter, profile.slots)])


def fabrication(profile: ShaftProfile) -> Fabrication:
    """A sharp keyway or groove is drawn with the radius that its hand check assumes."""
    dimensions: list[Distance | Round] = []
    notes = []
    for land in profile.lands:
        segment = land.segment
        centre = ((land.left + land.right) / 2, *segment.offset)
        dimensions.append(Round(centre, 0, segment.size, mark="□" if segment.side else "Ø"))
        dimensions.append(Distance(land.point(land.left, 180), land.point(land.right, 180)))
        y, z = segment.offset
        details = {
            msg("fillet R{radius:g}", radius=segment.fillet): segment.fillet,
            msg("chamfer {size:g} x 45°", size=segment.chamfer): segment.chamfer,
            msg("bore Ø{diameter:g}", diameter=segment.bore): segment.bore,
            msg("offset y {y:g}, z {z:g}", y=y, z=z): y or z,
        }
        if given := joined(text for text, has in details.items() if has):
            stretch = msg("x {left:g} to {right:g}", left=land.left, right=land.right)
            notes.append(joined([stretch, given], ": "))
    for slot in profile.slots:
        start, end = max(slot.start, 0), min(slot.end, profile.length)
        radius = slot.fillet or KEYWAY_RADIUS * slot.land.segment.size
        notes.append(
            msg(
                "Keyway x {start:g} to {end:g}: {width:g} wide, {depth:g} deep, at "
                "{angle:g}°, floor R{radius:.2g}",
                start=start,
                end=end,
                width=slot.width,
                depth=slot.depth,
                angle=slot.angle,
                radius=radius,
            )
        )
    for groove in profile.grooves:
        root = profile.land_at(groove.station).segment.size - 2 * groove.depth
        notes.append(
            msg(
                "Groove x {start:g} to {end:g}: Ø{root:g}, corners R{radius:g}",
                start=groove.start,
                end=groove.end,
                root=root,
                radius=groove.fillet or RING_RADIUS,
            )
        )
    return Fabrication(dimensions=dimensions, notes=notes)


def _segment(land: Land, profile: ShaftProfile) -> cq.Shape:
    radius = land.segment.size / 2
    top: list[Corner] = _end(land.left, land.start, radius, land.ends[0])
    for groove in sorted(profile.grooves, key=lambda groove: groove.station):
        if land.left < groove.station < land.right:
            floor = radius - groove.depth
            top += [(groove.start, radius), (groove.start, floor, groove.fillet)]
            top += [(groove.end, floor, groove.fillet), (groove.end, radius)]
    top += _end(land.right, land.end, radius, land.ends[1])[::-1]
    if land.segment.side:
        below: list[Corner] = [(c[0], -c[1], sum(c[2:])) for c in reversed(top)]
        wide = prism(outline([*top, *below]), -4 * radius, 4 * radius)
        solid = wide.intersect(wide.rotate((0, 0, 0), (1, 0, 0), 90))
    else:
        solid = turned([(top[0][0], 0), *top, (top[-1][0], 0)], "x")
    if max(land.ends) > 0:  # a fillet was given a wall to run up, beyond the land
        solid = solid.intersect(along_x(circle(16 * radius), land.left, land.right))
    return solid.translate((0, *land.segment.offset))


def _end(face: float, plain: float, radius: float, size: float) -> list[Corner]:
    """From the end face to the plain surface."""
    if size > 0:
        beyond = 2 * face - plain
        return [(beyond, radius + size), (face, radius + size), (face, radius, size)]
    return [(face, radius + size), (plain, radius)] if size else [(face, radius)]


def _cutter(slot: Slot) -> cq.Shape:
    radius = slot.land.segment.size / 2
    floor = cq.Workplane(origin=((slot.start + slot.end) / 2, 0, radius - slot.depth))
    cutter = floor.slot2D(slot.end - slot.start, slot.width).extrude(2 * slot.depth)
    cutter = cutter.faces("<Z").fillet(slot.fillet) if slot.fillet else cutter
    upright = cutter.findSolid().rotate((0, 0, 0), (1, 0, 0), slot.angle)
    return upright.translate((0, *slot.land.segment.offset))
