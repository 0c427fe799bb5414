"""The smallest of machines, in a module of its own so that a worker can import it."""

from dataclasses import dataclass
from typing import ClassVar

import partproof as pp
from partproof.formulas import bars
from partproof.model.machine import Component, Design, Machine
from partproof.model.units import Newtons
from partproof.pre.cad.standard import rod


@dataclass(frozen=True)
class Strut(Design):
    diameter: float
    force: float

    def cases(self):
        strut = pp.Case(
            name="strut",
            part=pp.Shaft([pp.Segment(self.diameter, 40)]),
            material=pp.material("ASTM A36"),
            supports=[pp.Sliding("left_end")],
            loads=[pp.Force("right_end", (-self.force, 0, 0))],
        )
        return [strut]

    def components(self):
        pieces = [rod((0, 0, 0), (40, 0, 0), self.diameter)]
        return [Component("strut", pieces, pp.material("ASTM A36"))]


@dataclass(frozen=True)
class Press(Machine):
    kind: ClassVar[str] = "press"
    force: Newtons

    def design(self, chain, check):
        needed = chain.apply("needed", bars.ROD_DIAMETER, N=self.force, σa=100)
        return Strut(chain.size("diameter", "Diameter", needed), self.force)
