"""The hammer as a kind of part."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, ClassVar

from partproof.model.case import Case
from partproof.model.hand import HandSolution
from partproof.model.loads import Load
from partproof.parts.hammer import hand
from partproof.parts.hammer.parameters import HammerParameters

if TYPE_CHECKING:
    pass


@dataclass(frozen=True, kw_only=True)
class Hammer(HammerParameters):
    """Its parameters, connected to its hand checks."""

    kind: ClassVar[str] = "hammer"

    def hand_solution(self, case: Case, loads: Sequence[Load]) -> HandSolution:
        return hand.under_load(self, case, loads)

    def hand_overall(self, case: Case) -> HandSolution:
        return hand.overall(self, case)
