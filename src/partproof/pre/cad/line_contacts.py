"""Solids that touch along a line or at a point, parted there.

Such a contact carries no load. But solids that share an edge share the nodes on it, and a mesh
would pass any load through those, at a stress that grows without limit.
"""

from collections import Counter
from collections.abc import Sequence

import cadquery as cq
from OCP.BRep import BRep_Builder, BRep_Tool
from OCP.BRepAdaptor import BRepAdaptor_Curve
from OCP.Geom import Geom_Line
from OCP.ShapeBuild import ShapeBuild_ReShape
from OCP.TopAbs import TopAbs_FORWARD
from OCP.TopoDS import TopoDS_Iterator

from partproof.pre.cad.solid import is_valid
from partproof.pre.cad.topology import edges_of, faces_of, solids_of, vertices_of

_APART = 0.01  # mm; a mesher cannot have two nodes in one place


def parted(shape: cq.Shape) -> tuple[cq.Shape, bool]:
    """The shape, and whether its solids now share nothing but their joints."""
    solids, is_parted = solids_of(shape), True
    if not any(_contacts(solids)):
        return shape, True
    solids = solids_of(shape.copy())  # tolerances will change, and the original may be the user's
    for number, shared in enumerate(_contacts(solids)):
        if shared and (own := _with_its_own(solids[number], shared)):
            solids[number] = own
        elif shared:
            is_parted = False
    return cq.Compound.makeCompound(solids), is_parted


def _contacts(solids: Sequence[cq.Solid]) -> list[list[cq.Shape]]:
    """For each solid, the corners and edges outside its joints that it must leave to another."""
    faces = Counter(face for solid in solids for face in faces_of(solid))
    every, found = list(map(rims, solids)), []
    users = Counter(shape for own in every for shape in own)
    for solid, own in zip(solids, every, strict=True):
        joints = set(rims(cq.Compound.makeCompound(f for f in faces_of(solid) if faces[f] > 1)))
        found.append([shape for shape in own if users[shape] > 1 and shape not in joints])
        users.subtract(found[-1])
    return found


def rims(shape: cq.Shape) -> list[cq.Shape]:
    return [*vertices_of(shape), *edges_of(shape)]


def _with_its_own(solid: cq.Solid, shared: Sequence[cq.Shape]) -> cq.Solid | None:
    """Each of these edges and corners is replaced by a copy that lies a hair inside the solid."""
    faces = [(face, set(rims(face))) for face in faces_of(solid)]
    changes = ShapeBuild_ReShape()
    for shape in shared:
        if shape.geomType() not in ("LINE", "Vertex"):
            return None
        normals = (face.normalAt(shape.Center()) for face, own in faces if shape in own)
        shift = sum(normals, cq.Vector()).normalized() * -_APART
        old = shape.wrapped.Oriented(TopAbs_FORWARD)
        new = _edge(cq.Edge(old), shift) if isinstance(shape, cq.Edge) else _corner(shape, shift)
        changes.Replace(old, new.wrapped)
    own = cq.Solid(changes.Apply(solid.wrapped))
    return own if is_valid(own) else None


def _edge(old: cq.Edge, shift: cq.Vector) -> cq.Edge:
    new, builder = cq.Edge(old.wrapped.EmptyCopied()), BRep_Builder()
    line = BRepAdaptor_Curve(old.wrapped).Line().Translated(shift.wrapped)
    tolerance = BRep_Tool.Tolerance_s(old.wrapped) + 1.2 * _APART
    builder.UpdateEdge(new.wrapped, Geom_Line(line), tolerance)
    ends = TopoDS_Iterator(old.wrapped)
    while ends.More():
        builder.UpdateVertex(cq.Vertex(ends.Value()).wrapped, tolerance + 1.2 * _APART)
        builder.Add(new.wrapped, ends.Value())
        ends.Next()
    return new


def _corner(old: cq.Shape, shift: cq.Vector) -> cq.Vertex:
    new = cq.Vertex(old.wrapped.Oriented(TopAbs_FORWARD).EmptyCopied())
    tolerance = BRep_Tool.Tolerance_s(new.wrapped) + 2.4 * _APART
    BRep_Builder().UpdateVertex(new.wrapped, (old.Center() + shift).toPnt(), tolerance)
    return new
