"""A region of the mesh's surface, and the tractions that act on one."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from partproof.analysis.fem.body import add_at_nodes
from partproof.analysis.fem.cells import LINE, TRIANGLE
from partproof.model.arrays import Floats, Ints, norm
from partproof.model.errors import InputError
from partproof.model.geometry import ResolvedRegion
from partproof.model.mesh import Mesh
from partproof.model.messages import msg

# Force per area (or per length, on edges), from points and their outward normals.
Traction = Callable[[Floats, Floats], Floats]


@dataclass(frozen=True, eq=False)
class SurfacePatch:
    """The cells of a region, with their Gauss points. `facets` is empty for a region of edges."""

    mesh: Mesh
    facets: Ints
    cells: Ints
    shape: Floats
    points: Floats
    normals: Floats
    weights: Floats

    @classmethod
    def of(cls, mesh: Mesh, region: ResolvedRegion) -> "SurfacePatch":
        facets = np.flatnonzero(np.isin(mesh.facet_face, region.faces))
        if region.is_edges:
            cell, cells = LINE, mesh.segments[np.isin(mesh.segment_edge, region.edges)]
        else:
            cell, cells = TRIANGLE, mesh.facets[facets]
        at, weights = cell.quadrature(5)
        tangents = cell.derivatives(mesh.points[cells], at)
        span = tangents[..., 0] if region.is_edges else np.cross(tangents[..., 0], tangents[..., 1])
        return cls(
            mesh=mesh,
            facets=facets,
            cells=cells,
            shape=cell.shape(at),
            points=cell.values(mesh.points[cells], at),
            normals=span / norm(span)[..., None] * (not region.is_edges),
            weights=weights * norm(span),
        )

    def nodal_forces(self, traction: Traction) -> Floats:
        forces = self.shape.T @ (self.weights[..., None] * traction(self.points, self.normals))
        return add_at_nodes(self.cells, forces, len(self.mesh.points))

    def resultant(self, traction: Traction, about: Floats) -> Floats:
        forces = self.weights[..., None] * traction(self.points, self.normals)
        return resultant(self.points.reshape(-1, 3), forces.reshape(-1, 3), about)

    def distribute(self, force: Floats, moment: Floats, about: Floats) -> Traction:
        """The traction a + b × r whose resultant is exactly this force and this moment."""
        points, weights = self.points.reshape(-1, 3), self.weights.ravel()
        centroid = np.average(points, axis=0, weights=weights)
        arms = points - centroid
        second = np.einsum("q,qi,qj->ij", weights, arms, arms)
        polar = np.trace(second) * np.eye(3) - second
        wanted = moment + np.cross(about - centroid, force)
        rate = np.linalg.pinv(polar, rcond=1e-10) @ wanted
        if norm(polar @ rate - wanted) > 1e-6 * (norm(wanted) + norm(force) * norm(arms).max()):
            raise InputError(msg("a straight edge cannot take a moment about itself; use a face"))
        even = force / weights.sum()
        return lambda at, _: even + np.cross(rate, at - centroid)


def resultant(points: Floats, forces: Floats, about: Floats) -> Floats:
    """The total force, and under it the total moment about a point."""
    return np.array([forces.sum(axis=0), np.cross(points - about, forces).sum(axis=0)])
