"""Stress on the surface, where it peaks, from the strain in the surface and the traction on it.

That is far closer than the elements' own stress. It is then smoothed face by face, so that no
value is blurred across an edge, and what the smoothing removed measures the error.
"""

from dataclasses import dataclass

import numpy as np
from numba import njit
from scipy.sparse import csr_array

from partproof.analysis.fem.body import add_at_nodes
from partproof.analysis.fem.cells import TETRAHEDRON, TRIANGLE, barycentric
from partproof.analysis.fem.notches import unresolved
from partproof.analysis.fem.statics import Solution
from partproof.analysis.fem.tensors import as_six, as_square, magnitude, of_traction
from partproof.model.arrays import Floats, Ints, Mask, norm, unit
from partproof.model.mesh import Mesh

_SAMPLES = TRIANGLE.quadrature(2)[0]


@dataclass(frozen=True, eq=False)
class StressField:
    """`surface` is indexed by facet and its node, `nodal` as in `Mesh.sided_tets`.

    `nodal` is the mean of the elements' stresses, for use inside the part. The errors are the
    scatter that smoothing removed, by facet and by node. `held` marks the facets on which the
    traction is not known beforehand.
    """

    surface: Floats
    surface_error: Floats
    nodal: Floats
    nodal_error: Floats
    held: Mask


def recover(solution: Solution) -> StressField:
    mesh = solution.structure.mesh
    held = np.zeros(len(mesh.facets), bool)
    restraints = solution.structure.restraints
    for facets in [g.facets for g in restraints.nodal] + [
        b.patch.facets for b in restraints.foundations
    ]:
        held[facets] = True
    held |= np.isin(mesh.facet_face, list(solution.structure.geometry.bonded))
    corners = solution.corner_stress
    points, raw = _surface_stress(solution, held, corners)
    surface, scatter = _smooth(mesh, points, raw)
    nodal, jumps = _nodal_mean(mesh, corners)
    # Where a face is one facet wide, any stress fits well; only the elements beneath can tell.
    narrow = np.isin(mesh.facets[:, :3], mesh.segments).sum(axis=1) == 3
    scatter[narrow] = np.maximum(
        scatter[narrow], jumps[_sided_facets(mesh, narrow)].mean(axis=1) / 2
    )
    scatter = np.maximum(scatter, unresolved(mesh, surface))
    return StressField(surface, scatter, nodal, jumps, held)


def _sided_facets(mesh: Mesh, chosen: Mask) -> Ints:
    owners = mesh.facet_tet[chosen]
    local = (mesh.facets[chosen, :, None] == mesh.tets[owners, None]).argmax(axis=2)
    return np.take_along_axis(mesh.sided_tets[owners], local, axis=1)


def _nodal_mean(mesh: Mesh, corners: Floats) -> tuple[Floats, Floats]:
    shares, count = barycentric(TETRAHEDRON.nodes), np.bincount(mesh.sided_tets.ravel())
    mean, squares = np.zeros((len(count), 6)), np.zeros(len(count))
    _add_moments(corners, mesh.sided_tets, shares, count, mean, squares)
    return mean, np.sqrt(squares)


def _surface_stress(solution: Solution, held: Mask, corners: Floats) -> tuple[Floats, Floats]:
    """The sample points of every facet, and the stress at them."""
    body, mesh = solution.structure.body, solution.structure.mesh
    nodes = mesh.points[mesh.facets]
    points = TRIANGLE.values(nodes, _SAMPLES)
    first, second = np.moveaxis(TRIANGLE.derivatives(nodes, _SAMPLES), -1, 0)
    areas = norm(span := np.cross(first, second))[..., None]
    normals = span / areas

    traction = np.zeros_like(points)
    for patch, known in solution.tractions:
        traction[patch.facets] += known(points[patch.facets], normals[patch.facets])
    owners = mesh.facet_tet[held]
    is_corner = mesh.facets[held, :3, None] == mesh.tets[owners, None, :4]
    own = as_square(barycentric(_SAMPLES) @ is_corner @ corners[owners])
    traction[held] = (own @ normals[held, ..., None])[..., 0]

    along = np.eye(3) - normals[..., :, None] * normals[..., None, :]
    dual = np.stack([np.cross(second, normals) / areas, np.cross(normals, first) / areas], axis=2)
    gradient = along @ TRIANGLE.derivatives(solution.displacement[mesh.facets], _SAMPLES) @ dual
    lam, mu = (each[mesh.facet_tet, None, None] for each in (body.lame, body.shear_modulus))
    normal_stress = (traction * normals).sum(axis=2, keepdims=True)
    stretch = np.trace(gradient, axis1=2, axis2=3)[..., None]
    dilatation = (2 * mu * stretch + normal_stress) / (lam + 2 * mu)
    return points, (
        2 * mu * as_six(gradient)
        + lam * dilatation * as_six(along)
        + of_traction(traction, normals)
    )


def _smooth(mesh: Mesh, points: Floats, raw: Floats) -> tuple[Floats, Floats]:
    """Patch recovery: a quadratic is fitted to two rings of facets around each corner on a face.

    With one ring, the largest value of the fit overshoots a fine mesh's peak by 1 %.
    """
    keys = mesh.facet_face[:, None].astype(np.int64) * len(mesh.points) + mesh.facets[:, :3]
    distinct, patch_of = np.unique(keys, return_inverse=True)
    patch_of = patch_of.reshape(-1, 3)
    centres = mesh.points[distinct % len(mesh.points)]
    ring = csr_array((np.ones(patch_of.size), (patch_of.ravel(), np.arange(patch_of.size) // 3)))
    rings = ring @ (ring.T @ ring)
    rings.data[:] = 1

    # Coordinates in each patch's own plane, in units of its facets' size.
    normals = unit(add_at_nodes(patch_of, mesh.facet_normals[:, :3], len(centres)))
    first = unit(np.cross(normals, np.eye(3)[np.abs(normals).argmin(axis=1)]))
    sizes = rings @ mesh.facet_sizes / np.diff(rings.indptr)
    frames = np.stack([first, np.cross(normals, first)], axis=1) / sizes[:, None, None]

    # The ridge settles the terms that a patch of one or two facets cannot.
    left = np.tile(np.diag([0, 1e-6, 1e-6, 1e-3, 1e-3, 1e-3]), (len(centres), 1, 1))
    right, surface = np.zeros_like(left), np.zeros((len(mesh.facets), 6, 6))
    _add_normal_equations(centres, frames, rings.indices, rings.indptr, points, raw, left, right)
    fits, shares = np.linalg.solve(left, right), barycentric(TRIANGLE.nodes)
    _blend(centres, frames, fits, patch_of, shares, mesh.points[mesh.facets], surface)
    scatter = (magnitude(raw - TRIANGLE.values(surface, _SAMPLES)) ** 2).mean(axis=1)
    around = np.bincount(patch_of.ravel(), scatter.repeat(3)) / np.bincount(patch_of.ravel())
    return surface, np.sqrt(around[patch_of].mean(axis=1))


@njit(cache=True, fastmath={"contract"})
def _add_moments(
    corners: Floats, tets: Ints, shares: Floats, count: Ints, mean: Floats, squares: Floats
) -> None:
    """First the mean at each node, and then the mean squared `magnitude` of the departures."""
    for departures in (False, True):
        for e in range(len(tets)):
            for a in range(10):
                node, weight = tets[e, a], 1 / count[tets[e, a]]
                for i in range(6):
                    own = 0.0
                    for corner in range(4):
                        own += shares[a, corner] * corners[e, corner, i]
                    if departures:
                        squares[node] += weight * (1 + i // 3) * (own - mean[node, i]) ** 2
                    else:
                        mean[node, i] += weight * own


@njit(inline="always")
def _monomials(centre: Floats, frame: Floats, point: Floats) -> tuple[float, ...]:
    x, y, z = point[0] - centre[0], point[1] - centre[1], point[2] - centre[2]
    u = frame[0, 0] * x + frame[0, 1] * y + frame[0, 2] * z
    v = frame[1, 0] * x + frame[1, 1] * y + frame[1, 2] * z
    return 1.0, u, v, u * u, u * v, v * v


@njit(cache=True, fastmath={"contract"})
def _add_normal_equations(
    centres: Floats,
    frames: Floats,
    facets: Ints,
    starts: Ints,
    points: Floats,
    raw: Floats,
    left: Floats,
    right: Floats,
) -> None:
    """Those of each patch's weighted least squares, over the sample points of its facets."""
    for patch in range(len(centres)):
        for facet in facets[starts[patch] : starts[patch + 1]]:
            for q in range(points.shape[1]):
                basis = _monomials(centres[patch], frames[patch], points[facet, q])
                weight = 1 / (0.5 + basis[3] + basis[5]) ** 2
                for i in range(6):
                    for j in range(6):
                        left[patch, i, j] += weight * basis[i] * basis[j]
                        right[patch, i, j] += weight * basis[i] * raw[facet, q, j]


@njit(cache=True, fastmath={"contract"})
def _blend(
    centres: Floats,
    frames: Floats,
    fits: Floats,
    patch_of: Ints,
    shares: Floats,
    nodes: Floats,
    surface: Floats,
) -> None:
    """At each node of a facet, add the fits of the facet's corners in their `shares`."""
    for facet in range(len(nodes)):
        for node in range(6):
            for corner in range(3):
                share, patch = shares[node, corner], patch_of[facet, corner]
                if share:
                    basis = _monomials(centres[patch], frames[patch], nodes[facet, node])
                    for i in range(6):
                        for j in range(6):
                            surface[facet, node, j] += share * basis[i] * fits[patch, i, j]
