"""Simple spans under two loads, and portal frames."""

from partproof.model.formula import Chapter
from partproof.model.messages import msg

formula = Chapter(
    {
        "P": (msg("each of two like loads"), "N"),
        "F": (msg("load spread along the beam"), "N"),
        "L": (msg("span"), "mm"),
        "a": (msg("distance of each load from its support"), "mm"),
        "x": (msg("distance of the loads' middle from the first support"), "mm"),
        "s": (msg("distance between the loads"), "mm"),
        "h": (msg("height of the legs"), "mm"),
        "M": (msg("bending moment"), "N*m"),
        "W": (msg("section modulus"), "mm^3"),
        "K": (msg("structural stress at a joint or a pad over the nominal"), ""),
        "σ": (msg("stress"), "MPa"),
        "E": (msg("Young's modulus"), "MPa"),
        "I": (msg("second moment of area"), "mm^4"),
        "m": (msg("mass of a length of the beam"), "kg/m"),
        "f": (msg("first natural frequency"), "Hz"),
    }
)
_SIMPLE = msg("a simple span")

TWO_LOADS = formula(
    msg("Bending moment"), "M = P*a", msg("a simple span, loaded alike near both ends")
)
LOAD_PAIR = formula(
    msg("Bending moment"),
    "M = 2*P/L*max((L - x)*(x - s/2), x*(L - x - s/2))",
    msg("a simple span, under the worse of the two loads"),
    {"s/(2*x)": (0, 1), "(x + s/2)/L": (0, 1)},
)
PORTAL_CORNER = formula(
    msg("Bending moment at a corner"),
    "M = F*L/(6*(2 + h/L))",
    msg("a portal of one section, on fixed feet"),
)
STRESS = formula(msg("Stress"), "σ = K*M/W")
FREQUENCY = formula(msg("First natural frequency"), "f = pi/2*sqrt(E*I/(m*L^4))", _SIMPLE)
