"""How the hammers, the bushes and the discs lie along the rotor."""

import math
from dataclasses import dataclass

import numpy as np

from partproof.machines.hammer_mill.grinding import GrindingDuty
from partproof.model.calculation import Calculation
from partproof.model.messages import msg
from partproof.parts import Hammer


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


def arrange_hammers(duty: GrindingDuty, hammer: Hammer, calc: Calculation) -> tuple[int, int, Bay]:
    """The rows, the bays and one bay: enough for the hammers, and wide enough for the screen."""
    fewest = calc.assume("fewest_rows", msg("Fewest rows of hammers"), 3)
    most = calc.assume("most_rows", msg("Most rows of hammers"), 4)
    why = msg("a lump each, from {fewest:g} to {most:g}", fewest=fewest, most=most)
    rows = calc.count("rows", msg("Rows of hammers"), min(max(duty.lumps, fewest), most), why)
    if not 3 <= rows <= 6:
        calc.cannot("rows", msg("the discs are polygons of 3 to 6 sides, not {rows}", rows=rows))
    thickness = hammer.thickness
    ratio = calc.assume("bush_ratio", msg("Bush's length over a hammer's thickness"), 1.25)
    bush = calc.size(
        "bush_length", msg("Length of a bush"), ratio * thickness, 5, msg("to pass a lump")
    )

    def filled(hammers: float) -> float:
        return hammers * thickness + (hammers - 1) * bush

    per_bay = calc.assume("most_abreast", msg("Most hammers on a pin in one bay"), 3)
    for_screen = duty.screen_area / (math.pi * hammer.tip) / filled(per_bay)
    fewest = calc.assume("fewest_bays", msg("Fewest bays"), 2)
    least = max(duty.hammers / rows / per_bay, for_screen, fewest)
    bays = calc.count("bays", msg("Bays"), least, msg("for the hammers and the screen"))
    if bays > (most := calc.assume("most_bays", msg("Most bays between two bearings"), 10)):
        problem = msg(
            "a rotor of {bays} bays is too long for two bearings; share the capacity among "
            "{mills} mills",
            bays=bays,
            mills=math.ceil(bays / most),
        )
        calc.cannot("bays", problem)
    fewest = calc.assume("fewest_abreast", msg("Fewest hammers on a pin in one bay"), 2)
    least = max(duty.hammers / rows / bays, per_bay * for_screen / bays, fewest)
    hammers = calc.count("abreast", msg("Hammers on a pin in one bay"), least)
    calc.check(msg("The hammers over those needed"), rows * bays * hammers / duty.hammers)
    play = calc.assume("play", msg("Play between a disc and the hammer beside it"), 5, "mm")
    width = calc.size("bay_width", msg("Width of a bay"), filled(hammers) + 2 * play, 5)
    if width <= filled(hammers):
        problem = msg("its hammers and bushes take {width:g} mm; widen it", width=filled(hammers))
        calc.cannot("bay_width", problem)
    return rows, bays, Bay(hammers, thickness, bush, width)


def _centred(count: int, pitch: float) -> list[float]:
    return [float(each) for each in pitch * (np.arange(count) - (count - 1) / 2)]
