"""The last mesh's analyses, the hand solutions and the claims, drawn together in a Result."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from partproof.analysis import claims
from partproof.analysis.assess.convergence import Convergence
from partproof.analysis.assess.verdict import CheckResults, Criterion, judge
from partproof.analysis.comparison import check_ratings, compare
from partproof.analysis.interface import Findings, Problem
from partproof.analysis.kinds import ANALYSES
from partproof.analysis.refinement import PartQuantity
from partproof.analysis.static.analysis import StaticAnalysis
from partproof.model import plausible
from partproof.model.hand import Step
from partproof.model.messages import msg
from partproof.model.result import LoadCaseResult, MeshSize, Result
from partproof.model.units import Dimension


def summarise(
    found: Findings,
    convergence: Convergence,
    claimed: Sequence[claims.ParsedClaim],
    timings: Mapping[str, float],
) -> Result:
    problem, static, mesh = found.problem, found[StaticAnalysis], found.structure.mesh
    case, checks = problem.case, _before_the_analyses(problem, convergence)
    fields = {k: v for each in found for k, v in each.check(found, convergence, checks).items()}
    for kind in ANALYSES:
        kind.advise(case, checks)
    _check_deflection(found, convergence, checks)
    hand_checks = check_ratings(problem, checks)
    comparisons = compare(found, static.governing, checks)

    load_cases = {name: _load_case(found, name) for name in static.states}
    governing = load_cases[static.governing]
    figures = Result(
        name=case.name,
        verdict="inconclusive",
        reasons=[],
        warnings=[],
        notes=checks.notes,
        mass_kg=problem.geometry.mass / Dimension.MASS.size,
        volume_mm3=problem.geometry.volume,
        mesh=MeshSize(len(mesh.points), len(mesh.tets), mesh.dofs),
        timings_s=timings,
        max_deflection_mm=found.max_deflection,
        safety_factor=governing.safety_factor,
        required_safety_factor=case.check.safety_factor,
        convergence=convergence.history,
        reactions=governing.reactions,
        probes=governing.probes,
        sections=governing.sections,
        load_cases=list(load_cases.values()) if case.loads else [],
        comparisons=comparisons,
        steps=_steps(problem, static.governing),
        governing=min(checks.factors, key=lambda f: f.safety_factor / f.required, default=None),
        hand_checks=hand_checks,
        **fields,
    )
    checked = claims.check_claims(claimed, problem.hands, figures)
    checks.doubts += [claims.doubt(claim) for claim in checked if not claim.agrees]
    verdict, reasons = judge(checks.criteria, checks.doubts)
    return replace(
        figures,
        verdict=verdict,
        reasons=reasons or [msg("The case has no requirement to miss.")],
        warnings=[*(doubt for doubt in checks.doubts if doubt not in reasons), *checks.warnings],
        claims=checked,
    )


def _before_the_analyses(problem: Problem, convergence: Convergence) -> CheckResults:
    """What there is to say of the case, its shape and its mesh."""
    case, geometry = problem.case, problem.geometry
    checks = CheckResults()
    checks.doubts += plausible.doubts(case)
    if convergence.stopped:
        checks.doubts.append(convergence.doubt(case.check.accuracy))
    checks.warnings += [*plausible.of_spelling(case), *plausible.of_values(case, geometry.extent)]
    checks.warnings += geometry.left_out
    if not case.mesh.refine:
        warning = msg(
            "mesh.refine is off: the first mesh may read a notch low, a welded joint at under half "
            "of its stress, and a frequency high."
        )
        checks.warnings.append(warning)
    checks.notes += plausible.notes(case)
    checks.notes += dict.fromkeys(note for _, hand in problem.hands for note in hand.notes)
    return checks


def _check_deflection(found: Findings, convergence: Convergence, checks: CheckResults) -> None:
    """The limit holds for the largest deflection of any analysis."""
    if (limit := found.problem.case.check.max_deflection) and found.max_deflection:
        shown = {"value": found.max_deflection, "limit": limit}
        criterion = Criterion(
            msg("The deflection, {value:.3g} mm, is within the limit of {limit:g} mm.", **shown),
            msg("The deflection, {value:.3g} mm, exceeds the limit of {limit:g} mm.", **shown),
            limit / found.max_deflection,
            convergence.worst_error(PartQuantity.DEFLECTION),
        )
        checks.criteria.append(criterion)


def _load_case(found: Findings, name: str) -> LoadCaseResult:
    fields = {key: value for each in found for key, value in each.of_load_case(name).items()}
    return LoadCaseResult(name=name, **fields)


def _steps(problem: Problem, governing: str) -> list[Step]:
    """The hand working of the load case that governs, then what is common to all."""
    own = [
        replace(step, title=problem.in_load_case(step.title, governing))
        for step in problem.hands.by_case[governing].steps
    ]
    return [*own, *problem.hands.overall.steps]
