"""Choosing among several solids, so that none is dropped without a word."""

from collections.abc import Iterable, Sequence
from itertools import islice

import cadquery as cq
import numpy as np

from partproof.model.arrays import as_vector
from partproof.model.errors import InputError
from partproof.model.messages import joined, msg
from partproof.model.units import show_point
from partproof.pre.cad.interference import interference_fits
from partproof.pre.cad.shells import free_faces
from partproof.pre.cad.solid import bounds, measure

_MOST_LISTED = 20


def pick(solids: Sequence[cq.Solid], numbers: Sequence[int]) -> tuple[list[cq.Solid], list[str]]:
    """The solids of these numbers, which count from 1, and a warning if there are others."""
    if (highest := max(numbers)) > len(solids):
        problem = msg(
            "there is no solid {highest}; the file has {count}:", highest=highest, count=len(solids)
        )
        raise InputError(joined([problem, *_rows(solids)], "\n"))
    picked = [solids[number - 1] for number in numbers]
    others = [solid for number, solid in enumerate(solids, 1) if number not in numbers]
    if not others:
        return picked, []
    left, kept = (sum(abs(solid.Volume()) for solid in each) for each in (others, picked))
    centre = _centre(max(others, key=cq.Solid.Volume))
    fits = [f for f in interference_fits(solids) if (f.hub in picked) != (f.shaft in picked)]
    return picked, [
        msg(
            "part.solid leaves out {count} of the file's {total} solids: {left:.6g} mm^3, "
            "against {kept:.6g} mm^3 kept. The largest left out is at {centre}.",
            count=len(others),
            total=len(solids),
            left=left,
            kept=kept,
            centre=centre,
        ),
        *(joined([fit.describe(), "."], "") for fit in fits[:1]),
    ]


def loose_surfaces(shape: cq.Shape) -> list[str]:
    """A warning of the faces that belong to no solid, as those of an open body do."""
    if not (loose := free_faces(shape)):
        return []
    whole = cq.Compound.makeCompound(loose)
    return [
        msg(
            "Surfaces that belong to no solid are left out: {area:.6g} mm^2, at "
            "{centre}. If they are part of the design, close them into a solid.",
            area=whole.Area(),
            centre=_centre(whole),
        )
    ]


def _rows(solids: Sequence[cq.Solid]) -> list[str]:
    """Largest first."""
    by_size = sorted(enumerate(solids, 1), key=lambda each: -each[1].Volume())
    return first_rows((choice_line([number], [solid]) for number, solid in by_size), len(solids))


def choice_line(numbers: Sequence[int], solids: Sequence[cq.Solid]) -> str:
    """The line of a case file that picks these solids."""
    chosen = list(numbers) if len(numbers) > 1 else numbers[0]
    return joined([f"  solid = {chosen}  # ", size_and_place(solids)], "")


def size_and_place(solids: Sequence[cq.Solid]) -> str:
    whole = cq.Compound.makeCompound(solids)
    return msg(
        "{sides} mm, {volume:.6g} mm^3, at {centre}",
        sides=" x ".join(f"{round(side, 2):g}" for side in np.ptp(bounds(whole), axis=0)),
        volume=sum(measure(solid)[0] for solid in solids),
        centre=_centre(whole),
    )


def first_rows(rows: Iterable[str], count: int) -> list[str]:
    """As many as can be read, of `count` that come largest first."""
    first = list(islice(rows, _MOST_LISTED))
    rest = msg("and {count} smaller: see `partproof faces`", count=count - len(first))
    return first + [joined(["  # ", rest], "")] * (count > len(first))


def _centre(shape: cq.Shape) -> str:
    return show_point(as_vector(bounds(shape).mean(axis=0)))
