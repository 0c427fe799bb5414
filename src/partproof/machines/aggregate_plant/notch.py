"""The diameter that one of the plant's shafts needs at a notch, and its fillets."""

from partproof.formulas.shafts import STATIC
from partproof.handcalc.machine_elements import shafts
from partproof.model.calculation import Calculation
from partproof.model.material import Material
from partproof.model.messages import msg
from partproof.model.settings import Requirements


def diameter_at(
    calc: Calculation,
    loads: shafts.CyclicLoads,
    notch: tuple[float, float],
    material: Material,
    limit: float,
    check: Requirements,
) -> float:
    """Against fatigue, and against yield at the notch's peak, which governs a steady moment."""
    return max(
        shafts.diameter_needed(calc, loads, notch, material, limit, check.required_in_fatigue),
        calc.apply(
            "diameter_against_yield",
            STATIC,
            msg("Diameter needed against yield"),
            n=check.safety_factor,
            Sy=material.strength,
            M=notch[0] * (loads.mean_moment + loads.alternating_moment),
            T=notch[1] * (loads.mean_torque + loads.alternating_torque),
        ),
    )


def size_fillet(calc: Calculation, assumptions: Calculation, bore: float) -> float:
    ratio = assumptions.assume("fillet_ratio", msg("Diameter-to-fillet ratio at the bearings"), 16)
    return calc.size("fillet", msg("Fillet at the bearings"), bore / ratio, 0.5)
