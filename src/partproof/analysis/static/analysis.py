"""The stresses of each load case, against yield or fracture."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from enum import Enum, auto
from functools import cached_property
from typing import Self

import numpy as np

from partproof.analysis.assess.convergence import Convergence, Quantity
from partproof.analysis.assess.reading import Reading
from partproof.analysis.assess.sections import section_forces
from partproof.analysis.assess.stresses import Stresses
from partproof.analysis.assess.verdict import CheckResults
from partproof.analysis.fem import statics
from partproof.analysis.fem.modes import Buckling
from partproof.analysis.fem.softening import Softening
from partproof.analysis.interface import AnalysisKind, Fields, Findings, MeshStep, Problem
from partproof.analysis.static import remarks, report
from partproof.analysis.static.gauges import measure
from partproof.analysis.static.second_order import is_low, second_order
from partproof.model.arrays import as_vector
from partproof.model.case import Case
from partproof.model.errors import InputError
from partproof.model.gauges import Gauge, NotchStressGauge, PointStressGauge
from partproof.model.load_cases import LoadCase, static_cases
from partproof.model.loads import Load
from partproof.model.material import Material
from partproof.model.messages import msg
from partproof.model.result import BodyResult, Peak
from partproof.model.units import Dimension, show_point

_QUIET = 0.1  # of the worst utilisation: a lower one is wanted to the accuracy of one this high


class StaticQuantity(Enum):
    PEAK = auto()
    PRINCIPAL = auto()
    BODY = auto()
    PROBE = auto()
    GAUGE = auto()


@dataclass(frozen=True, eq=False)
class StaticAnalysis(AnalysisKind[Sequence[LoadCase]]):
    """All are by load case. A case with no load has one state, with no stress.

    Where one of `states` is of second order, `linear` has that of first order. Where stress grows
    faster than the loads, `at_yield` has one over the multiple of them at which each place yields.
    """

    states: Mapping[str, Stresses]
    linear: Mapping[str, Stresses] = field(default_factory=dict)
    at_yield: Mapping[str, Reading] = field(default_factory=dict)
    unsolved: Sequence[str] = ()

    report = staticmethod(report.sections)

    @staticmethod
    def settings(case: Case) -> Sequence[LoadCase]:
        return static_cases(case.loads)

    @classmethod
    def solve(cls, settings: Sequence[LoadCase], step: MeshStep, coarser: Self | None) -> Self:
        for each in settings:
            try:
                statics.check_held(step.found.structure, each.loads)
            except InputError as error:
                if len(settings) == 1:
                    raise
                problem = msg(
                    "in load case '{name}', {problem}", name=each.name, problem=error.problem
                )
                raise InputError(problem, error.key) from None
        return cls({each.name: step.stresses(each.loads) for each in settings})

    def of_second_order(self, buckling: Mapping[str, Buckling], step: MeshStep) -> "StaticAnalysis":
        """The same load cases, with thrust amplifying bending where `buckling` is near."""
        states, linear, at_yield, unsolved = dict(self.states), {}, {}, []
        for name, first in self.states.items():
            by_hand = any(
                p.second_order for p in step.found.problem.hands.by_case[name].predictions
            )
            if solved := second_order(first, buckling[name], step, by_hand=by_hand):
                at_yield[name] = solved.utilisation
                if solved.stresses:
                    states[name], linear[name] = solved.stresses, first
            elif is_low(buckling[name]):
                unsolved.append(name)
        return StaticAnalysis(states, linear, at_yield, unsolved)

    @cached_property
    def first_order(self) -> "StaticAnalysis":
        return StaticAnalysis({**self.states, **self.linear})

    def stresses_like(self, load_case: str, loads: Sequence[Load], step: MeshStep) -> Stresses:
        """Other loads, solved to the same order as a load case."""
        first = step.stresses(loads)
        if load_case not in self.linear:
            return first
        return step.amplified(first, Softening.of(first.solution)) or first

    def utilisation(self, load_case: str, body: str | None = None) -> Reading:
        """One over the safety factor, of the part or of one body."""
        state = self.states[load_case]
        if not (reading := self.at_yield.get(load_case)):
            return state.bodies[body] if body else state.utilisation
        solids = state.solution.structure.geometry.solids
        own = np.array([body in (None, solid.name) for solid in solids])[reading.samples.solids]
        return Reading(reading.samples[own], reading.values[own])

    @cached_property
    def governing(self) -> str:
        """The load case that comes nearest to yield or fracture."""
        return self._worst_for(None)

    def _worst_for(self, body: str | None) -> str:
        """Of load cases that differ only by rounding, it is the first."""
        values = {name: self.utilisation(name, body).value for name in self.states}
        return next(name for name in values if values[name] >= (1 - 1e-7) * max(values.values()))

    @property
    def worst(self) -> Stresses:
        return self.states[self.governing]

    @property
    def max_deflection(self) -> float:
        return max(state.max_deflection for state in self.states.values())

    def peak(self, problem: Problem, load_case: str) -> Quantity:
        name = problem.in_load_case(msg("the peak stress"), load_case)
        return Quantity(StaticQuantity.PEAK, name)

    def readings(self, found: Findings) -> dict[Quantity, Reading]:
        """A load case that does not govern need only be known as well as the one that does."""
        problem, readings = found.problem, {}
        highest = max(state.von_mises.value for state in self.states.values())
        for name, state in self.states.items():
            readings[self.peak(problem, name)] = replace(state.von_mises, floor=highest)
            for kind, what, reading in self._besides_the_peak(problem, name, highest):
                readings[Quantity(kind, problem.in_load_case(what, name))] = reading
        return readings

    def _besides_the_peak(
        self, problem: Problem, load_case: str, highest: float
    ) -> Iterator[tuple[StaticQuantity, str, Reading]]:
        state = self.states[load_case]
        if state.max_principal.value > highest / 2:
            ductile = not any(solid.material.brittle for solid in problem.geometry.solids)
            principal = replace(state.max_principal, floor=highest, only_reported=ductile)
            yield StaticQuantity.PRINCIPAL, msg("the largest principal stress"), principal
        if reading := self.at_yield.get(load_case):
            floor = 1 / problem.case.check.safety_factor
            yield StaticQuantity.BODY, msg("the load at yield"), replace(reading, floor=floor)
        if len(problem.geometry.solids) > 1 or problem.case.material.brittle:
            for body, reading in state.bodies.items():
                most = max(other.bodies[body].value for other in self.states.values())
                floor = max(most, _QUIET * self.worst.utilisation.value)
                what = msg("the stress in {body}", body=body)
                yield StaticQuantity.BODY, what, replace(reading, floor=floor)
        for probe, point in problem.case.probes.items():
            if not state.singular_at(point):
                yield StaticQuantity.PROBE, msg("probe {probe}", probe=probe), state.at(point)
        for prediction in problem.hands.by_case[load_case].predictions:
            if isinstance(gauge := prediction.gauge, NotchStressGauge):
                what = msg("the stress on {region}", region=gauge.region)
                yield StaticQuantity.GAUGE, what, state.notch(gauge)
            elif isinstance(gauge, PointStressGauge):
                what = msg("the stress at {point}", point=show_point(gauge.at))
                yield StaticQuantity.GAUGE, what, state.at(gauge.at)

    def check(self, found: Findings, convergence: Convergence, checks: CheckResults) -> Fields:
        problem, worst = found.problem, self.worst
        checks.warnings += remarks.warnings(problem, self.states, worst)
        checks.notes += remarks.notes(worst)
        checks.notes += dict.fromkeys(remarks.on_second_order(problem, self.linear, self.at_yield))
        checks.doubts += [remarks.unsolved(problem, name) for name in self.unsolved]
        materials = {solid.name: solid.material for solid in problem.geometry.solids}
        bodies = [self._body(problem, name, material) for name, material in materials.items()]
        bodies.sort(key=lambda body: body.safety_factor or np.inf)
        for body in bodies:
            if body.safety_factor:
                subject = problem.in_load_case(_subject(body, len(bodies)), body.load_case)
                checks.require(
                    "fracture" if materials[body.name].brittle else "yield",
                    subject,
                    body.safety_factor,
                    problem.case.check.safety_factor,
                    known_from=(StaticQuantity.PEAK, StaticQuantity.BODY),
                    at=body.at_mm,
                )
                if body.safety_factor < 1 and not materials[body.name].brittle:
                    checks.warnings.append(remarks.yielding(body.name if len(bodies) > 1 else ""))
            checks.doubts += remarks.large_strain(body.stress_mpa, materials[body.name])
        return {
            "load_case": self.governing,
            "bodies": bodies,
            "peak": Peak(
                von_mises_mpa=worst.von_mises.value,
                max_principal_mpa=worst.max_principal.value,
                at_mm=as_vector(worst.von_mises.at),
                error_estimate=convergence.history[-1].error_estimate,
            ),
            "singularities": worst.singularities() if problem.case.loads else [],
            "equilibrium": worst.solution.equilibrium,
        }

    def _body(self, problem: Problem, name: str, material: Material) -> BodyResult:
        load_case = self._worst_for(name)
        utilisation = self.utilisation(load_case, name)
        mass = sum(solid.mass for solid in problem.geometry.solids if solid.name == name)
        return BodyResult(
            name=name,
            material=material.name,
            mass_kg=mass / Dimension.MASS.size,
            criterion=msg("fracture") if material.brittle else msg("yield"),
            safety_factor=1 / utilisation.value if utilisation.value else None,
            stress_mpa=self.states[load_case].bodies[name].value * material.strength,
            at_mm=as_vector(utilisation.at),
            load_case=load_case,
        )

    def of_load_case(self, name: str) -> Fields:
        state, utilisation = self.states[name], self.utilisation(name).value
        structure = state.solution.structure
        cuts = structure.geometry.cuts
        return {
            "safety_factor": 1 / utilisation if utilisation else None,
            "von_mises_mpa": state.von_mises.value,
            "at_mm": as_vector(state.von_mises.at),
            "max_deflection_mm": state.max_deflection,
            "reactions": state.solution.reactions,
            "probes": state.probes(structure.case.probes),
            "sections": {key: section_forces(cut, state, state.edges) for key, cut in cuts.items()},
        }

    def measure(self, gauge: Gauge, found: Findings, load_case: str) -> float | None:
        return measure(gauge, self.states[load_case])


def _subject(body: BodyResult, bodies: int) -> str:
    if bodies == 1:
        return msg("The safety factor against {criterion}", criterion=body.criterion)
    return msg(
        "The safety factor of {body} against {criterion}", body=body.name, criterion=body.criterion
    )
