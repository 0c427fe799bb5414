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
    tree = KDTree(centres)
    cells, at = np.zeros(len(points), int), np.zeros((len(points), cell.nodes.shape[1]))
    gaps, todo = np.zeros(len(points)), np.arange(len(points))
    # In a graded mesh a large cell's centre can lie beyond those of many small ones.
    for count in (min(tried, len(nodes)) for tried in (6, 48, 384)):
        if not len(todo):
            break
        near = tree.query(points[todo], k=range(1, count + 1))[1]
        asked = np.ascontiguousarray(points[todo], float)
        cells[todo], at[todo], gaps[todo] = _nearest(asked, near, nodes, radii, cell.forms)
        todo = todo[gaps[todo] > 2e-3 * radii[cells[todo]]]
    return Located(cells, cell.shape(at), gaps)


@njit(parallel=True, cache=True)
def _nearest(
    points: Floats, near: Ints, nodes: Floats, radii: Floats, forms: Floats
) -> tuple[Ints, Floats, Floats]:
    """Of the cells `near` each point, the one that it misses least, where, and by how much."""
    cells, gaps = np.zeros(len(points), np.int64), np.full(len(points), np.inf)
    at = np.zeros((len(points), len(forms[0]) - 1))
    for p in prange(len(points)):
        for cell in near[p]:
            # A curved cell bulges little beyond its nodes.
            if _distance(points[p], nodes[cell]) - 1.2 * radii[cell] < gaps[p]:
                found, gap = _project(points[p], nodes[cell], forms)
                if gap < gaps[p]:
                    cells[p], at[p], gaps[p] = cell, found, gap
                if gap < 1e-9 * radii[cell]:
                    break
    return cells, at, gaps


@njit(cache=True)
def _distance(point: Floats, nodes: Floats) -> float:
    """To their mean."""
    squares = 0.0
    for i in range(3):
        squares += (point[i] - nodes[:, i].mean()) ** 2
    return float(np.sqrt(squares))


@njit(cache=True, error_model="numpy")
def _project(point: Floats, nodes: Floats, forms: Floats) -> tuple[Floats, float]:
    """Gauss-Newton, kept inside the cell. With s = (1, ξ), a point of the cell is sᵀ Q s."""
    size = len(forms[0])
    own = np.zeros((size, size, 3))
    for a, j, k in np.ndindex(forms.shape):
        for i in range(3):
            own[j, k, i] += forms[a, j, k] * (nodes[a, i] - point[i])
    s, half, system = np.full(size, 1 / size), np.empty((size, 3)), np.empty((size, size))
    s[0], gap = 1, 0.0
    for iteration in range(6):
        # Row 0 ends as the miss, and the others as the tangents.
        half[:] = 0
        for j, k, i in np.ndindex(own.shape):
            half[j, i] += own[j, k, i] * s[k]
        for j, i in np.ndindex(size - 1, 3):
            half[0, i] += s[j + 1] * half[j + 1, i]
            half[j + 1, i] *= 2
        for j, k in np.ndindex(size, size):
            system[j, k] = (
                half[j, 0] * half[k, 0] + half[j, 1] * half[k, 1] + half[j, 2] * half[k, 2]
            )
        gap = np.sqrt(system[0, 0])
        if iteration < 5:
            _step(system, s)
    return s[1:], gap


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
