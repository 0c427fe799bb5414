"""A spinning disc of varying thickness, as thin rings in plane stress (Grammel's method)."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from partproof.model.arrays import Floats
from partproof.model.material import Material


@dataclass(frozen=True, eq=False)
class Rings:
    """Each ring's middle radius and section area, its growth, and its two stresses."""

    radii: Floats
    areas: Floats
    growth: Floats
    radial: Floats
    hoop: Floats


def solve_rings(
    edges: Floats,
    thicknesses: Floats,
    material: Material,
    speed: float,
    *,
    clamped: bool,
    springs: Mapping[float, float],
) -> Rings:
    """The bore is free or `clamped`. `springs` gives the extra growth across a radius for a unit
    of radial force per length there.

    The growth u and the force r t σr are carried outward for the spin alone and for a unit at the
    bore, and the two are mixed to leave the outer edge free.
    """
    young, nu = material.youngs_modulus, material.poisson_ratio
    centrifugal = material.density * (math.tau * speed) ** 2
    radii, steps = (edges[1:] + edges[:-1]) / 2, np.diff(edges)
    compliances = {int(np.abs(edges - radius).argmin()): each for radius, each in springs.items()}
    state, middles = np.array([[0, not clamped], [0, clamped]], float), []
    for index, (r, t, step) in enumerate(zip(radii, thicknesses, steps, strict=True)):
        state[0] += compliances.get(index, 0) * state[1] / r
        half = step / 2 * np.array([[-nu, (1 - nu**2) / (young * t)], [young * t, nu]]) / r
        load = np.array([[0, 0], [-centrifugal * r**2 * t * step / 2, 0]])
        middles.append(np.linalg.solve(np.eye(2) - half, state + load))
        state = 2 * middles[-1] - state
    growth, force = (np.array(middles) @ [1, -state[1, 0] / state[1, 1]]).T
    radial = force / (radii * thicknesses)
    return Rings(radii, thicknesses * steps, growth, radial, young * growth / radii + nu * radial)


def overhang(radius: float, depth: float, width: float, root: float, material: Material) -> float:
    """How much more a wide ring deflects under its `root` than on average, for a unit of force
    per length there. It is a beam on the elastic foundation of its hoop stiffness (Hetényi)."""
    foundation = material.youngs_modulus * depth / radius**2
    x = width * math.pow(3 * (1 - material.poisson_ratio**2), 0.25) / math.sqrt(radius * depth)
    middle = x / 2 * (math.cosh(x) + math.cos(x) + 2) / (math.sinh(x) + math.sin(x))
    return (middle - 1) * max(1 - root / width, 0) ** 2 / (foundation * width)


def constriction(root: float, width: float, material: Material) -> float:
    """The compliance where a force per length spreads from a narrow root into a wide ring, by
    the analogy with a current through a step in a strip."""
    narrowness = math.sin(math.pi / 2 * min(root / width, 1))
    return -2 * math.log(narrowness) / (math.pi * material.youngs_modulus)
