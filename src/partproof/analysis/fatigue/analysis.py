"""Each load case that varies or turns, judged for unlimited life."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from enum import Enum, auto
from typing import Self

import numpy as np

from partproof.analysis.assess.convergence import Convergence, Quantity
from partproof.analysis.assess.reading import Reading
from partproof.analysis.assess.stresses import Stresses
from partproof.analysis.assess.verdict import CheckResults
from partproof.analysis.fatigue import remarks, report
from partproof.analysis.fatigue.cycle import FatigueCycle, judge_cycle
from partproof.analysis.fatigue.turning import POSITIONS, turned
from partproof.analysis.fem import statics
from partproof.analysis.fem.tensors import as_square
from partproof.analysis.interface import AnalysisKind, Fields, Findings, MeshStep, Problem
from partproof.analysis.static.analysis import StaticAnalysis
from partproof.model import weld_classes
from partproof.model.arrays import as_vector
from partproof.model.case import Case
from partproof.model.errors import InputError
from partproof.model.gauges import FatigueGauge, Gauge
from partproof.model.hand import Rating
from partproof.model.load_cases import SWING, LoadCase, any_opposed, named_cases
from partproof.model.messages import msg
from partproof.model.result import FatigueResult
from partproof.model.service import InferredTurning
from partproof.model.settings import Fatigue
from partproof.model.units import show_point


class FatigueQuantity(Enum):
    UTILISATION = auto()
    HIGHEST_OF_A_TURN = auto()


@dataclass(frozen=True, eq=False)
class FatigueAnalysis(AnalysisKind[Fatigue]):
    """`cycles` are by load case, with one more for the swing between them all. There are none if
    no stress varies, or if one does and there is an `obstacle` to judging it."""

    fatigue: Fatigue
    cycles: Mapping[str, FatigueCycle]
    obstacle: str = ""

    builds_on_coarser = True
    report = staticmethod(report.sections)

    @staticmethod
    def settings(case: Case) -> Fatigue:
        return case.fatigue_settings

    @classmethod
    def solve(cls, settings: Fatigue, step: MeshStep, coarser: Self | None) -> Self:
        problem, cases = step.found.problem, named_cases(step.found.problem.case.loads)
        try:
            states = {
                each.name: [_positions(extreme, settings, step) for extreme in each.extremes]
                for each in cases
            }
        except InputError as error:
            if not isinstance(settings, InferredTurning):
                raise
            return cls(settings, {}, obstacle=remarks.cannot_turn(error.problem))
        cycles = {e.name: states[e.name] for e in cases if e.varies or settings.rotation_axis}
        if len(cases) > 1 and not problem.case.check.static:
            asked = problem.case.fatigue and not cycles
            if asked or (coarser and SWING in coarser.cycles) or _opposed(states.values()):
                cycles[SWING] = [extreme for each in states.values() for extreme in each]
        if not cycles:
            return cls(settings, {})
        if reason := remarks.missing_data(problem):
            return cls(settings, {}, obstacle=remarks.cannot_swing(reason))
        with step.progress.stage("recover", msg("Judging fatigue")):
            judged = {n: judge_cycle(e, settings, problem.endurances) for n, e in cycles.items()}
        return cls(settings, judged)

    @property
    def max_deflection(self) -> float:
        return max((cycle.max_deflection for cycle in self.cycles.values()), default=0)

    def readings(self, found: Findings) -> dict[Quantity, Reading]:
        problem, readings = found.problem, {}
        most = max((cycle.utilisation.value for cycle in self.cycles.values()), default=0)

        def watch(kind: FatigueQuantity, what: str, load_case: str, reading: Reading) -> None:
            readings[Quantity(kind, problem.in_load_case(what, load_case))] = reading

        for name, cycle in self.cycles.items():
            reading = replace(cycle.utilisation, floor=most)
            watch(FatigueQuantity.UTILISATION, msg("the fatigue stress"), name, reading)
            if self.fatigue.rotation_axis:
                what = msg("the highest stress of a turn")
                reading = replace(cycle.yielding, floor=_static_utilisation(found))
                watch(FatigueQuantity.HIGHEST_OF_A_TURN, what, name, reading)
        for gauge in problem.hands.gauges:
            if isinstance(gauge, FatigueGauge) and (gauged := self._on_region(gauge, problem)):
                what = msg("the fatigue stress on {region}", region=gauge.region)
                watch(FatigueQuantity.UTILISATION, what, gauge.load_case, gauged)
        return readings

    def check(self, found: Findings, convergence: Convergence, checks: CheckResults) -> Fields:
        problem, required = found.problem, found.problem.case.check
        swings = SWING in self.cycles
        remarks.leave_the_rest(problem, checks, judged=bool(self.cycles), swings=swings)
        if self.obstacle:
            checks.leave("fatigue", self.obstacle, blocks=True)
        if not self.cycles:
            return {}
        checks.notes += remarks.assumptions(self.fatigue, swings=swings)
        if not problem.case.fatigue:  # the hand solutions have not shown their working
            checks.steps += {s.id: s for each in problem.endurances for s in each.steps}.values()
        if any(load.turns for load in problem.case.loads):
            checks.warnings.append(
                msg(
                    "The peak and reactions are for the position given; the checks cover a "
                    "whole turn."
                )
            )
        if any(edge.kind == "patch" for edge in problem.edges):
            checks.notes.append(
                msg(
                    "Fatigue counts only the notches in the model: no press fit or fretting at a "
                    "seat."
                )
            )
        name = max(self.cycles, key=lambda each: self.cycles[each].utilisation.value)
        if not self.cycles[name].utilisation.value:
            return {}
        worst = self._result(name)
        subject = problem.in_load_case(msg("The safety factor against fatigue"), name)
        checks.require(
            "fatigue",
            subject,
            worst.safety_factor,
            required.required_in_fatigue,
            known_from=[FatigueQuantity.UTILISATION],
            at=worst.at_mm,
        )
        if self.fatigue.rotation_axis:
            error = convergence.worst_error(FatigueQuantity.HIGHEST_OF_A_TURN)
            if 1 / worst.yield_factor > (1 + error) * _static_utilisation(found):
                subject = msg("The safety factor against yield over a whole turn")
                # Under thrust the stress grows faster than the loads, as it does at rest.
                static = found[StaticAnalysis]
                growth = static.utilisation(static.governing).value - _static_utilisation(found)
                checks.require(
                    "yield",
                    subject,
                    1 / (1 / worst.yield_factor + max(growth, 0)),
                    required.safety_factor,
                    known_from=[FatigueQuantity.HIGHEST_OF_A_TURN],
                )
        for why in list(self._unjudged(problem))[:1]:
            checks.leave("fatigue", why, blocks=True)
        return {"fatigue": self._or_worse_by_hand(worst, problem.hands.overall.ratings)}

    def of_load_case(self, name: str) -> Fields:
        utilisation = self.cycles[name].utilisation.value if name in self.cycles else 0
        return {"fatigue_factor": 1 / utilisation if utilisation else None}

    def measure(self, gauge: Gauge, found: Findings, load_case: str) -> float | None:
        reading = self._on_region(gauge, found.problem) if isinstance(gauge, FatigueGauge) else None
        return 1 / reading.value if reading and reading.value else None

    def _on_region(self, gauge: FatigueGauge, problem: Problem) -> Reading | None:
        cycle = self.cycles.get(gauge.load_case)
        return cycle.on_faces(problem.geometry.regions[gauge.region].faces) if cycle else None

    def _result(self, load_case: str) -> FatigueResult:
        cycle, settings = self.cycles[load_case], self.fatigue
        top = int(cycle.utilisation.values.argmax())
        return FatigueResult(
            safety_factor=1 / cycle.utilisation.value,
            criterion=f"FAT {settings.weld_class:g}" if cycle.welded[top] else settings.criterion,
            at_mm=as_vector(cycle.utilisation.at),
            load_case=load_case,
            alternating_mpa=float(cycle.alternating[top]),
            mean_mpa=float(cycle.mean[top]),
            endurance_limit_mpa=float(cycle.limits[top]),
            yield_factor=1 / max(each.yielding.value for each in self.cycles.values()),
        )

    def _or_worse_by_hand(self, worst: FatigueResult, ratings: Sequence[Rating]) -> FatigueResult:
        for rating in ratings:
            if (cycle := rating.cycle) and rating.factor < worst.safety_factor:
                worst = replace(
                    worst,
                    safety_factor=rating.factor,
                    criterion=msg(
                        "{criterion} on {region}, by hand",
                        criterion=self.fatigue.criterion,
                        region=cycle.region,
                    ),
                    at_mm=cycle.at,
                    load_case=cycle.load_case,
                    alternating_mpa=cycle.alternating,
                    mean_mpa=cycle.mean,
                    endurance_limit_mpa=cycle.limit,
                )
        return worst

    def _unjudged(self, problem: Problem) -> Iterator[str]:
        """Doubts of the sharp corners that neither a weld class nor a hand formula has judged."""
        regions = [each.cycle.region for each in problem.hands.overall.ratings if each.cycle]
        rated = {face for region in regions for face in problem.geometry.regions[region].faces}
        by_hand = [
            number
            for number, edge in enumerate(problem.edges)
            if any(flank.face in rated for flank in edge.candidate.flanks)
        ]
        for cycle in self.cycles.values():
            if len(left := cycle.unjudged[~np.isin(cycle.unjudged.edges, by_hand)]):
                if self.fatigue.weld_class:
                    material = problem.geometry.solids[left.solids[0]].material
                    yield weld_classes.why_no_class(material, self.fatigue.weld_class)
                    continue
                yield msg(
                    "Fatigue cannot be judged at the {cause} at {point}: a sharp corner needs a "
                    "radius in the model (a fillet), or if it is a weld, its detail class in "
                    "fatigue.weld_class.",
                    cause=problem.edges[left.edges[0]].cause,
                    point=show_point(as_vector(left.points[0])),
                )


def _positions(extreme: LoadCase, settings: Fatigue, step: MeshStep) -> list[Stresses]:
    """One state, or on a turning part one for each of its positions."""
    found = step.found
    states = [found[StaticAnalysis].states.get(extreme.name) or step.stresses(extreme.loads)]
    for angle in POSITIONS[1:] if settings.rotation_axis else ():
        loads = [turned(load, angle, settings, found.problem.geometry) for load in extreme.loads]
        statics.check_held(found.structure, loads)
        states.append(found[StaticAnalysis].stresses_like(extreme.name, loads, step))
    return states


def _opposed(cases: Iterable[Sequence[Sequence[Stresses]]]) -> bool:
    return any_opposed(
        [[as_square(each[0].samples.stress).reshape(-1, 9) for each in case] for case in cases]
    )


def _static_utilisation(found: Findings) -> float:
    return found[StaticAnalysis].worst.utilisation.value
