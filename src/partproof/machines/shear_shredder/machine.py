"""The shear shredder as a kind of machine."""

from dataclasses import dataclass
from typing import ClassVar

from partproof.machines.shear_shredder.cases import cases
from partproof.machines.shear_shredder.design import Shredder, design
from partproof.machines.shear_shredder.parameters import ShearShredderParameters
from partproof.model.calculation import Calculation
from partproof.model.case import Case
from partproof.model.machine import Component, Machine
from partproof.model.settings import Requirements


@dataclass(frozen=True, kw_only=True)
class ShearShredder(ShearShredderParameters, Machine[Shredder]):
    """Its requirements, connected to its sizing, its parts' cases and its assembly."""

    kind: ClassVar[str] = "shear-shredder"

    def design(self, calc: Calculation, check: Requirements) -> Shredder:
        return design(self, calc, check)

    def cases(self, design: Shredder) -> list[Case]:
        return cases(design)

    def components(self, design: Shredder) -> list[Component]:
        from partproof.machines.shear_shredder import assembly  # CadQuery is slow to load

        return assembly.components(design)
