"""The supports, loads and masses of a case, as marks on its mesh."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import count, product
from string import ascii_uppercase
from typing import assert_never

import numpy as np

from partproof.analysis.fem.resultants import pressure_at
from partproof.analysis.fem.structure import Structure
from partproof.model.arrays import Floats, norm, unit
from partproof.model.geometry import Geometry
from partproof.model.loads import (
    BearingLoad,
    Force,
    Gravity,
    Load,
    Moment,
    PointMass,
    Pressure,
    Spin,
)
from partproof.model.messages import joined, msg, msg_in
from partproof.model.printed_units import unit_text
from partproof.model.scene import Mark
from partproof.model.supports import Bearing, Fixed, Simple, Sliding, Spring, Support
from partproof.model.units import Dimension, Vector, figure, show_point
from partproof.post.content.labels import choice_label, kind_label


def marks(structure: Structure, loads: Sequence[Load]) -> list[Mark]:
    """Supports are lettered, and loads and masses numbered."""
    case = structure.case
    letters = ("".join(each) for n in count(1) for each in product(ascii_uppercase, repeat=n))
    held = [
        replace(_on(structure, each.on, _holds(each)), role="support", tag=letter)
        for each, letter in zip(case.supports, letters, strict=False)
    ]
    acting = [
        *(_load(structure, load) for load in loads),
        *(_mass(structure, mass) for mass in case.masses),
    ]
    return held + [replace(mark, tag=str(number)) for number, mark in enumerate(acting, 1)]


def _holds(support: Support) -> str:
    kind = kind_label(type(support))
    match support:
        case Fixed(axes="xyz"):
            return msg_in("support", "fixed")
        case Fixed():
            return msg("fixed along {axes}", axes=support.axes)
        case Sliding():
            return kind
        case Bearing():
            axial = msg("held axially") if support.axial else ""
            return joined([kind, axial, msg("held in torsion") if support.torque else ""])
        case Simple():
            along = support.axes and msg("held along {axes}", axes=support.axes)
            about = support.rotations and msg("held about {axes}", axes=support.rotations)
            return joined([kind, along or "", about or ""])
        case Spring():
            stiffness = _vector(support.stiffness, Dimension.STIFFNESS)
            return msg("springs of {stiffness}", stiffness=stiffness)
    assert_never(support)


def _on(structure: Structure, region: str, *texts: str) -> Mark:
    """A mark on a region, with no symbol yet."""
    mesh, place = structure.mesh, structure.geometry.regions[region]
    return Mark(
        role="load",
        tag="",
        text=joined([region, joined(texts)], ": "),
        facets=np.flatnonzero(np.isin(mesh.facet_face, place.faces)),
        lines=mesh.points[mesh.segments[np.isin(mesh.segment_edge, place.edges)][:, [0, 2, 1]]],
        centre=place.centroid,
        at=place.centroid,
    )


def _load(structure: Structure, load: Load) -> Mark:
    timing = joined(
        [
            choice_label(load.cycle) if load.cycle != "steady" else "",
            msg("turns with the part") if load.turns else "",
        ]
    )
    match load:
        case Force() | BearingLoad():
            at = load.at if isinstance(load, Force) else None
            text = _described(load, _vector(load.force, Dimension.FORCE), at)
            return _pushing(structure, load, _on(structure, load.on, text, timing), at)
        case Moment():
            text = _described(load, _vector(load.moment, Dimension.MOMENT))
            mark, axis = _on(structure, load.on, text, timing), _way(load.moment)
            arms = np.vstack(
                [*structure.mesh.points[structure.mesh.facets[mark.facets]], *mark.lines]
            )
            radius = 0 if axis is None else norm(np.cross(arms - mark.at, axis)).max()
            return replace(
                mark, size=_size(load.moment, Dimension.MOMENT), turn=axis, radius=radius
            )
        case Pressure():
            size = _amount(load.pressure, Dimension.STRESS)
            depth = msg("growing with depth") if load.zero_at else ""
            text = _described(load, size, load.full_at)
            mark = _on(structure, load.on, text, depth, timing)
            middles = structure.mesh.points[structure.mesh.facets[mark.facets]].mean(axis=1)
            pressures = pressure_at(load, middles)[:, 0]
            return replace(mark, size=size, pressures=pressures / (abs(pressures).max() or 1))
        case Gravity():
            text = _described(load, _vector(load.acceleration, Dimension.ACCELERATION))
            mark = _throughout(structure.geometry.centroid, text, timing)
            size = _size(load.acceleration, Dimension.ACCELERATION)
            return replace(mark, size=size, push=_way(load.acceleration))
        case Spin():
            return _spinning(structure.geometry, load, timing)
    assert_never(load)


def _spinning(geometry: Geometry, spin: Spin, timing: str) -> Mark:
    """Its arc is round the axis, level with the centre of mass."""
    size, axis = _amount(spin.speed, Dimension.SPEED), unit(np.array(spin.axis, float))
    at = spin.through + (geometry.centroid - spin.through) @ axis * axis
    text = msg("spin of {speed} about {axis}", speed=size, axis=_numbers(spin.axis))
    mark = _throughout(at, text, timing)
    turn = -axis if spin.speed < 0 else axis
    return replace(mark, role="spin", size=size, turn=turn, radius=geometry.diagonal / 7)


def _throughout(at: Floats, *texts: str) -> Mark:
    return Mark(role="gravity", tag="", text=joined(texts), centre=at, at=at)


def _pushing(
    structure: Structure, load: Force | BearingLoad, mark: Mark, at: Vector | None
) -> Mark:
    """The arrow lies outside the material, and on the force's line of action."""
    push, mesh = _way(load.force), structure.mesh
    mark = replace(mark, size=_size(load.force, Dimension.FORCE), push=push)
    if at is not None:
        return replace(mark, at=np.array(at, float))
    if push is None or not len(mark.facets):
        return mark
    normals, seat = mesh.facet_normals[mark.facets, 0], structure.geometry.regions[load.on].cylinder
    if seat is None:
        areas = mesh.facet_sizes[mark.facets] ** 2
        middle = areas @ mesh.points[mesh.facets[mark.facets]].mean(axis=1) / areas.sum()
        on = mark.at + (middle - mark.at) @ push * push
        return replace(
            mark, centre=on, at=on, pulls=bool(areas @ normals @ push > 0.1 * areas.sum())
        )
    across = float(norm(np.cross(push, seat.axis)))
    if np.vdot(normals, mesh.points[mesh.facets[mark.facets, 0]] - seat.centre) < 0:  # a hole
        return replace(mark, pulls=across > 0.5)
    return replace(mark, at=mark.centre - across * seat.radius * push, radius=seat.radius)


def _mass(structure: Structure, mass: PointMass) -> Mark:
    size = _amount(mass.mass, Dimension.MASS)
    mark = _on(structure, mass.on, _at(msg("mass of {mass}", mass=size), mass.at))
    return replace(mark, role="mass", size=size, at=np.array(mass.at or mark.at, float))


def _way(vector: Vector) -> Floats | None:
    return np.divide(vector, np.linalg.norm(vector)) if any(vector) else None


def _described(load: Load, size: str, at: Vector | None = None) -> str:
    return _at(msg("{kind} of {size}", kind=kind_label(type(load)), size=size), at)


def _at(text: str, point: Vector | None) -> str:
    return msg("{load} at {point}", load=text, point=show_point(point)) if point else text


def _size(vector: Vector, dimension: Dimension) -> str:
    return _amount(float(np.linalg.norm(vector)), dimension)


def _amount(value: float, dimension: Dimension) -> str:
    return f"{_short(value / dimension.size)} {unit_text(dimension.unit)}"


def _vector(vector: Vector, dimension: Dimension) -> str:
    return f"{_numbers(vector, dimension.size)} {unit_text(dimension.unit)}"


def _numbers(vector: Vector, size: float = 1) -> str:
    """What is left of a zero by rounding is shown as one."""
    least = 1e-9 * max(map(abs, vector))
    return f"({', '.join(_short(each / size if abs(each) > least else 0) for each in vector)})"


def _short(value: float) -> str:
    return f"{float(figure(value)):.12g}"
