"""A picture of the supports and the loads, from a second side too if one cannot show them all."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np

from partproof.model.arrays import Floats, Ints, norm, unit
from partproof.model.scene import Mark, Setup
from partproof.post.imaging import legends
from partproof.post.imaging.canvas import Canvas, save
from partproof.post.imaging.finding import choose_sides, middles
from partproof.post.imaging.renderer import FacetSurface, Lines, Renderer
from partproof.post.imaging.style import BLUE, GREEN, INK, METAL, VERMILION
from partproof.post.imaging.views import Camera, is_slender, oblique_frames

_WIDTH = 1400
_ARROW = 95  # pixels, whatever the load: its size is written beside it
_ZOOM = 0.5  # of the picture in which patches are sought
_INKS = {"support": BLUE, "load": VERMILION, "gravity": INK, "spin": VERMILION, "mass": GREEN}
_PAINTS = {"support": "#4aa8e8", "load": "#ffc170", "mass": "#55c4a0"}


def draw_setup(renderer: Renderer, setup: Setup, file: Path) -> None:
    patches, colours = np.zeros(len(setup.points), int), [METAL]
    # Of two marks on one face, the smaller colours it, and a support before a load.
    for mark in sorted(setup.marks, key=lambda mark: (-len(mark.facets), mark.role == "support")):
        patches[mark.facets] = len(colours)
        colours.append(_PAINTS.get(mark.role, METAL))
    own = {m: int(np.bincount(patches[m.facets]).argmax()) for m in setup.marks if len(m.facets)}
    corners = setup.points[:, :3].reshape(-1, 3)
    frames = oblique_frames(corners)[:8]
    sides = choose_sides(renderer, setup.points, patches, set(own.values()), frames, 2, 300)
    panel = {patch: number for number, side in enumerate(sides) for patch in side.patches}

    slender, surface = is_slender(corners), FacetSurface(setup.points, setup.normals)
    size = (_WIDTH, 520 if slender else 680) if slender or len(sides) == 1 else (_WIDTH // 2, 620)
    painted, numbered = surface.painted(colours, patches), surface.numbered(patches)
    extent, canvases = np.vstack([corners, *(mark.at for mark in setup.marks)]), []
    lines = [Lines(setup.edges), *(Lines(each.lines, _INKS[each.role], 5) for each in setup.marks)]
    for number, side in enumerate(sides):
        view = Camera.fitting(extent, frames[side.frame], size, _ARROW - 10)
        canvas = Canvas(renderer.photograph(view, painted, lines))
        canvas.axes(view)
        seen = renderer.numbers(view, numbered, _ZOOM)
        marks = [mark for mark in setup.marks if panel.get(own.get(mark, -1), 0) == number]
        _annotate(canvas, view, setup, [(mark, own.get(mark, -1)) for mark in marks], seen)
        canvases.append(canvas)
    rows = [[canvas] for canvas in canvases] if slender else [canvases]
    key = legends.key(_WIDTH, [(mark.tag, _INKS[mark.role], mark.text) for mark in setup.marks])
    save([*rows, [key], [legends.remarks(_WIDTH, setup.remarks)]], file)


def _annotate(
    canvas: Canvas, view: Camera, setup: Setup, marks: Sequence[tuple[Mark, int]], seen: Ints
) -> None:
    """Every symbol first, so that no label is put where a later one would cover it."""
    insides, anchors = middles(seen), list[Floats]()
    for mark, patch in marks:
        ink, at = _INKS[mark.role], view.pixels(mark.at)
        for line in mark.lines:  # half of each, which makes dashes where the edge is hidden
            canvas.line(view.pixels(line[:2]), ink, 2)
        if mark.role != "spin" and norm(mark.at - mark.centre) > 1.01 * mark.radius + 1e-6:
            canvas.dashes(view.pixels(mark.centre), at, ink)
            canvas.dot(view.pixels(mark.centre), ink)
        anchor = None
        if mark.role == "gravity":
            anchor = _gravity(
                canvas, view, mark, sum(e.role == "gravity" for e, _ in marks[: len(anchors)])
            )
        elif mark.role == "mass":
            canvas.ring(anchor := at, 11, ink, filled=True)
        elif mark.push is not None:
            way = _ARROW * _seen_way(view, mark.push)
            canvas.arrow(np.array([at, at + way] if mark.pulls else [at - way, at]), ink)
            anchor = at + (0.75 * way if mark.pulls else -way)
        elif mark.turn is not None:
            anchor = _turn(canvas, view, mark, mark.turn)
        elif mark.pressures is not None:
            anchor = _pressure(canvas, view, setup, mark, mark.pressures, seen == patch)
        if anchor is None:
            on_line = view.pixels(mark.lines[len(mark.lines) // 2, 1]) if len(mark.lines) else at
            canvas.dot(anchor := insides[patch][0] / _ZOOM if patch in insides else on_line, ink)
        anchors.append(anchor)
    for (mark, _), anchor in zip(marks, anchors, strict=True):
        text = f"{mark.tag}: {mark.size}" if mark.size else mark.tag
        canvas.label(anchor, text, _INKS[mark.role], gap=11 if mark.role == "mass" else 0)


def _seen_way(view: Camera, direction: Floats) -> Floats:
    """Foreshortened, but never too short to read."""
    way = view.across(direction)
    size = float(norm(way))
    return way * max(1, 0.6 / size) if size > 1e-6 else way


def _gravity(canvas: Canvas, view: Camera, mark: Mark, earlier: int) -> Floats:
    """It acts everywhere, so it stands in a corner."""
    middle = np.array([canvas.width - 44.0, 50 + 80 * earlier])
    if mark.push is not None:
        way = 32 * _seen_way(view, mark.push)
        canvas.arrow(np.array([middle - way, middle + way]), INK)
    return middle


def _turn(canvas: Canvas, view: Camera, mark: Mark, axis: Floats) -> Floats:
    """An arc by the right-hand rule, open on its far side so that its sense cannot be misread."""
    ink, facing = _INKS[mark.role], float(axis @ view.toward)
    near = unit(view.toward - facing * axis + 1e-6 * view.frame[1])
    angles = np.linspace(-1, 1, 41)[:, None] * np.radians(100 + 50 * abs(facing))
    middle = view.pixels(mark.at)
    room = min(130, *middle - 12, *view.size - middle - 12)
    radius = min(max(view.scale * mark.radius + 16, 42), room) / view.scale
    arc = mark.at + radius * (np.cos(angles) * near + np.sin(angles) * np.cross(axis, near))
    if mark.role == "spin":
        reach = 90 / view.scale * axis
        canvas.dashes(view.pixels(mark.at - reach), view.pixels(mark.at + reach), ink)
    canvas.arrow(path := view.pixels(arc), ink)
    return np.asarray(path[0])


def _pressure(
    canvas: Canvas, view: Camera, setup: Setup, mark: Mark, shares: Floats, visible: np.ndarray
) -> Floats | None:
    """Small arrows, spread over what is seen of the faces."""
    points, normals = (
        setup.points[mark.facets].mean(axis=1),
        setup.normals[mark.facets].mean(axis=1),
    )
    pixels = view.pixels(points)
    columns, rows = (pixels * _ZOOM).astype(int).T
    shown = np.flatnonzero(
        visible[rows, columns] & (normals @ view.toward > 0) & (abs(shares) > 0.2)
    )
    if not len(shown):
        return None
    clear, tails = 99 + 1 / (1 + norm(pixels[shown] - pixels[shown].mean(axis=0))), list[Floats]()
    while clear.max() > 55 and len(tails) < 24:
        index = shown[clear.argmax()]
        clear = np.minimum(clear, norm(pixels[shown] - pixels[index]))
        tails.append(pixels[index] + 55 * abs(shares[index]) * _seen_way(view, normals[index]))
        path = np.array([tails[-1], pixels[index]])
        canvas.arrow(path if shares[index] > 0 else path[::-1], VERMILION, 2.5)
    return min(tails, key=lambda tail: tail[1])
