"""Which sides show some numbered patches of a surface, and where to point at each."""

from collections.abc import Collection
from dataclasses import dataclass

import numpy as np

from partproof.model.arrays import Floats, Ints
from partproof.post.imaging.renderer import FacetSurface, Renderer
from partproof.post.imaging.views import Camera

_DEEPEST = 30  # pixels from its outline: a point so far inside a patch is plainly on it
_FAIR = 0.3  # of the most that any side shows of a patch


@dataclass(frozen=True)
class Viewpoint:
    """One of the frames offered, and the patches to point out from it."""

    frame: int
    patches: list[int]


def choose_sides(
    renderer: Renderer,
    facets: Floats,
    patches: Ints,
    wanted: Collection[int],
    frames: Floats,
    most: int,
    pixels: int,
) -> list[Viewpoint]:
    """The fewest sides, earlier ones first, that give a fair view of each wanted patch.

    `patches` numbers each facet. One that no side shows is in none of them.
    """
    corners = facets[:, :3]
    numbered, numbers = (
        FacetSurface(corners, corners).numbered(patches),
        np.array(sorted(wanted), int),
    )
    areas = np.zeros((len(frames), len(numbers)))
    for index, frame in enumerate(frames):
        view = Camera.fitting(corners.reshape(-1, 3), frame, (pixels, pixels), 2, crop=False)
        seen = renderer.numbers(view, numbered)
        areas[index] = np.bincount(seen[seen >= 0], minlength=patches.max() + 1)[numbers]
        areas[index] /= view.scale**2
    fair = areas > _FAIR * areas.max(axis=0)
    chosen: list[int] = []
    unseen = fair.any(axis=0)
    while not chosen or (unseen.any() and len(chosen) < most):
        merits = fair[:, unseen].sum(axis=1) * (1 - 0.02 * np.arange(len(frames)))
        chosen.append(int(merits.argmax()))
        unseen &= ~fair[chosen[-1]]
    chosen.sort()
    best = np.where(fair[chosen].any(axis=0), fair[chosen].argmax(axis=0), areas[chosen].argmax(0))
    shown = areas[chosen].any(axis=0)
    return [
        Viewpoint(frame, numbers[shown & (best == n)].tolist()) for n, frame in enumerate(chosen)
    ]


def middles(numbers: Ints) -> dict[int, tuple[Floats, int]]:
    """For each number in a picture of them, a pixel well inside its patch, and how far inside."""
    padded = np.pad(numbers, 1, constant_values=-1)
    inside, depth = numbers >= 0, np.zeros(numbers.shape, np.uint8)
    for beside in (padded[:-2, 1:-1], padded[2:, 1:-1], padded[1:-1, :-2], padded[1:-1, 2:]):
        inside &= beside == numbers
    for _ in range(_DEEPEST):
        depth += inside
        inside[1:-1] &= inside[:-2] & inside[2:]
        inside[:, 1:-1] &= inside[:, :-2] & inside[:, 2:]
    rows, columns = np.nonzero(numbers >= 0)
    own, depths = numbers[rows, columns], depth[rows, columns].astype(int)
    counts = np.bincount(own).clip(min=1)
    off = np.hypot(*(each - (np.bincount(own, each) / counts)[own] for each in (rows, columns)))
    order = np.lexsort((off, -depths, own))
    firsts = order[np.unique(own[order], return_index=True)[1]]
    return {int(own[i]): (np.array([columns[i], rows[i]]) + 0.5, int(depths[i])) for i in firsts}
