"""Notch sensitivity: a metal in fatigue does not feel the whole peak of a small notch."""

from collections.abc import Sequence

import numpy as np
from scipy.spatial import KDTree

from partproof.analysis.assess.samples import locate_inside
from partproof.analysis.assess.stresses import Stresses
from partproof.model.arrays import Floats, Mask

_DEPTH, _LEAST_WALL = 0.25, 2  # in notch radii


def effective_stress(states: Sequence[Stresses], chosen: Mask, neuber_lengths: Floats) -> Floats:
    """Each state's stress at the chosen samples, as Kf σn = q σ + (1 - q) σn on and beside a notch.

    The stress a little below the surface stands for the nominal σn. It is the higher of the two
    for all but the mildest notch, so this errs on the safe side. A bend in a thin wall is no
    notch, and gets no relief.
    """
    stress = np.array([state.samples.stress[chosen] for state in states])
    mesh, samples = states[0].mesh, states[0].samples[chosen]
    # Several facets share each point.
    points, same = np.unique(samples.points, axis=0, return_inverse=True)
    same = same.ravel()
    radii, normals = _nearest_notch(states[0], points)
    inward, thick = -radii[:, None].clip(max=1e9) * normals, np.isfinite(radii)
    deep = locate_inside(mesh, points[thick] + _LEAST_WALL * inward[thick])
    thick[thick] = deep.gaps < 0.1 * radii[thick]
    below = locate_inside(mesh, points[thick] + _DEPTH * inward[thick])
    nodes = mesh.sided_tets[below.cells]
    nominal = np.array([below.values(state.field.nodal[nodes]) for state in states])
    near = np.flatnonzero(thick[same] & (samples.edges < 0))
    nominal = nominal[:, (np.cumsum(thick) - 1)[same[near]]]
    sensitivity = 1 / (1 + np.sqrt(neuber_lengths[samples.solids[near]] / radii[same[near]]))
    stress[:, near] = nominal + sensitivity[:, None] * (stress[:, near] - nominal)
    return stress


def _nearest_notch(state: Stresses, points: Floats) -> tuple[Floats, Floats]:
    """The radius and normal of the hollow face at each point, or within half a radius of it."""
    mesh = state.mesh
    by_facet = state.solution.structure.geometry.notch_radii[mesh.facet_face]
    hollow = np.isfinite(by_facet)
    if not hollow.any():
        return np.full(len(points), np.inf), np.zeros((len(points), 3))
    distances, nearest = KDTree(mesh.points[mesh.facets[hollow].ravel()]).query(points)
    radii = by_facet[hollow].repeat(6)[nearest]
    normals = mesh.facet_normals[hollow].reshape(-1, 3)[nearest]
    return np.where(distances < radii / 2, radii, np.inf), normals
