"""Modes of free vibration, and of linear buckling."""

import math
from dataclasses import dataclass

import numpy as np

from partproof.analysis.fem.eigen import EigenRequest, largest
from partproof.analysis.fem.solver import Solver
from partproof.analysis.fem.statics import Solution
from partproof.analysis.fem.structure import Structure
from partproof.analysis.fem.tensors import as_square, principal
from partproof.model.arrays import Floats, norm
from partproof.model.mesh import Mesh

_MOST_STRAIN = 0.1  # a mode that needs a strain beyond this is no buckling of a real part


@dataclass(frozen=True, eq=False)
class Modes:
    """Frequencies in Hz or buckling factors, lowest first. Each shape's largest motion is 1."""

    mesh: Mesh
    values: Floats
    shapes: Floats


@dataclass(frozen=True, eq=False)
class Buckling(Modes):
    """No factor above `limit` was sought. `stress` is the compression, under the load as given, of
    what buckles in the first mode, and `solid` is where most of that lies."""

    limit: float = math.inf
    stress: float = 0.0
    solid: int = 0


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


def buckling(solution: Solution, solver: Solver, count: int, below: float = math.inf) -> Buckling:
    """The multiples of the whole load, which keeps its direction, at which the part buckles.

    Only those under `below` are sought.
    """
    structure, body = solution.structure, solution.structure.body
    least, _, most = np.moveaxis(principal(solution.stress), -1, 0)
    if least.min() >= -1e-6 * most.max():
        return Buckling(body.mesh, np.empty(0), np.empty((0, *body.mesh.points.shape)))
    # The strain that a fiftieth of the volume exceeds: the very highest is at some singular region.
    strains = np.maximum(-least, most / 5) / (2.6 * body.shear_modulus[:, None])
    strain = np.quantile(strains, 0.98, weights=body.weights, method="inverted_cdf")
    limit = min(below, _MOST_STRAIN / max(float(strain), strains.max() / 10))
    loss = -body.stress_stiffness(solution.stress)
    # A factor as low as one that would matter stands out at once; a high one may hide for long.
    wanted = EigenRequest(count, 1 / limit, tries=12 if limit == below else 50)
    values, shapes = largest(lambda field: loss @ field, solver, _positions(structure), wanted)
    if not len(values):
        return Buckling(body.mesh, values, shapes, limit)
    gradient = body.gradient(shapes[0])
    work = -np.einsum("eqij,eqij->eq", gradient @ as_square(solution.stress), gradient)
    work = (work * body.weights).clip(min=0)
    return Buckling(
        mesh=body.mesh,
        values=1 / values,
        shapes=_normalised(shapes),
        limit=limit,
        stress=-float(np.average(least, weights=work)),
        solid=int(np.bincount(body.mesh.tet_solid, work.sum(axis=1)).argmax()),
    )


def _positions(structure: Structure) -> Floats:
    return 2 * (structure.mesh.points - structure.geometry.centroid) / structure.geometry.diagonal


def _normalised(shapes: Floats) -> Floats:
    return np.asarray(shapes / norm(shapes).max(axis=1)[:, None, None])
