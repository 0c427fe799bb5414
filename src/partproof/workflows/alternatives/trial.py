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

_ROUGH = 0.15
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
    """On one mesh, unless that leaves a requirement undecided. Only the verdict counts, so it is
    then refined to a rough accuracy, and further only while a margin lies inside its error."""
    case = problem.case
    one_mesh = replace(problem, case=replace(case, mesh=replace(case.mesh, refine=False)))
    checks = refine(one_mesh, Progress(), cache)[1].checks
    decided = any(e.fails for e in checks.criteria) or all(e.holds for e in checks.criteria)
    if decided:
        return checks
    rough = replace(case, check=replace(case.check, accuracy=max(case.check.accuracy, _ROUGH)))
    return refine(replace(problem, case=rough), Progress(), cache)[1].checks
