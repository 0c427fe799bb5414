"""The solids of a shape, and their measurements."""

import cadquery as cq
import numpy as np
from OCP.Bnd import Bnd_Box
from OCP.BRepBndLib import BRepBndLib
from OCP.BRepGProp import BRepGProp
from OCP.GProp import GProp_GProps

from partproof.model.arrays import Floats
from partproof.model.errors import InputError
from partproof.model.messages import msg
from partproof.model.units import Vector

_INTEGRATION_ERROR = 1e-7
_SWEPT = "EXTRUSION", "REVOLUTION"


def as_shape(thing: object) -> cq.Shape:
    """Every solid of a workplane or assembly, since `val()` would keep only the first."""
    if isinstance(thing, cq.Assembly):
        return thing.toCompound()
    if isinstance(thing, cq.Workplane):
        shapes = [item for item in thing.vals() if isinstance(item, cq.Shape)]
        return cq.Compound.makeCompound(shapes)
    if isinstance(thing, cq.Shape):
        return thing
    raise InputError(
        msg("the part must be a CadQuery shape or workplane, not {type}", type=type(thing).__name__)
    )


def valid_solids(shape: cq.Shape) -> list[cq.Solid]:
    if not shape.Solids():
        raise InputError(
            msg("the shape has only surfaces and no solid; close it into a solid body")
            if shape.Faces()
            else msg("the shape has no faces and no solid; close it into a solid body")
        )
    solids = []
    for solid in shape.Solids():
        repaired = solid if solid.isValid() and solid.Volume() > 0 else solid.fix()
        if not isinstance(repaired, cq.Solid) or not repaired.isValid() or repaired.Volume() <= 0:
            raise InputError(
                msg("the solid is faulty: faces cross or leave gaps; repair it in CAD")
            )
        solids.append(repaired)
    return solids


def second_moment(solid: cq.Solid) -> Floats:
    """∫ r rᵀ dV about the centroid."""
    matrix = _integrals(solid).MatrixOfInertia()
    inertia = np.array([[matrix.Value(row, column) for column in (1, 2, 3)] for row in (1, 2, 3)])
    return np.asarray(np.trace(inertia) / 2 * np.eye(3) - inertia)


def distance_to(solid: cq.Solid, point: Vector) -> float:
    """Zero inside the solid."""
    return 0.0 if solid.isInside(point) else solid.distance(cq.Vertex.makeVertex(*point))


def bounds(shape: cq.Shape) -> Floats:
    """The lowest and the highest corner of the exact bounding box."""
    box = Bnd_Box()
    BRepBndLib.AddOptimal_s(shape.wrapped, box, False, False)
    return np.array([box.CornerMin().Coord(), box.CornerMax().Coord()])


def measure(shape: cq.Shape) -> tuple[float, Floats]:
    """The length, area or volume of an edge, face or solid, and its centroid."""
    properties = _integrals(shape)
    return properties.Mass(), np.array(properties.CentreOfMass().Coord())


def _integrals(shape: cq.Shape) -> GProp_GProps:
    """OpenCascade does not see the knots of a curve that is swept, and can be 3 % out on it."""
    swept = any(face.geomType() in _SWEPT for face in shape.Faces())
    own = (shape.toNURBS() if swept or shape.geomType() == "ELLIPSE" else shape).wrapped
    properties = GProp_GProps()
    if isinstance(shape, cq.Edge):
        BRepGProp.LinearProperties_s(own, properties)
    elif isinstance(shape, cq.Face):
        BRepGProp.SurfaceProperties_s(own, properties, _INTEGRATION_ERROR)
    else:
        BRepGProp.VolumeProperties_s(own, properties, _INTEGRATION_ERROR)
    return properties
