"""The plate's solid, and its drawing."""

from collections import Counter
from itertools import pairwise

import cadquery as cq
import shapely

from partproof.model.fabrication import Blank, Distance, Fabrication, Round
from partproof.parts.plate.parameters import PlateParameters
from partproof.pre.cad.shapes import circle, face, outline, prism, united


def build(plate: PlateParameters) -> cq.Shape:
    thickness = plate.thickness
    solids: list[cq.Shape] = [prism(_plan(plate), 0, thickness)]
    for x in (0, plate.length or 0) if plate.noses else ():
        nose = cq.Solid.makeCylinder(
            thickness / 2, plate.width or 0, (x, 0, thickness / 2), (0, 1, 0), 180
        )
        solids.append(nose.rotate((x, 0, thickness / 2), (x, 1, thickness / 2), 0 if x else 180))
    for stiffener in plate.stiffeners:
        # One that meets an edge at a slant is trimmed to it.
        for piece in shapely.get_parts(stiffener.footprint & plate.plan):
            if piece.area:
                corners = piece.simplify(1e-6).exterior.coords[:-1]
                solids.append(prism(outline(corners), thickness, thickness + stiffener.height))
    return united(solids)


def fabrication(plate: PlateParameters) -> Fabrication:
    """The blank of a toggle is as long as it is over its noses."""
    left, bottom, *_ = plate.plan.bounds
    dimensions: list[Distance | Round] = []
    notes = [f"Both ends R{plate.thickness / 2:g}"] * plate.noses
    for bore in plate.bores:
        x, y = bore.at
        dimensions.append(Round((x, y, 0), 2, bore.diameter))
        dimensions += [Distance((left, y, 0), (x, y, 0)), Distance((x, bottom, 0), (x, y, 0))]
    for group in plate.bolts:
        dimensions.append(Round((*max(group.centres), 0), 2, group.diameter, len(group.centres)))
        places = ", ".join(f"({x - left:g}, {y - bottom:g})" for x, y in group.at)
        around = f"{group.count} on Ø{group.circle:g} about " if group.circle else "at "
        notes.append(f"Holes Ø{group.diameter:g}: {around}{places}")
    if plate.corners:
        notes.append(
            "Corners at " + ", ".join(f"({x - left:g}, {y - bottom:g})" for x, y in plate.corners)
        )
    if plate.stiffeners:
        dimensions.append(Distance((left, bottom, 0), (left, bottom, plate.thickness)))
    for axis in (0, 1):
        lines = {s.start[axis] for s in plate.stiffeners if s.start[axis] == s.end[axis]}
        for a, b in pairwise(sorted({(left, bottom)[axis], *lines})):
            ends = [(c, bottom, 0.0) if axis == 0 else (left, c, 0.0) for c in (a, b)]
            dimensions.append(Distance(*ends))

    blanks = [Blank("plate", _plan(plate, plate.thickness / 2 * plate.noses), plate.thickness)]
    sizes = Counter((round(s.length, 2), s.height, s.thickness) for s in plate.stiffeners)
    for number, ((length, height, thickness), count) in enumerate(sizes.items(), 1):
        strip = face(outline([(0, 0), (length, 0), (length, height), (0, height)]))
        blanks.append(Blank(f"stiffener-{number}", strip, thickness, count))
        notes.append(f"{count} stiffeners {height:g} x {thickness:g}, {length:g} long")
    if any(a.footprint.overlaps(b.footprint) for a in plate.stiffeners for b in plate.stiffeners):
        notes.append("Notch the stiffeners where they cross")
    return Fabrication(blanks=blanks, dimensions=dimensions, notes=notes)


def _plan(plate: PlateParameters, longer: float = 0) -> cq.Face:
    corners = [(x + (longer if x else -longer), y) for x, y in plate.outline]
    return face(outline(corners), (circle(each.diameter, each.at) for each in plate.openings))
