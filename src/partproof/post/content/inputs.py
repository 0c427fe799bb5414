"""A case as it was understood, in tables: every value, defaults included."""

import dataclasses
import re
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any, Literal, get_args, get_origin

from partproof.model.arrays import as_vector
from partproof.model.case import Case
from partproof.model.geometry import Geometry
from partproof.model.machine import MachineCase
from partproof.model.material import Material
from partproof.model.messages import joined, msg, msg_in
from partproof.model.presentation import Cells, ReportTable
from partproof.model.printed_units import as_printed
from partproof.model.units import Dimension, figure, show_point
from partproof.post.content.labels import choice_label, key_label, kind_label
from partproof.pre.casefile.describe import entries, show
from partproof.pre.casefile.reader import choices, field_hints

# The report shows these in other places.
ELSEWHERE = ("name", "as_typed", "claims", "pins", "regions", "probes", "material")
_HOUR = 3600
_VECTOR = re.compile(r"\[([^\[\]]+)\]")


def tables_of(case: Case | MachineCase) -> list[ReportTable]:
    tables: list[ReportTable] = []
    for key, hint in field_hints(type(case)).items():
        if key not in ELSEWHERE and (value := getattr(case, key)):
            tables += _tables(key_label(key), hint, value)
        if key in ("part", "machine"):
            tables += _material_tables(case)
    return tables


def regions(case: Case, geometry: Geometry) -> ReportTable:
    """What each region that holds or carries something matched on the solid."""
    used = {item.on: geometry.regions[item.on] for _, item in case.placed()}
    header = msg("Region"), msg("Made of"), msg("Count"), key_label("size"), msg("Centre")
    rows = [
        (
            name,
            msg_in("region", "edges") if region.is_edges else msg_in("region", "faces"),
            str(len(region.members)),
            f"{figure(region.measure)} {'mm' if region.is_edges else 'mm²'}",
            show_point(as_vector(region.centre)),
        )
        for name, region in used.items()
    ]
    return ReportTable(msg("Regions"), header, rows, (2, 3))


def _tables(title: str, hint: Any, value: Any) -> Iterator[ReportTable]:
    if isinstance(value, Mapping):
        inner = get_args(hint)[1]
        yield ReportTable(title, (), [(name, _cell(inner, each)) for name, each in value.items()])
    elif isinstance(value, Sequence):
        yield _list(title, value)
    else:
        kind = [(msg("Kind"), kind_label(type(value)))] if hasattr(value, "kind") else []
        file = [(msg("File"), Path(value.file).name)] if hasattr(value, "file") else []
        rows = [
            (key_label(key), _cell(own, item))
            for key, own, item in entries(value)
            if not _is_table(item)
        ]
        yield ReportTable(title, (), [*kind, *file, *rows])
        for key, own, item in entries(value):
            if _is_table(item):
                yield from _tables(key_label(key), own, item)


def _material_tables(case: Case | MachineCase) -> Iterator[ReportTable]:
    materials = list(dict.fromkeys(_materials(case)))
    if len(materials) <= 1:
        for material in materials:
            yield from _tables(msg("Material"), Material, material)
        return
    if isinstance(case, Case):
        yield ReportTable("", (), [(msg("Material"), case.material.name)])
    yield _list(msg("Materials"), [dataclasses.replace(each, source="") for each in materials])
    sources = [(each.name, each.source) for each in materials if each.source]
    yield ReportTable(msg("Sources"), (), sources)


def _list(title: str, records: Sequence[Any]) -> ReportTable:
    if hasattr(records[0], "kind"):
        rows: list[Cells] = [
            (kind_label(type(each)), getattr(each, "on", ""), _values(each, but="on"))
            for each in records
        ]
        return ReportTable(title, (msg("Kind"), msg("Region"), msg("Values")), rows)
    cells = [{key: _cell(hint, value) for key, hint, value in entries(each)} for each in records]
    keys = list(dict.fromkeys(key for row in cells for key in row))
    rows = [tuple(row.get(key, "") for key in keys) for row in cells]
    return ReportTable(title, tuple(map(key_label, keys)), rows).numbered()


def _values(record: Any, but: str = "") -> str:
    """All of a record in one cell."""
    pairs = (
        joined([key_label(key), _cell(hint, value)], ": ")
        for key, hint, value in entries(record)
        if key != but
    )
    return joined(pairs, "; ")


def _cell(hint: Any, value: Any) -> str:
    if isinstance(value, Material):
        return value.name
    if dataclasses.is_dataclass(value):
        kind = kind_label(type(value)) if hasattr(value, "kind") else ""
        return joined([kind, _values(value)], ". ")
    if isinstance(value, bool):
        return msg("yes") if value else msg("no")
    if isinstance(value, str):
        return choice_label(value) if get_origin(choices(hint)[0]) is Literal else value
    if isinstance(value, Sequence) and all(isinstance(each, str) for each in value):
        return joined(value)
    if Dimension.TIME in get_args(choices(hint)[0]) and value >= _HOUR:
        return f"{value / _HOUR:.7g} h"
    return as_printed(_VECTOR.sub(_vector, show(hint, value)))


def _materials(value: object) -> Iterator[Material]:
    if isinstance(value, Material):
        yield value
    elif isinstance(value, Mapping):
        yield from _materials(list(value.values()))
    elif isinstance(value, list | tuple):
        for item in value:
            yield from _materials(item)
    elif dataclasses.is_dataclass(value):
        yield from _materials([item for _, _, item in entries(value)])


def _is_table(value: object) -> bool:
    records = isinstance(value, list | tuple) and dataclasses.is_dataclass(value[0])
    return records or isinstance(value, Mapping)


def _vector(components: re.Match[str]) -> str:
    """With its unit once, at the end."""
    numbers, _, units = zip(*(e.partition(" ") for e in components[1].split(", ")), strict=True)
    return f"({', '.join(numbers)}) {units[0]}".strip() if len(set(units)) == 1 else components[0]
