"""A disc's mass and inertia by hand, as a sum of plain pieces."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import shapely

from partproof.formulas import rotors
from partproof.handcalc.plane_figure import PlaneFigure
from partproof.model.arrays import Floats
from partproof.model.calculation import Calculation
from partproof.model.case import Case
from partproof.model.gauges import InertiaGauge, MassGauge, Z
from partproof.model.hand import HandSolution
from partproof.model.loads import Spin
from partproof.model.messages import msg
from partproof.parts.disc.parameters import DiscParameters

_RINGS = 600
_OF_THE_PIECE = {
    "hub": msg("of the hub"),
    "web": msg("of the web"),
    "rim": msg("of the rim"),
    "fillets": msg("of the fillets and grooves"),
    "segments": msg("of the segments cut off"),
    "corners": msg("of the corners"),
    "holes": msg("of the holes"),
    "keyway": msg("of the keyway"),
}


@dataclass(frozen=True)
class Piece:
    """A plan of even thickness, which is negative for metal taken away."""

    name: str
    plan: shapely.Geometry
    thickness: float


def weigh(disc: DiscParameters, case: Case) -> HandSolution:
    calc, density = Calculation(known={"ρ": case.material.density}), case.material.density
    totals = np.zeros(2)
    for name, inner, outer, thickness in _plain_rings(disc):
        ring = calc.at(name, _OF_THE_PIECE[name], D=outer, d=inner, t=thickness)
        totals += ring.apply("mass", rotors.RING_MASS), ring.apply("inertia", rotors.RING_INERTIA)

    edges, thicknesses = turned_profile(disc)
    plain = np.zeros_like(thicknesses)
    for _, inner, outer, thickness in _plain_rings(disc):
        plain[(inner < edges[1:] + edges[:-1]) & (edges[1:] + edges[:-1] < outer)] = thickness
    sweeps = math.pi * np.diff([edges**2, edges**4 / 2])
    extras = {"fillets": sweeps @ (thicknesses - plain)}
    for piece in cut_pieces(disc):
        figure = PlaneFigure.of(piece.plan)
        extras[piece.name] = piece.thickness * np.array([figure.area, figure.polar_moment])
    for name, amounts in extras.items():
        mass, inertia = density * amounts
        if mass:
            own = calc.at(name, _OF_THE_PIECE[name])
            own.state("mass", msg("Mass"), "ρ ∫ t dA", mass, "kg")
            own.state("inertia", msg("Moment of inertia"), "ρ ∫ t r² dA", inertia, "kg*m^2")
            totals += mass, inertia

    basis = msg("the same shapes, in short straight steps")
    calc.state("mass", msg("Mass"), msg("the sum"), totals[0], "kg")
    calc.compare("mass", MassGauge(), 0.002, basis)
    inertia = calc.state(
        "inertia", msg("Moment of inertia about z"), msg("the sum"), totals[1], "kg*m^2"
    )
    calc.compare("inertia", InertiaGauge(Z), 0.002, basis)
    if speeds := [abs(load.speed) for load in case.loads if isinstance(load, Spin)]:
        calc.apply("energy", rotors.ENERGY, I=inertia, n=max(speeds))
    return HandSolution() if case.bodies else calc.solution()


def mass_and_inertia(disc: DiscParameters, density: float) -> tuple[float, float]:
    """About z, with no working."""
    edges, thicknesses = turned_profile(disc)
    sums = math.pi * np.diff([edges**2, edges**4 / 2]) @ thicknesses
    for piece in cut_pieces(disc):
        figure = PlaneFigure.of(piece.plan)
        sums += piece.thickness * np.array([figure.area, figure.polar_moment])
    return density * float(sums[0]), density * float(sums[1])


def turned_profile(disc: DiscParameters) -> tuple[Floats, Floats]:
    """The radii between thin rings, and each ring's thickness, before any hole or side is cut."""
    rings, outside = list(_plain_rings(disc)), disc.diameter / 2
    marks = [diameter / 2 for _, *ends, _ in rings for diameter in ends]
    hollows = [(disc.hub.diameter / 2, 1)] if disc.hub else []
    hollows += [(outside - disc.rim.depth, -1)] if disc.rim else []
    fine = [np.linspace(foot, foot + way * disc.fillet, 30) for foot, way in hollows]
    if disc.belts:
        fine.append(np.linspace(outside - disc.belts.groove.depth, outside, 20))
    edges = np.unique(
        np.hstack([np.linspace(disc.bore / 2, outside, _RINGS), marks, *fine]).round(9)
    )
    radii = (edges[1:] + edges[:-1]) / 2
    thicknesses = np.zeros_like(radii)
    for _, inner, outer, thickness in rings:
        thicknesses[(inner < 2 * radii) & (2 * radii < outer)] = thickness
    for foot, way in hollows:
        to_toe = disc.fillet - (radii - foot) * way
        on = (to_toe > 0) & (to_toe < disc.fillet)
        thicknesses[on] += 2 * (disc.fillet - np.sqrt(disc.fillet**2 - to_toe[on] ** 2))
    if disc.belts:
        groove = disc.belts.groove
        widths = np.interp(
            radii, [outside - groove.depth, outside], groove.widths(disc.diameter), 0
        )
        thicknesses -= disc.belts.count * widths
    return edges, thicknesses


def cut_pieces(disc: DiscParameters) -> Iterator[Piece]:
    """What makes the disc differ from a body of revolution."""
    if disc.sides:
        polygon, disc_plan = shapely.Polygon(disc.corners), _circle(disc.diameter)
        if (cut := disc_plan - polygon).area:
            yield Piece("segments", cut, -disc.thickness)
        yield Piece("corners", polygon - disc_plan, disc.thickness)
    if disc.pins:
        holes = [_circle(disc.pins.diameter, centre) for centre in disc.pin_centres.values()]
        yield Piece("holes", shapely.MultiPolygon(holes), -disc.thickness)
    if (bore := disc.keyed_bore).width:
        slot = shapely.Polygon(bore.slot()) - _circle(disc.bore)
        yield Piece("keyway", slot, -(disc.hub.length if disc.hub else disc.thickness))


def _plain_rings(disc: DiscParameters) -> Iterator[tuple[str, float, float, float]]:
    """Each one's name, inner and outer diameter, and thickness."""
    inner = disc.hub.diameter if disc.hub else disc.bore
    outer = disc.diameter - 2 * disc.rim.depth if disc.rim else disc.diameter
    if disc.hub:
        yield "hub", disc.bore, inner, disc.hub.length
    yield "web", inner, outer, disc.thickness
    if disc.rim:
        yield "rim", outer, disc.diameter, disc.rim.width


def _circle(diameter: float, centre: tuple[float, float] = (0, 0)) -> shapely.Polygon:
    return shapely.Point(centre).buffer(diameter / 2, quad_segs=256)
