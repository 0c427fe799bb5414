"""The diameter that a turning shaft needs at a notch, before the finite elements judge it."""

from dataclasses import dataclass

from partproof.formulas import shafts
from partproof.handcalc.endurance import endurance
from partproof.model.calculation import Calculation
from partproof.model.material import Material
from partproof.model.messages import msg
from partproof.model.settings import Fatigue

TURNING = Fatigue(finish="machined", rotation_axis=(1, 0, 0))

# Notch factors in bending and torsion, for sizing; all of the peak is taken to count.
PLAIN = (1.0, 1.0)


@dataclass(frozen=True, kw_only=True)
class CyclicLoads:
    """The moments and torques at a section. A moment that is fixed in space is all alternating."""

    alternating_moment: float = 0.0
    mean_moment: float = 0.0
    alternating_torque: float = 0.0
    mean_torque: float = 0.0


def keyway_notch(calc: Calculation) -> tuple[float, float]:
    """The factors in bending and in torsion, recorded as assumptions of the shaft."""
    return (
        calc.assume("keyway_bending", msg("Notch factor in bending at a keyway"), 2.14),
        calc.assume("keyway_torsion", msg("Notch factor in torsion at a keyway"), 3.0),
    )


def shoulder_notch(calc: Calculation) -> tuple[float, float]:
    """As `keyway_notch`."""
    return (
        calc.assume("shoulder_bending", msg("Notch factor in bending at a shoulder"), 2.2),
        calc.assume("shoulder_torsion", msg("Notch factor in torsion at a shoulder"), 1.8),
    )


def endurance_limit(
    calc: Calculation, material: Material, diameter: float, fatigue: Fatigue = TURNING
) -> float:
    """`diameter` need only be near that of the shaft's thickest part."""
    found = endurance(material, fatigue, diameter)
    factors = " * ".join(f"{step.value:.4g}" for step in found.steps[:-1])
    method = msg(
        "specimen, surface, size at {diameter:.3g} mm, reliability: {factors}",
        diameter=diameter,
        factors=factors,
    )
    return calc.state("endurance_limit", msg("Endurance limit"), method, found.limit, "MPa")


def diameter_needed(
    calc: Calculation,
    loads: CyclicLoads,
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
        Ma=loads.alternating_moment,
        Mm=loads.mean_moment,
        Ta=loads.alternating_torque,
        Tm=loads.mean_torque,
        Se=limit,
        Sut=material.tensile_strength or material.strength,
    )
