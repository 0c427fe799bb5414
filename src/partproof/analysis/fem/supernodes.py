"""Where the terms of a sparse Cholesky factor lie, worked out from the graph of the matrix alone.

A supernode is a run of columns that have the same rows, and so form one dense panel. Here a row or
a column is one of 3 x 3 blocks. See Davis, Direct Methods for Sparse Linear Systems, chapter 4.
"""

from typing import NamedTuple

import numpy as np
import pymetis
from numba import njit

from partproof.model.arrays import Ints

# Columns are merged while their zeros stay within this share of the panel, plus this many blocks.
_ZEROS, _FEW_ZEROS = 0.08, 12


class Supernodes(NamedTuple):
    """Each comes straight after its descendants, and a root has the parent -1.

    `order` lists the nodes as they are eliminated, and `rank` is its inverse. Supernode s has the
    columns from `firsts[s]`, and the sorted `rows` from `row_starts[s]`, which begin with those
    columns. Its panel is stored from `panel_starts[s]`, column by column, each from its diagonal
    block down.
    """

    order: Ints
    rank: Ints
    parents: Ints
    firsts: Ints
    rows: Ints
    row_starts: Ints
    panel_starts: Ints

    @classmethod
    def of(cls, columns: Ints, starts: Ints, order: Ints) -> "Supernodes":
        """The nodes are rearranged from `order` only in ways that fill in no other term."""
        parents, below = _elimination_tree(columns, starts, order, _inverse(order))
        last = _amalgamate(parents, below)
        tops = np.flatnonzero(last == np.arange(len(last)))
        owners: Ints = np.searchsorted(tops, last)
        parents = np.where(parents[tops] < 0, -1, owners[parents[tops]])
        place: Ints = _postorder(parents)
        listed, owners = _inverse(place), place[owners]
        parents = np.where(parents < 0, -1, place[parents])[listed]
        order, widths = order[np.argsort(owners, kind="stable")], np.bincount(owners)
        rank, heights = _inverse(order), widths + below[tops][listed]
        terms = 9 * (widths * heights - widths * (widths - 1) // 2)
        firsts, row_starts, panel_starts = (
            np.append(0, sizes.cumsum()) for sizes in (widths, heights, terms)
        )
        rows = _list_rows(columns, starts, order, rank, parents, np.sort(owners), row_starts)
        return cls(order, rank, parents, firsts, rows, row_starts, panel_starts)

    def subtrees(self, most: float) -> tuple[Ints, Ints]:
        """The first and the last supernode of each largest subtree that has at most this share of
        the factor's terms."""
        firsts = np.arange(len(self.parents)) + 1 - _subtree_sizes(self.parents)
        is_small = self.panel_starts[1:] - self.panel_starts[firsts] <= most * self.panel_starts[-1]
        roots = np.flatnonzero(is_small & ((self.parents < 0) | ~is_small[self.parents]))
        return firsts[roots], roots


def nested_dissection(columns: Ints, starts: Ints) -> Ints:
    """An order that fills in little: each half of the graph, and then what separates them."""
    others = columns != np.arange(len(starts) - 1).repeat(np.diff(starts))
    graph = pymetis.CSRAdjacency(np.append(0, others.cumsum())[starts], columns[others])
    return np.array(pymetis.nested_dissection(graph)[0], np.int64)


def column_counts(columns: Ints, starts: Ints, order: Ints) -> Ints:
    """The terms below the diagonal in each column of the factor."""
    below: Ints = _elimination_tree(columns, starts, order, _inverse(order))[1]
    return below


def _inverse(order: Ints) -> Ints:
    rank = np.empty_like(order)
    rank[order] = np.arange(len(order))
    return rank


@njit(cache=True)
def _elimination_tree(columns: Ints, starts: Ints, order: Ints, rank: Ints) -> tuple[Ints, Ints]:
    """Each column's parent, and its count of terms below the diagonal. A row of the factor has a
    term in every column on the way up the tree from each term of the matrix."""
    parents, below, met_by = np.full((3, len(order)), -1, np.int32)
    for row in range(len(order)):
        met_by[row], below[row] = row, 0
        for at in range(starts[order[row]], starts[order[row] + 1]):
            column = rank[columns[at]]
            while column < row and met_by[column] != row:
                met_by[column] = row
                below[column] += 1
                if parents[column] < 0:
                    parents[column] = row
                column = parents[column]
    return parents, below


@njit(cache=True)
def _amalgamate(parents: Ints, below: Ints) -> Ints:
    """For each column, the last of its supernode. A few zeros make the panels wider and faster."""
    last, widths, zeros = np.full((3, len(parents)), 0, np.int64)
    for child in range(len(parents)):
        last[child], parent = child, parents[child]
        widths[child] += 1
        if parent >= 0:
            width = widths[child] + widths[parent] + 1
            added = widths[child] * (widths[parent] + 1 + below[parent] - below[child])
            total = zeros[child] + zeros[parent] + added
            if not added or total <= _ZEROS * width * (width / 2 + below[parent]) + _FEW_ZEROS:
                last[child], widths[parent], zeros[parent] = parent, width - 1, total
    for column in range(len(parents) - 1, -1, -1):
        last[column] = last[last[column]]
    return last


@njit(cache=True)
def _subtree_sizes(parents: Ints) -> Ints:
    sizes = np.ones(len(parents), np.int64)
    for child in range(len(parents)):
        if parents[child] >= 0:
            sizes[parents[child]] += sizes[child]
    return sizes


@njit(cache=True)
def _postorder(parents: Ints) -> Ints:
    """The place of each in an order where every subtree is one unbroken run."""
    count, sizes = len(parents), _subtree_sizes(parents)
    place, free = np.ones(count, np.int64), np.ones(count + 1, np.int64)
    free[-1] = count  # the roots' places, as their parent is -1
    for each in range(count - 1, -1, -1):
        place[each] = free[each] = free[parents[each]] - 1
        free[parents[each]] -= sizes[each]
    return place


@njit(cache=True)
def _list_rows(
    columns: Ints, starts: Ints, order: Ints, rank: Ints, parents: Ints, owners: Ints, heads: Ints
) -> Ints:
    rows, ends = np.empty(heads[-1], np.int32), heads.copy()
    for row in range(len(order)):
        for at in range(starts[order[row]], starts[order[row] + 1]):
            if rank[columns[at]] <= row:
                each = owners[rank[columns[at]]]
                while ends[each] == heads[each] or rows[ends[each] - 1] != row:
                    rows[ends[each]] = row
                    ends[each] += 1
                    if each != owners[row]:
                        each = parents[each]
    return rows
