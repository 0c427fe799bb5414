"""Which body each solid belongs to, and so its material."""

from collections.abc import Sequence

import cadquery as cq
import numpy as np

from partproof.model.case import Case
from partproof.model.errors import InputError, under
from partproof.model.geometry import SolidProperties
from partproof.model.material import Material
from partproof.model.messages import msg
from partproof.model.units import Vector, show_point
from partproof.pre.cad.solid import TOUCHING, distance_to, moments

REST = "part"  # the name of the solids that no body claims


def name_solids(solids: Sequence[cq.Solid], case: Case) -> tuple[SolidProperties, ...]:
    return tuple(
        SolidProperties(name, material_of(name, case), *moments(solid))
        for name, solid in zip(body_names(solids, case), solids, strict=True)
    )


def material_of(name: str, case: Case) -> Material:
    return (name != REST and case.all_bodies[name].material) or case.material


def body_names(solids: Sequence[cq.Solid], case: Case) -> list[str]:
    names = [REST] * len(solids)
    for name, body in case.all_bodies.items():
        with under(f"bodies.{name}"):
            if name == REST:
                raise InputError(msg("this is the name of the unnamed solids; choose another"))
            for key, point in (("near", body.near), *(("also", point) for point in body.also)):
                with under(key):
                    number = _solid_at(point, solids, case.part.join_within)
                    if (taken := names[number]) not in (REST, name):
                        raise InputError(
                            msg(
                                "{point} is in the same solid as '{taken}'",
                                point=show_point(point),
                                taken=taken,
                            )
                        )
                    names[number] = name
    return names


def _solid_at(point: Vector, solids: Sequence[cq.Solid], within: float) -> int:
    """Joining may have moved a face a little way off a point that was on it."""
    distances = np.array([distance_to(solid, point) for solid in solids])
    if (distances <= distances.min() + TOUCHING).sum() != 1 or distances.min() > within + TOUCHING:
        raise InputError(
            msg("{point} is not inside one solid alone; move it into one", point=show_point(point))
        )
    return int(distances.argmin())
