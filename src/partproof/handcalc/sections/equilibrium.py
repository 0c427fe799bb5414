"""The loads on a part, and the reactions that may hold it in equilibrium."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import assert_never

import numpy as np

from partproof.handcalc.body_forces import force_per_mass
from partproof.handcalc.sections.actions import (
    Action,
    Footprint,
    Tractions,
    inertia_wrench,
    mass_moments,
    wrench,
)
from partproof.model.arrays import Floats, cross
from partproof.model.case import Case
from partproof.model.geometry import Geometry
from partproof.model.loads import BearingLoad, BodyLoad, Force, Load, Moment, Pressure, SurfaceLoad
from partproof.model.statics import Tessellation
from partproof.model.supports import Bearing, Fixed, Simple, Sliding, Spring

_NONE = np.zeros(3)
SLACK = 1e-6  # a unit reaction that has less effect than this has none


@dataclass(frozen=True, eq=False)
class SupportedPart:
    """A part on its supports. Nothing here knows of stiffness."""

    case: Case
    geometry: Geometry
    surface: Tessellation

    @cached_property
    def footprints(self) -> dict[str, Footprint]:
        used = {item.on for _, item in self.case.placed()}
        return {name: Footprint.of(self.geometry.regions[name], self.surface) for name in used}

    @cached_property
    def scaling(self) -> Floats:
        """It makes a wrench's six numbers alike in size, wherever the part lies."""
        arm = cross(self.geometry.centroid, np.eye(3))
        matrix = np.block([[np.eye(3), np.zeros((3, 3))], [arm, np.eye(3)]])
        return np.asarray(matrix / np.repeat([1, self.geometry.diagonal], 3)[:, None])

    @cached_property
    def densities(self) -> Floats:
        """By triangle, and such that each solid has its true mass."""
        arms = self.surface.corners[:, 0] - self.geometry.centroid
        volumes = np.bincount(self.surface.solids, (arms * self.surface.areas).sum(axis=1) / 3)
        return np.asarray([s.mass for s in self.geometry.solids] / volumes)[self.surface.solids]

    @cached_property
    def mass_moments(self) -> Floats:
        """By triangle, with the centroid as apex."""
        return mass_moments(self.surface.corners, self.densities, self.geometry.centroid)

    @cached_property
    def _whole_mass_moments(self) -> Floats:
        return np.asarray(self.mass_moments.sum(axis=0))

    def action_of(self, loads: Sequence[Load]) -> Action:
        at = force_per_mass(
            [each for each in loads if isinstance(each, BodyLoad)], np.eye(4, 3, -1)
        )
        inertia = self._accelerated(np.vstack([at[0], at[1:] - at[0]]).T)
        own = [
            Tractions(self.footprints[load.on], _tractions(load, self.footprints[load.on]))
            for load in loads
            if isinstance(load, SurfaceLoad)
        ]
        return Action([*own, *inertia.tractions], inertia.acceleration)

    def total(self, action: Action) -> Floats:
        own = inertia_wrench(self._whole_mass_moments, action.acceleration)
        return own + sum(each.wrenches.sum(axis=0) for each in action.tractions)

    def _accelerated(self, acceleration: Floats) -> Action:
        tractions = []
        for mass in self.case.masses if acceleration.any() else ():
            footprint = self.footprints[mass.on]
            centre = np.append(1.0, footprint.region.centre if mass.at is None else mass.at)
            moments = mass.mass * np.outer(centre, centre)
            moments[1:, 1:] += sum(mass.inertia) / 2 * np.eye(3) - np.diag(mass.inertia)
            tractions.append(
                Tractions(footprint, footprint.spread(inertia_wrench(moments, acceleration)))
            )
        return Action(tractions, acceleration)

    @cached_property
    def spread_reactions(self) -> list[tuple[Bearing | Simple, Action]]:
        """A unit of each reaction of the supports that say how theirs is spread."""
        reactions = []
        for support in self.case.supports:
            if isinstance(support, Bearing | Simple):
                footprint = self.footprints[support.on]
                forces, moments = _held_motions(support, footprint)
                units = [wrench(force, footprint.region.centre) for force in forces]
                units += [np.append(_NONE, self.geometry.diagonal * each) for each in moments]
                reactions += [
                    (support, Action([Tractions(footprint, footprint.spread(u))])) for u in units
                ]
        return reactions

    @cached_property
    def held(self) -> list[tuple[Footprint, Floats]]:
        """The other supports may push anywhere on their regions. These are the scaled wrenches
        that they can exert, by triangle."""
        held = []
        for support in self.case.supports:
            footprint = self.footprints[support.on]
            match support:
                case Fixed():
                    directions = np.eye(3)[[axis in support.axes for axis in "xyz"]]
                case Spring():
                    directions = np.eye(3)[np.array(support.stiffness) > 0]
                case Sliding():
                    directions = footprint.normals[:, None]
                case _:
                    continue
            held.append((footprint, self.pushes(footprint, directions)))
        return held

    def pushes(self, footprint: Footprint, directions: Floats) -> Floats:
        """The scaled wrenches of unit forces at each triangle's corners."""
        forces, at = np.broadcast_arrays(directions[..., None, :], footprint.corners[:, None])
        return wrench(forces, at).reshape(len(at), -1, 6) @ self.scaling.T

    @cached_property
    def unknowns(self) -> list[Action]:
        """The spread reactions, and under inertia relief the accelerations that nothing holds."""
        actions = [action for _, action in self.spread_reactions]
        if self.case.analysis.inertia_relief:
            resisted = [self.scaling @ self.total(each) for each in actions]
            resisted += [row for _, pushes in self.held for row in span(pushes)]
            rows = span(np.reshape(resisted, (-1, 6)))
            for motion in span(np.eye(6) - rows.T @ rows) @ self.scaling:
                field = np.column_stack([motion[:3], cross(motion[3:], np.eye(3)).T])
                action = self._accelerated(field)
                size = np.linalg.norm(self.scaling @ self.total(action))
                actions.append(self._accelerated(field / size))
        return actions

    @cached_property
    def unknown_totals(self) -> Floats:
        return np.reshape([self.total(each) for each in self.unknowns], (-1, 6)) @ self.scaling.T


def span(rows: Floats) -> Floats:
    """Orthonormal rows that span the same space, but for rounding."""
    rows = rows.reshape(-1, 6)
    squares, axes = np.linalg.eigh(rows.T @ rows)
    return np.asarray(axes.T[squares > SLACK**2 * max(1, squares[-1])])


def _held_motions(support: Bearing | Simple, footprint: Footprint) -> tuple[Floats, Floats]:
    """The directions of its forces, and those of its moments."""
    if isinstance(support, Simple):
        forces, moments = ([a in axes for a in "xyz"] for axes in (support.axes, support.rotations))
        return np.eye(3)[forces], np.eye(3)[moments]
    assert footprint.region.cylinder  # the survey refuses a bearing on anything else
    axes = np.linalg.svd(footprint.region.cylinder.axis[None])[2]
    return axes[int(not support.axial) :], axes[: int(support.torque)]


def _tractions(load: SurfaceLoad, footprint: Footprint) -> Floats:
    region = footprint.region
    match load:
        case Force():
            at = region.centroid if load.at is None else np.array(load.at)
            return footprint.spread(wrench(np.array(load.force, float), at))
        case Moment():
            return footprint.spread(np.append(_NONE, load.moment))
        case BearingLoad():
            return footprint.cosine(np.array(load.force, float))
        case Pressure():
            pushes = -load.pressure * footprint.normals[:, None].repeat(3, axis=1)
            if load.zero_at is None or load.full_at is None:
                return footprint.made_up_to(load.pressure * region.unit_pressure.ravel(), pushes)
            down = np.subtract(load.full_at, load.zero_at)
            depths = (footprint.corners - load.zero_at) @ down / (down @ down)
            return np.asarray(pushes * depths.clip(min=0)[..., None])
    assert_never(load)
