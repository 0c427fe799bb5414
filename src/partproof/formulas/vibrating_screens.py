"""An inclined screen with a circular throw: its decks' area, its unbalance and its power."""

import math

from partproof.model.formula import Chapter
from partproof.model.messages import msg

formula = Chapter(
    {
        "a": (msg("aperture"), "mm"),
        "d": (msg("diameter of the wire"), "mm"),
        "o": (msg("open share of the mesh"), ""),
        "x": (msg("share of the deck's feed that is oversize"), ""),
        "Q": (msg("flow through the mesh"), "t/h"),
        "Qo": (msg("flow off the deck's end"), "t/h"),
        "B": (msg("basic capacity"), "t/h/m^2"),
        "ρ": (msg("bulk density"), "kg/m^3"),
        "f": (msg("product of the factors"), ""),
        "fd": (msg("density factor"), ""),
        "fr": (msg("oversize factor"), ""),
        "fs": (msg("half-size factor"), ""),
        "fe": (msg("efficiency factor"), ""),
        "fh": (msg("moisture factor"), ""),
        "fm": (msg("aperture factor"), ""),
        "fo": (msg("open-area factor"), ""),
        "fp": (msg("position factor"), ""),
        "S": (msg("area"), "m^2"),
        "w": (msg("width"), "mm"),
        "v": (msg("speed of the bed along the deck"), "m/s"),
        "n": (msg("speed"), "rpm"),
        "G": (msg("acceleration, in g"), ""),
        "Y": (msg("amplitude, which is half the stroke"), "mm"),
        "M": (msg("vibrating mass"), "kg"),
        "r": (msg("running speed over the natural frequency"), ""),
        "k": (msg("stiffness of the springs"), "N/mm"),
        "δ": (msg("sag"), "mm"),
        "U": (msg("unbalance"), "kg*m"),
        "F": (msg("force"), "N"),
        "ks": (msg("service factor"), ""),
        "μ": (msg("friction of the bearings"), ""),
        "db": (msg("bore of the bearing"), "mm"),
        "Db": (msg("outside diameter of the bearing"), "mm"),
        "N": (msg("speed factor, in rpm times mm"), ""),
        "m": (msg("mass of the bed"), "kg"),
        "P": (msg("power"), "kW"),
        "R": (msg("outer radius of the sector"), "mm"),
        "rh": (msg("radius of the hub"), "mm"),
        "θ": (msg("angle of the sector"), "deg"),
        "t": (msg("thickness"), "mm"),
        "A": (msg("area of the plan"), "mm^2"),
        "J": (msg("first moment of the plan about the axis"), "mm^3"),
        "ρs": (msg("density of the steel"), "kg/m^3"),
    }
)
_BOUSO, _ABOVE_RESONANCE = msg("Bouso's method"), {"r": (1.5, math.inf)}

OPEN_AREA = formula(msg("Open area"), "o = (a/(a + d))^2", msg("a square mesh"))
OPEN_FACTOR = formula(msg("Open-area factor"), "fo = o/0.5", _BOUSO)
DENSITY_FACTOR = formula(msg("Density factor"), "fd = ρ/(1.6*tonne/metre^3)", _BOUSO)
OVERSIZE_FACTOR = formula(msg("Oversize factor"), "fr = 1.1 - 0.4*x", _BOUSO, {"x": (0, 0.9)})
FACTORS = formula(msg("Product of the factors"), "f = fd*fr*fs*fe*fh*fm*fo*fp", _BOUSO)
AREA = formula(msg("Area needed"), "S = Q/(B*f)", _BOUSO)
BED_WIDTH = formula(
    msg("Width needed"), "w = Qo/(2.5*a*ρ*v)", msg("the bed leaves 2.5 apertures deep")
)

AMPLITUDE = formula(msg("Amplitude"), "Y = G*gravity/(2*pi*n)^2")
STIFFNESS = formula(msg("Stiffness of all the springs"), "k = M*(2*pi*n/r)^2")
SAG = formula(msg("Sag on the springs"), "δ = M*gravity/k")
UNBALANCE = formula(
    msg("Unbalance needed"), "U = Y*M*(r^2 - 1)/r^2", msg("undamped"), _ABOVE_RESONANCE
)
ACCELERATION = formula(
    msg("Acceleration, in g"),
    "G = U*(2*pi*n)^2/(M*(1 - 1/r^2)*gravity); r = 2*pi*n*sqrt(M/k)",
    msg("undamped"),
    _ABOVE_RESONANCE,
)
SPRING_FORCE = formula(msg("Swing of the force in all the springs"), "F = k*Y")
CORNER_FORCE = formula(msg("Largest force on one of four springs"), "F = (M*gravity + k*Y)/4")
BEARING_LOAD = formula(msg("Load on one of two bearings"), "F = ks*U*(2*pi*n)^2/2")
SPEED_FACTOR = formula(msg("Speed factor, in rpm times mm"), "N = n/rpm*500*(db + Db)/metre")

STARTING_POWER = formula(
    msg("Power whose torque lifts the weights"),
    "P = U*gravity*2*pi*n",
    msg("they must pass the level"),
)
FRICTION_POWER = formula(msg("Power lost in the bearings"), "P = μ*U*(2*pi*n)^3*db/2")
THROWING_POWER = formula(
    msg("Power to throw the bed"),
    "P = m*(4*pi*n*Y)^2/2*n",
    msg("at each turn it lands at twice the deck's speed, and loses all of that"),
)

SECTOR_AREA = formula(msg("Area of the plan"), "A = radians(θ)*(R^2 - rh^2)/2 + pi*(rh^2 - db^2/4)")
SECTOR_MOMENT = formula(
    msg("First moment of the plan"), "J = 2*sin(θ/2)*(R^3 - rh^3)/3", ranges={"rh/R": (0, 0.9)}
)
SECTOR_THICKNESS = formula(msg("Thickness needed of each of two weights"), "t = U/(2*ρs*J)")
