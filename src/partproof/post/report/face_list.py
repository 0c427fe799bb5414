"""What `partproof faces` says of a part: its solids, its faces and its named regions."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import cadquery as cq
import numpy as np

from partproof._runtime.translation import Translate
from partproof.model.arrays import Floats, as_vector, norm, unit
from partproof.model.case import Case
from partproof.model.errors import InputError, under
from partproof.model.geometry import SolidProperties
from partproof.model.region import Region
from partproof.model.scene import Faces
from partproof.model.units import Dimension, figure, show_point
from partproof.pre.cad.bonding import bond, name_solids
from partproof.pre.cad.faces import FaceGroup, face_groups, regions_for
from partproof.pre.cad.picking import loose_surfaces
from partproof.pre.cad.regions import find_regions
from partproof.pre.cad.solid import bounds, measure, valid_solids
from partproof.pre.cad.underlying import underlying_geometry

MOST = 30  # faces listed, unless all are asked for
_KINDS = {"CONE": "cone", "SPHERE": "sphere", "TORUS": "torus"}


@dataclass(frozen=True)
class FaceList:
    """`tables` are lines of text by their heading."""

    tables: dict[str, list[str]]
    picture: Faces


def list_faces(
    case: Case, notes: Sequence[str] = (), *, every: bool, translate: Translate = str
) -> FaceList:
    with under("part"):
        shape, left_out = case.part.build_noting()
        solids = valid_solids(shape)
    part, several = _as_run(solids, case)
    notes = [*notes, *left_out, *loose_surfaces(shape), *several]
    found, pieces = face_groups(part), part.Solids()
    owners = {face: number for number, solid in enumerate(pieces, 1) for face in solid.Faces()}
    listed = found if every else _largest(found, owners)
    numbers = {patch: number for number, patch in enumerate(found, 1)}
    rows = [_row(numbers[patch], patch, owners if len(pieces) > 1 else None) for patch in listed]
    lines = [
        line
        for row, patch, region in zip(
            _aligned(rows), listed, regions_for(part, found, listed), strict=True
        )
        for line in (row, f"     {_region_line(numbers[patch], region)}")
    ]
    if len(listed) < len(found):
        notes.append(f"{len(found) - len(listed)} smaller faces are not listed; --all lists them.")
    tables = {
        "solid" if len(pieces) == 1 else f"{len(pieces)} solids": _solids(
            pieces, name_solids(pieces, case)
        ),
        f"{len(found)} faces, largest first, each with a line to paste under [regions]": lines,
        "named regions": _named(part, case, numbers),
        "notes": notes,
    }
    picture = Faces(
        triangles=np.vstack([patch.triangles for patch in found]),
        numbers=np.repeat(list(numbers.values()), [len(patch.triangles) for patch in found]),
        listed=[numbers[patch] for patch in listed],
    )
    return FaceList({title: table for title, table in tables.items() if table}, picture)


def _as_run(solids: Sequence[cq.Solid], case: Case) -> tuple[cq.Shape, list[str]]:
    """The shape on which a run would seek its regions, and what to know of several solids."""
    if getattr(case.part, "solid", ()):
        return bond(solids, allowed=True), []
    one = ["To run one solid, give its number under [part], as in solid = 1."]
    one *= case.part.kind == "step"
    try:
        part = bond(solids, allowed=True)
    except InputError as error:
        return cq.Compound.makeCompound(solids), [f"A run would refuse this part: {error}.", *one]
    if len(solids) > 1 and not case.all_bodies:
        return part, ["To run several solids, name one under [bodies]: they are then bonded.", *one]
    return part, []


def _largest(found: Sequence[FaceGroup], owners: Mapping[cq.Face, int]) -> list[FaceGroup]:
    """The holes are what a part is held by, so they count even if small; so does each solid."""
    holes = [patch for patch in found if _shape(patch)[0] == "hole"][: MOST // 2]
    firsts = {owners[patch.faces[0]]: patch for patch in reversed(found)}.values()
    chosen = {*list(dict.fromkeys([*holes, *found]))[:MOST], *firsts}
    return [patch for patch in found if patch in chosen]


def _solids(shapes: Sequence[cq.Solid], solids: Sequence[SolidProperties]) -> list[str]:
    lines = []
    for number, (shape, solid) in enumerate(zip(shapes, solids, strict=True), 1):
        low, high = bounds(shape)
        name = f"solid {number}: " * (len(solids) > 1)
        lines += [
            f"{name}{_sizes(*high - low)}, from {_point(low)} to {_point(high)}",
            f"{' ' * len(name)}volume {figure(solid.volume, 6)} mm^3, "
            f"mass {figure(solid.mass / Dimension.MASS.size)} kg"
            + (f" in {solid.material.name}" if solid.material.name else ""),
        ]
    return lines


def _named(part: cq.Shape, case: Case, numbers: Mapping[FaceGroup, int]) -> list[str]:
    """One at a time, so that a region that is wrong does not hide the rest."""
    number = {face: number for patch, number in numbers.items() for face in patch.faces}
    lines = []
    for name, region in case.all_regions.items():
        try:
            split = find_regions(part, {name: region})
        except InputError as error:
            lines.append(f"{name}: {error.problem}")
            continue
        sizes, centres = zip(*map(measure, shapes := split.regions[name]), strict=True)
        where = f"centred at {_point(np.average(centres, axis=0, weights=sizes))}"
        if region.is_edges:
            lines.append(f"{name}: {figure(sum(sizes))} mm of edges, {where}")
            continue
        on = sorted({number[split.parents[shape]] for shape in shapes})
        faces = f"face{'s' * (len(on) > 1)} {', '.join(map(str, on))}"
        lines.append(f"{name}: {figure(sum(sizes))} mm^2 on {faces}, {where}")
    return lines


def _row(number: int, patch: FaceGroup, owners: Mapping[cq.Face, int] | None) -> list[str]:
    solid = [f"solid {owners[patch.faces[0]]}"] if owners else []
    return [
        f"{number:3}",
        *solid,
        *_shape(patch),
        f"{figure(patch.area)} mm^2",
        f"at {_point(_centre(patch))}",
    ]


def _centre(patch: FaceGroup) -> Floats:
    """That of a hole or a cylinder is on its axis, however much a keyway takes from it."""
    own = underlying_geometry(patch.faces[0])
    if own is None or _shape(patch)[0] not in ("hole", "cylinder"):
        return patch.centroid
    along = (patch.triangles - own.origin) @ own.axis
    return np.asarray(own.origin + (along.min() + along.max()) / 2 * own.axis)


def _shape(patch: FaceGroup) -> tuple[str, str, str]:
    """Its kind, its size and the way it lies."""
    own, corners = underlying_geometry(patch.faces[0]), patch.triangles.reshape(-1, 3)
    sides = np.ptp(patch.box, axis=0)
    if own is None or not len(corners):
        return _KINDS.get(patch.faces[0].geomType(), "curved"), _sizes(*sides), ""
    if own.kind == "PLANE":
        normal = unit(patch.areas.sum(axis=0))
        level = np.abs(normal).argmin()
        spans = [sides[level], np.ptp(corners @ unit(np.cross(normal, np.eye(3)[level])))]
        if np.abs(normal).max() > 1 - 1e-9:
            spans = list(np.delete(sides, np.abs(normal).argmax()))
        rim = [underlying_geometry(edge) for edge in patch.faces[0].outerWire().Edges()]
        if rim[0] and rim[0].kind == "CIRCLE" and all(map(rim[0].coincides, rim)):
            return "flat", f"Ø{_sizes(2 * rim[0].radius)}", f"facing {_direction(normal)}"
        return "flat", _sizes(*spans), f"facing {_direction(normal)}"
    outward = patch.triangles.mean(axis=1) - own.origin
    hollow = np.vdot(outward - np.outer(outward @ own.axis, own.axis), patch.areas) < 0
    length = np.ptp(corners @ own.axis)
    along = (
        f"along {_direction(own.axis * np.sign(own.axis[np.abs(own.axis).argmax()])).lstrip('+')}"
    )
    if norm(patch.areas.sum(axis=0)) < 0.5 * patch.area:  # well over half a turn
        return "hole" if hollow else "cylinder", f"Ø{_sizes(2 * own.radius, length)}", along
    return "concave" if hollow else "convex", f"R{_sizes(own.radius, length)}", along


def _region_line(number: int, region: Region | None) -> str:
    if region is None:
        return "# no point selects this face alone: it is a sliver, or another lies on it"
    if region.faces:
        return f'face_{number} = {{ faces = "{region.faces}" }}'
    lengths = (
        f'"{np.format_float_positional(x, trim="-")} mm"' if x else "0" for x in region.near[0]
    )
    return f"face_{number} = {{ near = [{', '.join(lengths)}] }}"


def _aligned(rows: Sequence[Sequence[str]]) -> list[str]:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return ["  ".join(map(str.ljust, row, widths)).rstrip() for row in rows]


def _direction(way: Floats) -> str:
    axis = np.abs(way).argmax()
    if abs(way[axis]) > 1 - 1e-6:
        return "-+"[int(way[axis] > 0)] + "xyz"[axis]
    return _point(way).removesuffix(" mm")


def _sizes(*lengths: float) -> str:
    return " x ".join(f"{round(length, 2):g}" for length in lengths) + " mm"


def _point(point: Floats) -> str:
    return show_point(as_vector(point))
