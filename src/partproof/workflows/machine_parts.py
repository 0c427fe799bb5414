"""A machine's parts, verified side by side in workers, so that one's crash loses no other."""

import gc
import math
import os
from collections.abc import Callable, Iterator, Sequence
from contextlib import AbstractContextManager, ExitStack, contextmanager, nullcontext
from functools import partial
from importlib import import_module
from typing import TYPE_CHECKING, NamedTuple

from partproof._runtime import memory
from partproof._runtime.cores import SharedCores, available_cores, sharing_cores
from partproof._runtime.worker import (
    ONE_THREAD,
    isolated,
    side_by_side,
    standing_by,
    standing_for,
)
from partproof.model.case import Case
from partproof.model.errors import PartproofError
from partproof.model.load_cases import static_cases
from partproof.model.machine_result import PartResult
from partproof.model.messages import joined, msg
from partproof.model.presentation import NOT_SOLVED, VERDICTS
from partproof.model.progress import Progress
from partproof.post.report.drawing import ready_to_draw
from partproof.post.report.options import ReportOptions
from partproof.pre.meshing import start_mesher

if TYPE_CHECKING:  # the workers start before the slow libraries are imported
    from partproof.post.report.files import Outputs

_PART_SECONDS = 3600
_MOST_WORKERS = 4
_WORKER_MEMORY = 3 * memory.GB  # with less for each, fewer work at once
# The threads of numba can be changed as a worker goes, and those of the other libraries cannot.
_ENVIRONMENT = {name: one for name, one in ONE_THREAD.items() if not name.startswith("NUMBA")}
_for_life = ExitStack()  # of a worker, whose own processes end with it


class _Share(NamedTuple):
    memory: dict[str, str]
    cores: SharedCores


class _Sharing(Progress):
    """Each step takes its share of the cores anew, so the last part has them all."""

    def __init__(self, cores: SharedCores) -> None:
        super().__init__()
        self._cores = cores

    def begin(self, activity: str) -> None:
        self._cores.take_share()


def ready_for_parts(options: ReportOptions | None) -> AbstractContextManager[None]:
    """Start the workers, unless that has been done. With no `options` they will draw nothing."""
    if standing_for(_verify):
        return nullcontext()
    prepare = partial(_get_ready, options)
    return standing_by(_verify, prepare, count=_workers(), environment=_ENVIRONMENT)


@contextmanager
def verifying(
    cases: Sequence[Case],
    outputs_of: Callable[[Case], "Outputs | None"],
    progress: Progress,
    options: ReportOptions,
) -> Iterator[Callable[[], list[PartResult]]]:
    """It goes on during the block, whose value waits for the results and gives the worst first."""
    workers, under_way = max(1, min(standing_for(_verify), len(cases))), list[str]()

    def verify(case: Case) -> PartResult:
        outputs, clock = outputs_of(case), Progress()
        under_way.append(case.name)
        progress.begin(msg("Verifying {names}", names=joined(under_way)))
        try:
            with cores.job():
                part = isolated(_verify, case, outputs, options, share, seconds=_PART_SECONDS)
        except PartproofError as error:
            if outputs:
                outputs.discard()
            reasons = [msg("It could not be solved: {error}.", error=error)]
            part = PartResult(name=case.name, verdict="inconclusive", reasons=reasons, solved=False)
        verdict = VERDICTS[part.verdict] if part.solved else NOT_SOLVED
        seconds = clock.timings()["total"]
        progress.note(
            msg(
                "{part}: {verdict}, in {seconds:.0f} s",
                part=case.name,
                verdict=verdict,
                seconds=seconds,
            )
        )
        under_way.remove(case.name)
        if under_way:
            progress.begin(msg("Verifying {names}", names=joined(under_way)))
        return part

    with sharing_cores() as cores, side_by_side(workers) as pool:
        share = _Share(memory.share_among(workers), cores)
        begun = {c.name: pool.submit(verify, c) for c in sorted(cases, key=effort, reverse=True)}
        yield lambda: sorted((begun[case.name].result() for case in cases), key=_worst_first)


def effort(case: Case) -> tuple[bool, int]:
    """A guess, so that no long part starts last: weldments lead, and then those of most solves."""
    solves = len(static_cases(case.loads)) * (3 if case.fatigue else 1)
    return case.part.kind == "chassis", solves + case.analysis.modes + len(case.loads)


def _workers() -> int:
    room = int(memory.available() // _WORKER_MEMORY)
    return max(1, min(available_cores(), _MOST_WORKERS, room))


def _get_ready(options: ReportOptions | None) -> None:
    if options:
        _for_life.enter_context(ready_to_draw(options))
    start_mesher()
    import_module("partproof.workflows.part")
    gc.freeze()  # the libraries hold no garbage, and need not be searched after each part


def _verify(
    case: Case, outputs: "Outputs | None", options: ReportOptions, share: _Share
) -> PartResult:
    from partproof.workflows.part import solve

    os.environ.update(share.memory)
    gc.collect()  # the last part's matrices must not count against this one's memory
    result, _ = solve(case, outputs, _Sharing(share.cores), options)
    return PartResult(
        name=case.name,
        verdict=result.verdict,
        safety_factor=result.safety_factor,
        fatigue_factor=result.fatigue.safety_factor if result.fatigue else None,
        comparisons=len(result.comparisons),
        reasons=result.reasons,
        checked=result.checked,
        not_checked=result.not_checked,
        warnings=result.warnings,
        result=f"{case.name}/result.json" if outputs else None,
    )


def _worst_first(part: PartResult) -> tuple[int, float]:
    least = min(filter(None, (part.safety_factor, part.fatigue_factor)), default=math.inf)
    return ["fail", "inconclusive", "pass"].index(part.verdict), least
