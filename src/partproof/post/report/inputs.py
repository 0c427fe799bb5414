"""A case as it was understood, in tables: every value, defaults included."""

import dataclasses
import re
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any, Literal, get_args, get_origin

from partproof._runtime.translation import Translate
from partproof.data.tables import table
from partproof.model.arrays import as_vector
from partproof.model.case import Case
from partproof.model.geometry import Geometry
from partproof.model.loads import BearingLoad
from partproof.model.machine import MachineCase
from partproof.model.material import Material
from partproof.model.supports import Support
from partproof.model.units import Dimension, figure, show_point
from partproof.post.report.document import Name, ReportTable
from partproof.pre.casefile.describe import entries, show
from partproof.pre.casefile.reader import choices, field_hints

# These are shown apart.
ELSEWHERE = ("name", "as_typed", "claims", "overrides", "regions", "probes", "material")
_LABELS = {
    "analysis": "Analyses",
    "check": "Requirements",
    "max_deflection": "Deflection limit",
    "max_dofs": "Most unknowns",
    "poisson_ratio": "Poisson's ratio",
    "youngs_modulus": "Young's modulus",
}
_HOUR = 3600
_VECTOR = re.compile(r"\[([^\[\]]+)\]")


def label(key: str) -> str:
    """A key of a case file, or of a step's id, in words."""
    return _LABELS.get(key, key.replace("_", " ").capitalize())


def kind_of(record: Any) -> str:
    """A class's kind in words. A bearing may be a support or a load, so each says which."""
    kind: str = record.kind + " load" * (record is BearingLoad)
    return re.sub("[_-]", " ", kind) + " support" * issubclass(record, Support)


def tables_of(case: Case | MachineCase, translate: Translate) -> Iterator[ReportTable]:
    """A cell that gathers several values is translated here, piece by piece."""
    writer = _Inputs(translate)
    for key, hint in field_hints(type(case)).items():
        if key not in ELSEWHERE and (value := getattr(case, key)):
            yield from writer.tables(label(key), hint, value)
        if key in ("part", "machine"):
            materials = list(dict.fromkeys(_materials(case)))
            if isinstance(case, Case) and len(materials) > 1:
                yield ReportTable("", (), [("Material", writer.value(Material, case.material))])
            yield from writer.materials(materials)


def regions(case: Case, geometry: Geometry) -> ReportTable:
    """What each region that holds or carries something matched on the solid."""
    used = {item.on: geometry.regions[item.on] for _, item in case.placed()}
    rows: list[tuple[str, ...]] = [
        (
            Name(name),
            "edges" if place.is_edges else "faces",
            str(len(place.members)),
            f"{figure(place.measure)} {'mm' if place.is_edges else 'mm^2'}",
            show_point(as_vector(place.centre)),
        )
        for name, place in used.items()
    ]
    return ReportTable("Regions", ("Region", "Made of", "Count", "Size", "Centre"), rows, (2, 3))


@dataclasses.dataclass(frozen=True)
class _Inputs:
    translate: Translate

    def tables(self, title: str, hint: Any, value: Any) -> Iterator[ReportTable]:
        if isinstance(value, Mapping):
            inner = get_args(hint)[1]
            yield ReportTable(
                title, (), [(Name(k), self.value(inner, v)) for k, v in value.items()]
            )
        elif isinstance(value, Sequence):
            yield self._list(title, value)
        else:
            nested = [each for each in entries(value) if _is_table(each[2])]
            rows: list[tuple[str, ...]] = [
                (label(key), self.value(own, item, key))
                for key, own, item in entries(value)
                if not _is_table(item)
            ]
            kind = [("Kind", kind_of(type(value)))] if hasattr(value, "kind") else []
            file = [("File", Name(Path(value.file).name))] if hasattr(value, "file") else []
            yield ReportTable(title, (), [*kind, *file, *rows])
            for key, own, item in nested:
                yield from self.tables(label(key), own, item)

    def materials(self, materials: Sequence[Material]) -> Iterator[ReportTable]:
        if len(materials) <= 1:
            for material in materials:
                yield from self.tables("Material", Material, material)
            return
        yield self._list("Materials", [dataclasses.replace(each, source="") for each in materials])
        yield ReportTable(
            "Sources", (), [(self.value(str, e.name), e.source) for e in materials if e.source]
        )

    def _list(self, title: str, records: Sequence[Any]) -> ReportTable:
        if hasattr(records[0], "kind"):
            rows: list[tuple[str, ...]] = [
                (kind_of(type(each)), Name(getattr(each, "on", "")), self._joined(each, "on"))
                for each in records
            ]
            return ReportTable(title, ("Kind", "Region", "Values"), rows)
        cells = [{key: self.value(*rest) for key, *rest in entries(each)} for each in records]
        keys = list(dict.fromkeys(key for row in cells for key in row))
        rows = [tuple(row.get(key, "") for key in keys) for row in cells]
        return ReportTable(title, tuple(map(label, keys)), rows).numbered()

    def _joined(self, record: Any, but: str = "") -> Name:
        return Name(
            "; ".join(
                f"{self.translate(label(key))}: {self.value(hint, value, key)}"
                for key, hint, value in entries(record)
                if key != but
            )
        )

    def value(self, hint: Any, value: Any, key: str = "") -> Name:
        if isinstance(value, Material):
            return self.value(str, value.name)
        if dataclasses.is_dataclass(value):
            kind = f"{self.translate(kind_of(type(value)))}. " if hasattr(value, "kind") else ""
            return Name(kind + self._joined(value))
        if isinstance(value, bool):
            return Name(self.translate("yes" if value else "no"))
        if isinstance(value, str):
            listed = key == "source" or value in ("custom", *table("materials"))
            ours = listed or get_origin(choices(hint)[0]) is Literal
            return Name(self.translate(value) if ours else value)
        if Dimension.TIME in get_args(choices(hint)[0]) and value >= _HOUR:
            return Name(f"{value / _HOUR:.7g} h")
        text = show(hint, value)
        plain = isinstance(value, Sequence) and any(isinstance(each, str) for each in value)
        return Name(text[1:-1] if plain else self.translate(_VECTOR.sub(_vector, text)))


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
