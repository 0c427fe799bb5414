"""The plate's solid, and its drawing."""

from collections import Counter
from collections.abc import Iterable
from itertools import pairwise

import cadquery as cq
import shapely

from partproof.model.fabrication import Blank, Distance, Fabrication, Round
from partproof.model.messages import msg
from partproof.model.units import PlanPoint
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
    notes: list[str] = [msg("Both ends R{radius:g}", radius=plate.thickness / 2)] * plate.noses
    for bore in plate.bores:
        x, y = bore.at
        dimensions.append(Round((x, y, 0), 2, bore.diameter))
        dimensions += [Distance((left, y, 0), (x, y, 0)), Distance((x, bottom, 0), (x, y, 0))]
    for group in plate.bolts:
        dimensions.append(Round((*max(group.centres), 0), 2, group.diameter, len(group.centres)))
        holes = msg("Holes Ø{diameter:g}", diameter=group.diameter)
        places = _listed(group.at, left, bottom)
        if group.circle:
            notes.append(
                msg(
                    "{holes}: {count} on Ø{circle:g} about {places}",
                    holes=holes,
                    count=group.count,
                    circle=group.circle,
                    places=places,
                )
            )
        else:
            notes.append(msg("{holes}: at {places}", holes=holes, places=places))
    if plate.corners:
        notes.append(msg("Corners at {places}", places=_listed(plate.corners, left, bottom)))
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
        notes.append(
            msg(
                "{count} stiffeners {height:g} x {thickness:g}, {length:g} long",
                count=count,
                height=height,
                thickness=thickness,
                length=length,
            )
        )
    if any(a.footprint.overlaps(b.footprint) for a in plate.stiffeners for b in plate.stiffeners):
        notes.append(msg("Notch the stiffeners where they cross"))
    return Fabrication(blanks=blanks, dimensions=dimensions, notes=notes)


def _listed(points: Iterable[PlanPoint], left: float, bottom: float) -> str:
    return ", ".join(f"({x - left:g}, {y - bottom:g})" for x, y in points)


def _plan(plate: PlateParameters, longer: float = 0) -> cq.Face:
    corners = [(x + (longer if x else -longer), y) for x, y in plate.outline]
    return face(outline(corners), (circle(each.diameter, each.at) for each in plate.openings))
