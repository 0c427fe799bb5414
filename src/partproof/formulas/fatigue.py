"""Fatigue for unlimited life: Marin's factors, notch sensitivity and the mean-stress criteria."""

from partproof.model.formula import Chapter
from partproof.model.messages import joined, msg

formula = Chapter(
    {
        "Sut": (msg("tensile strength"), "MPa"),
        "Sy": (msg("yield strength"), "MPa"),
        "S0": (msg("endurance limit of a polished specimen"), "MPa"),
        "Se": (msg("endurance limit of the part"), "MPa"),
        "a": (msg("coefficient of the finish, for MPa"), ""),
        "b": (msg("exponent of the finish"), "±"),
        "d": (msg("diameter"), "mm"),
        "z": (msg("standard deviations of the reliability"), ""),
        "ka": (msg("surface factor"), ""),
        "kb": (msg("size factor"), ""),
        "kc": (msg("load factor"), ""),
        "kbc": (msg("size or load factor"), ""),
        "ke": (msg("reliability factor"), ""),
        "kf": (msg("any other factor"), ""),
        "ρ": (msg("Neuber's length of the material"), "mm"),
        "r": (msg("notch radius"), "mm"),
        "q": (msg("notch sensitivity"), ""),
        "qs": (msg("notch sensitivity in torsion"), ""),
        "Ka": (msg("stress concentration in tension"), ""),
        "Kb": (msg("stress concentration in bending"), ""),
        "Kt": (msg("stress concentration in torsion"), ""),
        "Kfa": (msg("fatigue notch factor in tension"), ""),
        "Kfb": (msg("fatigue notch factor in bending"), ""),
        "Kft": (msg("fatigue notch factor in torsion"), ""),
        "σaa": (msg("alternating axial stress"), "±MPa"),
        "σba": (msg("alternating bending stress"), "±MPa"),
        "τa": (msg("alternating torsional stress"), "±MPa"),
        "σam": (msg("mean axial stress"), "±MPa"),
        "σbm": (msg("mean bending stress"), "±MPa"),
        "τm": (msg("mean torsional stress"), "±MPa"),
        "σA": (msg("alternating von Mises stress"), "MPa"),
        "σM": (msg("mean von Mises stress"), "MPa"),
        "σ": (msg("allowed stress"), "MPa"),
        "ny": (msg("safety factor against yield"), ""),
        "n": (msg("safety factor against fatigue"), ""),
    }
)
_SHIGLEY = msg("Shigley, chapter 6")

SPECIMEN = formula(
    msg("Endurance limit of a specimen"),
    "S0 = min(0.5*Sut, 700)",
    joined([_SHIGLEY, msg("steel")], "; "),
)
SURFACE = formula(msg("Surface factor"), "ka = min(a*Sut^b, 1)", _SHIGLEY)
SIZE = formula(msg("Size factor"), "kb = min(1.24*d^-0.107, 1)", _SHIGLEY, {"d": (0, 51)})
LARGE_SIZE = formula(msg("Size factor"), "kb = 1.51*d^-0.157", _SHIGLEY, {"d": (51, 254)})
AXIAL = formula(
    msg("Load factor"),
    "kc = 0.85",
    joined([_SHIGLEY, msg("axial load, with no size factor")], "; "),
)
RELIABILITY = formula(msg("Reliability factor"), "ke = 1 - 0.08*z", _SHIGLEY, {"z": (0, 4.8)})
LIMIT = formula(msg("Endurance limit"), "Se = ka*kbc*ke*kf*S0", _SHIGLEY)

SENSITIVITY = formula(msg("Notch sensitivity"), "q = 1/(1 + sqrt(ρ/r))", "Neuber")
NOTCH_TENSION = formula(msg("Fatigue notch factor in tension"), "Kfa = 1 + q*(Ka - 1)")
NOTCH_BENDING = formula(msg("Fatigue notch factor in bending"), "Kfb = 1 + q*(Kb - 1)")
NOTCH_TORSION = formula(msg("Fatigue notch factor in torsion"), "Kft = 1 + qs*(Kt - 1)")
ALTERNATING = formula(msg("Alternating stress"), "σA = sqrt((Kfa*σaa + Kfb*σba)^2 + 3*(Kft*τa)^2)")
MEAN = formula(msg("Mean stress"), "σM = sqrt((Kfa*σam + Kfb*σbm)^2 + 3*(Kft*τm)^2)")
PULSATING_LIMIT = formula(
    msg("Allowed stress"),
    "σ = min(2/(n*(1/Se + 1/Sut)), Sy/ny)",
    msg("Goodman, for a stress from zero"),
)

_FACTOR = msg("Safety factor against fatigue")
GOODMAN = formula(_FACTOR, "n = 1/(σA/Se + σM/Sut)", "Goodman")
SODERBERG = formula(_FACTOR, "n = 1/(σA/Se + σM/Sy)", "Soderberg")
GERBER = formula(_FACTOR, "n = 2/(σA/Se + sqrt((σA/Se)^2 + (2*σM/Sut)^2))", "Gerber")
ASME_ELLIPTIC = formula(_FACTOR, "n = 1/sqrt((σA/Se)^2 + (σM/Sy)^2)", msg("the ASME ellipse"))
