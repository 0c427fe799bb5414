"""What `partproof faces` says of a part: its solids, its faces and its named regions."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import cadquery as cq
import numpy as np

from partproof._runtime.translation import Translate
from partproof.model.arrays import Floats, as_vector, norm, unit
from partproof.model.case import Case
from partproof.model.errors import InputError
from partproof.model.messages import joined, msg, msg_in, msg_plural
from partproof.model.presentation import translated
from partproof.model.region import Region
from partproof.model.scene import Faces
from partproof.model.units import Dimension, figure, show_point
from partproof.pre.cad.bodies import name_solids
from partproof.pre.cad.faces import FaceGroup, face_groups, regions_for
from partproof.pre.cad.joining import drawn_solids, join
from partproof.pre.cad.joint_notes import SolidNames
from partproof.pre.cad.loose import LooseSolidsError
from partproof.pre.cad.regions import find_regions
from partproof.pre.cad.solid import bounds, measure
from partproof.pre.cad.sources import Label
from partproof.pre.cad.underlying import underlying_geometry

MOST = 30  # faces listed, unless all are asked for
_FLAT, _HOLE, _CYLINDER = msg_in("face", "flat"), msg_in("face", "hole"), msg_in("face", "cylinder")
_CONCAVE, _CONVEX = msg_in("face", "concave"), msg_in("face", "convex")
_CURVED = msg_in("face", "curved")
_KINDS = {
    "CONE": msg_in("face", "cone"),
    "SPHERE": msg_in("face", "sphere"),
    "TORUS": msg_in("face", "torus"),
}


@dataclass(frozen=True)
class FaceList:
    """`tables` are lines of text by their heading. Those set in columns are already translated."""

    tables: dict[str, list[str]]
    picture: Faces
    loose: LooseSolidsError | None = None


def list_faces(
    case: Case, notes: Sequence[str] = (), *, every: bool, translate: Translate = str
) -> FaceList:
    solids, labels, left_out = drawn_solids(case.part)
    notes, loose = [*notes, *left_out], None
    try:
        part, warnings, joints = join(solids, labels, case)
        notes += [*warnings, *joints]
    except InputError as error:
        part = cq.Compound.makeCompound(solids)
        notes.append(msg("A run would refuse this part: {error}", error=error.problem))
        loose = error if isinstance(error, LooseSolidsError) else None
    if len(solids) > 1 and case.part.kind == "step" and not loose:
        notes.append(msg("To run one solid, give its number under [part], as in solid = 1."))
    found, pieces = face_groups(part), part.Solids()
    # Solids that were fused have lost their numbers.
    kept = zip(labels, pieces, strict=True) if len(pieces) == len(solids) > 1 else ()
    owners = {face: number for (number, _), solid in kept for face in solid.Faces()}
    listed = found if every else _largest(found, owners)
    numbers = {patch: number for number, patch in enumerate(found, 1)}
    rows = [_row(numbers[patch], patch, owners) for patch in listed]
    lines = [
        line
        for row, patch, region in zip(
            _aligned(translated(rows, translate)),
            listed,
            regions_for(part, found, listed),
            strict=True,
        )
        for line in (row, f"     {translate(_region_line(numbers[patch], region))}")
    ]
    if left := len(found) - len(listed):
        notes.append(msg("{count} smaller faces are not listed; --all lists them.", count=left))
    heading = msg(
        "{count} faces, largest first, each with a line to paste under [regions]", count=len(found)
    )
    one, many = msg_in("heading", "solid"), msg("{count} solids", count=len(solids))
    tables: dict[str, list[str]] = {
        one if len(solids) == 1 else many: _solids(solids, labels, case, translate),
        heading: lines,
        msg("named regions"): _named(part, case, numbers),
        msg("notes"): notes,
    }
    picture = Faces(
        triangles=np.vstack([patch.triangles for patch in found]),
        numbers=np.repeat(list(numbers.values()), [len(patch.triangles) for patch in found]),
        listed=[numbers[patch] for patch in listed],
    )
    return FaceList({title: table for title, table in tables.items() if table}, picture, loose)


def _largest(found: Sequence[FaceGroup], owners: Mapping[cq.Face, int]) -> list[FaceGroup]:
    """The holes are what a part is held by, so they count even if small; so does each solid."""
    holes = [patch for patch in found if _shape(patch)[0] is _HOLE][: MOST // 2]
    firsts = {owners.get(patch.faces[0]): patch for patch in reversed(found)}.values()
    chosen = {*list(dict.fromkeys([*holes, *found]))[:MOST], *firsts}
    return [patch for patch in found if patch in chosen]


def _solids(
    shapes: Sequence[cq.Solid], labels: Sequence[Label], case: Case, translate: Translate
) -> list[str]:
    lines, solids, names = [], name_solids(shapes, case), SolidNames(labels)
    for index, (shape, solid) in enumerate(zip(shapes, solids, strict=True)):
        low, high = bounds(shape)
        name = f"{translate(msg('solid {number}', number=names.one(index)))}: " * (len(solids) > 1)
        extent = msg(
            "{sizes}, from {low} to {high}",
            sizes=_sizes(*high - low),
            low=_point(low),
            high=_point(high),
        )
        mass = figure(solid.mass / Dimension.MASS.size)
        amount = msg(
            "volume {volume} mm^3, mass {mass} kg", volume=figure(solid.volume, 6), mass=mass
        )
        if solid.material.name:
            amount = msg("{mass} in {material}", mass=amount, material=solid.material.name)
        lines += [name + translate(extent), " " * len(name) + translate(amount)]
    return lines


def _named(part: cq.Shape, case: Case, numbers: Mapping[FaceGroup, int]) -> list[str]:
    """One at a time, so that a region that is wrong does not hide the rest."""
    number = {face: number for patch, number in numbers.items() for face in patch.faces}
    lines: list[str] = []
    for name, region in case.all_regions.items():
        try:
            split = find_regions(part, {name: region})
        except InputError as error:
            lines.append(joined([name, error.problem], ": "))
            continue
        sizes, centres = zip(*map(measure, shapes := split.regions[name]), strict=True)
        size, centre = figure(sum(sizes)), _point(np.average(centres, axis=0, weights=sizes))
        if region.is_edges:
            found = msg("{length} mm of edges, centred at {centre}", length=size, centre=centre)
        else:
            on = sorted({number[split.parents[shape]] for shape in shapes})
            found = msg_plural(
                "{area} mm^2 on face {faces}, centred at {centre}",
                "{area} mm^2 on faces {faces}, centred at {centre}",
                len(on),
                area=size,
                faces=joined(map(str, on)),
                centre=centre,
            )
        lines.append(joined([name, found], ": "))
    return lines


def _row(number: int, patch: FaceGroup, owners: Mapping[cq.Face, int]) -> list[str]:
    solid = [msg("solid {number}", number=owners[patch.faces[0]])] if owners else []
    place = msg("at {point}", point=_point(_centre(patch)))
    return [f"{number:3}", *solid, *_shape(patch), f"{figure(patch.area)} mm^2", place]


def _centre(patch: FaceGroup) -> Floats:
    """That of a hole or a cylinder is on its axis, however much a keyway takes from it."""
    own = underlying_geometry(patch.faces[0])
    if own is None or _shape(patch)[0] not in (_HOLE, _CYLINDER):
        return patch.centroid
    along = (patch.triangles - own.origin) @ own.axis
    return np.asarray(own.origin + (along.min() + along.max()) / 2 * own.axis)


def _shape(patch: FaceGroup) -> tuple[str, str, str]:
    """Its kind, its size and the way it lies."""
    own, corners = underlying_geometry(patch.faces[0]), patch.triangles.reshape(-1, 3)
    sides = np.ptp(patch.box, axis=0)
    if own is None or not len(corners):
        return _KINDS.get(patch.faces[0].geomType(), _CURVED), _sizes(*sides), ""
    if own.kind == "PLANE":
        normal = unit(patch.areas.sum(axis=0))
        level, facing = (
            np.abs(normal).argmin(),
            msg("facing {direction}", direction=_direction(normal)),
        )
        spans = [sides[level], np.ptp(corners @ unit(np.cross(normal, np.eye(3)[level])))]
        if np.abs(normal).max() > 1 - 1e-9:
            spans = list(np.delete(sides, np.abs(normal).argmax()))
        rim = [underlying_geometry(edge) for edge in patch.faces[0].outerWire().Edges()]
        if rim[0] and rim[0].kind == "CIRCLE" and all(map(rim[0].coincides, rim)):
            return _FLAT, f"Ø{_sizes(2 * rim[0].radius)}", facing
        return _FLAT, _sizes(*spans), facing
    outward = patch.triangles.mean(axis=1) - own.origin
    hollow = np.vdot(outward - np.outer(outward @ own.axis, own.axis), patch.areas) < 0
    length = np.ptp(corners @ own.axis)
    way = _direction(own.axis * np.sign(own.axis[np.abs(own.axis).argmax()]))
    along = msg("along {direction}", direction=way.lstrip("+"))
    if norm(patch.areas.sum(axis=0)) < 0.5 * patch.area:  # well over half a turn
        return _HOLE if hollow else _CYLINDER, f"Ø{_sizes(2 * own.radius, length)}", along
    return _CONCAVE if hollow else _CONVEX, f"R{_sizes(own.radius, length)}", along


def _region_line(number: int, region: Region | None) -> str:
    if region is None:
        return msg("# no point selects this face alone: it is a sliver, or another lies on it")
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
