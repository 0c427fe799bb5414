"""The best of several ways to join solids that touch, nearly touch or overlap."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import cadquery as cq
import numpy as np
from OCP.BRepExtrema import BRepExtrema_DistShapeShape

from partproof.model.errors import RunError
from partproof.model.messages import msg
from partproof.pre.cad.aligning import aligned
from partproof.pre.cad.bonding import Bond, Pair, bond, connected
from partproof.pre.cad.hairlines import hairlines
from partproof.pre.cad.interference import ShaftFit
from partproof.pre.cad.mates import Mate, near_pairs
from partproof.pre.cad.solid import TOUCHING, oriented_box
from partproof.pre.cad.topology import faces_of

_ROOM = 1.25  # a tolerance is so many times what it has to close


@dataclass(frozen=True, eq=False)
class Joints:
    """A bond of the solids, with what it leaves undone. The pairs that are `fitted` stay apart.

    A bond with a wide tolerance has the `exact` one that it improves on.
    """

    solids: Sequence[cq.Solid]
    mates: Sequence[Mate]
    within: float
    fitted: Collection[Pair]
    bond: Bond
    exact: "Joints | None" = None

    @cached_property
    def groups(self) -> list[list[int]]:
        return connected(len(self.solids), self.bond.joints)

    @cached_property
    def gaps(self) -> dict[Pair, float]:
        """Between the solids that are near enough to be joined, and do not touch."""
        if not self.within:
            return {}
        apart = set(near_pairs(self.solids, self.within)) - self.bond.touching
        found = {
            (a, b): _distance(self.solids[a], self.solids[b], self.within)
            for a, b in sorted(apart.difference(self.fitted))
        }
        return {pair: gap for pair, gap in found.items() if gap <= self.within + TOUCHING}

    @cached_property
    def cracks(self) -> dict[Pair, float]:
        """The gaps between faces that should have been joined."""
        images = self.bond.images
        return {
            mate.pair: mate.gap
            for mate in sorted(self.mates, key=lambda mate: mate.gap)
            if mate.opposed
            and mate.gap > TOUCHING
            and set(images(mate.first.face)).isdisjoint(images(mate.second.face))
        }

    @cached_property
    def slivers(self) -> list[float]:
        """The widths of the hairline faces and edges that were not there before."""
        before, after = (cq.Compound.makeCompound(each) for each in (self.solids, self.bond.cells))
        new = sorted(hairlines(after, before))
        return new and new[len(hairlines(before, after)) :]

    @property
    def faults(self) -> tuple[int, int, int, int]:
        return len(self.groups), -len(self.bond.joints), len(self.cracks), len(self.slivers)


def best_joints(
    solids: Sequence[cq.Solid],
    mates: Sequence[Mate],
    fits: Mapping[Pair, ShaftFit],
    within: float,
) -> Joints:
    """Aligning the solids leaves the cleanest shape. What it misses, a tolerance may close."""
    widest = min([_ROOM * within, *(-fit.interference / 4 for fit in fits.values())])
    starts = [aligned(solids, mates, within, {pair: fit.axis for pair, fit in fits.items()})]
    if starts[0][0] is not solids:
        starts.append((solids, mates))
    found: list[Joints] = []
    for start, own in starts:
        exact = Joints(start, own, within, fits, first) if (first := bond(start)) else None
        found += filter(None, [exact])
        for tolerance in _tolerances(exact, widest):
            if wide := bond(start, tolerance):
                found.append(last := Joints(start, own, within, fits, wide, exact))
                if not (last.cracks or last.slivers or last.gaps):
                    break
        if found and not min(found, key=lambda each: each.faults).cracks:
            break
    if not found:
        raise RunError(msg("the solids could not be bonded; check that their faces meet exactly"))
    return min(found, key=lambda each: each.faults)


def _tolerances(exact: Joints | None, widest: float) -> Iterator[float]:
    """The least that may close all that is left, and some others, since any one may fail."""
    left = [10 * TOUCHING, widest / 3]
    if exact:
        left = [*exact.gaps.values(), *exact.cracks.values(), *exact.slivers]
    if left:
        tried = np.array([_ROOM * min(left), _ROOM * max(left), 2 * _ROOM * max(left)])
        tried = np.unique(tried.clip(10 * TOUCHING, widest).round(4))
        yield from map(float, tried[tried > TOUCHING])


def _distance(one: cq.Solid, other: cq.Solid, within: float) -> float:
    """Infinite, or true, if it is more than that. Measuring is slow, so few faces are measured."""
    boxes = [[(f, oriented_box(f, within / 2)) for f in faces_of(each)] for each in (one, other)]
    near = [(a, b) for a, own in boxes[0] for b, box in boxes[1] if not own.IsOut(box)]
    if not near:
        return np.inf
    sides = (cq.Compound.makeCompound(set(faces)).wrapped for faces in zip(*near, strict=True))
    found = BRepExtrema_DistShapeShape(*sides)
    return float(found.Value()) if found.IsDone() else np.inf
