"""The steady flows of a screen that sends its oversize through a crusher and back to its feed."""

from partproof.model.formula import Chapter
from partproof.model.messages import msg

formula = Chapter(
    {
        "Q0": (msg("fresh feed"), "t/h"),
        "Qr": (msg("recycle, through the crusher"), "t/h"),
        "Q": (msg("flow"), "t/h"),
        "f": (msg("share of the fresh feed that is coarser than the mesh"), ""),
        "c": (msg("share of the crusher's product that is coarser than the mesh"), ""),
        "E": (msg("share of the undersize that the top deck passes"), ""),
        "Qc": (msg("rating of the crusher"), "t/h"),
        "u": (msg("share of its rating at which the crusher may run"), ""),
    }
)

RECYCLE = formula(
    msg("Recycle"),
    "Qr = Q0*(1/E - 1 + f)/(1 - c)",
    msg("what passes the top deck equals the fresh feed"),
    {"c": (0, 0.9), "E": (0.5, 1), "f": (0, 1)},
)
SCREEN_FEED = formula(msg("Feed to the screen"), "Q = Q0 + Qr")
PASSING = formula(
    msg("Flow through the mesh"),
    "Q = E*(Q0*(1 - f) + Qr*(1 - c))",
    msg("the top deck holds back every size of its undersize alike"),
    {"f": (0, 1), "c": (0, 1)},
)
RATING_NEEDED = formula(msg("Rating needed"), "Qc = Qr/u", ranges={"u": (0.1, 1)})
GREATEST_FEED = formula(msg("Most fresh feed that the crusher allows"), "Q = Q0*u*Qc/Qr")
