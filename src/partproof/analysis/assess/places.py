"""Where on one mesh the stresses count, and where they are read. That is alike for all loads."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from partproof.analysis.assess.samples import locate_inside, locate_on_faces, sampled_nodes
from partproof.analysis.assess.singular import SingularEdge, covered
from partproof.analysis.fem.locate import Located
from partproof.model.arrays import Floats, Mask
from partproof.model.geometry import Cut, Flank, Geometry, Ligament
from partproof.model.mesh import Mesh


@dataclass(frozen=True, eq=False)
class SamplePlaces:
    mesh: Mesh
    geometry: Geometry
    edges: Sequence[SingularEdge]
    _cuts: dict[Cut, Located] = field(default_factory=dict)

    def in_cut(self, cut: Cut) -> Located:
        if cut not in self._cuts:
            self._cuts[cut] = locate_inside(self.mesh, cut.samples.points)
        return self._cuts[cut]

    @cached_property
    def counted(self) -> Mask:
        """Those of the nodal samples that lie on a real face or inside, and clear of the edges."""
        nodes, faces = sampled_nodes(self.mesh)
        # Several facets share each node of a face.
        keys = faces.astype(np.int64) * len(self.mesh.points) + nodes
        _, first, same = np.unique(keys, return_index=True, return_inverse=True)
        points, faces = self.mesh.points[nodes[first]], faces[first]
        fused = np.isin(faces, list(self.geometry.fused))
        return np.asarray(~fused & ~covered(self.edges, points, faces))[same]

    @cached_property
    def flanks(self) -> list[tuple[int, Flank]]:
        """Those on which a hot-spot stress is read, each with the number of its edge."""
        edges = [(number, edge) for number, edge in enumerate(self.edges) if not edge.line]
        return [(n, flank) for n, edge in edges for flank in edge.flanks if len(flank.readable)]

    @cached_property
    def on_flanks(self) -> tuple[Floats, Located]:
        wanted = [(flank.pieces, flank.points.reshape(-1, 3)) for _, flank in self.flanks]
        return np.vstack([points for _, points in wanted]), locate_on_faces(self.mesh, wanted)

    @cached_property
    def ligaments(self) -> dict[int, Ligament]:
        """By the numbers of their edges."""
        return {n: e.candidate.ligament for n, e in enumerate(self.edges) if e.candidate.ligament}

    @cached_property
    def in_ligaments(self) -> tuple[Floats, Located]:
        points = np.vstack([each.points.reshape(-1, 3) for each in self.ligaments.values()])
        return points, locate_inside(self.mesh, points)
