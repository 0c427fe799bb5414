"""Loads that stay fixed in space, as a turning part feels them."""

from dataclasses import replace
from typing import assert_never

import numpy as np
from scipy.spatial.transform import Rotation

from partproof.model.arrays import Floats, as_vector, norm, unit
from partproof.model.errors import InputError
from partproof.model.geometry import Geometry, ResolvedRegion
from partproof.model.loads import (
    BearingLoad,
    Force,
    Gravity,
    Load,
    Moment,
    Pressure,
    Spin,
    SurfaceLoad,
)
from partproof.model.messages import msg
from partproof.model.settings import Fatigue
from partproof.model.units import Vector

# Stress varies over a turn as A + B cos φ + C sin φ, so three positions fix it.
POSITIONS = np.radians([0, 120, 240])


def turned(load: Load, angle: float, fatigue: Fatigue, geometry: Geometry) -> Load:
    """The load in the part's own axes, once the part has turned by `angle`."""
    if load.turns or not fatigue.rotation_axis:
        return load
    axis = unit(np.array(fatigue.rotation_axis, float))
    rotation = Rotation.from_rotvec(-angle * axis)

    def vector(given: Vector) -> Vector:
        return as_vector(rotation.apply(np.array(given, float)))

    def point(given: Vector | Floats) -> Vector:
        return as_vector(rotation.apply(np.subtract(given, fatigue.through)) + fatigue.through)

    if isinstance(load, SurfaceLoad):
        _check_centred(load, axis, fatigue.through, geometry)
    match load:
        case Force():
            region = geometry.regions[load.on]
            # On an eccentric, the point of a force goes round with the part.
            at = load.at or (None if _is_journal(region, axis) else region.centroid)
            return replace(load, force=vector(load.force), at=None if at is None else point(at))
        case BearingLoad():
            return replace(load, force=vector(load.force))
        case Moment():
            return replace(load, moment=vector(load.moment))
        case Pressure() if load.zero_at and load.full_at:
            return replace(load, zero_at=point(load.zero_at), full_at=point(load.full_at))
        case Gravity():
            return replace(load, acceleration=vector(load.acceleration))
        case Pressure() | Spin():
            return load
    assert_never(load)


def _is_journal(region: ResolvedRegion, axis: Floats) -> bool:
    """Whether it is a whole cylinder, parallel to the axis."""
    seat = region.cylinder
    if not seat or norm(np.cross(seat.axis, axis)) > 1e-6:
        return False
    return bool(norm(region.centroid - seat.centre) < 1e-3 * seat.radius)


def _check_centred(load: SurfaceLoad, axis: Floats, through: Vector, geometry: Geometry) -> None:
    region = geometry.regions[load.on]
    if _is_journal(region, axis):
        return
    size = (
        region.cylinder.radius
        if region.cylinder
        else region.measure ** (1 if region.is_edges else 0.5)
    )
    if norm(np.cross(region.centroid - through, axis)) > size / 4:
        raise InputError(
            msg(
                "'{region}' is not centred on the rotation axis, so a load fixed in space cannot "
                "stay on it; check the axis, or give the load turns = true",
                region=load.on,
            ),
            "fatigue.rotation_axis",
        )
