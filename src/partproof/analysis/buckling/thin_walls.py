"""The walls whose elements are too wide to show them buckling.

Flat elements resist a ripple far more than the wall does, most of all where the triangles of its
two sides differ. Measured on plates of 30 to 500 thicknesses, elements of width h in a wall of
thickness t raise a buckling stress σ by up to (h / 3 t)⁶ σ / E of itself, so even a hundredfold.
"""

import numpy as np

from partproof.analysis.fem.body import TO_CORNERS, add_at_nodes
from partproof.analysis.fem.statics import Solution
from partproof.analysis.fem.tensors import as_six, as_square, principal
from partproof.model.arrays import Floats, Ints, Mask, norm, unit
from partproof.model.mesh import Mesh

_OUTSTAND = 0.6  # the narrowest wall that buckles, with one edge free, over t √(E / σ)
_SPARE = 0.65  # of the widest element: the mesher overshoots, and the stress will change


def coarse_walls(solution: Solution, multiple: float) -> Floats:
    """Rows of a point and the element size that it needs, so that a wall which buckles under this
    multiple of the loads is found at twice that multiple or less."""
    mesh, body = solution.structure.mesh, solution.structure.body
    facets, is_apex = _through_walls(mesh)
    tets, faces = mesh.facet_tet[facets], mesh.facet_face[facets]
    areas = mesh.facet_areas[facets]
    own = 3 * body.weights[tets].sum(axis=1) / areas
    # Toward the edge of a wedge the wall runs out to nothing, and no mesh would be fine enough.
    thickness = np.maximum(
        own, np.bincount(faces, areas * own)[faces] / np.bincount(faces, areas)[faces]
    )

    mid_wall = np.where(is_apex, 1 / 2, 1 / 6) @ TO_CORNERS
    stress = as_square(np.einsum("fq,fqs->fs", mid_wall, solution.stress[tets]))
    normals = unit(mesh.facet_normals[facets].sum(axis=1))
    along = np.eye(3) - normals[:, :, None] * normals[:, None, :]
    compression = -principal(as_six(along @ stress @ along))[:, 0]
    strain = (multiple * compression / (2.6 * body.shear_modulus[tets])).clip(min=1e-12)
    widest = 3 * thickness / strain ** (1 / 6)
    can_buckle = _face_widths(mesh)[faces] > _OUTSTAND * thickness / np.sqrt(strain)
    coarse = can_buckle & (mesh.facet_sizes[facets] > widest)
    return _covering(mesh.points[mesh.facets[facets[coarse], :3]], _SPARE * widest[coarse])


def _through_walls(mesh: Mesh) -> tuple[Ints, Mask]:
    """The facets whose element reaches the far side of a wall, and which corner lies there."""
    corners = mesh.tets[mesh.facet_tet, :4]
    is_apex = (corners[:, :, None] != mesh.facets[:, None, :3]).all(axis=2)
    outward = add_at_nodes(mesh.facets[:, :3], mesh.facet_normals[:, :3], len(mesh.points))
    beyond, normals = outward[corners[is_apex]], unit(mesh.facet_normals.sum(axis=1))
    facets = np.flatnonzero((beyond * normals).sum(axis=1) < -0.1 * norm(beyond))
    return facets, is_apex[facets]


def _face_widths(mesh: Mesh) -> Floats:
    """Four times the area over the rim: a square's side, and twice the width of a long strip."""
    corners = mesh.points[mesh.facets[:, :3]]
    sides = norm(corners - np.roll(corners, -1, axis=1))
    rim = (sides * np.isin(mesh.facets[:, 3:], mesh.segments[:, 2])).sum(axis=1)
    areas, rims = (np.bincount(mesh.facet_face, each) for each in (mesh.facet_areas, rim))
    return np.asarray(4 * areas / rims.clip(min=1e-9))


def _covering(triangles: Floats, sizes: Floats) -> Floats:
    """Points all over each triangle, at most two of its sizes apart, each with that size."""
    steps = np.ceil(norm(triangles - np.roll(triangles, 1, axis=1)).max(axis=1) / (2 * sizes))
    rows = [np.empty((0, 4))]
    for count in np.unique(steps).astype(int):
        high, low = np.tril_indices(count + 1)
        points = (
            np.column_stack([low, high - low, count - high]) / count @ triangles[steps == count]
        )
        rows.append(
            np.column_stack([points.reshape(-1, 3), sizes[steps == count].repeat(len(low))])
        )
    return np.vstack(rows)
