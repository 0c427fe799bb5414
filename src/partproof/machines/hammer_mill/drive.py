"""The motor and the belts."""

import math
from dataclasses import dataclass

from partproof.formulas import drives, milling
from partproof.handcalc.machine_elements.belts import BeltDrive, belt_drive
from partproof.handcalc.machine_elements.motors import Motor, choose_motor
from partproof.machines.hammer_mill.casing import CLEARANCE, Casing
from partproof.machines.hammer_mill.grinding import FLUCTUATION, GrindingDuty
from partproof.machines.hammer_mill.parameters import HammerMillParameters
from partproof.machines.hammer_mill.rotor import MillRotor
from partproof.model.calculation import Calculation

_EFFICIENCY, _SERVICE = 0.95, 1.4  # of the belts
_WINDAGE = 1.15  # on the power to grind: the rotor is a fan as well
MOTOR_BASE = 12.0  # mm thick


@dataclass(frozen=True)
class MillDrive:
    """`torque` is the motor's rated one, at the rotor. The motor's axis is `beside` the rotor's,
    and `below` it."""

    motor: Motor
    belts: BeltDrive
    torque: float
    beside: float
    below: float


def size_drive(
    mill: HammerMillParameters,
    duty: GrindingDuty,
    rotor: MillRotor,
    casing: Casing,
    calc: Calculation,
) -> MillDrive:
    start = calc.at("start")
    torque = start.apply(
        "torque", milling.START_TORQUE, n=mill.speed, I=rotor.inertia, ts=mill.run_up
    )
    starting = start.apply("power", drives.POWER, "Power to start", n=mill.speed, T=torque)
    steadying = calc.at("rotor").apply(
        "inertia_needed", drives.FLYWHEEL, U=duty.power / mill.speed, Cs=FLUCTUATION, n=mill.speed
    )
    calc.check("The rotor's inertia over that which grinds for a turn", rotor.inertia / steadying)

    engine = calc.at("motor", "of the motor")
    needed = engine.apply(
        "needed", milling.MOTOR_POWER, Ps=starting, k=_WINDAGE, Pg=duty.power, η=_EFFICIENCY
    )
    motor = choose_motor(engine, needed, mill.motor_speed)

    own, height = calc.at("belts"), motor.frame.height
    service = own.state("service_factor", "Service factor", "for heavy shock", _SERVICE, "")
    below, clear = casing.axis_height - MOTOR_BASE - height, casing.outside + height + CLEARANCE
    belts = belt_drive(
        own,
        motor.power,
        motor.speed,
        mill.speed,
        service,
        least_centres=math.hypot(clear + 3 * CLEARANCE, below),
    )
    if belts.centres < (least := math.hypot(clear, below)):
        own.cannot("centres", f"the motor meets the casing under {least:.0f} mm; use a longer belt")
    rated = calc.at("shaft", "of the shaft").apply(
        "torque", drives.TORQUE, "Rated torque", P=motor.power, n=mill.speed
    )
    return MillDrive(motor, belts, rated, math.sqrt(belts.centres**2 - below**2), below)
