"""Dimensions, each drawn on the view that shows it best and stacked clear of the others."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Circle

from partproof.model.arrays import Floats
from partproof.model.fabrication import Distance, Round
from partproof.pre.cad.views import OrthographicView

# All in mm on the paper.
LANE, LETTER = 7.0, 1.9
TEXT: dict[str, Any] = {"fontsize": 8, "parse_math": False}
_INK = "#1f5fa8"  # not black, so that no line of a dimension can pass for an edge
_THIN: dict[str, Any] = {"color": _INK, "linewidth": 0.35, "zorder": 1}
_ARROWS = {"color": _INK, "linewidth": 0.4, "shrinkA": 0, "shrinkB": 0, "mutation_scale": 6}


@dataclass(frozen=True, eq=False)
class _Linear:
    """Between two points of a view, along its axis 0 or 1."""

    ends: Floats
    axis: int
    text: str


@dataclass(eq=False)
class Dimensioned:
    """A view with its dimensions. Those along it go below it, and the others to its left."""

    view: OrthographicView
    linear: list[_Linear] = field(default_factory=list)
    across: list[Round] = field(default_factory=list)
    circles: list[Round] = field(default_factory=list)

    def add(self, ends: Floats, axis: int, mark: str = "") -> None:
        on_view = np.asarray(ends) @ self.view.axes.T
        own = int(np.abs(self.view.axes[:, axis]).argmax())
        new = _Linear(on_view[on_view[:, own].argsort()], own, mark + size(np.ptp(on_view[:, own])))
        same = (
            e.axis == own and np.allclose(e.ends[:, own], new.ends[:, own], atol=0.02)
            for e in self.linear
        )
        if np.ptp(on_view[:, own]) > 0.02 and not any(same):
            self.linear.append(new)

    def lanes(self, scale: float) -> list[int]:
        """Each linear dimension's, counted outward; the shorter ones get the nearer lanes."""
        taken: dict[tuple[int, int], list[tuple[float, float]]] = {}
        lanes = {}
        for each in sorted(self.linear, key=lambda each: np.ptp(each.ends[:, each.axis])):
            low, high = scale * each.ends[:, each.axis]
            spill = max(0, LETTER * len(each.text) + 1 - (high - low)) / 2
            low, high, lane = low - spill, high + spill, 0
            while any(
                a < high - 0.01 and low + 0.01 < b for a, b in taken.get((each.axis, lane), [])
            ):
                lane += 1
            taken.setdefault((each.axis, lane), []).append((low, high))
            lanes[each] = lane
        return [lanes[each] for each in self.linear]

    def margins(self, scale: float) -> Floats:
        """What it needs on the left and below, and under that on the right and above."""
        counts = [0, 0]
        for each, lane in zip(self.linear, self.lanes(scale), strict=True):
            counts[1 - each.axis] = max(counts[1 - each.axis], lane + 1)
        beside = 28 if self.circles else 0
        return np.array([LANE * np.array(counts) + 6, [beside + 6, 12 if self.across else 6]])

    def draw(self, paper: Axes, scale: float, shift: Floats) -> None:
        low, high = scale * self.view.bounds + shift
        for each, lane in zip(self.linear, self.lanes(scale), strict=True):
            ends, other = scale * each.ends + shift, 1 - each.axis
            line, beyond = ends.copy(), ends.copy()
            line[:, other] = low[other] - LANE * (lane + 1) - 1
            beyond[:, other] = line[:, other] - 1
            for start, end in zip(ends, beyond, strict=True):
                paper.plot(*np.transpose([start, end]), **_THIN)
            _measure(paper, line, each.text, each.axis)
        for each_round in self.across:
            centre = scale * self.view.axes @ each_round.centre + shift
            reach = scale * each_round.diameter / 2 * np.array([[0, -1], [0, 1]])
            _arrow(paper, centre + reach[0], centre + reach[1], "<|-|>")
            paper.plot([centre[0]] * 2, [centre[1] + reach[1, 1], high[1] + 2], **_THIN)
            paper.text(
                centre[0],
                high[1] + 3,
                _label(each_round),
                ha="center",
                rotation=60,
                rotation_mode="default",
                **TEXT,
            )
        self._draw_circles(paper, scale, shift, high)

    def _draw_circles(self, paper: Axes, scale: float, shift: Floats, corner: Floats) -> None:
        """Each gets a leader to a label on the right, in the order of their heights."""

        def place(each: Round) -> Floats:
            return np.asarray(scale * self.view.axes @ each.centre + shift)

        level = corner[1] + 4
        for each in sorted(self.circles, key=lambda e: -place(e)[1] - scale * e.diameter / 4):
            centre, radius = place(each), scale * each.diameter / 2
            level = min(level - 6, centre[1] + radius / 2 + 0.2 * (corner[0] - centre[0]))
            knee = np.array([corner[0] + 6, level])
            touch = centre + radius * (knee - centre) / math.dist(knee, centre)
            _arrow(paper, knee, touch, "-|>")
            paper.text(knee[0] + 1, knee[1], _label(each), va="center", **TEXT)
            paper.add_patch(
                Circle((centre[0], centre[1]), radius, fill=False, linestyle="dashdot", **_THIN)
            )
            for arm in (radius + 1.5) * np.eye(2):
                paper.plot(
                    *np.transpose([centre - arm, centre + arm]), dashes=(12, 3, 2, 3), **_THIN
                )


def dimension(
    views: Sequence[OrthographicView], box: Floats, wanted: Sequence[Distance | Round]
) -> list[Dimensioned]:
    """The overall sizes of `box`, and the `wanted` ones. The first view is the main one."""
    dimensioned = [Dimensioned(view) for view in views]

    def showing(*axes: int) -> Dimensioned:
        return next(each for each in dimensioned if all(each.view.axes[:, a].any() for a in axes))

    covered = set()
    for each in wanted:
        if isinstance(each, Distance):
            ends = np.array([each.start, each.end], float)
            showing(axis := int(np.ptp(ends, axis=0).argmax())).add(ends, axis)
            continue
        others = [axis for axis in range(3) if axis != each.axis]
        if dimensioned[0].view.axes[0, each.axis]:  # a turned part is dimensioned from its side
            dimensioned[0].across.append(each)
        else:
            showing(*others).circles.append(each)
        covered |= {axis for axis in others if each.diameter > 0.97 * np.ptp(box[:, axis])}
    for axis in sorted({0, 1, 2} - covered):
        corners = np.array([box[0], box[0]])
        corners[1, axis] = box[1, axis]
        showing(axis).add(corners, axis)
    return dimensioned


def size(length: float) -> str:
    return f"{round(length, 2):.7g}"


def _label(each: Round) -> str:
    return f"{each.count} x " * (each.count > 1) + each.mark + size(each.diameter)


def _arrow(paper: Axes, start: Floats, end: Floats, style: str) -> None:
    paper.annotate(
        "", (end[0], end[1]), (start[0], start[1]), arrowprops={"arrowstyle": style, **_ARROWS}
    )


def _measure(paper: Axes, line: Floats, text: str, axis: int) -> None:
    style = "<|-|>" if math.dist(*line) > 4 else "|-|, widthA=0.2, widthB=0.2"
    _arrow(paper, line[0], line[1], style)
    x, y = line.mean(axis=0) + ((0, 0.6), (-0.6, 0))[axis]
    anchor: dict[str, Any] = (
        {"ha": "center", "va": "bottom"},
        {"ha": "right", "va": "center", "rotation": 90},
    )[axis]
    paper.text(x, y, text, **anchor, **TEXT)
