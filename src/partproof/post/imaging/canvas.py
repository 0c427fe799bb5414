"""A picture being lettered. Text is set exactly as given, so no name is read as markup."""

import re
from collections.abc import Sequence
from functools import cache
from pathlib import Path

import numpy as np
from PIL import Image, ImageDraw, ImageFont

from partproof.model.arrays import Floats, norm
from partproof.post.imaging.renderer import FINE
from partproof.post.imaging.style import BOLD, FAINT, INK, REGULAR
from partproof.post.imaging.views import Camera

TYPE, LINE = 19, 29  # the height of the type and of a line of it, in pixels
_CELL = 4  # the pixels to a side of the cells that labels are placed by
_PART, _TAKEN = 1, 30  # the cost of covering a cell
_AROUND = np.exp(1j * np.radians(np.arange(-60, 300, 20))).view(float).reshape(-1, 2)

Pixel = Floats | tuple[float, float]


class Canvas:
    """Positions are in pixels of the finished picture, from its top left."""

    def __init__(self, image: Image.Image) -> None:
        self.image = image
        self.width, self.height = image.width // FINE, image.height // FINE
        self._pen = ImageDraw.Draw(image)
        self._badges: list[tuple[Floats, str, str, bool]] = []
        self._cost = _PART * (np.asarray(image.reduce(FINE * _CELL).convert("L")) < 250)

    @classmethod
    def blank(cls, width: int, height: int) -> "Canvas":
        return cls(Image.new("RGB", (FINE * width, FINE * height), "white"))

    def text(
        self, at: Pixel, text: str, colour: str = INK, anchor: str = "lm", *, bold: bool = False
    ) -> None:
        x, y = _fine(at)
        self._pen.text((x, y), _one_line(text), colour, _font(bold), anchor)

    def line(self, path: Floats, colour: str, width: float = 1.5, *, halo: bool = False) -> None:
        if halo:
            self.line(path, "white", width + 1.5)
        self._pen.line(_fine(path), colour, round(FINE * width), "curve")
        self._take(np.linspace(path[:-1], path[1:], 40).reshape(-1, 2))

    def dashes(self, start: Floats, end: Floats, colour: str) -> None:
        stops = np.linspace(start, end, 2 * (int(norm(end - start)) // 14) + 2)
        for dash in stops.reshape(-1, 2, 2):
            self.line(dash, colour, 2)

    def arrow(self, path: Floats, colour: str, width: float = 4.5) -> None:
        """Its head is at the end of the path."""
        head, tip = 3.2 * width + 5, path[-1]
        shaft = path[: max(1, np.flatnonzero(norm(path - tip) > head).max(initial=0) + 1)]
        back = (shaft[-1] - tip) * head / max(float(norm(shaft[-1] - tip)), 1e-9)
        side = 0.42 * back[::-1] * [1, -1]
        self.line(np.array([*shaft, tip + 0.9 * back]), colour, width, halo=True)
        corners = np.array([tip, tip + back + side, tip + back - side, tip])
        self.line(corners, "white", 2)
        self._pen.polygon(_fine(corners), colour)

    def ring(self, at: Floats, radius: float, colour: str, *, filled: bool = False) -> None:
        for grown, ink, width in ((1, "white", 4.5), (0, colour, 2.5)):
            box = _fine(np.array([at - radius - grown, at + radius + grown]))
            self._pen.ellipse(box, ink if filled else None, ink, round(FINE * width))
        self.reserve(at - radius, at + radius)

    def badge(self, at: Floats, text: str, colour: str, *, hollow: bool = False) -> None:
        """It is drawn last of all, so that no line crosses it."""
        self._badges.append((at, text, colour, hollow))
        self.reserve(at - badge_size(text) / 2 - 2, at + badge_size(text) / 2 + 2)

    def label(
        self, at: Floats, text: str, colour: str, *, hollow: bool = False, gap: float = 0
    ) -> None:
        """A badge in the clearest place nearby, with a leader that stops `gap` short of `at`."""
        half = badge_size(text) / 2
        edge = (half / np.abs(_AROUND).clip(min=1e-9)).min(axis=1)
        reaches = gap + np.array([6, 22, 42, 66, 96, 130, 170])[2 * hollow :, None]
        places = (at + (reaches + edge)[..., None] * _AROUND).reshape(-1, 2)
        places = places.clip(half + 2, np.array([self.width, self.height]) - half - 2)
        low, high = ((places + sign * half) // _CELL for sign in (-1, 1))
        boxes = np.c_[low, high + 1].astype(int)
        covered = np.array(
            [self._cost[top:foot, left:right].mean() for left, top, right, foot in boxes]
        )
        crossed = self._cost[self._cells(np.linspace(at, places, 24)[4:])] >= _TAKEN
        far = np.repeat(reaches, len(_AROUND)) / 130
        place = places[(covered + crossed.mean(axis=0) + far).argmin()]
        start = at + gap * (place - at) / max(float(norm(place - at)), 1e-9)
        self.line(np.array([start, place]), colour if hollow else INK, halo=True)
        self.badge(place, text, colour, hollow=hollow)

    def dot(self, at: Floats, colour: str = INK) -> None:
        self.ring(at, 3, colour, filled=True)

    def axes(self, view: Camera) -> None:
        origin = np.array([56.0, self.height - 56])
        if self._cost[-112 // _CELL :, : 112 // _CELL].mean() > 0.1:
            self._pen.ellipse(_fine(np.array([origin - 52, origin + 52])), "white")
        for name, way in zip("xyz", view.across(np.eye(3)), strict=True):
            if norm(way) > 0.2:
                self.arrow(np.array([origin, origin + 34 * way]), FAINT, 1.5)
                self.text(origin + 34 * way + 10 * way / norm(way), name, FAINT, "mm")
        self.reserve(origin - 50, origin + 50)

    def finished(self) -> Image.Image:
        for at, text, colour, hollow in self._badges:
            fill, ink = ("white", colour) if hollow else (colour, "white")
            box = _fine(at + np.outer([-0.5, 0.5], badge_size(text)))
            self._pen.rounded_rectangle(box, 5 * FINE, fill, ink, FINE + hollow)
            self.text(at, text, INK if hollow else ink, "mm", bold=True)
        return self.image.reduce(FINE)

    def _cells(self, points: Floats) -> tuple[np.ndarray, np.ndarray]:
        cells = (points // _CELL).astype(int).clip(0, np.array(self._cost.shape[::-1]) - 1)
        return cells[..., 1], cells[..., 0]

    def _take(self, points: Floats) -> None:
        self._cost[self._cells(points)] = _TAKEN

    def reserve(self, low: Floats, high: Floats) -> None:
        """Keep labels off this box."""
        (top, foot), (left, right) = self._cells(np.array([low, high]))
        self._cost[top : foot + 1, left : right + 1] = _TAKEN


def save(rows: Sequence[Sequence[Canvas]], file: Path) -> None:
    """The canvases, side by side in each row, as one picture."""
    heights = [max(canvas.height for canvas in row) for row in rows]
    width = max(sum(canvas.width for canvas in row) for row in rows)
    page = Image.new("RGB", (width, sum(heights)), "white")
    for number, row in enumerate(rows):
        for column, canvas in enumerate(row):
            left = sum(each.width for each in row[:column])
            top = sum(heights[:number]) + (heights[number] - canvas.height) // 2
            page.paste(canvas.finished(), (left, top))
    page.save(file, "PNG", compress_level=4)


def length(text: str, *, bold: bool = False) -> float:
    return _font(bold).getlength(_one_line(text)) / FINE


def badge_size(text: str) -> Floats:
    return np.array([max(length(text, bold=True) + 12, TYPE + 7), TYPE + 7])


def wrapped(text: str, width: float) -> list[str]:
    lines = [""]
    for word in re.split(r"(?<!\d)\s+", text.strip()):  # a number stays with its unit
        if length(longer := f"{lines[-1]} {word}".lstrip()) <= width or not lines[-1]:
            lines[-1] = longer
        else:
            lines.append(word)
    return lines


def _one_line(text: str) -> str:
    return " ".join(text.split())


@cache
def _font(bold: bool) -> ImageFont.FreeTypeFont:
    return ImageFont.truetype(BOLD if bold else REGULAR, FINE * TYPE)


def _fine(points: Pixel) -> list[float]:
    return [FINE * float(each) for each in np.ravel(points)]
