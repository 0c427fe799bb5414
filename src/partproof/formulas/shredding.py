"""A twin-shaft shredder: its capacity, its cut, and the parts that carry them."""

from partproof.model.formula import Chapter
from partproof.model.messages import msg

formula = Chapter(
    {
        "Q": (msg("capacity"), "t/h"),
        "m": (msg("mass of one piece of feed"), "kg"),
        "A": (msg("area of one piece of feed"), "mm^2"),
        "At": (msg("area that one tooth tears off"), "mm^2"),
        "k": (msg("passes through the machine"), ""),
        "z": (msg("teeth on a disc"), ""),
        "zd": (msg("discs on a shaft"), ""),
        "f": (msg("share of the teeth that catch the feed"), ""),
        "N": (msg("turns to shred one piece"), ""),
        "n": (msg("speed"), "rpm"),
        "D": (msg("diameter over the teeth"), "mm"),
        "s": (msg("thickness of the layer that is cut"), "mm"),
        "e": (msg("length of edge that cuts at once"), "mm"),
        "As": (msg("area that is sheared"), "mm^2"),
        "Su": (msg("tensile strength"), "MPa"),
        "c": (msg("cuts at once on a shaft"), ""),
        "Fc": (msg("force of one cut"), "N"),
        "F": (msg("force"), "N"),
        "Fy": (msg("level force"), "±N"),
        "Fz": (msg("upright force"), "±N"),
        "T": (msg("torque"), "N*m"),
        "Tr": (msg("rated torque"), "N*m"),
        "ko": (msg("overload at which the drive lets go"), ""),
        "M": (msg("bending moment"), "N*m"),
        "Kb": (msg("stress concentration in bending"), ""),
        "Kt": (msg("stress concentration in torsion"), ""),
        "Sy": (msg("yield strength"), "MPa"),
        "ns": (msg("safety factor"), ""),
        "d": (msg("diameter"), "mm"),
        "a": (msg("side of the square"), "mm"),
        "t": (msg("thickness of a disc"), "mm"),
        "p": (msg("peak pressure"), "MPa"),
        "W": (msg("section modulus"), "mm^3"),
        "σ": (msg("bending stress"), "MPa"),
        "δ": (msg("deflection under its own weight"), "mm"),
        "fn": (msg("natural frequency"), "Hz"),
        "fp": (msg("frequency of the teeth's passing"), "Hz"),
        "kb": (msg("size factor"), ""),
    }
)

TORN_AREA = formula(
    msg("Area that a tooth tears off"), "At = t*D/2", msg("a strip as long as the radius")
)
TURNS = formula(msg("Turns to shred one piece"), "N = k*A/(f*zd*z*At)", ranges={"f": (0, 1)})
CAPACITY = formula(msg("Capacity"), "Q = n*m/N")
SPEED = formula(msg("Speed needed"), "n = Q*N/m")
PASSING = formula(
    msg("Frequency of the teeth's passing"), "fp = zd*z*n", msg("with an even stagger")
)

SHEARED_AREA = formula(msg("Area sheared"), "As = s*e")
CUT = formula(
    msg("Force of one cut"), "Fc = 0.7*Su*As", msg("the shear strength is 0.7 of the tensile")
)
CUTS = formula(msg("Teeth in the layer at once"), "c = zd*z*s/(pi*D)", msg("with an even stagger"))
CUTTING_FORCE = formula(msg("Force on a shaft"), "F = c*Fc")
TORQUE = formula(msg("Torque"), "T = F*D/2")
JAM_TORQUE = formula(msg("Torque of a jam"), "T = ko*Tr")

SQUARE_PRESSURE = formula(
    msg("Peak pressure in the square bore"),
    "p = 3*T/(t*a^2)",
    msg("each flat bears on half its width"),
)
NOTCHED_DIAMETER = formula(
    msg("Diameter needed against yield"),
    "d = (16*ns/(pi*Sy)*sqrt(4*(Kb*M)^2 + 3*(Kt*T)^2))^(1/3)",
    msg("von Mises, at the peak of a notch"),
)
SIZE_FACTOR = formula(
    msg("Size factor"), "kb = 1.189*(1000*d/metre)^-0.097", "Norton", {"d/metre": (0.008, 0.25)}
)
RESULTANT = formula(msg("Resultant"), "F = sqrt(Fy^2 + Fz^2)")
BEAM_STRESS = formula(msg("Bending stress"), "σ = M/W")
FREQUENCY = formula(
    msg("Natural frequency"), "fn = sqrt(gravity/δ)/(2*pi)", msg("one mass on a spring")
)
