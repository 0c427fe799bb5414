"""A drawing on one A3 sheet: three views in first-angle projection, a picture and a title block."""

import textwrap
from collections.abc import Mapping, Sequence
from pathlib import Path

import cadquery as cq
import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle

from partproof._runtime.translation import Translate
from partproof.model.arrays import Floats, unit
from partproof.model.fabrication import Fabrication
from partproof.model.messages import msg, msg_in
from partproof.model.presentation import translated
from partproof.post.workshop.dimensions import TEXT, Dimensioned, dimension
from partproof.pre.cad.solid import bounds
from partproof.pre.cad.views import OrthographicView, project

# All in mm on the paper.
_SHEET, _BORDER, _COLUMN, _LINE = np.array([420, 297]), 10, 110, 4.2
_SCALES = [
    step * 10.0**power for power in range(2, -5, -1) for step in (1, 0.5, 0.4, 0.25, 0.2, 0.125)
]
_MOST_NOTES = 30  # lines


def write_drawing(
    shape: cq.Shape,
    fabrication: Fabrication,
    title: Mapping[str, str],
    translate: Translate,
    file: Path,
    kind: str = "pdf",
) -> None:
    """`title` holds the rows of the title block."""
    box = bounds(shape)
    right, up, toward = _main_view(box)
    # The view from the left goes on the right, and that from above goes below.
    views = [project(shape, *axes) for axes in ((right, up), (toward, up), (right, -toward))]
    dimensioned = dimension(views, box, fabrication.dimensions)
    scale, shifts = _arrange(dimensioned)

    figure = Figure(figsize=_SHEET / 25.4)
    paper = figure.add_axes((0, 0, 1, 1), xlim=(0, _SHEET[0]), ylim=(0, _SHEET[1]))
    paper.set_axis_off()
    paper.set_autoscale_on(False)
    paper.add_patch(Rectangle((_BORDER, _BORDER), *_SHEET - 2 * _BORDER, fill=False, linewidth=1.2))
    for each, shift in zip(dimensioned, shifts, strict=True):
        _draw_view(paper, each.view, scale, shift, hidden=True)
        each.draw(paper, scale, shift)
    ratio = f"{scale:g}:1" if scale > 1 else f"1:{1 / scale:g}"
    rows = [
        *title.items(),
        (msg_in("drawing", "Scale"), msg("{ratio} on A3; mm; first-angle projection", ratio=ratio)),
    ]
    level = _draw_title(paper, translated(rows, translate))
    _draw_picture(paper, shape, _draw_notes(paper, fabrication.notes, level, translate))
    figure.savefig(
        file, format=kind, dpi=110, metadata={"CreationDate": None} if kind == "pdf" else {}
    )


def _main_view(box: Floats) -> tuple[Floats, Floats, Floats]:
    """From above for a flat part, and else from the front."""
    x, y, z = np.eye(3)
    sides = np.ptp(box, axis=0)
    return (x, y, z) if sides[2] < 0.6 * sides[:2].min() else (x, z, -y)


def _arrange(views: Sequence[Dimensioned]) -> tuple[float, list[Floats]]:
    """The largest usual scale at which they fit, and where that puts each view's origin."""
    room = _SHEET - 2 * _BORDER - [_COLUMN, 0]
    for scale in _SCALES:
        main, side, top = (
            scale * each.view.bounds + np.array([[-1], [1]]) * each.margins(scale) for each in views
        )
        across = max(main[1, 0], top[1, 0]) - side[0, 0]
        down = min(main[0, 1], side[0, 1]) - top[1, 1]
        shifts = np.array([(0, 0), (across, 0), (0, down)])
        corners = np.vstack(
            [each + shift for each, shift in zip((main, side, top), shifts, strict=True)]
        )
        if (np.ptp(corners, axis=0) <= room).all():
            break
    middle = (corners.min(axis=0) + corners.max(axis=0)) / 2
    return scale, list(shifts + _BORDER + room / 2 - middle)


def _draw_view(
    paper: Axes, view: OrthographicView, scale: float, shift: Floats, *, hidden: bool
) -> None:
    dashed = [scale * line + shift for line in view.hidden if hidden]
    paper.add_collection(
        LineCollection(dashed, colors="0.45", linewidths=0.35, linestyles=[(0, (7, 4))])
    )
    lines = [scale * line + shift for line in view.visible]
    paper.add_collection(
        LineCollection(
            lines, colors="black", linewidths=0.9 if hidden else 0.5, capstyle="round", zorder=3
        )
    )


def _draw_title(paper: Axes, rows: Sequence[tuple[str, str]]) -> float:
    """From the bottom up. Returns the height of its top."""
    left, level = _SHEET[0] - _BORDER - _COLUMN, float(_BORDER)
    for name, text in reversed(rows):
        lines = textwrap.wrap(text, 48, max_lines=4) or [""]
        height = _LINE * len(lines) + 3
        paper.add_patch(Rectangle((left, level), _COLUMN, height, fill=False, linewidth=0.7))
        level += height
        paper.text(left + 2, level - 2.2, name, va="top", color="0.35", **TEXT)
        paper.text(left + 20, level - 2.2, "\n".join(lines), va="top", linespacing=1.45, **TEXT)
    return level


def _draw_notes(paper: Axes, notes: Sequence[str], level: float, translate: Translate) -> float:
    lines = [
        line
        for note in notes
        for line in textwrap.wrap(translate(note), 64, subsequent_indent="    ")
    ]
    if len(lines) > _MOST_NOTES:
        lines[_MOST_NOTES - 1 :] = [translate(msg("The rest is in the STEP model."))]
    for line in reversed(lines):
        level += _LINE
        paper.text(_SHEET[0] - _BORDER - _COLUMN + 2, level, line, **TEXT)
    return level + _LINE


def _draw_picture(paper: Axes, shape: cq.Shape, level: float) -> None:
    right, toward = unit(np.array([1.0, 0.8, 0])), unit(np.array([0.8, -1.0, 0.9]))
    view = project(shape, right, np.cross(toward, right))
    low, high = np.array([_SHEET[0] - _BORDER - _COLUMN, level]) + 5, _SHEET - _BORDER - 5
    scale = float(((high - low) / np.ptp(view.bounds, axis=0)).min())
    _draw_view(
        paper, view, scale, (low + high) / 2 - scale * view.bounds.mean(axis=0), hidden=False
    )
