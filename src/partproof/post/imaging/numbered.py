"""A solid in tinted patches that carry their numbers: a part's faces, or a machine's parts."""

from collections.abc import Sequence

import numpy as np

from partproof.model.arrays import Floats, Ints, norm
from partproof.post.imaging.canvas import Canvas
from partproof.post.imaging.finding import Viewpoint, middles
from partproof.post.imaging.renderer import FacetSurface, Lines, Renderer
from partproof.post.imaging.style import INK, METAL, TINTS
from partproof.post.imaging.views import Camera

_ROOMY = 17  # pixels from a patch's outline: its number can stand on it there


def numbered_canvases(
    renderer: Renderer,
    mesh: tuple[Floats, Ints],
    numbers: Ints,
    listed: Sequence[int],
    views: Sequence[tuple[Camera, Viewpoint]],
) -> tuple[list[Canvas], bool]:
    """A canvas for each view, and whether any listed patch is hidden in all.

    `mesh` is points and triangles, with a sharp edge wherever these share no points.
    """
    triangles, (normals, outlines) = mesh[0][mesh[1]], _smoothed(*mesh)
    surface = FacetSurface(triangles, normals)
    tints = np.where(np.isin(numbers, listed), 1 + numbers % len(TINTS), 0)
    painted, coded = surface.painted([METAL, *TINTS], tints), surface.numbered(numbers)
    canvases, unseen = [], set(listed)
    for view, side in views:
        canvas = Canvas(renderer.photograph(view, painted, [Lines(outlines, width=0.75)]))
        canvas.axes(view)
        insides = middles(renderer.numbers(view, coded))
        roomy = [number for number in listed if number in insides and insides[number][1] >= _ROOMY]
        small = [number for number in side.patches if number in insides and number not in roomy]
        for number in roomy:
            canvas.badge(insides[number][0], str(number), INK)
        for number in small:
            canvas.dot(insides[number][0])
        for number in small:
            canvas.label(insides[number][0], str(number), INK, gap=4)
        unseen -= {*roomy, *small}
        canvases.append(canvas)
    for number in sorted(unseen.intersection(numbers.tolist())):
        own = triangles[numbers == number].mean(axis=1)
        canvas.dot(at := view.pixels(own[norm(own - own.mean(axis=0)).argmin()]))
        canvas.label(at, str(number), INK, hollow=True, gap=4)
    return canvases, bool(unseen)


def _smoothed(points: Floats, corners: Ints) -> tuple[Floats, Floats]:
    """Normals that run smoothly between triangles that share points, and where those end."""
    first, second, third = points[corners.T]
    normals = np.zeros_like(points)
    np.add.at(normals, corners, np.cross(second - first, third - first)[:, None])
    normals /= norm(normals).clip(min=1e-30)[:, None]
    sides = np.sort(corners[:, [0, 1, 1, 2, 2, 0]].reshape(-1, 2), axis=1)
    _, firsts, counts = np.unique(sides @ [len(points), 1], return_index=True, return_counts=True)
    return normals[corners], points[sides[firsts[counts == 1]]]
