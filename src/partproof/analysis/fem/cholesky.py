"""A sparse Cholesky factorisation, by the CHOLMOD that ships in cvxopt's wheels."""

import cvxopt
import numpy as np
import scipy.linalg
from cvxopt import amd, cholmod
from numba import njit, prange
from scipy.sparse import bsr_array

from partproof.analysis.fem.corners import Corners
from partproof.model.arrays import Floats, Ints
from partproof.model.errors import RunError
from partproof.model.messages import msg

SINGULAR = msg("the stiffness matrix is singular; look for parts joined only at an edge or a point")


class Cholesky:
    """Solves K u = f where f is balanced against `loose`, the rigid motions that K allows.

    One spring for each such motion makes K definite. The springs are statically determinate, so
    under a balanced load they carry nothing and change no stress. `order` is that in which the
    rows of blocks are eliminated.
    """

    def __init__(self, stiffness: bsr_array, loose: Floats, order: Ints | None = None) -> None:
        graph, size = (stiffness.indices, stiffness.indptr), stiffness.blocksize[0]
        order = _least_degree_first(*graph) if order is None else order
        # Sorted, the rows of the upper triangle are the columns of the lower, in cvxopt's order.
        rows, columns, values = _upper_triangle(stiffness.data, *graph)
        if len(loose):
            pivots = scipy.linalg.qr(loose.reshape(len(loose), -1), mode="r", pivoting=True)[1]
            values[np.searchsorted(rows, pivots[: len(loose)])] *= 2
        matrix = cvxopt.spmatrix(*map(cvxopt.matrix, (values, columns, rows)), stiffness.shape)
        self._factor = _analyse(matrix, (size * order[:, None] + np.arange(size)).ravel())
        try:
            cholmod.numeric(matrix, self._factor)
        except ArithmeticError:
            raise RunError(SINGULAR) from None

    def __call__(self, forces: Floats) -> Floats:
        solution = cvxopt.matrix(forces.ravel())
        cholmod.solve(self._factor, solution)
        return np.array(solution).reshape(forces.shape)


def quadratic_order(corners: Corners) -> Ints:
    """The corners' own order, with each mid-edge node just before the earlier of its ends. That is
    found in a tenth of the time of all the nodes' own, and fills in less."""
    rank = np.argsort(_least_degree_first(corners.pattern.columns, corners.pattern.starts))
    return np.lexsort((corners.is_corner, rank[corners.ends].min(axis=1)))


def _least_degree_first(columns: Ints, starts: Ints) -> Ints:
    rows, sorted_columns, ones = _upper_triangle(np.ones((len(columns), 1, 1)), columns, starts)
    graph = cvxopt.spmatrix(*map(cvxopt.matrix, (ones, sorted_columns, rows)))
    return np.array(amd.order(graph)).ravel()


def _analyse(matrix: cvxopt.spmatrix, order: Ints) -> object:
    """Unless told to use one method, CHOLMOD also tries an order of its own."""
    usual = cholmod.options
    cholmod.options = usual | {"nmethods": 1}
    try:
        return cholmod.symbolic(matrix, p=cvxopt.matrix(order.astype(np.int64)))
    finally:
        cholmod.options = usual


@njit(parallel=True, cache=True)
def _upper_triangle(blocks: Floats, columns: Ints, starts: Ints) -> tuple[Ints, Ints, Floats]:
    """The row, the column and the value of each term, sorted."""
    count, size = len(starts) - 1, blocks.shape[1]
    firsts = np.zeros(count + 1, np.int64)
    for row in range(count):
        firsts[row + 1] = firsts[row] + size * (size + 1) // 2
        for at in range(starts[row], starts[row + 1]):
            firsts[row + 1] += size * size * (columns[at] > row)
    places, values = np.empty((2, firsts[-1]), np.int64), np.empty(firsts[-1])
    for row in prange(count):
        term, slots = firsts[row], np.argsort(columns[starts[row] : starts[row + 1]])
        for i in range(size):
            for slot in slots:
                at = starts[row] + slot
                for j in range(size):
                    if size * columns[at] + j >= size * row + i:
                        places[0, term], places[1, term] = size * row + i, size * columns[at] + j
                        values[term] = blocks[at, i, j]
                        term += 1
    return places[0], places[1], values
