"""Choosing among several solids, so that none is dropped without a word."""

from collections.abc import Iterator, Sequence
from itertools import combinations

import cadquery as cq
import numpy as np

from partproof.model.arrays import as_vector
from partproof.model.errors import InputError
from partproof.model.units import show_point
from partproof.pre.cad.solid import bounds, distance_to, measure

TOUCHING = 1e-4  # mm
_MOST_LISTED = 20


def pick(solids: Sequence[cq.Solid], numbers: Sequence[int]) -> tuple[list[cq.Solid], list[str]]:
    """The solids of these numbers, which count from 1, and a warning if there are others."""
    if (highest := max(numbers)) > len(solids):
        lines = [f"there is no solid {highest}; the file has {len(solids)}:", *_rows(solids, True)]
        raise InputError("\n".join(lines))
    picked = [solids[number - 1] for number in numbers]
    others = [solid for number, solid in enumerate(solids, 1) if number not in numbers]
    if not others:
        return picked, []
    left, kept = (sum(abs(solid.Volume()) for solid in each) for each in (others, picked))
    centre = _centre(max(others, key=cq.Solid.Volume))
    return picked, [
        f"part.solid leaves out {len(others)} of the file's {len(solids)} solids: {left:.6g} mm^3, "
        f"against {kept:.6g} mm^3 kept. The largest left out is at {centre}."
    ]


def loose_surfaces(shape: cq.Shape) -> list[str]:
    """A warning of the faces that belong to no solid, as those of an open body do."""
    own = {face for solid in shape.Solids() for face in solid.Faces()}
    if not (loose := [face for face in shape.Faces() if face not in own]):
        return []
    whole = cq.Compound.makeCompound(loose)
    return [
        f"Surfaces that belong to no solid are left out: {whole.Area():.6g} mm^2, at "
        f"{_centre(whole)}. If they are part of the design, close them into a solid."
    ]


def ask_for_a_choice(solids: Sequence[cq.Solid], *, numbered: bool) -> str:
    """What to tell the user. The solids of a STEP file can be picked, as they are `numbered`."""
    fix = "To check one, put its line under [part]" if numbered else "Keep only one, or unite them"
    lines = [f"the shape has {len(solids)} separate solids. {fix}:", *_rows(solids, numbered)]
    if len(solids) > _MOST_LISTED:  # finding which of so many touch would take minutes
        return "\n".join([*lines, "To bond them all, name one under [bodies]."])
    groups = [group for group in _touching(solids) if len(group) > 1]
    if not groups:
        lines.append("No two of them touch, so they cannot be bonded.")
    elif numbered:
        lines += [
            "To bond those that touch, put there instead:",
            *(f"  solid = {g}" for g in groups),
        ]
    elif len(groups[0]) == len(solids):
        lines += ["To bond them, name one under [bodies]:", *_body_line(solids[0])]
    return "\n".join(lines)


def _rows(solids: Sequence[cq.Solid], numbered: bool) -> list[str]:
    """Largest first."""
    rows = []
    for number, solid in sorted(enumerate(solids, 1), key=lambda each: -each[1].Volume()):
        sides = " x ".join(f"{round(side, 2):g}" for side in np.ptp(bounds(solid), axis=0))
        facts = f"{sides} mm, {measure(solid)[0]:.6g} mm^3, at {_centre(solid)}"
        rows.append(f"  solid = {number}  # {facts}" if numbered else f"  {facts}")
        if len(rows) == _MOST_LISTED < len(solids):
            return [*rows, f"  # and {len(solids) - len(rows)} smaller: see `partproof faces`"]
    return rows


def _touching(solids: Sequence[cq.Solid]) -> list[list[int]]:
    """The numbers of the solids, in groups that hang together."""
    boxes, groups = [bounds(solid) for solid in solids], list(range(len(solids)))
    for a, b in combinations(range(len(solids)), 2):
        gap = np.maximum(boxes[a][0] - boxes[b][1], boxes[b][0] - boxes[a][1]).max()
        if groups[a] != groups[b] and gap <= TOUCHING and solids[a].distance(solids[b]) <= TOUCHING:
            groups = [groups[a] if group == groups[b] else group for group in groups]
    return [[n for n, own in enumerate(groups, 1) if own == group] for group in sorted(set(groups))]


def _body_line(solid: cq.Solid) -> Iterator[str]:
    """With a point a little under its surface, since the centroid of a ring is not in it."""
    depth = solid.Volume() / solid.Area() / 2
    for face in sorted(solid.Faces(), key=cq.Face.Area, reverse=True):
        corners, triangles = face.copy().tessellate(0.01)
        for triangle in triangles[:5]:
            middle = cq.Vector(*np.mean([corners[index].toTuple() for index in triangle], axis=0))
            point = as_vector(np.round((middle - face.normalAt(middle) * depth).toTuple(), 3))
            if not distance_to(solid, point):
                lengths = ", ".join(f'"{x + 0.0} mm"' for x in point)
                yield f"  first = {{ near = [{lengths}] }}"
                return


def _centre(shape: cq.Shape) -> str:
    return show_point(as_vector(bounds(shape).mean(axis=0)))
