"""What an analysis supplies, and what it is given to work with."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property, partial
from typing import Any, ClassVar, Generic, Self, TypeVar

import numpy as np

from partproof.analysis.assess.convergence import Accuracy, Convergence, Errors, Quantity
from partproof.analysis.assess.cut_forces import cut_forces
from partproof.analysis.assess.places import SamplePlaces
from partproof.analysis.assess.reading import Reading
from partproof.analysis.assess.singular import SingularEdge
from partproof.analysis.assess.stiffness import Stiffness
from partproof.analysis.assess.stresses import Stresses
from partproof.analysis.assess.verdict import CheckResults
from partproof.analysis.fem import statics
from partproof.analysis.fem.recovery import recover
from partproof.analysis.fem.softening import Softening
from partproof.analysis.fem.solver import Solver
from partproof.analysis.fem.structure import Structure
from partproof.model.arrays import Floats
from partproof.model.case import Case
from partproof.model.gauges import Gauge
from partproof.model.geometry import Geometry
from partproof.model.hand import Endurance, HandSolutions
from partproof.model.load_cases import ONLY_CASE, other_extreme_of, static_cases
from partproof.model.loads import Load
from partproof.model.messages import msg
from partproof.model.presentation import ReportSection
from partproof.model.progress import Progress
from partproof.model.result import Result
from partproof.model.statics import Statics

Settings = TypeVar("Settings")
Kind = TypeVar("Kind", bound="AnalysisKind[Any]")
Fields = Mapping[str, Any]  # values of a result, by their keys in result.json


class AnalysisKind(ABC, Generic[Settings]):
    """The class is a kind of analysis, and an instance is its solution on one mesh."""

    builds_on_coarser: ClassVar[bool] = False  # if not, its memory is freed for the next mesh

    @staticmethod
    @abstractmethod
    def settings(case: Case) -> Settings | None:
        """What the case asks of it, or None if it does not apply."""

    @classmethod
    @abstractmethod
    def solve(cls, settings: Settings, step: MeshStep, coarser: Self | None) -> Self:
        """`coarser` is its solution on the mesh before, if it `builds_on_coarser`."""

    def readings(self, found: Findings) -> Mapping[Quantity, Reading]:
        """The local values that must converge. The mesh is refined where they lie."""
        return {}

    def stiffness_errors(self) -> Errors:
        """The errors of its values for the whole part."""
        return {}

    def sizes_needed(self, accuracy: Accuracy) -> tuple[Floats, Floats]:
        """Points at which this mesh is too coarse for it, and the element size that each needs."""
        return np.empty((0, 3)), np.empty(0)

    @abstractmethod
    def check(self, found: Findings, convergence: Convergence, checks: CheckResults) -> Fields:
        """Add its requirements, doubts and warnings to `checks`, and give its part of a Result."""

    def of_load_case(self, name: str) -> Fields:
        """Its part of one load case's result."""
        return {}

    def measure(self, gauge: Gauge, found: Findings, load_case: str) -> float | None:
        """What a hand check's gauge reads, in internal units, if this analysis can tell."""
        return None

    @property
    def first_order(self) -> AnalysisKind[Settings]:
        """The same solution, but with no bending amplified by thrust."""
        return self

    @property
    def max_deflection(self) -> float:
        return 0.0

    @staticmethod
    @abstractmethod
    def report(result: Result) -> list[ReportSection]:
        """Its sections of the report."""


@dataclass(frozen=True)
class Problem:
    """A case, and all that is known of it before any mesh."""

    case: Case
    geometry: Geometry
    edges: Sequence[SingularEdge]
    endurances: Sequence[Endurance]
    hands: HandSolutions
    statics: Statics | None = None

    def in_load_case(self, text: str, name: str | None) -> str:
        """The text, with the words that tell a load case from the others, if there are others."""
        if self._load_cases == 1 or name in (None, ONLY_CASE):
            return text
        if name == other_extreme_of(ONLY_CASE):
            return msg("{text} at the other extreme", text=text)
        return msg("{text} in '{load_case}'", text=text, load_case=name)

    @cached_property
    def _load_cases(self) -> int:
        return len(static_cases(self.case.loads))


@dataclass(frozen=True, eq=False)
class Findings:
    """The analyses that are solved on one mesh."""

    problem: Problem
    structure: Structure
    solved: dict[type, Any] = field(default_factory=dict)

    def __iter__(self) -> Iterator[AnalysisKind[Any]]:
        return iter(self.solved.values())

    def __getitem__(self, kind: type[Kind]) -> Kind:
        solution: Kind = self.solved[kind]
        return solution

    def get(self, kind: type[Kind]) -> Kind | None:
        return self.solved.get(kind)

    @property
    def max_deflection(self) -> float:
        return max(each.max_deflection for each in self)


@dataclass(frozen=True, eq=False)
class MeshStep:
    """The work on one mesh. All its analyses share one factorisation, which is freed with it."""

    found: Findings
    progress: Progress
    accuracy: Accuracy

    @cached_property
    def solver(self) -> Solver:
        with self.progress.stage("solve", self._solving):
            return self.found.structure.solver()

    @cached_property
    def _places(self) -> SamplePlaces:
        problem = self.found.problem
        return SamplePlaces(self.found.structure.mesh, problem.geometry, problem.edges)

    def stiffness_of(self, values: Floats, shapes: Iterable[Floats], weights: Floats) -> Stiffness:
        """For values that each belong to one displaced shape."""
        body, edges = self.found.structure.body, self.found.problem.edges
        return Stiffness.of(body, edges, values, map(body.stress, shapes), weights)

    def has_converged(self, coarser: AnalysisKind[Any]) -> bool:
        """Modes converge long before a stress does, and then need not be solved again."""
        return self.accuracy.covers(coarser.stiffness_errors())

    def stresses(self, loads: Sequence[Load]) -> Stresses:
        """One static solve, of first order."""
        return self._stresses(loads, None)

    def amplified(
        self, first: Stresses, softening: Softening, multiple: float = 1
    ) -> Stresses | None:
        """The same loads in second order, or None if the part buckles.

        Times `multiple`, these are the stresses under that multiple of the loads.
        """
        try:
            return self._stresses(first.solution.loads, lambda u: multiple * softening(u))
        except statics.UnstableError:
            return None

    def _stresses(
        self,
        loads: Sequence[Load],
        softening: Callable[[Floats], Floats] | None,
    ) -> Stresses:
        solver = self.solver
        with self.progress.stage("solve", self._solving):
            solution = statics.solve(self.found.structure, solver, loads, softening)
        with self.progress.stage("recover", msg("Recovering the stresses")):
            problem = self.found.problem
            if not problem.statics:
                return Stresses(solution, recover(solution), self._places)
            carried = partial(cut_forces, solution)
            floor = problem.statics.floor(loads, carried, deflected=softening is not None)
            return Stresses(solution, recover(solution), self._places, floor)

    @property
    def _solving(self) -> str:
        return msg("Solving {unknowns:,} unknowns", unknowns=self.found.structure.mesh.dofs)
