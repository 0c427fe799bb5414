"""The holes and the journals of a surveyed part."""

import io
import math
from collections.abc import Sequence
from dataclasses import dataclass

import cadquery as cq
import numpy as np

from partproof.model.arrays import Floats, as_vector, norm
from partproof.model.geometry import Geometry
from partproof.model.units import Vector
from partproof.pre.cad.faces import FaceGroup
from partproof.pre.cad.regions import with_continuations
from partproof.pre.cad.topology import faces_of, solids_of
from partproof.pre.cad.underlying import notch_radius, underlying_geometry

_WHOLE = 0.7  # of the way round, which leaves room for keyways


@dataclass(frozen=True, eq=False)
class RoundFace:
    """A cylinder that goes all the way round. A region `near` that point selects it."""

    faces: Sequence[cq.Face]
    near: Vector
    centre: Floats
    axis: Floats
    radius: float
    length: float
    is_hole: bool


def surveyed_faces(geometry: Geometry) -> list[cq.Face]:
    """In the order by which the survey numbers them."""
    shape = cq.Shape.importBrep(io.BytesIO(geometry.brep))
    return [face for solid in solids_of(shape) for face in faces_of(solid)]


def round_faces(faces: Sequence[cq.Face]) -> list[RoundFace]:
    """Those that these faces make up."""
    left: list[cq.Shape] = [face for face in faces if face.geomType() == "CYLINDER"]
    found = []
    while left:
        own = with_continuations(left[0], left)
        left = [face for face in left if face not in own]
        group, cylinder = (
            FaceGroup(tuple(cq.Face(f.wrapped) for f in own)),
            underlying_geometry(own[0]),
        )
        if not (cylinder and len(group.triangles)):
            continue
        along = (group.triangles - cylinder.origin) @ cylinder.axis
        length = float(np.ptp(along))
        if group.area > _WHOLE * 2 * math.pi * cylinder.radius * length:
            found.append(
                RoundFace(
                    faces=group.faces,
                    near=as_vector(group.triangles[norm(group.areas).argmax()].mean(axis=0)),
                    centre=cylinder.origin + (along.min() + length / 2) * cylinder.axis,
                    axis=cylinder.axis,
                    radius=cylinder.radius,
                    length=length,
                    is_hole=math.isfinite(notch_radius(group.faces[0])),
                )
            )
    return found
