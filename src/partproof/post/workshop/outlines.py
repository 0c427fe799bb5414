"""The outlines of flat pieces, as DXF files for a laser, plasma or water-jet cutter."""

import math
from pathlib import Path

import cadquery as cq
import ezdxf
import numpy as np
from ezdxf import units
from OCP.BRepTools import BRepTools_WireExplorer
from OCP.TopAbs import TopAbs_REVERSED

from partproof.model.fabrication import Blank
from partproof.pre.cad.solid import measure

_ARC = 0.5  # mm; any other curve than a line or a circle is followed by arcs this long
_ON_LAYER = {"layer": "CUT"}


def write_dxf(blank: Blank, file: Path) -> None:
    """At full size in mm. Each contour is one closed polyline with true arcs, or a circle; the
    holes come first, since they must be cut while the piece is still held."""
    drawing = ezdxf.new("R2000", units=units.MM)  # type: ignore[attr-defined]
    drawing.layers.add("CUT")
    for wire in (*blank.outline.innerWires(), blank.outline.outerWire()):
        edges = wire.Edges()
        if len(edges) == 1 and edges[0].geomType() == "CIRCLE":
            centre = edges[0].arcCenter().toTuple()[:2]
            drawing.modelspace().add_circle(centre, edges[0].radius(), _ON_LAYER)
        else:
            corners = _corners(wire)
            drawing.modelspace().add_lwpolyline(corners, "xyb", close=True, dxfattribs=_ON_LAYER)
    drawing.saveas(file)


def flat_outline(shape: cq.Shape) -> Blank | None:
    """The blank of a solid that is one outline, cut straight through a plate."""
    planes = [face for face in shape.Faces() if face.geomType() == "PLANE"]
    if len(shape.Solids()) != 1 or not planes:
        return None
    top = max(planes, key=lambda face: face.Area())
    normal = top.normalAt()
    across = np.eye(3)[np.abs(normal.toTuple()).argmin()]
    plane = cq.Plane(top.Center(), normal.cross(cq.Vector(*across)).cross(normal), normal)
    thickness = shape.transformShape(plane.fG).BoundingBox().zlen
    outline = top.transformShape(plane.fG).Faces()[0]
    # Each face lies level or upright, and no pocket takes from the volume.
    slopes = [abs(face.normalAt().dot(normal)) for face in shape.Faces()]
    alike = all(min(slope, 1 - slope) < 1e-6 for slope in slopes) and math.isclose(
        measure(shape.Solids()[0])[0], measure(top)[0] * thickness, rel_tol=1e-4
    )
    return Blank("outline", outline, round(thickness, 4)) if alike else None


def _corners(wire: cq.Wire) -> list[tuple[float, float, float]]:
    """Each with the bulge of the side that leaves it: its sagitta over half its chord."""
    corners, explorer = [], BRepTools_WireExplorer(wire.wrapped)
    while explorer.More():
        edge = cq.Edge(explorer.Current())
        count = (
            3 if edge.geomType() in ("LINE", "CIRCLE") else 1 + 2 * math.ceil(edge.Length() / _ARC)
        )
        points = [
            complex(*point.toTuple()[:2]) for point in edge.positions(np.linspace(0, 1, count))
        ]
        if explorer.Current().Orientation() == TopAbs_REVERSED:
            points.reverse()
        for start, middle, end in zip(points[:-1:2], points[1::2], points[2::2], strict=True):
            bulge = -2 * ((middle - start) / (end - start)).imag
            corners.append((round(start.real, 9), round(start.imag, 9), round(bulge, 12)))
        explorer.Next()
    return corners
