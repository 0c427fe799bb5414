"""A case's supports, loads and masses, as beam theory sees them."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from typing import Protocol

import numpy as np

from partproof.handcalc.bar import Bar, BeamLoad, BeamSupport, CarriedMass, Span
from partproof.handcalc.beam import Beam, Response
from partproof.handcalc.body_forces import force_per_mass
from partproof.handcalc.sheet import Sheet
from partproof.model.arrays import Floats, norm
from partproof.model.case import Case
from partproof.model.formula import NotApplicableError
from partproof.model.gauges import ReactionGauge
from partproof.model.loads import BearingLoad, Force, Load, Moment, Pressure, SurfaceLoad
from partproof.model.supports import Bearing, Fixed, Simple, Sliding, Support

# What an end face loses when all its points are held along one axis.
_HELD_FACE = {"x": (0, 4, 5), "y": (1, 3), "z": (2, 3)}
_NOTHING = 1e-6  # a share of the largest value below which a value is rounding


class BeamMember(Bar, Protocol):
    """A part as a bar. Both methods raise NotApplicableError for what a beam cannot stand for."""

    def span(self, region: str) -> Span: ...

    def pressed(self, load: Pressure) -> list[BeamLoad]: ...


@dataclass(frozen=True, eq=False)
class Loaded:
    """A beam under one set of loads."""

    beam: Beam
    actions: Sequence[BeamLoad]
    response: Response

    @classmethod
    def of(cls, member: BeamMember, case: Case, loads: Sequence[Load]) -> "Loaded":
        actions = actions_of(member, case, loads)
        beam = beam_of(member, case, [action.span for action in actions])
        return cls(beam, actions, beam.solve(actions, partial(force_per_mass, loads)))

    @property
    def everything(self) -> list[BeamLoad]:
        return [*self.response.reactions, *self.actions]

    @cached_property
    def noise(self) -> Floats:
        """The force and the moment below which a value is only rounding."""
        levers = np.repeat([1, np.ptp(self.response.x)], 3)
        return np.asarray(_NOTHING * np.abs(self.response.forces / levers).max() * levers)

    def forces_at(self, station: float, offset: Sequence[float] = (0, 0)) -> Floats:
        forces = self.response.forces_at(station, offset)
        return np.where(np.abs(forces) > self.noise, forces, 0.0)

    def moves(self, components: Sequence[int]) -> bool:
        sizes = np.abs(self.response.motions).max(axis=0) * np.repeat([1, np.ptp(self.beam.x)], 3)
        return bool(sizes[[*components]].max() > 100 * _NOTHING * sizes.max())

    def write_reactions(self, sheet: Sheet, exact: float, stiffness: float | None = None) -> None:
        """`exact` is how well the beam's loads stand for the part's. Where statics alone cannot
        give the reactions, `stiffness` is how well that is known."""
        method, tolerance, basis = "equilibrium", exact, "statics is exact"
        if stiffness:
            method += ", and no mean motion at any support"
            tolerance, basis = 0.6 * stiffness, f"shares in the {stiffness:.0%} of the stiffness"
        every = np.array([action.load for action in self.everything]).reshape(-1, 2, 3)
        force, moment = norm(every).max(axis=0, initial=0)
        scales = (
            force,
            max(moment, force * max((hold.span.depth for hold in self.beam.holds), default=0)),
        )
        for hold, reaction in zip(self.beam.holds, self.response.reactions, strict=True):
            for c in hold.components:
                if abs(value := float(reaction.load[c])) > max(
                    self.noise[c], 1e-4 * scales[c // 3]
                ):
                    symbol, unit = "FM"[c // 3] + "xyz"[c % 3], ("N", "N*mm")[c // 3]
                    step = sheet.at(hold.region, f"at {hold.region}").state(
                        f"reaction_{symbol.lower()}", f"Reaction {symbol}", method, value, unit
                    )
                    sheet.compare(
                        step,
                        ReactionGauge(hold.region, c),
                        tolerance,
                        f"of the largest load or reaction; {basis}",
                        float(scales[c // 3]),
                    )


def beam_of(member: BeamMember, case: Case, loaded: Sequence[Span] = ()) -> Beam:
    if case.bodies:
        raise NotApplicableError("the case gives the part bodies of its own")
    if len({support.on for support in case.supports}) < len(case.supports):
        raise NotApplicableError("two supports hold the same thing")
    holds = [_hold(each, member.span(each.on)) for each in case.supports]
    riders = []
    for mass in case.masses:
        span = member.span(mass.on)
        centre = np.array(mass.at, float) if mass.at else span.centre
        riders.append(CarriedMass(span, mass.mass, centre, np.array(mass.inertia, float)))
    return Beam(member, holds, riders, loaded)


def actions_of(member: BeamMember, case: Case, loads: Sequence[Load]) -> list[BeamLoad]:
    return [
        action
        for load in loads
        if isinstance(load, SurfaceLoad)
        for action in _actions(member, load, case.material.poisson_ratio)
    ]


def _actions(member: BeamMember, load: SurfaceLoad, nu: float) -> list[BeamLoad]:
    if isinstance(load, Pressure):
        return member.pressed(load)
    span, vector = member.span(load.on), np.zeros(6)
    if isinstance(load, Moment):
        vector[3:] = load.moment
    else:
        vector[:3] = load.force
    if isinstance(load, Force) and load.at:
        vector[3:] = np.cross(load.at - span.centre, load.force)
    one_sided = isinstance(load, BearingLoad) and not span.axis
    return [BeamLoad(span, vector, swelling=nu * one_sided)]


def _hold(support: Support, span: Span) -> BeamSupport:
    end_face = not span.width and not span.axis
    match support:
        case Bearing():
            held = {0, 1, 2} - ({span.axis} if not support.axial else set())
            held |= {3 + span.axis} if support.torque else set()
        case Simple():
            held = {"xyz".index(axis) for axis in support.axes}
            held |= {3 + "xyz".index(axis) for axis in support.rotations}
        case Fixed() if end_face:
            held = {component for axis in support.axes for component in _HELD_FACE[axis]}
        case Sliding() if end_face:
            held = set(_HELD_FACE["x"])
        case _:
            raise NotApplicableError(
                f"beam theory has nothing like the {support.kind} support on '{support.on}'; "
                "it knows bearings, pins, simple supports and a fixed end face"
            )
    return BeamSupport(support.on, span, tuple(sorted(held)))
