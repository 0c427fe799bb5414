"""Finding points in curved cells."""

from dataclasses import dataclass

import numpy as np
from numba import njit, prange
from scipy.spatial import KDTree

from partproof.analysis.fem.cells import Cell
from partproof.model.arrays import Floats, Ints, norm


@dataclass(frozen=True, eq=False)
class Located:
    """For each point: its cell, the shape functions there, and how far outside the cell it lies."""

    cells: Ints
    shape: Floats
    gaps: Floats

    def values(self, nodal: Floats) -> Floats:
        """A field at the points, from its values (point, node, component) in their cells."""
        values: Floats = np.einsum("pa,pai->pi", self.shape, nodal)
        return values


def locate(points: Floats, cell: Cell, nodes: Floats) -> Located:
    """The nearest of the cells, whose `nodes` are indexed by cell, node and axis."""
    centres = nodes.mean(axis=1)
    radii = norm(nodes - centres[:, None]).max(axis=1)
    tree = KDTree(centres, balanced_tree=False)
    cells, at = np.zeros(len(points), int), np.zeros((len(points), cell.nodes.shape[1]))
    gaps, todo = np.zeros(len(points)), np.arange(len(points))
    # In a graded mesh a large cell's centre can lie beyond those of many small ones.
    for count in (min(tried, len(nodes)) for tried in (6, 48, 384)):
        if not len(todo):
            break
        near = tree.query(points[todo], k=range(1, count + 1))[1]
        asked, found = np.ascontiguousarray(points[todo], float), (cells, at, gaps)
        _nearest(asked, near, nodes, centres, radii, cell.forms, todo, *found)
        todo = todo[gaps[todo] > 2e-3 * radii[cells[todo]]]
    return Located(cells, cell.shape(at), gaps)


# These spell out their loops, as numba takes seconds to compile each assignment to a slice.
@njit(parallel=True, cache=True)
def _nearest(
    points: Floats,
    near: Ints,
    nodes: Floats,
    centres: Floats,
    radii: Floats,
    forms: Floats,
    rows: Ints,
    cells: Ints,
    at: Floats,
    gaps: Floats,
) -> None:
    """Of the cells `near` each point, the one that it misses least, where, and by how much. These
    go into the point's row of the last three arguments."""
    for p in prange(len(points)):
        row, least = rows[p], np.inf
        for cell in near[p]:
            squares = 0.0
            for i in range(3):
                squares += (points[p, i] - centres[cell, i]) ** 2
            # A curved cell bulges little beyond its nodes.
            if np.sqrt(squares) - 1.2 * radii[cell] < least:
                s, gap = _project(points[p], nodes[cell], forms)
                if gap < least:
                    cells[row], least = cell, gap
                    for j in range(1, len(s)):
                        at[row, j - 1] = s[j]
                if gap < 1e-9 * radii[cell]:
                    break
        gaps[row] = least


@njit(cache=True, error_model="numpy")
def _project(point: Floats, nodes: Floats, forms: Floats) -> tuple[Floats, float]:
    """Gauss-Newton, kept inside the cell. With s = (1, ξ), a point of the cell is sᵀ Q s."""
    size = len(forms[0])
    own, s = np.empty((size, size, 3)), np.empty(size)
    half, system = np.empty((size, 3)), np.empty((size, size))
    for j in range(size):
        s[j] = 1 / size if j else 1.0
        for k in range(size):
            for i in range(3):
                own[j, k, i] = 0
                for a in range(len(nodes)):
                    own[j, k, i] += forms[a, j, k] * (nodes[a, i] - point[i])
    for iteration in range(6):
        # Row 0 ends as the miss, and the others as the tangents.
        for i in range(3):
            for j in range(size):
                half[j, i] = 0
                for k in range(size):
                    half[j, i] += own[j, k, i] * s[k]
            for j in range(1, size):
                half[0, i] += s[j] * half[j, i]
                half[j, i] *= 2
        for j in range(size):
            for k in range(size):
                system[j, k] = 0
                for i in range(3):
                    system[j, k] += half[j, i] * half[k, i]
        if iteration < 5:
            _step(system, s)
    return s, np.sqrt(system[0, 0])


@njit(cache=True, error_model="numpy", inline="always")
def _step(system: Floats, s: Floats) -> None:
    """Solve the normal equations, whose right side is column 0, and step back into the cell."""
    size = len(s)
    for pivot in range(1, size):
        for row in range(1, size):
            if row != pivot:
                factor = system[row, pivot] / system[pivot, pivot]
                for column in range(size):
                    system[row, column] -= factor * system[pivot, column]
    rest, total = 1.0, 0.0
    for j in range(1, size):
        s[j] -= system[j, 0] / system[j, j]
        rest -= s[j]
        s[j] = max(s[j], 0.0)
        total += s[j]
    for j in range(1, size):
        s[j] /= total + max(rest, 0.0)
