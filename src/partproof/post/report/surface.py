"""The part's surface with its fields, made small enough to travel inside a web page."""

from dataclasses import dataclass, replace

import numpy as np

from partproof.analysis.assess.samples import nodal_samples
from partproof.analysis.assess.stresses import Stresses
from partproof.analysis.fem.body import add_at_nodes
from partproof.analysis.fem.tensors import von_mises
from partproof.model.arrays import Floats, Ints, norm

_VERTEX_BYTES, _INDEX_BYTES = 21, 4  # as `live_view` packs them


@dataclass(frozen=True, eq=False, kw_only=True)
class WebSurface:
    """A vertex belongs to one face, so that neither shading nor stress is blurred across an edge.

    `values` hold von Mises stress, one over the safety factor, and deflection. `cells` are
    triangles and the edges are lines, each with its corners first and then any mid-side nodes.
    """

    points: Floats
    normals: Floats
    motions: Floats
    values: Floats
    faces: Ints
    cells: Ints
    edges: Ints
    singular_edges: Ints

    @classmethod
    def of(cls, stresses: Stresses) -> "WebSurface":
        mesh, count = stresses.mesh, len(stresses.mesh.points)
        keys = mesh.facet_face[:, None].astype(np.int64) * count + mesh.facets
        distinct, first, cells = np.unique(keys, return_index=True, return_inverse=True)
        faces, nodes = np.divmod(distinct, count)
        samples = nodal_samples(mesh, stresses.field)[0][first]
        motions = stresses.solution.displacement[nodes]

        vertex_of = np.zeros(count, int)
        vertex_of[nodes] = np.arange(len(nodes))
        singular = np.isin(mesh.segment_edge, [edge.candidate.edge for edge in stresses.edges])
        # A seam has the same face on both sides, and is no edge to the eye.
        visible = np.bincount(nodes, minlength=count)[mesh.segments[:, 2]] > 1
        return cls(
            points=mesh.points[nodes],
            normals=mesh.facet_normals.reshape(-1, 3)[first],
            motions=motions,
            values=np.column_stack(
                [von_mises(samples.stress), stresses.utilisation_at(samples).values, norm(motions)]
            ),
            faces=faces,
            cells=cells.reshape(-1, 6),
            edges=vertex_of[mesh.segments[visible & ~singular]],
            singular_edges=vertex_of[mesh.segments[singular]],
        )

    @property
    def size(self) -> int:
        indices = self.cells.size + self.edges.size + self.singular_edges.size
        return _VERTEX_BYTES * len(self.points) + _INDEX_BYTES * indices

    def within(self, size: int) -> "WebSurface":
        """No larger than so many bytes: with no mid-side nodes, and then with a coarser mesh."""
        if self.size <= size:
            return self
        flat = smaller = replace(
            self,
            cells=self.cells[:, :3],
            edges=self.edges[:, :2],
            singular_edges=self.singular_edges[:, :2],
        )._pruned()
        spacing = float(np.median(norm(np.diff(flat.points[flat.cells[:, :2]], axis=1)))) / 2
        while smaller.size > size:
            spacing *= 1.4
            smaller = flat._clustered(spacing)._pruned()
        return smaller

    def _clustered(self, spacing: float) -> "WebSurface":
        """The vertices in each cube of a grid meet at their mean, and keep their highest values."""
        steps = ((self.points - self.points.min(axis=0)) / spacing).astype(np.int64)
        places = np.ravel_multi_index(tuple(steps.T), tuple(steps.max(axis=0) + 1))
        cubes = np.unique(places, return_inverse=True)[1]
        keys = self.faces * len(cubes) + cubes
        _, first, merged = np.unique(keys, return_index=True, return_inverse=True)
        members = np.bincount(cubes)[:, None]
        values = np.zeros((len(first), 3))
        np.maximum.at(values, merged, self.values)

        def mean(vectors: Floats) -> Floats:
            return np.asarray(add_at_nodes(cubes, vectors, len(members)) / members)[cubes[first]]

        def whole(cells: Ints) -> Ints:
            collapsed = (cubes[cells] == np.roll(cubes[cells], 1, axis=1)).any(axis=1)
            return np.asarray(merged[cells[~collapsed]])

        return WebSurface(
            points=mean(self.points),
            normals=self.normals[first],
            motions=mean(self.motions),
            values=values,
            faces=self.faces[first],
            cells=whole(self.cells),
            edges=whole(self.edges),
            singular_edges=whole(self.singular_edges),
        )

    def _pruned(self) -> "WebSurface":
        """Without the vertices that nothing uses."""
        lists = (self.cells, self.edges, self.singular_edges)
        used = np.unique(np.concatenate([each.ravel() for each in lists]))
        cells, edges, singular_edges = (np.searchsorted(used, each) for each in lists)
        return WebSurface(
            points=self.points[used],
            normals=self.normals[used],
            motions=self.motions[used],
            values=self.values[used],
            faces=self.faces[used],
            cells=cells,
            edges=edges,
            singular_edges=singular_edges,
        )
