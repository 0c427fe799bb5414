"""What a user should know of how a search ended."""

from collections.abc import Iterator

from partproof.model.messages import msg, msg_plural
from partproof.workflows.studies.rows import Failure
from partproof.workflows.studies.search import Search
from partproof.workflows.studies.space import Point, moved


def notes_on(search: Search, point: Point, *, settled: bool) -> Iterator[str]:
    """`point` is the design that is given as the answer."""
    if not settled and search.best:
        yield msg("The search was cut short, and a lighter design may pass; raise --max-runs.")
    elif not settled:
        yield msg("The search was cut short, and another design may pass; raise --max-runs.")
    if lost := len(search.runs) - len(search.solved):
        yield msg_plural(
            "{count} of the designs tried could not be solved, and was passed over.",
            "{count} of the designs tried could not be solved, and were passed over.",
            lost,
        )
    if search.best and (doubted := search.nearest) != search.best:
        yield msg(
            "A lighter design was inconclusive, and was passed over: {reasons}",
            reasons=search.solved[doubted or point].reasons,
        )
    for number, axis in enumerate(search.space.axes):
        if axis.key.is_number and len(axis.values) > 1:
            yield from _limits_reached(search, point, number)


def _limits_reached(search: Search, point: Point, number: int) -> Iterator[str]:
    axis, index = search.space.axes[number], point[number]
    key, last = axis.key.name, len(axis.values) - 1
    if index == 0:
        yield msg("{key} is at the bottom of its range.", key=key)
    if index == last:
        yield msg("{key} is at the top of its range.", key=key)
    for beside in (index - 1, index + 1):
        if 0 <= beside <= last and not search.fits(neighbour := moved(point, number, beside)):
            [refusal] = search.estimate([neighbour])
            why = refusal.reason if isinstance(refusal, Failure) else ""
            if beside < index:
                yield msg("A smaller {key} cannot be built ({why}).", key=key, why=why)
            else:
                yield msg("A larger {key} cannot be built ({why}).", key=key, why=why)
