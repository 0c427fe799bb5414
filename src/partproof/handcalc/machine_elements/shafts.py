"""The diameter that a turning shaft needs at a notch, before the finite elements judge it."""

from dataclasses import dataclass

from partproof.formulas import shafts
from partproof.handcalc.endurance import endurance
from partproof.model.calculation import Calculation
from partproof.model.material import Material
from partproof.model.settings import Fatigue

TURNING = Fatigue(finish="machined", rotation_axis=(1, 0, 0))

# Notch factors in bending and torsion, for sizing; all of the peak is taken to count.
KEYWAY, SHOULDER, PLAIN = (2.14, 3.0), (2.2, 1.8), (1.0, 1.0)


@dataclass(frozen=True, kw_only=True)
class CyclicLoads:
    """The moments and torques at a section. A moment that stays put in space is all alternating."""

    alternating_moment: float = 0.0
    mean_moment: float = 0.0
    alternating_torque: float = 0.0
    mean_torque: float = 0.0


def endurance_limit(
    calc: Calculation, material: Material, diameter: float, fatigue: Fatigue = TURNING
) -> float:
    """`diameter` need only be near that of the shaft's stoutest part."""
    found = endurance(material, fatigue, diameter)
    factors = " * ".join(f"{step.value:.4g}" for step in found.steps[:-1])
    method = f"specimen, surface, size at {diameter:.3g} mm, reliability: {factors}"
    return calc.state("endurance_limit", "Endurance limit", method, found.limit, "MPa")


def diameter_needed(
    calc: Calculation,
    swing: CyclicLoads,
    notch: tuple[float, float],
    material: Material,
    limit: float,
    factor: float,
) -> float:
    """By Goodman, for the endurance `limit`."""
    return calc.apply(
        "diameter_needed",
        shafts.GOODMAN,
        n=factor,
        Kf=notch[0],
        Ks=notch[1],
        Ma=swing.alternating_moment,
        Mm=swing.mean_moment,
        Ta=swing.alternating_torque,
        Tm=swing.mean_torque,
        Se=limit,
        Sut=material.tensile_strength or material.strength,
    )
