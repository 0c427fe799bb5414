"""Stresses at scattered points, each with its error and the mesh size that gave it."""

from collections.abc import Sequence
from dataclasses import dataclass, fields, replace

import numpy as np

from partproof.analysis.assess.singular import INSIDE
from partproof.analysis.fem.cells import TETRAHEDRON, TRIANGLE
from partproof.analysis.fem.locate import Located, locate
from partproof.analysis.fem.recovery import StressField
from partproof.model.arrays import Floats, Ints, Mask, norm
from partproof.model.mesh import Mesh


@dataclass(frozen=True, eq=False)
class StressSamples:
    """`read_at` is where the mesh must be fine: for a structural stress, beside `points`.

    `edges` numbers the singular edge of a structural stress, and is -1 for any other.
    `gauge_lengths` are those of hot spots and ligaments, and NaN for any other.
    """

    points: Floats
    read_at: Floats
    faces: Ints
    solids: Ints
    edges: Ints
    stress: Floats
    errors: Floats
    sizes: Floats
    gauge_lengths: Floats

    def __getitem__(self, chosen: Mask | Ints | slice) -> "StressSamples":
        rows = np.arange(*chosen.indices(len(self))) if isinstance(chosen, slice) else chosen
        rows = np.flatnonzero(rows) if rows.dtype == bool else rows
        return StressSamples(*(getattr(self, each.name).take(rows, 0) for each in fields(self)))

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
        gauge_lengths=np.full(len(points), np.nan),
    )
    inner, first = _inner_nodes(mesh)
    nodes, tets = mesh.tets.ravel()[first], mesh.sided_tets.ravel()
    sizes = np.bincount(tets, mesh.tet_sizes.repeat(10)) / np.bincount(tets)
    inside = StressSamples(
        points=mesh.points[nodes],
        read_at=mesh.points[nodes],
        faces=np.full(len(inner), INSIDE),
        solids=mesh.tet_solid[first // 10],
        edges=np.full(len(inner), -1),
        stress=field.nodal[inner],
        errors=field.nodal_error[inner] / 2,  # a mean of four or more elements is that much surer
        sizes=sizes[inner],
        gauge_lengths=np.full(len(inner), np.nan),
    )
    return StressSamples.joined([surface, inside]), np.append(mesh.facets, nodes)


def sampled_nodes(mesh: Mesh) -> tuple[Ints, Ints]:
    """The node and the face of each of the nodal samples."""
    inner = mesh.tets.ravel()[_inner_nodes(mesh)[1]]
    faces = np.append(mesh.facet_face.repeat(6), np.full(len(inner), INSIDE))
    return np.append(mesh.facets, inner), faces


def _inner_nodes(mesh: Mesh) -> tuple[Ints, Ints]:
    """The sided numbers of the nodes that are on no facet, and a place of each in `tets`."""
    sided = mesh.sided_tets.ravel()
    places = np.empty(sided.max() + 1, int)
    places[sided] = np.arange(len(sided))
    inner = np.flatnonzero(~np.isin(mesh.tets.ravel()[places], mesh.facets, kind="table"))
    return inner, places[inner]


def locate_on_faces(mesh: Mesh, wanted: Sequence[tuple[Sequence[int], Floats]]) -> Located:
    """For each set of faces and its points, the nearest facets of those faces.

    The sets are drawn far apart, so that one search serves them all.
    """
    sets = {faces: number for number, faces in enumerate({tuple(f): None for f, _ in wanted})}
    order = np.argsort(mesh.facet_face, kind="stable")
    starts = np.searchsorted(mesh.facet_face[order], np.arange(max(map(max, sets)) + 2))
    members = [np.concatenate([order[starts[f] : starts[f + 1]] for f in each]) for each in sets]
    own, apart = np.concatenate(members), 3 * norm(np.ptp(mesh.points, axis=0)) * np.eye(3)[0]
    nodes = mesh.points[mesh.facets[own]]
    nodes += np.repeat(np.arange(len(sets)), list(map(len, members)))[:, None, None] * apart
    found = locate(np.vstack([p + sets[tuple(f)] * apart for f, p in wanted]), TRIANGLE, nodes)
    return replace(found, cells=own[found.cells])


def locate_inside(mesh: Mesh, points: Floats) -> Located:
    return locate(points, TETRAHEDRON, mesh.points[mesh.tets])


def surface_samples(
    mesh: Mesh, field: StressField, points: Floats, found: Located
) -> StressSamples:
    facets = found.cells
    return StressSamples(
        points=points,
        read_at=points,
        faces=mesh.facet_face[facets],
        solids=mesh.tet_solid[mesh.facet_tet[facets]],
        edges=np.full(len(points), -1),
        stress=found.values(field.surface[facets]),
        errors=field.surface_error[facets],
        sizes=mesh.facet_sizes[facets],
        gauge_lengths=np.full(len(points), np.nan),
    )


def inside_samples(mesh: Mesh, field: StressField, points: Floats, found: Located) -> StressSamples:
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
        gauge_lengths=np.full(len(points), np.nan),
    )
