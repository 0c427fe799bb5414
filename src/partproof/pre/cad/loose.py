"""Solids that nothing joins to the rest of a part."""

from collections.abc import Mapping, Sequence

import cadquery as cq
import numpy as np

from partproof.model.arrays import Floats, norm
from partproof.model.errors import InputError
from partproof.model.messages import joined, msg, msg_plural
from partproof.pre.cad.bonding import Pair
from partproof.pre.cad.joint_notes import SolidNames
from partproof.pre.cad.joints import Joints
from partproof.pre.cad.picking import choice_line, first_rows, size_and_place
from partproof.pre.cad.solid import TOUCHING, bounds


class LooseSolidsError(InputError):
    """It holds all the `solids` and their `numbers`, so that the `loose` ones can be drawn."""

    def __init__(
        self, problem: str, solids: Sequence[cq.Solid], numbers: Sequence[int], loose: Sequence[int]
    ) -> None:
        super().__init__(problem, "part")
        self.solids, self.numbers, self.loose = solids, numbers, loose


def describe_loose(
    solids: Sequence[cq.Solid],
    joints: Joints,
    clearances: Mapping[Pair, float],
    names: SolidNames,
    kind: str,
) -> tuple[str, list[int]]:
    """What to tell the user, and the numbers of all that do not hang on the largest group."""
    volumes, numbers = [solid.Volume() for solid in solids], [number for number, _ in names.labels]
    groups = sorted(joints.groups, key=lambda group: -sum(volumes[each] for each in group))
    loose = [(each, group) for group in groups[1:] for each in group]
    loose.sort(key=lambda each: -volumes[each[0]])
    boxes = np.array([bounds(solid) for solid in solids])
    lines: list[str] = [
        msg_plural(
            "the shape has {total} separate solids, and {count} is not joined by any face to the "
            "main part:",
            "the shape has {total} separate solids, and {count} are not joined by any face to the "
            "main part:",
            len(loose),
            total=len(solids),
        ),
        *first_rows((_row(*each, solids, boxes, clearances, names) for each in loose), len(loose)),
        msg(
            "Faces are joined across up to {within:g} mm. Close the gap, draw the weld as a solid, "
            "or raise part.join_within.",
            within=joints.within,
        ),
    ]
    if kind == "step":
        choices = (choice_line([numbers[i] for i in g], [solids[i] for i in g]) for g in groups)
        lines.append(msg("To check one piece alone, put its line under [part]:"))
        lines += first_rows(choices, len(groups))
    return joined(lines, "\n"), [numbers[each] for each, _ in loose]


def _row(
    own: int,
    group: Sequence[int],
    solids: Sequence[cq.Solid],
    boxes: Floats,
    clearances: Mapping[Pair, float],
    names: SolidNames,
) -> str:
    distance, nearest = _nearest(solids, boxes, own, group)
    other = names.one(nearest)
    if clearance := clearances.get((min(own, nearest), max(own, nearest))):
        why = msg(
            "its clearance fit of {clearance:.3g} mm with solid {other} is never joined",
            clearance=clearance,
            other=other,
        )
    elif distance <= TOUCHING:
        why = msg(
            "it touches solid {other} only along a line or at a point, which carries no load",
            other=other,
        )
    else:
        why = msg("it is {distance:.3g} mm from solid {other}", distance=distance, other=other)
    row = msg(
        "solid {solid}: {facts}; {why}",
        solid=names.one(own),
        facts=size_and_place([solids[own]]),
        why=why,
    )
    return joined(["  ", row], "")


def _nearest(
    solids: Sequence[cq.Solid], boxes: Floats, own: int, group: Sequence[int]
) -> tuple[float, int]:
    """Of those outside its group. No solid is nearer than its box, so few need measuring."""
    least = norm(np.maximum(boxes[:, 0] - boxes[own, 1], boxes[own, 0] - boxes[:, 1]).clip(min=0))
    best = np.inf, own
    for other in map(int, np.argsort(least)):
        if other not in group and least[other] < best[0]:
            best = min(best, (solids[own].distance(solids[other]), other))
    return best
