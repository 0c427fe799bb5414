"""Pass, fail or inconclusive, and why."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from partproof.model.messages import msg
from partproof.model.result import Factor, Verdict
from partproof.model.units import Vector, figure


@dataclass(frozen=True)
class Criterion:
    """A requirement. `margin` is 1 where it is just met, and more where it is met with room.

    `error` is the share by which the margin may be wrong.
    """

    met: str
    missed: str
    margin: float
    error: float = 0.0


@dataclass
class CheckResults:
    """What the checks have found so far. A doubt stands in the way of a pass."""

    criteria: list[Criterion] = field(default_factory=list)
    factors: list[Factor] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    def require(
        self, subject: str, factor: float, required: float, error: float, at: Vector | None = None
    ) -> None:
        """A safety factor, and the share by which it may be wrong."""
        self.factors.append(Factor(subject, factor, required, at))
        shown = {"subject": subject, "factor": figure(factor, 3), "required": required}
        met = msg("{subject}, {factor}, meets the {required:g} required.", **shown)
        missed = msg("{subject}, {factor}, is below the {required:g} required.", **shown)
        self.criteria.append(Criterion(met, missed, factor / required, error))
        if abs(factor / required - 1) < error:
            self.warnings.append(
                msg("{subject} is nearer the one required than its own error.", subject=subject)
            )


def judge(criteria: Sequence[Criterion], doubts: Sequence[str]) -> tuple[Verdict, list[str]]:
    """While there is any doubt of the numbers, only a miss beyond their error is a failure."""
    missed = [each for each in criteria if each.margin < 1]
    if any(not doubts or each.margin < 1 - each.error for each in missed):
        return "fail", [each.missed for each in missed]
    if doubts:
        return "inconclusive", [*doubts, *(each.missed for each in missed)]
    return "pass", [each.met for each in criteria]
