"""A case as it was understood: every value, defaults included, in one fixed spelling."""

import dataclasses
from collections.abc import Iterator, Mapping
from typing import Annotated, Any, get_args, get_origin

from partproof.model.arrays import as_vector
from partproof.model.case import Case
from partproof.model.geometry import Geometry, ResolvedRegion, SolidProperties
from partproof.model.machine import MachineCase
from partproof.model.messages import joined, msg, msg_plural
from partproof.model.units import Dimension, show_point
from partproof.pre.casefile.reader import choices, field_hints


def describe(case: Case | MachineCase) -> dict[str, list[str]]:
    """Lines of text for each table that is not empty. They name no file, not even the case's."""
    tables = {}
    for key, hint in field_hints(type(case)).items():
        value = getattr(case, "all_regions" if key == "regions" else key)
        if key in ("name", "as_typed", "claims", "pins") or value is None:
            continue
        if lines := list(_lines(hint, value)):
            tables[key] = lines
    return tables


def _lines(hint: Any, value: Any) -> Iterator[str]:
    if isinstance(value, Mapping):
        for name in sorted(value):
            yield joined([f"{name}: ", show(get_args(hint)[1], value[name])], "")
    elif isinstance(value, list | tuple):
        for index, item in enumerate(value):
            yield joined([f"[{index}] ", show(None, item)], "")
    else:
        if hasattr(value, "kind"):
            yield f"kind = {value.kind}"
        for key, item_hint, item in entries(value):
            if isinstance(item, list | tuple) and dataclasses.is_dataclass(item[0]):
                yield from (joined([key, line], "") for line in _lines(item_hint, item))
            elif isinstance(item, Mapping):
                yield from (joined([key, line], ".") for line in _lines(item_hint, item))
            else:
                yield _assignment(key, item_hint, item)


def _assignment(key: str, hint: Any, value: Any) -> str:
    """Every value stays as it is typed in a case file. Only a material's source is prose."""
    return joined([f"{key} = ", value if key == "source" else show(hint, value)], "")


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
        text = joined(_assignment(*entry) for entry in entries(value))
        return joined([f"{value.kind}: ", text], "") if hasattr(value, "kind") else text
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
    lines: list[str] = [
        msg("from {low} to {high}", low=low, high=high),
        msg("volume = {volume:.6g} mm^3, mass = {mass:.4g} kg", volume=geometry.volume, mass=mass),
        *geometry.left_out,
        *geometry.joints,
    ]
    if len(geometry.solids) > 1:
        lines += map(_describe_solid, geometry.solids)
    return lines + [_describe_region(*each) for each in sorted(geometry.regions.items())]


def _describe_solid(solid: SolidProperties) -> str:
    return msg(
        "{name}: {volume:.6g} mm^3 of {material}",
        name=str(solid.name),
        volume=solid.volume,
        material=str(solid.material.name),
    )


def _describe_region(name: str, region: ResolvedRegion) -> str:
    count = len(region.members)
    if region.is_edges:
        members, unit = msg_plural("{count} edge", "{count} edges", count), "mm"
    else:
        members, unit = msg_plural("{count} face", "{count} faces", count), "mm^2"
    return msg(
        "{name}: {members}, {measure:.5g} {unit}, centred at {centre}",
        name=str(name),
        members=members,
        measure=region.measure,
        unit=unit,
        centre=show_point(as_vector(region.centroid)),
    )
