"""A case file, read whole into a Case."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from partproof import examples
from partproof.model.case import Case
from partproof.model.errors import InputError, suggest, under
from partproof.model.machine import MachineCase
from partproof.model.messages import msg
from partproof.model.numbers import plain
from partproof.model.overrides import ALIAS, TABLE
from partproof.model.quantities import is_in_plain_tons, may_be_thousands
from partproof.model.registry import MACHINES, PARTS
from partproof.pre.cad.formats import SUFFIXES
from partproof.pre.casefile.changes import set_value
from partproof.pre.casefile.claims import take_claims, take_overrides
from partproof.pre.casefile.groups import spread_outward_loads
from partproof.pre.casefile.limits import checked_values
from partproof.pre.casefile.paths import locate
from partproof.pre.casefile.reader import Reader, Table, field_hints
from partproof.pre.casefile.seats import take_seats
from partproof.pre.casefile.syntax import parse_toml
from partproof.pre.casefile.text import read_text

FORMAT = 1
_NOT_TABLES = ("name", "as_typed")


def load(path: str | Path, overrides: Mapping[str, object] | None = None) -> Case | MachineCase:
    """Read a case file, or the bundled example of that name.

    `overrides` replaces values first, as in `{"loads[0].force[1]": "2 kN"}`.
    """
    file = locate(path)
    if file.is_dir() and str(path) not in examples.summaries():
        raise InputError(msg("is a folder; give the case file in it"))
    file = file if file.is_file() else examples.find(str(path))
    table = read_toml(file)
    for key, value in (overrides or {}).items():
        set_value(table, key, value)
    read = _read_machine if "machine" in table else read_case
    return read(table, file.stem, Reader(file.absolute().parent))


def read_toml(file: Path) -> Table:
    if file.suffix.lower() in SUFFIXES:
        raise InputError(
            msg('is a CAD file; name it in a case file, under [part] with kind = "step"')
        )
    table = parse_toml(read_text(file))
    checked_values(table)
    return table


def table_hints(record: type) -> dict[str, Any]:
    """Those fields of a case that its file gives, by the names of their tables."""
    hints = field_hints(record).items()
    return {TABLE if key == ALIAS else key: hint for key, hint in hints if key not in _NOT_TABLES}


def _as_typed(table: Table) -> dict[str, str]:
    """A claim that is misread disagrees, so it needs no remark on its decimal point."""
    return {
        key: plain(text)
        for key, text in checked_values(table).items()
        if isinstance(text, str)
        and (is_in_plain_tons(text) or (may_be_thousands(text) and not key.startswith("claims")))
    }


def _check_tables(table: Table, record: type) -> None:
    keys = ["format", *table_hints(record)]
    if not table:
        raise InputError(msg("is empty; `partproof new` copies an example to start from"))
    for key in table:
        if key not in keys:
            raise InputError(msg("unknown key; {fix}", fix=suggest(key, keys)), key)
    if "format" not in table:
        raise InputError(
            msg("this key is missing; begin the file with format = {format}", format=FORMAT),
            "format",
        )
    if (version := table.pop("format")) not in (FORMAT, str(FORMAT)):
        raise InputError(
            msg(
                "this partproof reads format {format}, not {version}",
                format=FORMAT,
                version=repr(version),
            ),
            "format",
        )


def _read_machine(table: Table, name: str, reader: Reader) -> MachineCase:
    if "part" in table:
        raise InputError(msg("a case has a [part] or a [machine], not both"), "part")
    as_typed = _as_typed(table)
    overrides = take_overrides(table)
    _check_tables(table, MachineCase)
    with under("machine"):
        machine = reader.by_kind(MACHINES, table.pop("machine"))
    given = {
        "name": name,
        "as_typed": as_typed,
        "machine": machine,
        "pins": overrides,
        "claims": take_claims(table),
    }
    return reader.record(MachineCase, table, given)


def read_case(table: Table, name: str, reader: Reader) -> Case:
    as_typed = _as_typed(table)
    _check_tables(table, Case)
    for key in ("part", "material"):
        if key not in table:
            raise InputError(msg("this table is missing; add [{key}]", key=key), key)

    with under("part"):
        part = reader.by_kind(PARTS, table.pop("part"))
    seats = take_seats(table, part)
    spread_outward_loads(table, part)
    with under("regions"):
        regions = reader.read(field_hints(Case)["regions"], table.pop("regions", {})) | seats
    given = {"name": name, "part": part, "regions": regions, "claims": take_claims(table)}
    return reader.record(Case, table, given | {"as_typed": as_typed})
