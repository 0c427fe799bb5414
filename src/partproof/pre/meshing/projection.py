"""The mid-edge nodes of a curved face or edge.

gmsh searches the whole surface for each of them, which takes minutes on a swept spline. Here
Newton's method starts from the corners beside it.
"""

import gmsh
import numpy as np

from partproof.model.arrays import Floats, Ints, norm

_ITERATIONS = 5
_FARTHEST = 0.55  # of its chord: how far the middle of a half circle lies from it
_CLOSE = 0.005  # of its edge: how near a node must come to the middle. It is on the surface anyway


def project(dimension: int, tag: int, ends: Ints, points: Floats) -> tuple[Floats, Floats, Floats]:
    """For pairs of nodes on an entity: the nearest point to the middle of each, its parameters, and
    those of the two ends."""
    nodes, _, parameters = gmsh.model.mesh.getNodes(dimension, tag, includeBoundary=True)
    order = np.argsort(nodes, kind="stable")
    known = parameters.reshape(-1, dimension)[order[np.searchsorted(nodes, ends, sorter=order)]]
    targets, lengths = points[ends].mean(axis=1), norm(np.diff(points[ends], axis=1)[:, 0])
    bounds = gmsh.model.getParametrizationBounds(dimension, tag)

    def nearest(at: Floats, which: Ints) -> tuple[Floats, Floats, Floats]:
        """The points, their parameters, and how far each still is from its goal."""
        for left in range(_ITERATIONS, -1, -1):
            found = gmsh.model.getValue(dimension, tag, at.ravel()).reshape(-1, 3)
            tangents = gmsh.model.getDerivative(dimension, tag, at.ravel())
            tangents = tangents.reshape(-1, dimension, 3)
            metric = tangents @ tangents.mT
            metric += (1e-10 * metric + 1e-30) * np.eye(dimension)  # it is singular at a pole
            steps = np.linalg.solve(metric, tangents @ (targets[which] - found)[..., None])
            misses = norm((steps.mT @ tangents)[:, 0]) / lengths[which]
            if not left or misses.max() < _CLOSE:
                break
            at = (at + steps[..., 0]).clip(*bounds)
        far = norm(found - targets[which]) > _FARTHEST * lengths[which]
        return found, at, misses + far

    found, at, misses = nearest(known.mean(axis=1), np.arange(len(ends)))
    # Across a seam, or from a pole, the mean of the parameters is no guide.
    for end in range(2):
        if len(again := np.flatnonzero(misses > _CLOSE)):
            other, other_at, other_misses = nearest(known[again, end], again)
            better = other_misses < misses[again]
            kept = again[better]
            found[kept], at[kept], misses[kept] = (
                other[better],
                other_at[better],
                other_misses[better],
            )
    return found, at, known
