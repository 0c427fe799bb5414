"""The measures of stress. A stress is six values: xx, yy, zz, xy, yz, xz."""

import numpy as np

from partproof.model.arrays import Floats

COMPONENTS = ("xx", "yy", "zz", "xy", "yz", "xz")
_ROWS, _COLUMNS = [0, 1, 2, 0, 1, 0], [0, 1, 2, 1, 2, 2]
_SQUARE = np.array([[0, 3, 5], [3, 1, 4], [5, 4, 2]])
VON_MISES_FORM = np.diag([1.5, 1.5, 1.5, 3, 3, 3]) - np.pad(np.full((3, 3), 0.5), (0, 3))


def as_six(tensor: Floats) -> Floats:
    """The symmetric part of 3 x 3 tensors."""
    return (tensor[..., _ROWS, _COLUMNS] + tensor[..., _COLUMNS, _ROWS]) / 2


def as_square(stress: Floats) -> Floats:
    return stress[..., _SQUARE]


def of_traction(traction: Floats, normals: Floats) -> Floats:
    """The stress that has this traction on a surface, and nothing along the surface."""
    pressing = (traction * normals).sum(axis=-1, keepdims=True) * normals
    return as_six((2 * traction - pressing)[..., :, None] * normals[..., None, :])


def von_mises(stress: Floats) -> Floats:
    xx, yy, zz, xy, yz, xz = np.moveaxis(stress, -1, 0)
    normal = ((xx - yy) ** 2 + (yy - zz) ** 2 + (zz - xx) ** 2) / 2
    equivalent: Floats = np.sqrt(normal + 3 * (xy**2 + yz**2 + xz**2))
    return equivalent


def principal(stress: Floats) -> Floats:
    """The three principal stresses, least first, from the Lode angle. That is many times faster
    than LAPACK, and where two are equal it is still good to 1e-8 of the von Mises stress."""
    xx, yy, zz, xy, yz, xz = np.moveaxis(stress, -1, 0)
    mean, radius = (xx + yy + zz) / 3, 2 / 3 * von_mises(stress)
    a, b, c = xx - mean, yy - mean, zz - mean
    third_invariant = a * (b * c - yz * yz) - xy * (xy * c - 2 * yz * xz) - b * xz * xz
    cosine = 4 * third_invariant / np.maximum(radius * radius * radius, np.finfo(float).tiny)
    angle = np.arccos(np.clip(cosine, -1, 1)) / 3
    most, least = np.cos(angle), np.cos(angle + 2 * np.pi / 3)
    middle = np.clip(-most - least, least, most)
    return np.stack([mean + radius * each for each in (least, middle, most)], axis=-1)


def magnitude(stress: Floats) -> Floats:
    """The tensor's norm, which bounds each component and each principal stress."""
    size: Floats = np.sqrt(stress**2 @ np.array([1, 1, 1, 2, 2, 2]))
    return size
