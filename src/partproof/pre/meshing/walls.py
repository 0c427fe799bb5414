"""Giving the two faces of a thin flat wall the same triangles.

The wall then fills with prisms, each of three tetrahedra. Between triangles that do not face each
other it takes more tetrahedra, and they are several times as far out in bending.
"""

from dataclasses import dataclass

import gmsh
import numpy as np
import shapely
from scipy.spatial import KDTree

from partproof.model.arrays import Floats, Ints, norm, unit
from partproof.model.mesh import TET_EDGES
from partproof.pre.meshing.caps import edge_keys
from partproof.pre.meshing.extract import TRIANGLE3, points_by_tag
from partproof.pre.meshing.open_part import OpenPart

# Of the wall. The sides of upright prisms would leave it open which diagonal each should have.
_LEAN = np.array([0.09, 0.04])
_FEWEST = 12  # triangles: a face with fewer is shaped by its outline


@dataclass(eq=False)
class _FlatFace:
    """The rows of `axes` are two directions in it, and its normal."""

    tag: int
    solid: int
    triangles: Ints
    axes: Floats
    area: float
    box: Floats


def match_walls(part: OpenPart, largest: float) -> None:
    """Each flat face takes the nodes of the smaller faces across the wall from it."""
    points = points_by_tag()
    solids = dict(zip(part.faces, part.face_solid, strict=True))
    tags = dict.fromkeys(tag for tag, flat in zip(part.faces, part.flat, strict=True) if flat)
    faces = [face for tag in tags if (face := _flat_face(tag, solids[tag], points))]
    faces.sort(key=lambda face: face.area)
    normals, boxes = np.array([f.axes[2] for f in faces]), np.array([f.box for f in faces])
    changed = []
    for number, face in enumerate(faces):
        gaps = np.maximum(boxes[:number, 0] - face.box[1], face.box[0] - boxes[:number, 1])
        parallel = np.abs(normals[:number] @ face.axes[2]) > 1 - 1e-6
        near = np.flatnonzero(parallel & (gaps.max(axis=1) < largest))
        across = [faces[each].triangles for each in near if faces[each].solid == face.solid]
        if across and (matched := _matched(face, np.vstack(across), points)):
            face.triangles, new = matched
            changed.append((face, len(points) + np.arange(len(new))))
            points = np.vstack([points, new])
    # In three rounds, since gmsh indexes all its nodes again after each change to them.
    for face, _ in changed:
        gmsh.model.mesh.removeElements(2, face.tag)
    for face, nodes in changed:
        gmsh.model.mesh.addNodes(2, face.tag, nodes, points[nodes].ravel())
    for face, _ in changed:
        gmsh.model.mesh.addElementsByType(face.tag, TRIANGLE3, [], face.triangles.ravel())


def _flat_face(tag: int, solid: int, points: Floats) -> _FlatFace | None:
    triangles = gmsh.model.mesh.getElementsByType(TRIANGLE3, tag)[1].astype(np.int64).reshape(-1, 3)
    if len(triangles) < _FEWEST or gmsh.model.mesh.getEmbedded(2, tag):
        return None
    a, b, c = corners = points[triangles].swapaxes(0, 1)
    area, first = np.cross(b - a, c - a).sum(axis=0) / 2, unit(b[0] - a[0])
    axes = np.array([first, np.cross(unit(area), first), unit(area)])
    box = np.array([corners.min(axis=(0, 1)), corners.max(axis=(0, 1))])
    return _FlatFace(tag, solid, triangles, axes, float(norm(area)), box)


def _matched(face: _FlatFace, across: Ints, points: Floats) -> tuple[Ints, Floats] | None:
    """Its new triangles and their new nodes, if it has any to take."""
    origin = points[face.triangles[0, 0]]
    (own, own_sizes), (other, sizes) = (_nodes(each, points) for each in (face.triangles, across))
    at, offered = ((points[nodes] - origin) @ face.axes.T for nodes in (own, other))
    walls = np.abs(offered[:, 2])
    # Where the elements are smaller than the wall, each face has its own needs.
    thin = (walls < sizes) & (walls > 1e-3 * sizes)
    if thin.sum() < 3:
        return None
    thin &= walls < 1.01 * walls[thin].min()
    keys, counts = np.unique(edge_keys(face.triangles, TET_EDGES[:3]), return_counts=True)
    rim = np.searchsorted(own, np.column_stack([keys >> 32, keys & 0xFFFFFFFF])[counts == 1])
    at, offered, sizes = at[:, :2], offered[thin, :2] + _LEAN * walls[thin, None], sizes[thin]
    outline = shapely.multilinestrings(at[rim])
    shapely.prepare([inside := shapely.build_area(outline), outline])
    clear = shapely.contains_xy(inside, offered)
    clear &= ~shapely.dwithin(outline, shapely.points(offered), 0.25 * sizes)
    if not clear.any():
        return None
    offered, sizes = offered[clear], sizes[clear]

    distances, nearest = KDTree(offered).query(at)
    kept = (distances > 0.75 * sizes[nearest]) | (own_sizes < 0.6 * sizes[nearest])
    kept[rim] = True
    if not len(offered := offered[KDTree(at[kept]).query(offered)[0] > 0.4 * sizes]):
        return None
    plane, renumbered = np.vstack([at[kept], offered]), np.cumsum(kept)
    triangles = gmsh.algorithm.triangulate(plane.ravel(), renumbered[rim].ravel())
    triangles = triangles.astype(np.int64).reshape(-1, 3) - 1
    triangles = triangles[shapely.contains_xy(inside, plane[triangles].mean(axis=1))]
    areas = np.linalg.det(plane[triangles[:, 1:]] - plane[triangles[:, :1]]) / 2
    triangles[areas < 0] = triangles[areas < 0, ::-1]
    tags = np.append(own[kept], len(points) + np.arange(len(offered)))[triangles]
    new_keys, new_counts = np.unique(edge_keys(tags, TET_EDGES[:3]), return_counts=True)
    if not np.array_equal(new_keys[new_counts == 1], keys[counts == 1]):
        return None
    return tags, origin + offered @ face.axes[:2]


def _nodes(triangles: Ints, points: Floats) -> tuple[Ints, Floats]:
    """The corners, and the mean length of the sides round each."""
    nodes, own = np.unique(triangles, return_inverse=True)
    corners = points[triangles]
    sides = norm(corners - np.roll(corners, 1, axis=1)).mean(axis=1)
    return nodes, np.bincount(own.ravel(), sides.repeat(3)) / np.bincount(own.ravel())
