"""The mid-edge nodes of a curved face or edge.

gmsh searches the whole surface for each of them, which takes minutes on a swept spline. Here
Newton's method starts from the corners beside it.
"""

import gmsh
import numpy as np

from partproof.model.arrays import Floats, Ints, norm

_ITERATIONS = 6
_FARTHEST = 0.55  # of its chord: how far the middle of a half circle lies from it
_CLOSE = 0.005  # of its edge: a last step so short leaves a node at the middle


def project(dimension: int, tag: int, lines: Ints, points: Floats) -> tuple[Floats, Floats]:
    """For three-node `lines` on an entity, ends first: the nearest point to each middle node, and
    the parameters of all three."""
    nodes, _, parameters = gmsh.model.mesh.getNodes(dimension, tag, includeBoundary=True)
    order = np.argsort(nodes, kind="stable")
    places = order[np.searchsorted(nodes, lines[:, :2], sorter=order)]
    ends = parameters.reshape(-1, dimension)[places]
    bounds = gmsh.model.getParametrizationBounds(dimension, tag)
    targets, lengths = points[lines[:, 2]], norm(points[lines[:, 1]] - points[lines[:, 0]])

    def nearest(at: Floats, which: Ints) -> tuple[Floats, Floats, Floats]:
        """The points, their parameters, and how far each still is from its goal."""
        found = gmsh.model.getValue(dimension, tag, at.ravel()).reshape(-1, 3)
        for _ in range(_ITERATIONS):
            tangents = gmsh.model.getDerivative(dimension, tag, at.ravel())
            tangents = tangents.reshape(-1, dimension, 3)
            metric = tangents @ tangents.mT
            metric += (1e-10 * metric + 1e-30) * np.eye(dimension)  # it is singular at a pole
            steps = np.linalg.solve(metric, tangents @ (targets[which] - found)[..., None])
            at = (at + steps[..., 0]).clip(*bounds)
            found = gmsh.model.getValue(dimension, tag, at.ravel()).reshape(-1, 3)
            if (misses := norm((steps.mT @ tangents)[:, 0]) / lengths[which]).max() < _CLOSE:
                break
        return found, at, misses + (norm(found - targets[which]) > _FARTHEST * lengths[which])

    found, at, misses = nearest(ends.mean(axis=1), np.arange(len(lines)))
    # Across a seam, or from a pole, the mean of the parameters is no guide.
    for end in range(2):
        if len(again := np.flatnonzero(misses > _CLOSE)):
            tried = nearest(ends[again, end], again)
            better = tried[-1] < misses[again]
            for old, new in zip((found, at, misses), tried, strict=True):
                old[again[better]] = new[better]
    return found, np.concatenate([ends, at[:, None]], axis=1)
