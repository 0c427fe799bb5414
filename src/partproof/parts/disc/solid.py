"""The disc's solid, and its drawing."""

import cadquery as cq

from partproof.model.fabrication import Blank, Distance, Fabrication, Round
from partproof.model.messages import msg
from partproof.parts.disc.parameters import DiscParameters
from partproof.pre.cad.shapes import Corner, circle, face, outline, prism, turned, united


def build(disc: DiscParameters) -> cq.Shape:
    top = _top(disc)
    solid = turned([*top, *_grooves(disc), *((c[0], -c[1], sum(c[2:])) for c in top[::-1])], "z")
    reach = max(corner[1] for corner in top) + 1
    if disc.sides:
        solid = solid.intersect(prism(outline(disc.corners), -reach, reach))
    return united([solid], [prism(hole, -reach, reach) for hole in _holes(disc)])


def fabrication(disc: DiscParameters) -> Fabrication:
    """A web with no rim and no grooves can be cut from plate, and a hub welded to it."""
    origin, radius, half = (0.0, 0.0, 0.0), disc.diameter / 2, disc.thickness / 2
    dimensions: list[Distance | Round] = [Round(origin, 2, disc.bore)]
    notes = disc.keyed_bore.notes
    if disc.fillet:
        notes.append(msg("Fillets R{radius:g}", radius=disc.fillet))
    if disc.sides:
        dimensions.append(Distance(origin, (radius, 0, 0)))
        notes.append(
            msg("{sides} equal tips, {width:g} wide", sides=disc.sides, width=disc.tip_width)
        )
    else:
        dimensions.append(Round(origin, 2, disc.diameter))
    if disc.hub or disc.rim:
        dimensions.append(Distance((disc.web[1], 0, -half), (disc.web[1], 0, half)))
    for ring, length in _rings(disc):
        dimensions += [
            Round(origin, 2, ring),
            Distance(*((ring / 2, 0, s * length / 2) for s in (-1, 1))),
        ]
    if pins := disc.pins:
        dimensions.append(Round((pins.circle / 2, 0, 0), 2, pins.diameter, pins.count))
        notes.append(msg("Holes evenly spaced on Ø{circle:g}", circle=pins.circle))
    if belts := disc.belts:
        groove = belts.groove
        notes.append(
            msg(
                "{count} grooves {section} to ISO 4183: {pitch:g} apart, {depth:g} deep, "
                "{datum_width:g} wide at Ø{diameter:g}",
                count=belts.count,
                section=belts.section.upper(),
                pitch=groove.pitch,
                depth=groove.depth,
                datum_width=groove.datum_width,
                diameter=disc.diameter - 2 * groove.above_datum,
            )
        )
    boundary = outline(disc.corners) if disc.sides else circle(disc.diameter)
    web = face(boundary, (hole.outerWire() for hole in _holes(disc)))
    blanks = [] if disc.rim or disc.belts else [Blank("disc", web, disc.thickness)]
    return Fabrication(blanks=blanks, dimensions=dimensions, notes=notes)


def _rings(disc: DiscParameters) -> list[tuple[float, float]]:
    """The diameter at which the hub and the rim each meet the web, and their length."""
    hub = [(disc.hub.diameter, disc.hub.length)] if disc.hub else []
    return hub + ([(disc.diameter - 2 * disc.rim.depth, disc.rim.width)] if disc.rim else [])


def _top(disc: DiscParameters) -> list[Corner]:
    """The upper outline of the half section, from the axis out."""
    web, outside = disc.thickness / 2, 2 * disc.diameter if disc.sides else disc.diameter / 2
    inner: list[Corner] = [(0, web)]
    outer: list[Corner] = [(outside, web)]
    if hub := disc.hub:
        radius = hub.diameter / 2
        inner = [(0, hub.length / 2), (radius, hub.length / 2), (radius, web, disc.fillet)]
    if rim := disc.rim:
        radius = outside - rim.depth
        outer = [(radius, web, disc.fillet), (radius, rim.width / 2), (outside, rim.width / 2)]
    return inner + outer


def _grooves(disc: DiscParameters) -> list[Corner]:
    if not disc.belts:
        return []
    groove, radius = disc.belts.groove, disc.diameter / 2
    floor, mouth = groove.widths(disc.diameter)
    flank = [(radius, mouth / 2), (radius - groove.depth, floor / 2)]
    whole = [*flank, *((r, -z) for r, z in flank[::-1])]
    return [(r, level + z) for level in disc.belts.levels[::-1] for r, z in whole]


def _holes(disc: DiscParameters) -> list[cq.Face]:
    pins = [face(circle(disc.pins.diameter, c)) for c in disc.pin_centres.values() if disc.pins]
    return [disc.keyed_bore.plan(), *pins]
