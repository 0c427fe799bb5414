"""Repairing, each in its own place, the elements that curving has distorted.

An element's Jacobian is a cubic. Its twenty Bézier coefficients bound it over the whole element,
where Gauss points could miss a fold.
"""

from dataclasses import replace
from itertools import combinations_with_replacement, permutations

import numpy as np

from partproof.model.arrays import Floats, Ints, Mask, as_vector, norm
from partproof.model.errors import RunError
from partproof.model.mesh import TET_EDGES, Mesh
from partproof.model.messages import msg
from partproof.model.units import show_point

_LEAST_RATIO = 0.05  # of the smallest Jacobian in an element to that of its straight-sided self
_AIM = 0.25  # the ratio that a repair tries for
_FLATTEST = 1e-9  # of the volume to the cube of the size


def _slopes() -> Floats:
    """Of the shape functions, by corner, reference direction and node."""
    control = np.zeros((4, 4, 10))
    control[range(4), range(4), range(4)] = 1
    for node, (a, b) in enumerate(TET_EDGES, 4):
        control[a, b, [a, b, node]] = control[b, a, [a, b, node]] = -0.5, -0.5, 2
    return 2 * (control[:, 1:] - control[:, :1])


def _mixes() -> Floats:
    """Each coefficient is the mean of the determinants whose columns are from these corners."""
    mixes = np.zeros((20, 4, 4, 4))
    for mix, corners in zip(mixes, combinations_with_replacement(range(4), 3), strict=True):
        for order in permutations(corners):
            mix[order] += 1 / 6
    return mixes


_SLOPES, _MIXES = _slopes(), _mixes()


def repaired(mesh: Mesh, flat_faces: Mask) -> Mesh:
    """First the edges inside the part, and within flat faces, are bent to follow the surface.

    Where that is not enough, curved edges are drawn toward their chords.
    """
    points, tets = mesh.points.copy(), mesh.tets
    flat = np.flatnonzero(_straight_jacobians(points[tets]) <= _FLATTEST * mesh.tet_sizes**3)
    freedom, exact = _freedom(mesh, flat_faces), points.copy()
    bad = _distorted(points, tets, np.flatnonzero(_is_curved(points[tets])))
    for kept in (0.7, 0.7, 0.5, 0.5, *[0.0] * 20):
        bad = _relax(points, tets, bad, freedom, rounds=12 if kept else 0)
        if len(flat) or not len(bad):
            break
        nodes, chords = tets[bad, 4:], points[tets[bad][:, TET_EDGES]].mean(axis=2)
        points[nodes] = chords + kept * (points[nodes] - chords)
        bad = _distorted(points, tets, _touching(tets, nodes))
    if len(left := np.append(flat, bad)):
        place = show_point(as_vector(points[tets[left[0]]].mean(axis=0)))
        raise RunError(msg("an element at {point} is inside out", point=place))
    moved = (points - exact)[mesh.facets]
    off_surface = np.abs((moved * mesh.facet_normals).sum(axis=2)).max(axis=1)
    return replace(mesh, points=points, facet_gaps=off_surface)


def volumes(mesh: Mesh) -> Floats:
    """Of the elements, exactly."""
    nodes = mesh.points[mesh.tets]
    each, curved = _straight_jacobians(nodes) / 6, _is_curved(nodes)
    each[curved] *= _ratios(nodes[curved]).mean(axis=1)
    return each


def _freedom(mesh: Mesh, flat_faces: Mask) -> Floats:
    """For each node, the projection onto the directions in which it may move."""
    freedom, flat = np.zeros((len(mesh.points), 3, 3)), flat_faces[mesh.facet_face]
    freedom[mesh.tets[:, 4:]] = np.eye(3)
    normals = mesh.facet_normals[flat, 3:]
    freedom[mesh.facets[flat, 3:]] = np.eye(3) - normals[..., None] * normals[..., None, :]
    freedom[mesh.facets[~flat]] = freedom[mesh.segments] = 0
    return freedom


def _relax(points: Floats, tets: Ints, bad: Ints, freedom: Floats, rounds: int) -> Ints:
    """Move the free nodes of each bad element up the slope of its least coefficient."""
    for _ in range(rounds):
        if not len(bad):
            break
        nodes, middles = points[tets[bad]], tets[bad, 4:]
        ratios = _ratios(nodes)
        slopes = _slope_of(ratios.argmin(axis=1), nodes)[:, 4:]
        steps = (freedom[middles] @ slopes[..., None])[..., 0]
        gains = (steps**2).sum(axis=(1, 2)).clip(min=1e-30)
        steps *= ((_AIM - ratios.min(axis=1)) / gains)[:, None, None]
        # An element that only a long step would mend has its fault in its surface.
        limit = norm(nodes[:, 4:] - nodes[:, TET_EDGES].mean(axis=2)).max(axis=1) / 2
        steps *= (limit / norm(steps).max(axis=1).clip(min=limit + 1e-30))[:, None, None]
        np.add.at(points, middles, steps / np.bincount(middles.ravel())[middles, None] ** 0.5)
        bad = _distorted(points, tets, _touching(tets, middles))
    return bad


def _touching(tets: Ints, nodes: Ints) -> Ints:
    chosen = np.zeros(tets.max(initial=0) + 1, bool)
    chosen[nodes] = True
    return np.flatnonzero(chosen[tets[:, 4:]].any(axis=1))


def _distorted(points: Floats, tets: Ints, among: Ints) -> Ints:
    return np.compress(~(_ratios(points[tets[among]]).min(axis=1) > _LEAST_RATIO), among)


def _is_curved(nodes: Floats) -> Mask:
    start, end = nodes[:, TET_EDGES[:, 0]], nodes[:, TET_EDGES[:, 1]]
    return np.asarray((norm(2 * nodes[:, 4:] - start - end) > 1e-9 * norm(end - start)).any(axis=1))


def _straight_jacobians(nodes: Floats) -> Floats:
    a, b, c = (nodes[:, corner] - nodes[:, 0] for corner in (1, 2, 3))
    jacobians: Floats = (np.cross(a, b) * c).sum(axis=1)
    return jacobians


def _columns(nodes: Floats) -> Floats:
    """Of the Jacobian matrix, by reference direction, element and corner."""
    return (_SLOPES.reshape(12, 10) @ nodes).reshape(-1, 4, 3, 3).transpose(2, 0, 1, 3)


def _ratios(nodes: Floats) -> Floats:
    a, b, c = _columns(nodes)
    determinants = np.cross(a[:, :, None], b[:, None]).reshape(-1, 16, 3) @ c.swapaxes(1, 2)
    coefficients: Floats = determinants.reshape(-1, 64) @ _MIXES.reshape(20, 64).T
    return coefficients / _straight_jacobians(nodes)[:, None]


def _slope_of(coefficients: Ints, nodes: Floats) -> Floats:
    """How one ratio of each element changes with its mid-edge nodes."""
    columns, mixes = _columns(nodes), _MIXES[coefficients].reshape(-1, 4, 16)
    slope = np.zeros_like(nodes)
    for way in range(3):
        others = np.cross(columns[way - 2][:, :, None], columns[way - 1][:, None])
        slope += _SLOPES[:, way].T @ (mixes @ others.reshape(-1, 16, 3))
    return slope / _straight_jacobians(nodes)[:, None, None]
