"""A meshed elastic body: the gradients of its shape functions, and the material of each element."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np
from scipy.sparse import bsr_array, csr_array

from partproof.analysis.fem import elements
from partproof.analysis.fem.assembly import Pattern, elastic_blocks
from partproof.analysis.fem.cells import TETRAHEDRON, barycentric
from partproof.model.arrays import Floats, Ints
from partproof.model.errors import RunError
from partproof.model.material import Material
from partproof.model.mesh import Mesh
from partproof.model.messages import msg

MASS_ORDER = 5
GAUSS_ORDER = 2  # four Gauss points: exact for the stiffness of a straight-sided element
_GAUSS, _WEIGHTS = TETRAHEDRON.quadrature(GAUSS_ORDER)
_SLOPES = np.ascontiguousarray(TETRAHEDRON.slope(_GAUSS))
TO_CORNERS = np.linalg.inv(barycentric(_GAUSS))


@dataclass(frozen=True, eq=False)
class ElasticBody:
    """`gradients` are indexed by element, Gauss point, node and axis; `weights` are volumes."""

    mesh: Mesh
    gradients: Floats
    weights: Floats
    lame: Floats
    shear_modulus: Floats
    density: Floats

    @classmethod
    def of(cls, mesh: Mesh, materials: Sequence[Material]) -> Self:
        """`materials` are those of the mesh's solids."""
        gradients, jacobians = np.empty((len(mesh.tets), 4, 10, 3)), np.empty((len(mesh.tets), 4))
        elements.map_gradients(mesh.points, mesh.tets, _SLOPES, gradients, jacobians)
        if not (jacobians > 0).all():
            raise RunError(msg("the mesh has an element that is inside out"))
        constants = np.array([(m.lame_lambda, m.shear_modulus, m.density) for m in materials])
        lame, shear_modulus, density = np.ascontiguousarray(constants[mesh.tet_solid].T)
        return cls(
            mesh=mesh,
            gradients=gradients,
            weights=jacobians * _WEIGHTS,
            lame=lame,
            shear_modulus=shear_modulus,
            density=density,
        )

    @cached_property
    def gauss_points(self) -> Floats:
        return self.at_gauss_points(self.mesh.points)

    def at_gauss_points(self, nodal: Floats) -> Floats:
        return TETRAHEDRON.values(nodal[self.mesh.tets], _GAUSS)

    def gradient(self, displacement: Floats) -> Floats:
        """∂ui/∂xj at the Gauss points."""
        return displacement[self.mesh.tets].swapaxes(1, 2)[:, None] @ self.gradients

    def stress(self, displacement: Floats) -> Floats:
        """At the Gauss points."""
        stress, constants = np.empty((*self.weights.shape, 6)), (self.lame, self.shear_modulus)
        elements.hooke(displacement, self.mesh.tets, self.gradients, *constants, stress)
        return stress

    def internal_forces(self, stress: Floats) -> Floats:
        """∫ σ ∇N dV at each node: the forces that hold the body in this state of stress."""
        forces = np.zeros(self.mesh.points.shape)
        elements.add_internal_forces(stress, self.mesh.tets, self.gradients, self.weights, forces)
        return forces

    @cached_property
    def _pattern(self) -> Pattern:
        return Pattern.of(self.mesh.tets, len(self.mesh.points))

    def stiffness_matrix(self) -> bsr_array:
        constants = self.lame, self.shear_modulus
        blocks = elastic_blocks(self._pattern, self.gradients, self.weights, *constants)
        return self._pattern.block_matrix(blocks)

    @cached_property
    def mass_matrix(self) -> csr_array:
        """∫ ρ Na Nb dV, the same along each axis."""
        at, weights = TETRAHEDRON.quadrature(MASS_ORDER)
        nodes, shape = self.mesh.points[self.mesh.tets], TETRAHEDRON.shape(at)
        jacobians = [_determinant(TETRAHEDRON.derivatives(nodes, point[None])) for point in at]
        masses = self.density[:, None] * np.hstack(jacobians) * weights
        products = np.einsum("qa,qb->qab", shape, shape).reshape(-1, 100)
        terms = np.bincount(self._pattern.slots.ravel(), (masses @ products).ravel())
        return self._pattern.scalar_matrix(np.asarray(terms, float))

    def stress_stiffness(self, stress: Floats) -> csr_array:
        """∫ ∇Na · σ ∇Nb dV, the same along each axis: what a stress adds to the stiffness."""
        slots, terms = self._pattern.slots, np.zeros(len(self._pattern.columns))
        elements.add_stress_stiffness(stress, slots, self.gradients, self.weights, terms)
        return self._pattern.scalar_matrix(terms)

    def inertia_forces(self, acceleration: Floats) -> Floats:
        """∫ ρ a N dV at each node, for an acceleration given at the Gauss points."""
        masses = self.density[:, None] * self.weights
        forces = TETRAHEDRON.shape(_GAUSS).T @ (masses[..., None] * acceleration)
        return add_at_nodes(self.mesh.tets, forces, len(self.mesh.points))


def _determinant(matrices: Floats) -> Floats:
    """Several times faster than LAPACK's, on many of 3 x 3."""
    (a, b, c), (d, e, f), (g, h, i) = np.moveaxis(matrices, (-2, -1), (0, 1))
    return np.asarray(a * (e * i - f * h) - b * (d * i - f * g) + c * (d * h - e * g))


def add_in_matrix(cells: Ints, entries: Floats, nodes: int) -> csr_array:
    """Sum each cell's square matrix into one with a row and a column for each node."""
    width = cells.shape[1]
    rows, columns = cells.repeat(width, axis=1).ravel(), np.tile(cells, width).ravel()
    return csr_array((entries.ravel(), (rows, columns)), (nodes, nodes))


def add_at_nodes(cells: Ints, values: Floats, nodes: int) -> Floats:
    """Sum values (cell, node, component) into one row for each node of the mesh."""
    columns = values.reshape(cells.size, -1).T
    return np.column_stack([np.bincount(cells.ravel(), column, nodes) for column in columns])
