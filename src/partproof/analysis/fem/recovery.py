"""Stress on the surface, where it peaks, from the strain in the surface and the traction on it.

That is far closer than the elements' own stress. It is then smoothed face by face, so that no
value is blurred across an edge, and what the smoothing removed measures the error.
"""

from dataclasses import dataclass

import numpy as np
from scipy.sparse import csr_array

from partproof.analysis.fem.body import add_at_nodes
from partproof.analysis.fem.cells import TETRAHEDRON, TRIANGLE, barycentric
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
    return StressField(surface, scatter, nodal, jumps, held)


def _sided_facets(mesh: Mesh, chosen: Mask) -> Ints:
    owners = mesh.facet_tet[chosen]
    local = (mesh.facets[chosen, :, None] == mesh.tets[owners, None]).argmax(axis=2)
    return np.take_along_axis(mesh.sided_tets[owners], local, axis=1)


def _nodal_mean(mesh: Mesh, corners: Floats) -> tuple[Floats, Floats]:
    own, tets = barycentric(TETRAHEDRON.nodes) @ corners, mesh.sided_tets
    count = np.bincount(tets.ravel())
    mean = add_at_nodes(tets, own, len(count)) / count[:, None]
    scatter = np.bincount(tets.ravel(), magnitude(own - mean[tets]).ravel() ** 2)
    return mean, np.sqrt(scatter / count)


def _surface_stress(solution: Solution, held: Mask, corners: Floats) -> tuple[Floats, Floats]:
    """The sample points of every facet, and the stress at them."""
    body, mesh = solution.structure.body, solution.structure.mesh
    points = TRIANGLE.values(mesh.points[mesh.facets], _SAMPLES)
    tangents = TRIANGLE.derivatives(mesh.points[mesh.facets], _SAMPLES)
    normals = unit(np.cross(tangents[..., 0], tangents[..., 1]))

    traction = np.zeros_like(points)
    for patch, known in solution.tractions:
        traction[patch.facets] += known(points[patch.facets], normals[patch.facets])
    owners = mesh.facet_tet[held]
    is_corner = mesh.facets[held, :3, None] == mesh.tets[owners, None, :4]
    own = as_square(barycentric(_SAMPLES) @ is_corner @ corners[owners])
    traction[held] = (own @ normals[held, ..., None])[..., 0]

    along = np.eye(3) - normals[..., :, None] * normals[..., None, :]
    transposed = tangents.swapaxes(2, 3)
    dual = np.linalg.solve(transposed @ tangents, transposed)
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
    patches, facets = (ring @ (ring.T @ ring)).nonzero()
    per_patch = csr_array((np.ones(len(patches)), (patches, np.arange(len(patches)))))

    # Coordinates in each patch's own plane, in units of its facets' size.
    normals = unit(add_at_nodes(patch_of, mesh.facet_normals[:, :3], len(centres)))
    first = unit(np.cross(normals, np.eye(3)[np.abs(normals).argmin(axis=1)]))
    sizes = per_patch @ mesh.facet_sizes[facets] / np.bincount(patches)
    frames = np.stack([first, np.cross(normals, first)], axis=2) / sizes[:, None, None]

    def monomials(patch: Ints, at: Floats) -> Floats:
        u, v = np.moveaxis((at - centres[patch, None]) @ frames[patch], 2, 0)
        return np.stack([np.ones_like(u), u, v, u * u, u * v, v * v], axis=2)

    def summed(products: Floats) -> Floats:
        total: Floats = per_patch @ products.reshape(len(products), -1)
        return total.reshape(-1, 6, 6)

    basis = monomials(patches, points[facets])
    weighted = basis.swapaxes(1, 2) / (0.5 + norm(basis[..., 1:3]) ** 2)[:, None] ** 2
    # The ridge settles the terms that a patch of one or two facets cannot.
    ridge = np.diag([0, 1e-6, 1e-6, 1e-3, 1e-3, 1e-3])
    fits = np.linalg.solve(summed(weighted @ basis) + ridge, summed(weighted @ raw[facets]))

    shares, nodes = barycentric(TRIANGLE.nodes), mesh.points[mesh.facets]
    surface = np.zeros((len(nodes), 6, 6))
    for share, patch in zip(shares.T, patch_of.T, strict=True):
        surface += share[:, None] * (monomials(patch, nodes) @ fits[patch])
    scatter = (magnitude(raw - TRIANGLE.values(surface, _SAMPLES)) ** 2).mean(axis=1)
    around = np.bincount(patch_of.ravel(), scatter.repeat(3)) / np.bincount(patch_of.ravel())
    return surface, np.sqrt(around[patch_of].mean(axis=1))
