"""A table of designs from a CSV file, as spreadsheets save it and as people lay it out."""

import csv
import io
import re
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from partproof.model.errors import InputError
from partproof.model.messages import msg
from partproof.model.numbers import plain
from partproof.model.units import Dimension
from partproof.pre.casefile.text import read_text
from partproof.workflows.studies.values import require_few
from partproof.workflows.studies.variables import Design, DesignVariable, Value

LABEL = "name"  # the one column that is no key of the case

_ASIDE = re.compile(r"(not[ea]|remark|comment|comentario)s?|observaci[oó]n(es)?", re.IGNORECASE)
_MOST_BYTES = 10_000_000
_MOST_TITLE_ROWS = 30
_DELIMITERS = ";\t,|"  # the first wins in a file of one column, whose commas are then decimal
_WITH_UNIT = re.compile(r"(.+?)(?:\s*\((.+)\)|\s*\[(\D.*)\]|\s+(\S+))")
_BARE = re.compile(r"[-+]?[\d\s.,'/-]*\d[.,]?([eE][-+]?\d+)?")
_THOUSANDS = re.compile(r"[-+]?[1-9]\d{0,2}\.\d{3}(?![\d.,eE])")
_DECIMAL_COMMA = re.compile(r"[-+−]?[\d\s.]*\d,\d+(?![\d.,])")

Rows = list[tuple[int, list[str]]]  # each with its line in the file
FindKey = Callable[[str], DesignVariable]


@dataclass(frozen=True)
class _Column:
    key: DesignVariable
    unit: str = ""

    def read(self, cell: str, *, decimal_commas: bool) -> Value:
        if self.key.name == LABEL:
            if cell.lower() in ("total", "totals", "totales"):
                raise InputError(msg("a total is no design; remove this row"))
            return Value(cell, cell)
        if not self.key.is_number:
            return self.key.read(cell)
        cell = plain(cell).removeprefix("'")  # which keeps -2 kN from passing for a formula
        if decimal_commas and (number := _THOUSANDS.match(cell)):
            raise InputError(
                msg(
                    "'{cell}' is ambiguous in a file with semicolons or decimal commas: it could "
                    "be {whole} or {number:g}; write it with no mark of thousands, or with a "
                    "decimal comma",
                    cell=cell,
                    whole=number[0].replace(".", ""),
                    number=float(number[0]),
                ),
                self.key.name,
            )
        return self.key.read(f"{cell} {self.unit}" if _BARE.fullmatch(cell) else cell)


def read_table(file: Path, find_key: FindKey) -> list[Design]:
    """One design for each row under the header, which is the first row that names a key."""
    try:
        return _read(read_text(file, _MOST_BYTES), find_key)
    except InputError as error:
        raise InputError(error.message, str(file)) from None


def _read(text: str, find_key: FindKey) -> list[Design]:
    delimiter, ((line, header), *rows) = _from_header(text, find_key)
    aside = {index for index, title in enumerate(header) if _ASIDE.fullmatch(title)}
    blanked = ((n, [cell * (i not in aside) for i, cell in enumerate(cells)]) for n, cells in rows)
    rows = [(number, cells) for number, cells in blanked if any(cells)]
    units = rows.pop(0)[1] if len(rows) > 1 and _are_units(header, rows[0][1], find_key) else []
    try:
        columns = {
            index: _column(title, find_key, *units[index : index + 1])
            for index, title in enumerate(header)
            if title and index not in aside
        }
        names = [column.key.name for column in columns.values()]
        for name in (name for name in names if names.count(name) > 1):
            raise InputError(msg("two columns have this key; remove one"), name)
    except InputError as error:
        raise InputError(error.message, msg("line {line}", line=line)) from None
    if not rows:
        raise InputError(msg("has no design under its header; add a row for each"))
    require_few(len(rows))
    numeric = [index for index, column in columns.items() if column.key.is_number]
    numbers = (cell for _, cells in rows for index in numeric for cell in cells[index : index + 1])
    commas = (";" in text and delimiter == ";") or any(map(_DECIMAL_COMMA.match, numbers))
    designs = []
    for line, cells in rows:
        try:
            designs.append(_design(columns, cells, decimal_commas=commas))
        except InputError as error:
            raise InputError(error.message, msg("line {line}", line=line)) from None
    return designs


def _design(columns: dict[int, _Column], cells: list[str], *, decimal_commas: bool) -> Design:
    for index, cell in enumerate(cells):
        if cell and index not in columns:
            raise InputError(
                msg(
                    "'{cell}' is under no heading; with decimal commas, separate the cells by "
                    "semicolons or put each in quotes",
                    cell=cell,
                )
            )
    padded = cells + [""] * (max(columns) + 1 - len(cells))
    return {
        column.key.name: column.read(padded[index], decimal_commas=decimal_commas)
        for index, column in columns.items()
    }


def _from_header(text: str, find_key: FindKey) -> tuple[str, Rows]:
    """The delimiter under which most keys are found, and the rows from the one that holds them."""
    readings = {delimiter: _rows(text, delimiter) for delimiter in _DELIMITERS}
    found = [
        (sum(_names_a_key(cell, find_key) for cell in cells[:100]), delimiter, index)
        for delimiter, rows in readings.items()
        for index, (_, cells) in enumerate(rows[:_MOST_TITLE_ROWS])
    ]
    count, delimiter, index = max(found, key=lambda each: each[0], default=(0, "", 0))
    if count:
        return delimiter, readings[delimiter][index:]
    for word in re.findall(r"[a-z_]+(?:\[\d+\])?\.[a-z_][\w.\[\]]*", text[:5000])[:1]:
        find_key(word)  # which says what is wrong with it
    raise InputError(msg("has no header; begin with a row of keys, such as part.thickness (mm)"))


def _rows(text: str, delimiter: str) -> Rows:
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    try:
        rows = [(reader.line_num, [" ".join(cell.split()) for cell in cells]) for cells in reader]
    except csv.Error as error:
        raise InputError(
            msg("is no CSV table: {error}", error=error),
            msg("line {line}", line=reader.line_num),
        ) from None
    return [(line, cells) for line, cells in rows if any(cells) and not cells[0].startswith("# ")]


def _names_a_key(title: str, find_key: FindKey) -> bool:
    with suppress(InputError):
        return _column(title, find_key).key.name != LABEL
    return False


def _are_units(header: list[str], cells: list[str], find_key: FindKey) -> bool:
    """Whether a row holds only the units of the keys above it."""
    given = [(title, cell) for title, cell in zip(header, cells, strict=False) if cell.strip("-")]
    with suppress(InputError):
        keys = [_column(title, find_key, cell).key for title, cell in given]
        return bool(keys) and all(isinstance(key.kind, Dimension) for key in keys)
    return False


def _column(title: str, find_key: FindKey, unit: str = "") -> _Column:
    if title.lower() == LABEL:
        return _Column(DesignVariable(LABEL, str))
    spellings = [(title, "")]
    if match := _WITH_UNIT.fullmatch(plain(title)):
        spellings.append((match[1].rstrip(", "), match[2] or match[3] or match[4]))
    errors = []
    for name, own in spellings:
        for spelling in (name, name.lower()):
            try:
                key = find_key(spelling)
            except InputError as error:
                errors.append(error)
                continue
            units = {each.strip("()[] -") for each in (own, unit)} - {""}
            if len(units) > 1:
                raise InputError(msg("has one unit in its heading and another under it"), key.name)
            return _with_unit(key, "".join(units))
    raise errors[-2]


def _with_unit(key: DesignVariable, unit: str) -> _Column:
    if unit and not isinstance(key.kind, Dimension):
        raise InputError(
            msg("takes no unit; remove '{unit}' from its heading", unit=unit), key.name
        )
    if unit and (unit[0].isdigit() or unit[0] in "+.,"):
        raise InputError(msg("'{unit}' is no unit", unit=unit), key.name)
    if unit:
        key.read(f"1 {unit}")
    return _Column(key, unit)
