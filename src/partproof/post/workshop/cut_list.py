"""The lengths to saw and the plates to cut, as a table."""

import csv
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from partproof.model.fabrication import Blank, Fabrication, Stock
from partproof.model.material import Material
from partproof.model.messages import joined, msg
from partproof.model.units import Dimension
from partproof.pre.cad.solid import measure

HEADER = (
    "item",
    "count",
    "section",
    "length_mm",
    "ends",
    "material",
    "mass_each_kg",
    "mass_kg",
    "used_for",
)
Row = Sequence[str | int | float]


def cut_list(fabrication: Fabrication, material: Material) -> list[Row]:
    """Like pieces share a row. The longest of each section comes first."""
    alike: dict[tuple[str, float, str, float], list[Stock]] = {}
    for piece in fabrication.stock:
        key = piece.section, -round(piece.length, 1), piece.ends, round(piece.volume, -1)
        alike.setdefault(key, []).append(piece)
    pieces = [
        (len(same), section, -length, ends, same[0].volume, joined(each.name for each in same))
        for (section, length, ends, _), same in sorted(alike.items())
    ]
    rows: list[Row] = []
    for count, section, length, ends, volume, use in (*pieces, *_plates(fabrication.blanks)):
        masses = (round(n * material.density * volume / Dimension.MASS.size, 3) for n in (1, count))
        rows.append((len(rows) + 1, count, section, length, ends, material.name, *masses, use))
    return rows


def _plates(blanks: Iterable[Blank]) -> Iterator[tuple[int, str, float, str, float, str]]:
    for blank in blanks:
        box, volume = blank.outline.BoundingBox(), measure(blank.outline)[0] * blank.thickness
        section = msg(
            "plate {width:.5g} x {thickness:g}", width=box.ylen, thickness=blank.thickness
        )
        yield blank.count, section, round(box.xlen, 1), msg("as its outline"), volume, blank.name


def write_csv(header: Row, rows: Iterable[Row], file: Path) -> None:
    """With a byte-order mark, so that a spreadsheet reads accents right."""
    with file.open("w", newline="", encoding="utf-8-sig") as stream:
        csv.writer(stream).writerows([header, *(map(_plain, row) for row in rows)])


def _plain(cell: str | float) -> str | float:
    """A spreadsheet would run text that begins like a formula."""
    risky = isinstance(cell, str) and cell.lstrip().startswith(("=", "+", "-", "@"))
    return f"'{cell}" if risky else cell
