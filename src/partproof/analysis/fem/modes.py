"""Modes of free vibration, and of linear buckling."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import TypeVar

import numpy as np

from partproof.analysis.fem.eigen import EigenRequest, largest
from partproof.analysis.fem.softening import Softening
from partproof.analysis.fem.solver import Solver, conjugate_gradients
from partproof.analysis.fem.statics import Solution
from partproof.analysis.fem.structure import Structure
from partproof.analysis.fem.tensors import principal
from partproof.model.arrays import Floats, norm
from partproof.model.mesh import Mesh

_MOST_STRAIN = 0.1  # a mode that needs a strain beyond this is no buckling of a real part
_TRACE = 0.01  # of a mode's usual part in the random forces: the least that the test of them sees
_PATIENCE = 150  # steps of that test

AnyModes = TypeVar("AnyModes", bound="Modes")


@dataclass(frozen=True, eq=False)
class Modes:
    """Frequencies in Hz or buckling factors, lowest first. Each shape's largest motion is 1."""

    mesh: Mesh
    values: Floats
    shapes: Floats


@dataclass(frozen=True, eq=False)
class Buckling(Modes):
    """No factor above `limit` was sought. `follows` is true if pressure turned with the surface."""

    limit: float = math.inf
    follows: bool = False

    @property
    def lowest(self) -> float:
        """The first factor, or else a lower bound of it."""
        return float(self.values[0]) if len(self.values) else self.limit

    def only_a_bound(self, limit: float) -> "Buckling":
        return replace(self, values=self.values[:0], shapes=self.shapes[:0], limit=limit)


@dataclass(frozen=True)
class BucklingSearch:
    """Up to `count` factors, if they are `below` a limit. The search reaches `at_least` this far,
    whatever strain that takes. Pressure on a curved face turns with it if it `follows`."""

    count: int
    below: float = math.inf
    at_least: float = 0.0
    follows: bool = False


def lowest(kinds: Sequence[AnyModes], count: int) -> AnyModes:
    """The lowest modes of several kinds, in one list."""
    values = np.concatenate([each.values for each in kinds])
    order = np.argsort(values, kind="stable")[:count]
    shapes = np.concatenate([each.shapes for each in kinds])
    return replace(kinds[0], values=values[order], shapes=shapes[order])


def vibration(structure: Structure, solver: Solver, count: int) -> Modes:
    """Rigid motions are left out."""
    attached = []
    for mass in structure.masses:
        inertia = np.trace(mass.rigid.second_moment) - np.diag(mass.rigid.second_moment)
        for amount, motion in zip([*[mass.rigid.mass] * 3, *inertia], np.eye(6), strict=True):
            if amount > 0:
                attached.append((amount, mass.traction(motion[:3], motion[3:]).forces))

    def times_mass(field: Floats) -> Floats:
        own: Floats = structure.body.mass_matrix @ field
        return own + sum(amount * np.vdot(row, field) * row for amount, row in attached)

    values, shapes = largest(times_mass, solver, _positions(structure), EigenRequest(count))
    return Modes(structure.mesh, 1 / (math.tau * np.sqrt(values)), _normalised(shapes))


def buckling(solution: Solution, solver: Solver, wanted: BucklingSearch) -> Buckling:
    """The multiples of the whole load at which the perfect, elastic part buckles."""
    structure, body = solution.structure, solution.structure.body
    least, _, most = np.moveaxis(principal(solution.stress), -1, 0)
    none = np.empty(0), np.empty((0, *body.mesh.points.shape))
    if least.min() >= -1e-6 * most.max():
        return Buckling(body.mesh, *none)
    # The strain that a fiftieth of the volume exceeds: the very highest is at some singular region.
    strains = np.maximum(-least, most / 5) / (2.6 * body.shear_modulus[:, None])
    strain = np.quantile(strains, 0.98, weights=body.weights, method="inverted_cdf")
    reach = _MOST_STRAIN / max(float(strain), float(strains.max()) / 10)
    limit = min(wanted.below, max(reach, wanted.at_least))
    softening = Softening.of(solution, follows=wanted.follows)
    if _is_stable(structure, solver, softening, limit):
        return Buckling(body.mesh, *none, limit, wanted.follows)
    request = EigenRequest(wanted.count, 1 / limit)
    values, shapes = largest(softening, solver, _positions(structure), request)
    return Buckling(body.mesh, 1 / values, _normalised(shapes), limit, wanted.follows)


def _is_stable(structure: Structure, solver: Solver, softening: Softening, multiple: float) -> bool:
    """True if no mode buckles under this multiple of the loads. False if one may.

    That holds if the stiffness less the softening is positive. Conjugate gradients test it for the
    price of a few steps: for as long as every step meets resistance, they cannot shrink the part of
    the residual that lies along a mode which has none. They only magnify it.

    So each mode must be in the forces to begin with. A random stress of unit energy at each Gauss
    point puts about 1 into every mode, of whatever size and place. The softening of its response
    keeps that much of each mode that buckles, and little of the others.
    """
    body = structure.body
    noise = np.random.default_rng(0).standard_normal((*body.weights.shape, 6))
    noise *= np.sqrt(2 * body.shear_modulus[:, None] / body.weights)[..., None]
    response = solver.precondition(solver.admissible(body.internal_forces(noise)))[0]

    def lost(field: Floats) -> Floats:
        return solver.admissible(multiple * softening(field))

    def times(field: Floats) -> Floats:
        return solver.times_stiffness(field) - lost(field)

    answer, _ = conjugate_gradients(solver, times, lost(response), _PATIENCE, _TRACE, _TRACE)
    return answer is not None


def _positions(structure: Structure) -> Floats:
    return 2 * (structure.mesh.points - structure.geometry.centroid) / structure.geometry.diagonal


def _normalised(shapes: Floats) -> Floats:
    return np.asarray(shapes / norm(shapes).max(axis=1)[:, None, None])
