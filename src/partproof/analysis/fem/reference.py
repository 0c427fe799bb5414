"""The same equations through scikit-fem's own forms and `solve`, with none of our kernels.

It is slower and needs more memory. It is there so that anyone can confirm a result.
"""

from collections.abc import Callable
from functools import cached_property, partial
from typing import Any

import cvxopt
import numpy as np
import scipy.linalg
import skfem
from cvxopt import cholmod
from scipy import sparse
from skfem.helpers import dot, grad, mul
from skfem.models.elasticity import linear_elasticity

from partproof.analysis.fem.body import GAUSS_ORDER, MASS_ORDER, ElasticBody
from partproof.analysis.fem.cholesky import SINGULAR
from partproof.analysis.fem.supports import Restraints
from partproof.analysis.fem.tensors import as_square
from partproof.model.arrays import Floats, Ints, Mask
from partproof.model.errors import RunError

_BATCH = 4000  # elements assembled at once, which bounds the memory


class ReferenceBody(ElasticBody):
    """Its matrices come from scikit-fem's bilinear forms."""

    def stiffness_matrix(self) -> sparse.csr_array:
        def form(elements: Ints) -> Any:
            return linear_elasticity(self.lame[elements, None], self.shear_modulus[elements, None])

        return self._assemble(form, skfem.ElementVector(skfem.ElementTetP2()), GAUSS_ORDER)

    @cached_property
    def mass_matrix(self) -> sparse.csr_array:
        def form(elements: Ints) -> Any:
            return skfem.BilinearForm(lambda u, v, _: self.density[elements, None] * u * v)

        return self._assemble(form, skfem.ElementTetP2(), MASS_ORDER)

    def stress_stiffness(self, stress: Floats) -> sparse.csr_array:
        def form(elements: Ints) -> Any:
            tensor = np.moveaxis(as_square(stress[elements]), (2, 3), (0, 1))
            return skfem.BilinearForm(lambda u, v, _: dot(mul(tensor, grad(u)), grad(v)))

        return self._assemble(form, skfem.ElementTetP2(), GAUSS_ORDER)

    def _assemble(self, form: Callable[[Ints], Any], element: Any, order: int) -> sparse.csr_array:
        """The matrix, with its unknowns in the order of our nodes."""
        tets = self.mesh.tets
        curved = skfem.MeshTet2(self.mesh.points.T, tets.T)
        dofs = skfem.assembly.Dofs(curved, element)
        basis = partial(
            skfem.Basis, curved, element, intorder=order, dofs=dofs, disable_doflocs=True
        )
        batches = np.array_split(np.arange(len(tets)), len(tets) // _BATCH + 1)
        matrix = sum(form(each).assemble(basis(elements=each)) for each in batches)
        theirs = np.empty((len(self.mesh.points), len(dofs.element_dofs) // 10), int)
        theirs[tets] = dofs.element_dofs.T.reshape(len(tets), 10, -1)
        return sparse.csr_array(matrix)[theirs.ravel()][:, theirs.ravel()]


class ReferenceSolver:
    """Solves K u = f + Cᵀ λ with C u = 0 as one system, for u and λ together.

    Each held node gets its own axes, so that `skfem.condense` can remove the held unknowns. `rows`
    are those of C, and `loose` the rigid motions that only they prevent.
    """

    def __init__(
        self, stiffness: sparse.csr_array, restraints: Restraints, rows: Floats, loose: Floats
    ) -> None:
        self.admissible, size = restraints.free_part, stiffness.shape[0]
        for each in restraints.foundations:
            stiffness = stiffness + sparse.kron(each.shares, np.diag(each.stiffness))
        self._stiffness, (self._axes, held) = stiffness, _nodal_axes(restraints)
        constraints = sparse.csr_array(rows.reshape(-1, size)) @ self._axes
        system = sparse.block_array(
            [[self._axes.T @ stiffness @ self._axes, -constraints.T], [-constraints, None]],
            format="csr",
        )
        # Without one unknown for each loose motion, the stiffness is positive definite.
        motions = self.admissible(loose).reshape(-1, size) @ self._axes
        pivots = scipy.linalg.qr(motions, mode="r", pivoting=True)[1][: len(loose)]
        border = np.append(pivots, size + np.arange(len(rows)))
        self._kept = np.append(np.setdiff1d(np.flatnonzero(~held), pivots), border)
        self._matrix = skfem.condense(system, I=self._kept, expand=False)
        self._solver = _direct_solver(self._matrix, len(self._kept) - len(border))
        self._rows = self.admissible(rows)

    def solve(self, forces: Floats) -> tuple[Floats, Floats]:
        loads = np.append(self._axes.T @ forces.ravel(), np.zeros(len(self._rows)))
        unknowns = skfem.solve(
            self._matrix, loads[self._kept], np.zeros(len(loads)), self._kept, self._solver
        )
        return (self._axes @ unknowns[: forces.size]).reshape(-1, 3), unknowns[forces.size :]

    def times_stiffness(self, field: Floats) -> Floats:
        return self.admissible((self._stiffness @ field.ravel()).reshape(-1, 3))

    def precondition(self, residual: Floats) -> tuple[Floats, Floats]:
        if residual.ndim > 2:
            steps, each = zip(*map(self.precondition, residual), strict=True)
            return np.array(steps), np.transpose(each)
        step, reactions = self.solve(residual)
        residual += np.tensordot(reactions, self._rows, axes=1)
        return step, reactions

    def fall_back(self) -> bool:
        return False


def _nodal_axes(restraints: Restraints) -> tuple[sparse.csr_array, Mask]:
    """The rotation from each node's own axes to x, y and z, and which of those axes are held."""
    nodes = len(restraints.mesh.points)
    axes, held = np.tile(np.eye(3), (nodes, 1, 1)), np.zeros((nodes, 3))
    held[restraints.nodes], axes[restraints.nodes] = np.linalg.eigh(restraints.projectors)
    rotation = sparse.bsr_array((axes, np.arange(nodes), np.arange(nodes + 1))).tocsr()
    rotation.eliminate_zeros()
    return rotation, held.ravel() > 0.5


def _direct_solver(matrix: sparse.csr_array, inner: int) -> Callable[[object, Floats], Floats]:
    """A solver for `skfem.solve`. CHOLMOD factors the first `inner` unknowns, and the few others
    follow from their Schur complement. scipy's SuperLU would take many times as long."""
    lower = sparse.tril(matrix[:inner, :inner], format="csc").tocoo()
    indices = (cvxopt.matrix(each.astype(np.int64)) for each in lower.coords)
    definite = cvxopt.spmatrix(cvxopt.matrix(lower.data), *indices, lower.shape)
    factor = cholmod.symbolic(definite)
    try:
        cholmod.numeric(definite, factor)
    except ArithmeticError:
        raise RunError(SINGULAR) from None

    def inverse(loads: Floats) -> Floats:
        cholmod.solve(factor, solution := cvxopt.matrix(loads))
        return np.array(solution).ravel()

    coupling = matrix[inner:, :inner].toarray()
    responses = np.reshape([inverse(row) for row in coupling], coupling.shape)
    schur = matrix[inner:, inner:].toarray() - responses @ coupling.T

    def solver(_: object, loads: Floats) -> Floats:
        border = np.linalg.solve(schur, loads[inner:] - responses @ loads[:inner])
        return np.append(inverse(loads[:inner]) - border @ responses, border)

    return solver
