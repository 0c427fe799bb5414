"""Which design to solve next: the lightest that passes by hand, as corrected by the runs so far."""

import math
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import product

import numpy as np
from scipy.stats import qmc

from partproof.workflows.studies.correction import Correction
from partproof.workflows.studies.descent import Forecast, descend, furthest
from partproof.workflows.studies.jobs import Estimate
from partproof.workflows.studies.margins import DETAILS, FREQUENCY, STRENGTH
from partproof.workflows.studies.rows import Failure, Solved
from partproof.workflows.studies.space import Point, Space

_AIM = 0.006  # over what is required, so that the scatter between meshes seldom fails a design
_CLOSE = 0.025  # a margin this near to 1 is about as near as the finite elements can tell
_WORTH = 0.01  # of the mass: a smaller saving is not worth a run
_TRUSTED = math.log(1.3)  # formulas further off than this are missing what governs
_PROBE = 0.15  # of a size
_MOST_DOUBTS = 4


def margin(solved: Solved) -> float:
    return min((check.margin for check in solved.checks.values()), default=math.inf)


@dataclass
class Search:
    """`fits` says quickly whether a design's dimensions agree, and `estimate` gives its mass and
    its hand margins. The caller solves each of the `proposals`, and puts it in `runs`."""

    space: Space
    fits: Callable[[Point], bool]
    estimate: Callable[[Sequence[Point]], Sequence[Estimate | Failure]]
    runs: dict[Point, Solved | Failure] = field(default_factory=dict)
    estimates: dict[Point, Estimate | Failure] = field(default_factory=dict)
    _corrections: dict[str, Correction] = field(default_factory=dict)

    def survey(self) -> None:
        """A first look over the whole space, or at all of it if it is small."""
        shape = self.space.shape
        if math.prod(shape) <= 30 or not self._has_numbers:
            self._estimate(product(*map(range, shape)))
            return
        low, spans = self.space.place((0,) * len(shape)), self.space.spans
        if len(shape) == 1:
            shares = np.linspace(0, 1, 200)[:, None]
            shares = np.vstack([shares[::25], shares[::-1]])
        else:
            corners = np.array([[0.0], [0.5], [1.0]]).repeat(len(shape), axis=1)
            shares = np.vstack([corners, qmc.Halton(len(shape), scramble=False).random(500)[1:]])
        points = dict.fromkeys(self.space.nearest(low + share * spans) for share in shares)
        fitting = filter(self.fits, points)
        chosen = [point for point, _ in zip(fitting, range(5 + 4 * len(shape)), strict=False)]
        self._estimate(chosen or list(points)[:1])

    def proposals(self) -> Iterator[Point]:
        if not self._has_numbers:
            yield from self._lightest_first()
            return
        yield from self._refine()
        if not self.best or (len(self.space.axes) > 1 and not self._formulas_hold()):
            # The formulas may be blind to a key, which only a run can show.
            for probe in self._probes():
                if probe not in self.runs and self.allows(probe) and self.forecast([probe]):
                    had_none = not self.best
                    yield probe
                    if had_none and self.best:
                        break
            yield from self._refine()

    @property
    def solved(self) -> dict[Point, Solved]:
        return {point: run for point, run in self.runs.items() if isinstance(run, Solved)}

    @property
    def best(self) -> Point | None:
        passed = [point for point, run in self.solved.items() if run.cells["verdict"] == "pass"]
        return min(passed, key=self._mass, default=None)

    @property
    def nearest(self) -> Point | None:
        """The lightest that meets every check although in doubt, or else the least short."""
        solved = self.solved
        return min(solved, key=lambda p: (-min(margin(solved[p]), 1), self._mass(p)), default=None)

    def allows(self, point: Point) -> bool:
        if point in self.runs:
            return isinstance(self.runs[point], Solved) and point not in self._doubts
        # What a mesher cannot do with one design, it seldom can with the very next.
        place = self.space.place(point)
        for number, doubt in enumerate(self._doubts):
            if np.abs(place - self.space.place(doubt)).max() < 0.01 * 2**number:
                return False
        return self.fits(point)

    def forecast(self, points: Iterable[Point]) -> dict[Point, Forecast]:
        allowed = [point for point in dict.fromkeys(points) if self.allows(point)]
        self._estimate(allowed)
        return {
            point: Forecast(math.log(estimate.mass_kg), self._margins(point, estimate))
            for point in allowed
            if isinstance(estimate := self.estimates[point], Estimate)
        }

    def _refine(self) -> Iterator[Point]:
        while len(self._doubts) < _MOST_DOUBTS:
            self._corrections = {
                check: Correction([self.space.place(p) for p in errors], list(errors.values()))
                for check, errors in self._errors().items()
            }
            radius = 0.03 if self.runs else 0.15
            point = descend(self.space, self, list(self.estimates), radius)
            if point is None or point in self.runs or not self._is_worth_a_run(point):
                return
            yield point

    def _is_worth_a_run(self, point: Point) -> bool:
        short = self.forecast([point])[point].shortfall
        if best := self.best:
            saving = 1 - self._mass(point) / self._mass(best)
            has_room = margin(self.solved[best]) > 1 + _CLOSE
            return not short and saving > (0 if has_room else _WORTH)
        if nearest := self.nearest:
            return (
                not short or short < self.forecast([nearest]).get(nearest, _FAR).shortfall - _WORTH
            )
        return True

    def _probes(self) -> Iterator[Point]:
        """A step along each axis from the best design. With none, the heaviest of all, and then
        the ends of each axis."""
        if not (start := self.best or self.nearest) or len(self._doubts) >= _MOST_DOUBTS:
            return
        passing = bool(self.best)
        if not passing:
            yield max(self.forecast(list(self.estimates)), key=self._mass, default=start)
        if not passing and self._formulas_hold() and len(self.space.axes) == 1:
            return
        for number, axis in enumerate(self.space.axes):
            here, last = start[number], len(axis.values) - 1
            if not passing:
                yield from (furthest(self, self.nearest or start, number, end) for end in (last, 0))
                continue
            up = max(axis.nearest(axis.places[here] + _PROBE), min(here + 1, last))
            down = min(axis.nearest(axis.places[here] - _PROBE), max(here - 1, 0))
            ends = [furthest(self, start, number, end) for end in (up, down)]
            yield max(ends, key=lambda end: abs(end[number] - here))

    def _lightest_first(self) -> Iterator[Point]:
        """Names have no order to search along. What is far from passing by hand goes last."""
        built = {p: each for p, each in self.estimates.items() if isinstance(each, Estimate)}

        def least(point: Point) -> float:
            return min((min(each.values()) for each in built[point].margins.values()), default=1)

        hopeful = sorted((point for point in built if least(point) > 0.6), key=self._mass)
        for point in hopeful or sorted(built, key=least)[-1:]:
            yield point
            if self.best:
                return

    def _margins(self, point: Point, estimate: Estimate) -> dict[Hashable, float]:
        place, aim = self.space.place(point), self._aim
        margins: dict[Hashable, float] = {}
        for check in dict.fromkeys([*estimate.margins, *self._corrections]):
            correction = self._corrections[check](place) if check in self._corrections else 0
            for where, value in _by_hand(estimate, check).items():
                margins[check, where] = value + correction - aim
        if isinstance(run := self.runs.get(point), Solved) and margin(run) < 1:
            margins["as_solved"] = math.log(max(margin(run), 1e-9))
        return margins

    @property
    def _aim(self) -> float:
        """Each near miss raises it. Between whole steps, one that may just pass is worth a run."""
        misses = sum(1 - _CLOSE < margin(run) < 1 for run in self.solved.values())
        return _AIM * (misses + (1 if any(axis.free for axis in self.space.axes) else -1))

    @property
    def _doubts(self) -> list[Point]:
        """The runs that neither passed nor showed which way to go."""
        return [
            point
            for point, run in self.runs.items()
            if isinstance(run, Failure) or (run.cells["verdict"] != "pass" and margin(run) >= 1)
        ]

    @property
    def _has_numbers(self) -> bool:
        return all(axis.key.is_number for axis in self.space.axes)

    def _errors(self) -> dict[str, dict[Point, float]]:
        errors: dict[str, dict[Point, float]] = {}
        for point, run in self.solved.items():
            for check, found in run.checks.items():
                by_hand = min(_by_hand(self._known(point), check).values())
                errors.setdefault(check, {})[point] = math.log(max(found.margin, 1e-9)) - by_hand
        return errors

    def _formulas_hold(self) -> bool:
        """Whether they know the check that governs the best design, and come near its value."""
        if not (point := self.best or self.nearest) or not (checks := self.solved[point].checks):
            return False
        check = min(checks, key=lambda name: checks[name].margin)
        return check in self._known(point).margins and abs(self._errors()[check][point]) < _TRUSTED

    def _estimate(self, points: Iterable[Point]) -> None:
        if new := [point for point in points if point not in self.estimates]:
            self.estimates |= dict(zip(new, self.estimate(new), strict=True))

    def _known(self, point: Point) -> Estimate:
        estimate = self.estimates[point]
        assert isinstance(estimate, Estimate)  # or it would not have been proposed
        return estimate

    def _mass(self, point: Point) -> float:
        return self._known(point).mass_kg


_FAR = Forecast(0, {"": -math.inf})


def _by_hand(estimate: Estimate, check: str) -> dict[str, float]:
    """Logarithms. A check with no formula is first taken to go as the strength does, or failing
    that as the mass; the correction then gives it its level and its own slopes."""
    stand_in = None if check in (FREQUENCY, DETAILS) else estimate.margins.get(STRENGTH)
    margins = estimate.margins.get(check) or stand_in or {"mass": estimate.mass_kg}
    return {where: math.log(value) for where, value in margins.items()}
