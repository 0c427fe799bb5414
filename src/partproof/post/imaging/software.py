"""The same pictures by plain arithmetic, for a machine that has no OpenGL. It is slower."""

from collections.abc import Sequence

import numpy as np
from numba import njit
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkCommonDataModel import vtkPolyData
from vtkmodules.vtkRenderingCore import vtkActor

from partproof.model.arrays import Floats, Ints, norm, unit
from partproof.post.imaging.renderer import Renderer
from partproof.post.imaging.style import SCALE
from partproof.post.imaging.views import Camera

_LIGHT = unit(np.array([-0.3, 0.5, 1]))


class SoftwareRenderer(Renderer):
    def __init__(self) -> None:
        """It opens no window."""

    def _render(self, view: Camera, actors: Sequence[vtkActor], zoom: float) -> np.ndarray:
        width, height = (round(zoom * side) for side in view.size)
        pixels, depths = np.full((height, width, 3), 255.0), np.full((height, width), -np.inf)
        for actor in actors:
            data = actor.GetMapper().GetInput()
            points = vtk_to_numpy(data.GetPoints().GetData()).astype(float)
            seen = np.column_stack(
                [zoom * view.pixels(points), (points - view.centre) @ view.toward]
            )
            if data.GetNumberOfPolys():
                _paint_solid(actor, data, seen, view, pixels, depths)
            else:
                _paint_lines(actor, data, seen, view, pixels, depths)
        return pixels.round().clip(0, 255).astype(np.uint8)


def _paint_solid(
    actor: vtkActor, data: vtkPolyData, seen: Floats, view: Camera, pixels: Floats, depths: Floats
) -> None:
    triangles = vtk_to_numpy(data.GetPolys().GetConnectivityArray()).reshape(-1, 3)
    owners, shares = np.full(depths.shape, -1), np.zeros(pixels.shape)
    _cover(seen[triangles], float(view.ahead), depths, owners, shares)
    covered = owners >= 0
    corners, shares = triangles[owners[covered]], shares[covered]

    def blended(values: np.ndarray) -> Floats:
        return np.asarray(np.einsum("pc,pc...->p...", shares, values[corners]))

    colours = blended(vtk_to_numpy(data.GetPointData().GetScalars()))
    if colours.ndim == 1:
        colours = SCALE[(colours.clip(0, 1) * (len(SCALE) - 1)).round().astype(int), :3]
    normals = blended(vtk_to_numpy(data.GetPointData().GetNormals()))
    facing = np.abs(normals @ (_LIGHT @ view.frame)) / norm(normals).clip(min=1e-9)
    look = actor.GetProperty()
    pixels[covered] = colours * (look.GetAmbient() + look.GetDiffuse() * facing)[:, None]


def _paint_lines(
    actor: vtkActor, data: vtkPolyData, seen: Floats, view: Camera, pixels: Floats, depths: Floats
) -> None:
    """Each is a row of dots, a pixel apart and as wide as the line."""
    paths = vtk_to_numpy(data.GetLines().GetConnectivityArray())
    paths = seen[paths.reshape(data.GetNumberOfLines(), -1)]
    starts, runs = paths[:, :-1].reshape(-1, 3), np.diff(paths, axis=1).reshape(-1, 3)
    counts = norm(runs[:, :2]).astype(int) + 1
    piece = np.arange(len(counts)).repeat(counts)
    along = (np.arange(len(piece)) - (counts.cumsum() - counts)[piece]) / counts[piece]
    dots = starts[piece] + along[:, None] * runs[piece]

    look, (height, width) = actor.GetProperty(), depths.shape
    thickness, inked = max(1, round(look.GetLineWidth())), np.zeros(depths.shape, bool)
    for offset in np.ndindex(thickness, thickness):
        x, y = np.floor(dots[:, :2] + offset - (thickness - 1) / 2).astype(int).T
        shown = (x >= 0) & (x < width) & (y >= 0) & (y < height) & (dots[:, 2] <= view.ahead)
        shown[shown] = dots[shown, 2] >= depths[y[shown], x[shown]]
        inked[y[shown], x[shown]] = True
    pixels[inked] += look.GetOpacity() * (255 * np.array(look.GetColor()) - pixels[inked])


@njit(cache=True)
def _cover(triangles: Floats, ahead: float, depths: Floats, owners: Ints, shares: Floats) -> None:
    """Give each pixel to the nearest triangle over it, with the shares of that one's corners."""
    height, width = depths.shape
    for number in range(len(triangles)):
        (ax, ay, az), (bx, by, bz), (cx, cy, cz) = triangles[number]
        area = (bx - ax) * (cy - ay) - (cx - ax) * (by - ay)
        if area == 0:
            continue
        for row in range(max(0, int(min(ay, by, cy))), min(height, int(max(ay, by, cy)) + 1)):
            for column in range(max(0, int(min(ax, bx, cx))), min(width, int(max(ax, bx, cx)) + 1)):
                x, y = column + 0.5 - ax, row + 0.5 - ay
                b, c = (
                    (x * (cy - ay) - (cx - ax) * y) / area,
                    ((bx - ax) * y - x * (by - ay)) / area,
                )
                a = 1 - b - c
                depth = a * az + b * bz + c * cz
                if min(a, b, c) > -1e-9 and depths[row, column] < depth <= ahead:
                    depths[row, column], owners[row, column] = depth, number
                    for corner, share in enumerate((a, b, c)):
                        shares[row, column, corner] = share
