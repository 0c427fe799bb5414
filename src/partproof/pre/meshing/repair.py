"""Finding and repairing the elements that curving has distorted. gmsh reports none of them."""

import gmsh
import numpy as np

from partproof.model.arrays import Floats, Ints, as_vector, norm
from partproof.model.errors import RunError
from partproof.model.messages import msg
from partproof.model.units import show_point

TET10 = 11
_EDGES = np.array([(0, 1), (1, 2), (0, 2), (0, 3), (2, 3), (1, 3)])  # in gmsh's order
_LEAST_RATIO = 0.05  # of the smallest Jacobian in an element to that of its straight-sided self
_FLATTEST = 5e-4  # of the inscribed radius to the circumscribed, where a regular element has 1


def faulty() -> tuple[Floats, Floats]:
    """The centre and the size of each element that is distorted, or flat with almost no volume."""
    tags, nodes = gmsh.model.mesh.getElementsByType(TET10)
    flat = nodes.reshape(-1, 10)[gmsh.model.mesh.getElementQualities(tags, "gamma") < _FLATTEST]
    corners = _positions(np.vstack([_distorted_tets(), flat])[:, :4])
    sizes = norm(corners[:, _EDGES[:, 0]] - corners[:, _EDGES[:, 1]]).mean(axis=1)
    return corners.mean(axis=1), sizes


def relax() -> None:
    """Bend the inner edges of distorted elements to follow the surface, which stays exact."""
    for _ in range(6):
        tets = _distorted_tets()
        if not len(tets):
            return
        for tet in tets:
            nodes = _positions(tet)
            chords = nodes[_EDGES].mean(axis=1)
            inner = np.array([gmsh.model.mesh.getNode(tag)[2] == 3 for tag in tet[4:]])
            if inner.any() and not inner.all():
                bows = nodes[4:] - chords
                strongest = bows[~inner][norm(bows[~inner]).argmax()]
                for tag, node in zip(tet[4:][inner], nodes[4:][inner], strict=True):
                    gmsh.model.mesh.setNode(tag, node + 0.2 * strongest, [])


def straighten() -> Floats:
    """The last resort: draw mid-edge nodes toward their chords. Returns where that was done."""
    tets = _distorted_tets()
    places: Floats = _positions(tets).mean(axis=1)
    for kept in (0.7, 0.7, 0.5, 0.5, *[0.0] * 8):
        if not len(tets):
            return places
        for tet in tets:
            nodes = _positions(tet)
            chords = nodes[_EDGES].mean(axis=1)
            for tag, node in zip(tet[4:], chords + kept * (nodes[4:] - chords), strict=True):
                gmsh.model.mesh.setNode(tag, node, [])
        tets = _distorted_tets()
    raise RunError(
        msg("an element at {point} is inside out", point=show_point(as_vector(places[0])))
    )


def _distorted_tets() -> Ints:
    tags, nodes = gmsh.model.mesh.getElementsByType(TET10)
    # These are bounds over the whole element, where Gauss points could miss a fold.
    ratios = gmsh.model.mesh.getElementQualities(tags, "minSJ")
    tets: Ints = nodes.reshape(-1, 10)[~(ratios > _LEAST_RATIO)]
    return tets


def _positions(tags: Ints) -> Floats:
    points = [gmsh.model.mesh.getNode(tag)[0] for tag in tags.ravel()]
    return np.reshape(points, (*tags.shape, 3))
