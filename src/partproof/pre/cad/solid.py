"""The measurements of solids, faces and edges."""

from collections.abc import Iterable
from functools import lru_cache

import cadquery as cq
import numpy as np
from OCP.Bnd import Bnd_Box, Bnd_OBB
from OCP.BRepBndLib import BRepBndLib
from OCP.BRepCheck import BRepCheck_Analyzer
from OCP.BRepGProp import BRepGProp
from OCP.GProp import GProp_GProps

from partproof.model.arrays import Floats
from partproof.model.units import Vector
from partproof.pre.cad.topology import faces_of

TOUCHING = 1e-4  # mm
_INTEGRATION_ERROR = 1e-7
_SWEPT = "EXTRUSION", "REVOLUTION"


def is_valid(shape: cq.Shape) -> bool:
    """On all cores, unlike CadQuery's own."""
    return bool(BRepCheck_Analyzer(shape.wrapped, True, True).IsValid())


def moments(solid: cq.Solid) -> tuple[float, Floats, Floats]:
    """Its volume, its centroid, and ∫ r rᵀ dV about that."""
    properties = _integrals(solid)
    matrix = properties.MatrixOfInertia()
    inertia = np.array([[matrix.Value(row, column) for column in (1, 2, 3)] for row in (1, 2, 3)])
    centroid = np.array(properties.CentreOfMass().Coord())
    return properties.Mass(), centroid, np.trace(inertia) / 2 * np.eye(3) - inertia


def distance_to(solid: cq.Solid, point: Vector) -> float:
    """Zero inside the solid."""
    return 0.0 if solid.isInside(point) else solid.distance(cq.Vertex.makeVertex(*point))


def bounds(shape: cq.Shape) -> Floats:
    """The lowest and the highest corner of the exact bounding box."""
    box = Bnd_Box()
    BRepBndLib.AddOptimal_s(shape.wrapped, box, False, False)
    return np.array([box.CornerMin().Coord(), box.CornerMax().Coord()])


def boxes_of(shapes: Iterable[cq.Shape]) -> Floats:
    """The bounds of each face or edge. They are slow to find on a spline, so they are kept."""
    return np.array([_kept_bounds(shape) for shape in shapes])


def box_around(shapes: Iterable[cq.Shape]) -> Floats:
    boxes = boxes_of(shapes)
    return np.array([boxes[:, 0].min(axis=0), boxes[:, 1].max(axis=0)])


_kept_bounds = lru_cache(maxsize=8192)(bounds)


def oriented_box(shape: cq.Shape, margin: float) -> Bnd_OBB:
    """It fits a slanting member closely, which a box along the axes does not."""
    box = Bnd_OBB()
    BRepBndLib.AddOBB_s(shape.wrapped, box, False, False, False)
    box.Enlarge(margin + TOUCHING)
    return box


def measure(shape: cq.Shape) -> tuple[float, Floats]:
    """The length, area or volume of an edge, face or solid, and its centroid."""
    properties = _integrals(shape)
    return properties.Mass(), np.array(properties.CentreOfMass().Coord())


def _integrals(shape: cq.Shape) -> GProp_GProps:
    """OpenCascade does not see the knots of a curve that is swept, and can be 3 % out on it."""
    swept = any(face.geomType() in _SWEPT for face in faces_of(shape))
    own = (shape.toNURBS() if swept or shape.geomType() == "ELLIPSE" else shape).wrapped
    properties = GProp_GProps()
    if isinstance(shape, cq.Edge):
        BRepGProp.LinearProperties_s(own, properties)
    elif isinstance(shape, cq.Face):
        BRepGProp.SurfaceProperties_s(own, properties, _INTEGRATION_ERROR)
    else:
        BRepGProp.VolumeProperties_s(own, properties, _INTEGRATION_ERROR)
    return properties
