"""Helical compression springs of round wire."""

from partproof.model.formula import Chapter
from partproof.model.messages import joined, msg

formula = Chapter(
    {
        "d": (msg("diameter of the wire"), "mm"),
        "D": (msg("mean diameter of the coil"), "mm"),
        "C": (msg("spring index"), ""),
        "Na": (msg("active turns"), ""),
        "G": (msg("shear modulus"), "MPa"),
        "ρ": (msg("density"), "kg/m^3"),
        "k": (msg("rate"), "N/mm"),
        "F": (msg("force"), "N"),
        "K": (msg("stress factor"), ""),
        "τ": (msg("shear stress"), "MPa"),
        "τi": (msg("stress at the least force"), "MPa"),
        "τm": (msg("mean stress"), "MPa"),
        "τa": (msg("alternating stress"), "MPa"),
        "A": (msg("strength of a 1 mm wire"), "MPa"),
        "e": (msg("exponent of the wire's size"), ""),
        "Sut": (msg("tensile strength"), "MPa"),
        "Sew": (msg("endurance limit in pulsating torsion"), "MPa"),
        "Ses": (msg("endurance limit in reversed torsion"), "MPa"),
        "L0": (msg("free length"), "mm"),
        "p": (msg("pitch"), "mm"),
        "m": (msg("mass of the active turns"), "kg"),
        "f": (msg("surge frequency"), "Hz"),
        "n": (msg("safety factor"), "±"),
    }
)
_INDEX, _NORTON = {"C": (3, 16)}, "Norton, Machine Design"

MEAN_DIAMETER = formula(msg("Mean diameter"), "D = C*d")
DIRECT_SHEAR = formula(msg("Direct-shear factor"), "K = 1 + 0.5/C", ranges=_INDEX)
WAHL = formula(msg("Wahl's factor"), "K = (4*C - 1)/(4*C - 4) + 0.615/C", ranges=_INDEX)
STRESS = formula(msg("Shear stress"), "τ = K*8*F*D/(pi*d^3)")
RATE = formula(msg("Rate"), "k = G*d^4/(8*D^3*Na)")
ACTIVE_TURNS = formula(msg("Active turns needed"), "Na = G*d^4/(8*D^3*k)")
WIRE_STRENGTH = formula(msg("Tensile strength of the wire"), "Sut = A/(1000*d/metre)^e")
REVERSED_LIMIT = formula(
    msg("Reversed endurance limit"), "Ses = 0.5*Sew*0.67*Sut/(0.67*Sut - 0.5*Sew)", _NORTON
)
STATIC_FACTOR = formula(
    msg("Safety factor against a set"), "n = 0.5*Sut/τ", msg("Shigley, table 10-6")
)
FATIGUE_FACTOR = formula(
    msg("Safety factor against fatigue"),
    "n = Ses*(0.67*Sut - τi)/(Ses*(τm - τi) + 0.67*Sut*τa)",
    joined([_NORTON, msg("the preload stays as it is")], "; "),
)
PITCH = formula(msg("Pitch"), "p = (L0 - 2*d)/Na", msg("squared and ground ends"))
STABLE_LENGTH = formula(
    msg("Longest free length that cannot buckle"), "L0 = 5.26*D", msg("on flat seats")
)
MASS = formula(msg("Mass of the active turns"), "m = pi^2*d^2*D*Na*ρ/4")
SURGE = formula(msg("Surge frequency"), "f = 0.5*sqrt(k/m)", msg("with both ends held"))
