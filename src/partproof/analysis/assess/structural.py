"""The structural stress, which stands in for the false stress at a singular edge."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
from scipy.spatial import KDTree

from partproof.analysis.assess.places import SamplePlaces
from partproof.analysis.assess.reading import RESOLVED
from partproof.analysis.assess.samples import StressSamples, inside_samples, surface_samples
from partproof.analysis.assess.singular import INSIDE, SingularEdge
from partproof.analysis.fem.patch import SurfacePatch, resultant
from partproof.analysis.fem.recovery import StressField
from partproof.analysis.fem.statics import Solution
from partproof.analysis.fem.tensors import as_six, as_square, of_traction
from partproof.model.arrays import Floats, Mask, cross, dot, norm
from partproof.model.geometry import FAR, FARTHEST, NEAR, Flank, Geometry
from partproof.model.statics import NominalStresses
from partproof.model.supports import Fixed

_DISTANCES = NEAR, FAR, FARTHEST


def structural_samples(
    solution: Solution, field: StressField, places: SamplePlaces
) -> list[StressSamples]:
    edges = places.edges
    return [
        *_hot_spots(field, places),
        *(_on_line(solution, edge, number) for number, edge in enumerate(edges) if edge.line),
        *_on_held_faces(solution, edges),
        *_under_notches(field, places),
    ]


def _hot_spots(field: StressField, places: SamplePlaces) -> Iterator[StressSamples]:
    if not places.flanks:
        return
    flanks = [flank for _, flank in places.flanks]
    counts = [len(flank.readable) for flank in flanks]
    stations = [places.edges[n].candidate.stations[f.readable] for n, f in places.flanks]
    own = replace(
        _carried_to_edges(flanks, surface_samples(places.mesh, field, *places.on_flanks)),
        points=np.vstack(stations),
        edges=np.repeat([number for number, _ in places.flanks], counts),
    )
    yield own
    # Fused bodies share the stress at their joint, and each has its own strength.
    faces = [[flank.face for flank in edge.candidate.flanks] for edge in places.edges]
    first, second = places.geometry.face_solid[faces][own.edges].T
    yield replace(own, solids=first)[own.solids != first]
    yield replace(own, solids=second)[(own.solids != second) & (first != second)]


def _carried_to_edges(flanks: Sequence[Flank], read: StressSamples) -> StressSamples:
    """The surface stress carried in a straight line to the edge from two points beside it.

    This is the hot-spot stress of the welding codes: what the section carries, without the peak.
    """
    counts = [len(flank.readable) for flank in flanks]
    thin = np.repeat([flank.in_thin_section for flank in flanks], counts)
    nearest = np.cumsum(2 + thin) - (2 + thin)
    near = read[nearest]
    headings = np.vstack([flank.headings[flank.readable] for flank in flanks])
    along = cross(np.vstack([flank.normals[flank.readable] for flank in flanks]), headings)
    # In the surface's own axes, or a hoop stress would seem to change as the face turns.
    turns = np.vstack([flank.turns.reshape(-1, 3, 3) for flank in flanks])
    turned, bent = read.stress.copy(), (turns != np.eye(3)).any(axis=(1, 2))
    turned[bent] = as_six(turns[bent] @ as_square(turned[bent]) @ turns[bent].mT)

    def carried(first: int, chosen: Mask | slice) -> tuple[Floats, Floats, Floats]:
        """From this point and the next: the stress, its traction across the edge, its error."""
        one, other = _DISTANCES[first : first + 2]
        lever, rows = one / (other - one), nearest[chosen] + first
        stress = (1 + lever) * turned[rows] - lever * turned[rows + 1]
        error = np.hypot((1 + lever) * read.errors[rows], lever * read.errors[rows + 1])
        return stress, dot(as_square(stress), headings[chosen, None]), error

    stress, traction, error = carried(0, slice(None))
    pull, shear = dot(traction, headings), dot(traction, along)
    # The shear flow round a thin corner is steady, but its peak still shows at the near point.
    _, traction, flow_error = carried(1, thin)
    flow = dot(traction, along[thin])
    crossed = as_six(headings[thin, :, None] * along[thin, None])
    stress[thin] += 2 * (flow - shear[thin])[:, None] * crossed
    share = np.abs(pull[thin]) / np.hypot(pull[thin], flow).clip(min=1e-30)
    error[thin], shear[thin] = share * error[thin] + (1 - share) * flow_error, 0
    lengths = np.repeat([flank.gauge_length for flank in flanks], counts)
    # A stress along the edge has no peak to misread.
    blur = _blur(near.sizes / lengths) * np.sqrt(pull**2 + 2 * shear**2)
    return replace(
        near,
        stress=stress,
        errors=error.clip(min=blur),
        sizes=np.maximum(near.sizes, read.sizes[nearest + 1] * NEAR / FAR),
        gauge_lengths=lengths,
    )


def _blur(widths: Floats) -> Floats:
    """An element as wide as the gauge length cannot tell its points apart, and may misread a joint
    by a third while showing little scatter, and a wider one by more."""
    return np.asarray(np.maximum(np.clip(widths - 0.5, 0, 1) / 3, (np.sqrt(widths) - 1) / 2))


def _under_notches(field: StressField, places: SamplePlaces) -> Iterator[StressSamples]:
    """The stress through the ligament of each notch, linearised: its membrane and its bending."""
    if not places.ligaments:
        return
    inside, first = inside_samples(places.mesh, field, *places.in_ligaments), 0
    for number, ligament in places.ligaments.items():
        weights, normals = ligament.weights, ligament.normals
        own, first = inside[first : first + weights.size], first + weights.size
        stress = as_square(np.einsum("np,npi->ni", weights, own.stress.reshape(*weights.shape, 6)))
        traction = np.einsum("nij,nj->ni", stress, normals)
        # The shear across a wall vanishes at its faces.
        traction -= (traction * ligament.inward).sum(axis=1, keepdims=True) * ligament.inward
        nearest = norm(ligament.points - ligament.roots[:, None]).argmin(axis=1)
        # The elements' errors are independent, and cancel for the most part.
        variances = (weights * own.errors.reshape(weights.shape) / 2) ** 2
        sizes = np.average(own.sizes.reshape(weights.shape), 1, variances + 1e-60)
        blur = _blur(sizes / ligament.lengths) * norm(traction)
        yield replace(
            own[nearest + np.arange(0, weights.size, weights.shape[1])],
            points=ligament.roots,
            faces=np.full(len(weights), places.edges[number].flanks[0].face),
            edges=np.full(len(weights), number),
            stress=of_traction(traction, normals),
            errors=np.sqrt(variances.sum(axis=1)).clip(min=blur),
            sizes=sizes,
            gauge_lengths=ligament.lengths,
        )


def through_ligaments(
    edges: Sequence[SingularEdge], points: Floats, sizes: Floats
) -> tuple[Floats, Floats]:
    """The sizes that are asked at the root of a ligament, for all the way on which it is read."""
    found = [np.empty((0, 4))]
    ligaments = [each for edge in edges if (each := edge.candidate.ligament)] if len(points) else []
    tree = KDTree(points)
    for each in ligaments:
        asked = tree.query_ball_point(each.roots, 1e-9)
        for line, length, own in zip(each.points[:, ::3], each.lengths, asked, strict=True):
            if own:
                size = max(sizes[own].min(), RESOLVED * length)
                found.append(np.column_stack([line, np.full(len(line), size)]))
    return np.vstack(found)[:, :3], np.vstack(found)[:, 3]


def _on_held_faces(solution: Solution, edges: Sequence[SingularEdge]) -> Iterator[StressSamples]:
    """The reaction on each flat held face, spread over it linearly: the beam formula, at its rim.

    A rigid clamp stops Poisson's contraction, which lowers von Mises beside it and draws the stress
    out of the corners by up to a tenth. No real support can be counted on for that.
    """
    case, mesh, geometry = (
        solution.structure.case,
        solution.structure.mesh,
        solution.structure.geometry,
    )
    for name in dict.fromkeys(each.on for each in case.supports if isinstance(each, Fixed)):
        for piece in geometry.regions[name].flat_pieces:
            patch = SurfacePatch.of(mesh, replace(geometry.regions[name], members=piece.faces))
            nodes, centre = np.unique(patch.cells), patch.points[0, 0]
            force, moment = resultant(
                mesh.points[nodes], solution.region_forces[name][nodes], centre
            )
            traction = patch.distribute(force, moment, centre)
            for number, edge in enumerate(edges):
                for flank in edge.flanks:
                    if flank.face in piece.faces:
                        stations = edge.candidate.stations
                        stress = of_traction(traction(stations, flank.normals), flank.normals)
                        yield _by_statics(stations, stress, flank.face, number, geometry)


def _by_statics(
    points: Floats, stress: Floats, face: int, edge: int, geometry: Geometry
) -> StressSamples:
    """Stresses that come from forces, and so ask for no finer mesh."""
    count = len(points)
    return StressSamples(
        points=points,
        read_at=points,
        faces=np.full(count, face),
        solids=np.full(count, geometry.face_solid[face]),
        edges=np.full(count, edge),
        stress=stress,
        errors=np.zeros(count),
        sizes=np.full(count, np.inf),
        gauge_lengths=np.full(count, np.nan),
    )


def _on_line(solution: Solution, edge: SingularEdge, number: int) -> StressSamples:
    """The force on a held or loaded edge, as a bearing stress on a strip one gauge length wide.

    The field around a line has no limit to converge to, so statics decides.
    """
    mesh = solution.structure.mesh
    nodes = np.unique(mesh.segments[mesh.segment_edge == edge.candidate.edge])
    force = solution.region_forces.get(edge.line, np.zeros_like(mesh.points))[nodes].sum(axis=0)
    area = edge.candidate.length * edge.gauge_length
    stations = edge.candidate.stations
    middle, face = stations[[len(stations) // 2]], edge.flanks[0].face
    normal = edge.flanks[0].normals[len(stations) // 2]
    stress = _uniaxial(force / area, normal)[None]
    return _by_statics(middle, stress, face, number, solution.structure.geometry)


def _uniaxial(traction: Floats, outward: Floats) -> Floats:
    """A stress of the traction's size along it, in tension if it pulls."""
    size = float(norm(traction))
    # The small skew settles the sign of a traction along the face, so that it reverses with it.
    sign = np.sign(traction @ (outward + 1e-6 * np.array([1, 2, 4])))
    return as_six(sign * np.outer(traction, traction) / (size or 1))


def nominal_samples(nominal: NominalStresses, edges: Sequence[SingularEdge]) -> StressSamples:
    """What statics demands, which asks for no mesh. On an edge, it is a structural stress."""
    faces, read_at = np.full(len(nominal.points), INSIDE), nominal.points.copy()
    for number in set(nominal.edges) - {-1}:
        flank = min(edges[number].flanks, key=lambda each: each.gauge_length)
        faces[nominal.edges == number] = flank.face
        read_at[nominal.edges == number] += NEAR * flank.gauge_length * flank.headings[0]
    return StressSamples(
        points=nominal.points,
        read_at=read_at,
        faces=faces,
        solids=nominal.solids,
        edges=nominal.edges,
        stress=as_six(nominal.stress),
        errors=np.zeros(len(faces)),
        sizes=np.full(len(faces), np.inf),
        gauge_lengths=np.full(len(faces), np.nan),
    )
