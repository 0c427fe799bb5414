"""Nominal stress in round, hollow, square and rectangular bars."""

from partproof.model.formula import Chapter
from partproof.model.messages import msg

formula = Chapter(
    {
        "N": (msg("axial force"), "±N"),
        "V": (msg("shear force"), "±N"),
        "My": (msg("bending moment about y"), "±N*mm"),
        "Mz": (msg("bending moment about z"), "±N*mm"),
        "T": (msg("torque"), "±N*mm"),
        "d": (msg("outside diameter"), "mm"),
        "di": (msg("bore"), "mm"),
        "b": (msg("width, along y"), "mm"),
        "h": (msg("height, along z"), "mm"),
        "a": (msg("side of the square"), "mm"),
        "σa": (msg("axial stress"), "MPa"),
        "σb": (msg("bending stress"), "MPa"),
        "σn": (msg("normal stress"), "MPa"),
        "τ": (msg("shear stress"), "MPa"),
        "σv": (msg("von Mises stress"), "MPa"),
        "Sy": (msg("yield strength"), "MPa"),
        "n": (msg("safety factor"), ""),
    }
)
_WALL = {"di/d": (0, 0.999)}

ROUND_AXIAL = formula(msg("Axial stress"), "σa = 4*abs(N)/(pi*d^2)")
ROUND_BENDING = formula(msg("Bending stress"), "σb = 32*sqrt(My^2 + Mz^2)/(pi*d^3)")
ROUND_TORSION = formula(msg("Torsional stress"), "τ = 16*abs(T)/(pi*d^3)")

ROD_DIAMETER = formula(msg("Diameter needed"), "d = sqrt(4*abs(N)/(pi*σa))")

TUBE_AXIAL = formula(msg("Axial stress"), "σa = 4*abs(N)/(pi*(d^2 - di^2))", ranges=_WALL)
TUBE_BENDING = formula(
    msg("Bending stress"), "σb = 32*d*sqrt(My^2 + Mz^2)/(pi*(d^4 - di^4))", ranges=_WALL
)
TUBE_TORSION = formula(msg("Torsional stress"), "τ = 16*d*abs(T)/(pi*(d^4 - di^4))", ranges=_WALL)

RECTANGLE_AXIAL = formula(msg("Axial stress"), "σa = abs(N)/(b*h)")
RECTANGLE_BENDING = formula(msg("Bending stress"), "σb = 6*abs(My)/(b*h^2) + 6*abs(Mz)/(h*b^2)")
RECTANGLE_SHEAR = formula(msg("Mean shear stress"), "τ = abs(V)/(b*h)")
SQUARE_TORSION = formula(
    msg("Torsional stress"), "τ = abs(T)/(0.208*a^3)", msg("Saint-Venant; at the middle of a side")
)

NORMAL = formula(msg("Nominal normal stress"), "σn = σa + σb")
VON_MISES = formula(msg("Nominal von Mises stress"), "σv = sqrt((σa + σb)^2 + 3*τ^2)")
SAFETY_FACTOR = formula(msg("Safety factor against yield"), "n = Sy/σv")
