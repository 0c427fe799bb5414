"""The plot of a sweep: each quantity against the varied key, by finite elements and by hand."""

import math
import textwrap
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import MaxNLocator

from partproof._runtime.translation import Translate
from partproof.model.case import Case
from partproof.model.machine import MachineCase
from partproof.model.messages import msg
from partproof.post.report.charts import BLUE, GREY, INK, ORANGE, styled
from partproof.workflows.studies.rows import ERROR, Row
from partproof.workflows.studies.table import LABEL
from partproof.workflows.studies.variables import Design, describe

_COLOURS = (BLUE, ORANGE, "#00876c", "#a64d91", "#56a8d9", "#8c6d1f", INK, "#d9a400")
_RED = "#c0182b"
_MOST_NAMED = 30
_MARKS = {
    "pass": ("o", msg("Finite elements: passes")),
    "fail": ("X", msg("Finite elements: fails")),
    "inconclusive": ("^", msg("Finite elements: inconclusive")),
}
_TITLES = {
    "safety_factor": msg("Safety factor"),
    "fatigue.safety_factor": msg("Safety factor against fatigue"),
    "buckling_factors[0]": msg("Elastic buckling factor"),
    "frequencies_hz[0]": msg("First natural frequency, Hz"),
    "max_deflection_mm": msg("Deflection, mm"),
    "mass_kg": msg("Mass, kg"),
    "cost": msg("Cost"),
}


@dataclass(frozen=True)
class _Layout:
    """`series` holds the designs' indices by label. With `ticks`, the x axis is only a row of
    places, and no line joins them."""

    x: Sequence[float]
    title: str
    series: dict[str, list[int]]
    ticks: Sequence[str] | None = None


@styled()
def draw(
    case: Case | MachineCase,
    designs: Sequence[Design],
    rows: Sequence[Row],
    translate: Translate,
    file: Path,
) -> None:
    layout = _along_a_key(designs) or _one_by_one(designs)
    columns = [each for each in _TITLES if any(row.get(each) is not None for row in rows)]
    chart = Figure(figsize=(8, 1.3 + 2.0 * len(columns)), layout="constrained")
    panels = chart.subplots(len(columns), sharex=True, squeeze=False)[:, 0]
    limits = _limits(case, designs[0])
    for axes, column in zip(panels, columns, strict=True):
        _panel(axes, column, layout, rows, limits.get(column))
        axes.set_title(translate(_TITLES[column]))
    panels[-1].set_xlabel(textwrap.fill(translate(layout.title), 110))
    _scale_x(panels[-1], layout)
    chart.suptitle(case.name, fontweight="bold", x=0.01, ha="left")
    has_limit = any(limits.get(column) for column in columns)
    handles = _legend(layout, rows, columns, translate, has_limit=has_limit)
    longest = max(len(str(each.get_label())) for each in handles)
    chart.legend(handles=handles, loc="outside lower center", ncols=max(1, 115 // (longest + 9)))
    chart.savefig(file, format="png", dpi=130)


def _along_a_key(designs: Sequence[Design]) -> _Layout | None:
    """The key with most numbers makes the x axis, if the others then make a few whole curves."""
    first = designs[0]
    numeric = [key for key, value in first.items() if value.number is not None]
    if LABEL in first or not numeric:
        return None
    key = max(numeric, key=lambda each: len({design[each] for design in designs}))
    others = [k for k in first if k != key and any(each[k] != first[k] for each in designs)]
    x = [float(str(design[key]).split()[0]) for design in designs]
    series: dict[str, list[int]] = {}
    for index, design in enumerate(designs):
        series.setdefault(describe({k: design[k] for k in others}), []).append(index)
    if len(series) > len(_COLOURS) or (others and min(map(len, series.values())) < 2):
        return None
    in_order = {label: sorted(each, key=x.__getitem__) for label, each in series.items()}
    return _Layout(x, ", ".join([key, *str(first[key]).split()[1:]]), in_order)


def _one_by_one(designs: Sequence[Design]) -> _Layout:
    x, series = range(1, len(designs) + 1), {"": list(range(len(designs)))}
    if len(designs) > _MOST_NAMED:
        return _Layout(x, msg("Design, in the order of sweep.csv"), series, [])
    keys = [LABEL] if LABEL in designs[0] else list(designs[0])
    ticks = [", ".join(str(design[key]) for key in keys) for design in designs]
    short = [tick if len(tick) <= 40 else f"{tick[:39]}…" for tick in ticks]
    return _Layout(x, "" if keys == [LABEL] else ", ".join(keys), series, short)


def _limits(case: Case | MachineCase, varied: Design) -> dict[str, float | None]:
    """What the case requires, unless that is itself varied."""
    if any(key.startswith("check.") for key in varied):
        return {}
    return {
        "safety_factor": case.check.safety_factor,
        "fatigue.safety_factor": case.check.required_in_fatigue,
        "buckling_factors[0]": case.check.required_in_buckling,
        "max_deflection_mm": case.check.max_deflection,
    }


def _panel(
    axes: Axes, column: str, layout: _Layout, rows: Sequence[Row], limit: float | None
) -> None:
    def numbers(name: str, indices: Sequence[int]) -> list[float]:
        cells = (rows[index].get(name) for index in indices)
        return [cell if isinstance(cell, int | float) else math.nan for cell in cells]

    joined, size = layout.ticks is None, 6 if len(rows) <= 60 else 3.5
    for colour, indices in zip(_COLOURS, layout.series.values(), strict=False):
        x = [layout.x[index] for index in indices]
        hand, line = numbers(f"hand.{column}", indices), "--" if joined else ""
        axes.plot(x, hand, "s", ls=line, color=colour, mfc="none", ms=size + 2, lw=1, mew=0.8)
        if joined:
            axes.plot(x, numbers(column, indices), color=colour)
        for verdict, (mark, _) in _MARKS.items():
            some = [index for index in indices if rows[index]["verdict"] == verdict]
            x = [layout.x[index] for index in some]
            fill, own = (colour, size) if verdict == "pass" else (_RED, size + 2)
            axes.plot(x, numbers(column, some), mark, color=fill, mew=0, ms=own, zorder=3)
    if unsolved := [x for x, row in zip(layout.x, rows, strict=True) if row["verdict"] == ERROR]:
        axes.plot(unsolved, [0] * len(unsolved), "v", color=INK, clip_on=False, zorder=4)
    if limit:
        axes.axhline(limit, color=_RED, linestyle=":", linewidth=1.2)
    axes.set_ylim(0, 1.1 * max(axes.dataLim.ymax, limit or 0) or 1)


def _scale_x(axes: Axes, layout: _Layout) -> None:
    low, high = min(layout.x), max(layout.x)
    room = 0.5 if layout.ticks is not None else 0.04 * (high - low) or 1
    axes.set_xlim(low - room, high + room)
    if layout.ticks:
        crowded = len(layout.ticks) * max(map(len, layout.ticks)) > 95
        slant = {"rotation": 40, "ha": "right", "rotation_mode": "anchor"} if crowded else {}
        axes.set_xticks(layout.x, layout.ticks, **slant)  # type: ignore[arg-type]
    elif all(float(x).is_integer() for x in layout.x):
        axes.xaxis.set_major_locator(MaxNLocator(integer=True, steps=[1, 2, 5, 10]))


def _legend(
    layout: _Layout,
    rows: Sequence[Row],
    columns: Sequence[str],
    translate: Translate,
    *,
    has_limit: bool,
) -> list[Artist]:
    verdicts, several = {row["verdict"] for row in rows}, len(layout.series) > 1
    plain, line = GREY if several else BLUE, "-" if layout.ticks is None else ""
    handles: list[Artist] = [
        Line2D([], [], color=colour, linewidth=4, label=label)
        for colour, label in zip(_COLOURS, layout.series, strict=False)
        if several
    ]
    for verdict, (mark, words) in _MARKS.items():
        if verdict in verdicts:
            fill, label = plain if verdict == "pass" else _RED, translate(words)
            look: dict[str, Any] = {"marker": mark, "mfc": fill, "mew": 0, "ms": 7}
            handles.append(Line2D([], [], color=plain, ls=line, label=label, **look))
    if any(f"hand.{column}" in rows[0] for column in columns):
        label = translate(msg("By hand, only where the formulas apply"))
        handles.append(
            Line2D([], [], color=plain, ls=line * 2, lw=1, marker="s", mfc="none", label=label)
        )
    if has_limit:
        handles.append(Line2D([], [], color=_RED, ls=":", label=translate(msg("Required"))))
    if ERROR in verdicts:
        handles.append(
            Line2D([], [], color=INK, ls="", marker="v", label=translate(msg("Not solved")))
        )
    return handles
