"""Bolted joints, in tension and in shear."""

from partproof.model.formula import Chapter
from partproof.model.messages import joined, msg

formula = Chapter(
    {
        "d": (msg("nominal diameter"), "mm"),
        "p": (msg("pitch"), "mm"),
        "At": (msg("stress area"), "mm^2"),
        "Sp": (msg("proof strength"), "MPa"),
        "Sy": (msg("yield strength"), "MPa"),
        "E": (msg("Young's modulus"), "MPa"),
        "k": (msg("share of the proof load"), ""),
        "Fi": (msg("preload"), "N"),
        "P": (msg("outer tension on one bolt"), "N"),
        "V": (msg("shear on one bolt"), "N"),
        "Fb": (msg("force in the bolt"), "N"),
        "Fm": (msg("clamping force left"), "±N"),
        "l": (msg("grip"), "mm"),
        "lt": (msg("threaded length in the grip"), "mm"),
        "kb": (msg("stiffness of the bolt"), "N/mm"),
        "km": (msg("stiffness of the clamped parts"), "N/mm"),
        "D": (msg("diameter of the clamped sleeve"), "mm"),
        "C": (msg("joint constant"), ""),
        "T": (msg("tightening torque"), "N*m"),
        "t": (msg("thickness of the plate"), "mm"),
        "a": (msg("metal between the hole and the edge"), "mm"),
        "n": (msg("safety factor"), ""),
    }
)
_SHIGLEY = msg("Shigley, chapter 8")

STRESS_AREA = formula(msg("Stress area"), "At = pi/4*(d - 0.9382*p)^2", "ISO 898-1")
PRELOAD = formula(msg("Preload"), "Fi = k*Sp*At", _SHIGLEY, {"k": (0, 1)})
TIGHTENING = formula(msg("Tightening torque"), "T = 0.2*Fi*d", joined([_SHIGLEY, msg("dry")], "; "))
BOLT_STIFFNESS = formula(
    msg("Stiffness of the bolt"), "kb = E/(lt/At + (l - lt)/(pi*d^2/4))", _SHIGLEY
)
CONE_STIFFNESS = formula(
    msg("Stiffness of the clamped parts"),
    "km = 0.5774*pi*E*d/(2*ln(5*(0.5774*l + 0.5*d)/(0.5774*l + 2.5*d)))",
    joined([_SHIGLEY, msg("two cones of 30°")], "; "),
)
SLEEVE_STIFFNESS = formula(msg("Stiffness of the clamped parts"), "km = pi*(D^2 - d^2)*E/(4*l)")
JOINT_CONSTANT = formula(msg("Joint constant"), "C = kb/(kb + km)")
BOLT_FORCE = formula(msg("Force in the bolt"), "Fb = Fi + C*P")
CLAMPING = formula(msg("Clamping force left"), "Fm = Fi - (1 - C)*P")
LOAD_FACTOR = formula(msg("Factor against the proof load"), "n = (Sp*At - Fi)/(C*P)", _SHIGLEY)
SEPARATION = formula(msg("Factor against opening"), "n = Fi/((1 - C)*P)", _SHIGLEY)
TENSION = formula(msg("Safety factor in tension"), "n = Sy*At/P", msg("with no preload"))
SHEAR = formula(msg("Safety factor in shear"), "n = Sy*At/(sqrt(3)*V)", msg("on the area given"))
BEARING = formula(
    msg("Safety factor in bearing"), "n = Sy*t*d/V", msg("with the weaker metal's strength")
)
TEAR_OUT = formula(
    msg("Safety factor against tear-out"), "n = 2*Sy*t*a/(sqrt(3)*V)", msg("of the plate")
)
