"""Hooke's law and the measures of stress. A stress is six values: xx, yy, zz, xy, yz, xz."""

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


def hooke(gradient: Floats, lame: Floats, shear_modulus: Floats) -> Floats:
    """σ = λ tr(ε) I + 2 μ ε, for displacement gradients indexed by element and point."""
    strain = as_six(gradient)
    stress: Floats = 2 * shear_modulus[:, None, None] * strain
    stress[..., :3] += lame[:, None, None] * strain[..., :3].sum(axis=-1, keepdims=True)
    return stress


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
    """The three principal stresses, least first."""
    return np.asarray(np.linalg.eigvalsh(as_square(stress)), float)


def magnitude(stress: Floats) -> Floats:
    """The tensor's norm, which bounds each component and each principal stress."""
    size: Floats = np.sqrt(stress**2 @ np.array([1, 1, 1, 2, 2, 2]))
    return size
