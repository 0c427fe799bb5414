"""The area and the moments of a plane figure."""

from dataclasses import dataclass

import numpy as np
import shapely

from partproof.model.arrays import Floats


@dataclass(frozen=True, eq=False)
class PlaneFigure:
    """`second_moment` is ∫ r rᵀ dA about the centroid."""

    area: float
    centroid: Floats
    second_moment: Floats

    @classmethod
    def of(cls, plan: shapely.Geometry) -> "PlaneFigure":
        """By Green's theorem, over the triangles that each side makes with the centroid."""
        centroid = shapely.get_coordinates(plan.centroid)[0]
        rings = shapely.get_rings(shapely.get_parts(shapely.orient_polygons(plan)))
        corners, owners = shapely.get_coordinates(rings, return_index=True)
        sides = np.flatnonzero(owners[:-1] == owners[1:])
        one, other = corners[sides] - centroid, corners[sides + 1] - centroid
        areas = (one[:, 0] * other[:, 1] - one[:, 1] * other[:, 0]) / 2
        ends = np.vstack([one, other, one + other])
        second_moment = (ends.T * np.tile(areas, 3)) @ ends / 12
        return cls(plan.area, centroid, second_moment)

    @property
    def polar_moment(self) -> float:
        """About the origin."""
        return float(np.trace(self.second_moment) + self.area * self.centroid @ self.centroid)
