"""A pair of like spur gears, which turns two shafts against each other."""

import math
from dataclasses import dataclass

import numpy as np

from partproof.data.tables import table
from partproof.formulas import drives, gears
from partproof.model.calculation import Calculation
from partproof.model.material import Material
from partproof.model.messages import msg
from partproof.model.settings import Requirements

_LEAST_TEETH = 17  # fewer are undercut, at a pressure angle of 20°


@dataclass(frozen=True)
class SpurGear:
    """`diameter` is the pitch one, and so the pair's centre distance."""

    module: float
    teeth: int
    diameter: float
    face: float

    @property
    def outside(self) -> float:
        return self.diameter + 2 * self.module

    @property
    def root(self) -> float:
        return self.diameter - 2.5 * self.module


@dataclass(frozen=True, kw_only=True)
class GearDuty:
    """`torque` acts all the time, times the `service_factor`, and `peak_torque` seldom acts."""

    torque: float
    peak_torque: float
    speed: float
    service_factor: float
    material: Material


def spur_pair(
    calc: Calculation, duty: GearDuty, least_centres: float, check: Requirements
) -> SpurGear:
    """The finest teeth that are strong enough on a face of the usual width."""
    narrowest = calc.assume("least_face", msg("Least face width over the module"), 9)
    reason = msg("a wider face would not bear evenly")
    widest = calc.assume("most_face", msg("Greatest face width over the module"), 14, source=reason)
    notch = calc.assume("root_notch", msg("Peak stress at the root over Lewis's stress"), 1.5)
    modules = [each for each in table("gears")["modules"] if least_centres >= _LEAST_TEETH * each]

    def suits(module: float) -> bool:
        teeth = math.ceil(least_centres / module)
        gear = SpurGear(module, teeth, module * teeth, widest * module)
        return _shortfall(Calculation(), gear, duty, notch, check) <= 1

    usual = next(filter(suits, modules), None)
    if usual is None and not calc.is_overridden("module"):
        problem = msg(
            "no gear of {diameter:.4g} mm carries this torque; use a stronger steel, or set the "
            "shafts further apart",
            diameter=least_centres,
        )
        calc.cannot("module", problem)
    module = calc.state("module", msg("Module"), msg("the finest that will do"), usual or 1, "mm")
    teeth = calc.count(
        "teeth", msg("Teeth"), least_centres / module, msg("for the centre distance")
    )
    if teeth < _LEAST_TEETH:
        problem = msg(
            "fewer than {fewest} teeth are undercut; use a finer module", fewest=_LEAST_TEETH
        )
        calc.cannot("teeth", problem)
    diameter = calc.apply("diameter", gears.PITCH_DIAMETER, m=module, z=teeth)
    needed = _shortfall(Calculation(), SpurGear(module, teeth, diameter, 1), duty, notch, check)
    face = calc.size("face", msg("Width of the face"), max(needed, narrowest * module), 5)
    gear = SpurGear(module, teeth, diameter, face)
    _shortfall(calc, gear, duty, notch, check)
    return gear


def _shortfall(
    calc: Calculation, gear: SpurGear, duty: GearDuty, notch: float, check: Requirements
) -> float:
    """How many times wider the face must be. Each factor is on the load, not on the stress."""
    steel, d = duty.material, gear.diameter
    force = calc.apply("force", drives.TANGENTIAL_FORCE, T=duty.torque, d=d)
    calc.apply("separating_force", gears.SEPARATING_FORCE, Ft=force)
    speed = calc.apply("speed", drives.RIM_SPEED, msg("Speed of the pitch line"), d=d, n=duty.speed)
    shock = duty.service_factor * calc.apply("dynamic_factor", gears.DYNAMIC_FACTOR, v=speed)
    listed = float(np.interp(gear.teeth, *np.transpose(table("gears")["rows"])))
    form = calc.state("form_factor", msg("Form factor"), msg("Lewis's table"), listed, "")
    tooth = {"b": gear.face, "m": gear.module, "Y": form}
    flank = {"b": gear.face, "d": d, "d2": d, "E": steel.youngs_modulus, "ν": steel.poisson_ratio}

    bending = calc.apply("bending", gears.BENDING, K=notch * shock, Ft=force, **tooth)
    contact = calc.apply("contact", gears.CONTACT, K=shock, Ft=force, **flank)
    tensile = steel.tensile_strength or steel.strength
    root_limit = calc.apply("bending_strength", gears.BENDING_STRENGTH, Sut=tensile)
    flank_limit = calc.apply("contact_strength", gears.CONTACT_STRENGTH, Sut=tensile)
    most = calc.apply(
        "peak_force", drives.TANGENTIAL_FORCE, msg("Peak force"), T=duty.peak_torque, d=d
    )
    peak = calc.apply(
        "peak_bending", gears.BENDING, msg("Peak bending stress"), K=notch, Ft=most, **tooth
    )
    in_fatigue = check.required_in_fatigue
    factors = {
        msg("The factor against root fatigue"): (root_limit / bending, in_fatigue),
        msg("The factor against pitting"): ((flank_limit / contact) ** 2, in_fatigue),
        msg("The factor against yield"): (steel.strength / peak, check.safety_factor),
    }
    for subject, (factor, required) in factors.items():
        calc.check(subject, factor, required)
    return max(required / factor for factor, required in factors.values())
