"""Thin rectangular plates under even pressure, held alike on all four edges."""

import math

from partproof.model.formula import Chapter
from partproof.model.messages import msg

formula = Chapter(
    {
        "a": (msg("long side"), "mm"),
        "b": (msg("short side"), "mm"),
        "t": (msg("thickness"), "mm"),
        "p": (msg("pressure"), "±MPa"),
        "E": (msg("Young's modulus"), "MPa"),
        "ν": (msg("Poisson's ratio"), ""),
        "α": (msg("coefficient of the deflection"), ""),
        "β": (msg("coefficient of the stress"), ""),
        "σ": (msg("bending stress"), "MPa"),
        "δ": (msg("deflection"), "mm"),
    }
)
_FIT = msg("partproof's fit to Roark's table 11.4, within 1 %")
_SIDES, _THIN = {"r": (0, 1)}, {"b/t": (30, math.inf), "ν": (0.25, 0.35)}

SIMPLE_CENTRE = formula(
    msg("Stress coefficient"), "β = 0.75/(1 + 6.6*r^3.64)^0.47; r = b/a", _FIT, _SIDES
)
SIMPLE_SAG = formula(
    msg("Deflection coefficient"), "α = 0.1421/(1 + 6.57*r^3.64)^0.571; r = b/a", _FIT, _SIDES
)
CLAMPED_EDGE = formula(
    msg("Stress coefficient"), "β = 0.5/(1 + 16.8*r^7.79)^0.167; r = b/a", _FIT, _SIDES
)
CLAMPED_CENTRE = formula(
    msg("Stress coefficient"), "β = 0.25/(1 + 15.3*r^7.35)^0.21; r = b/a", _FIT, _SIDES
)
CLAMPED_SAG = formula(
    msg("Deflection coefficient"), "α = 0.0284/(1 + 9.27*r^6.39)^0.308; r = b/a", _FIT, _SIDES
)

STRESS = formula(msg("Bending stress"), "σ = β*abs(p)*b^2/t^2", msg("across the short span"), _THIN)
DEFLECTION = formula(
    msg("Deflection"),
    "δ = α*abs(p)*b^4/(E*t^3)*(1 - ν^2)/0.91",
    msg("the coefficients are for a Poisson's ratio of 0.3"),
    _THIN,
)
