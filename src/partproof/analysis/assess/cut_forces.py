"""The force and moment through a cut, from the nodal forces of the elements that it crosses.

Stresses that are sampled across a singular edge do not add up. These do, on any mesh.
"""

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from partproof.analysis.fem import rigid
from partproof.analysis.fem.cells import TETRAHEDRON, TRIANGLE, Cell
from partproof.analysis.fem.inertia import LinearField
from partproof.analysis.fem.locate import locate
from partproof.analysis.fem.patch import resultant
from partproof.analysis.fem.statics import Solution
from partproof.analysis.fem.tensors import as_square
from partproof.model.arrays import Floats, Ints, Mask
from partproof.model.loads import BodyLoad
from partproof.model.mesh import Mesh

_TOUCH = 3.0  # mm across, within which a round member cannot be told from what it lies on
_POINTS = 2000  # in a loaded element, to tell how much of its load lies beyond the plane


def cut_forces(solution: Solution, points: Floats, centre: Floats, normal: Floats) -> Floats:
    """What the material on the normal's side exerts on the rest: a force, and under it a moment
    about the `centre`. Of what that plane cuts, only the members that hold the `points` count."""
    body, mesh = solution.structure.body, solution.structure.mesh
    heights = (mesh.points - centre) @ normal
    slack = 1e-8 * solution.structure.geometry.diagonal
    beyond = heights > (slack if heights.max() > slack else -slack)
    tets = _crossed(mesh, beyond, points)
    nodes = mesh.tets[tets]
    weighted = as_square(solution.stress[tets] * body.weights[tets, :, None])
    nodal = (body.gradients[tets] @ weighted).sum(axis=1)[beyond[nodes]]
    total = resultant(mesh.points[nodes[beyond[nodes]]], nodal, centre)

    def misplaced(cell: Cell, cells: Ints, at: Floats, forces: Floats) -> Floats:
        """The loads beyond the plane, less what the nodes beyond it were given of them all."""
        shapes, corners = cell.shape(at), mesh.points[cells]
        places = shapes @ corners
        own, given = (places - centre) @ normal > 0, (shapes.T @ forces)[beyond[cells]]
        true = resultant(places[own], forces[own], centre)
        return np.asarray(true - resultant(corners[beyond[cells]], given, centre))

    at = _spread_over(2)
    for patch, traction in solution.tractions:
        if len(own := np.flatnonzero(np.isin(mesh.facet_tet[patch.facets], tets))):
            # The traction is known at the Gauss points, and taken as quadratic between them.
            known = traction(patch.points, patch.normals)[own]
            fit = TRIANGLE.shape(at) @ np.linalg.pinv(patch.shape)
            areas = patch.weights[own].sum(axis=1)[:, None, None] / len(at)
            total += misplaced(TRIANGLE, patch.cells[own], at, fit @ known * areas)

    fields = [LinearField.of(load) for load in solution.loads if isinstance(load, BodyLoad)]
    if solution.structure.case.analysis.inertia_relief:
        fields.append(rigid.acceleration(-solution.acceleration, solution.structure.geometry))
    at = _spread_over(3)[: max(50, 200 * _POINTS // max(len(tets), 1))]
    masses = (body.density[tets] * body.weights[tets].sum(axis=1))[:, None, None] / len(at)
    for field in fields:
        forces = masses * field(TETRAHEDRON.values(mesh.points[nodes], at))
        total += misplaced(TETRAHEDRON, nodes, at, forces)
    return total


def _crossed(mesh: Mesh, beyond: Mask, points: Floats) -> Ints:
    """The elements that the plane crosses at the points, and all that carry on from those."""
    sides = beyond[mesh.tets]
    tets = np.flatnonzero(sides.any(axis=1) & ~sides.all(axis=1))
    if not len(tets):
        return tets
    # Two elements carry on from each other if they share a node on either side.
    own, upper, lower = np.nonzero(sides[tets, :, None] & ~sides[tets, None, :])
    pairs = mesh.tets[tets[own], upper].astype(np.int64) * len(beyond) + mesh.tets[tets[own], lower]
    links = len(tets) + np.unique(pairs, return_inverse=True)[1]
    graph = coo_array((np.ones(len(own)), (own, links)), (links.max() + 1,) * 2)
    members = connected_components(graph, directed=False)[1][: len(tets)]
    found = members[locate(points, TETRAHEDRON, mesh.points[mesh.tets[tets]]).cells]
    # One place alone may be where the member touches another, as a pipe that lies on a plate does.
    touch = min(_TOUCH, np.ptp(points, 0).max() / 20)
    held = [each for each in np.unique(found) if np.ptp(points[found == each], 0).max() > touch]
    return tets[np.isin(members, held or found)]


def _spread_over(dimensions: int) -> Floats:
    """Points that cover the reference triangle or tetrahedron evenly."""
    steps = {2: 1.32471795724, 3: 1.22074408461}[dimensions] ** -np.arange(1.0, dimensions + 1)
    cube = (0.5 + np.arange(_POINTS)[:, None] * steps) % 1
    return np.diff(np.sort(cube, axis=1), axis=1, prepend=0)
