"""The lightest design that a cheap model lets pass, by linear programs in a shrinking box.

Mass and margins are logarithms here, so that each is nearly linear in the logarithms of the sizes.
"""

import math
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import product
from typing import Protocol

import numpy as np
from scipy.optimize import linprog

from partproof.model.arrays import Floats
from partproof.workflows.studies.space import Point, Space, moved

_PENALTY = 50  # a margin that is 1 % short weighs as 50 % of mass
_GAIN, _SHRINK, _FINEST, _MOST_STEPS = 0.002, 3, 0.004, 30
_TRIED, _LOOKED_AT = 3, 60  # of the designs round a linear program's answer


@dataclass(frozen=True)
class Forecast:
    """It passes where no margin is below zero."""

    mass: float
    margins: Mapping[Hashable, float]

    @property
    def shortfall(self) -> float:
        return -min([0.0, *self.margins.values()])

    @property
    def merit(self) -> float:
        return self.mass + _PENALTY * self.shortfall


class SurrogateModel(Protocol):
    def allows(self, point: Point) -> bool:
        """Whether the design is worth a forecast. This is far quicker than making one."""

    def forecast(self, points: Iterable[Point]) -> dict[Point, Forecast]:
        """Of those that it allows and that can be built."""


def descend(
    space: Space, model: SurrogateModel, known: Iterable[Point], radius: float
) -> Point | None:
    """From the best of the `known`. If none is found that passes, it is the one nearest to that."""
    seen = model.forecast(known)
    if not seen:
        return None
    for _ in range(_MOST_STEPS):
        centre = min(seen, key=lambda point: seen[point].merit)
        ends = [_reach(space, model, centre, axis, radius) for axis in range(len(centre))]
        seen |= model.forecast(end for pair in ends for end in pair)
        ends = [(a if a in seen else centre, b if b in seen else centre) for a, b in ends]
        seen |= model.forecast(_promising(space, model, centre, ends, seen))
        if min(each.merit for each in seen.values()) > seen[centre].merit - _GAIN:
            if radius < _FINEST:
                break
            radius /= _SHRINK
    return min(seen, key=lambda point: (seen[point].shortfall, seen[point].mass))


def _reach(
    space: Space, model: SurrogateModel, centre: Point, axis: int, radius: float
) -> tuple[Point, Point]:
    """A point to either side along one axis: at the radius, or else the last that is allowed."""
    own, here = space.axes[axis], centre[axis]

    def toward(side: int) -> Point:
        far = own.nearest(own.places[here] + side * radius)
        far = min(max(here + side * max(1, abs(far - here)), 0), len(own.values) - 1)
        return furthest(model, centre, axis, far)

    return toward(-1), toward(1)


def furthest(model: SurrogateModel, start: Point, axis: int, far: int) -> Point:
    """The last point that is allowed, on the way along an axis to the index `far`."""
    near = far if model.allows(moved(start, axis, far)) else start[axis]
    while abs(far - near) > 1:
        middle = (near + far) // 2
        near, far = (middle, far) if model.allows(moved(start, axis, middle)) else (near, middle)
    return moved(start, axis, near)


def _promising(
    space: Space,
    model: SurrogateModel,
    centre: Point,
    ends: Sequence[tuple[Point, Point]],
    seen: Mapping[Point, Forecast],
) -> list[Point]:
    """The few designs that do best if everything is linear within the box that the ends span."""
    names, origin = list(seen[centre].margins), space.place(centre)

    def values(point: Point) -> Floats:
        """A formula that stops applying is taken not to change."""
        margins = {**seen[centre].margins, **seen[point].margins}
        return np.array([seen[point].mass, *(margins[name] for name in names)])

    bounds = [tuple((space.place(end) - origin)[i] for end in pair) for i, pair in enumerate(ends)]
    slopes = np.column_stack(
        [
            (values(high) - values(low)) / ((above - below) or 1)
            for (low, high), (below, above) in zip(ends, bounds, strict=True)
        ]
    )
    here = values(centre)
    # The unknowns are the move and the shortfall that is left after it.
    best = linprog(
        [*slopes[0], _PENALTY],
        A_ub=np.column_stack([-slopes[1:], -np.ones(len(names))]) if names else None,
        b_ub=here[1:] if names else None,
        bounds=[*bounds, (0, None)],
    )
    if not best.success:
        return []
    # A key that changes nothing stays where it is.
    move = np.where(np.abs(slopes).max(axis=0) > 1e-9, best.x[:-1], 0)
    while not model.allows(target := space.nearest(origin + move)):
        move *= 0.7

    def merit(point: Point) -> float:
        mass, *margins = here + slopes @ (space.place(point) - origin)
        return float(mass - _PENALTY * min([0, *margins]) + 1e-9 * math.dist(point, target))

    width = 2 if len(centre) <= 4 else 1
    around = product(
        *(
            range(max(i - width, 0), min(i + width + 1, n))
            for i, n in zip(target, space.shape, strict=True)
        )
    )
    found: list[Point] = []
    for point in sorted(around, key=merit)[:_LOOKED_AT]:
        if len(found) == _TRIED or merit(point) >= seen[centre].merit:
            break
        if model.allows(point):
            found.append(point)
    return [*found, target]
