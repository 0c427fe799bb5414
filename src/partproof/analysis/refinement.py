"""Solving on finer and finer meshes, until the results that matter are known well enough."""

from collections.abc import Mapping
from dataclasses import replace
from enum import Enum
from typing import Any

import numpy as np

from partproof._runtime.cache import Cache
from partproof.analysis.assess.convergence import Accuracy, Convergence, Quantity
from partproof.analysis.assess.reading import Reading
from partproof.analysis.assess.sections import section_sizes
from partproof.analysis.assess.stiffness import Stiffness
from partproof.analysis.assess.structural import through_ligaments
from partproof.analysis.assess.verdict import CheckResults
from partproof.analysis.assessment import DEFLECTION, Assessment, assess
from partproof.analysis.fem.structure import Structure
from partproof.analysis.interface import AnalysisKind, Findings, MeshStep, Problem
from partproof.analysis.kinds import ANALYSES
from partproof.analysis.memory_budget import MemoryBudgetError, mesh_within_budget
from partproof.analysis.mistakes import refuse_loaded_pinch
from partproof.analysis.static.analysis import StaticAnalysis
from partproof.model.arrays import Floats
from partproof.model.case import Case
from partproof.model.errors import InputError, OutOfMemoryError, RunError, mishap
from partproof.model.gauges import SectionGauge
from partproof.model.geometry import Geometry
from partproof.model.hand import HandSolutions
from partproof.model.mesh import Mesh, Sizing
from partproof.model.messages import msg
from partproof.model.progress import Progress
from partproof.model.result import RefinementStep
from partproof.model.supports import Fixed
from partproof.pre.meshing import first_sizing, least_unknowns
from partproof.pre.meshing.sizes import even_along

_MOST_MESHES = 8
_MOST_TO_DECIDE = 3  # further meshes for a margin that lies inside its error
_LOAD_PATH = 0.05  # the accuracy that a deflection with no limit needs, to vouch for the load path
_CHEAP = 100_000  # unknowns: up to here, even that deflection is refined to the accuracy asked
_TIGHT = 0.5  # elements: a size that is asked of one of them need reach no farther
_ONLY_MESH = 5  # times the usual detail
_OVERALL = 1.2  # how many times smaller all elements are made, if no place asks for any
_FINEST = 0.002  # the closest accuracy that is sought for such a margin


def refine(problem: Problem, progress: Progress, cache: Cache) -> tuple[Findings, Assessment]:
    """To the accuracy asked, and then further for as long as that leaves the verdict open."""
    case, accuracy = problem.case, Accuracy(problem.case.check.accuracy)
    with progress.stage("mesh", msg("Meshing")):
        sizing, mesh = first_mesh(case, problem.geometry, problem.hands, cache)
    history: list[RefinementStep] = []
    before: dict[Quantity, Reading] = {}
    coarser: dict[type, AnalysisKind[Any]] = {}
    stiffness, most = None, _MOST_MESHES
    while True:
        found = solve_mesh(problem, mesh, progress, accuracy, coarser)
        with progress.stage("recover", msg("Reading the stresses")):
            now = {key: value for each in found for key, value in each.readings(found).items()}
            sag = (deflections := _deflections(found)).error(stiffness)
        if history:
            refuse_loaded_pinch(found[StaticAnalysis].worst, history[-1].von_mises_mpa)
        errors = {key: value for each in found for key, value in each.stiffness_errors().items()}
        local = {quantity: reading.error(before.get(quantity)) for quantity, reading in now.items()}
        errors |= local
        if case.check.max_deflection or sag > _LOAD_PATH:
            errors[DEFLECTION] = sag
        peak = found[StaticAnalysis].peak(problem, found[StaticAnalysis].governing)
        history.append(
            RefinementStep(mesh.dofs, now[peak].value, found.max_deflection, local[peak], sag)
        )
        progress.note(_progress(history, loaded=bool(case.loads)))

        assessment, asked = None, Accuracy(accuracy.asked)
        if not case.mesh.refine or (stiffness and asked.covers(errors)):
            assessment = assess(found, Convergence(history, errors))
            if not (case.mesh.refine and (closer := _to_decide(assessment.checks))):
                return found, assessment
            most = most if accuracy.closer else len(history) + _MOST_TO_DECIDE
            accuracy = replace(accuracy, closer=closer)
        if len(history) == most:
            stopped: str = msg("{count} meshes were not enough", count=most)
            break
        for quantity, reading in now.items():
            needed = reading.finer(before.get(quantity), accuracy.of(quantity))
            sizing = sizing.finer_at(*needed).finer_at(
                *through_ligaments(problem.edges, *needed), 1
            )
        sizing = _less_stiff(sizing, found, deflections, sag, accuracy)
        try:
            with progress.stage("mesh", msg("Refining the mesh")):
                sizing, finer = _next_mesh(problem, sizing, mesh, cache)
        except RunError as error:
            stopped = _why_no_finer(error)
            break
        if finer is None:
            stopped = msg(
                "a finer mesh would exceed mesh.max_dofs = {most}; raise it",
                most=case.mesh.max_dofs,
            )
            break
        mesh, before, stiffness = finer, now, deflections
        coarser = {kind: each for kind, each in found.solved.items() if each.builds_on_coarser}
        del found, assessment
    if assessment:
        warning = msg("The mesh was not refined further: {stopped}.", stopped=stopped)
        assessment.checks.warnings.append(warning)
    return found, assessment or assess(found, Convergence(history, errors, stopped))


def _to_decide(checks: CheckResults) -> dict[Enum, float]:
    """The accuracy that would settle each margin that lies inside its error, or bring that nearer.

    Once one requirement is clearly missed, no other can change the verdict.
    """
    if any(each.fails for each in checks.criteria):
        return {}
    closer: dict[Enum, float] = {}
    for each in checks.criteria:
        for kind in () if each.holds else each.known_from:
            share = max(abs(each.margin - 1) / each.error, 1 / 3)
            error = checks.convergence.worst_error(*each.known_from)
            if error > _FINEST:
                closer[kind] = min(closer.get(kind, error), max(0.8 * share * error, _FINEST))
    return closer


def solve_mesh(
    problem: Problem,
    mesh: Mesh,
    progress: Progress,
    accuracy: Accuracy,
    coarser: Mapping[type, Any] | None = None,
) -> Findings:
    """Every analysis that applies to the case, on one mesh."""
    with progress.stage("assemble", msg("Assembling {unknowns:,} unknowns", unknowns=mesh.dofs)):
        found = Findings(problem, Structure.of(problem.case, problem.geometry, mesh))
    step = MeshStep(found, progress, accuracy)
    for kind in ANALYSES:
        if (settings := kind.settings(problem.case)) is not None:
            found.solved[kind] = kind.solve(settings, step, (coarser or {}).get(kind))
    return found


def first_mesh(
    case: Case, geometry: Geometry, hands: HandSolutions, cache: Cache
) -> tuple[Sizing, Mesh]:
    """The usual first mesh, or a coarser one if that has too many unknowns."""
    sizing = first_sizing(geometry, case.mesh.size)
    if not case.mesh.refine:  # no later mesh will follow the curves that this one leaves coarse
        sizing = replace(sizing, detail=_ONLY_MESH)
    gauged = [geometry.slices[g.cut] for g in hands.gauges if isinstance(g, SectionGauge)]
    for cut in (*gauged, *geometry.cuts.values()):
        sizing = sizing.finer_at(*section_sizes(cut))
    for _ in range(5):
        try:
            if mesh := mesh_within_budget(case, geometry, sizing, cache):
                return sizing, mesh
        except MemoryBudgetError as short:
            if case.mesh.size:
                problem = msg("{shortage}; raise it, or free some memory", shortage=short)
                raise InputError(problem, "mesh.size") from None
            problem = msg(
                "{shortage}; free some, or lower mesh.max_dofs for a coarser mesh", shortage=short
            )
            raise OutOfMemoryError(problem) from None
        largest = case.mesh.size or 1.6 * sizing.largest
        sizing = Sizing(largest=largest, per_turn=max(4, sizing.per_turn - 2))
    fix = msg("raise it")
    if case.mesh.size:
        least = float(f"{max(least_unknowns(geometry, sizing), case.mesh.max_dofs):.2g}")
        fix = msg(
            "raise it or mesh.size, which asks for {least:,.0f} unknowns or more", least=least
        )
    problem = msg(
        "even the coarsest mesh needs more than {most}; {fix}", most=case.mesh.max_dofs, fix=fix
    )
    raise InputError(problem, "mesh.max_dofs")


def _deflections(found: Findings) -> Stiffness:
    """A load case counts as far as its deflection or its stress comes near the largest."""
    states = found[StaticAnalysis].states.values()
    measures = np.array([(each.max_deflection, each.utilisation.value) for each in states])
    weights = (measures / measures.max(axis=0).clip(min=1e-300)).max(axis=1)
    stresses = [each.solution.stress for each in states]
    body, edges = found.structure.body, found.problem.edges
    return Stiffness.of(body, edges, measures[:, 0], stresses, weights)


def _less_stiff(
    sizing: Sizing, found: Findings, deflections: Stiffness, error: float, accuracy: Accuracy
) -> Sizing:
    """With the sizes that the modes and the deflection need. `error` is that of the deflection."""
    wanted = accuracy.of(DEFLECTION)
    if not found.problem.case.check.max_deflection and found.structure.mesh.dofs > _CHEAP:
        wanted = max(wanted, _LOAD_PATH)
    for needed in (
        *(each.sizes_needed(accuracy) for each in found),
        deflections.finer(error, wanted),
    ):
        sizing = sizing.finer_at(*needed, plateau=_TIGHT)
    return sizing


def _progress(history: list[RefinementStep], *, loaded: bool) -> str:
    last = history[-1]
    mesh = msg("Mesh {number}: {unknowns:,} unknowns", number=len(history), unknowns=last.dofs)
    if not loaded:
        return mesh
    return msg(
        "{mesh}, peak {stress:.4g} MPa ± {error:.1%}, deflection {deflection:.3g} mm ± {sag:.1%}",
        deflection=last.max_deflection_mm,
        sag=last.deflection_error_estimate,
        mesh=mesh,
        stress=last.von_mises_mpa,
        error=last.error_estimate,
    )


def _why_no_finer(error: RunError) -> str:
    if isinstance(error, MemoryBudgetError):
        shortage = msg(
            "a finer mesh would need {needed:.2f} GB of memory or more, with {free:.2f} GB "
            "available",
            needed=error.needed_gb,
            free=error.free_gb,
        )
        return OutOfMemoryError(shortage).message
    return mishap(msg("on the next mesh, {error}", error=error))


def _next_mesh(
    problem: Problem, sizing: Sizing, last: Mesh, cache: Cache
) -> tuple[Sizing, Mesh | None]:
    """It has more unknowns than the last, even if the sizes that were asked change little."""
    while True:
        asked = even_along(sizing, _held_lines(problem))
        mesh = mesh_within_budget(problem.case, problem.geometry, asked, cache)
        if mesh is None or mesh.dofs > last.dofs:
            return sizing, mesh
        sizing = replace(sizing, largest=sizing.largest / _OVERALL, per_turn=sizing.per_turn + 1)


def _held_lines(problem: Problem) -> Floats:
    """A line sinks in further where its elements are smaller, so an uneven mesh shifts its load."""
    geometry = problem.geometry
    held = [each.on for each in problem.case.supports if isinstance(each, Fixed)]
    edges = {edge for region in held for edge in geometry.regions[region].edges}
    lines = [candidate.outline for candidate in geometry.candidate_edges if candidate.edge in edges]
    return np.vstack([np.empty((0, 3)), *lines])
