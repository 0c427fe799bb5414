"""An approximate inverse of the stiffness: smoothing, and a correction from a coarser model.

Below the quadratic elements are linear ones on the same mesh. If even those are too many to factor,
below them are small groups of nodes that each move as a rigid body (smoothed aggregation).
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np
from numba import njit, prange
from scipy.sparse import bsr_array, csr_array

from partproof.analysis.fem.blocks import Smoother, diagonal_slots, inverse_diagonal, multiply
from partproof.analysis.fem.cholesky import Cholesky
from partproof.analysis.fem.corners import Corners
from partproof.model.arrays import Floats, Ints
from partproof.model.mesh import Mesh

Inverse = Callable[[Floats], Floats]
Transfer: TypeAlias = csr_array | bsr_array
_DISTORTED = 0.2  # the quality of an element


@dataclass(frozen=True, eq=False)
class MultigridCycle:
    """Symmetric, as the conjugate gradient needs. The transfers act on nodes or on unknowns."""

    smoother: Smoother
    prolong: Transfer
    restrict: Transfer
    coarse: Inverse
    repeats: int = 1
    distorted: "_Subdomain | None" = None

    def __call__(self, forces: Floats) -> Floats:
        if forces.ndim > 2:
            return np.array([self(each) for each in forces])
        field = np.zeros(forces.shape)
        for _ in range(self.repeats):
            self.smoother.sweep(forces, field, forward=True)
            if self.distorted:
                self.distorted.balance(forces, field)
            residual = self.smoother.residual(forces, field)
            field += _carried(self.prolong, self.coarse(_carried(self.restrict, residual)))
            if self.distorted:
                self.distorted.balance(forces, field)
            self.smoother.sweep(forces, field, forward=False)
        return field


class _Subdomain:
    """Nodes that are solved for together, with all others held.

    Those of a flat element can only move as one, which a sweep over single nodes never finds.
    """

    def __init__(self, stiffness: bsr_array, nodes: Ints) -> None:
        slots = csr_array((np.arange(len(stiffness.indices)), stiffness.indices, stiffness.indptr))
        rows, own = (
            bsr_array(
                (stiffness.data[each.data], each.indices, each.indptr),
                tuple(3 * np.array(each.shape)),
            )
            for each in (slots[nodes], slots[nodes][:, nodes])
        )
        own.data[diagonal_slots(own)] *= 1 + 1e-9  # in case the others hold nothing
        self._nodes, self._rows, self._inverse = nodes, rows, Cholesky(own, np.empty(0))

    def balance(self, forces: Floats, field: Floats) -> None:
        """In place."""
        field[self._nodes] += self._inverse(forces[self._nodes] - multiply(self._rows, field))


def multigrid(
    stiffness: bsr_array, mesh: Mesh, loose: Floats, rigid: Floats | None
) -> MultigridCycle:
    """`loose` are the rigid motions that the stiffness allows. Given all six that the supports
    admit, as `rigid`, the linear elements are not factored but have a level below them."""
    corners = Corners.of(mesh)
    is_corner, ends, pattern = corners.is_corner, corners.ends, corners.pattern
    pairs = np.arange(0, ends.size + 1, 2, dtype=np.int32)
    prolong = csr_array((np.full(ends.size, 0.5), ends.flatten(), pairs))
    prolong.sum_duplicates()
    restrict = prolong.T.tocsr()
    linear = pattern.block_matrix(
        _on_corners(
            (stiffness.data, stiffness.indices, stiffness.indptr),
            (restrict.data, restrict.indices, restrict.indptr),
            (pattern.columns, pattern.starts),
            ends,
        )
    )
    coarse = (
        Cholesky(linear, loose[:, is_corner], corners.order)
        if rigid is None
        else _aggregated(linear, loose[:, is_corner], rigid[:, is_corner])
    )
    nodes = np.unique(mesh.tets[mesh.tet_qualities < _DISTORTED])
    distorted = _Subdomain(stiffness, nodes) if len(nodes) else None
    return MultigridCycle(Smoother(stiffness), prolong, restrict, coarse, distorted=distorted)


def _carried(transfer: Transfer, field: Floats) -> Floats:
    carried: Floats = transfer @ field.reshape(transfer.shape[1], -1)
    return carried.reshape(-1, 3)


@njit(parallel=True, cache=True)
def _on_corners(
    fine: tuple[Floats, Ints, Ints],
    restrict: tuple[Floats, Ints, Ints],
    pattern: tuple[Ints, Ints],
    ends: Ints,
) -> Floats:
    """The blocks of Pᵀ K P, where P gives each node the mean of its two `ends`."""
    data, columns, starts = fine
    shares, children, child_starts = restrict
    corners, corner_starts = pattern
    blocks, rows, bands = np.zeros((len(corners), 3, 3)), len(corner_starts) - 1, 16
    for band in prange(bands):
        slot_of = np.empty(rows, np.int32)
        for row in range(rows * band // bands, rows * (band + 1) // bands):
            for slot in range(corner_starts[row], corner_starts[row + 1]):
                slot_of[corners[slot]] = slot
            for child in range(child_starts[row], child_starts[row + 1]):
                share, node = shares[child] / 2, children[child]
                for at in range(starts[node], starts[node + 1]):
                    for end in range(2):
                        slot = slot_of[ends[columns[at], end]]
                        for i in range(3):
                            for j in range(3):
                                blocks[slot, i, j] += share * data[at, i, j]
    return blocks


def _aggregated(stiffness: bsr_array, loose: Floats, rigid: Floats) -> MultigridCycle:
    from pyamg.aggregation import fit_candidates, standard_aggregation

    graph = csr_array((np.ones(len(stiffness.indices)), stiffness.indices, stiffness.indptr))
    groups = standard_aggregation(graph)[0]
    tentative = fit_candidates(groups, np.ascontiguousarray(rigid.reshape(6, -1).T))[0]

    # One damped Jacobi step takes the kinks out from between the groups.
    blocks = inverse_diagonal(stiffness).repeat(np.diff(stiffness.indptr), axis=0) @ stiffness.data
    scaled = bsr_array((blocks, stiffness.indices, stiffness.indptr))
    prolong = tentative - (scaled @ tentative) * (4 / 3 / _spectral_radius(scaled))
    restrict = prolong.T
    coarse = restrict @ (stiffness @ prolong)
    # A group of two nodes, or a held one, has fewer than six motions.
    own = diagonal_slots(coarse)
    coarse.data[own] += np.eye(6) * (np.diagonal(coarse.data[own], 0, 1, 2) == 0)[:, None]
    motions = np.reshape(
        [tentative.T @ each.ravel() for each in loose], (-1, coarse.shape[0] // 3, 3)
    )
    return MultigridCycle(
        Smoother(stiffness), prolong, restrict, Cholesky(coarse.tobsr((3, 3)), motions), repeats=2
    )


def _spectral_radius(matrix: bsr_array) -> float:
    field = np.random.default_rng(0).normal(size=(matrix.shape[0] // 3, 3))
    for _ in range(20):
        field = multiply(matrix, field / np.sqrt(np.square(field).sum()))
    return float(np.sqrt(np.square(field).sum()))
