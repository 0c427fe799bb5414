"""A body on its supports, assembled and ready to take any load."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.sparse import bsr_array

from partproof.analysis.fem import rigid
from partproof.analysis.fem.body import ElasticBody
from partproof.analysis.fem.inertia import LinearField, RigidMass
from partproof.analysis.fem.loads import AttachedMass, NodalLoad, body_load, surface_load
from partproof.analysis.fem.patch import SurfacePatch
from partproof.analysis.fem.reference import ReferenceBody, ReferenceSolver
from partproof.analysis.fem.solver import LinearSolver, Method, Solver, choose_method, solves_of
from partproof.analysis.fem.supports import Restraints
from partproof.model.arrays import Floats
from partproof.model.case import Case
from partproof.model.errors import InputError
from partproof.model.geometry import Geometry
from partproof.model.loads import Load, SurfaceLoad
from partproof.model.mesh import Mesh
from partproof.model.messages import msg


@dataclass(frozen=True, eq=False)
class Structure:
    """`loose` are the rigid motions that the matrix allows, and `free` those that the averaged
    constraints allow too.

    `rows` are those of the averaged constraints, then one for each free motion, which removes it
    by holding the mass-weighted mean of that motion at zero.
    """

    case: Case
    geometry: Geometry
    body: ElasticBody
    masses: Sequence[AttachedMass]
    restraints: Restraints
    stiffness: bsr_array
    loose: Floats
    free: Floats
    rows: Floats

    @classmethod
    def of(cls, case: Case, geometry: Geometry, mesh: Mesh) -> "Structure":
        kind = ReferenceBody if case.analysis.engine == "scikit-fem" else ElasticBody
        body = kind.of(mesh, [solid.material for solid in geometry.solids])
        masses = [
            AttachedMass(
                mass.on,
                SurfacePatch.of(mesh, geometry.regions[mass.on]),
                RigidMass.of_mass(mass, geometry),
            )
            for mass in case.masses
        ]
        return cls._assemble(
            case, geometry, body, masses, Restraints.of(case.supports, mesh, geometry)
        )

    def held_by(self, restraints: Restraints) -> "Structure":
        return self._assemble(self.case, self.geometry, self.body, self.masses, restraints)

    @classmethod
    def _assemble(
        cls,
        case: Case,
        geometry: Geometry,
        body: ElasticBody,
        masses: Sequence[AttachedMass],
        restraints: Restraints,
    ) -> "Structure":
        mesh, stiffness = body.mesh, body.stiffness_matrix()
        if not isinstance(body, ReferenceBody):  # whose solver imposes them in its own way
            restraints.impose(stiffness)

        motions = rigid.displacements(np.eye(6), mesh.points, geometry)
        averaged = np.reshape(
            [constraint.row for constraint in restraints.averaged], (-1, *mesh.points.shape)
        )
        _refuse_repeats(restraints, averaged)
        by_matrix = _resistance(restraints, motions)
        free = rigid.unresisted(np.vstack([by_matrix, np.einsum("ani,mni->am", averaged, motions)]))

        inertias = [body_load(rigid.acceleration(m, geometry), body, masses).forces for m in free]
        total = _total_mass(geometry, masses)
        rows = np.reshape(
            [*averaged, *(each / total for each in inertias)], (-1, *mesh.points.shape)
        )
        loose = rigid.unresisted(by_matrix)
        return cls(case, geometry, body, masses, restraints, stiffness, loose, free, rows)

    @property
    def mesh(self) -> Mesh:
        return self.body.mesh

    def solver(self, method: Method | None = None) -> Solver:
        motions = rigid.displacements(np.eye(6), self.mesh.points, self.geometry)
        loose = np.einsum("am,mni->ani", self.loose, motions)
        if isinstance(self.body, ReferenceBody):
            return ReferenceSolver(self.stiffness, self.restraints, self.rows, loose)
        method = method or choose_method(self.mesh, solves_of(self.case))
        return LinearSolver(self.stiffness, self.restraints, self.rows, loose, motions, method)

    def apply(self, load: Load) -> NodalLoad:
        if isinstance(load, SurfaceLoad):
            return surface_load(load, self.body, self.geometry)
        return body_load(LinearField.of(load), self.body, self.masses)

    def relieve(self, forces: Floats) -> tuple[Floats, NodalLoad]:
        """The acceleration that these forces give the free motions, and its inertia load.

        Without inertia relief, this only takes up what rounding left of a balanced load.
        """
        if not len(self.free):
            return np.zeros(6), NodalLoad(np.zeros_like(forces), [])
        fields = rigid.displacements(self.free, self.mesh.points, self.geometry)
        total = _total_mass(self.geometry, self.masses)
        mass_matrix = total * np.einsum(
            "ani,bni->ab", fields, self.rows[len(self.restraints.averaged) :]
        )
        motion = np.linalg.solve(mass_matrix, np.einsum("ani,ni->a", fields, forces)) @ self.free
        return motion, body_load(rigid.acceleration(-motion, self.geometry), self.body, self.masses)


def _total_mass(geometry: Geometry, masses: Sequence[AttachedMass]) -> float:
    """What the free motions' rows are divided by, to weigh as much as a unit force."""
    return geometry.mass + sum(mass.rigid.mass for mass in masses)


def _resistance(restraints: Restraints, motions: Floats) -> Floats:
    """Rows that are zero for the rigid motions that move no held node and no spring."""
    moved = [restraints.held_part(motions)]
    moved += [
        motions[:, np.unique(foundation.patch.cells)] * (foundation.stiffness > 0)
        for foundation in restraints.foundations
    ]
    return np.vstack([each.reshape(6, -1).T / np.sqrt(max(1, each.shape[1])) for each in moved])


def _refuse_repeats(restraints: Restraints, averaged: Floats) -> None:
    """An averaged constraint that the other supports already imply has no reaction of its own."""
    if not len(averaged):
        return
    sizes = np.linalg.norm(averaged, axis=(1, 2))
    rows = restraints.free_part(averaged).reshape(len(averaged), -1) / sizes[:, None]
    strengths, mixes = np.linalg.eigh(rows @ rows.T)
    if strengths[0] < 1e-7:
        region = restraints.averaged[np.abs(mixes[:, 0]).argmax()].region
        raise InputError(
            msg("'{region}' is held twice in the same way; remove one", region=region), "supports"
        )
