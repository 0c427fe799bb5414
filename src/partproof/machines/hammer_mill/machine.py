"""The hammer mill as a kind of machine."""

from dataclasses import dataclass
from typing import ClassVar

from partproof.machines.hammer_mill.cases import cases
from partproof.machines.hammer_mill.design import HammerMillDesign, size_mill
from partproof.machines.hammer_mill.parameters import HammerMillParameters
from partproof.model.calculation import Calculation
from partproof.model.case import Case
from partproof.model.machine import Component, Machine
from partproof.model.settings import Requirements


@dataclass(frozen=True, kw_only=True)
class HammerMill(HammerMillParameters, Machine[HammerMillDesign]):
    """A horizontal swing-hammer mill. Its fields are those of `HammerMillParameters`."""

    kind: ClassVar[str] = "hammer-mill"

    def design(self, calc: Calculation, check: Requirements) -> HammerMillDesign:
        return size_mill(self, calc, check)

    def cases(self, design: HammerMillDesign) -> list[Case]:
        return cases(design)

    def components(self, design: HammerMillDesign) -> list[Component]:
        from partproof.machines.hammer_mill.assembly import components  # CadQuery is slow to load

        return components(design)
