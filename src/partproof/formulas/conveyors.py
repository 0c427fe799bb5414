"""Troughed belt conveyors, by the method of CEMA's fifth edition."""

from partproof.model.formula import Chapter
from partproof.model.messages import joined, msg

formula = Chapter(
    {
        "b": (msg("width of the belt"), "mm"),
        "q": (msg("width of the load on a wing roll"), "mm"),
        "c": (msg("half the width of the load"), "mm"),
        "β": (msg("angle of the trough"), "deg"),
        "α": (msg("angle of surcharge"), "deg"),
        "A": (msg("section of the load"), "m^2"),
        "u": (msg("share of that section which is filled"), ""),
        "Q": (msg("flow"), "t/h"),
        "ρ": (msg("bulk density"), "kg/m^3"),
        "v": (msg("speed of the belt"), "m/s"),
        "L": (msg("length between the pulleys"), "m"),
        "H": (msg("lift"), "m"),
        "Si": (msg("pitch of the idlers"), "mm"),
        "Wb": (msg("mass of a length of belt"), "kg/m"),
        "Wm": (msg("mass of a length of the load"), "kg/m"),
        "Ai": (msg("force that turns one idler"), "N"),
        "Ky": (msg("flexure factor"), ""),
        "Cs": (msg("skirt factor, in lbf per foot and square inch"), ""),
        "Lb": (msg("length of the skirts"), "mm"),
        "hs": (msg("depth of the load against the skirts"), "mm"),
        "Ff": (msg("friction along the belt"), "N"),
        "Fp": (msg("drag of the pulleys"), "N"),
        "Fs": (msg("drag of the skirts"), "N"),
        "Te": (msg("effective tension"), "N"),
        "T0": (msg("least tension against sag"), "N"),
        "T1": (msg("tension of the tight side"), "N"),
        "T2": (msg("tension of the slack side"), "N"),
        "Cw": (msg("wrap factor"), ""),
        "Tw": (msg("tension over the belt's width"), "N/mm"),
        "P": (msg("power at the belt"), "kW"),
        "D": (msg("diameter of the pulley"), "mm"),
        "n": (msg("speed of the pulley"), "rpm"),
        "Tb": (msg("torque on the backstop"), "N*m"),
        "e": (msg("height by which an idler stands out of line"), "mm"),
        "Fm": (msg("load from misalignment"), "N"),
        "K": (msg("service factor of the idler"), ""),
        "Fi": (msg("load on an idler"), "N"),
        "F": (msg("force on each hub"), "N"),
        "a": (msg("distance of a hub from its bearing"), "mm"),
        "s": (msg("span between the bearings"), "mm"),
        "E": (msg("Young's modulus"), "MPa"),
        "d": (msg("diameter of the shaft"), "mm"),
    }
)
_CEMA = "CEMA"

LOAD_SECTION = formula(
    msg("Section of the load"),
    "A = (2*c - q*cos(β))*q*sin(β) + (c/sin(α))^2*(radians(α) - sin(2*α)/2)"
    "; q = 0.2595*b - 1.025*inch; c = 0.1855*b + 0.125*inch + q*cos(β)",
    joined([_CEMA, msg("three equal rolls, and the standard bare edge")], "; "),
    {"b/inch": (14, 96), "β": (0, 45), "α": (1, 30)},
)
SPEED = formula(msg("Speed of the belt"), "v = Q/(u*ρ*A)", ranges={"u": (0.01, 1)})
LOAD = formula(msg("Load on the belt"), "Wm = Q/v")
FRICTION = formula(
    msg("Friction along the belt"),
    "Ff = L*(Ai/Si + gravity*((0.00068 + Ky)*(Wb + Wm) + 0.015*Wb))",
    joined([_CEMA, msg("above freezing")], "; "),
)
SKIRTS = formula(msg("Drag of the skirts"), "Fs = lbf*Lb/foot*(Cs*(hs/inch)^2 + 6)", _CEMA)
EFFECTIVE_TENSION = formula(
    msg("Effective tension"), "Te = Ff + gravity*Wm*H + Fp + Fs + Wm*v^2", _CEMA
)
POWER = formula(msg("Power at the belt"), "P = Te*v")
SAG_TENSION = formula(
    msg("Least tension against sag"), "T0 = 6.25*Si*gravity*(Wb + Wm)", msg("2 % of sag")
)
SLACK = formula(
    msg("Tension of the slack side"),
    "T2 = max(Cw*Te, T0 + gravity*Wb*(H + 0.015*L))",
    msg("against slip and sag; the return run's friction is added, which errs high"),
)
TIGHT = formula(msg("Tension of the tight side"), "T1 = T2 + Te")
UNIT_TENSION = formula(msg("Tension over the width"), "Tw = T1/b")
PULLEY_SPEED = formula(msg("Speed of the pulley"), "n = v/(pi*D)")
BACKSTOP = formula(
    msg("Torque on the backstop"),
    "Tb = max(gravity*Wm*H - Ff/2, 0*Ff)*D/2",
    joined([_CEMA, msg("only half of the friction is trusted")], "; "),
)
MISALIGNMENT = formula(msg("Load from misalignment"), "Fm = 2*e*T1/Si", _CEMA)
IDLER_LOAD = formula(msg("Load on an idler"), "Fi = K*gravity*(Wb + Wm)*Si + Fm", _CEMA)
STIFF_SHAFT = formula(
    msg("Diameter needed for stiffness"),
    "d = (32*F*a*(s - 2*a)/(pi*E*0.0023))^0.25",
    msg("CEMA's limit of 0.0023 rad on the slope at a hub"),
    {"a/s": (0, 0.5)},
)
