"""The strips under a picture: its colour scale, its key and its remarks."""

from collections.abc import Sequence

import numpy as np
from PIL import Image

from partproof.model.units import figure
from partproof.post.imaging.canvas import LINE, Canvas, badge_size, length, wrapped
from partproof.post.imaging.renderer import FINE
from partproof.post.imaging.style import FAINT, INK, SCALE, ticks

_MARGIN = 24


def colour_scale(width: int, title: str, top: float) -> Canvas:
    """From zero to `top`, with round values between."""
    canvas, bar = Canvas.blank(width, 62), round(0.46 * width)
    left = round((width - bar + length(title)) / 2)
    canvas.text((left - 18, 43), title, anchor="rm")
    strip = Image.fromarray(SCALE[None, :, :3]).resize((FINE * bar, FINE * 18))
    canvas.image.paste(strip, (FINE * left, FINE * 34))
    for value in ticks(0, top, bar // 90):
        x = left + bar * value / top
        canvas.line(np.array([(x, 28), (x, 34)]), INK, 1)
        canvas.text((x, 15), f"{float(figure(value)):.12g}", anchor="mm")
    return canvas


def line_key(width: int, colour: str, text: str) -> Canvas:
    lines = wrapped(text, width - 2 * _MARGIN - 44)
    canvas = Canvas.blank(width, LINE * len(lines))
    left = (width - max(map(length, lines)) + 44) / 2
    canvas.line(np.array([(left - 44, LINE / 2), (left - 10, LINE / 2)]), colour, 4)
    for row, line in enumerate(lines):
        canvas.text((left, LINE * (row + 0.5)), line, FAINT)
    return canvas


def remarks(width: int, texts: Sequence[str]) -> Canvas:
    lines = wrapped(" ".join(texts), width - 2 * _MARGIN) if texts else []
    canvas = Canvas.blank(width, LINE * len(lines) + 8)
    for row, line in enumerate(lines):
        canvas.text((width / 2, LINE * (row + 0.5)), line, FAINT, "mm")
    return canvas


def key(width: int, entries: Sequence[tuple[str, str, str]], most_columns: int = 2) -> Canvas:
    """Each entry's tag, colour and text, in columns."""
    indent = max(badge_size(tag)[0] for tag, _, _ in entries) + 10
    widest = indent + max(length(text) for _, _, text in entries) + _MARGIN
    count = min(most_columns, -(-len(entries) // 2), max(2, int((width - _MARGIN) // widest)))
    pitch = min(widest + _MARGIN, (width - _MARGIN) / count)
    blocks = [wrapped(text, pitch - indent - _MARGIN) for _, _, text in entries]
    columns = np.array_split(np.arange(len(entries)), count)
    rows = max(sum(len(blocks[index]) for index in column) for column in columns)
    canvas = Canvas.blank(width, (LINE + 2) * rows + 12)
    for number, column in enumerate(columns):
        x, y = (width + _MARGIN - count * pitch) / 2 + number * pitch, LINE / 2 + 4
        for index in column:
            tag, colour, _ = entries[index]
            canvas.badge(np.array([x + (indent - 10) / 2, y]), tag, colour)
            for line in blocks[index]:
                canvas.text((x + indent, y), line)
                y += LINE + 2
    return canvas
