"""The jaw plate's solid, and its drawing."""

from itertools import pairwise

import cadquery as cq

from partproof.model.fabrication import Blank, Distance, Fabrication, Round
from partproof.model.messages import msg
from partproof.model.units import PlanPoint
from partproof.parts.jaw_plate.parameters import JawPlateParameters
from partproof.pre.cad.shapes import along_x, circle, face, outline, turned, united


def build(jaw: JawPlateParameters) -> cq.Shape:
    level = [(jaw.width / 2, 0.0), (-jaw.width / 2, 0.0)]
    sections = [[*_face(jaw), *level], [*level[::-1], *_back(jaw)]]
    if not jaw.backing:
        sections = [[*_face(jaw), *_back(jaw)]]
    holes = _holes(jaw)
    return cq.Compound.makeCompound(
        [united([along_x(outline(section), 0, jaw.length)], holes) for section in sections]
    )


def fabrication(jaw: JawPlateParameters) -> Fabrication:
    """A toothed plate is cast, so only what is flat gets an outline to cut."""
    side, bolts = jaw.width / 2, jaw.bolts
    dimensions: list[Distance | Round] = [Distance((0, side, 0), (0, side, jaw.thickness))]
    notes = []
    if bolts:
        dimensions.append(Round((*max(bolts.centres), 0), 2, bolts.diameter, len(bolts.centres)))
        along, across = sorted([0, *bolts.x]), sorted([-side, *bolts.y])
        dimensions += [Distance((a, across[1], 0), (b, across[1], 0)) for a, b in pairwise(along)]
        dimensions += [Distance((along[1], a, 0), (along[1], b, 0)) for a, b in pairwise(across)]
        notes.append(
            msg(
                "Countersunk 90° to Ø{head:g}, from {root:g} above the back",
                head=bolts.head,
                root=jaw.root,
            )
        )
    if teeth := jaw.teeth:
        notes.append(
            msg(
                "{count} teeth at {pitch:.5g}, {depth:g} deep, with flats of {flat:.4g}",
                count=teeth.count,
                pitch=jaw.pitch,
                depth=teeth.depth,
                flat=jaw.flat,
            )
        )
    plan = face(
        outline([(0, -side), (jaw.length, -side), (jaw.length, side), (0, side)]),
        [circle(bolts.diameter, centre) for centre in bolts.centres] if bolts else [],
    )
    blanks = [] if jaw.teeth else [Blank("jaw", plan, jaw.thickness)]
    if jaw.backing:
        blanks.append(Blank("backing", plan, jaw.backing.thickness))
        dimensions.append(Distance((0, side, jaw.base), (0, side, 0)))
    if ribs := jaw.ribs:
        pitch = jaw.width / ribs.count
        notes.append(
            msg(
                "{count} ribs {height:g} x {thickness:g} at {pitch:.5g}",
                count=ribs.count,
                height=ribs.height,
                thickness=ribs.thickness,
                pitch=pitch,
            )
        )
        if blanks:
            strip = outline([(0, 0), (jaw.length, 0), (jaw.length, ribs.height), (0, ribs.height)])
            blanks.append(Blank("rib", face(strip), ribs.thickness, ribs.count))
    return Fabrication(blanks=blanks, dimensions=dimensions, notes=notes)


def _face(jaw: JawPlateParameters) -> list[PlanPoint]:
    """Its y and z, from the -y side."""
    side = jaw.width / 2
    corners = [(-side, jaw.root)]
    for tooth in range(jaw.teeth.count if jaw.teeth else 0):
        crest = (tooth + 0.5) * jaw.pitch - side
        flank = [((jaw.pitch - jaw.flat) / 2, jaw.root), (jaw.flat / 2, jaw.thickness)]
        corners += [(crest - y, z) for y, z in flank] + [(crest + y, z) for y, z in flank[::-1]]
    return list(dict.fromkeys((round(y, 9), z) for y, z in (*corners, (side, jaw.root))))


def _back(jaw: JawPlateParameters) -> list[PlanPoint]:
    """Likewise, from the +y side."""
    corners = [(jaw.width / 2, jaw.base)]
    if ribs := jaw.ribs:
        half, low = ribs.thickness / 2, jaw.base - ribs.height
        for y in jaw.rib_centres[::-1]:
            corners += [
                (y + half, jaw.base),
                (y + half, low),
                (y - half, low),
                (y - half, jaw.base),
            ]
    return [*corners, (-jaw.width / 2, jaw.base)]


def _holes(jaw: JawPlateParameters) -> list[cq.Shape]:
    if not (bolts := jaw.bolts):
        return []
    low, high, head = jaw.base - 0.1, jaw.thickness + 1, bolts.head / 2
    shank = [(0, low), (bolts.diameter / 2, low), (bolts.diameter / 2, jaw.root - bolts.sink)]
    drill = turned([*shank, (head, jaw.root), (head, high), (0, high)], "z")
    return [drill.translate((x, y, 0)) for x, y in bolts.centres]
