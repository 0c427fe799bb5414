"""The plate: its parameters, joined to its solid and its hand checks."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, ClassVar

from partproof.model.case import Case
from partproof.model.fabrication import Fabrication
from partproof.model.hand import HandSolution
from partproof.model.loads import Load
from partproof.parts.plate import hand
from partproof.parts.plate.parameters import PlateParameters

if TYPE_CHECKING:
    import cadquery as cq


@dataclass(frozen=True, kw_only=True)
class Plate(PlateParameters):
    __doc__ = PlateParameters.__doc__
    kind: ClassVar[str] = "plate"

    def build(self) -> cq.Shape:
        from partproof.parts.plate.solid import build

        return build(self)

    def fabrication(self) -> Fabrication:
        from partproof.parts.plate.solid import fabrication

        return fabrication(self)

    def hand_solution(self, case: Case, loads: Sequence[Load]) -> HandSolution:
        return hand.under_load(self, case, loads)
