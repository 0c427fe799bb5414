"""Solving on finer and finer meshes, until the results that matter are known well enough."""

from dataclasses import replace
from enum import Enum, auto

import numpy as np

from partproof._runtime.cache import Cache
from partproof.analysis.assess.convergence import Convergence, Quantity, within
from partproof.analysis.assess.reading import Reading
from partproof.analysis.assess.sections import section_sizes
from partproof.analysis.assess.stiffness import OVERALL_REFINEMENT, stiffness_error
from partproof.analysis.fem.structure import Structure
from partproof.analysis.interface import Findings, MeshStep, Problem
from partproof.analysis.kinds import ANALYSES
from partproof.analysis.memory_budget import MemoryBudgetError, mesh_within_budget
from partproof.analysis.static.analysis import StaticAnalysis
from partproof.model.arrays import Floats
from partproof.model.case import Case
from partproof.model.errors import InputError, OutOfMemoryError, RunError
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


class PartQuantity(Enum):
    DEFLECTION = auto()


_DEFLECTION = Quantity(PartQuantity.DEFLECTION, msg("the deflection"))


def refine(problem: Problem, progress: Progress, cache: Cache) -> tuple[Findings, Convergence]:
    case, accuracy = problem.case, problem.case.check.accuracy
    with progress.stage("mesh", msg("Meshing")):
        sizing, mesh = first_mesh(case, problem.geometry, problem.hands, cache)
    history: list[RefinementStep] = []
    before: dict[Quantity, Reading] = {}
    coarser = None
    while True:
        found = solve_mesh(problem, mesh, progress, coarser)
        with progress.stage("recover", msg("Reading the stresses")):
            now = {key: value for each in found for key, value in each.readings(found).items()}
        local = {quantity: reading.error(before.get(quantity)) for quantity, reading in now.items()}
        overall = _stiffness_errors(found, coarser)
        errors = overall | local
        if not case.check.max_deflection:
            del errors[_DEFLECTION]
        peak = found[StaticAnalysis].peak(problem, found[StaticAnalysis].governing)
        history.append(
            RefinementStep(mesh.dofs, now[peak].value, found.max_deflection, local[peak])
        )
        progress.note(_progress(history, loaded=bool(case.loads)))

        if not case.mesh.refine or (coarser and within(accuracy, errors)):
            return found, Convergence(history, errors)
        if len(history) == _MOST_MESHES:
            limit = msg("{count} meshes were not enough", count=_MOST_MESHES)
            return found, Convergence(history, errors, limit)
        for quantity, reading in now.items():
            sizing = sizing.finer_at(*reading.finer(before.get(quantity), accuracy))
        try:
            with progress.stage("mesh", msg("Refining the mesh")):
                sizing, finer = _next_mesh(
                    problem, sizing, mesh, cache, everywhere=not within(accuracy, overall)
                )
        except RunError as error:
            return found, Convergence(history, errors, _why_no_finer(error))
        if finer is None:
            limit = msg(
                "a finer mesh would exceed mesh.max_dofs = {most}; raise it",
                most=case.mesh.max_dofs,
            )
            return found, Convergence(history, errors, limit)
        mesh, before, coarser = finer, now, found


def solve_mesh(
    problem: Problem, mesh: Mesh, progress: Progress, coarser: Findings | None = None
) -> Findings:
    """Every analysis that applies to the case, on one mesh."""
    with progress.stage("assemble", msg("Assembling {unknowns:,} unknowns", unknowns=mesh.dofs)):
        found = Findings(problem, Structure.of(problem.case, problem.geometry, mesh))
    step = MeshStep(found, progress)
    for kind in ANALYSES:
        if (settings := kind.settings(problem.case)) is not None:
            found.solved[kind] = kind.solve(settings, step, coarser[kind] if coarser else None)
    return found


def first_mesh(
    case: Case, geometry: Geometry, hands: HandSolutions, cache: Cache
) -> tuple[Sizing, Mesh]:
    """The usual first mesh, or a coarser one if that has too many unknowns."""
    sizing = first_sizing(geometry, case.mesh.size)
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


def _stiffness_errors(found: Findings, coarser: Findings | None) -> dict[Quantity, float | None]:
    error = stiffness_error([coarser.max_deflection], [found.max_deflection]) if coarser else None
    errors = {_DEFLECTION: error}
    for each in found:
        errors |= each.stiffness_errors()
    return errors


def _progress(history: list[RefinementStep], *, loaded: bool) -> str:
    last = history[-1]
    mesh = msg("Mesh {number}: {unknowns:,} unknowns", number=len(history), unknowns=last.dofs)
    if not loaded:
        return mesh
    return msg(
        "{mesh}, peak {stress:.4g} MPa ± {error:.1%}",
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
    return msg("on the next mesh, {error}", error=error)


def _next_mesh(
    problem: Problem, sizing: Sizing, last: Mesh, cache: Cache, *, everywhere: bool
) -> tuple[Sizing, Mesh | None]:
    """Repairs may have made the last mesh finer than asked, and the next must be finer still."""
    while True:
        if everywhere:
            sizing = replace(
                sizing, largest=sizing.largest / OVERALL_REFINEMENT, per_turn=sizing.per_turn + 1
            )
        asked = even_along(sizing, _held_lines(problem))
        mesh = mesh_within_budget(problem.case, problem.geometry, asked, cache)
        if mesh is None or mesh.dofs > last.dofs:
            return sizing, mesh
        everywhere = True


def _held_lines(problem: Problem) -> Floats:
    """A line sinks in further where its elements are smaller, so an uneven mesh shifts its load."""
    geometry = problem.geometry
    held = [each.on for each in problem.case.supports if isinstance(each, Fixed)]
    edges = {edge for region in held for edge in geometry.regions[region].edges}
    lines = [candidate.outline for candidate in geometry.candidate_edges if candidate.edge in edges]
    return np.vstack([np.empty((0, 3)), *lines])
