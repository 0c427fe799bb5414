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
        centroid, second_moment = np.array(plan.centroid.coords[0]), np.zeros((2, 2))
        for ring in shapely.get_rings(shapely.get_parts(shapely.orient_polygons(plan))):
            corners = np.array(ring.coords) - centroid
            one, other = corners[:-1], corners[1:]
            areas = (one[:, 0] * other[:, 1] - one[:, 1] * other[:, 0]) / 2
            second_moment += sum((each.T * areas) @ each for each in (one, other, one + other)) / 12
        return cls(plan.area, centroid, second_moment)

    @property
    def polar_moment(self) -> float:
        """About the origin."""
        return float(np.trace(self.second_moment) + self.area * self.centroid @ self.centroid)
