"""A critical section: where it lies on the part, and its outline with the stress on it."""

import numpy as np
import shapely
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import PathPatch
from matplotlib.path import Path

from partproof._runtime.translation import Translate
from partproof.model.arrays import Floats, norm, unit
from partproof.model.illustrations import SectionSketch
from partproof.model.messages import msg
from partproof.model.presentation import Image
from partproof.model.statics import Tessellation
from partproof.model.units import figure
from partproof.post.report.charts import BLUE, GREY, INK, ORANGE, WIDTH, as_svg, styled

_CREASE = 0.9  # the cosine of the least kink that is drawn as a line
_MOST_LINES = 6000


@styled()
def section_chart(section: SectionSketch, translate: Translate) -> Image:
    chart = Figure(figsize=(WIDTH, 2.9))
    place, cut = chart.add_axes((0.0, 0.04, 0.47, 0.86)), chart.add_axes((0.57, 0.3, 0.41, 0.6))
    _draw_place(place, section)
    place.set_title(translate(msg("Where it lies")))
    _draw_section(cut, section, translate)
    nominal = msg("Nominal stress {stress} MPa", stress=figure(section.nominal))
    cut.set(title=translate(nominal), xlabel="u, mm", ylabel="v, mm")
    chart.legend(loc="lower right", ncols=3, borderaxespad=0, columnspacing=1, handletextpad=0.3)
    return as_svg(chart)


def _draw_place(axes: Axes, section: SectionSketch) -> None:
    """The part as if of glass, so that a section inside it shows too."""
    surface, (u, v, normal) = section.surface, section.axes
    # From the side on which the part is thinnest, and a little from the front.
    side, up = sorted((u, v), key=lambda axis: float(np.ptp(surface.points @ axis)))
    toward = unit(side + 0.55 * normal + 0.35 * up)
    toward *= np.sign(toward @ (0.3, -0.5, 1)) or 1
    vertical = np.eye(3)[2 if abs(toward[2]) < 0.7 else 1]
    right = unit(np.cross(vertical, toward))
    view = np.array([right, np.cross(toward, right)]).T

    lines = _outlines(surface, toward) @ view
    lines = lines[np.argsort(-norm(lines[:, 1] - lines[:, 0]))[:_MOST_LINES]]
    axes.plot(*np.insert(lines, 2, np.nan, axis=1).reshape(-1, 2).T, color=GREY, linewidth=0.5)
    rings = [(section.centroid + ring @ section.axes[:2]) @ view for ring in section.rings]
    axes.add_patch(PathPatch(_path(rings), fc=(BLUE, 0.45), ec=BLUE, linewidth=1.2, zorder=3))
    axes.plot(
        *(section.centroid + section.fibre @ section.axes[:2]) @ view,
        "o",
        color=ORANGE,
        ms=4,
        zorder=4,
    )
    for name, direction in zip("xyz", view, strict=True):
        tip = 14 * direction
        corner = {"xy": (0.11, 0.1), "xycoords": "axes fraction", "textcoords": "offset points"}
        arrow = {"arrowstyle": "-", "color": INK, "linewidth": 0.6, "shrinkA": 0, "shrinkB": 0}
        axes.annotate("", xytext=tip, arrowprops=arrow, **corner)  # type: ignore[arg-type]
        axes.annotate(name, xytext=1.35 * tip, ha="center", va="center", **corner)  # type: ignore[arg-type]
    axes.margins(0.12)
    axes.set_aspect("equal", "datalim")
    axes.set_axis_off()


def _outlines(surface: Tessellation, toward: Floats) -> Floats:
    """The sharp edges, and the lines at which the surface turns away from the viewer."""
    pairs = np.sort(surface.triangles[:, [0, 1, 1, 2, 2, 0]].reshape(-1, 2), axis=1)
    order = np.lexsort((*pairs.T, surface.solids.repeat(3)))
    shared = (pairs[order[1:]] == pairs[order[:-1]]).all(axis=1)
    first, second = order[:-1][shared], order[1:][shared]
    normals = surface.areas / norm(surface.areas).clip(min=1e-30)[:, None]
    one, other = normals[first // 3], normals[second // 3]
    turns = (one @ toward > 0) != (other @ toward > 0)
    drawn = first[turns | ((one * other).sum(axis=1) < _CREASE)]
    return np.asarray(surface.points[pairs[drawn]])


def _draw_section(axes: Axes, section: SectionSketch, translate: Translate) -> None:
    axes.add_patch(PathPatch(_path(list(section.rings)), fc=(BLUE, 0.15), ec=BLUE, linewidth=1.2))
    axes.plot(0, 0, "+", color=INK, ms=8, label=translate(msg("Centroid")))
    mean, slope, points = section.plane[0], section.plane[1:], np.vstack(section.rings)
    stresses = mean + points @ slope
    if stresses.min() < 0 < stresses.max():
        foot, along = -mean * slope / (slope @ slope), unit(slope[::-1] * (-1, 1))
        reach = points @ along
        ends = foot + np.outer(1.12 * np.array([reach.min(), reach.max()]), along)
        axes.plot(*ends.T, "--", color=GREY, linewidth=1, label=translate(msg("Neutral axis")))
    axes.plot(*section.fibre, "o", color=ORANGE, label=translate(msg("Worst fibre")))
    axes.margins(0.12)
    axes.set_aspect("equal", "datalim")


def _path(rings: list[Floats]) -> Path:
    size = np.ptp(np.vstack(rings)) / 2000
    simple = (shapely.get_coordinates(shapely.LineString(r).simplify(size)) for r in rings)
    return Path.make_compound_path(*(Path(ring, closed=True) for ring in simple))
