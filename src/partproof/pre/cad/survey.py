"""Everything that the mesher, the solver and the assessment need to know of the solid."""

import io
from collections import Counter, defaultdict
from dataclasses import fields

import cadquery as cq
import numpy as np
from OCP.BRepGProp import BRepGProp
from OCP.GProp import GProp_GProps

from partproof.model.arrays import norm
from partproof.model.case import Case
from partproof.model.errors import InputError, under
from partproof.model.gauges import Slice
from partproof.model.geometry import CandidateSingularEdge, Cut, Geometry, ResolvedRegion
from partproof.model.loads import BearingLoad, Pressure
from partproof.model.material import Material
from partproof.model.messages import msg
from partproof.model.supports import Bearing
from partproof.model.units import show_point
from partproof.pre.cad.bodies import name_solids
from partproof.pre.cad.candidate_edges import find_candidate_edges
from partproof.pre.cad.joining import JoinedPart, drawn_solids, join
from partproof.pre.cad.members import with_members
from partproof.pre.cad.regions import Split, find_regions, outer_faces, real_edges
from partproof.pre.cad.resolved_regions import measure_region
from partproof.pre.cad.samples import cut_section
from partproof.pre.cad.solid import box_around, distance_to
from partproof.pre.cad.topology import edges_of, faces_of, solids_of, vertices_of
from partproof.pre.cad.underlying import notch_radius

_NOT_SURVEYED = {
    "name",
    "as_typed",
    "part",
    "loads",
    "masses",
    "analysis",
    "fatigue",
    "mesh",
    "check",
    "claims",
}
_PROBE_SLACK = 1e-3  # of the diagonal: a point typed on a curved face is seldom exactly on it


def build_and_survey(case: Case) -> tuple[cq.Shape, Geometry]:
    part = build(case)
    return part, survey(case, part)


def build(case: Case) -> cq.Shape:
    """The part as it would be made."""
    return build_with_warnings(case)[0]


def build_with_warnings(case: Case) -> JoinedPart:
    """The same, with what the user should know of how it was read and joined."""
    solids, labels, warnings = drawn_solids(case.part)
    joined = join(solids, labels, case)
    return joined._replace(warnings=[*warnings, *joined.warnings])


def layout(case: Case) -> object:
    """All that a survey may read of a case. Of a load or a mass, that is its kind and its place."""
    placed = [
        (type(item).__name__, item.on, getattr(item, "zero_at", None)) for _, item in case.placed()
    ]
    rest = [getattr(case, each.name) for each in fields(case) if each.name not in _NOT_SURVEYED]
    return placed, rest, case.all_regions, case.all_bodies


def survey(case: Case, part: cq.Shape, earlier: Geometry | None = None) -> Geometry:
    """Raises if the case does not fit the part.

    An `earlier` survey of the same bodies under other supports and loads saves most of the work.
    """
    box = box_around(faces_of(part))
    _check_probes(case, part, float(norm(box[1] - box[0])))
    split = find_regions(part, case.all_regions)
    solids, edges = solids_of(split.shape), real_edges(split.shape)
    faces = [face for solid in solids for face in faces_of(solid)]
    outer = set(outer_faces(split.shape))
    brep = io.BytesIO()
    split.shape.exportBrep(brep)
    if earlier and earlier.brep != brep.getvalue():  # other bands have split other faces
        earlier = None
    properties = earlier.solids if earlier else name_solids(solids, case)
    face_solid = np.repeat(np.arange(len(solids)), [len(faces_of(solid)) for solid in solids])
    skins = _skins(faces, [properties[solid].material for solid in face_solid])
    fingerprints = np.array([_fingerprint(face) for face in faces])
    geometry = Geometry(
        brep=brep.getvalue(),
        solids=properties,
        area=float((fingerprints[[face in outer for face in faces], -1] ** 2).sum()),
        bounds=box,
        faces=fingerprints,
        face_solid=face_solid,
        bonded=frozenset(number for number, face in enumerate(faces) if face not in outer),
        fused=frozenset(range(len(faces))).difference(*skins),
        notch_radii=np.array([notch_radius(face) if face in outer else np.inf for face in faces]),
        edges=np.array([_fingerprint(edge) for edge in edges]),
        regions=_regions(case, split, faces, edges),
        cuts=_cuts(case, part),
        slices={},
        candidate_edges=_candidate_edges(
            case, split, skins, edges, [face for face in faces if face not in outer], earlier
        ),
    )
    return with_members(case, geometry)


def _skins(faces: list[cq.Face], materials: list[Material]) -> list[dict[int, cq.Face]]:
    """The numbered faces that bound each elastic material, whichever solids it is drawn as."""
    groups: dict[object, dict[int, cq.Face]] = defaultdict(dict)
    for number, (face, material) in enumerate(zip(faces, materials, strict=True)):
        groups[round(material.youngs_modulus, 3), round(material.poisson_ratio, 6)][number] = face
    counts = [Counter(group.values()) for group in groups.values()]
    return [
        {number: face for number, face in group.items() if count[face] == 1}
        for group, count in zip(groups.values(), counts, strict=True)
    ]


def _fingerprint(shape: cq.Face | cq.Edge) -> list[float]:
    # The plain integrals, being the very ones that gmsh will make.
    found, is_face = GProp_GProps(), isinstance(shape, cq.Face)
    integrate = BRepGProp.SurfaceProperties_s if is_face else BRepGProp.LinearProperties_s
    integrate(shape.wrapped, found)
    corners = [(vertex.X, vertex.Y, vertex.Z) for vertex in vertices_of(shape)]
    middle = [sum(each) / len(corners) for each in zip(*corners, strict=True)]
    return [*found.CentreOfMass().Coord(), *middle, found.Mass() ** (0.5 if is_face else 1)]


def _regions(
    case: Case, split: Split, faces: list[cq.Face], edges: list[cq.Edge]
) -> dict[str, ResolvedRegion]:
    number: dict[cq.Shape, int] = {s: i for shapes in (faces, edges) for i, s in enumerate(shapes)}
    sampled = {load.on for load in case.loads if isinstance(load, Pressure) and load.zero_at}
    resolved = {}
    for name, shapes in split.regions.items():
        members = [number[shape] for shape in shapes]
        # The survey's own copies, which face outward from their solids.
        own = [(faces if isinstance(s, cq.Face) else edges)[number[s]] for s in shapes]
        resolved[name] = measure_region(
            own, members, case.all_regions[name].centre, sampled=name in sampled
        )
    for key, item in case.placed():
        if isinstance(item, Bearing | BearingLoad) and not resolved[item.on].cylinder:
            raise InputError(
                msg(
                    "'{region}' does not lie on one cylinder, as a bearing's seat must; "
                    "pick the seat with a near point or a band",
                    region=item.on,
                ),
                f"{key}.on",
            )
    return resolved


def _cuts(case: Case, part: cq.Shape) -> dict[str, Cut]:
    cuts = {}
    for name, section in case.sections.items():
        with under(f"sections.{name}"):
            cuts[name] = cut_section(part, Slice(section.at, section.normal))
    return cuts


def _candidate_edges(
    case: Case,
    split: Split,
    skins: list[dict[int, cq.Face]],
    edges: list[cq.Edge],
    bonded: list[cq.Face],
    earlier: Geometry | None,
) -> tuple[CandidateSingularEdge, ...]:
    used = [shape for _, item in case.placed() for shape in split.regions[item.on]]
    rims = {edge for shape in (*used, *bonded) for edge in edges_of(shape)}
    measured = earlier.candidate_edges if earlier else ()
    found = []
    for skin in skins:
        known = {each.edge: each for each in measured if each.flanks[0].face in skin}
        found += find_candidate_edges(skin, split, edges, rims, known)
    return tuple(found)


def _check_probes(case: Case, part: cq.Shape, diagonal: float) -> None:
    for name, point in case.probes.items():
        distance = min(distance_to(solid, point) for solid in solids_of(part))
        if distance > _PROBE_SLACK * diagonal:
            raise InputError(
                msg(
                    "{point} is {distance:.3g} mm outside the part; move it onto the part",
                    point=show_point(point),
                    distance=distance,
                ),
                f"probes.{name}",
            )
