"""gmsh's mesh as arrays of ten-node tetrahedra, in scikit-fem's node order."""

import gmsh
import numpy as np

from partproof.model.arrays import Floats, Ints, unit
from partproof.model.errors import RunError
from partproof.model.mesh import TET_EDGES, Mesh
from partproof.model.messages import msg
from partproof.pre.meshing.caps import edge_keys, without_caps
from partproof.pre.meshing.open_part import OpenPart
from partproof.pre.meshing.projection import project
from partproof.pre.meshing.size_field import z_order

_LINE2, TRIANGLE3, TET4 = 1, 2, 4  # gmsh's numbers for the kinds of cell
_SIDES = np.column_stack([TET_EDGES[:3], range(3, 6)])  # of a triangle, as three-node lines
_OUTWARD = np.array(
    [(0, 2, 1, 6, 5, 4), (0, 1, 3, 4, 8, 7), (1, 2, 3, 5, 9, 8), (2, 0, 3, 6, 7, 9)]
)


def extract_mesh(part: OpenPart) -> Mesh:
    points = points_by_tag()
    corners, tet_solid = _cells(part.solids, TET4, 4)
    triangles, facet_face = _cells(part.faces, TRIANGLE3, 3)
    segments, segment_edge = _cells(part.edges, _LINE2, 2)
    points, corners, tet_solid = without_caps(points, corners, tet_solid, triangles)

    edges, edge_of = np.unique(edge_keys(corners, TET_EDGES), return_inverse=True)
    ends, first = np.column_stack([edges >> 32, edges & 0xFFFFFFFF]), len(points)
    points = np.vstack([points, points[ends].mean(axis=1)])

    def with_middles(cells: Ints, sides: Ints) -> Ints:
        found = np.searchsorted(edges, edge_keys(cells, sides)).clip(max=len(edges) - 1)
        return np.hstack([cells, first + found])

    tets = np.hstack([corners, first + edge_of.reshape(-1, 6)])
    triangles = with_middles(triangles, TET_EDGES[:3])
    segments = with_middles(segments, TET_EDGES[:1])
    on_edges = _curve_edges(part, segments, segment_edge, points)
    normals = _curve_faces(part, triangles, facet_face, points)
    points[segments[:, 2]] = on_edges

    # Only nodes in use are kept, and neighbours in space are made neighbours in memory.
    used = np.flatnonzero(np.bincount(tets.ravel()))
    used = used[z_order(points[used])]
    number = np.full(len(points), -1, dtype=np.int32)
    number[used] = np.arange(len(used))
    order = np.argsort(number[tets].min(axis=1), kind="stable")
    tets, tet_solid = tets[order], tet_solid[order]

    facets, facet_tet = np.empty_like(triangles), np.empty_like(facet_face)
    for solid in range(len(part.solids)):
        own, skin = np.flatnonzero(tet_solid == solid), part.face_solid[facet_face] == solid
        facets[skin], owners = _outward(tets[own], triangles[skin])
        facet_tet[skin] = own[owners]
    same_node = (facets[:, :, None] == triangles[:, None]).argmax(axis=2)
    return Mesh(
        points=points[used],
        tets=number[tets],
        tet_solid=tet_solid,
        facets=number[facets],
        facet_face=facet_face,
        facet_tet=facet_tet,
        facet_normals=_turned_outward(
            np.take_along_axis(normals, same_node[..., None], axis=1), points[facets[:, :3]]
        ),
        segments=number[segments],
        segment_edge=segment_edge,
    )


def surface_triangles(faces: list[int]) -> tuple[Floats, Ints]:
    """Their corners, and for each the position of its face in the list."""
    nodes, owners = _cells(faces, TRIANGLE3, 3)
    return points_by_tag()[nodes], owners


def points_by_tag() -> Floats:
    tags, coordinates, _ = gmsh.model.mesh.getNodes(returnParametricCoord=False)
    points = np.zeros((int(tags.max()) + 1, 3))
    points[tags] = coordinates.reshape(-1, 3)
    return points


def _cells(entities: list[int], kind: int, width: int) -> tuple[Ints, Ints]:
    """The cells on the entities, and for each the position of its entity in the list."""
    blocks = [gmsh.model.mesh.getElementsByType(kind, tag)[1] for tag in entities]
    owners = np.repeat(np.arange(len(blocks)), [len(block) // width for block in blocks])
    return np.concatenate(blocks).astype(np.int64).reshape(-1, width), owners


def _outward(tets: Ints, triangles: Ints) -> tuple[Ints, Ints]:
    """Each triangle as the side of its tetrahedron, and that tetrahedron's number."""
    sides = tets[:, _OUTWARD].reshape(-1, 6)

    def key(cells: Ints) -> Ints:  # any two mid-edge nodes belong to one triangle only
        keys: Ints = cells[:, 3:].min(axis=1) << 32 | cells[:, 3:].max(axis=1)
        return keys

    keys, first, counts = np.unique(key(sides), return_index=True, return_counts=True)
    wanted = key(triangles)
    if not np.array_equal(keys[counts == 1], np.sort(wanted)):
        raise RunError(msg("the tetrahedra do not fit the surface"))
    side = first[np.searchsorted(keys, wanted)]
    return sides[side], side // 4


def _curve_faces(part: OpenPart, triangles: Ints, facet_face: Ints, points: Floats) -> Floats:
    """Put the mid-edge nodes on their faces, and give the normals at all nodes of the triangles.

    These point either way, and are left at zero on a flat face.
    """
    normals, by_node = np.zeros((*triangles.shape, 3)), np.zeros_like(points)
    starts = np.searchsorted(facet_face, np.arange(len(part.faces) + 1))
    for face in np.flatnonzero(~part.flat):
        own, tag = slice(starts[face], starts[face + 1]), part.faces[face]
        lines = triangles[own][:, _SIDES].reshape(-1, 3)
        lines = lines[np.unique(lines[:, 2], return_index=True)[1]]
        points[lines[:, 2]], parameters = project(2, tag, lines, points)
        nodes, first = np.unique(lines, return_index=True)
        places = parameters.reshape(-1, 2)[first].ravel()
        by_node[nodes] = gmsh.model.getNormal(tag, places).reshape(-1, 3)
        normals[own] = by_node[triangles[own]]
    return normals


def _curve_edges(part: OpenPart, segments: Ints, segment_edge: Ints, points: Floats) -> Floats:
    """Put the mid-edge nodes on their edges, and give their places."""
    for edge, tag in enumerate(part.edges):
        if gmsh.model.getType(1, tag) != "Line" and len(own := segments[segment_edge == edge]):
            points[own[:, 2]] = project(1, tag, own, points)[0]
    return points[segments[:, 2]]


def _turned_outward(normals: Floats, corners: Floats) -> Floats:
    a, b, c = corners.swapaxes(0, 1)
    flat = unit(np.cross(b - a, c - a))[:, None]
    agreement = (normals * flat).sum(axis=2, keepdims=True)
    # At a pole the CAD surface has no normal of its own.
    return np.where(np.abs(agreement) > 0.5, normals * np.sign(agreement), flat)
