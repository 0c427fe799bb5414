"""The diameter that a shaft needs."""

from partproof.model.formula import Chapter
from partproof.model.messages import joined, msg

formula = Chapter(
    {
        "d": (msg("diameter"), "mm"),
        "M": (msg("bending moment"), "N*m"),
        "T": (msg("torque"), "N*m"),
        "Ma": (msg("alternating moment"), "N*m"),
        "Mm": (msg("mean moment"), "N*m"),
        "Ta": (msg("alternating torque"), "N*m"),
        "Tm": (msg("mean torque"), "N*m"),
        "Kf": (msg("fatigue notch factor in bending"), ""),
        "Ks": (msg("fatigue notch factor in torsion"), ""),
        "Se": (msg("endurance limit"), "MPa"),
        "Sut": (msg("tensile strength"), "MPa"),
        "Sy": (msg("yield strength"), "MPa"),
        "n": (msg("safety factor"), ""),
    }
)
_SHIGLEY, _NEEDED = msg("Shigley, chapter 7"), msg("Diameter needed")
_GOODMAN = "sqrt(4*(Kf*Ma)^2 + 3*(Ks*Ta)^2)/Se + sqrt(4*(Kf*Mm)^2 + 3*(Ks*Tm)^2)/Sut"

TRESCA = formula(_NEEDED, "d = (32*n/(pi*Sy)*sqrt(M^2 + T^2))^(1/3)", msg("Tresca, with no notch"))
STATIC = formula(
    _NEEDED,
    "d = (16*n/(pi*Sy)*sqrt(4*M^2 + 3*T^2))^(1/3)",
    joined([_SHIGLEY, msg("no notch")], "; "),
)
GOODMAN = formula(_NEEDED, f"d = (16*n/pi*({_GOODMAN}))^(1/3)", joined([_SHIGLEY, "Goodman"], "; "))
ASME_ELLIPTIC = formula(
    _NEEDED,
    "d = (32*n/pi*sqrt((Kf*Ma/Se)^2 + 0.75*(Ks*Tm/Sy)^2))^(1/3)",
    joined([_SHIGLEY, "ASME"], "; "),
)
GOODMAN_FACTOR = formula(
    msg("Safety factor against fatigue"), f"n = pi*d^3/(16*({_GOODMAN}))", _SHIGLEY
)
