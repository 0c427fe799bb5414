"""The buckling factors of each load case, and what the part carries with its imperfections."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from enum import Enum, auto
from typing import Self

import numpy as np

from partproof.analysis.assess.convergence import Accuracy, Convergence, Errors, Quantity
from partproof.analysis.assess.cuts import note_cuts
from partproof.analysis.assess.stiffness import Stiffness
from partproof.analysis.assess.verdict import CheckResults
from partproof.analysis.buckling import report
from partproof.analysis.buckling.imperfections import ImperfectPart
from partproof.analysis.buckling.search import search, sector_bounds
from partproof.analysis.buckling.thin_walls import coarse_walls
from partproof.analysis.fem.modes import Buckling, BucklingSearch
from partproof.analysis.fem.symmetry import Symmetry
from partproof.analysis.interface import AnalysisKind, Fields, Findings, MeshStep, Problem
from partproof.analysis.static.analysis import StaticAnalysis
from partproof.analysis.static.second_order import SECOND_ORDER_BELOW
from partproof.model.arrays import Floats, as_vector
from partproof.model.case import Case
from partproof.model.gauges import BucklingGauge, Gauge
from partproof.model.messages import msg
from partproof.model.settings import Requirements
from partproof.model.units import figure, show_point

_FAR = 30  # times the factor required: a higher one is of some local mode, and needs no finer mesh
_TOO_STIFF = 2  # how many times too high the first mesh may put a factor
_WORST_SHELL = 0.15  # of its elastic factor: what a wall carries at a radius of 500 thicknesses
_SECTOR = 2  # times the factor required: room for the imperfections of a mode that is not seen


class BucklingQuantity(Enum):
    FACTOR = auto()


_FACTOR = Quantity(BucklingQuantity.FACTOR, msg("each buckling factor"))


@dataclass(frozen=True, eq=False)
class BucklingAnalysis(AnalysisKind[BucklingSearch]):
    """The mappings are by load case. `sector` bounds the factors of the modes that a sector cannot
    show. `deflection` is that of the mesh on which every load case was searched, and `coarse` has
    the points and sizes of the walls that could hide a mode from it."""

    modes: Mapping[str, Buckling]
    stiffness: Stiffness
    error: float | None
    imperfect: Mapping[str, ImperfectPart] = field(default_factory=dict)
    sector: Mapping[str, float] = field(default_factory=dict)
    deflection: float = 0.0
    coarse: Floats = field(default_factory=lambda: np.empty((0, 4)))

    builds_on_coarser = True
    report = staticmethod(report.sections)

    @staticmethod
    def settings(case: Case) -> BucklingSearch:
        """Even unasked, the first mesh is searched for a factor near enough to matter."""
        below = math.inf if case.analysis.buckling else _out_of_reach(case.check)
        return BucklingSearch(case.analysis.buckling or 1, below, case.check.required_in_buckling)

    @classmethod
    def solve(cls, settings: BucklingSearch, step: MeshStep, coarser: Self | None) -> Self:
        """A low factor also turns the static solution into one of second order."""
        static = step.found[StaticAnalysis]
        if coarser and (
            len(coarser.coarse) or static.max_deflection > _TOO_STIFF * coarser.deflection
        ):
            coarser = None  # that mesh was too stiff to rule anything out
        if coarser and step.has_converged(coarser):
            solved = coarser
        else:
            with step.progress.stage("solve", msg("Looking for buckling")):
                solved = cls._search(settings, step, coarser)
        step.found.solved[StaticAnalysis] = static.of_second_order(solved.modes, step)
        return solved

    @classmethod
    def _search(cls, wanted: BucklingSearch, step: MeshStep, coarser: Self | None) -> Self:
        states, case = step.found[StaticAnalysis].states, step.found.problem.case
        asked = case.analysis.buckling
        names = coarser.imperfect if coarser and not asked else states
        solutions = {name: states[name].solution for name in names}
        modes = search(solutions, wanted, step)
        imperfect = {
            name: ImperfectPart.of(states[name], each, step.solver)
            for name, each in modes.items()
            if len(each.values)
        }
        if coarser:
            stiffness = _stiffness(modes, imperfect, step)
            modes, error = {**coarser.modes, **modes}, stiffness.error(coarser.stiffness)
            return replace(
                coarser, modes=modes, stiffness=stiffness, error=error, imperfect=imperfect
            )
        far = _out_of_reach(case.check)
        walls = [
            coarse_walls(solutions[name], min(each.lowest, far / _TOO_STIFF))
            for name, each in modes.items()
        ]
        for name in [] if asked else list(imperfect):
            if _is_harmless(modes[name].lowest, imperfect[name], case.check):
                modes[name] = modes[name].only_a_bound(modes[name].lowest / _TOO_STIFF)
                del imperfect[name]
        sector = sector_bounds(solutions, replace(wanted, count=1, below=far), step)
        deflection = step.found[StaticAnalysis].max_deflection
        stiffness, coarse = _stiffness(modes, imperfect, step), np.vstack(walls)
        unconfirmed = None if len(coarse) else stiffness.error(None)
        return cls(modes, stiffness, unconfirmed, imperfect, sector, deflection, coarse)

    @property
    def first_to_buckle(self) -> Buckling | None:
        return min((self.modes[n] for n in self.imperfect), key=lambda m: m.lowest, default=None)

    def stiffness_errors(self) -> Errors:
        return {_FACTOR: self.error} if self.imperfect or len(self.coarse) else {}

    def sizes_needed(self, accuracy: Accuracy) -> tuple[Floats, Floats]:
        if self.error is None:
            return self.coarse[:, :3], self.coarse[:, 3]
        return self.stiffness.finer(self.error, accuracy.of(_FACTOR))

    def check(self, found: Findings, convergence: Convergence, checks: CheckResults) -> Fields:
        problem, static = found.problem, found[StaticAnalysis]
        if not problem.case.loads:
            return {}
        check = problem.case.check
        required, far, factors = check.required_in_buckling, _out_of_reach(check), {}
        for name, modes in self.modes.items():
            if name in self.imperfect and modes.lowest < far:
                factors[name] = self.imperfect[name].factor(modes.lowest)
            elif not len(self.coarse):
                peak = static.states[name].utilisation.value
                checks.clear("buckling", max(required, self._bound(name, peak, far)), required)
            if problem.case.analysis.buckling and name not in self.imperfect:
                checks.notes.append(_none_found(problem, name, modes.limit))
        if len(self.coarse):
            checks.leave("buckling", _too_coarse(self.coarse), blocks=True)
        if factors:
            self._require(problem, min(factors, key=lambda each: factors[each]), checks)
        if any(math.isfinite(modes.lowest) for modes in self.modes.values()):
            self._check_cuts(found, checks)
        first = self.first_to_buckle
        return {"buckling_factors": first.values.tolist()} if first else {}

    def _bound(self, load_case: str, peak: float, far: float) -> float:
        """With no mode to go by, the peak stress is taken to drive one of the worst kind."""
        elastic = self.modes[load_case].lowest
        if load_case in self.imperfect:
            return self.imperfect[load_case].factor(elastic)
        elastic = elastic if math.isfinite(elastic) else far
        return min(_WORST_SHELL * elastic, ImperfectPart(peak).factor(elastic) if peak else elastic)

    def _require(self, problem: Problem, load_case: str, checks: CheckResults) -> None:
        part, elastic = self.imperfect[load_case], self.modes[load_case].lowest
        checks.require(
            "buckling",
            problem.in_load_case(msg("The buckling factor with imperfections"), load_case),
            part.factor(elastic),
            problem.case.check.required_in_buckling,
            known_from=[BucklingQuantity.FACTOR],
        )
        shown = {"elastic": figure(elastic, 3), "real": figure(part.factor(elastic), 3)}
        note = msg(
            "The perfect part buckles at {elastic} times the load. With the bow of curve c of "
            "EN 1993-1-1, it carries {real} times the load.",
            **shown,
        )
        if part.shell and part.as_shell(elastic) < part.as_member(elastic):
            note = msg(
                "The perfect part buckles at {elastic} times the load. It is a thin shell, with a "
                "radius of {ratio:.0f} times its wall. With the dents of class C of EN 1993-1-6, "
                "it carries {real} times the load.",
                ratio=part.shell.radius_over_thickness,
                **shown,
            )
        checks.notes.append(note)

    def _check_cuts(self, found: Findings, checks: CheckResults) -> None:
        symmetry = Symmetry.of(found.structure)
        required = found.problem.case.check.required_in_buckling
        note_cuts(symmetry, checks)
        if (bound := min(self.sector.values(), default=math.inf) / _SECTOR) < required:
            why = msg(
                "The model is a sector, which cannot show the longest waves in which the whole "
                "part may buckle. Model a quarter, a half or the whole."
            )
            checks.leave("buckling", why, blocks=True)
        elif math.isfinite(bound):
            checks.clear("buckling", bound, required)
        if symmetry.has_parallel_planes:
            warning = msg(
                "Two parallel sliding faces make the part endless. Buckling along it is sought "
                "only in waves of two and four times their distance, or in none. If it is "
                "pressed along its length, model its true length."
            )
            checks.warnings.append(warning)

    def of_load_case(self, name: str) -> Fields:
        return {"buckling_factors": self.modes[name].values.tolist()} if name in self.modes else {}

    def measure(self, gauge: Gauge, found: Findings, load_case: str) -> float | None:
        buckles = isinstance(gauge, BucklingGauge) and load_case in self.imperfect
        return self.modes[load_case].lowest if buckles else None


def _stiffness(modes: Mapping[str, Buckling], names: Iterable[str], step: MeshStep) -> Stiffness:
    """The error of a factor counts less, the farther it is from mattering."""
    case = step.found.problem.case
    required = case.check.required_in_buckling
    far = _FAR * required if case.analysis.buckling else max(SECOND_ORDER_BELOW, 4 * required)
    values = np.array([value for name in names for value in modes[name].values])
    shapes = [shape for name in names for shape in modes[name].shapes]
    return step.stiffness_of(values, shapes, (far / values).clip(max=1) ** 2)


def _out_of_reach(check: Requirements) -> float:
    """The elastic factor beyond which buckling is ignored.

    EN 1993-1-1 ignores it under 0.04 of the elastic load, and no shell loses nine tenths of that.
    """
    required = check.required_in_buckling
    return max(
        25 * min(check.safety_factor, required), 10 * required, _TOO_STIFF * SECOND_ORDER_BELOW
    )


def _is_harmless(elastic: float, part: ImperfectPart, check: Requirements) -> bool:
    """Whether a mode of the first mesh needs no finer one, however stiff that mesh is."""
    least = elastic / _TOO_STIFF
    first_order = least > max(SECOND_ORDER_BELOW, 5 * check.safety_factor)
    return first_order and part.factor(least / _TOO_STIFF) > check.required_in_buckling


def _too_coarse(walls: Floats) -> str:
    finest = walls[walls[:, 3].argmin()]
    return msg(
        "The elements of the thin wall at {point} are too wide to show whether it buckles. Allow "
        "a finer mesh, with elements of {size} mm there.",
        point=show_point(as_vector(finest[:3])),
        size=figure(finest[3], 2),
    )


def _none_found(problem: Problem, load_case: str, limit: float) -> str:
    none = problem.in_load_case(msg("No buckling was found"), load_case)
    if math.isfinite(limit):
        return msg("{none} up to {limit:.0f} times the load.", none=none, limit=limit)
    return msg("{sentence}.", sentence=none)
