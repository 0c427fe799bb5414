"""Power, torque and speed; V-belt drives; keys; rolling bearings; flywheels."""

import math

from partproof.model.formula import Chapter
from partproof.model.messages import msg

formula = Chapter(
    {
        "P": (msg("power"), "kW"),
        "Pd": (msg("design power"), "kW"),
        "Pb": (msg("rated power of one belt"), "kW"),
        "η": (msg("efficiency"), ""),
        "ks": (msg("service factor"), ""),
        "T": (msg("torque"), "N*m"),
        "n": (msg("speed"), "rpm"),
        "n1": (msg("speed of the small pulley"), "rpm"),
        "i": (msg("speed ratio"), ""),
        "d": (msg("diameter; of a drive, the small pulley's"), "mm"),
        "D": (msg("datum diameter of the large pulley"), "mm"),
        "C": (msg("centre distance"), "mm"),
        "L": (msg("datum length of the belt"), "mm"),
        "a": (msg("straight length of the belt, nearly"), "mm"),
        "L0": (msg("length at which a belt is rated"), "mm"),
        "v": (msg("speed of the rim or the belt"), "m/s"),
        "φ": (msg("wrap on the small pulley"), "deg"),
        "c1": (msg("first constant of the belt's section"), ""),
        "c2": (msg("second constant of the belt's section"), ""),
        "c3": (msg("third constant of the belt's section"), ""),
        "c4": (msg("fourth constant of the belt's section"), ""),
        "Kφ": (msg("wrap factor"), ""),
        "KL": (msg("length factor"), ""),
        "z": (msg("number of belts"), ""),
        "f": (msg("effective friction in the groove"), ""),
        "R": (msg("ratio of the two strands' tensions"), ""),
        "w": (msg("mass of a length of belt"), "kg/m"),
        "Fc": (msg("centrifugal tension"), "N"),
        "Ft": (msg("tangential force"), "N"),
        "F1": (msg("tension of the tight strand"), "N"),
        "F2": (msg("tension of the slack strand"), "N"),
        "Fs": (msg("pull on the shaft"), "N"),
        "Kb": (msg("bending constant of the belt's section"), "N*m"),
        "Tp": (msg("peak tension"), "N"),
        "b": (msg("width of the key"), "mm"),
        "h": (msg("height of the key"), "mm"),
        "l": (msg("length of the key"), "mm"),
        "Sy": (msg("yield strength"), "MPa"),
        "ns": (msg("safety factor"), ""),
        "Fr": (msg("radial load"), "N"),
        "Cr": (msg("dynamic load rating"), "N"),
        "Lh": (msg("life that nine in ten reach"), "h"),
        "p": (msg("exponent: 3 for balls and 10/3 for rollers"), ""),
        "U": (msg("energy given and taken back"), "J"),
        "Cs": (msg("coefficient of speed fluctuation"), ""),
        "I": (msg("moment of inertia"), "kg*m^2"),
    }
)

TORQUE = formula(msg("Torque"), "T = P/(2*pi*n)")
POWER = formula(msg("Power"), "P = 2*pi*n*T")
INPUT_POWER = formula(msg("Power needed of the motor"), "Pd = ks*P/η", ranges={"η": (0.05, 1)})
TANGENTIAL_FORCE = formula(msg("Tangential force"), "Ft = 2*T/d")
RIM_SPEED = formula(msg("Speed of the rim"), "v = pi*d*n")

_SHIGLEY = msg("Shigley, chapter 17")
_APART = {"C/(D + d)": (0.5, math.inf)}
RATIO = formula(msg("Speed ratio"), "i = n1/n")
DESIGN_POWER = formula(msg("Design power"), "Pd = ks*P")
LARGE_PULLEY = formula(msg("Datum diameter of the large pulley"), "D = i*d")
BELT_LENGTH = formula(
    msg("Datum length"), "L = 2*C + pi*(D + d)/2 + (D - d)^2/(4*C)", _SHIGLEY, _APART
)
CENTRES = formula(
    msg("Centre distance"), "C = (a + sqrt(a^2 - 2*(D - d)^2))/4; a = L - pi*(D + d)/2", _SHIGLEY
)
WRAP = formula(msg("Wrap on the small pulley"), "φ = 180 - 2*asin(abs(D - d)/(2*C))", ranges=_APART)
BELT_RATING = formula(
    msg("Rated power of one belt"),
    "Pb = hp*x*(c1 - c2*inch/d - c3*x^2 - c4*ln(x)/ln(10)); x = d/inch*n1/(1000*rpm)",
    msg("the Rubber Manufacturers Association's formula for classical belts, on equal pulleys"),
    {"x": (0.3, 23)},
)
WRAP_FACTOR = formula(msg("Wrap factor"), "Kφ = 1.25*(1 - 5^(-φ/180))", ranges={"φ": (90, 180)})
LENGTH_FACTOR = formula(msg("Length factor"), "KL = (L/L0)^0.2", msg("a fit to the makers' tables"))
BELT_COUNT = formula(msg("Belts needed"), "z = Pd/(Pb*Kφ*KL)")
TENSION_RATIO = formula(msg("Ratio of the tensions"), "R = exp(f*radians(φ))", _SHIGLEY)
CENTRIFUGAL_TENSION = formula(msg("Centrifugal tension"), "Fc = z*w*v^2")
NET_PULL = formula(msg("Difference of the tensions"), "Ft = Pd/v")
TIGHT = formula(msg("Tension of the tight strands"), "F1 = Fc + Ft*R/(R - 1)", _SHIGLEY)
SLACK = formula(msg("Tension of the slack strands"), "F2 = F1 - Ft")
SHAFT_PULL = formula(
    msg("Pull on the shaft"), "Fs = F1 + F2", msg("of all the belts, at rest, where it is greatest")
)
PEAK_TENSION = formula(msg("Peak tension of one belt"), "Tp = F1/z + Kb/d", _SHIGLEY)

KEY_SHEAR = formula(msg("Safety factor in shear"), "ns = Sy*b*l/(sqrt(3)*Ft)")
KEY_CRUSHING = formula(
    msg("Safety factor in crushing"), "ns = Sy*h*l/(2*Ft)", msg("on half its height")
)
KEY_LENGTH = formula(msg("Length needed"), "l = ns*Ft/Sy*max(sqrt(3)/b, 2/h)")

_ISO = "ISO 281"
BEARING_RATING = formula(msg("Dynamic rating needed"), "Cr = Fr*(n*Lh/1e6)^(1/p)", _ISO)
BEARING_LIFE = formula(msg("Life"), "Lh = 1e6/n*(Cr/Fr)^p", _ISO)

FLYWHEEL = formula(
    msg("Moment of inertia needed"), "I = U/(Cs*(2*pi*n)^2)", ranges={"Cs": (0.001, 0.5)}
)
FLYWHEEL_ENERGY = formula(msg("Energy that it can give"), "U = I*Cs*(2*pi*n)^2")
