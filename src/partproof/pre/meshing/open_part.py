"""The part as gmsh holds it. It stays open from one mesh to the next."""

import hashlib
import tempfile
from dataclasses import dataclass
from pathlib import Path

import gmsh
import numpy as np

from partproof.model.arrays import Floats, Ints, Mask, norm
from partproof.model.errors import RunError
from partproof.model.geometry import Geometry
from partproof.model.messages import msg
from partproof.pre.meshing.sizes import Curvatures

_OPTIONS = {
    "General.Terminal": 0,
    "General.NumThreads": 1,  # with more, the same case would not give the same mesh twice
    "Mesh.MeshSizeExtendFromBoundary": 0,
    "Mesh.MeshSizeFromPoints": 0,
    "Mesh.LcIntegrationPrecision": 1e-3,  # at 1e-9, placing nodes on edges takes half the time
    # With a third point on each curve, the two faces of a thin round corner cross.
    "Mesh.MinimumCurvePoints": 2,
    "Mesh.MinimumCirclePoints": 6,
    "Mesh.Renumber": 0,
    "Mesh.Smoothing": 0,  # it takes as long as the triangles do, and gains little
}
_open: dict[bytes, "OpenPart"] = {}


@dataclass(frozen=True, eq=False)
class OpenPart:
    """`solids`, `faces` and `edges` hold gmsh's tags, in the CAD model's order."""

    solids: list[int]
    faces: list[int]
    edges: list[int]
    face_solid: Ints
    flat: Mask
    curvatures: Curvatures


def open_part(geometry: Geometry) -> OpenPart:
    key = hashlib.sha256(geometry.brep + geometry.faces.tobytes()).digest()
    if key not in _open:
        start_afresh()
        _open[key] = _load(geometry)
    return _open[key]


def start_afresh() -> None:
    _open.clear()
    if gmsh.isInitialized():
        gmsh.finalize()
    gmsh.initialize(readConfigFiles=False, interruptible=False)
    for name, value in _OPTIONS.items():
        gmsh.option.setNumber(name, value)


def _load(geometry: Geometry) -> OpenPart:
    with tempfile.TemporaryDirectory() as folder:
        (file := Path(folder, "part.brep")).write_bytes(geometry.brep)
        gmsh.model.occ.importShapes(str(file))
    gmsh.model.occ.synchronize()
    solids = np.array([[*solid.centroid, solid.volume ** (1 / 3)] for solid in geometry.solids])
    faces, edges = _tags(2, geometry.faces), _tags(1, geometry.edges)
    if len(set(faces)) != len(faces) - len(geometry.bonded) // 2 or len(set(edges)) != len(edges):
        raise RunError(msg("two faces or edges are too alike to tell apart"))
    flat = np.array([gmsh.model.getType(2, tag) == "Plane" for tag in faces])
    outer = set(np.compress(geometry.notch_radii > geometry.wall, faces).tolist())
    curvatures = Curvatures.of_open_part(outer, tiny=geometry.wall / 30)
    return OpenPart(_tags(3, solids), faces, edges, geometry.face_solid, flat, curvatures)


def _tags(dimension: int, wanted: Floats) -> list[int]:
    """Numbers do not survive the way into gmsh, so entities are matched by fingerprint."""
    tags = [tag for _, tag in gmsh.model.getEntities(dimension)]
    if len(tags) == len(wanted) == 1:
        return tags
    found = np.array([_fingerprint(dimension, tag) for tag in tags])
    nearest = [norm(found - each).argmin() for each in wanted]
    if (norm(found[nearest] - wanted) > 1e-4 + 1e-2 * wanted[:, -1]).any():
        raise RunError(msg("gmsh sees other faces or edges than the CAD model has"))
    return [tags[index] for index in nearest]


def _fingerprint(dimension: int, tag: int) -> list[float]:
    size = abs(gmsh.model.occ.getMass(dimension, tag)) ** (1 / dimension)
    centroid = gmsh.model.occ.getCenterOfMass(dimension, tag)
    if dimension == 3:
        return [*centroid, size]
    # Where another solid touches a face along a line or at a point, that is embedded in it.
    whole = [(dimension, tag), *(gmsh.model.mesh.getEmbedded(2, tag) if dimension == 2 else ())]
    ends = set(gmsh.model.getBoundary(whole, False, False, recursive=True))
    corners = np.mean([gmsh.model.getValue(0, point, []) for _, point in ends], axis=0)
    return [*centroid, *corners, size]
