"""Shear, moment, torque and deflection along a part: lines by hand, and dots by finite elements."""

from dataclasses import dataclass

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from partproof._runtime.translation import Translate
from partproof.model.arrays import Floats, norm
from partproof.model.diagram import Diagram, InternalForces
from partproof.model.messages import msg
from partproof.model.presentation import Image, ReportTable
from partproof.model.units import figure
from partproof.post.report.charts import BLUE, GREY, INK, ORANGE, WIDTH, as_svg, styled

_SLIGHT = 2e-3  # of the largest of its kind: a curve below this is not worth drawing
_SKETCH, _PANEL, _GAP, _FOOT = 1.25, 0.98, 0.36, 0.68  # inches
_LONGEST_NAME = 24


@dataclass(frozen=True, eq=False)
class Panel:
    """One quantity, along the part and at the stations, with a column for each symbol."""

    title: str
    symbols: list[str]
    hand: Floats
    fe: Floats


def panels(diagram: Diagram, fe: InternalForces) -> list[Panel]:
    """Those that have something to show, by either solution."""
    length = np.ptp(diagram.by_hand.x)
    both = [np.hstack([each.forces, each.displacements]) for each in (diagram.by_hand, fe)]
    sizes = np.abs(np.vstack(both)).max(axis=0)
    force = max(sizes[:3].max(), sizes[3:6].max() / length)
    shown = sizes > _SLIGHT * np.repeat([force, sizes[3:6].max(), sizes[7:].max()], 3)
    shown[3:6] &= sizes[3:6] > _SLIGHT**2 * force * length * 100
    shown[7:] &= diagram.deflects
    found = []
    for title, columns, unit in (
        (msg("Axial force, N"), {0: "N"}, 1),
        (msg("Shear force, N"), {1: "Vy", 2: "Vz"}, 1),
        (msg("Bending moment, N*m"), {5: "Mz", 4: "My"}, 1e3),
        (msg("Torque, N*m"), {3: "T"}, 1e3),
        (msg("Deflection, mm"), {7: "wy", 8: "wz"}, 1),
    ):
        if kept := [column for column in columns if shown[column]]:
            hand, read = (each[:, kept] / unit for each in both)
            found.append(Panel(title, [columns[column] for column in kept], hand, read))
    return found


def extremes(diagram: Diagram, fe: InternalForces) -> ReportTable:
    x, rows = diagram.by_hand.x, list[tuple[str, ...]]()
    for panel in panels(diagram, fe):
        sizes = norm(panel.hand)
        expected = np.transpose([np.interp(fe.x, x, column) for column in panel.hand.T])
        gap = norm(panel.fe - expected).max() / max(sizes.max(), norm(panel.fe).max())
        # Of a level stretch, the beginning.
        at = x[(sizes >= (1 - 1e-9) * sizes.max()).argmax()]
        rows.append((panel.title, figure(sizes.max()), f"{at:.1f}", f"{100 * gap:.1f} %"))
    header = (msg("Quantity"), msg("Largest, by hand"), msg("At x, mm"), msg("Widest gap to FE"))
    aside = msg(
        "Where there are two planes, the largest value is their resultant. The gap is "
        "a share of it."
    )
    return ReportTable("", header, rows, (1, 2, 3), aside=aside)


@styled()
def beam_chart(diagram: Diagram, fe: InternalForces, translate: Translate) -> Image:
    shown, x = panels(diagram, fe), diagram.by_hand.x
    height = _SKETCH + len(shown) * (_PANEL + _GAP) + _FOOT
    chart = Figure(figsize=(WIDTH, height))
    limits = x[0] - 0.015 * np.ptp(x), x[-1] + 0.015 * np.ptp(x)

    def axes_under(top: float, tall: float) -> Axes:
        return chart.add_axes((0.09, 1 - (top + tall) / height, 0.89, tall / height), xlim=limits)

    _sketch(axes_under(0, _SKETCH), diagram)
    for number, panel in enumerate(shown):
        axes = axes_under(_SKETCH + _GAP + number * (_PANEL + _GAP), _PANEL)
        _plot(axes, panel, x, fe.x, translate)
        for start, end in {*diagram.held.values(), *diagram.loaded.values()}:
            axes.axvspan(start, end, color=GREY, alpha=0.08, linewidth=0)
        axes.tick_params(labelbottom=panel is shown[-1])
    chart.axes[-1].set_xlabel("x, mm", labelpad=2)
    line = Line2D([], [], color=INK, label=translate(msg("By hand")))
    dots = Line2D([], [], color=INK, ls="", marker="o", mfc="white", ms=4)
    dots.set_label(translate(msg("By finite elements")))
    chart.legend(handles=[line, dots], loc="lower center", ncols=2, borderaxespad=0)
    return as_svg(chart)


def _plot(axes: Axes, panel: Panel, x: Floats, stations: Floats, translate: Translate) -> None:
    axes.axhline(0, color=GREY, linewidth=0.7)
    for symbol, hand, fe in zip(panel.symbols, panel.hand.T, panel.fe.T, strict=True):
        colour, marker = (ORANGE, "s") if symbol in ("Vz", "My", "wz") else (BLUE, "o")
        axes.plot(x, hand, color=colour, label=symbol)
        axes.plot(stations, fe, marker, color=colour, mfc="white", ms=3.4, mew=0.9)
    if len(panel.symbols) > 1 and panel.symbols[0] == "Mz":
        axes.plot(
            x, norm(panel.hand), "--", color=INK, linewidth=1, label=translate(msg("resultant"))
        )
        axes.plot(stations, norm(panel.fe), "D", color=INK, mfc="white", ms=2.8, mew=0.7)
    axes.set_title(translate(panel.title), fontweight="bold", pad=5, y=1)
    axes.legend(loc="lower right", bbox_to_anchor=(1, 1), ncols=3, borderpad=0, borderaxespad=0.4)
    axes.locator_params(axis="y", nbins=4)
    axes.margins(y=0.1)
    axes.grid(visible=False, axis="x")


def _sketch(axes: Axes, diagram: Diagram) -> None:
    """The part's outline, with what loads it named above and what holds it below."""
    x, sides = diagram.by_hand.x, diagram.sides
    low, high = sides.min(), sides.max()
    true_scale = np.ptp(x) * _SKETCH / (0.86 * WIDTH)
    half = max(true_scale / 2, 1.3 * (high - low))
    axes.set_ylim((low + high) / 2 - half, (low + high) / 2 + half)
    axes.set_axis_off()
    outline = np.r_[x, x[::-1], x[:1]], np.r_[sides[:, 0], sides[::-1, 1], sides[:1, 0]]
    axes.plot(*outline, color=INK, linewidth=0.9)
    axes.plot(x[[0, -1]], [0, 0], "-.", color=GREY, linewidth=0.6)
    for spans, sense, marker in ((diagram.held, -1, "^"), (diagram.loaded, 1, "v")):
        side, rows = sides[:, (sense + 1) // 2], [-np.inf, -np.inf]
        for name, (start, end) in sorted(spans.items(), key=lambda each: each[1]):
            middle, text = (start + end) / 2, _short(name)
            at = float(np.interp(middle, x, side))
            axes.plot([start, end], [at, at], color=INK, linewidth=2.6, solid_capstyle="butt")
            fill = INK if sense < 0 else "white"
            axes.plot(middle, at + sense * 0.1 * half, marker, color=INK, mfc=fill, ms=6.5)
            # A name moves to a second row if it would run into the last one.
            width = 0.0115 * len(text) * np.ptp(x)
            centre = np.clip(middle, x[0] + width / 2, x[-1] - width / 2)
            row = 0 if centre - width / 2 > rows[0] else int(rows[1] < rows[0])
            rows[row] = centre + width / 2
            height = (high if sense > 0 else low) + sense * (0.3 + 0.2 * row) * half
            axes.text(centre, height, text, ha="center", va="center", fontsize=8)


def _short(name: str) -> str:
    text = "".join(letter if letter.isprintable() else " " for letter in name)
    return text if len(text) <= _LONGEST_NAME else text[: _LONGEST_NAME - 1] + "…"
