"""The cutter disc's solid, and its drawing."""

import math

import cadquery as cq

from partproof.model.fabrication import Blank, Distance, Fabrication, Round
from partproof.model.messages import msg
from partproof.parts.cutter_disc.parameters import CutterDiscParameters
from partproof.parts.hub import polar, with_corners
from partproof.pre.cad.shapes import face, outline, prism


def build(disc: CutterDiscParameters) -> cq.Shape:
    body, inserts = _plans(disc)
    half = disc.thickness / 2
    return cq.Compound.makeCompound([prism(plan, -half, half) for plan in (body, *inserts)])


def fabrication(disc: CutterDiscParameters) -> Fabrication:
    body, inserts = _plans(disc)
    origin = 0.0, 0.0, 0.0
    dimensions: list[Distance | Round] = [
        Round(origin, 2, disc.diameter),
        Round(origin, 2, disc.root_diameter),
    ]
    notes: list[str] = [
        msg(
            "{teeth} equal teeth with radial fronts, {tip:g} wide at the top",
            teeth=disc.teeth,
            tip=disc.tooth_tip,
        )
    ]
    notes += [msg("Roots R{fillet:g}", fillet=disc.fillet)] * bool(disc.fillet)
    if disc.tooth_base:
        notes.append(msg("Teeth {base:g} wide at the root circle", base=disc.tooth_base))
    if disc.keyed_bore:
        dimensions.append(Round(origin, 2, disc.keyed_bore.diameter))
        notes += disc.keyed_bore.notes
    elif side := disc.square_bore:
        dimensions.append(Distance((-side / 2, -side / 2, 0), (side / 2, -side / 2, 0)))
        notes.append(with_corners(msg("Bore □{side:g}", side=side), disc.bore_fillet))
    blanks = [Blank("disc", body, disc.thickness)]
    if insert := disc.inserts:
        blanks.append(Blank("insert", inserts[0], disc.thickness, disc.teeth))
        notes.append(
            msg("Inserts {height:g} high, {depth:g} deep", height=insert.height, depth=insert.depth)
        )
    return Fabrication(blanks=blanks, dimensions=dimensions, notes=notes)


def _plans(disc: CutterDiscParameters) -> tuple[cq.Face, list[cq.Face]]:
    """The disc's, and each insert's."""
    plan = face(_toothed(disc), [_bore(disc)])
    if not (inserts := disc.inserts):
        return plan, []
    foot, beyond = disc.diameter / 2 - inserts.height, disc.diameter / 2 + 0.1
    pocket = [(foot, 0.1), (foot, -inserts.depth), (beyond, -inserts.depth), (beyond, 0.1)]
    pockets = [
        face(outline([disc.on_tooth(tooth, *corner)[:2] for corner in pocket]))
        for tooth in range(disc.teeth)
    ]
    return plan.cut(*pockets).Faces()[0], [plan.intersect(each).Faces()[0] for each in pockets]


def _toothed(disc: CutterDiscParameters) -> cq.Wire:
    """Clockwise: up a tooth's front, along its top and down its back."""
    root, pitch, back = disc.root_diameter / 2, 360 / disc.teeth, disc.back()
    corners, arc = [(root, 0.0), (disc.diameter / 2, 0.0), disc.heel], back
    if disc.tooth_base:
        corners += back
        foot = math.degrees(math.atan2(*back[0][::-1]))
        arc = [polar(root, (foot - pitch) / 2), polar(root, -pitch)]
    edges: list[cq.Edge] = []
    for tooth in range(disc.teeth):
        points = [disc.on_tooth(-tooth, *point) for point in (*corners, *arc)]
        edges += map(cq.Edge.makeLine, points, points[1:-2])
        edges.append(cq.Edge.makeThreePointArc(*points[-3:]))
    plan = face(cq.Wire.assembleEdges(edges))
    if disc.fillet:
        roots = [each for each in plan.Vertices() if math.hypot(each.X, each.Y) < root + 1e-6]
        plan = plan.fillet2D(disc.fillet, roots)
    return plan.outerWire()


def _bore(disc: CutterDiscParameters) -> cq.Wire:
    if disc.keyed_bore:
        return disc.keyed_bore.plan().outerWire()
    reach = (disc.square_bore or 0) / math.sqrt(2)
    return outline([(*polar(reach, angle), disc.bore_fillet) for angle in (45, 135, 225, 315)])
