"""The forces on a section, from the equilibrium of the piece that is cut off."""

from collections.abc import Iterator, Sequence
from functools import cached_property

import numpy as np

from partproof.handcalc.sections.actions import (
    Action,
    Footprint,
    Tractions,
    inertia_wrench,
    mass_moments,
    wrench,
)
from partproof.handcalc.sections.equilibrium import SLACK, SupportedPart, span
from partproof.handcalc.sections.slicing import Clipping, CutPiece
from partproof.model.arrays import Floats, Mask
from partproof.model.supports import Pin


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
        solver = np.asarray(np.linalg.pinv(total, rcond=SLACK), float)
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
            if np.abs(self_balanced[columns]).max() > SLACK:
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
