"""Pictures of a solid with its faces numbered, from as many sides as it takes to show them."""

from pathlib import Path

import numpy as np

from partproof.model.arrays import Floats
from partproof.model.scene import Faces
from partproof.post.imaging import legends
from partproof.post.imaging.canvas import save
from partproof.post.imaging.finding import choose_sides
from partproof.post.imaging.numbered import numbered_canvases
from partproof.post.imaging.renderer import Renderer
from partproof.post.imaging.views import Camera, frames_from, is_slender, oblique_frames

_PER_PICTURE = 40
_WIDTH, _MOST_SIDES = 1800, 6
_ASKEW = np.array([0.12, -0.16, 0.14])  # off an axis: into the holes along it, but not edge on


def draw_faces(renderer: Renderer, faces: Faces, folder: Path) -> None:
    """1.png, 2.png and so on, each numbering no more faces than can be read."""
    corners = faces.triangles.reshape(-1, 3)
    patches = faces.numbers if faces.patches is None else faces.patches
    keys = np.c_[corners.round(5) + 0.0, patches.repeat(3)]
    points, nodes = np.unique(keys, axis=0, return_inverse=True)
    mesh = points[:, :3], nodes.reshape(-1, 3)
    square = frames_from(np.vstack([np.eye(3), -np.eye(3)]) + _ASKEW, corners)
    frames = np.vstack([oblique_frames(corners), square])
    for page, first in enumerate(range(0, len(faces.listed), _PER_PICTURE), 1):
        listed = faces.listed[first : first + _PER_PICTURE]
        sides = choose_sides(
            renderer, faces.triangles, faces.numbers, listed, frames, _MOST_SIDES, 600
        )
        across = 1 if is_slender(corners) or len(sides) == 1 else 2
        size = _WIDTH // across, 1000 if len(sides) == 1 else 700
        extent = _around(faces.triangles[np.isin(faces.numbers, listed)].reshape(-1, 3), corners)
        views = [(Camera.fitting(extent, frames[side.frame], size, 60), side) for side in sides]
        canvases, hidden = numbered_canvases(renderer, mesh, faces.numbers, listed, views)
        rows = [canvases[start : start + across] for start in range(0, len(canvases), across)]
        save(
            [*rows, [legends.remarks(_WIDTH, [faces.hidden_remark] * hidden)]],
            folder / f"{page}.png",
        )


def _around(listed: Floats, corners: Floats) -> Floats:
    """Points that frame the listed faces, with enough of the part to tell where they are."""
    low, high = corners.min(axis=0), corners.max(axis=0)
    ends = np.vstack([listed + way * (high - low) / 8 for way in (-1, 1)]).clip(low, high)
    return ends if len(ends) and np.ptp(ends, axis=0).prod() < (high - low).prod() / 2 else corners
