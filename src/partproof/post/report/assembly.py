"""A picture of a machine from two sides, with its parts numbered and named."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np

from partproof._runtime.translation import translator
from partproof.model.arrays import Floats, Ints, norm
from partproof.model.scene import HIDDEN_NUMBER

_WIDTH = 1600
_MOST_NUMBERED = 20
_SIDES = np.array([(1, -1.25, 0.75), (-0.7, 1.2, 0.55)])


def draw_assembly(
    components: Sequence[tuple[Floats, Ints]],
    file: Path,
    names: Sequence[str] = (),
    lang: str = "en",
    *,
    opengl: bool = True,
) -> None:
    """From each component's points and triangles. It runs in a process of its own."""
    from partproof.post.imaging import legends
    from partproof.post.imaging.canvas import save
    from partproof.post.imaging.choice import open_renderer
    from partproof.post.imaging.finding import Viewpoint, choose_sides
    from partproof.post.imaging.numbered import numbered_canvases
    from partproof.post.imaging.style import INK
    from partproof.post.imaging.views import Camera, frames_from, is_slender

    renderer, translate, shown = (
        open_renderer(opengl=opengl),
        translator(lang),
        _largest(components),
    )
    listed, number_of = range(1, len(shown) + 1), np.full(len(components), len(shown) + 1)
    number_of[shown] = listed
    points = np.vstack([own for own, _ in components])
    firsts = np.cumsum([0, *(len(own) for own, _ in components[:-1])])
    corners = np.vstack([own + first for (_, own), first in zip(components, firsts, strict=True)])
    numbers = np.repeat(number_of, [len(own) for _, own in components])

    frames = frames_from(_SIDES, points, upright=True)
    wide = is_slender(points) or len(shown) < len(components)
    sides = {
        s.frame: s for s in choose_sides(renderer, points[corners], numbers, listed, frames, 2, 800)
    }
    size = (_WIDTH if wide else _WIDTH // 2), 720
    views = [
        (Camera.fitting(points, frame, size, 44), sides.get(number, Viewpoint(number, [])))
        for number, frame in enumerate(frames)
    ]
    canvases, hidden = numbered_canvases(renderer, (points, corners), numbers, listed, views)
    rows = [[canvas] for canvas in canvases] if wide else [canvases]
    if names:
        entries = [
            (str(number), INK, translate(names[each])) for number, each in enumerate(shown, 1)
        ]
        rows.append([legends.key(_WIDTH, entries, most_columns=5)])
    save([*rows, [legends.remarks(_WIDTH, [translate(HIDDEN_NUMBER)] * hidden)]], file)


def _largest(components: Sequence[tuple[Floats, Ints]]) -> Ints:
    """Those with the most surface, in their own order. More numbers would bury the picture."""
    sides = (points[corners[:, 1:]] - points[corners[:, :1]] for points, corners in components)
    areas = np.array([norm(np.cross(each[:, 0], each[:, 1])).sum() for each in sides])
    return np.sort(np.argsort(-areas)[:_MOST_NUMBERED])
