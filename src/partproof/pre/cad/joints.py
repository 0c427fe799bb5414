"""The best of several ways to join solids that touch, nearly touch or overlap."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache, cached_property

import cadquery as cq
import numpy as np
from OCP.BRepExtrema import BRepExtrema_DistShapeShape

from partproof.model.errors import RunError
from partproof.model.messages import msg
from partproof.pre.cad.aligning import aligned
from partproof.pre.cad.bonding import Bond, Pair, bond, connected
from partproof.pre.cad.interference import ShaftFit
from partproof.pre.cad.mates import HAIRLINE, Mate, near_pairs
from partproof.pre.cad.solid import TOUCHING, oriented_box
from partproof.pre.cad.topology import edges_of, faces_of

_ROOM = 1.25  # a tolerance is so many times what it has to close


@dataclass(frozen=True, eq=False)
class Joints:
    """A bond of the solids, with what it leaves undone. The pairs that are `fitted` stay apart."""

    solids: Sequence[cq.Solid]
    bond: Bond
    within: float
    fitted: frozenset[Pair]
    closed: Mapping[Pair, float] = field(default_factory=dict)  # the gaps that a tolerance closed

    @cached_property
    def groups(self) -> list[list[int]]:
        return connected(len(self.solids), self.bond.joints)

    @cached_property
    def gaps(self) -> dict[Pair, float]:
        """Between the solids that are near enough to be joined, and share neither face nor edge."""
        if not self.within:
            return {}
        apart = set(near_pairs(self.solids, self.within)) - self.bond.joints - self.bond.lines
        found = {
            (a, b): _distance(self.solids[a], self.solids[b], self.within)
            for a, b in sorted(apart - self.fitted)
        }
        return {pair: gap for pair, gap in found.items() if gap <= self.within + TOUCHING}

    @cached_property
    def slivers(self) -> list[float]:
        """The widths of the hairline faces and edges that were not there before."""
        before, after = (cq.Compound.makeCompound(each) for each in (self.solids, self.bond.cells))
        new = sorted(_hairlines(after, before))
        return new and new[len(_hairlines(before, after)) :]

    @property
    def faults(self) -> tuple[int, int, int]:
        return len(self.groups), -len(self.bond.joints), len(self.slivers)


def best_joints(
    solids: Sequence[cq.Solid], mates: Sequence[Mate], fits: Sequence[ShaftFit], within: float
) -> Joints:
    """Aligning the solids leaves the cleanest shape. What it misses, a tolerance may close."""
    fitted = frozenset(pair_of(fit, solids) for fit in fits)
    widest = min([_ROOM * within, *(-fit.interference / 4 for fit in fits)])
    changed = aligned(solids, mates, within)
    is_changed = any(new is not old for new, old in zip(changed, solids, strict=True))
    best = None
    for start in [changed, solids] if is_changed else [solids]:
        exact = bond(start)
        first = exact and Joints(start, exact, within, fitted)
        best = _better(best, first)
        for tolerance in _tolerances(first, widest):
            if wide := bond(start, tolerance):
                gaps = first.gaps if first else {}
                closed = {pair: gap for pair, gap in gaps.items() if pair in wide.joints}
                best = _better(best, Joints(start, wide, within, fitted, closed))
                if best and not best.slivers and not best.gaps:
                    break
        if best and {mate.pair for mate in mates if mate.opposed} <= best.bond.joints:
            break
    if not best:
        raise RunError(msg("the solids could not be bonded; check that their faces meet exactly"))
    return best


def pair_of(fit: ShaftFit, solids: Sequence[cq.Solid]) -> Pair:
    numbers = solids.index(fit.shaft), solids.index(fit.hub)
    return min(numbers), max(numbers)


def _better(best: Joints | None, other: Joints | None) -> Joints | None:
    return min(filter(None, [best, other]), key=lambda each: each.faults, default=None)


def _tolerances(exact: Joints | None, widest: float) -> Iterator[float]:
    """The least that may close all that is left, and some others, since any one may fail."""
    left = [*exact.gaps.values(), *exact.slivers] if exact else [10 * TOUCHING, widest / 5]
    if left:
        tried = np.array([_ROOM * min(left), _ROOM * max(left), 2 * _ROOM * max(left)])
        tried = np.unique(tried.clip(10 * TOUCHING, widest).round(4))
        yield from map(float, tried[tried > TOUCHING])


def _hairlines(shape: cq.Shape, other: cq.Shape) -> list[float]:
    """Of the faces and edges that the other shape lacks."""
    edges = set(edges_of(shape)) - set(edges_of(other))
    faces = set(faces_of(shape)) - set(faces_of(other))
    length = cache(cq.Edge.Length)
    widths = [*map(length, edges), *(2 * f.Area() / sum(map(length, edges_of(f))) for f in faces)]
    return [width for width in widths if width < HAIRLINE + TOUCHING]


def _distance(one: cq.Solid, other: cq.Solid, within: float) -> float:
    """Infinite, or true, if it is more than that. Measuring is slow, so few faces are measured."""
    boxes = [[(f, oriented_box(f, within / 2)) for f in faces_of(each)] for each in (one, other)]
    near = [(a, b) for a, own in boxes[0] for b, box in boxes[1] if not own.IsOut(box)]
    if not near:
        return np.inf
    sides = (cq.Compound.makeCompound(set(faces)).wrapped for faces in zip(*near, strict=True))
    found = BRepExtrema_DistShapeShape(*sides)
    return float(found.Value()) if found.IsDone() else np.inf
