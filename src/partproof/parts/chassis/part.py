"""The chassis: its parameters, joined to its solid and its hand checks."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, ClassVar

from partproof.model.case import Case
from partproof.model.fabrication import Fabrication
from partproof.model.hand import HandSolution
from partproof.model.loads import Load
from partproof.parts.chassis.parameters import ChassisParameters

if TYPE_CHECKING:
    import cadquery as cq


@dataclass(frozen=True, kw_only=True)
class Chassis(ChassisParameters):
    __doc__ = ChassisParameters.__doc__
    kind: ClassVar[str] = "chassis"

    def build(self) -> cq.Shape:
        from partproof.parts.chassis.solid import build

        return build(self.layout)

    def fabrication(self) -> Fabrication:
        from partproof.parts.chassis.workshop import fabrication

        return fabrication(self.layout, self.welds)

    def hand_solution(self, case: Case, loads: Sequence[Load]) -> HandSolution:
        from partproof.parts.chassis import hand  # SciPy is slow to load

        return hand.under_load(self, case, loads)

    def hand_overall(self, case: Case) -> HandSolution:
        from partproof.parts.chassis import hand  # SciPy is slow to load

        return hand.overall(self, case)
