"""Hoppers for bulk solids: their shape, their outlet and the pressure on their walls."""

from partproof.model.formula import Chapter
from partproof.model.messages import msg

formula = Chapter(
    {
        "Q": (msg("flow"), "t/h"),
        "T": (msg("time between refills"), "min"),
        "ρ": (msg("bulk density"), "kg/m^3"),
        "e": (msg("share of the hopper that stays empty"), ""),
        "V": (msg("volume"), "m^3"),
        "φ": (msg("angle of internal friction"), "deg"),
        "φw": (msg("angle of friction on the wall"), "deg"),
        "θ": (msg("angle of the wall from upright"), "deg"),
        "a": (msg("length of the top"), "mm"),
        "b": (msg("width of the top"), "mm"),
        "l": (msg("length of the outlet"), "mm"),
        "w": (msg("width of the outlet"), "mm"),
        "k": (msg("length of the outlet over its width"), ""),
        "x": (msg("size of the largest lump"), "mm"),
        "h": (msg("height of the funnel"), "mm"),
        "u": (msg("height of the upright walls"), "mm"),
        "z": (msg("depth below the surface"), "mm"),
        "D": (msg("hydraulic diameter"), "mm"),
        "μ": (msg("friction on the wall"), ""),
        "K": (msg("level pressure over vertical"), ""),
        "pv": (msg("vertical pressure"), "kPa"),
        "ph": (msg("level pressure"), "kPa"),
        "p": (msg("pressure on the wall"), "kPa"),
        "W": (msg("weight"), "kN"),
        "s": (msg("pitch of the stiffeners"), "mm"),
        "L": (msg("span"), "mm"),
        "M": (msg("bending moment"), "N*m"),
    }
)

VOLUME_NEEDED = formula(msg("Volume needed"), "V = Q*T/(ρ*(1 - e))", ranges={"e": (0, 0.9)})
VOLUME = formula(
    msg("Volume"), "V = h*(a*b + l*w + (a + l)*(b + w))/6 + u*a*b", msg("a prismatoid under a box")
)
WEIGHT = formula(msg("Weight of the contents, brim full"), "W = ρ*V*gravity")
MASS_FLOW_ANGLE = formula(
    msg("Flattest wall for mass flow"),
    "θ = (60.5 + atan((50 - φ)/7.73)/15.07)*(1 - φw/(42.3 + 0.131*exp(0.06*φ)))",
    msg("a fit to Jenike's chart for a wedge"),
    {"φ": (25, 60), "φw": (5, 35)},
)
LUMP_OUTLET = formula(msg("Width that lumps cannot bridge"), "w = 4*x")
FLOW_OUTLET = formula(
    msg("Width that passes the flow"),
    "w = (2*Q^2*tan(θ)/(k^2*ρ^2*gravity))^0.2",
    msg("Johanson, for coarse solids through a slot"),
    {"θ": (1, 60)},
)

HYDRAULIC_DIAMETER = formula(msg("Hydraulic diameter"), "D = 2*a*b/(a + b)")
JANSSEN = formula(
    msg("Vertical pressure"),
    "pv = ρ*gravity*D/(4*μ*K)*(1 - exp(-4*μ*K*z/D))",
    msg("Janssen, as filled"),
)
LEVEL_PRESSURE = formula(msg("Level pressure"), "ph = K*pv")
SLOPE_PRESSURE = formula(msg("Pressure on a sloping wall"), "p = pv*sin(θ)^2 + ph*cos(θ)^2")
STIFFENER_MOMENT = formula(
    msg("Bending moment"), "M = p*s*L^2/12", msg("a span that is held at both ends")
)
