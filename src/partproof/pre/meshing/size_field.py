"""The element size at any point, as a compiled function for gmsh to call.

Sizes grow in a straight line away from the places that need small ones. There may be a hundred
thousand of those, so they are kept in a tree of boxes, most of which a search never opens.
"""

import ctypes
import math
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from typing import Any

import gmsh
import numpy as np
from numba import cfunc, types
from numba.np.numpy_support import carray

from partproof.model.arrays import Floats, Ints
from partproof.model.mesh import GROWTH, Sizing

# A row of the table is a box: its lowest and highest corner, the least size in it, and the least
# size that its cones would have at their tips. Row 0 holds the counts, and row n has rows 2n and
# 2n + 1 inside it.
_LOW, _HIGH, _SIZE, _TIP, _WIDTH = 0, 3, 6, 7, 8


@contextmanager
def impose_sizes(sizing: Sizing, own: Floats) -> Iterator[None]:
    """`own` are the sizes on each face and edge, by its tag and its dimension."""
    boxes = _tree(sizing)
    boxes[0, :3] = len(boxes), len(own), sizing.largest
    table = np.append(boxes, own)
    # gmsh's Python function would put the interpreter between the two, for a million calls.
    gmsh.lib.gmshModelMeshSetSizeCallback(
        ctypes.c_void_p(compiled_size().address),
        ctypes.c_void_p(table.ctypes.data),
        ctypes.byref(ctypes.c_int()),
    )
    try:
        yield
    finally:
        gmsh.model.mesh.removeSizeCallback()


def z_order(points: Floats) -> Ints:
    """An order in which neighbours in space are mostly neighbours."""
    span = np.ptp(points, axis=0).max() or 1
    cells = ((points - points.min(axis=0)) / span * 65535).astype(np.int64)
    code = np.zeros(len(points), dtype=np.int64)
    for bit in range(16):
        code |= ((cells >> bit) & 1) @ (1 << (3 * bit + np.arange(3)))
    return np.argsort(code, kind="stable")


def _tree(sizing: Sizing) -> Floats:
    count = len(sizing.sizes)
    leaves = 1 << max(count - 1, 0).bit_length()
    boxes = np.full((2 * leaves, _WIDTH), np.inf)
    boxes[:, _HIGH:_SIZE] = -np.inf
    if count:
        tips = sizing.sizes - GROWTH * sizing.reaches
        rows = np.column_stack([sizing.points, sizing.points, sizing.sizes, tips])
        boxes[leaves : leaves + count] = rows[z_order(sizing.points)]
    while leaves > 1:
        pairs, parents = (
            boxes[leaves : 2 * leaves].reshape(-1, 2, _WIDTH),
            slice(leaves // 2, leaves),
        )
        boxes[parents] = pairs.min(axis=1)
        boxes[parents, _HIGH:_SIZE] = pairs[..., _HIGH:_SIZE].max(axis=1)
        leaves //= 2
    return boxes


@cache
def compiled_size() -> Any:
    entity, place = (types.intc,) * 2, (types.float64,) * 3
    signature = types.float64(*entity, *place, types.float64, types.CPointer(types.float64))
    return cfunc(signature, cache=True)(_size)


def _size(dimension: int, tag: int, x: float, y: float, z: float, _: float, data: Any) -> float:
    rows, tags = int(data[0]), int(data[1])
    boxes = carray(data, (rows, _WIDTH))
    size, box = data[2], 1
    if 0 <= dimension < 3 and 0 <= tag < tags:
        size = min(size, data[rows * _WIDTH + 3 * tag + dimension])
    while box:
        squared = 0.0
        for axis, at in enumerate((x, y, z)):
            squared += max(boxes[box, _LOW + axis] - at, at - boxes[box, _HIGH + axis], 0.0) ** 2
        least = max(boxes[box, _SIZE], boxes[box, _TIP] + GROWTH * math.sqrt(squared))
        if least < size and 2 * box < rows:
            box *= 2
            continue
        size = min(size, least)
        while box & 1:  # both halves are done
            box >>= 1
        box += box > 0
    return float(size)
