"""The jaw crusher as a kind of machine."""

from dataclasses import dataclass
from typing import ClassVar

from partproof.machines.jaw_crusher.cases import cases
from partproof.machines.jaw_crusher.design import JawCrusherDesign, size_crusher
from partproof.machines.jaw_crusher.parameters import JawCrusherParameters
from partproof.model.calculation import Calculation
from partproof.model.case import Case
from partproof.model.machine import Component, Machine
from partproof.model.settings import Requirements


@dataclass(frozen=True, kw_only=True)
class JawCrusher(JawCrusherParameters, Machine[JawCrusherDesign]):
    """A single-toggle jaw crusher. Its fields are those of `JawCrusherParameters`."""

    kind: ClassVar[str] = "jaw-crusher"

    def design(self, calc: Calculation, check: Requirements) -> JawCrusherDesign:
        return size_crusher(self, calc, check)

    def cases(self, design: JawCrusherDesign) -> list[Case]:
        return cases(design)

    def components(self, design: JawCrusherDesign) -> list[Component]:
        from partproof.machines.jaw_crusher.assembly import components  # CadQuery is slow to load

        return components(design)
