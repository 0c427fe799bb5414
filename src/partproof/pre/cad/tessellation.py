"""The surveyed solids as flat triangles, which are quick to cut, and their exact sections."""

import io

import cadquery as cq
import numpy as np
from OCP.BRep import BRep_Tool
from OCP.BRepMesh import BRepMesh_IncrementalMesh
from OCP.Standard import Standard_Failure
from OCP.TopLoc import TopLoc_Location
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components
from scipy.spatial import KDTree

from partproof.model.arrays import Floats, Ints, as_vector
from partproof.model.geometry import Geometry
from partproof.model.statics import Tessellation
from partproof.pre.cad.regions import real_edges
from partproof.pre.cad.samples import triangles_of, triangulation
from partproof.pre.cad.topology import edges_of, faces_of, solids_of

_MANY_FACES = 200
# OpenCascade's angles, which give a circle 50 or 25 sides, and so 0.3 or 1 % too little area.
_FINE, _COARSE = 0.25, 0.5


def tessellate(geometry: Geometry, earlier: Tessellation | None = None) -> Tessellation | None:
    """None if a face cannot be tessellated. An `earlier` one of the same faces may serve again."""
    wanted = {edge for region in geometry.regions.values() for edge in region.edges}
    if earlier and wanted <= earlier.lines.keys():
        return earlier
    shape = cq.Shape.importBrep(io.BytesIO(geometry.brep))
    angle = _FINE if len(geometry.faces) < _MANY_FACES else _COARSE
    BRepMesh_IncrementalMesh(shape.wrapped, geometry.diagonal / 500, False, angle, True)
    numbers = {e: n for n, e in enumerate(real_edges(shape) if wanted else ()) if n in wanted}

    points, triangles, faces, lines, first = [], [], [], {}, 0
    for number, face in enumerate(face for solid in solids_of(shape) for face in faces_of(solid)):
        nodes, own = triangulation(face)
        if not len(own):
            return None
        points.append(nodes)
        triangles.append(own + first)
        faces.append(np.full(len(own), number))
        for edge in numbers.keys() & edges_of(face) if numbers else ():
            lines[numbers[edge]] = _segments(edge, face) + first
        first += len(nodes)

    # Each face has its own copy of the points on its edges.
    placed = np.vstack(points)
    pairs = KDTree(placed).query_pairs(1e-8 * geometry.diagonal, output_type="ndarray")
    same = connected_components(coo_array((np.ones(len(pairs)), pairs.T), (first, first)), False)[1]
    corners, face_of = same[np.concatenate(triangles)], np.concatenate(faces)
    kept = (corners != np.roll(corners, 1, axis=1)).all(axis=1)
    return Tessellation(
        points=placed[np.unique(same, return_index=True)[1]],
        triangles=corners[kept],
        faces=face_of[kept],
        solids=geometry.face_solid[face_of[kept]],
        lines={edge: same[segments] for edge, segments in lines.items()},
    )


def _segments(edge: cq.Edge, face: cq.Face) -> Ints:
    """Of an edge, between the points of the face's triangulation."""
    mesh = BRep_Tool.Triangulation_s(face.wrapped, location := TopLoc_Location())
    line = BRep_Tool.PolygonOnTriangulation_s(edge.wrapped, mesh, location)
    nodes = np.array([line.Node(i + 1) for i in range(line.NbNodes())]) - 1
    return np.column_stack([nodes[:-1], nodes[1:]])


def exact_section(part: cq.Shape, corners: Floats) -> Floats:
    """Fine triangles that cover what a flat window cuts from the part. There are none if the
    part has too many faces to cut quickly, or if the cut fails."""
    none = np.empty((0, 3, 3))
    if len(faces_of(part)) > _MANY_FACES:
        return none
    try:
        window = cq.Face.makeFromWires(cq.Wire.makePolygon(map(as_vector, corners), close=True))
        faces = window.intersect(part).Faces()
        return np.concatenate([none, *map(triangles_of, faces)])
    except (Standard_Failure, ValueError):
        return none
