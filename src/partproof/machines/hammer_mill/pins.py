"""A hammer pin, as a beam that runs on through the discs."""

import math
from dataclasses import dataclass

import numpy as np

from partproof.handcalc.beam_loading import Loaded
from partproof.machines.hammer_mill.stack import Stack
from partproof.model.case import Case
from partproof.model.load_cases import as_static
from partproof.model.loads import BearingLoad, Gravity
from partproof.model.material import Material
from partproof.model.messages import msg_in
from partproof.model.supports import Bearing
from partproof.parts import Segment, Shaft
from partproof.parts.shaft.bar import ShaftBar


@dataclass(frozen=True)
class HammerPin:
    """The pulls are those of one hammer and one bush, and `acceleration` is the pin's own."""

    diameter: float
    length: float
    material: Material
    stack: Stack
    hammer_pull: float
    bush_pull: float
    acceleration: float

    @property
    def part(self) -> Shaft:
        return Shaft([Segment(self.diameter, self.length)])

    @property
    def case(self) -> Case:
        """Outward is +z."""
        part, stack = self.part, self.stack
        discs, hammers, bushes = (
            {
                f"{name}_{number}": part.seat(self.length / 2 + station, width)
                for number, station in enumerate(stations, 1)
            }
            for name, stations, width in (
                ("disc", stack.discs, stack.disc_thickness),
                ("hammer", stack.hammers, stack.bay.hammer_thickness),
                ("bush", stack.bushes, stack.bay.bush_length),
            )
        )
        return Case(
            name=msg_in("component", "pin"),
            part=part,
            material=self.material,
            regions=discs | hammers | bushes,
            supports=[Bearing(name, axial=name == "disc_1") for name in discs],
            loads=[
                *(BearingLoad(name, (0, 0, self.hammer_pull)) for name in hammers),
                *(BearingLoad(name, (0, 0, self.bush_pull)) for name in bushes),
                Gravity((0, 0, self.acceleration)),
            ],
        )

    def worst(self) -> tuple[float, float]:
        """The largest bending moment, and the largest pull on a disc."""
        case = self.case
        bar = ShaftBar(self.part.profile, case)
        response = Loaded.of(bar, case, as_static(case.loads)).response
        pull = max(math.hypot(*each.load[:3]) for each in response.reactions)
        return float(np.abs(response.forces[:, 4]).max()), pull
