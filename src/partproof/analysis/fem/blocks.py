"""Compiled, threaded loops over a symmetric matrix of 3 x 3 blocks."""

import numpy as np
from numba import njit, prange
from scipy.sparse import bsr_array

from partproof.model.arrays import Floats, Ints

_RUN = 256  # rows that one thread sweeps at a time
_FUSED = {
    "contract"
}  # full fastmath vectorises these loops with gathers, which is four times slower


def multiply(matrix: bsr_array, field: Floats) -> Floats:
    product: Floats = _multiply(matrix.data, matrix.indices, matrix.indptr, field)
    return product


def diagonal_slots(matrix: bsr_array) -> Ints:
    """Where each row's own block lies."""
    slots: Ints = _diagonal_slots(matrix.indices, matrix.indptr)
    return slots


def inverse_diagonal(matrix: bsr_array) -> Floats:
    """The inverse of each row's own block, by cofactors, which is faster than LAPACK."""
    a, b, c = matrix.data[diagonal_slots(matrix)].swapaxes(0, 1)
    adjugate = np.stack([np.cross(b, c), np.cross(c, a), np.cross(a, b)], axis=2)
    return np.ascontiguousarray(adjugate / (a * adjugate[..., 0]).sum(axis=1)[:, None, None])


class Smoother:
    """Block Gauss-Seidel, on a copy of the matrix in single precision, which is read twice as fast.

    The rows are cut into runs, and runs that share no term have one colour and are swept side by
    side. So the answer does not depend on the number of threads.
    """

    def __init__(self, matrix: bsr_array) -> None:
        self._matrix = matrix.data.astype(np.float32), matrix.indices, matrix.indptr
        self._inverse = inverse_diagonal(matrix)
        colours = _colours(matrix.indices, matrix.indptr)
        self._groups = [np.flatnonzero(colours == colour) for colour in range(colours.max() + 1)]

    def sweep(self, forces: Floats, field: Floats, *, forward: bool) -> None:
        """One sweep on the field, in place."""
        for runs in self._groups if forward else self._groups[::-1]:
            _sweep(*self._matrix, self._inverse, runs, forces, field, forward)

    def residual(self, forces: Floats, field: Floats) -> Floats:
        product: Floats = _multiply(*self._matrix, field)
        return np.subtract(forces, product, out=product)


@njit(cache=True, inline="always")
def _sum(data: Floats, columns: Ints, x: Floats, slots: range) -> tuple[float, float, float]:
    s0 = s1 = s2 = 0.0
    for signed in slots:
        at = np.uint32(signed)  # an index that cannot be negative needs no test for it
        column = np.uint32(columns[at])
        x0, x1, x2 = x[column, 0], x[column, 1], x[column, 2]
        s0 += data[at, 0, 0] * x0 + data[at, 0, 1] * x1 + data[at, 0, 2] * x2
        s1 += data[at, 1, 0] * x0 + data[at, 1, 1] * x1 + data[at, 1, 2] * x2
        s2 += data[at, 2, 0] * x0 + data[at, 2, 1] * x1 + data[at, 2, 2] * x2
    return s0, s1, s2


@njit(parallel=True, cache=True, fastmath=_FUSED)
def _multiply(data: Floats, columns: Ints, starts: Ints, x: Floats) -> Floats:
    y = np.empty((len(starts) - 1, 3))
    for row in prange(len(y)):
        y[row, 0], y[row, 1], y[row, 2] = _sum(
            data, columns, x, range(starts[row], starts[row + 1])
        )
    return y


@njit(parallel=True, cache=True, fastmath=_FUSED)
def _sweep(
    data: Floats,
    columns: Ints,
    starts: Ints,
    inverse: Floats,
    runs: Ints,
    b: Floats,
    x: Floats,
    forward: bool,
) -> None:
    """Either way, a run's blocks are read in one unbroken line. Reading the rows backward but each
    one forward defeats the processor's prefetch, and is up to five times slower."""
    for index in prange(len(runs)):
        first, end = runs[index] * _RUN, min((runs[index] + 1) * _RUN, len(b))
        for step in range(end - first):
            row = first + step if forward else end - 1 - step
            if forward:
                sums = _sum(data, columns, x, range(starts[row], starts[row + 1]))
            else:
                sums = _sum(data, columns, x, range(starts[row + 1] - 1, starts[row] - 1, -1))
            r0, r1, r2 = b[row, 0] - sums[0], b[row, 1] - sums[1], b[row, 2] - sums[2]
            for i in range(3):
                x[row, i] += inverse[row, i, 0] * r0 + inverse[row, i, 1] * r1
                x[row, i] += inverse[row, i, 2] * r2


@njit(cache=True)
def _diagonal_slots(columns: Ints, starts: Ints) -> Ints:
    slots = starts[:-1].copy()
    for row in range(len(slots)):
        while columns[slots[row]] != row:
            slots[row] += 1
    return slots


@njit(cache=True)
def _colours(columns: Ints, starts: Ints) -> Ints:
    """Each run takes the first colour that none of its earlier neighbours has."""
    rows = len(starts) - 1
    colours = np.zeros((rows + _RUN - 1) // _RUN, np.int32)
    barred_for = np.full(len(colours) + 1, -1)
    for run in range(len(colours)):
        for at in range(starts[run * _RUN], starts[min((run + 1) * _RUN, rows)]):
            if columns[at] < run * _RUN:
                barred_for[colours[columns[at] // _RUN]] = run
        while barred_for[colours[run]] == run:
            colours[run] += 1
    return colours
