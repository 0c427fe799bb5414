"""The hammer: its parameters, joined to its solid and its hand checks."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, ClassVar

from partproof.model.case import Case
from partproof.model.fabrication import Fabrication
from partproof.model.hand import HandSolution
from partproof.model.loads import Load
from partproof.parts.hammer import hand
from partproof.parts.hammer.parameters import HammerParameters

if TYPE_CHECKING:
    import cadquery as cq


@dataclass(frozen=True, kw_only=True)
class Hammer(HammerParameters):
    __doc__ = HammerParameters.__doc__
    kind: ClassVar[str] = "hammer"

    def build(self) -> cq.Shape:
        from partproof.parts.hammer.solid import build

        return build(self)

    def fabrication(self) -> Fabrication:
        from partproof.parts.hammer.solid import fabrication

        return fabrication(self)

    def hand_solution(self, case: Case, loads: Sequence[Load]) -> HandSolution:
        return hand.under_load(self, case, loads)

    def hand_overall(self, case: Case) -> HandSolution:
        return hand.overall(self, case)
