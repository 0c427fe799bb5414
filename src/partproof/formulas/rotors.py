"""Bodies that spin: mass, inertia, pull and stress."""

from partproof.model.formula import Chapter
from partproof.model.messages import msg

formula = Chapter(
    {
        "ρ": (msg("density"), "kg/m^3"),
        "ν": (msg("Poisson's ratio"), ""),
        "n": (msg("speed"), "rpm"),
        "D": (msg("outer diameter"), "mm"),
        "d": (msg("inner diameter"), "mm"),
        "t": (msg("thickness"), "mm"),
        "r": (msg("radius"), "mm"),
        "A": (msg("area"), "mm^2"),
        "m": (msg("mass"), "kg"),
        "I": (msg("moment of inertia"), "kg*m^2"),
        "U": (msg("stored energy"), "J"),
        "Fc": (msg("centrifugal pull"), "N"),
        "T": (msg("torque"), "±N*mm"),
        "σt": (msg("hoop stress"), "MPa"),
        "τ": (msg("shear stress"), "MPa"),
    }
)
_BORED = {"d/D": (0, 1)}

PLATE_MASS = formula(msg("Mass"), "m = ρ*A*t")
RING_MASS = formula(msg("Mass"), "m = ρ*pi/4*(D^2 - d^2)*t", ranges=_BORED)
RING_INERTIA = formula(msg("Moment of inertia"), "I = m*(D^2 + d^2)/8", ranges=_BORED)
ENERGY = formula(msg("Stored energy"), "U = I*(2*pi*n)^2/2")

PULL = formula(
    msg("Centrifugal pull"),
    "Fc = m*(2*pi*n)^2*r",
    msg("Newton; r is the radius of the centre of mass"),
)
MEAN_HOOP = formula(
    msg("Mean hoop stress"), "σt = Fc/A", msg("one half's pull on the diameter's section")
)
THIN_RIM = formula(msg("Hoop stress of a free thin rim"), "σt = ρ*(2*pi*n*r)^2")
BORE_HOOP = formula(
    msg("Hoop stress at the bore"),
    "σt = ρ*(2*pi*n)^2*((3 + ν)*D^2 + (1 - ν)*d^2)/16",
    msg("a thin even disc with a free bore"),
    _BORED | {"t/D": (0, 0.15)},
)
WEB_SHEAR = formula(msg("Shear stress from the torque"), "τ = abs(T)/(2*pi*r^2*t)")
