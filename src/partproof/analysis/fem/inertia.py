"""Masses under an acceleration. Gravity, spin and rigid motion are all linear in position."""

import math
from dataclasses import dataclass

import numpy as np

from partproof.model.arrays import Floats, unit
from partproof.model.geometry import Geometry, SolidProperties
from partproof.model.loads import BodyLoad, Gravity, PointMass


@dataclass(frozen=True, eq=False)
class LinearField:
    """The force per mass `constant + gradient @ x`."""

    constant: Floats
    gradient: Floats

    @classmethod
    def of(cls, load: BodyLoad) -> "LinearField":
        if isinstance(load, Gravity):
            return cls(np.array(load.acceleration, float), np.zeros((3, 3)))
        axis = unit(np.array(load.axis, float))
        outward = (math.tau * load.speed) ** 2 * (np.eye(3) - np.outer(axis, axis))
        return cls(-outward @ load.through, outward)

    def __call__(self, points: Floats) -> Floats:
        return self.constant + points @ self.gradient.T


@dataclass(frozen=True, eq=False)
class RigidMass:
    """A rigid mass. `second_moment` is ∫ r rᵀ dm about its centre."""

    mass: float
    centre: Floats
    second_moment: Floats

    @classmethod
    def of_solid(cls, solid: SolidProperties) -> "RigidMass":
        return cls(solid.mass, solid.centroid, solid.material.density * solid.second_moment)

    @classmethod
    def of_mass(cls, mass: PointMass, geometry: Geometry) -> "RigidMass":
        centre = geometry.regions[mass.on].centre if mass.at is None else np.array(mass.at, float)
        return cls(mass.mass, centre, sum(mass.inertia) / 2 * np.eye(3) - np.diag(mass.inertia))

    def resultant(self, field: LinearField) -> Floats:
        """The force on it, and under that the moment about its centre."""
        moment = np.cross(self.second_moment, field.gradient.T).sum(axis=0)
        return np.array([self.mass * field(self.centre), moment])

    def gross(self, field: LinearField) -> float:
        """The root-mean-square force per mass, times the mass."""
        varying = np.trace(field.gradient @ self.second_moment @ field.gradient.T) / self.mass
        return self.mass * math.sqrt(field(self.centre) @ field(self.centre) + max(varying, 0))
