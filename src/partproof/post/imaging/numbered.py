"""A solid in tinted patches that carry their numbers: a part's faces, or a machine's parts."""

from collections.abc import Sequence

import numpy as np

from partproof.model.arrays import Floats, Ints, norm
from partproof.post.imaging.canvas import Canvas
from partproof.post.imaging.finding import Viewpoint, middles
from partproof.post.imaging.renderer import FacetSurface, Lines, Renderer
from partproof.post.imaging.style import INK, METAL, TINTS
from partproof.post.imaging.views import Camera

HIDDEN = "A number on white points to something hidden, or too small to see."
_ROOMY = 17  # pixels from a patch's outline: its number can stand on it there


def numbered_sheets(
    renderer: Renderer,
    mesh: tuple[Floats, Ints],
    numbers: Ints,
    listed: Sequence[int],
    views: Sequence[tuple[Camera, Viewpoint]],
) -> tuple[list[Canvas], bool]:
    """A sheet for each view, and whether any listed patch is hidden in all.

    `mesh` is points and triangles, with a crease wherever these share no points.
    """
    triangles, (normals, outlines) = mesh[0][mesh[1]], _smoothed(*mesh)
    surface = FacetSurface(triangles, normals)
    tints = np.where(np.isin(numbers, listed), 1 + numbers % len(TINTS), 0)
    painted, coded = surface.painted([METAL, *TINTS], tints), surface.numbered(numbers)
    sheets, unseen = [], set(listed)
    for view, side in views:
        sheet = Canvas(renderer.photograph(view, painted, [Lines(outlines, width=0.75)]))
        sheet.axes(view)
        spots = middles(renderer.numbers(view, coded))
        roomy = [number for number in listed if number in spots and spots[number][1] >= _ROOMY]
        small = [number for number in side.patches if number in spots and number not in roomy]
        for number in roomy:
            sheet.badge(spots[number][0], str(number), INK)
        for number in small:
            sheet.dot(spots[number][0])
        for number in small:
            sheet.label(spots[number][0], str(number), INK, gap=4)
        unseen -= {*roomy, *small}
        sheets.append(sheet)
    for number in sorted(unseen.intersection(numbers.tolist())):
        own = triangles[numbers == number].mean(axis=1)
        sheet.dot(at := view.pixels(own[norm(own - own.mean(axis=0)).argmin()]))
        sheet.label(at, str(number), INK, hollow=True, gap=4)
    return sheets, bool(unseen)


def _smoothed(points: Floats, corners: Ints) -> tuple[Floats, Floats]:
    """Normals that run smoothly between triangles that share points, and where those end."""
    first, second, third = points[corners.T]
    normals = np.zeros_like(points)
    np.add.at(normals, corners, np.cross(second - first, third - first)[:, None])
    normals /= norm(normals).clip(min=1e-30)[:, None]
    sides = np.sort(corners[:, [0, 1, 1, 2, 2, 0]].reshape(-1, 2), axis=1)
    _, firsts, counts = np.unique(sides @ [len(points), 1], return_index=True, return_counts=True)
    return normals[corners], points[sides[firsts[counts == 1]]]
