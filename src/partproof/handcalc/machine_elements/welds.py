"""Fillet welds that no frame analysis covers."""

from partproof.formulas import welds
from partproof.model.calculation import Calculation

_LEAST_LEG = 4


def size_weld(calc: Calculation, across: float, along: float, factor: float) -> float:
    """The leg, for these forces per length across the joint and in its plane."""
    forces = {"fn": across, "fs": along}
    of_unit_leg = welds.SAFETY_FACTOR(Sy=welds.E70, τ=welds.THROAT_STRESS(h=1, **forces)).value
    leg = calc.size("leg", "Leg", max(factor / of_unit_leg, _LEAST_LEG), 1)
    stress = calc.apply("stress", welds.THROAT_STRESS, h=leg, **forces)
    calc.check(
        "The safety factor",
        calc.apply("safety_factor", welds.SAFETY_FACTOR, Sy=welds.E70, τ=stress),
        factor,
    )
    return leg
