"""The jaw crusher as a kind of machine."""

from dataclasses import dataclass
from typing import ClassVar

from partproof.machines.jaw_crusher.cases import cases
from partproof.machines.jaw_crusher.design import Crusher, design
from partproof.machines.jaw_crusher.parameters import JawCrusherParameters
from partproof.model.calculation import Calculation
from partproof.model.case import Case
from partproof.model.machine import Component, Machine
from partproof.model.settings import Requirements


@dataclass(frozen=True, kw_only=True)
class JawCrusher(JawCrusherParameters, Machine[Crusher]):
    """Its requirements, connected to its sizing, its parts' cases and its assembly."""

    kind: ClassVar[str] = "jaw-crusher"

    def design(self, calc: Calculation, check: Requirements) -> Crusher:
        return design(self, calc, check)

    def cases(self, design: Crusher) -> list[Case]:
        return cases(design)

    def components(self, design: Crusher) -> list[Component]:
        from partproof.machines.jaw_crusher.assembly import components  # CadQuery is slow to load

        return components(design)
