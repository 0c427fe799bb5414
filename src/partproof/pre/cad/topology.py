"""The solids, faces, edges and vertices of a shape, in CadQuery's order.

CadQuery's own `Faces()` and the like end each list with a C++ exception. That takes most of a
millisecond, or twenty times as long as these, and so they are too slow for a loop.
"""

from collections.abc import Iterator

import cadquery as cq
from OCP.BRep import BRep_Tool
from OCP.TopAbs import (
    TopAbs_EDGE,
    TopAbs_FACE,
    TopAbs_REVERSED,
    TopAbs_ShapeEnum,
    TopAbs_SOLID,
    TopAbs_VERTEX,
)
from OCP.TopExp import TopExp, TopExp_Explorer
from OCP.TopoDS import TopoDS_Shape
from OCP.TopTools import TopTools_IndexedMapOfShape


def solids_of(shape: cq.Shape) -> list[cq.Solid]:
    return [cq.Solid(each) for each in _within(shape, TopAbs_SOLID)]


def faces_of(shape: cq.Shape) -> list[cq.Face]:
    return [cq.Face(each) for each in _within(shape, TopAbs_FACE)]


def edges_of(shape: cq.Shape) -> list[cq.Edge]:
    edges = (cq.Edge(each) for each in _within(shape, TopAbs_EDGE))
    return [edge for edge in edges if not BRep_Tool.Degenerated_s(edge.wrapped)]


def vertices_of(shape: cq.Shape) -> list[cq.Vertex]:
    return [cq.Vertex(each) for each in _within(shape, TopAbs_VERTEX)]


def oriented_edges(face: cq.Face) -> Iterator[tuple[cq.Edge, int]]:
    """A face's edges, each with +1 if it runs anticlockwise seen from outside. Seams come twice."""
    explorer = TopExp_Explorer(face.wrapped, TopAbs_EDGE)
    while explorer.More():
        edge = explorer.Current()
        yield cq.Edge(edge), -1 if edge.Orientation() == TopAbs_REVERSED else 1
        explorer.Next()


def _within(shape: cq.Shape, kind: TopAbs_ShapeEnum) -> list[TopoDS_Shape]:
    found = TopTools_IndexedMapOfShape()
    TopExp.MapShapes_s(shape.wrapped, kind, found)
    return [found.FindKey(number + 1) for number in range(found.Extent())]
