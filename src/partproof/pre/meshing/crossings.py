"""Where a surface of flat triangles passes through itself. No volume fits such a skin."""

import numpy as np
from numba import njit

from partproof.model.arrays import Floats, Ints, Mask

_CLEAR = 1e-6  # of a side or a triangle: a meeting so near its border is a shared corner


def find_crossings(triangles: Floats, suspects: Mask) -> tuple[Ints, Floats]:
    """Pairs of triangles that cross, of which one is among the `suspects`, and where they do."""
    low, high = triangles.min(axis=1), triangles.max(axis=1)
    axis = int(np.ptp(low, axis=0).argmax())
    order = np.argsort(low[:, axis], kind="stable")
    met = _sweep(triangles[order], low[order], high[order], suspects[order], axis)
    found = np.reshape(met, (-1, 5))
    return order[found[:, :2].astype(int)], found[:, 2:]


@njit(cache=True)
def _sweep(
    triangles: Floats, low: Floats, high: Floats, suspects: Mask, axis: int
) -> list[tuple[float, ...]]:
    """The triangles are sorted along the `axis`, so that few boxes need be compared."""
    found: list[tuple[float, ...]] = []
    for one in range(len(triangles)):
        for other in range(one + 1, len(triangles)):
            if low[other, axis] > high[one, axis]:
                break
            meet = suspects[one] or suspects[other]
            for i in range(3):
                meet = meet and low[one, i] <= high[other, i] and low[other, i] <= high[one, i]
            for side in range(6 if meet else 0):
                pierced, piercing = (one, other) if side < 3 else (other, one)
                start, end = triangles[piercing, side % 3 - 1], triangles[piercing, side % 3]
                share = _pierces(triangles[pierced], start, end)
                if share > 0:
                    x, y, z = start + share * (end - start)
                    found.append((float(pierced), float(piercing), x, y, z))
                    break
    return found


@njit(cache=True)
def _pierces(triangle: Floats, start: Floats, end: Floats) -> float:
    """How far along a line it passes through a triangle, as a share; zero if it does not."""
    a, b, c = triangle[0], triangle[1], triangle[2]
    above, below = _volume(a, b, c, start), -_volume(a, b, c, end)
    whole, area = above + below, 0.0
    if above * below <= _CLEAR * whole**2:
        return 0.0
    for i in range(3):
        area += (b[i] - a[i]) ** 2 + (c[i] - a[i]) ** 2
    if abs(whole) < 1e-9 * area**1.5:  # the line lies in the triangle's plane
        return 0.0
    for i in range(3):
        if _volume(start, end, triangle[i], triangle[i - 1]) / whole <= _CLEAR:
            return 0.0
    return above / whole


@njit(cache=True)
def _volume(a: Floats, b: Floats, c: Floats, d: Floats) -> float:
    """Six times that of a tetrahedron."""
    total = 0.0
    for i in range(3):
        across = (b[i - 2] - a[i - 2]) * (c[i - 1] - a[i - 1])
        total += (d[i] - a[i]) * (across - (b[i - 1] - a[i - 1]) * (c[i - 2] - a[i - 2]))
    return total
