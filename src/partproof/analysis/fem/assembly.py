"""Matrices with a row for each node, summed from the elements by compiled loops.

Each thread owns whole rows, so there are no races, and the sums are the same on any machine.
"""

from typing import NamedTuple

import numpy as np
from numba import njit, prange
from scipy.sparse import bsr_array, csr_array

from partproof.model.arrays import Floats, Ints

_BANDS = 16  # of rows; each has a scratch array as long as the mesh has nodes


class Pattern(NamedTuple):
    """The pairs of nodes that share a cell, as compressed rows, each with its own node first.

    `slots` say where the term of each cell's pair of nodes lies. `corners` are the places in the
    flattened cells at which each node stands, from its `corner_starts` on.
    """

    columns: Ints
    starts: Ints
    slots: Ints
    corners: Ints
    corner_starts: Ints

    @classmethod
    def of(cls, cells: Ints, nodes: int) -> "Pattern":
        cells = np.ascontiguousarray(cells, np.int32)
        each = np.arange(cells.size + 1, dtype=np.int32)
        around = csr_array((np.ones(cells.size, bool), cells.ravel(), each), (cells.size, nodes))
        around = around.tocsc()
        places, counts = _number_neighbours(cells, around.indices, around.indptr)
        starts = np.append(0, counts.cumsum()).astype(np.int32)
        places += starts[cells][:, :, None]
        columns = _list_neighbours(cells, places, starts[-1])
        return cls(columns, starts, places, around.indices, around.indptr)

    def scalar_matrix(self, terms: Floats) -> csr_array:
        return csr_array((terms, self.columns.copy(), self.starts), (len(self.starts) - 1,) * 2)

    def block_matrix(self, blocks: Floats) -> bsr_array:
        """Unknown 3 n + i is the displacement of node n along axis i."""
        return bsr_array((blocks, self.columns, self.starts), (3 * (len(self.starts) - 1),) * 2)


@njit(parallel=True, cache=True)
def _number_neighbours(cells: Ints, corners: Ints, starts: Ints) -> tuple[Ints, Ints]:
    """Each row's neighbours are numbered as they are met, which needs no sorting."""
    nodes, width = len(starts) - 1, cells.shape[1]
    places, counts = np.empty((len(cells), width, width), np.int32), np.empty(nodes, np.int32)
    for band in prange(_BANDS):
        met_by, place = np.full(nodes, -1, np.int32), np.empty(nodes, np.int32)
        for row in range(nodes * band // _BANDS, nodes * (band + 1) // _BANDS):
            met_by[row], place[row], count = row, 0, 1
            for corner in corners[starts[row] : starts[row + 1]]:
                cell, a = corner // width, corner % width
                for b in range(width):
                    other = cells[cell, b]
                    if met_by[other] != row:
                        met_by[other], place[other] = row, count
                        count += 1
                    places[cell, a, b] = place[other]
            counts[row] = count
    return places, counts


@njit(cache=True)
def _list_neighbours(cells: Ints, slots: Ints, count: int) -> Ints:
    columns = np.empty(count, np.int32)
    for cell in range(len(cells)):
        for a in range(cells.shape[1]):
            for b in range(cells.shape[1]):
                columns[slots[cell, a, b]] = cells[cell, b]
    return columns


def elastic_blocks(
    pattern: Pattern, gradients: Floats, weights: Floats, lame: Floats, shear_modulus: Floats
) -> Floats:
    """K[a i, b j] = ∫ λ ∂i Na ∂j Nb + μ ∂j Na ∂i Nb + μ δij ∇Na · ∇Nb dV."""
    blocks = np.zeros((len(pattern.columns), 3, 3))
    around = pattern.corners, pattern.corner_starts
    _add_elements(blocks.ravel(), pattern.slots, *around, gradients, weights, lame, shear_modulus)
    return blocks


@njit(parallel=True, cache=True, fastmath={"contract"})
def _add_elements(
    blocks: Floats,
    slots: Ints,
    corners: Ints,
    starts: Ints,
    gradients: Floats,
    weights: Floats,
    lame: Floats,
    shear_modulus: Floats,
) -> None:
    for row in prange(len(starts) - 1):
        for at in range(starts[row], starts[row + 1]):
            e, a = np.uint32(corners[at] // 10), np.uint32(corners[at] % 10)
            lam, mu = lame[e], shear_modulus[e]
            for b in range(10):
                # ∫ ∂i Na ∂j Nb dV, in nine variables so that it stays in the registers.
                xx = xy = xz = yx = yy = yz = zx = zy = zz = 0.0
                for q in range(4):
                    w, g = weights[e, q], gradients
                    ax, ay, az = w * g[e, q, a, 0], w * g[e, q, a, 1], w * g[e, q, a, 2]
                    bx, by, bz = g[e, q, b, 0], g[e, q, b, 1], g[e, q, b, 2]
                    xx, xy, xz = xx + ax * bx, xy + ax * by, xz + ax * bz
                    yx, yy, yz = yx + ay * bx, yy + ay * by, yz + ay * bz
                    zx, zy, zz = zx + az * bx, zy + az * by, zz + az * bz
                slot, along = np.uint32(slots[e, a, b]), mu * (xx + yy + zz)
                terms = (
                    (lam + mu) * xx + along, lam * xy + mu * yx, lam * xz + mu * zx,
                    lam * yx + mu * xy, (lam + mu) * yy + along, lam * yz + mu * zy,
                    lam * zx + mu * xz, lam * zy + mu * yz, (lam + mu) * zz + along,
                )  # fmt: skip
                for term in range(9):
                    blocks[9 * slot + term] += terms[term]
