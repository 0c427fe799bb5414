"""Surfaces that enclose a space, as the solid that they stand for."""

from collections.abc import Iterator, Sequence

import cadquery as cq
import numpy as np
from OCP.BRep import BRep_Builder, BRep_Tool
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeSolid, BRepBuilderAPI_Sewing
from OCP.ShapeFix import ShapeFix_Solid
from OCP.TopoDS import TopoDS_Shell

from partproof.model.messages import msg
from partproof.pre.cad.topology import edges_of, faces_of, solids_of, vertices_of

_SEAMS = (1e-4, 1e-2)  # mm between the edges of two faces; the wider only for what is still open


def with_shells_closed(shape: cq.Shape) -> cq.Shape:
    """Its solids, then one for each closed shell, then the faces that enclose nothing."""
    rest, closed = free_faces(shape), list[cq.Solid]()
    if not rest:
        return shape
    for width in _SEAMS:
        runs, rest = list(_runs(rest)), []
        for sewn in (_sewn(run, width) for run in runs):
            shells = [each for each in sewn.Shells() if BRep_Tool.IsClosed_s(each.wrapped)]
            solids = [cq.Solid(ShapeFix_Solid().SolidFromShell(each.wrapped)) for each in shells]
            # A face that is drawn twice makes a closed shell too, with nothing in it.
            closed += (solids := [each for each in solids if each.Volume() > width * each.Area()])
            rest += free_faces(cq.Compound.makeCompound([*solids, sewn]))
    return cq.Compound.makeCompound([*solids_of(shape), *_with_cavities(closed), *rest])


def free_faces(shape: cq.Shape) -> list[cq.Face]:
    """Those that belong to no solid."""
    own = {face for solid in solids_of(shape) for face in faces_of(solid)}
    return [face for face in faces_of(shape) if face not in own]


def no_solid(file: str, shape: cq.Shape) -> str:
    if faces_of(shape):
        return msg(
            "{file} holds only surfaces and no solid; knit or thicken them into a solid "
            "body in CAD",
            file=file,
        )
    return msg(
        "{file} holds no solid, and at most curves and points; export a solid body", file=file
    )


def _runs(faces: Sequence[cq.Face]) -> Iterator[list[cq.Face]]:
    """Files list their faces body by body, and a body is whole once each edge has come twice.

    Sewn all at once, the faces of two bodies that meet at a mitre would be mixed up.
    """
    run, unmatched = [], set[tuple[float, ...]]()
    for face in faces:
        run.append(face)
        for edge in edges_of(face):
            seam = BRep_Tool.IsClosed_s(edge.wrapped, face.wrapped)
            if not seam and not BRep_Tool.Degenerated_s(edge.wrapped):
                # The shift keeps round coordinates away from where the rounding tips.
                place = np.array([*edge.Center().toTuple(), edge.Length()]) + 0.00137
                unmatched ^= {tuple(place.round(2))}
        if not unmatched:
            yield run
            run = []
    if run:
        yield run


def _sewn(faces: Sequence[cq.Face], width: float) -> cq.Shape:
    sewing = BRepBuilderAPI_Sewing(width)
    sewing.Add(cq.Compound.makeCompound(faces).copy().wrapped)
    sewing.Perform()
    sewn = cq.Shape.cast(sewing.SewedShape())
    if isinstance(sewn, cq.Face):  # a ball or a ring is closed with one face
        builder, shell = BRep_Builder(), TopoDS_Shell()
        builder.MakeShell(shell)
        builder.Add(shell, sewn.wrapped)
        return cq.Shell(shell)
    return sewn


def _with_cavities(solids: Sequence[cq.Solid]) -> list[cq.Solid]:
    """A shell that lies wholly within another is the wall of a cavity."""
    whole = dict[cq.Solid, cq.Solid]()
    for solid in sorted(solids, key=cq.Solid.Volume, reverse=True):
        around = next((key for key, each in whole.items() if _encloses(each, solid)), None)
        if around is None:
            whole[solid] = solid
        else:
            wall = cq.Shell(solid.Shells()[0].wrapped.Reversed())
            hollow = BRepBuilderAPI_MakeSolid(whole[around].wrapped, wall.wrapped)
            whole[around] = cq.Solid(hollow.Solid())
    return [whole[solid] for solid in solids if solid in whole]


def _encloses(outer: cq.Solid, inner: cq.Solid) -> bool:
    return (
        outer.BoundingBox().isInside(inner.BoundingBox())
        and outer.isInside(vertices_of(inner)[0].toTuple())
        and min(shell.distance(inner.Shells()[0]) for shell in outer.Shells()) > _SEAMS[0]
    )
