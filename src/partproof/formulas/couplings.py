"""Rigid flange couplings, which pass on bending as well as torque."""

import math

from partproof.model.formula import Chapter
from partproof.model.messages import msg

formula = Chapter(
    {
        "T": (msg("torque"), "N*m"),
        "M": (msg("bending moment"), "N*m"),
        "z": (msg("number of bolts"), ""),
        "Db": (msg("diameter of the bolt circle"), "mm"),
        "Dh": (msg("diameter of the hub"), "mm"),
        "d": (msg("bore"), "mm"),
        "V": (msg("shear on one bolt"), "N"),
        "P": (msg("tension on the worst bolt"), "N"),
        "t": (msg("thickness of the flange"), "mm"),
        "Sy": (msg("yield strength"), "MPa"),
        "ns": (msg("safety factor in shear"), ""),
        "nt": (msg("safety factor in tension"), ""),
        "n": (msg("safety factor"), ""),
    }
)
_RING = {"z": (3, math.inf)}

BOLT_SHEAR = formula(
    msg("Shear on one bolt"), "V = 2*T/(z*Db)", msg("fitted bolts, with no friction"), _RING
)
BOLT_TENSION = formula(
    msg("Tension on the worst bolt"),
    "P = 4*M/(z*Db)",
    msg("the flange tilts about its centre"),
    _RING,
)
COMBINED = formula(
    msg("Safety factor in shear and tension"), "n = 1/sqrt(1/ns^2 + 1/nt^2)", msg("von Mises")
)
FLANGE = formula(
    msg("Safety factor of the flange"),
    "n = Sy*pi*Dh*t^2/(3*z*P*(Db - Dh))",
    msg("each bolt's share is a cantilever from the hub"),
    {"Dh/Db": (0, 0.99)},
)
HUB = formula(
    msg("Safety factor of the hub"),
    "n = Sy*pi*(Dh^4 - d^4)/(16*Dh*sqrt(4*M^2 + 3*T^2))",
    msg("a tube, with no notch"),
    {"d/Dh": (0, 0.99)},
)
