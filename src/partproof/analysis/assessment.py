"""What the analyses of one mesh say of the case's requirements."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum, auto

from partproof.analysis.assess.convergence import Convergence, Quantity
from partproof.analysis.assess.verdict import CheckResults, Criterion
from partproof.analysis.comparison import check_ratings
from partproof.analysis.interface import Fields, Findings, Problem
from partproof.analysis.mistakes import lost_loads
from partproof.model import plausible
from partproof.model.messages import msg
from partproof.model.result import HandCheck


class PartQuantity(Enum):
    DEFLECTION = auto()


DEFLECTION = Quantity(PartQuantity.DEFLECTION, msg("the deflection"))


@dataclass(frozen=True)
class Assessment:
    """`fields` are the analyses' parts of a Result."""

    checks: CheckResults
    fields: Fields
    hand_checks: Sequence[HandCheck]


def assess(found: Findings, convergence: Convergence) -> Assessment:
    checks = _before_the_analyses(found.problem, convergence)
    fields = {k: v for each in found for k, v in each.check(found, convergence, checks).items()}
    _check_deflection(found, checks)
    _leave_what_is_not_modelled(found.problem, checks)
    return Assessment(checks, fields, check_ratings(found.problem, checks))


def _before_the_analyses(problem: Problem, convergence: Convergence) -> CheckResults:
    """What there is to say of the case, its shape and its mesh."""
    case, geometry = problem.case, problem.geometry
    checks = CheckResults(convergence)
    checks.doubts += [*plausible.doubts(case), *dict.fromkeys(lost_loads(case, geometry))]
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
    checks.notes += [*plausible.notes(case), *geometry.joints]
    checks.notes += dict.fromkeys(note for _, hand in problem.hands for note in hand.notes)
    return checks


def _leave_what_is_not_modelled(problem: Problem, checks: CheckResults) -> None:
    if not any(row.mode in ("yield", "fracture") for row in checks.checked):
        brittle = any(solid.material.brittle for solid in problem.geometry.solids)
        why = msg("No load stresses the part.")
        checks.leave("fracture" if brittle else "yield", why, blocks=bool(problem.case.loads))
    if not problem.case.loads:
        checks.leave("fatigue", msg("The case has no load."))
        checks.leave("buckling", msg("The case has no load."))
    if not problem.case.analysis.running_speed:
        why = msg("Give analysis.running_speed if anything turns or shakes the part.")
        checks.leave("resonance", why)
    why = msg("Check the bolts, keys and fits by hand, for the reactions given.")
    checks.leave("joint", why)
    if problem.geometry.bonded:
        checks.leave("joint", msg("Bodies are bonded wherever they touch."))
    checks.leave("wear", msg("Wear, fretting and corrosion are not modelled."))


def _check_deflection(found: Findings, checks: CheckResults) -> None:
    """The limit holds for the largest deflection of any analysis."""
    if not (limit := found.problem.case.check.max_deflection):
        checks.leave("deflection", msg("Give check.max_deflection to set a limit."))
    elif found.max_deflection:
        shown = {"value": found.max_deflection, "limit": limit}
        criterion = Criterion(
            msg("The deflection, {value:.3g} mm, is within the limit of {limit:g} mm.", **shown),
            msg("The deflection, {value:.3g} mm, exceeds the limit of {limit:g} mm.", **shown),
            limit / found.max_deflection,
            checks.convergence.worst_error(PartQuantity.DEFLECTION),
            mode="deflection",
            known_from=[PartQuantity.DEFLECTION],
        )
        checks.criteria.append(criterion)
