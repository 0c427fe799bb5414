"""Edges that are broken by a tiny radius, which would fill a part with elements of that size.

An outer round raises no stress, so like a narrow chamfer it needs only thin elements.
"""

from collections.abc import Iterator, Sequence, Set
from contextlib import contextmanager

import gmsh
import numpy as np

from partproof.model.arrays import norm
from partproof.model.geometry import Geometry
from partproof.model.mesh import Sizing

Entity = tuple[int, int]  # gmsh's dimension and tag

_TINY = 1 / 40  # of the largest element: the radius of such a round
_ALONG = 1 / 4  # of the largest element: the length of those on it


def tiny_rounds(geometry: Geometry, faces: Sequence[int], largest: float) -> set[Entity]:
    """Their faces, edges and corners, but for those that a notch shares."""
    radii = dict(zip(faces, geometry.notch_radii, strict=True))
    rounds = [tag for tag in radii if radii[tag] > largest and _radius(tag) < _TINY * largest]
    if not rounds:
        return set()
    return _with_outlines(rounds) - _with_outlines([t for t in radii if radii[t] <= largest])


@contextmanager
def sparing(rounds: Set[Entity], sizing: Sizing, growth: float) -> Iterator[None]:
    """On the rounds only `sizing` counts, and not their curvature."""

    def size(dimension: int, tag: int, x: float, y: float, z: float, usual: float) -> float:
        if (dimension, tag) not in rounds:
            return usual
        asked = sizing.sizes + growth * norm(sizing.points - (x, y, z))
        return max(usual, float(asked.min(initial=_ALONG * sizing.largest)))

    if rounds:
        gmsh.model.mesh.setSizeCallback(size)
    yield
    gmsh.model.mesh.removeSizeCallback()


def _radius(face: int) -> float:
    """Infinite unless it is tight all over, which a cone is not."""
    if gmsh.model.getType(2, face) in ("Plane", "Cone"):
        return np.inf
    low, high = gmsh.model.getParametrizationBounds(2, face)
    places = np.linspace(low, high, 5)[1:-1].ravel()
    return 1 / max(float(np.abs(gmsh.model.getCurvature(2, face, places)).min()), 1e-12)


def _with_outlines(faces: Sequence[int]) -> set[Entity]:
    own = [(2, tag) for tag in faces]
    edges, corners = (gmsh.model.getBoundary(own, False, False, deep) for deep in (False, True))
    return {*own, *edges, *corners}
