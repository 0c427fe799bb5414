"""The aggregate plant as a kind of machine."""

from dataclasses import dataclass
from typing import ClassVar

from partproof.machines.aggregate_plant.cases import cases
from partproof.machines.aggregate_plant.design import Plant, design
from partproof.machines.aggregate_plant.parameters import AggregatePlantParameters
from partproof.model.calculation import Calculation
from partproof.model.case import Case
from partproof.model.machine import Component, Machine
from partproof.model.settings import Requirements


@dataclass(frozen=True, kw_only=True)
class AggregatePlant(AggregatePlantParameters, Machine[Plant]):
    """A hopper, a screen, a cone crusher on a trailer, and the conveyors between them."""

    kind: ClassVar[str] = "aggregate-plant"

    def design(self, calc: Calculation, check: Requirements) -> Plant:
        return design(self, calc, check)

    def cases(self, design: Plant) -> list[Case]:
        return cases(design)

    def components(self, design: Plant) -> list[Component]:
        from partproof.machines.aggregate_plant import assembly  # CadQuery is slow to load

        return assembly.components(design)
