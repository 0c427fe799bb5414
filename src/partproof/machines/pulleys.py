"""The pieces of a V-belt drive, in their places in an assembly."""

import numpy as np

from partproof.data.materials import material
from partproof.handcalc.machine_elements.belts import BeltDrive
from partproof.handcalc.machine_elements.motors import Motor
from partproof.model.arrays import Floats
from partproof.model.machine import Component
from partproof.model.messages import msg
from partproof.parts import Belts, Disc
from partproof.pre.cad import standard

_IRON = "ASTM A48 class 30"


def grooves(drive: BeltDrive) -> Belts:
    return Belts(drive.belt.section, drive.count)


def outside_diameter(drive: BeltDrive, datum: float) -> float:
    return datum + 2 * grooves(drive).groove.above_datum


def pulley(drive: BeltDrive, datum: float, bore: float) -> Disc:
    """A plain solid one."""
    belts = grooves(drive)
    return Disc(
        diameter=outside_diameter(drive, datum), thickness=belts.width, bore=bore, belts=belts
    )


def motor_and_belts(
    drive: BeltDrive, motor: Motor, driven: Floats, driver: Floats, outward: Floats
) -> list[Component]:
    """`driven` and `driver` are the middles of the two pulleys, and `outward` is the level way
    that the motor's shaft points. The motor's front is 10 mm short of its pulley.

    The belts are drawn lying on the pulleys' rims.
    """
    belts, frame = grooves(drive), motor.frame
    front = driver - (belts.width / 2 + 10) * outward
    body = standard.motor(front, outward, frame.height, frame.shaft, frame.shaft_length)
    wheel = standard.placed(
        pulley(drive, drive.motor_pulley, frame.shaft).build(), driver, standard.Z, outward
    )
    rims = outside_diameter(drive, drive.driven_pulley), outside_diameter(drive, drive.motor_pulley)
    loops = [
        standard.loop(
            (driven + z * outward, driver + z * outward),
            rims,
            outward,
            drive.belt.width,
            drive.belt.height / 2,
        )
        for z in np.array(belts.levels)
    ]
    return [
        Component(msg("motor"), [body], catalogue=motor.name, mass=motor.mass),
        Component(msg("motor pulley"), [wheel], material(_IRON)),
        Component(msg("belt"), loops, catalogue=drive.name, mass=drive.mass),
    ]
