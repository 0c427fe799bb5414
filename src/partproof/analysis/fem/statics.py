"""One static solve, with its reactions and the check that everything balances."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from partproof.analysis.fem import rigid
from partproof.analysis.fem.body import TO_CORNERS
from partproof.analysis.fem.cells import TETRAHEDRON, barycentric
from partproof.analysis.fem.loads import SurfaceTraction
from partproof.analysis.fem.locate import Located, locate
from partproof.analysis.fem.patch import SurfacePatch, Traction, resultant
from partproof.analysis.fem.resultants import LoadResultant, resultant_of
from partproof.analysis.fem.solver import Solver, conjugate_gradients
from partproof.analysis.fem.structure import Structure
from partproof.model.arrays import Floats, as_vector, norm
from partproof.model.errors import RunError
from partproof.model.geometry import ResolvedRegion
from partproof.model.loads import BearingLoad, Load
from partproof.model.messages import msg
from partproof.model.result import Equilibrium, Reaction
from partproof.model.supports import Pin

# Shares of the gross load. The first allows for the mesh's approximation of curved faces.
_LOAD_TOLERANCE = 5e-3
_BALANCE_TOLERANCE = 2e-3
_PATIENCE = 1000  # iterations of a second-order solve, which slows down near buckling


class UnstableError(RunError):
    """The part buckles under the loads, or so nearly that it cannot be solved."""


@dataclass(frozen=True, eq=False)
class Solution:
    """`stress` is at the Gauss points. `tractions` are all those that are known.

    `region_forces` are the nodal forces of each region's loads and supports together.
    `acceleration` is the rigid motion that inertia relief gave the part.
    """

    structure: Structure
    displacement: Floats
    stress: Floats
    tractions: Sequence[tuple[SurfacePatch, Traction]]
    region_forces: Mapping[str, Floats]
    reactions: Mapping[str, Reaction]
    equilibrium: Equilibrium
    acceleration: Floats
    loads: Sequence[Load]

    @property
    def corner_stress(self) -> Floats:
        """Each element's own stress, carried in a straight line to its four corners."""
        return TO_CORNERS @ self.stress

    def displacement_at(self, points: Floats) -> Floats:
        mesh = self.structure.mesh
        found = locate(points, TETRAHEDRON, mesh.points[mesh.tets])
        return found.values(self.displacement[mesh.tets[found.cells]])

    def stress_at(self, found: Located) -> Floats:
        """The elements' own stress, unsmoothed, as suits an integral over a section."""
        return found.values(barycentric(TETRAHEDRON.nodes) @ TO_CORNERS @ self.stress[found.cells])


def check_held(structure: Structure, loads: Sequence[Load]) -> None:
    """Raise an input error if the loads would move the part freely."""
    if not structure.case.analysis.inertia_relief:
        rigid.refuse_driven(structure.free, _resultants(structure, loads), structure.geometry)


def solve(
    structure: Structure,
    solver: Solver,
    loads: Sequence[Load],
    softening: Callable[[Floats], Floats] | None = None,
) -> Solution:
    """It is of second order if `softening` gives the forces that a displacement adds."""
    body, restraints = structure.body, structure.restraints
    applied = [structure.apply(load) for load in loads]
    given = sum((each.forces for each in applied), np.zeros_like(body.mesh.points))
    acceleration, inertia = structure.relieve(given)
    forces = given + inertia.forces
    displacement, multipliers = _respond(solver, forces, softening)
    if contacts := _contacts(structure, multipliers):
        pressed = forces + sum(each.forces for each in contacts)
        displacement, multipliers = _respond(solver, pressed, softening)
    # The loads move with the part. Inertia takes up whatever that does to a free motion.
    shifted = np.zeros_like(forces)
    if softening:
        free = slice(len(restraints.averaged), None)
        shifted = softening(displacement) + np.tensordot(multipliers[free], structure.rows[free], 1)

    supported = [support.on for support in structure.case.supports]
    held_somehow = [*supported, *(constraint.region for constraint in restraints.averaged)]
    exerted = {region: np.zeros_like(forces) for region in held_somehow}
    for each in contacts:
        exerted[each.region] += each.forces
    averaged = list(zip(restraints.averaged, multipliers, strict=False))
    for constraint, amount in averaged:
        exerted[constraint.region] += amount * constraint.row
    for foundation in restraints.foundations:
        exerted[foundation.region] += foundation.forces(displacement)
    # The nodal reactions come from the stresses, not the matrix, so that each checks the other.
    stress = body.stress(displacement)
    unbalanced = body.internal_forces(stress) - forces - shifted - sum(exerted.values())
    for held in restraints.nodal:
        exerted[held.region][held.nodes] += restraints.share(held, unbalanced)

    tractions = [each for load in (*applied, inertia) for each in load.tractions]
    region_forces = dict(exerted)
    for each in tractions:
        region_forces[each.region] = region_forces.get(each.region, 0) + each.forces

    regions = structure.geometry.regions
    return Solution(
        structure=structure,
        displacement=displacement,
        stress=stress,
        tractions=[
            *((each.patch, each.traction) for each in (*tractions, *contacts)),
            *(
                (constraint.patch, _times(amount, constraint.traction))
                for constraint, amount in averaged
            ),
        ],
        region_forces=region_forces,
        reactions={n: _reaction(body.mesh.points, exerted[n], regions[n]) for n in supported},
        equilibrium=_equilibrium(
            structure,
            _resultants(structure, loads),
            given,
            inertia.forces + shifted + sum(exerted.values()),
            restraints.free_part(unbalanced),
        ),
        acceleration=acceleration,
        loads=loads,
    )


def _respond(
    solver: Solver, forces: Floats, softening: Callable[[Floats], Floats] | None
) -> tuple[Floats, Floats]:
    if not softening:
        return solver.solve(forces)

    def times(field: Floats) -> Floats:
        return solver.times_stiffness(field) - solver.admissible(softening(field))

    answer, _ = conjugate_gradients(solver, times, solver.admissible(forces), _PATIENCE)
    if not answer:
        raise UnstableError(
            msg("the equations did not converge; the part may be almost a mechanism")
        )
    return solver.admissible(answer[0]), answer[1]


def _contacts(structure: Structure, multipliers: Floats) -> list[SurfaceTraction]:
    """Each pin's reaction as the pressure that it really is. Applied as a load, that leaves the
    pin's constraints only what the change of shape shifts between redundant supports."""
    averaged = list(zip(structure.restraints.averaged, multipliers, strict=False))
    contacts: list[SurfaceTraction] = []
    for pin in structure.case.supports:
        if isinstance(pin, Pin):
            force = sum(
                amount * constraint.row.sum(axis=0)
                for constraint, amount in averaged
                if constraint.region == pin.on
            )
            contacts += structure.apply(BearingLoad(pin.on, as_vector(np.array(force)))).tractions
    return contacts


def _resultants(structure: Structure, loads: Sequence[Load]) -> list[LoadResultant]:
    return [resultant_of(load, structure.case, structure.geometry) for load in loads]


def _times(amount: float, traction: Traction) -> Traction:
    return lambda points, normals: amount * traction(points, normals)


def _reaction(points: Floats, forces: Floats, region: ResolvedRegion) -> Reaction:
    force, moment = resultant(points, forces, region.centre)
    return Reaction(as_vector(force), as_vector(moment), as_vector(region.centre))


def _equilibrium(
    structure: Structure,
    loads: Sequence[LoadResultant],
    forces: Floats,
    opposed: Floats,
    residual: Floats,
) -> Equilibrium:
    geometry, points = structure.geometry, structure.mesh.points
    gross = sum(load.gross for load in loads) or 1.0

    def share(difference: Floats) -> float:
        return float(norm(difference[0]) + norm(difference[1]) / geometry.diagonal) / gross

    on_mesh = resultant(points, forces, geometry.centroid)
    reactions = resultant(points, opposed, geometry.centroid)
    found = Equilibrium(
        load_error=share(on_mesh - sum(load.resultant for load in loads)),
        reaction_error=share(on_mesh + reactions),
        residual=float(np.linalg.norm(residual)) / gross,
    )
    if not found.load_error <= _LOAD_TOLERANCE:
        raise RunError(
            msg(
                "the loads on the mesh are {load_error:.2%} from those asked for; try a "
                "smaller mesh.size",
                load_error=found.load_error,
            )
        )
    if not found.reaction_error + found.residual <= _BALANCE_TOLERANCE + found.load_error:
        raise RunError(
            msg(
                "the reactions miss the loads by {reaction_error:.2%}, so the solution cannot "
                "be trusted; the part may be barely held",
                reaction_error=found.reaction_error + found.residual,
            )
        )
    return found
