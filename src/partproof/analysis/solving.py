"""Every solve that a case asks for, on one mesh and one factorisation."""

from collections.abc import Mapping, Sequence, Set
from dataclasses import dataclass

from partproof.analysis.assess.convergence import BUCKLING, FREQUENCY
from partproof.analysis.assess.fatigue import FatigueCycle, judge_cycle
from partproof.analysis.assess.findings import Findings
from partproof.analysis.assess.singular import SingularEdge
from partproof.analysis.assess.stresses import Stresses
from partproof.analysis.assess.turning import POSITIONS, turned
from partproof.analysis.fem import modes, statics
from partproof.analysis.fem.recovery import recover
from partproof.analysis.fem.solver import LinearSolver
from partproof.analysis.fem.structure import Structure
from partproof.model.case import Case
from partproof.model.errors import InputError
from partproof.model.geometry import Geometry
from partproof.model.hand import Endurance
from partproof.model.load_cases import LoadCase, named_cases, static_cases
from partproof.model.loads import Load
from partproof.model.mesh import Mesh
from partproof.model.progress import Progress

_UNASKED_BUCKLING = 4  # times the factor required


@dataclass(frozen=True)
class Problem:
    """A case, and all that is known of it before any mesh."""

    case: Case
    geometry: Geometry
    edges: Sequence[SingularEdge]
    endurances: Sequence[Endurance]


def solve_mesh(
    problem: Problem, mesh: Mesh, progress: Progress, last: Findings | None, settled: Set[str]
) -> Findings:
    """The last mesh's modes are kept once `settled`: they converge long before a stress does."""
    case = problem.case
    with progress.stage("assemble", f"Assembling {mesh.dofs:,} unknowns"):
        structure = Structure.of(case, problem.geometry, mesh)
        for each in static_cases(case.loads):
            _check_held(structure, each)
    with progress.stage("solve", f"Solving {mesh.dofs:,} unknowns"):
        solver = structure.solver()

    def stresses(loads: Sequence[Load]) -> Stresses:
        with progress.stage("solve", f"Solving {mesh.dofs:,} unknowns"):
            solution = statics.solve(structure, solver, loads)
        with progress.stage("recover", "Recovering the stresses"):
            return Stresses(solution, recover(solution), problem.edges)

    states = {each.name: stresses(each.loads) for each in static_cases(case.loads)}

    def positions(extreme: LoadCase) -> list[Stresses]:
        found = [states.get(extreme.name) or stresses(extreme.loads)]
        if case.fatigue and case.fatigue.rotation_axis:
            for angle in POSITIONS[1:]:
                loads = [
                    turned(load, angle, case.fatigue, problem.geometry) for load in extreme.loads
                ]
                statics.check_held(structure, loads)
                found.append(stresses(loads))
        return found

    cycles: dict[str, FatigueCycle] = {}
    for each in named_cases(case.loads):
        if case.fatigue and (each.varies or case.fatigue.rotation_axis):
            extremes = [positions(each), *([positions(each.other_extreme)] if each.varies else [])]
            with progress.stage("recover", "Judging fatigue"):
                cycles[each.name] = judge_cycle(extremes, case.fatigue, problem.endurances)

    vibration, buckling = (last.vibration, last.buckling) if last else (None, {})
    if case.analysis.modes and FREQUENCY not in settled:
        with progress.stage("solve", "Finding the natural frequencies"):
            vibration = modes.vibration(structure, solver, case.analysis.modes)
    if BUCKLING not in settled:
        with progress.stage("solve", "Looking for buckling"):
            buckling = _buckling(states, solver, case, last)
    return Findings(structure, states, cycles, vibration, buckling)


def _buckling(
    states: Mapping[str, Stresses], solver: LinearSolver, case: Case, last: Findings | None
) -> dict[str, modes.Buckling]:
    """Even unasked, the first mesh is searched for a factor near enough to matter."""
    if count := case.analysis.buckling:
        return {name: modes.buckling(each.solution, solver, count) for name, each in states.items()}
    below = _UNASKED_BUCKLING * case.check.required_in_buckling
    names = last.buckling if last else states
    found = {name: modes.buckling(states[name].solution, solver, 1, below) for name in names}
    return {name: each for name, each in found.items() if len(each.values)}


def _check_held(structure: Structure, load_case: LoadCase) -> None:
    try:
        statics.check_held(structure, load_case.loads)
    except InputError as error:
        if len(static_cases(structure.case.loads)) == 1:
            raise
        raise InputError(f"in load case '{load_case.name}', {error.problem}", error.key) from None
