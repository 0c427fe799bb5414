"""A shaft that is drawn larger or smaller than its bore. Such a fit is named, and never joined."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import permutations, product

import cadquery as cq
import numpy as np
from OCP.BRepAdaptor import BRepAdaptor_Surface

from partproof.formulas import fits
from partproof.model.arrays import Floats, as_vector, norm
from partproof.model.case import Case
from partproof.model.material import Material
from partproof.model.messages import joined, msg
from partproof.model.units import show_point
from partproof.pre.cad.solid import distance_to
from partproof.pre.cad.topology import faces_of
from partproof.pre.cad.underlying import notch_radius

_LEAST = 1e-4  # mm on the radius
_MOST = 0.02  # of the radius; more is a screw in its tapping hole, or a slip in the drawing
_HAIRLINE = 0.1  # mm on the radius, which is a fit however small the bore
_STEEPEST = math.radians(15)  # half the angle of a taper; a steeper cone is a seat
_ADVICE = msg(
    "Fits are not solved, so do not unite the two or draw them at one size: that would hide the "
    "stress of the fit. Check the hub alone, held away from its bore, with the fit's pressure on "
    "the bore as well as its other loads"
)


@dataclass(frozen=True, eq=False)
class ShaftFit:
    """`centre` is on the axis, in the middle of the length that the two share. The `interference`
    is on the diameter, and negative for a clearance."""

    shaft: cq.Solid
    hub: cq.Solid
    centre: Floats
    axis: Floats
    bore: float
    interference: float

    def describe(self, case: Case | None = None) -> str:
        """With a case, its materials give the pressure and the stress."""
        found = msg(
            "The shaft at {centre} is {interference:.3g} mm larger than its bore of {bore:.5g} mm, "
            "which is an interference fit",
            centre=show_point(as_vector(self.centre)),
            interference=self.interference,
            bore=self.bore,
        )
        return joined([found, self._by_lame(case) if case else "", _ADVICE], ". ")

    def _by_lame(self, case: Case) -> str:
        """Each is taken as the ring that has the area of its section."""
        shaft, hub = _material(self.shaft, case), _material(self.hub, case)
        d = self.bore
        outer = math.sqrt(d**2 + self._area(self.hub) / (math.pi / 4))
        inner = math.sqrt(
            max((d + self.interference) ** 2 - self._area(self.shaft) / (math.pi / 4), 0)
        )
        if not inner < d < outer:
            return ""
        pressure = fits.PRESSURE(
            δ=self.interference,
            d=d,
            do=outer,
            di=inner,
            Eo=hub.youngs_modulus,
            νo=hub.poisson_ratio,
            Ei=shaft.youngs_modulus,
            νi=shaft.poisson_ratio,
        )
        hoop = fits.HOOP_STRESS(p=pressure, d=d, do=outer)
        stress = hoop if hub.brittle else fits.VON_MISES(p=pressure, σt=hoop)
        return msg(
            "By Lamé's equations its pressure is about {pressure:.4g} MPa, and the hub's bore "
            "carries {stress:.4g} MPa against a strength of {strength:.4g} MPa",
            pressure=pressure.value,
            stress=stress.value,
            strength=hub.strength,
        )

    def _area(self, solid: cq.Solid) -> float:
        side = 2 * solid.BoundingBox().DiagonalLength
        plane = cq.Face.makePlane(side, side, as_vector(self.centre), as_vector(self.axis))
        return solid.intersect(plane).Area()


@dataclass(eq=False)
class _Round:
    """The faces of one cylinder or taper: how far round they go, and their ends along its axis.

    It has the `radius` at its `origin`, which grows by the `slope` along its `axis`.
    """

    origin: Floats
    axis: Floats
    radius: float
    slope: float
    hollow: bool
    angle: float
    ends: Floats

    def radius_at(self, points: Floats) -> Floats:
        return np.asarray(self.radius + self.slope * (points - self.origin) @ self.axis)

    def off_axis(self, points: Floats) -> float:
        return float(norm(np.cross(points - self.origin, self.axis)).max())


def interference_fits(solids: Sequence[cq.Solid]) -> list[ShaftFit]:
    return [fit for fit in shaft_fits(solids) if fit.interference > 0]


def shaft_fits(solids: Sequence[cq.Solid], loosest: float = 0) -> list[ShaftFit]:
    """Tightest first. A shaft of the very size of its bore is not among them. A gap on the
    radius of up to `loosest` is a fit too, whatever the bore."""
    rounds, found = {solid: _rounds(solid) for solid in solids}, []
    for shaft, hub in permutations(solids, 2):
        for seat, bore in product(rounds[shaft], rounds[hub]):
            most = max(_MOST * bore.radius, _HAIRLINE + _LEAST)
            if seat.hollow or not bore.hollow or bore.off_axis(seat.ends) > max(most, loosest):
                continue
            along = [(each.ends - bore.origin) @ bore.axis for each in (seat, bore)]
            low, high = max(map(min, along)), min(map(max, along))
            shared = bore.origin + np.outer([low, high], bore.axis)
            over = float((seat.radius_at(shared) - bore.radius_at(shared)).max())
            if high > low + _HAIRLINE and abs(over) > _LEAST and -max(most, loosest) < over < most:
                diameter = 2 * float(bore.radius_at(shared).mean())
                found.append(ShaftFit(shaft, hub, shared.mean(0), bore.axis, diameter, 2 * over))
    return sorted(found, key=lambda fit: -fit.interference / fit.bore)


def _rounds(solid: cq.Solid) -> list[_Round]:
    """Those that go more than half way round, as no fillet does."""
    rounds: list[_Round] = []
    for new in filter(None, map(_round, faces_of(solid))):
        for same in rounds:
            apart = np.abs(same.radius_at(new.ends) - new.radius_at(new.ends)).max()
            if apart < 10 * _LEAST and same.off_axis(new.ends) < 10 * _LEAST:
                same.angle += new.angle
                same.ends = np.vstack([same.ends, new.ends])
                break
        else:
            rounds.append(new)
    return [each for each in rounds if each.angle > 1.01 * math.pi]


def _round(face: cq.Face) -> _Round | None:
    if (kind := face.geomType()) not in ("CYLINDER", "CONE"):
        return None
    surface = BRepAdaptor_Surface(face.wrapped)
    own = surface.Cone() if kind == "CONE" else surface.Cylinder()
    taper, radius = (own.SemiAngle(), own.RefRadius()) if kind == "CONE" else (0, own.Radius())
    if abs(taper) > _STEEPEST:
        return None
    origin, axis = np.array(own.Location().Coord()), np.array(own.Axis().Direction().Coord())
    along = np.array([surface.FirstVParameter(), surface.LastVParameter()]) * math.cos(taper)
    angle, hollow = surface.LastUParameter() - surface.FirstUParameter(), notch_radius(face)
    ends = origin + np.outer(along, axis)
    return _Round(origin, axis, radius, math.tan(taper), hollow < math.inf, angle, ends)


def _material(solid: cq.Solid, case: Case) -> Material:
    for body in case.all_bodies.values():
        if not all(distance_to(solid, point) for point in (body.near, *body.also)):
            return body.material or case.material
    return case.material
