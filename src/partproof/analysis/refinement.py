"""Solving on finer and finer meshes, until the results that matter are known well enough."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import replace

import numpy as np

from partproof._runtime.cache import Cache
from partproof.analysis.assess.convergence import BUCKLING, DEFLECTION, FREQUENCY, Convergence
from partproof.analysis.assess.findings import PEAK, Findings
from partproof.analysis.assess.reading import Reading
from partproof.analysis.assess.sections import section_sizes
from partproof.analysis.memory_budget import ShortOfMemoryError, affordable_mesh
from partproof.analysis.solving import Problem, solve_mesh
from partproof.model.arrays import Floats
from partproof.model.case import Case
from partproof.model.errors import InputError, RunError
from partproof.model.gauges import SectionGauge
from partproof.model.geometry import Geometry
from partproof.model.hand import HandSolutions
from partproof.model.mesh import Mesh, Sizing
from partproof.model.progress import Progress
from partproof.model.result import RefinementStep
from partproof.model.supports import Fixed
from partproof.pre.meshing import first_sizing, least_unknowns
from partproof.pre.meshing.sizes import even_along

_MOST_MESHES = 8
_FAR_BUCKLING = 30  # times the factor required
# Until the stiffness has settled, every element shrinks a little at each step, so that the change
# between two meshes also shows an error from far away, such as a coarse wall that is too stiff.
_OVERALL = 1.2
# Stiffness converges no slower than size^1.5, so this many times its change covers its error.
_STIFFNESS_ERROR = 1 / (math.pow(_OVERALL, 1.5) - 1)


def refine(
    problem: Problem, hands: HandSolutions, progress: Progress, cache: Cache
) -> tuple[Findings, Convergence]:
    case, accuracy = problem.case, problem.case.check.accuracy
    with progress.stage("mesh", "Meshing"):
        sizing, mesh = first_mesh(case, problem.geometry, hands, cache)
    history: list[RefinementStep] = []
    before: dict[str, Reading] = {}
    errors: dict[str, float] = {}
    last = None
    while True:
        errors = _settled(errors, accuracy)
        found = solve_mesh(problem, mesh, progress, last, settled=set(errors))
        with progress.stage("recover", "Reading the stresses"):
            now = found.watched(hands)
        errors |= {name: reading.error(before.get(name)) for name, reading in now.items()}
        stiffness = _stiffness_errors(last, found) if last else {DEFLECTION: math.inf}
        stiff_enough = max((stiffness | _settled(errors, accuracy)).values()) <= accuracy
        if not (last and case.check.max_deflection):
            del stiffness[DEFLECTION]
        errors = stiffness | errors
        peak = PEAK + found.label(found.governing)
        history.append(
            RefinementStep(mesh.dofs, now[peak].value, found.max_deflection, errors[peak])
        )
        stress = f", peak {now[peak].value:.4g} MPa ± {errors[peak]:.1%}" if case.loads else ""
        progress.note(f"Mesh {len(history)}: {mesh.dofs:,} unknowns{stress}")

        if not case.mesh.refine or (last and max(errors.values()) <= accuracy):
            return found, Convergence(history, errors)
        if len(history) == _MOST_MESHES:
            return found, Convergence(history, errors, f"{_MOST_MESHES} meshes were not enough")
        for name, reading in now.items():
            sizing = sizing.finer_at(*reading.finer(before.get(name), accuracy))
        try:
            with progress.stage("mesh", "Refining the mesh"):
                sizing, finer = _next_mesh(
                    problem, sizing, mesh, cache, everywhere=not stiff_enough
                )
        except ShortOfMemoryError as short:
            limit = (
                f"a finer mesh would need {short.needed_gb:.2f} GB of memory or more, with "
                f"{short.free_gb:.2f} GB available"
            )
            return found, Convergence(history, errors, limit)
        except RunError as error:
            return found, Convergence(history, errors, f"on the next mesh, {error}")
        if finer is None:
            limit = f"a finer mesh would exceed mesh.max_dofs = {case.mesh.max_dofs}; raise it"
            return found, Convergence(history, errors, limit)
        mesh, before, last = finer, now, found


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
            if mesh := affordable_mesh(geometry, sizing, case.mesh.max_dofs, cache):
                return sizing, mesh
        except ShortOfMemoryError as short:
            if case.mesh.size:
                raise InputError(f"{short}; raise it, or free some memory", "mesh.size") from None
            raise RunError(
                f"{short}; free some, or lower mesh.max_dofs for a coarser mesh"
            ) from None
        largest = case.mesh.size or 1.6 * sizing.largest
        sizing = Sizing(largest=largest, per_turn=max(4, sizing.per_turn - 2))
    fix = "raise it"
    if case.mesh.size:
        least = float(f"{max(least_unknowns(geometry, sizing), case.mesh.max_dofs):.2g}")
        fix = f"raise it or mesh.size, which asks for {least:,.0f} unknowns or more"
    raise InputError(
        f"even the coarsest mesh needs more than {case.mesh.max_dofs}; {fix}", "mesh.max_dofs"
    )


def _settled(errors: Mapping[str, float], accuracy: float) -> dict[str, float]:
    """The errors of the modes that need not be solved again."""
    return {name: errors[name] for name in (FREQUENCY, BUCKLING) if errors.get(name, 1) <= accuracy}


def _stiffness_errors(last: Findings, found: Findings) -> dict[str, float]:
    """The errors of what depends on stiffness alone, from their change since the last mesh."""

    def error(
        before: Iterable[float], now: Iterable[float], matters_below: float = math.inf
    ) -> float:
        changes = [
            abs(old / new - 1) * min(1, matters_below / new) ** 2
            for old, new in zip(before, now, strict=False)
            if new
        ]
        return _STIFFNESS_ERROR * float(max(changes, default=0))

    check = found.structure.case.check
    errors = {DEFLECTION: error([last.max_deflection], [found.max_deflection])}
    if last.vibration and found.vibration:
        errors[FREQUENCY] = error(last.vibration.values, found.vibration.values)
    if found.buckling:
        # A factor far above the one required is of some local mode, and not worth a finer mesh.
        far = _FAR_BUCKLING * check.required_in_buckling
        each = (
            error(last.buckling[n].values, new.values, far) for n, new in found.buckling.items()
        )
        errors[BUCKLING] = max(each)
    return errors


def _next_mesh(
    problem: Problem, sizing: Sizing, last: Mesh, cache: Cache, *, everywhere: bool
) -> tuple[Sizing, Mesh | None]:
    """Mending may have made the last mesh finer than asked, and the next must be finer still."""
    while True:
        if everywhere:
            sizing = replace(
                sizing, largest=sizing.largest / _OVERALL, per_turn=sizing.per_turn + 1
            )
        asked = even_along(sizing, _held_lines(problem))
        mesh = affordable_mesh(problem.geometry, asked, problem.case.mesh.max_dofs, cache)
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
