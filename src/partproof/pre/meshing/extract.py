"""gmsh's mesh as arrays, in scikit-fem's node order."""

import gmsh
import numpy as np

from partproof.model.arrays import Floats, Ints
from partproof.model.errors import RunError
from partproof.model.mesh import Mesh
from partproof.model.messages import msg

_LINE3, _TRIANGLE6, _TET10 = 8, 9, 11
_FROM_GMSH = [0, 1, 2, 3, 4, 5, 6, 7, 9, 8]
_OUTWARD = np.array(
    [(0, 2, 1, 6, 5, 4), (0, 1, 3, 4, 8, 7), (1, 2, 3, 5, 9, 8), (2, 0, 3, 6, 7, 9)]
)


def extract_mesh(solids: list[int], faces: list[int], edges: list[int], face_solid: Ints) -> Mesh:
    """`solids`, `faces` and `edges` hold gmsh's tags, in the CAD model's order."""
    tags, coordinates, _ = gmsh.model.mesh.getNodes()
    by_tag = np.zeros((int(tags.max()) + 1, 3))
    by_tag[tags] = coordinates.reshape(-1, 3)
    tets, tet_solid = _cells(_TET10, 10, solids)
    triangles, facet_face = _cells(_TRIANGLE6, 6, faces)
    segments, segment_edge = _cells(_LINE3, 3, edges)

    # Only nodes in use are kept, and neighbours in space are made neighbours in memory.
    used = np.unique(tets)
    used = used[_z_order(by_tag[used])]
    number = np.full(len(by_tag), -1, dtype=np.int32)
    number[used] = np.arange(len(used))
    order = np.argsort(number[tets].min(axis=1), kind="stable")
    tets, tet_solid = tets[order][:, _FROM_GMSH], tet_solid[order]

    facets, facet_tet = np.empty_like(triangles), np.empty_like(facet_face)
    for solid in range(len(solids)):
        own, skin = np.flatnonzero(tet_solid == solid), face_solid[facet_face] == solid
        facets[skin], owners = _outward(tets[own], triangles[skin])
        facet_tet[skin] = own[owners]
    return Mesh(
        points=by_tag[used],
        tets=number[tets],
        tet_solid=tet_solid,
        facets=number[facets],
        facet_face=facet_face,
        facet_tet=facet_tet,
        facet_normals=_cad_normals(facets, facet_face, faces, by_tag),
        segments=number[segments],
        segment_edge=segment_edge,
    )


def _cells(kind: int, width: int, entities: list[int]) -> tuple[Ints, Ints]:
    """The cells on the entities, and for each the position of its entity in the list."""
    blocks = [gmsh.model.mesh.getElementsByType(kind, tag)[1] for tag in entities]
    owners = np.repeat(np.arange(len(blocks)), [len(block) // width for block in blocks])
    return np.concatenate(blocks).astype(np.int64).reshape(-1, width), owners


def _z_order(points: Floats) -> Ints:
    cells = ((points - points.min(axis=0)) / np.ptp(points, axis=0).max() * 65535).astype(np.int64)
    code = np.zeros(len(points), dtype=np.int64)
    for bit in range(16):
        code |= ((cells >> bit) & 1) @ (1 << (3 * bit + np.arange(3)))
    return np.argsort(code, kind="stable")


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


def _cad_normals(facets: Ints, facet_face: Ints, faces: list[int], points: Floats) -> Floats:
    normals, by_tag = np.zeros((*facets.shape, 3)), np.zeros_like(points)
    for face, tag in enumerate(faces):
        nodes, _, uv = gmsh.model.mesh.getNodes(2, tag, includeBoundary=True)
        by_tag[nodes] = gmsh.model.getNormal(tag, uv).reshape(-1, 3)
        normals[facet_face == face] = by_tag[facets[facet_face == face]]
    a, b, c = points[facets[:, :3]].transpose(1, 0, 2)
    flat = np.cross(b - a, c - a)[:, None]
    flat /= np.linalg.norm(flat, axis=2, keepdims=True)
    agreement = (normals * flat).sum(axis=2, keepdims=True)
    # At a pole the CAD surface has no normal of its own.
    return np.where(np.abs(agreement) > 0.5, normals * np.sign(agreement), flat)
