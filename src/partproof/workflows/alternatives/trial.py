"""Whether a pass would survive a less favourable model of the supports and the loads."""

from collections.abc import Callable
from dataclasses import replace

from partproof._runtime.cache import Cache
from partproof.analysis.assess.verdict import CheckResults, judge
from partproof.analysis.interface import Findings, Problem
from partproof.analysis.refinement import refine
from partproof.analysis.static.analysis import StaticAnalysis
from partproof.model.case import Case
from partproof.model.errors import InputError, RunError
from partproof.model.messages import msg
from partproof.model.progress import Progress
from partproof.workflows.alternatives import loads, supports
from partproof.workflows.alternatives.stated import Alternative, StatedModel

_ROUGH = 0.15  # an accuracy
_SIMPLIFICATIONS = (
    loads.with_weight,
    supports.in_bearings,
    supports.on_pins,
    loads.pushed_by_pins,
    supports.on_bolts,
    supports.resting,
    loads.at_the_peak_of_a_blow,
    loads.at_speed,
)


def try_alternatives(
    found: Findings, checks: CheckResults, prepare: Callable[[Case], Problem], cache: Cache
) -> None:
    """The first that misses a requirement is a doubt."""
    case, static = found.problem.case, found[StaticAnalysis]
    if case.check.as_stated or not case.loads or judge(checks.criteria, checks.doubts)[0] != "pass":
        return
    reactions = [state.solution.reactions for state in static.states.values()]
    spare = case.material.strength * (1 / case.check.safety_factor - static.worst.utilisation.value)
    plain = replace(case, claims={}, probes={}, sections={})
    stated = StatedModel(plain, found.problem.geometry, reactions, spare)
    for other in (each for alternatives in _SIMPLIFICATIONS for each in alternatives(stated)):
        if missed := _misses(other, prepare, cache):
            doubt = msg(
                "{change}, the part does not pass: {missed:lower} {advice}. If the case is true as "
                "it stands, set check.as_stated = true.",
                change=other.change,
                missed=missed[0],
                advice=other.advice,
            )
            checks.doubts.append(doubt)
            return


def _misses(other: Alternative, prepare: Callable[[Case], Problem], cache: Cache) -> list[str]:
    try:
        tried = _roughly(prepare(other.case), cache)
    except InputError:  # the part would not be held in that way
        return []
    except RunError as error:
        return [msg("It could not be solved: {error}.", error=error)]
    missed = [each.missed for each in tried.criteria if each.margin < 1]
    return missed + [each.why for each in tried.left if each.blocks and other.turns]


def _roughly(problem: Problem, cache: Cache) -> CheckResults:
    """Only the verdict counts. So one mesh will do if it decides, or else a rough accuracy if that
    shows a pass."""
    case = problem.case

    def checks_of(other: Case) -> CheckResults:
        return refine(replace(problem, case=other), Progress(), cache)[1].checks

    checks = checks_of(replace(case, mesh=replace(case.mesh, refine=False)))
    if any(each.fails for each in checks.criteria):
        return checks
    for accuracy in dict.fromkeys([max(_ROUGH, case.check.accuracy), case.check.accuracy]):
        if not all(each.holds for each in checks.criteria):
            checks = checks_of(replace(case, check=replace(case.check, accuracy=accuracy)))
    return checks
