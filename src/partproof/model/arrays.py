"""Names for the array types used throughout."""

import numpy as np
from numpy.typing import NDArray

from partproof.model.units import Vector

Floats = NDArray[np.float64]
Ints = NDArray[np.integer]
Mask = NDArray[np.bool_]

_NEXT, _LAST = np.array([1, 2, 0]), np.array([2, 0, 1])


def as_vector(values: Floats) -> Vector:
    """Three numbers as plain floats, with no negative zero."""
    x, y, z = (float(value) + 0.0 for value in values)
    return x, y, z


def norm(vectors: Floats) -> Floats:
    """The lengths of vectors that lie along the last axis."""
    lengths: Floats = np.sqrt(np.einsum("...i,...i->...", vectors, vectors))
    return lengths


def dot(one: Floats, other: Floats) -> Floats:
    products: Floats = np.einsum("...i,...i->...", one, other)
    return products


def cross(one: Floats, other: Floats) -> Floats:
    """For a few vectors, NumPy's own takes five times as long."""
    return one.take(_NEXT, -1) * other.take(_LAST, -1) - one.take(_LAST, -1) * other.take(_NEXT, -1)


def unit(vectors: Floats) -> Floats:
    return vectors / norm(vectors)[..., None]


def rotated(vector: Floats, axis: Floats, radians: float) -> Floats:
    """About a unit axis, by Rodrigues' formula. scipy's takes half a second to import."""
    along = (vector @ axis) * axis
    turned = (vector - along) * np.cos(radians) + np.cross(axis, vector) * np.sin(radians)
    return np.asarray(along + turned)


def is_along(vector: Floats, direction: Floats) -> bool:
    """To half a degree, in either sense. The `direction` is of unit length."""
    return bool(norm(np.cross(vector, direction)) <= 0.01 * norm(vector))
