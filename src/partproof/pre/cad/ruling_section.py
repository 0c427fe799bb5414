"""A case whose materials have the strengths of the sections that they are used in."""

import dataclasses
from collections.abc import Mapping
from typing import Any, TypeVar, cast

import cadquery as cq

from partproof.model.case import Case
from partproof.model.material import Material
from partproof.pre.cad.bodies import body_names, material_of
from partproof.pre.cad.solid import box_around
from partproof.pre.cad.thickness import thickest_section
from partproof.pre.cad.topology import faces_of, solids_of

T = TypeVar("T")


def at_ruling_sections(case: Case, shape: cq.Shape) -> Case:
    """The thickest solid of a material sets its strength for all the solids that share it."""
    solids, sections = solids_of(shape), dict[Material, float]()
    for solid, name in zip(solids, body_names(solids, case), strict=True):
        material = material_of(name, case)
        section = material.ruling_section or case.part.ruling_section or _measured(solid, material)
        sections[material] = max(section, sections.get(material, 0))
    return _replaced(case, {each: each.at_size(section) for each, section in sections.items()})


def _measured(solid: cq.Solid, material: Material) -> float:
    """Zero where it cannot matter. A section cools like a bar of 4 V / A: a plate, like a bar of
    twice its thickness."""
    if not (effect := material.size_effect):
        return 0.0
    most = 2 if effect.by_cooling else 1
    low, high = box_around(faces_of(solid))
    if material.at_size(most * min(high - low)) is material:
        return 0.0
    thickness, as_bar = thickest_section(solid), 4 * solid.Volume() / solid.Area()
    return float(f"{min(max(thickness, as_bar), most * thickness):.3g}")


def _replaced(value: T, materials: Mapping[Material, Material]) -> T:
    """A part may name materials of its own, at any depth. What holds none is left as it is."""
    if isinstance(value, Material):
        return cast(T, value if materials.get(value, value) == value else materials[value])
    if isinstance(value, Mapping):
        items = dict[Any, Any](value)
    elif isinstance(value, list | tuple):
        items = dict(enumerate(value))
    elif dataclasses.is_dataclass(value) and not isinstance(value, type):
        items = {each.name: getattr(value, each.name) for each in dataclasses.fields(value)}
    else:
        return value
    new = {key: _replaced(item, materials) for key, item in items.items()}
    if all(new[key] is item for key, item in items.items()):
        return value
    if dataclasses.is_dataclass(value) and not isinstance(value, type):
        return dataclasses.replace(value, **new)
    return cast(T, new if isinstance(value, Mapping) else tuple(new.values()))
