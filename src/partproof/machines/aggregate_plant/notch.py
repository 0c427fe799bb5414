"""The diameter that one of the plant's shafts needs at a notch."""

from partproof.formulas.shafts import STATIC
from partproof.handcalc.machine_elements import shafts
from partproof.model.calculation import Calculation
from partproof.model.material import Material
from partproof.model.settings import Requirements


def diameter_at(
    calc: Calculation,
    swing: shafts.CyclicLoads,
    notch: tuple[float, float],
    material: Material,
    limit: float,
    check: Requirements,
) -> float:
    """Against fatigue, and against yield at the notch's peak, which governs a steady moment."""
    return max(
        shafts.diameter_needed(calc, swing, notch, material, limit, check.required_in_fatigue),
        calc.apply(
            "diameter_against_yield",
            STATIC,
            "Diameter needed against yield",
            n=check.safety_factor,
            Sy=material.strength,
            M=notch[0] * (swing.mean_moment + swing.alternating_moment),
            T=notch[1] * (swing.mean_torque + swing.alternating_torque),
        ),
    )
