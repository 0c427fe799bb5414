"""The smallest of machines, in a module of its own so that a worker can import it."""

from dataclasses import dataclass
from typing import ClassVar

import partproof as pp
from partproof.formulas import bars
from partproof.model.machine import Component, Machine
from partproof.model.units import Newtons
from partproof.pre.cad.standard import rod


@dataclass(frozen=True)
class Press(Machine[float]):
    """Its design is the diameter of its strut."""

    kind: ClassVar[str] = "press"
    force: Newtons

    def design(self, calc, check):
        needed = calc.apply("needed", bars.ROD_DIAMETER, N=self.force, σa=100)
        return calc.size("diameter", "Diameter", needed)

    def cases(self, design):
        strut = pp.Case(
            name="strut",
            part=pp.Shaft([pp.Segment(design, 40)]),
            material=pp.material("ASTM A36"),
            supports=[pp.Sliding("left_end")],
            loads=[pp.Force("right_end", (-self.force, 0, 0))],
        )
        return [strut]

    def components(self, design):
        return [Component("strut", [rod((0, 0, 0), (40, 0, 0), design)], pp.material("ASTM A36"))]
