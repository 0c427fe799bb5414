"""Pass, fail or inconclusive, and why."""

from collections.abc import Sequence
from dataclasses import dataclass

from partproof.model.result import Verdict


@dataclass(frozen=True)
class Criterion:
    """A requirement. `margin` is 1 where it is just met, and more where it is met with room.

    `error` is the share by which the margin may be wrong.
    """

    met: str
    missed: str
    margin: float
    error: float = 0.0


def judge(criteria: Sequence[Criterion], doubts: Sequence[str]) -> tuple[Verdict, list[str]]:
    """While there is any doubt of the numbers, only a miss beyond their error is a failure."""
    missed = [each for each in criteria if each.margin < 1]
    if any(not doubts or each.margin < 1 - each.error for each in missed):
        return "fail", [each.missed for each in missed]
    if doubts:
        return "inconclusive", [*doubts, *(each.missed for each in missed)]
    return "pass", [each.met for each in criteria]
