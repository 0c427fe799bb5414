"""Grinding by impact: a swing-hammer rotor, its drive, its screen and its hopper."""

import math

from partproof.model.formula import Chapter
from partproof.model.messages import msg

formula = Chapter(
    {
        "Q": (msg("capacity"), "t/h"),
        "ρ": (msg("density"), "kg/m^3"),
        "x": (msg("size of the lump"), "mm"),
        "m": (msg("mass of one"), "kg"),
        "n": (msg("speed"), "rpm"),
        "f": (msg("natural frequency"), "Hz"),
        "zl": (msg("lumps fed in a turn"), ""),
        "zb": (msg("blows that bring a lump to size"), ""),
        "z": (msg("number of them"), ""),
        "k": (msg("factor"), ""),
        "h": (msg("height"), "mm"),
        "U": (msg("energy"), "J"),
        "v": (msg("speed of the blow"), "m/s"),
        "vc": (msg("speed of the slowed tips"), "m/s"),
        "Cs": (msg("coefficient of speed fluctuation"), ""),
        "r": (msg("radius; of a mass, that of its centre"), "mm"),
        "L": (msg("length or span"), "mm"),
        "b": (msg("width"), "mm"),
        "t": (msg("thickness"), "mm"),
        "D": (msg("outer diameter"), "mm"),
        "d": (msg("diameter of a hole"), "mm"),
        "s": (msg("distance between the holes"), "mm"),
        "a": (msg("overhang"), "mm"),
        "I": (msg("moment of inertia"), "kg*m^2"),
        "ts": (msg("time"), "s"),
        "T": (msg("torque"), "N*m"),
        "P": (msg("power"), "kW"),
        "Ps": (msg("power to start"), "kW"),
        "Pg": (msg("power to grind"), "kW"),
        "η": (msg("efficiency of the drive"), ""),
        "F": (msg("force"), "N"),
        "R": (msg("reaction"), "N"),
        "M": (msg("bending moment"), "N*m"),
        "K": (msg("peak stress at the hole over the bearing stress"), ""),
        "Sy": (msg("yield strength"), "MPa"),
        "ns": (msg("safety factor"), ""),
        "A": (msg("area"), "m^2"),
        "φ": (msg("open share of the screen"), ""),
        "μ": (msg("static friction on the wall"), ""),
        "θ": (msg("angle"), "deg"),
        "V": (msg("volume"), "l"),
        "B": (msg("opening at the top"), "mm"),
        "Kd": (msg("durability constant of the belt's section"), "N"),
        "e": (msg("durability exponent of the belt's section"), ""),
        "T1": (msg("peak tension on one pulley"), "N"),
        "T2": (msg("peak tension on the other"), "N"),
        "Np": (msg("passes that a belt lasts"), ""),
        "vb": (msg("speed of the belt"), "m/s"),
        "Lh": (msg("life"), "h"),
    }
)

LUMP_MASS = formula(msg("Mass of a lump"), "m = ρ*pi*x^3/6", msg("a sphere"))
LUMPS = formula(msg("Lumps fed in a turn"), "zl = Q/(m*n)")
HAMMERS = formula(msg("Hammers needed"), "z = k*zl*zb", msg("one hammer in k meets a lump"))
DROP_ENERGY = formula(
    msg("Energy that breaks a lump"), "U = m*gravity*h", msg("a drop-weight test")
)
BREAKING_SPEED = formula(msg("Speed that breaks a lump"), "v = sqrt(2*U/m)")
SLOWED_SPEED = formula(
    msg("Speed of the slowed tips"), "vc = v*(2 - Cs)/(2 + Cs)", ranges={"Cs": (0, 1)}
)
TIP_RADIUS = formula(msg("Tip radius needed"), "r = v/(2*pi*n)")
BLOW_ENERGY = formula(
    msg("Energy of a blow"), "U = m*v^2/2", msg("of the lump, as the hammer sees it")
)

HAMMER_MASS = formula(msg("Mass"), "m = ρ*t*(L*b - pi*d^2/2)", msg("a bar with two holes"))
HAMMERS_INERTIA = formula(
    msg("Moment of inertia"),
    "I = z*ρ*t*(L*b*((L^2 + b^2)/12 + r^2) - pi*d^2/2*(d^2/8 + s^2/4 + r^2))",
    msg("parallel axes, for bars with two holes"),
)
RINGS_INERTIA = formula(
    msg("Moment of inertia"), "I = z*m*((D^2 + d^2)/8 + r^2)", msg("parallel axes"), {"d/D": (0, 1)}
)
LUG_THICKNESS = formula(
    msg("Thickness needed"), "t = ns*K*F/(d*Sy)", msg("for the peak at the hole")
)

START_TORQUE = formula(msg("Torque to start"), "T = 2*pi*n*I/ts", msg("an even acceleration"))
RUN_UP = formula(msg("Time to run up"), "ts = 2*pi*n*I/T", msg("an even acceleration"))
MOTOR_POWER = formula(
    msg("Power needed"),
    "P = max(Ps, k*Pg)/η",
    msg("the mill starts empty, so the two never add"),
    {"η": (0.05, 1)},
)
BELT_PASSES = formula(
    msg("Passes that a belt lasts"), "Np = 1/((T1/Kd)^e + (T2/Kd)^e)", msg("Shigley, chapter 17")
)
BELT_LIFE = formula(
    msg("Life of a belt"), "Lh = min(Np, 1e9)*L/vb", msg("Shigley; known to 1e9 passes")
)

_OVERHUNG = msg("a load outside two bearings")
NEAR_REACTION = formula(msg("Reaction of the near bearing"), "R = F*(L + a)/L", _OVERHUNG)
FAR_REACTION = formula(msg("Reaction of the far bearing"), "R = F*a/L", _OVERHUNG)
OVERHUNG_MOMENT = formula(msg("Bending moment at the near bearing"), "M = F*a", _OVERHUNG)
MAGNIFIED = formula(
    msg("Force, as the frame magnifies it"),
    "R = F/abs(1 - (n/f)^2)",
    msg("one mode, with no damping"),
)

OPEN_SHARE = formula(
    msg("Open share"),
    "φ = pi/(2*sqrt(3))*(d/s)^2",
    msg("round holes, staggered at 60°"),
    {"d/s": (0, 0.95)},
)
SCREEN_AREA = formula(msg("Area"), "A = pi*r*b", msg("the lower half of a cylinder"))
SCREEN_NEEDED = formula(
    msg("Screen area needed"), "A = 14*inch^2*P/hp", msg("a feed millers' rule of thumb")
)
SLIDING_ANGLE = formula(msg("Slope at which the feed slides"), "θ = atan(μ)")

_WEDGE, _UPRIGHT = msg("a wedge with upright ends, over a throat L by b"), {"θ": (0, 60)}
HOPPER_NEEDED = formula(
    msg("Volume needed"), "V = Q*ts/(k*ρ)", msg("the lumps fill a share k of it")
)
HOPPER_HEIGHT = formula(
    msg("Height needed"), "h = 2*V/b/(L + sqrt(L^2 + 4*tan(θ)*V/b))", _WEDGE, _UPRIGHT
)
HOPPER_TOP = formula(msg("Opening at the top"), "B = L + 2*h*tan(θ)", _WEDGE, _UPRIGHT)
HOPPER_VOLUME = formula(msg("Volume"), "V = h*b*(L + B)/2", _WEDGE, {"B/L": (1, math.inf)})
