"""Beams of any section, of one material or of several bonded together."""

from partproof.model.formula import Chapter
from partproof.model.messages import joined, msg

formula = Chapter(
    {
        "F": (msg("total load"), "±N"),
        "L": (msg("span"), "mm"),
        "a": (msg("distance of the load from a support, or its length"), "mm"),
        "b": (msg("width"), "mm"),
        "h": (msg("depth"), "mm"),
        "R": (msg("reaction"), "±N"),
        "w": (msg("load per length"), "N/mm"),
        "N": (msg("axial force"), "±N"),
        "M": (msg("bending moment"), "±N*mm"),
        "E": (msg("Young's modulus"), "MPa"),
        "EA": (msg("axial rigidity"), "N"),
        "EI": (msg("bending rigidity"), "N*mm^2"),
        "c": (msg("distance of the fibre from the neutral axis"), "±mm"),
        "σ": (msg("normal stress"), "MPa"),
        "δ": (msg("deflection"), "mm"),
        "Sy": (msg("strength"), "MPa"),
        "n": (msg("safety factor"), ""),
    }
)

FIBRE_STRESS = formula(
    msg("Nominal stress"), "σ = E*abs(N/EA + M*c/EI)", msg("sections stay plane")
)
SAFETY_FACTOR = formula(msg("Nominal safety factor"), "n = Sy/σ")
STRETCH = formula(msg("Deflection along the axis"), "δ = abs(N)*L/EA")

_SIMPLE, _EULER = msg("a simple span"), msg("bending only")
UNIFORM_MOMENT = formula(msg("Bending moment"), "M = F*L/8", msg("a simple span, evenly loaded"))
UNIFORM_DEFLECTION = formula(
    msg("Deflection"), "δ = 5*abs(F)*L^3/(384*EI)", joined([_SIMPLE, _EULER], "; ")
)
CENTRAL_MOMENT = formula(
    msg("Bending moment"), "M = F*L/4", msg("a simple span, loaded at its middle")
)
CENTRAL_DEFLECTION = formula(
    msg("Deflection"), "δ = abs(F)*L^3/(48*EI)", joined([_SIMPLE, _EULER], "; ")
)
OFFSET_MOMENT = formula(msg("Bending moment"), "M = F*a*(L - a)/L", _SIMPLE, {"a/L": (0, 1)})
SPREAD_MOMENT = formula(
    msg("Bending moment"),
    "M = F*(2*L - a)/8",
    msg("a simple span, loaded over its middle"),
    {"a/L": (0, 1)},
)
REACTION = formula(msg("Reaction at the far support"), "R = F*a/L", _SIMPLE)
LINE_LOAD = formula(msg("Load per length"), "w = abs(F)/a")
DEPTH = formula(msg("Depth needed"), "h = sqrt(6*abs(M)/(b*σ))", msg("a rectangular section"))
WIDTH = formula(msg("Width needed"), "b = 6*abs(M)/(h^2*σ)", msg("a rectangular section"))
SQUARE_SIDE = formula(msg("Side needed"), "h = (6*abs(M)/σ)^(1/3)", msg("a square section"))
CANTILEVER_DEFLECTION = formula(
    msg("Deflection"), "δ = abs(F)*L^3/(3*EI)", joined([msg("a tip load"), _EULER], "; ")
)
