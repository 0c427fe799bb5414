"""Roller chain drives."""

import math

from partproof.model.formula import Chapter
from partproof.model.messages import msg

formula = Chapter(
    {
        "p": (msg("pitch of the chain"), "mm"),
        "z": (msg("teeth of the sprocket"), ""),
        "z1": (msg("teeth of the driver"), ""),
        "z2": (msg("teeth of the driven sprocket"), ""),
        "D": (msg("pitch diameter"), "mm"),
        "Do": (msg("outside diameter"), "mm"),
        "n": (msg("speed of the sprocket"), "rpm"),
        "n1": (msg("speed of the driver"), "rpm"),
        "v": (msg("mean speed of the chain"), "m/s"),
        "P": (msg("power"), "kW"),
        "Pd": (msg("design power"), "kW"),
        "P1": (msg("rated power of one strand"), "kW"),
        "Pr": (msg("rated power of the chain"), "kW"),
        "Ks": (msg("strand factor"), ""),
        "F": (msg("pull of the tight side"), "N"),
        "C": (msg("centre distance"), "mm"),
        "N": (msg("length in pitches"), ""),
        "a": (msg("straight length in pitches, nearly"), ""),
        "L": (msg("length of the chain"), "mm"),
    }
)

_SHIGLEY = msg("Shigley, chapter 17")
_TEETH = {"z": (6, math.inf)}
PITCH_DIAMETER = formula(msg("Pitch diameter"), "D = p/sin(180/z)", ranges=_TEETH)
OUTSIDE_DIAMETER = formula(
    msg("Outside diameter"), "Do = p*(0.6 + 1/tan(180/z))", "ASME B29.1", _TEETH
)
DRIVEN_SPEED = formula(msg("Speed of the driven sprocket"), "n = n1*z1/z2")
SPEED = formula(msg("Speed of the chain"), "v = z*p*n")
PULL = formula(msg("Pull of the chain"), "F = P/v", msg("of all the strands together"))
PITCHES = formula(
    msg("Length in pitches"), "N = 2*C/p + (z1 + z2)/2 + (z2 - z1)^2*p/(4*pi^2*C)", _SHIGLEY
)
LENGTH = formula(msg("Length of the chain"), "L = N*p")
CENTRES = formula(
    msg("Centre distance"),
    "C = p/4*(a + sqrt(a^2 - 2*((z2 - z1)/pi)^2)); a = N - (z1 + z2)/2",
    _SHIGLEY,
    {"a": (1, math.inf)},
)
RATING = formula(
    msg("Rated power of one strand"),
    "P1 = hp*min(0.004*z^1.08*(n/rpm)^0.9*(p/inch)^(3 - 0.07*p/inch), "
    "17000*(z*rpm/n)^1.5*(p/inch)^0.8)",
    msg(
        "the American Chain Association: the lesser of the link plates' and the rollers' "
        "limits, on the small sprocket, for 15 000 h when lubricated"
    ),
    {"p/inch": (0.5, 3)},
)
STRANDS_RATING = formula(msg("Rated power of the chain"), "Pr = Ks*P1")
POWER_PER_STRAND = formula(msg("Rating needed of one strand"), "P1 = Pd/Ks")
