"""How the hammers, the bushes and the discs lie along the rotor."""

import math
from dataclasses import dataclass

import numpy as np

from partproof.machines.hammer_mill.grinding import GrindingDuty
from partproof.model.calculation import Calculation
from partproof.parts import Hammer

_PER_BAY = 3  # hammers on one pin between two discs, at the most
_MOST_BAYS = 10
_PLAY = 5.0  # mm, between a disc and the hammer beside it


@dataclass(frozen=True)
class Bay:
    """The space between two discs. On each pin it holds `hammers`, with a bush between each two."""

    hammers: int
    hammer_thickness: float
    bush_length: float
    width: float


@dataclass(frozen=True)
class Stack:
    """Each of its `rows` is a pin. Stations are those of middles, from the rotor's own middle."""

    rows: int
    bays: int
    bay: Bay
    disc_thickness: float

    @property
    def width(self) -> float:
        return self.bays * self.bay.width + (self.bays + 1) * self.disc_thickness

    @property
    def discs(self) -> list[float]:
        return _centred(self.bays + 1, self.bay.width + self.disc_thickness)

    @property
    def middles(self) -> list[float]:
        return _centred(self.bays, self.bay.width + self.disc_thickness)

    @property
    def hammers(self) -> list[float]:
        return self._in_each_bay(self.bay.hammers)

    @property
    def bushes(self) -> list[float]:
        return self._in_each_bay(self.bay.hammers - 1)

    def _in_each_bay(self, count: int) -> list[float]:
        places = _centred(count, self.bay.hammer_thickness + self.bay.bush_length)
        return [middle + place for middle in self.middles for place in places]


def share_out(duty: GrindingDuty, hammer: Hammer, calc: Calculation) -> tuple[int, int, Bay]:
    """The rows, the bays and one bay: enough for the hammers, and wide enough for the screen."""
    rows = calc.count("rows", "Rows of hammers", min(max(duty.lumps, 3), 4), "a lump each, 3 or 4")
    if not 3 <= rows <= 6:
        calc.cannot("rows", f"the discs are polygons of 3 to 6 sides, not {rows}")
    thickness = hammer.thickness
    bush = calc.size("bush_length", "Length of a bush", 1.25 * thickness, 5, "to pass a lump")

    def filled(hammers: int) -> float:
        return hammers * thickness + (hammers - 1) * bush

    for_screen = duty.screen_area / (math.pi * hammer.tip) / filled(_PER_BAY)
    least = max(duty.hammers / rows / _PER_BAY, for_screen, 2)
    bays = calc.count("bays", "Bays", least, "for the hammers and the screen")
    if bays > _MOST_BAYS:
        calc.cannot(
            "bays",
            f"a rotor of {bays} bays is too long for two bearings; share the capacity among "
            f"{math.ceil(bays / _MOST_BAYS)} mills",
        )
    least = max(duty.hammers / rows / bays, _PER_BAY * for_screen / bays, 2)
    hammers = calc.count("abreast", "Hammers on a pin in one bay", least)
    calc.check("The hammers over those needed", rows * bays * hammers / duty.hammers)
    width = calc.size("bay_width", "Width of a bay", filled(hammers) + 2 * _PLAY, 5)
    if width <= filled(hammers):
        calc.cannot("bay_width", f"its hammers and bushes take {filled(hammers):g} mm; widen it")
    return rows, bays, Bay(hammers, thickness, bush, width)


def _centred(count: int, pitch: float) -> list[float]:
    return [float(each) for each in pitch * (np.arange(count) - (count - 1) / 2)]
