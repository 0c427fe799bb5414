"""A case as it was understood: every value, defaults included, in one fixed spelling."""

import dataclasses
from collections.abc import Iterator, Mapping
from typing import Annotated, Any, get_args, get_origin

from partproof.model.arrays import as_vector
from partproof.model.case import Case
from partproof.model.geometry import Geometry
from partproof.model.machine import MachineCase
from partproof.model.units import Dimension, show_point
from partproof.pre.casefile.reader import choices, field_hints


def describe(case: Case | MachineCase) -> dict[str, list[str]]:
    """Lines of text for each table that is not empty. They name no file, not even the case's."""
    tables = {}
    for key, hint in field_hints(type(case)).items():
        value = getattr(case, "all_regions" if key == "regions" else key)
        if key in ("name", "as_typed", "claims", "overrides") or value is None:
            continue
        if lines := list(_lines(hint, value)):
            tables[key] = lines
    return tables


def _lines(hint: Any, value: Any) -> Iterator[str]:
    if isinstance(value, Mapping):
        for name in sorted(value):
            yield f"{name}: {show(get_args(hint)[1], value[name])}"
    elif isinstance(value, list | tuple):
        for index, item in enumerate(value):
            yield f"[{index}] {show(None, item)}"
    else:
        if hasattr(value, "kind"):
            yield f"kind = {value.kind}"
        for key, item_hint, item in entries(value):
            if isinstance(item, list | tuple) and dataclasses.is_dataclass(item[0]):
                yield from (key + line for line in _lines(item_hint, item))
            elif isinstance(item, Mapping):
                yield from (f"{key}.{line}" for line in _lines(item_hint, item))
            else:
                yield f"{key} = {show(item_hint, item)}"


def entries(record: Any) -> Iterator[tuple[str, Any, Any]]:
    """The fields that hold something. One declared with `repr=False` is a file or a shape."""
    fields = sorted(dataclasses.fields(record), key=lambda field: field.kw_only is True)
    shown = [field.name for field in fields if field.repr]
    hints = field_hints(type(record)) if shown else {}
    for key in shown:
        if (value := getattr(record, key)) not in (None, "", (), [], {}):
            yield key, hints[key], value


def show(hint: Any, value: Any) -> str:
    if dataclasses.is_dataclass(value):
        text = ", ".join(f"{key} = {show(*rest)}" for key, *rest in entries(value))
        return f"{value.kind}: {text}" if hasattr(value, "kind") else text
    hint = choices(hint)[0]
    if get_origin(hint) is Annotated:
        return str(get_args(hint)[1].show(value))
    if isinstance(value, list | tuple):
        return f"[{', '.join(show(get_args(hint)[0], item) for item in value)}]"
    if isinstance(value, bool):
        return str(value).lower()
    return f"{value:.7g}" if isinstance(value, float) else str(value)


def describe_geometry(geometry: Geometry) -> list[str]:
    """The solid's size, and what each region matched on it."""
    low, high = (show_point(as_vector(corner)) for corner in geometry.bounds)
    mass = geometry.mass / Dimension.MASS.size
    lines = [f"from {low} to {high}", f"volume = {geometry.volume:.6g} mm^3, mass = {mass:.4g} kg"]
    lines += geometry.left_out
    if len(geometry.solids) > 1:
        lines += [f"{s.name}: {s.volume:.6g} mm^3 of {s.material.name}" for s in geometry.solids]
    for name, place in sorted(geometry.regions.items()):
        kind, unit = ("edge", "mm") if place.is_edges else ("face", "mm^2")
        count = len(place.members)
        lines.append(
            f"{name}: {count} {kind}{'s' * (count > 1)}, {place.measure:.5g} {unit}, "
            f"centred at {show_point(as_vector(place.centroid))}"
        )
    return lines
