"""Stresses at scattered points, each with its error and the mesh size that gave it."""

from collections.abc import Sequence
from dataclasses import dataclass, fields, replace

import numpy as np

from partproof.analysis.assess.singular import INSIDE, SingularEdge
from partproof.analysis.fem.cells import TETRAHEDRON, TRIANGLE
from partproof.analysis.fem.locate import locate
from partproof.analysis.fem.recovery import StressField
from partproof.analysis.fem.statics import Solution
from partproof.analysis.fem.tensors import as_six, magnitude
from partproof.model.arrays import Floats, Ints, Mask, norm
from partproof.model.geometry import FAR, NEAR
from partproof.model.mesh import Mesh


@dataclass(frozen=True, eq=False)
class StressSamples:
    """`read_at` is where the mesh must be fine: for a structural stress, beside `points`.

    `edges` numbers the singular edge of a structural stress, and is -1 for any other.
    """

    points: Floats
    read_at: Floats
    faces: Ints
    solids: Ints
    edges: Ints
    stress: Floats
    errors: Floats
    sizes: Floats

    def __getitem__(self, chosen: Mask | Ints) -> "StressSamples":
        return StressSamples(*(getattr(self, field.name)[chosen] for field in fields(self)))

    def __len__(self) -> int:
        return len(self.points)

    @classmethod
    def joined(cls, groups: Sequence["StressSamples"]) -> "StressSamples":
        return cls(*(np.concatenate([getattr(g, f.name) for g in groups]) for f in fields(cls)))


def nodal_samples(mesh: Mesh, field: StressField) -> tuple[StressSamples, Ints]:
    """A sample at every node of every facet, and the nodes' numbers.

    The nodes inside count too: under a patch of pressure, the peak is buried.
    """
    points = mesh.points[mesh.facets.ravel()]
    surface = StressSamples(
        points=points,
        read_at=points,
        faces=mesh.facet_face.repeat(6),
        solids=mesh.tet_solid[mesh.facet_tet].repeat(6),
        edges=np.full(len(points), -1),
        stress=field.surface.reshape(-1, 6),
        errors=field.surface_error.repeat(6),
        sizes=mesh.facet_sizes.repeat(6),
    )
    sided, first = np.unique(mesh.sided_tets, return_index=True)
    nodes = mesh.tets.ravel()[first]
    inner = ~np.isin(nodes, mesh.facets)
    tets = mesh.sided_tets.ravel()
    sizes = np.bincount(tets, mesh.tet_sizes.repeat(10)) / np.bincount(tets)
    inside = StressSamples(
        points=mesh.points[nodes],
        read_at=mesh.points[nodes],
        faces=np.full(len(sided), INSIDE),
        solids=mesh.tet_solid[first // 10],
        edges=np.full(len(sided), -1),
        stress=field.nodal,
        errors=field.nodal_error / 2,  # a mean of four or more elements is that much surer
        sizes=sizes,
    )
    return StressSamples.joined([surface, inside[inner]]), np.append(mesh.facets, nodes[inner])


def surface_samples(
    mesh: Mesh, field: StressField, wanted: Sequence[tuple[Sequence[int], Floats]]
) -> tuple[StressSamples, Floats]:
    """For each set of faces and its points, the nearest samples on those faces, and their distance.

    The sets are drawn far apart, so that one search serves them all.
    """
    sets = {faces: number for number, faces in enumerate({tuple(f): None for f, _ in wanted})}
    members = [np.flatnonzero(np.isin(mesh.facet_face, faces)) for faces in sets]
    own, apart = np.concatenate(members), 3 * norm(np.ptp(mesh.points, axis=0)) * np.eye(3)[0]
    nodes = mesh.points[mesh.facets[own]]
    nodes += np.repeat(np.arange(len(sets)), list(map(len, members)))[:, None, None] * apart
    points = np.vstack([each for _, each in wanted])
    found = locate(np.vstack([p + sets[tuple(f)] * apart for f, p in wanted]), TRIANGLE, nodes)
    facets = own[found.cells]
    samples = StressSamples(
        points=points,
        read_at=points,
        faces=mesh.facet_face[facets],
        solids=mesh.tet_solid[mesh.facet_tet[facets]],
        edges=np.full(len(points), -1),
        stress=found.values(field.surface[facets]),
        errors=field.surface_error[facets],
        sizes=mesh.facet_sizes[facets],
    )
    return samples, found.gaps


def inside_samples(mesh: Mesh, field: StressField, points: Floats) -> StressSamples:
    found = locate(points, TETRAHEDRON, mesh.points[mesh.tets])
    tets = mesh.sided_tets[found.cells]
    return StressSamples(
        points=points,
        read_at=points,
        faces=np.full(len(points), INSIDE),
        solids=mesh.tet_solid[found.cells],
        edges=np.full(len(points), -1),
        stress=found.values(field.nodal[tets]),
        errors=field.nodal_error[tets].mean(axis=1),
        sizes=mesh.tet_sizes[found.cells],
    )


def line_sample(solution: Solution, edge: SingularEdge, number: int) -> StressSamples:
    """The force on a held or loaded edge, as a bearing stress on a strip one gauge length wide.

    The field around a line has no limit to converge to, so statics decides, and asks for no mesh.
    """
    mesh, outline = solution.structure.mesh, edge.candidate.outline
    nodes = np.unique(mesh.segments[mesh.segment_edge == edge.candidate.edge])
    force = solution.region_forces.get(edge.line, np.zeros_like(mesh.points))[nodes].sum(axis=0)
    area = norm(np.diff(outline, axis=0)).sum() * edge.gauge_length
    stations = edge.candidate.stations
    middle, face = stations[[len(stations) // 2]], edge.flanks[0].face
    normal = edge.flanks[0].normals[len(stations) // 2]
    return StressSamples(
        points=middle,
        read_at=middle,
        faces=np.array([face]),
        solids=solution.structure.geometry.face_solid[[face]],
        edges=np.array([number]),
        stress=_uniaxial(force / area, normal)[None],
        errors=np.zeros(1),
        sizes=np.full(1, np.inf),
    )


def _uniaxial(traction: Floats, outward: Floats) -> Floats:
    """A stress of the traction's size along it, in tension if it pulls."""
    size = float(norm(traction))
    # The small skew settles the sign of a traction along the face, so that it reverses with it.
    sign = np.sign(traction @ (outward + 1e-6 * np.array([1, 2, 4])))
    return as_six(sign * np.outer(traction, traction) / (size or 1))


def structural_samples(
    mesh: Mesh, field: StressField, edges: Sequence[SingularEdge]
) -> StressSamples:
    """The surface stress carried in a straight line to each edge from two points beside it.

    This is the hot-spot stress of the welding codes: what the section carries, without the peak.
    """
    read = [(n, e, flank) for n, e in enumerate(edges) if not e.line for flank in e.flanks]
    wanted = [(f.pieces, getattr(f, which)) for which in ("near", "far") for *_, f in read]
    both, _ = surface_samples(mesh, field, wanted or [((0,), np.empty((0, 3)))])
    near, far = (both[half] for half in np.arange(len(both)).reshape(2, len(both) // 2))
    counts, lever = [len(flank.readable) for *_, flank in read], NEAR / (FAR - NEAR)
    gauges = np.repeat([flank.gauge_length for *_, flank in read], counts)
    stress = near.stress + lever * (near.stress - far.stress)
    # An element as wide as the gauge length cannot tell the two points apart, and may misread a
    # joint by a third while showing little scatter.
    blur = np.clip(near.sizes / gauges - 0.5, 0, 1) * magnitude(stress) / 3
    return replace(
        near,
        points=np.vstack(
            [np.empty((0, 3)), *(e.candidate.stations[f.readable] for _, e, f in read)]
        ),
        edges=np.repeat(np.array([number for number, *_ in read], int), counts),
        stress=stress,
        errors=np.hypot((1 + lever) * near.errors, lever * far.errors).clip(min=blur),
        sizes=np.maximum(near.sizes, far.sizes * NEAR / FAR),
    )
