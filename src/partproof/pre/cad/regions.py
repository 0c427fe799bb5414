"""Regions found on a solid by geometry, with its faces and edges split at their bands."""

import math
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from itertools import islice

import cadquery as cq
import numpy as np
from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.BRepAlgoAPI import BRepAlgoAPI_Section, BRepAlgoAPI_Splitter
from OCP.gp import gp_Dir, gp_Pln, gp_Pnt
from OCP.TopTools import TopTools_ListOfShape

from partproof.model.arrays import as_vector
from partproof.model.errors import InputError, RunError, under
from partproof.model.messages import msg, msg_in
from partproof.model.region import Region
from partproof.model.units import Vector, show_point
from partproof.pre.cad.solid import bounds, boxes_of, measure
from partproof.pre.cad.topology import edges_of, faces_of, solids_of, vertices_of
from partproof.pre.cad.underlying import underlying_geometry

_TOLERANCE = 1e-5  # mm
_FARTHEST = 0.25  # of the part's diagonal: a point farther off is a mistaken unit or sign


@dataclass(frozen=True)
class Split:
    """The split shape, each region's faces or edges on it, and the face that each was cut from."""

    shape: cq.Shape
    regions: dict[str, list[cq.Shape]]
    parents: dict[cq.Shape, cq.Face]


def find_regions(part: cq.Shape, regions: Mapping[str, Region]) -> Split:
    whole = {}
    for name, region in regions.items():
        with under(f"regions.{name}"):
            whole[name] = _select(part, region)
    cuts = [cut for name in regions for shape in whole[name] for cut in _cuts(shape, regions[name])]
    cuts += [cut for face in faces_of(part) for cut in _cuts_to_tip(face)]
    split, pieces = _split(part, cuts)
    found = {}
    for name, region in regions.items():
        found[name] = [p for shape in whole[name] for p in pieces(shape) if _in_bands(p, region)]
        if not found[name]:
            span = _span(cq.Compound.makeCompound(whole[name]))
            raise InputError(
                msg("matches nothing inside its band; without the band it spans {span}", span=span),
                f"regions.{name}",
            )
    return Split(split, found, {piece: face for face in faces_of(part) for piece in pieces(face)})


def real_edges(shape: cq.Shape) -> list[cq.Edge]:
    """The edges of a solid or face that have a length: not the poles of cones and spheres."""
    return [edge for edge in edges_of(shape) if edge.Length() > _TOLERANCE]


def outer_faces(shape: cq.Shape) -> list[cq.Face]:
    """All but those where two solids are bonded."""
    counts = Counter(face for solid in solids_of(shape) for face in faces_of(solid))
    return [face for face, count in counts.items() if count == 1]


def _select(part: cq.Shape, region: Region) -> list[cq.Shape]:
    outer = outer_faces(part)
    edges = real_edges(cq.Compound.makeCompound(outer))
    shapes: list[cq.Shape] = list(edges if region.is_edges else outer)
    if selector := region.faces or region.edges:
        with under("edges" if region.is_edges else "faces"):
            return by_selector(part, shapes, selector)
    with under("edges_near" if region.is_edges else "near"):
        points = region.near or region.edges_near
        return list(dict.fromkeys(s for point in points for s in near(part, shapes, point)))


def by_selector(part: cq.Shape, shapes: list[cq.Shape], selector: str) -> list[cq.Shape]:
    try:
        parsed = cq.selectors.StringSyntaxSelector(selector)
    except Exception:
        raise InputError(
            msg(
                "'{selector}' is not a CadQuery selector, such as '<X', '>Z' or '%CYLINDER'",
                selector=selector,
            )
        ) from None
    try:
        chosen = set(parsed.filter(shapes))
    except (IndexError, ValueError):  # how CadQuery says that there is no nth match
        chosen = set()
    if not chosen:
        raise InputError(
            msg(
                "'{selector}' matches nothing on this part; try another, or a near point",
                selector=selector,
            )
        )
    return [shape for shape in shapes if shape in chosen]


def near(part: cq.Shape, shapes: list[cq.Shape], point: Vector) -> list[cq.Shape]:
    vertex = cq.Vertex.makeVertex(*point)
    # No shape is nearer than its box, so few need measuring.
    boxes = boxes_of(shapes)
    least = np.linalg.norm(np.clip(point, boxes[:, 0], boxes[:, 1]) - point, axis=1)
    distances = np.full(len(shapes), np.inf)
    for index in np.argsort(least):
        if least[index] < distances.min() + 2 * _TOLERANCE:
            distances[index] = shapes[index].distance(vertex)
    if distances.min() > _FARTHEST * np.linalg.norm(np.ptp(boxes, axis=(0, 1))):
        raise InputError(
            msg(
                "{point} matches nothing: it is {distance:.4g} mm from the part, which spans "
                "{span}; give a point on or beside the part",
                point=show_point(point),
                distance=distances.min(),
                span=_span(part),
            )
        )
    first, *tied = (shapes[i] for i in np.flatnonzero(distances < distances.min() + _TOLERANCE))
    group = with_continuations(first, shapes)
    for other in tied:
        if other not in group:
            one, another = (show_point(as_vector(measure(shape)[1])) for shape in (first, other))
            kind = (
                msg_in("of a solid", "faces")
                if isinstance(first, cq.Face)
                else msg_in("of a solid", "edges")
            )
            raise InputError(
                msg(
                    "{point} is equally near the {kind} centred at {one} and {another}; move it "
                    "onto the one you mean",
                    point=show_point(point),
                    kind=kind,
                    one=one,
                    another=another,
                )
            )
    return group


def with_continuations(first: cq.Shape, shapes: list[cq.Shape]) -> list[cq.Shape]:
    """CAD programs split one bore or flat into several faces, which the user sees as one."""

    def joints(shape: cq.Shape) -> set[cq.Shape]:
        return set(edges_of(shape) if isinstance(shape, cq.Face) else vertices_of(shape))

    own = underlying_geometry(first)
    alike = [shape for shape in shapes if own and own.coincides(underlying_geometry(shape))]
    group = [first]
    for member in group:
        group += [shape for shape in alike if shape not in group and joints(shape) & joints(member)]
    return group


def _cuts(shape: cq.Shape, region: Region) -> list[cq.Shape]:
    """The curves on a face, or points on an edge, where the ends of the bands cross it."""
    cuts: list[cq.Shape] = []
    for axis, band in region.bands.items():
        low, high = bounds(shape)[:, axis]
        normal = np.eye(3)[axis]
        for level in band:
            if low + _TOLERANCE < level < high - _TOLERANCE:
                plane = gp_Pln(gp_Pnt(*level * normal), gp_Dir(*normal))
                section = cq.Shape.cast(BRepAlgoAPI_Section(shape.wrapped, plane).Shape())
                cuts += vertices_of(section) if region.is_edges else edges_of(section)
    return cuts


def _cuts_to_tip(face: cq.Face) -> list[cq.Shape]:
    """Lines that quarter a pointed cone. On one whole face, the facets at its tip would overlap."""
    if face.geomType() != "CONE":
        return []
    cone = BRepAdaptor_Surface(face.wrapped).Cone()
    if all(math.dist(end.toTuple(), cone.Apex().Coord()) > _TOLERANCE for end in vertices_of(face)):
        return []
    frame = cone.Position()
    planes = [gp_Pln(cone.Apex(), across) for across in (frame.XDirection(), frame.YDirection())]
    sections = [cq.Shape.cast(BRepAlgoAPI_Section(face.wrapped, plane).Shape()) for plane in planes]
    return [edge for section in sections for edge in real_edges(section)]


def _split(
    part: cq.Shape, cuts: Sequence[cq.Shape]
) -> tuple[cq.Shape, Callable[[cq.Shape], list[cq.Shape]]]:
    """The split solid, and a function from a face or edge to its pieces."""
    if not cuts:
        return part, lambda shape: [shape]
    arguments, tools = TopTools_ListOfShape(), TopTools_ListOfShape()
    arguments.Append(part.wrapped)
    for cut in cuts:
        tools.Append(cut.wrapped)
    splitter = BRepAlgoAPI_Splitter()
    splitter.SetArguments(arguments)
    splitter.SetTools(tools)
    splitter.SetNonDestructive(True)
    splitter.SetFuzzyValue(_TOLERANCE)
    splitter.Build()
    split = cq.Shape.cast(splitter.Shape()) if splitter.IsDone() else None
    if not split or len(solids_of(split)) != len(solids_of(part)) or not split.isValid():
        raise RunError(
            msg("the faces could not be split at the regions' bands; move a band a little")
        )

    def pieces(shape: cq.Shape) -> list[cq.Shape]:
        made = splitter.Modified(shape.wrapped)
        return [cq.Shape.cast(piece) for piece in islice(made, made.Size())] or [shape]

    return split, pieces


def _in_bands(shape: cq.Shape, region: Region) -> bool:
    # Each piece lies wholly on one side of every band's end, so its centroid speaks for it.
    centroid = measure(shape)[1]
    return all(
        low - _TOLERANCE <= centroid[axis] <= high + _TOLERANCE
        for axis, (low, high) in region.bands.items()
    )


def _span(shape: cq.Shape) -> str:
    low, high = (show_point(as_vector(corner)) for corner in bounds(shape))
    return msg_in("span", "{low} to {high}", low=low, high=high)
