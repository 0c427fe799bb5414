"""The numbers of a Cholesky factor, by the multifrontal method (Liu, SIAM Review 34, 1992).

A supernode's front is its panel, and a square update of the rows below. It sums its columns of the
matrix and its children's updates, and LAPACK then eliminates those columns. Both are stored column
by column, and only their lower triangles count.

A finished panel is kept in single precision, which halves the memory. To compute in it would break
down on a slender part, but rounding afterwards only costs the conjugate gradients another step.
"""

from collections import defaultdict
from concurrent.futures import Future, ThreadPoolExecutor
from functools import cache
from typing import Any

import numpy as np
from llvmlite.binding import add_symbol
from numba import get_num_threads, njit, types
from numba.extending import get_cython_function_address
from scipy.sparse import bsr_array
from threadpoolctl import ThreadpoolController

from partproof.analysis.fem.supernodes import Supernodes
from partproof.model.arrays import Floats, Ints

Matrix = tuple[Floats, Ints, Ints, Floats]  # blocks, columns, starts, and springs on the diagonal
Front = tuple[Floats, Floats]  # the panel and the update


def _from_scipy(library: str, name: str, arguments: int) -> Any:
    """Compiled code that calls it by name can be cached, unlike code that holds its address."""
    address = get_cython_function_address(f"scipy.linalg.cython_{library}", name)
    add_symbol(f"partproof_{name}", address)
    return types.ExternalFunction(f"partproof_{name}", types.void(*[types.voidptr] * arguments))


_potrf = _from_scipy("lapack", "dpotrf", 5)
_trsm = _from_scipy("blas", "dtrsm", 11)
_syrk = _from_scipy("blas", "dsyrk", 10)
_LETTERS, _SIGNS = np.frombuffer(b"LNRT", np.uint8), np.array([1.0, -1.0])
_libraries = cache(ThreadpoolController)


def factorise(matrix: bsr_array, springs: Floats, tree: Supernodes, subtrees: Ints) -> Floats:
    """The panels. It raises ArithmeticError unless the matrix is positive definite.

    `subtrees` has the first and last supernode of each that one thread takes as a whole.
    """
    given = matrix.data, matrix.indices, matrix.indptr, springs
    panels = np.empty(tree.panel_starts[-1], np.float32)
    first_of, children = dict(subtrees[:, ::-1].tolist()), defaultdict[int, list[int]](list)
    tasks: dict[int, Future[Floats]] = {}

    def update_of(own: int) -> Floats:
        if own in first_of:
            return np.asarray(_subtree(given, tree, panels, first_of[own], own))
        front = _open(given, tree, own, places := np.empty(len(tree.order), np.int32))
        for child in children[own]:
            _extend_add(tree, front, places, child, tasks.pop(child).result())
        return np.asarray(_eliminate(front, panels[tree.panel_starts[own] :]))

    # Tasks start in the order given, so one only waits for those that have started.
    with (
        _libraries().limit(limits=1, user_api="blas"),
        ThreadPoolExecutor(get_num_threads()) as pool,
    ):
        for own in _schedule(tree, first_of):
            children[tree.parents[own]].append(own)
            tasks[own] = pool.submit(update_of, own)
        for root in children[-1]:
            tasks[root].result()
    return panels


def _schedule(tree: Supernodes, first_of: dict[int, int]) -> list[int]:
    """The roots of the subtrees, and the supernodes above them. Those with the most work between
    them and the top come first, so that the threads end together."""
    work, ahead = np.diff(tree.panel_starts) * np.diff(tree.row_starts), {-1: 0}
    own = len(work) - 1
    while own >= 0:
        first = first_of.get(own, own)
        ahead[own] = ahead[tree.parents[own]] + work[first : own + 1].sum()
        own = first - 1
    del ahead[-1]
    return sorted(ahead, key=lambda each: -ahead[each])


@njit(cache=True, nogil=True)
def _subtree(matrix: Matrix, tree: Supernodes, panels: Floats, first: int, last: int) -> Floats:
    """The update that its root passes on."""
    places, stack = np.empty(len(tree.order), np.int32), [(-1, np.empty((0, 0)))]
    for own in range(first, last + 1):
        front = _open(matrix, tree, own, places)
        while len(stack) > 1 and tree.parents[stack[-1][0]] == own:
            child, passed = stack.pop()
            _extend_add(tree, front, places, child, passed)
        stack.append((own, _eliminate(front, panels[tree.panel_starts[own] :])))
    return stack[-1][1]


@njit(cache=True, nogil=True)
def _open(matrix: Matrix, tree: Supernodes, own: int, places: Ints) -> Front:
    """With only the matrix's own terms in it. Each row's place in it goes into `places`."""
    blocks, columns, starts, springs = matrix
    first, end = tree.firsts[own], tree.firsts[own + 1]
    height = 3 * (tree.row_starts[own + 1] - tree.row_starts[own])
    for place in range(height // 3):
        places[tree.rows[tree.row_starts[own] + place]] = 3 * place
    panel = np.zeros((3 * (end - first), height))
    for column in range(first, end):
        node, head = tree.order[column], places[column]
        for at in range(starts[node], starts[node + 1]):
            row = tree.rank[columns[at]]
            if row >= column:
                for j in range(3):
                    for i in range(3):
                        panel[head + j, places[row] + i] = blocks[at, j, i]
        for j in range(3):
            panel[head + j, head + j] += springs[node, j]
    below = height - len(panel)
    update = np.empty((below, below))
    for column in range(below):
        update[column, column - column % 3 :] = 0
    return panel, update


@njit(cache=True, nogil=True)
def _extend_add(tree: Supernodes, front: Front, places: Ints, child: int, passed: Floats) -> None:
    """Add the update that a child has passed on to the front of its parent."""
    count, (width, height) = len(passed) // 3, front[0].shape
    to = np.empty(count, np.int32)
    for row in range(count):
        to[row] = places[tree.rows[tree.row_starts[child + 1] - count + row]]
    source, panel, update = passed.ravel(), front[0].ravel(), front[1].ravel()
    for column in range(len(passed)):
        into = to[column // 3] + column % 3
        if into < width:
            target, head = panel, into * height
        else:
            target, head = update, (into - width) * (height - width) - width
        for row in range(column // 3, count):
            # An index that cannot be negative needs no test for it.
            here, there = (
                np.uint64(head + to[np.uint64(row)]),
                np.uint64(3 * (column * count + row)),
            )
            for i in range(np.uint64(3)):
                target[here + i] += source[there + i]


@njit(cache=True, nogil=True)
def _eliminate(front: Front, kept: Floats) -> Floats:
    """The update that it passes on. The panel goes to the start of `kept`."""
    panel, update, sizes = front[0].ravel(), front[1], np.empty(4, np.int32)
    sizes[0], sizes[1], sizes[2] = len(front[0]), len(update), len(front[0]) + len(update)
    # Fortran takes every argument by its address.
    width, below, height, failed = (
        sizes.ctypes,
        sizes[1:].ctypes,
        sizes[2:].ctypes,
        sizes[3:].ctypes,
    )
    lower, plain, right, turned = (
        _LETTERS.ctypes,
        _LETTERS[1:].ctypes,
        _LETTERS[2:].ctypes,
        _LETTERS[3:].ctypes,
    )
    one, minus_one = _SIGNS.ctypes, _SIGNS[1:].ctypes
    top, rest = panel.ctypes, panel[sizes[0] :].ctypes
    _potrf(lower, width, top, height, failed)
    if len(update):
        _trsm(right, lower, turned, plain, below, width, one, top, height, rest, height)
        _syrk(lower, plain, below, width, minus_one, rest, height, one, update.ctypes, below)
    if sizes[3]:
        raise ArithmeticError
    end = np.uint64(0)
    for column in range(len(front[0])):
        for term in front[0][column, column - column % 3 :]:
            kept[end] = term
            end += np.uint64(1)
    return update
