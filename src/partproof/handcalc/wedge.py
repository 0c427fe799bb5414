"""A short cantilever with one straight side and one that tapers, in plane stress."""

import numpy as np
from numpy.polynomial.legendre import leggauss

from partproof.model.arrays import Floats
from partproof.model.formula import NotApplicableError
from partproof.model.material import Material
from partproof.model.messages import msg

_STEEPEST = 0.7  # of the taper; beyond 35°, the bending stress is far from linear


def wedge_deflection(
    *,
    force: float,
    reach: float,
    length: float,
    widths: tuple[float, float],
    thickness: float,
    material: Material,
) -> float:
    """How far the section at `length` moves against that at the root, under a force across the
    beam at `reach`. `widths` are those of the two sections.

    It is the work of the stresses on those of a unit force at that section (Castigliano).
    """
    taper = (widths[1] - widths[0]) / length
    if abs(taper) > _STEEPEST:
        raise NotApplicableError(msg("the tooth tapers by more than 35°"))
    nodes, weights = (leggauss(12) + np.array([[1], [0]])) / 2
    x, share = length * nodes[:, None], nodes[None, :]
    width = widths[0] + taper * x
    (xx, yy, xy), (unit_xx, unit_yy, unit_xy) = (
        _stresses(arm - x, width, taper, share) for arm in (reach, length)
    )
    nu = material.poisson_ratio
    work = (
        xx * (unit_xx - nu * unit_yy) + yy * (unit_yy - nu * unit_xx) + 2 * (1 + nu) * xy * unit_xy
    )
    total = length * weights @ (work * width) @ weights
    return float(force * total / (material.youngs_modulus * thickness))


def _stresses(arm: Floats, width: Floats, taper: float, s: Floats) -> tuple[Floats, Floats, Floats]:
    """For a unit force, at the share s of the width. The bending stress is linear, and the other
    two follow from equilibrium: Airy's function is arm·(3s² - 2s³)."""
    slope, curve = 6 * s * (1 - s), 6 - 12 * s
    drift = taper / width
    return (
        arm * curve / width**2,
        2 * drift * s * slope + arm * drift**2 * s * (2 * slope + s * curve),
        (slope + arm * drift * (slope + s * curve)) / width,
    )
