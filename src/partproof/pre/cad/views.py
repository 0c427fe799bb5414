"""A solid as a draughtsman sees it: the lines that show, and those that are hidden."""

from dataclasses import dataclass

import cadquery as cq
import numpy as np
from OCP.BRepAdaptor import BRepAdaptor_Curve
from OCP.BRepLib import BRepLib
from OCP.GCPnts import GCPnts_QuasiUniformDeflection
from OCP.gp import gp_Ax2, gp_Dir, gp_Pnt
from OCP.HLRAlgo import HLRAlgo_Projector
from OCP.HLRBRep import HLRBRep_Algo, HLRBRep_HLRToShape
from OCP.TopoDS import TopoDS_Shape

from partproof.model.arrays import Floats, norm
from partproof.pre.cad.solid import bounds


@dataclass(frozen=True, eq=False)
class OrthographicView:
    """`axes` holds the directions right and up on the paper. Each line is a row of points."""

    axes: Floats
    visible: list[Floats]
    hidden: list[Floats]

    @property
    def bounds(self) -> Floats:
        points = np.vstack(self.visible)
        return np.array([points.min(axis=0), points.max(axis=0)])


def project(shape: cq.Shape, right: Floats, up: Floats) -> OrthographicView:
    algorithm = HLRBRep_Algo()
    algorithm.Add(shape.wrapped)
    frame = gp_Ax2(gp_Pnt(), gp_Dir(*np.cross(right, up)), gp_Dir(*right))
    algorithm.Projector(HLRAlgo_Projector(frame))
    algorithm.Update()
    algorithm.Hide()
    found, sag = HLRBRep_HLRToShape(algorithm), 1e-4 * float(norm(np.ptp(bounds(shape), axis=0)))
    visible = found.VCompound(), found.OutLineVCompound(), found.Rg1LineVCompound()
    hidden = found.HCompound(), found.OutLineHCompound()
    return OrthographicView(
        np.array([right, up]),
        *([line for each in edges for line in _lines(each, sag)] for edges in (visible, hidden)),
    )


def _lines(edges: TopoDS_Shape, sag: float) -> list[Floats]:
    if edges.IsNull():
        return []
    BRepLib.BuildCurves3d_s(edges, 1e-6)
    lines = []
    for edge in cq.Shape.cast(edges).Edges():
        points = GCPnts_QuasiUniformDeflection(BRepAdaptor_Curve(edge.wrapped), sag)
        if points.IsDone():
            lines.append(
                np.array([points.Value(i + 1).Coord()[:2] for i in range(points.NbPoints())])
            )
    return lines
