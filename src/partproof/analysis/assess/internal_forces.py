"""Section forces and deflection along the x axis, read from the finite elements alone."""

import numpy as np

from partproof.analysis.fem.statics import Solution
from partproof.model.arrays import Floats
from partproof.model.diagram import InternalForces

_FEWEST = 60  # Gauss points to fit a section's motion to


def read_internal_forces(solution: Solution, stations: Floats, reach: float) -> InternalForces:
    """Each value is a mean over the slab within `reach` of its station.

    The forces are those that the elements' stresses put on the nodes to the left of it. That is
    the stress integrated over the cut, by virtual work, and needs no fine mesh there.
    """
    body = solution.structure.body
    points, nodal = body.mesh.points, body.internal_forces(solution.stress)
    inside, volumes = body.gauss_points.reshape(-1, 3), body.weights.ravel()
    moved = body.at_gauss_points(solution.displacement).reshape(-1, 3)
    wrenches = np.hstack([nodal, np.cross(points, nodal)])
    along, forces, displacements = inside[:, 0].copy(), [], []
    for station in stations:
        centre = np.array([station, 0.0, 0.0])
        left = np.clip((station - points[:, 0]) / (2 * reach) + 0.5, 0, 1)
        force, moment = (left @ wrenches).reshape(2, 3)
        forces.append(-np.append(force, moment - np.cross(centre, force)))

        gaps = np.abs(along - station)
        few = min(_FEWEST, len(gaps) - 1)
        if len(slab := np.flatnonzero(gaps <= reach)) <= few:
            slab = np.flatnonzero(gaps <= np.partition(gaps, few)[few])
        weights = np.sqrt(volumes[slab, None])
        plane = np.column_stack([np.ones(len(slab)), inside[slab] - centre])
        displacements.append(np.linalg.lstsq(weights * plane, weights * moved[slab])[0][0])
    return InternalForces(stations, np.reshape(forces, (-1, 6)), np.reshape(displacements, (-1, 3)))
