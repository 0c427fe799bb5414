"""A sparse Cholesky factorisation K = L Lᵀ of a matrix of 3 x 3 blocks, and solving with it."""

import numpy as np
import scipy.linalg
from numba import njit, prange
from scipy.sparse import bsr_array

from partproof.analysis.fem.fronts import factorise
from partproof.analysis.fem.supernodes import Supernodes, nested_dissection
from partproof.model.arrays import Floats, Ints
from partproof.model.errors import RunError
from partproof.model.messages import msg

SINGULAR = msg("the stiffness matrix is singular; look for parts joined only at an edge or a point")

# The work is cut up in the same way for any number of threads, so the answer is the same too.
_SUBTREE, _GROUPS = 1 / 8, 8  # the largest share of the factor in a subtree, and groups of them


class Cholesky:
    """Solves K u = f where f is balanced against `loose`, the rigid motions that K allows.

    One spring for each such motion makes K definite. The springs are statically determinate, so
    under a balanced load they carry nothing and change no stress. `order` is that in which the
    rows of blocks are eliminated.
    """

    def __init__(self, stiffness: bsr_array, loose: Floats, order: Ints | None = None) -> None:
        graph, springs = (stiffness.indices, stiffness.indptr), np.zeros(stiffness.shape[0])
        if len(loose):
            pivots = scipy.linalg.qr(loose.reshape(len(loose), -1), mode="r", pivoting=True)[1]
            springs[pivots[: len(loose)]] = stiffness.diagonal()[pivots[: len(loose)]]
        tree = Supernodes.of(*graph, nested_dissection(*graph) if order is None else order)
        subtrees = np.column_stack(tree.subtrees(_SUBTREE))
        try:
            self._panels = factorise(stiffness, springs.reshape(-1, 3), tree, subtrees)
        except ArithmeticError:
            raise RunError(SINGULAR) from None
        self._tree = tree
        self._share_out(subtrees)

    def __call__(self, forces: Floats) -> Floats:
        """For one field by node and axis, or for several at little more cost."""
        tree, nodes, shared = self._tree, len(self._tree.order), self._shared
        fields = forces.reshape(-1, nodes, 3)
        x = np.zeros((len(fields), nodes + _GROUPS * len(shared), 3))
        x[:, :nodes] = fields.take(tree.order, axis=1)
        _substitute(tree, self._panels, self._private_rows, *self._groups, x, True)
        x[:, shared] += x[:, nodes:].reshape(len(x), _GROUPS, len(shared), 3).sum(axis=1)
        _substitute(tree, self._panels, tree.rows, *self._top, x, True)
        _substitute(tree, self._panels, tree.rows, *self._top, x, False)
        _substitute(tree, self._panels, tree.rows, *self._groups, x, False)
        return x.take(tree.rank, axis=1).reshape(forces.shape)

    def _share_out(self, subtrees: Ints) -> None:
        """Groups of subtrees are solved side by side. On the way up they all add to the rows at
        the top of the tree, so each has a private copy of those, after the last row."""
        tree, loads = self._tree, np.zeros(_GROUPS)
        group = np.full(len(tree.parents), _GROUPS)
        terms = tree.panel_starts[subtrees[:, 1] + 1] - tree.panel_starts[subtrees[:, 0]]
        for each in np.argsort(-terms):
            group[subtrees[each, 0] : subtrees[each, 1] + 1] = lightest = loads.argmin()
            loads[lightest] += terms[each]
        listed = np.argsort(group, kind="stable")
        starts = np.searchsorted(group[listed], np.arange(_GROUPS + 2))
        self._groups, self._top = (listed, starts[:-1]), (listed, starts[-2:])
        is_shared = (group == _GROUPS).repeat(np.diff(tree.firsts))
        self._shared = np.flatnonzero(is_shared)
        copies = (len(is_shared) + group * len(self._shared)).repeat(np.diff(tree.row_starts))
        copies += (is_shared.cumsum() - 1)[tree.rows]
        self._private_rows = np.where(is_shared[tree.rows], copies, tree.rows).astype(np.int32)


@njit(parallel=True, cache=True)
def _substitute(
    tree: Supernodes, panels: Floats, rows: Ints, listed: Ints, starts: Ints, x: Floats, up: bool
) -> None:
    """In place, with L on the way `up` the tree, and with Lᵀ on the way down."""
    firsts, row_starts, panel_starts = tree.firsts, tree.row_starts, tree.panel_starts
    for group in prange(len(starts) - 1):
        for step in range(starts[group + 1] - starts[group]):
            own = listed[starts[group] + step if up else starts[group + 1] - 1 - step]
            _through_panel(
                panels[panel_starts[own] : panel_starts[own + 1]],
                rows[row_starts[own] : row_starts[own + 1]],
                firsts[own + 1] - firsts[own],
                x,
                up,
            )


@njit(cache=True, fastmath={"contract", "reassoc"}, error_model="numpy")
def _through_panel(panel: Floats, rows: Ints, width: int, x: Floats, up: bool) -> None:
    """Three columns at a time, which stay in the nearest cache for all the fields."""
    height = 3 * len(rows)
    local = np.empty((len(x), height))
    for field in range(len(x)):
        for place in range(len(rows)):
            for i in range(3):
                local[field, 3 * place + i] = x[field, np.uint32(rows[place]), i]
    for step in range(width):
        j = 3 * (step if up else width - 1 - step)
        head, length = j * height - j * (j - 3) // 2, height - j
        a, b, c = panel[head:], panel[head + length :], panel[head + 2 * length :]
        for field in range(len(x)):
            y = local[field, j:]
            u, v, w = y[0], y[1], y[2]
            if up:
                u /= a[0]
                v = (v - a[1] * u) / b[1]
                w = (w - a[2] * u - b[2] * v) / c[2]
                for i in range(np.uint64(3), np.uint64(len(y))):
                    y[i] -= a[i] * u + b[i] * v + c[i] * w
            else:
                for i in range(np.uint64(3), np.uint64(len(y))):
                    u, v, w = u - a[i] * y[i], v - b[i] * y[i], w - c[i] * y[i]
                w /= c[2]
                v = (v - b[2] * w) / b[1]
                u = (u - a[1] * v - a[2] * w) / a[0]
            y[0], y[1], y[2] = u, v, w
    for field in range(len(x)):
        for place in range(len(rows) if up else width):
            for i in range(3):
                x[field, np.uint32(rows[place]), i] = local[field, 3 * place + i]
