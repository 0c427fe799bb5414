"""The forces on a section, from the equilibrium of the part and of the piece that is cut off."""

from collections.abc import Iterator, Sequence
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
from partproof.handcalc.sections.slicing import Clipping, CutPiece
from partproof.model.arrays import Floats, Mask, cross
from partproof.model.case import Case
from partproof.model.geometry import Geometry
from partproof.model.loads import BearingLoad, BodyLoad, Force, Load, Moment, Pressure, SurfaceLoad
from partproof.model.statics import Tessellation
from partproof.model.supports import Bearing, Fixed, Pin, Simple, Sliding, Spring

_NONE = np.zeros(3)
_SLACK = 1e-6  # a unit reaction that has less effect than this has none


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


class FreeBody:
    """A piece of the part. Its wrenches are what it exerts on the rest, through the section."""

    def __init__(self, part: SupportedPart, piece: CutPiece) -> None:
        self.part, self.piece = part, piece

    @cached_property
    def _clippings(self) -> dict[Footprint, Clipping]:
        return {each: each.clipping(self.piece) for each in self.part.footprints.values()}

    @cached_property
    def _balance(self) -> tuple[Floats, Floats, Floats]:
        """What a unit of each unknown puts on the piece; the unknowns that put a unit wrench on the
        whole part; and the mixes of them that put nothing on it. Each is a column."""
        part = self.part
        totals = [part.unknown_totals]
        shares = [np.reshape([self._on(each) for each in part.unknowns], (-1, 6)) @ part.scaling.T]
        for footprint, pushes in part.held:
            within, beyond = (span(pushes[cells]) for cells in self._reaches(footprint))
            totals += [within, beyond]
            shares += [within, 0 * beyond]
        total = np.vstack(totals).T
        solver = np.linalg.pinv(total, rcond=_SLACK)
        return np.vstack(shares).T, solver, np.eye(total.shape[1]) - solver @ total

    def forces(self, action: Action) -> Floats:
        """One wrench that satisfies equilibrium. Any mix of the `redundant` ones may be added."""
        share, solver, _ = self._balance
        unknowns = -solver @ self.part.scaling @ self.part.total(action)
        forces = self._on(action) + np.linalg.solve(self.part.scaling, share @ unknowns)
        for footprint, columns in self._cut_pins():  # a pin pushes on half of its hole
            reaction = unknowns[columns] @ self.part.unknown_totals[columns, :3]
            even = footprint.spread(wrench(reaction, footprint.region.centre))
            forces += self._on(Action([Tractions(footprint, footprint.cosine(reaction) - even)]))
        return forces

    @cached_property
    def redundant(self) -> Floats:
        """The wrenches that equilibrium leaves open, one to a row."""
        if not self.piece.free:
            return self._unscaled([np.eye(6)])
        share, _, self_balanced = self._balance
        rows = [(share @ self_balanced).T]
        for footprint, columns in self._cut_pins():
            if np.abs(self_balanced[columns]).max() > _SLACK:
                rows.append(span(self.part.pushes(footprint, footprint.normals[:, None])))
        for footprint in self._clippings:
            if len(footprint.shears) and self._divides(footprint):
                rows.append(span(self.part.pushes(footprint, footprint.shears)))
        return self._unscaled(rows)

    @cached_property
    def mirrored(self) -> Floats:
        """Those of them that a support exerts where the section crosses it, as a mirror does."""
        return self._unscaled([span(rows) for each, rows in self.part.held if self._divides(each)])

    def _unscaled(self, rows: Sequence[Floats]) -> Floats:
        basis = span(np.vstack([np.zeros(6), *rows]))
        return np.asarray(np.linalg.solve(self.part.scaling, basis.T).T, float)

    def cuts_a_load(self, action: Action) -> bool:
        """Whether a traction or a spin stresses the section in its own plane."""
        loaded = [t.footprint for each in (action, *self.part.unknowns) for t in each.tractions]
        return bool(action.acceleration[:, 1:].any()) or any(map(self._divides, loaded))

    def _on(self, action: Action) -> Floats:
        total = np.zeros(6)
        for each in action.tractions:
            total += each.within(self._clippings[each.footprint])
        if action.acceleration.any():
            total += inertia_wrench(self._mass_moments, action.acceleration)
        return total

    @cached_property
    def _mass_moments(self) -> Floats:
        """The section's own face is a fan from the plane's origin to the cut side of each tip."""
        part, piece = self.part, self.piece
        clip = Clipping.of(part.surface.corners, piece.inside[part.surface.triangles], piece.plane)
        tips = clip.tips @ part.surface.corners[clip.crossed]
        fan = tips[:, [0, 2, 1]]
        fan[:, 0] = piece.plane.origin
        signed = np.tile(np.sign(clip.shares) * part.densities[clip.crossed], 2)
        cut = mass_moments(np.vstack([tips, fan]), signed, part.geometry.centroid).sum(axis=0)
        return np.asarray(cut + (clip.whole @ part.mass_moments.reshape(-1, 16)).reshape(4, 4))

    def _reaches(self, footprint: Footprint) -> tuple[Mask, Mask]:
        """The triangles that reach into the piece, and those that reach out of it."""
        clipping = self._clippings[footprint]
        within, beyond = clipping.whole.copy(), ~clipping.whole
        within[clipping.crossed] = beyond[clipping.crossed] = True
        return within, beyond

    def _divides(self, footprint: Footprint) -> bool:
        return all(cells.any() for cells in self._reaches(footprint))

    def _cut_pins(self) -> Iterator[tuple[Footprint, list[int]]]:
        owners = [support for support, _ in self.part.spread_reactions]
        for pin in self.part.case.supports:
            if isinstance(pin, Pin) and self._divides(footprint := self.part.footprints[pin.on]):
                yield footprint, [column for column, each in enumerate(owners) if each is pin]


def span(rows: Floats) -> Floats:
    """Orthonormal rows that span the same space, but for rounding."""
    rows = rows.reshape(-1, 6)
    squares, axes = np.linalg.eigh(rows.T @ rows)
    return np.asarray(axes.T[squares > _SLACK**2 * max(1, squares[-1])])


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
