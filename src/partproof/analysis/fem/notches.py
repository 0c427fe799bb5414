"""How much higher the stress in a notch could be, where the mesh is too coarse to show it."""

import numpy as np

from partproof.analysis.fem.tensors import as_square
from partproof.model.arrays import Floats, Ints, norm, unit
from partproof.model.mesh import Mesh

_RESOLVED = 0.9  # radii: elements no deeper than this show the peak, or its scatter tells


def unresolved(mesh: Mesh, surface: Floats) -> Floats:
    """By facet, for the `surface` stress at its nodes.

    Elements of depth h read a notch as if its radius were about h, and the peak of a notch rises
    at most with the root of its curvature. It does not raise the stress along the notch.
    """
    errors = np.zeros(len(mesh.facets))
    normals = mesh.facet_normals[:, :3]
    bent = np.flatnonzero(norm(normals - normals[:, :1]).max(axis=1) > 0.01)
    curvatures, across, along = _hollow(mesh.points[mesh.facets[bent, :3]], normals[bent])
    hollow = curvatures > 0
    facets, across, along = bent[hollow], across[hollow], along[hollow]
    traction = as_square(surface[facets]) @ across[:, None, :, None]
    pull, shear = ((each[:, None, None] @ traction)[..., 0, 0] for each in (across, along))
    # Shear along a notch is raised half as much.
    raised = np.sqrt(pull**2 + 3 * (shear / 2) ** 2).max(axis=1, initial=0)
    coarseness = _depths(mesh, facets) * curvatures[hollow] / _RESOLVED
    errors[facets] = raised * (np.sqrt(coarseness) - 1).clip(min=0)
    return errors


def _hollow(corners: Floats, normals: Floats) -> tuple[Floats, Floats, Floats]:
    """The greatest curvature away from the material, its direction, and the one square to it."""
    sides, turns = corners[:, 1:] - corners[:, :1], normals[:, 1:] - normals[:, :1]
    first = unit(sides[:, 0])
    plane = np.stack([first, unit(np.cross(np.cross(first, sides[:, 1]), first))], axis=2)
    shape = -np.linalg.solve(sides @ plane, turns @ plane)
    curvatures, directions = np.linalg.eigh((shape + shape.mT) / 2)
    along, across = np.moveaxis(plane @ directions, 2, 0)
    return curvatures[:, 1], across, along


def _depths(mesh: Mesh, facets: Ints) -> Floats:
    """How far into the part the elements at each facet's corners reach, on average."""
    corners = mesh.facets[facets, :3]
    inward, sums = np.zeros_like(mesh.points), np.zeros(len(mesh.points))
    inward[corners] = -mesh.facet_normals[facets, :3]
    tets, own = np.nonzero(norm(inward)[mesh.tets[:, :4]])
    nodes = mesh.tets[tets, own]
    arms = mesh.points[mesh.tets[tets, :4]] - mesh.points[nodes, None]
    np.add.at(sums, nodes, (arms @ inward[nodes, :, None]).max(axis=(1, 2)))
    depths: Floats = (sums[corners] / np.bincount(nodes, minlength=len(sums))[corners]).max(axis=1)
    return depths
