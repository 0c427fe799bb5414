"""A picture of a field on the part, with its peak marked."""

from dataclasses import replace
from pathlib import Path

import numpy as np

from partproof.model.arrays import Floats, norm
from partproof.model.scene import Scene
from partproof.post.imaging import legends
from partproof.post.imaging.canvas import Canvas, save
from partproof.post.imaging.renderer import FacetSurface, Lines, Renderer
from partproof.post.imaging.style import FAINT, MARK, SINGULAR
from partproof.post.imaging.views import Camera, clearance, facing, first_clear, oblique_frames

_LARGE, _SMALL = (1400, 680), (900, 520)
_RING = 10  # pixels
_SLACK = 0.3  # of an element: a flat triangle may lie so far in front of its curved facet
_CLOSE = 22  # elements from the peak to the top of a close-up


def draw_field(renderer: Renderer, scene: Scene, file: Path) -> None:
    if (facets := scene.facets) is not None:
        scene = replace(scene, points=scene.points[facets], values=scene.values[facets])
    triangles, slack = scene.points[:, :3], _SLACK * scene.element_size
    frame = _viewpoint(scene, slack)
    lines = [Lines(scene.edges), Lines(scene.singular_edges, SINGULAR, 2)]
    shown, flags = np.ones(len(triangles), bool), [(scene.peak_at, scene.label), *scene.flags]
    if scene.at_rest is None:
        view = Camera.fitting(triangles.reshape(-1, 3), frame, _LARGE, 36)
    else:
        view = Camera.fitting(
            np.vstack([scene.at_rest, triangles]).reshape(-1, 3), frame, _SMALL, 36
        )
        lines.append(Lines(scene.at_rest, FAINT, opacity=0.6))
    if scene.close_up:
        view, flags = _close_up(view, scene, slack), flags[:1]
        seen = view.pixels(scene.points)
        shown = ((seen.max(axis=1) > 0) & (seen.min(axis=1) < view.size)).all(axis=1)
        lines.insert(0, Lines(scene.points[shown][:, [0, 3, 1, 4, 2, 5, 0]], "white", 0.5, 0.4))
    # The scale ends at the peak that counts, so that singular places cannot wash it out.
    top = scene.peak or 1
    solid = FacetSurface(scene.points[shown], scene.normals[shown]).graded(
        scene.values[shown] / top
    )
    canvas = Canvas(renderer.photograph(view, solid, lines))
    canvas.axes(view)
    for point, _ in flags:
        canvas.ring(at := view.pixels(point), _RING, MARK)
        canvas.reserve(at - 4 * _RING, at + 4 * _RING)
    for point, text in flags:
        hidden = scene.hidden_remark and clearance(point, frame, triangles, slack) < view.ahead
        words = f"{text} ({scene.hidden_remark})" if hidden else text
        canvas.label(view.pixels(point), words, MARK, hollow=True, gap=_RING)
    strips = [canvas, legends.colour_scale(canvas.width, scene.title, top)]
    if len(scene.singular_edges):
        strips.append(legends.line_key(canvas.width, SINGULAR, scene.singular_remark))
    strips.append(legends.remarks(canvas.width, scene.remarks))
    save([[strip] for strip in strips], file)


def _close_up(view: Camera, scene: Scene, slack: float) -> Camera:
    """What hides a peak on the surface is cut away. One inside the material has no colour there."""
    scale = max(2 * view.scale, _LARGE[1] / 2 / (_CLOSE * scene.element_size))
    ahead = 0.9 * clearance(scene.peak_at, view.frame, scene.points[:, :3], slack)
    if norm(scene.points - scene.peak_at).min() > slack:
        ahead = np.inf
    return replace(view, centre=scene.peak_at, scale=scale, size=(_LARGE[0], 600), ahead=ahead)


def _viewpoint(scene: Scene, slack: float) -> Floats:
    triangles = scene.points[:, :3]
    if scene.motion is not None:
        frames = oblique_frames(triangles.reshape(-1, 3))[:8]
        across = np.abs(frames[:, 2] @ scene.motion).round(1).argsort(kind="stable")
        return first_clear(scene.peak_at, frames[across], triangles, slack)
    distances = norm(scene.points - scene.peak_at)
    normal = scene.normals[distances <= distances.min() + slack / 3].mean(axis=0)
    return facing(scene.peak_at, normal, triangles, slack)
