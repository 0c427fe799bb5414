"""Steel spur gears with full-depth teeth at a pressure angle of 20°."""

from partproof.model.formula import Chapter
from partproof.model.messages import joined, msg

formula = Chapter(
    {
        "m": (msg("module"), "mm"),
        "z": (msg("number of teeth"), ""),
        "d": (msg("pitch diameter"), "mm"),
        "d2": (msg("pitch diameter of the mate"), "mm"),
        "b": (msg("width of the face"), "mm"),
        "v": (msg("speed of the pitch line"), "m/s"),
        "Ft": (msg("tangential force"), "N"),
        "Fr": (msg("separating force"), "N"),
        "Y": (msg("form factor, Lewis's"), ""),
        "K": (msg("factor on the load"), ""),
        "Kv": (msg("dynamic factor"), ""),
        "E": (msg("Young's modulus"), "MPa"),
        "ν": (msg("Poisson's ratio"), ""),
        "Sut": (msg("tensile strength"), "MPa"),
        "σ": (msg("bending stress at the root"), "MPa"),
        "σc": (msg("contact stress"), "MPa"),
        "St": (msg("allowed bending stress"), "MPa"),
        "Sc": (msg("allowed contact stress"), "MPa"),
    }
)
_SHIGLEY = msg("Shigley, chapter 14")
_AGMA = joined(
    [_SHIGLEY, msg("through-hardened steel of grade 1, for 10⁷ cycles, at 3.45 MPa a Brinell")],
    "; ",
)

PITCH_DIAMETER = formula(msg("Pitch diameter"), "d = m*z")
SEPARATING_FORCE = formula(msg("Separating force"), "Fr = Ft*tan(20)")
DYNAMIC_FACTOR = formula(
    msg("Dynamic factor"), "Kv = 1 + v*minute/(1200*foot)", msg("Barth; milled teeth")
)
BENDING = formula(
    msg("Bending stress"), "σ = K*Ft/(b*m*Y)", msg("Lewis; one tooth takes all, at its tip")
)
CONTACT = formula(
    msg("Contact stress"),
    "σc = sqrt(E*K*Ft*(1/d + 1/d2)/(pi*(1 - ν^2)*b*sin(20)*cos(20)))",
    msg("Hertz, at the pitch point"),
)
BENDING_STRENGTH = formula(msg("Allowed bending stress"), "St = 0.533*Sut/3.45 + 88.3*MPa", _AGMA)
CONTACT_STRENGTH = formula(msg("Allowed contact stress"), "Sc = 2.22*Sut/3.45 + 200*MPa", _AGMA)
