"""Fillet welds that no frame analysis covers."""

from partproof.formulas import welds
from partproof.model.calculation import Calculation
from partproof.model.messages import msg, msg_in


def size_weld(calc: Calculation, across: float, along: float, factor: float) -> float:
    """The leg, for these forces per length across the joint and in its plane."""
    title = msg("Yield strength of the filler metal")
    strength = calc.assume("strength", title, welds.E70, "MPa", msg("an E70 electrode"))
    least = calc.assume("least_leg", msg_in("weld", "Least leg"), 4, "mm")
    forces = {"fn": across, "fs": along}
    of_unit_leg = welds.SAFETY_FACTOR(Sy=strength, τ=welds.THROAT_STRESS(h=1, **forces)).value
    leg = calc.size("leg", msg_in("weld", "Leg"), max(factor / of_unit_leg, least), 1)
    stress = calc.apply("stress", welds.THROAT_STRESS, h=leg, **forces)
    reached = calc.apply("safety_factor", welds.SAFETY_FACTOR, Sy=strength, τ=stress)
    calc.check(msg("The safety factor"), reached, factor)
    return leg
