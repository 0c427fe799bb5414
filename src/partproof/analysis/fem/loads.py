"""Each load as forces on the mesh's nodes."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import assert_never

import numpy as np

from partproof.analysis.fem.body import ElasticBody
from partproof.analysis.fem.inertia import LinearField, RigidMass
from partproof.analysis.fem.patch import SurfacePatch, Traction
from partproof.analysis.fem.resultants import pressure_at
from partproof.model.arrays import Floats, norm
from partproof.model.errors import InputError, under
from partproof.model.geometry import Cylinder, Geometry
from partproof.model.loads import BearingLoad, Force, Moment, Pressure, SurfaceLoad
from partproof.model.messages import msg

_NONE = np.zeros(3)


@dataclass(frozen=True, eq=False)
class SurfaceTraction:
    """A traction on a region."""

    region: str
    patch: SurfacePatch
    traction: Traction

    @property
    def forces(self) -> Floats:
        return self.patch.nodal_forces(self.traction)


@dataclass(frozen=True, eq=False)
class NodalLoad:
    """All of a load's nodal forces, and the tractions among them."""

    forces: Floats
    tractions: Sequence[SurfaceTraction]


@dataclass(frozen=True, eq=False)
class AttachedMass:
    """A point mass, and the region that carries it."""

    region: str
    patch: SurfacePatch
    rigid: RigidMass

    def traction(self, force: Floats, moment: Floats) -> SurfaceTraction:
        with under("masses"):
            return SurfaceTraction(
                self.region, self.patch, self.patch.distribute(force, moment, self.rigid.centre)
            )


def body_load(field: LinearField, body: ElasticBody, masses: Sequence[AttachedMass]) -> NodalLoad:
    tractions = [mass.traction(*mass.rigid.resultant(field)) for mass in masses]
    own = body.inertia_forces(field(body.gauss_points))
    return NodalLoad(own + sum(each.forces for each in tractions), tractions)


def surface_load(load: SurfaceLoad, body: ElasticBody, geometry: Geometry) -> NodalLoad:
    patch = SurfacePatch.of(body.mesh, geometry.regions[load.on])
    try:
        traction = SurfaceTraction(load.on, patch, _traction(load, patch, geometry))
    except InputError as error:
        raise InputError(
            msg("the load on '{region}': {problem}", region=load.on, problem=error.problem), "loads"
        ) from None
    return NodalLoad(traction.forces, [traction])


def _traction(load: SurfaceLoad, patch: SurfacePatch, geometry: Geometry) -> Traction:
    region = geometry.regions[load.on]
    match load:
        case Force():
            point = region.centroid if load.at is None else np.array(load.at)
            return patch.distribute(np.array(load.force), _NONE, point)
        case Moment():
            return patch.distribute(_NONE, np.array(load.moment), region.centroid)
        case Pressure():
            return lambda points, normals: -pressure_at(load, points) * normals
        case BearingLoad():
            assert region.cylinder  # the survey refuses a bearing load on anything else
            return _cosine(np.array(load.force, float), patch, region.cylinder)
    assert_never(load)


def _cosine(force: Floats, patch: SurfacePatch, seat: Cylinder) -> Traction:
    """p = max(0, -g · n). On a whole cylinder g lies along the force; beside a keyway it leans, as
    a stiff pin would, until the resultant is right."""
    radial = force - (force @ seat.axis) * seat.axis
    normals, weights = patch.normals.reshape(-1, 3), patch.weights.ravel()
    normals = normals - np.outer(normals @ seat.axis, seat.axis)
    lean = radial
    for _ in range(20):
        touching = weights * (normals @ lean < 0)
        lean = np.linalg.pinv((normals.T * touching) @ normals, rcond=1e-6) @ radial

    def pressure(_: Floats, normals: Floats) -> Floats:
        return np.asarray((normals @ lean).clip(max=0)[..., None] * normals)

    pushed, turned = patch.resultant(pressure, seat.centre)
    if norm(radial - pushed) > 0.01 * norm(radial):
        raise InputError(
            msg("no part of the cylinder faces this force; check its sign and the region")
        )
    rest = patch.distribute(force - pushed, -turned, seat.centre)
    return lambda points, normals: pressure(points, normals) + rest(points, normals)
