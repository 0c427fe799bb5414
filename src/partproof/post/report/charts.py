"""The fatigue diagram and the convergence of the mesh, and the look that all charts share."""

import io
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

import matplotlib as mpl
import numpy as np
from matplotlib.figure import Figure

from partproof._runtime.translation import Translate
from partproof.model.arrays import Floats
from partproof.model.material import Material
from partproof.model.messages import msg
from partproof.model.presentation import Image
from partproof.model.result import FatigueResult, RefinementStep
from partproof.model.units import figure

# Blue and orange stay apart for every kind of colour blindness.
INK, GREY, BLUE, ORANGE = "#1c2430", "#66717f", "#1f5fa8", "#c85a00"
WIDTH = 6.7  # inches: that of the PDF's text


@contextmanager
def styled() -> Iterator[None]:
    """Whatever the user's own settings of matplotlib. Text stays text, and is never mathematics."""
    with mpl.rc_context(), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")  # the reader's own fonts draw it
        mpl.rcdefaults()
        mpl.rcParams.update(
            {
                "svg.fonttype": "none",
                "svg.hashsalt": "partproof",
                "text.parse_math": False,
                "font.size": 8.5,
                "font.sans-serif": ["DejaVu Sans", "Verdana", "Arial"],
                "axes.titlesize": 8.5,
                "axes.titlelocation": "left",
                "axes.spines.top": False,
                "axes.spines.right": False,
                "axes.edgecolor": GREY,
                "axes.grid": True,
                "axes.axisbelow": True,
                "axes.formatter.useoffset": False,
                "grid.color": "#e6e9ee",
                "legend.frameon": False,
                "lines.linewidth": 1.4,
                "text.color": INK,
                "axes.labelcolor": INK,
                "xtick.color": GREY,
                "ytick.color": GREY,
            }
        )
        yield


def as_svg(chart: Figure) -> Image:
    stream = io.BytesIO()
    chart.savefig(
        stream, format="svg", metadata=dict.fromkeys(("Creator", "Date", "Format", "Type"))
    )
    return Image("svg", stream.getvalue())


@styled()
def blank_chart() -> Image:
    chart = Figure()
    chart.add_subplot().set_title("0", fontweight="bold")
    return as_svg(chart)


@styled()
def fatigue_chart(
    found: FatigueResult, line: Floats, material: Material, translate: Translate
) -> Image:
    working = np.array([found.mean_mpa, found.alternating_mpa])
    failing = found.safety_factor * working
    chart = Figure(figsize=(WIDTH, 3.5))
    axes = chart.add_axes((0.09, 0.31, 0.89, 0.67))
    axes.fill_between(*line, color=BLUE, alpha=0.07, linewidth=0)
    axes.plot(*line, color=BLUE, label=translate(msg("Limit of unlimited life")))
    if not material.brittle:
        ends = [0, material.strength]
        axes.plot(
            ends, ends[::-1], "--", color=GREY, linewidth=1, label=translate(msg("First yield"))
        )
    furthest = working * max(found.safety_factor, 1)
    axes.plot(*np.outer(furthest, [0, 1]), ":", color=ORANGE)
    mean, alternating = map(figure, working)
    at_work = msg(
        "Working point: mean {mean} MPa, alternating {alternating} MPa",
        mean=mean,
        alternating=alternating,
    )
    at_limit = msg(
        "The same, times the safety factor of {factor}", factor=figure(found.safety_factor, 3)
    )
    for point, fill, words in ((working, ORANGE, at_work), (failing, "white", at_limit)):
        label = translate(words)
        axes.plot(*point, "o", color=ORANGE, mfc=fill, label=label, clip_on=False, zorder=5)
    axes.set_xlim(0, 1.04 * max(line[0].max(), furthest[0]))
    axes.set_ylim(0, 1.2 * max(line[1].max(), furthest[1]))
    axes.set(
        xlabel=translate(msg("Mean stress, MPa")), ylabel=translate(msg("Alternating stress, MPa"))
    )
    chart.legend(loc="lower left", bbox_to_anchor=(0.08, 0), borderaxespad=0, labelspacing=0.3)
    return as_svg(chart)


@styled()
def convergence_chart(passes: Sequence[RefinementStep], translate: Translate) -> Image:
    unknowns = [each.dofs for each in passes]
    peaks = np.array([each.von_mises_mpa for each in passes])
    errors = peaks * [each.error_estimate for each in passes]
    chart = Figure(figsize=(WIDTH, 2.4))
    axes = chart.add_axes((0.09, 0.19, 0.89, 0.7))
    axes.axhspan(peaks[-1] - errors[-1], peaks[-1] + errors[-1], color=BLUE, alpha=0.08, lw=0)
    numbers = np.arange(len(passes))
    axes.errorbar(numbers, peaks, errors, fmt="o-", color=BLUE, capsize=3, elinewidth=0.8)
    for number, peak in zip(numbers, peaks, strict=True):
        axes.annotate(figure(peak), (number, peak), (6, 5), textcoords="offset points")
    axes.set_xticks(numbers, [str(count) for count in unknowns])
    axes.margins(0.12, 0.15)
    axes.set(xlabel=translate(msg("Unknowns")), title=translate(msg("Peak von Mises, MPa")))
    return as_svg(chart)
