"""Stress concentration in round bars: the peak principal stress (shear, in torsion) over the
nominal stress of the smallest section, under loads that enter far away."""

from partproof.model.formula import Chapter
from partproof.model.messages import joined, msg

formula = Chapter(
    {
        "D": (msg("larger diameter"), "mm"),
        "d": (msg("smaller diameter"), "mm"),
        "r": (msg("fillet radius"), "mm"),
        "h": (msg("depth of the groove"), "mm"),
        "w": (msg("width of the groove"), "mm"),
        "Ka": (msg("stress concentration in tension"), ""),
        "Kb": (msg("stress concentration in bending"), ""),
        "Kt": (msg("stress concentration in torsion"), ""),
        "σa": (msg("nominal axial stress"), "MPa"),
        "σb": (msg("nominal bending stress"), "MPa"),
        "τ": (msg("nominal torsional stress"), "MPa"),
        "σk": (msg("notched normal stress"), "MPa"),
        "σ1": (msg("notched principal stress"), "MPa"),
    }
)
_TENSION = msg("Stress concentration in tension")
_BENDING = msg("Stress concentration in bending")
_TORSION = msg("Stress concentration in torsion")

# These are used because the older fits to Peterson's charts read up to 21 % low.
_TIPTON = msg("fit by Tipton, Sorem and Rolovic to finite-element results")
_SHOULDER = {"q": (1.02, 6), "t": (0.005, 0.3)}
SHOULDER_TENSION = formula(
    _TENSION,
    "Ka = 0.493 + 0.48*q^-2.43"
    " + t^-0.48*sqrt((3.43 - 3.41*q^2 - 0.0232*q^4)/(1 - 8.85*q^2 - 0.078*q^4)); q = D/d; t = r/d",
    _TIPTON,
    _SHOULDER,
)
SHOULDER_BENDING = formula(
    _BENDING,
    "Kb = 0.632 + 0.377*q^-4.4"
    " + t^-0.5*sqrt((-0.14 - 0.363*q^2 + 0.503*q^4)/(1 - 2.39*q^2 + 3.368*q^4)); q = D/d; t = r/d",
    _TIPTON,
    _SHOULDER,
)
SHOULDER_TORSION = formula(
    _TORSION,
    "Kt = 0.78 + 0.2*q^-10"
    " + t^-0.46*sqrt((0.002 - 0.125*q^2 + 0.123*q^4)/(1 - 2.75*q^2 + 2.55*q^4)); q = D/d; t = r/d",
    msg("fit to finite-element results, as given by J. A. Mayugo"),
    _SHOULDER,
)

_OWN = msg("partproof's fit to an axisymmetric solver, within 5 %")
_GROOVE = {"q": (0.01, 0.15), "s": (1.05, 16), "u": (0, 1), "v": (0.2, 2)}
_RATIOS = "q = h/d; s = h/r; u = 2*r/w; v = h/w"
GROOVE_TENSION = formula(
    _TENSION,
    "Ka = 0.0837 + (2.11 + 0.643*u^3.09 + 0.289*v/(1 + 13.4*q))*s^0.365/sqrt(1 + 5.54*q); "
    + _RATIOS,
    _OWN,
    _GROOVE,
)
GROOVE_BENDING = formula(
    _BENDING,
    "Kb = -0.109 + (2.29 + 0.55*u^3.76 + 0.448*v/(1 + 55.5*q))*s^0.34/sqrt(1 + 7.93*q); " + _RATIOS,
    _OWN,
    _GROOVE,
)
GROOVE_TORSION = formula(
    _TORSION,
    "Kt = 0.463 + (1.11 + 0.272*u^3.53 + 0.169*v/(1 + 15.1*q))*s^0.353/sqrt(1 + 8.21*q); "
    + _RATIOS,
    _OWN,
    _GROOVE,
)

# For the features whose corner radius is left to the tool.
_KEYSEAT = msg("Shigley, table 7-1: an end-milled keyseat with r/d = 0.02, on the full diameter")
KEYWAY_TENSION = formula(
    _TENSION, "Ka = 2.14", joined([msg("taken as in bending"), _KEYSEAT], "; ")
)
KEYWAY_BENDING = formula(_BENDING, "Kb = 2.14", _KEYSEAT)
KEYWAY_TORSION = formula(_TORSION, "Kt = 3.0", _KEYSEAT)
_RING = msg("Shigley, table 7-1: a retaining-ring groove")
RING_TENSION = formula(_TENSION, "Ka = 5.0", _RING)
RING_BENDING = formula(_BENDING, "Kb = 5.0", _RING)
RING_TORSION = formula(_TORSION, "Kt = 3.0", _RING)

NORMAL = formula(msg("Notched normal stress"), "σk = Ka*σa + Kb*σb")
PRINCIPAL = formula(msg("Notched principal stress"), "σ1 = σk/2 + sqrt((σk/2)^2 + (Kt*τ)^2)")
