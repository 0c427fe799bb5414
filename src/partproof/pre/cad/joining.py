"""Several solids as one part, as if they were welded wherever they meet."""

from collections.abc import Sequence
from typing import NamedTuple

import cadquery as cq
import numpy as np

from partproof.model.case import Case, Part
from partproof.model.errors import InputError, under
from partproof.model.messages import msg
from partproof.pre.cad.analytic import with_analytic_faces
from partproof.pre.cad.bodies import REST, body_names, material_of
from partproof.pre.cad.bonding import Pair, connected
from partproof.pre.cad.interference import ShaftFit, shaft_fits
from partproof.pre.cad.joint_notes import SolidNames, joint_notes, joint_warnings
from partproof.pre.cad.joints import Joints, best_joints
from partproof.pre.cad.line_contacts import parted
from partproof.pre.cad.loose import LooseSolidsError, describe_loose
from partproof.pre.cad.mates import Mate, find_mates, near_pairs
from partproof.pre.cad.picking import loose_surfaces
from partproof.pre.cad.solid import TOUCHING, is_valid
from partproof.pre.cad.sources import Label, labels_of, valid_solids
from partproof.pre.cad.topology import faces_of, solids_of


class JoinedPart(NamedTuple):
    """With `warnings` of what may not be as the user meant, and `notes` of what was joined."""

    shape: cq.Shape
    warnings: list[str]
    notes: list[str]


def drawn_solids(part: Part) -> tuple[list[cq.Solid], list[Label], list[str]]:
    """A part's solids before they are joined, their labels, and warnings of what is left out."""
    with under("part"):
        shape, warnings = part.build_with_warnings()
        solids = [with_analytic_faces(solid) for solid in valid_solids(shape)]
    return solids, labels_of(shape), [*warnings, *loose_surfaces(shape)]


def join(solids: Sequence[cq.Solid], labels: Sequence[Label], case: Case) -> JoinedPart:
    """Solids that only meet stay solids of their own, which share faces. So each keeps its name,
    its own wall and its flush welds."""
    if len(solids) == 1:
        return JoinedPart(solids[0], [], [])
    within, fits = case.part.join_within, dict[Pair, ShaftFit]()
    for fit in shaft_fits(solids, 2 * within):
        if fit.interference > 0:
            raise InputError(fit.describe(case), "part")
        a, b = sorted(map(solids.index, (fit.shaft, fit.hub)))
        fits.setdefault((a, b), fit)
    bodies = body_names(solids, case)
    names = SolidNames(
        [
            (number, name if body == REST else body)
            for (number, name), body in zip(labels, bodies, strict=True)
        ]
    )
    axes = {pair: fit.axis for pair, fit in fits.items()}
    mates = find_mates(solids, near_pairs(solids, within), within, axes) if within else []
    _refuse_pressed_profiles(mates, names)
    joints = best_joints(solids, mates, fits, within)
    deep = {p: v for p, (v, depth) in joints.bond.overlaps.items() if depth > within + TOUCHING}
    for (a, b), volume in deep.items():
        if material_of(bodies[a], case) != material_of(bodies[b], case):
            raise InputError(
                msg(
                    "solids {pair} overlap by {volume:.3g} mm^3, and are of different materials. "
                    "If that is a slip in the drawing, make them just touch. If one is pressed "
                    "into the other, that would hide the stress of the interference: check each "
                    "alone, with the contact pressure as a load",
                    pair=names.pair((a, b)),
                    volume=volume,
                ),
                "part",
            )
    clearances = {pair: -fit.interference for pair, fit in fits.items()}
    if len(joints.groups) > 1:
        problem, loose = describe_loose(solids, joints, clearances, names, case.part.kind)
        raise LooseSolidsError(problem, solids, [number for number, _ in labels], loose)
    shape, is_parted = parted(_whole(joints, bodies, names, case))
    return JoinedPart(
        shape,
        joint_warnings(joints, deep, names, is_parted=is_parted),
        # A part of the library is drawn to be joined, and its page says so.
        []
        if case.part.bodies()
        else joint_notes(joints, mates, clearances, names, is_parted=is_parted),
    )


def joining_inputs(case: Case) -> object:
    """All that `join` reads of a case besides its part, unless it refuses it."""
    materials = [material_of(name, case) for name in (REST, *case.all_bodies)]
    places = [(name, body.near, body.also) for name, body in case.all_bodies.items()]
    return places, list(map(materials.index, materials)), _judges_welds(case)


def _judges_welds(case: Case) -> bool:
    return bool(case.fatigue and case.fatigue.weld_class)


def _refuse_pressed_profiles(mates: Sequence[Mate], names: SolidNames) -> None:
    """A square or a hexagon that is larger than its hole on all sides is a fit like any other."""
    pressed: dict[Pair, list[Mate]] = {}
    for mate in mates:
        if mate.gap < -TOUCHING:
            pressed.setdefault(mate.pair, []).append(mate)
    for pair, own in pressed.items():
        normals = np.unique(np.round([mate.first.axis for mate in own], 2) + 0.0, axis=0)
        if len(normals) < 3:
            continue
        from scipy.optimize import nnls

        if sum(nnls(normals.T, -normal)[1] < 0.05 for normal in normals) >= 3:
            raise InputError(
                msg(
                    "one of the solids {pair} is larger than its hole in the other, by "
                    "{depth:.3g} mm a side, which is an interference fit. Fits are not solved: "
                    "check each alone, with the contact pressure as a load. If the two are "
                    "welded, draw them at one size",
                    pair=names.pair(pair),
                    depth=-min(mate.gap for mate in own),
                ),
                "part",
            )


def _whole(joints: Joints, bodies: Sequence[str], names: SolidNames, case: Case) -> cq.Shape:
    """Solids of one body that overlap are fused, unless that would hide a weld that is judged.
    Otherwise the overlap goes to a named solid, since only its own point tells which that is."""
    overlaps = [] if _judges_welds(case) else joints.bond.overlaps
    groups = connected(len(bodies), [(a, b) for a, b in overlaps if bodies[a] == bodies[b]])
    groups.sort(key=lambda group: bodies[group[0]] == REST)
    pieces = dict(zip(map(min, groups), joints.bond.solids(groups), strict=True))
    for number, own in pieces.items():
        if bodies[number] != REST and len(own) != 1:
            raise InputError(
                msg(
                    "another named solid passes right through solid {solid}; make them just "
                    "touch, or name only one of them",
                    solid=names.one(number),
                ),
                f"bodies.{bodies[number]}",
            )
    whole = cq.Compound.makeCompound(solid for _, own in sorted(pieces.items()) for solid in own)
    return _without_seams(whole) if len(groups) < len(bodies) else whole


def _without_seams(shape: cq.Compound) -> cq.Shape:
    """An overlap leaves its outline on the faces around it, which only costs elements."""
    clean, count = shape.copy().clean(), len(solids_of(shape))

    def joints(each: cq.Shape) -> float:
        return sum(solid.Area() for solid in solids_of(each)) - sum(
            f.Area() for f in faces_of(each)
        )

    is_same = len(solids_of(clean)) == count and np.allclose(
        [clean.Volume(), joints(clean)], [shape.Volume(), joints(shape)], rtol=1e-4, atol=1e-3
    )
    return clean if is_same and is_valid(clean) else shape
