"""The sizing of a hammer mill, from the drop test to the frame."""

from dataclasses import dataclass

from partproof.formulas import milling
from partproof.machines.hammer_mill.casing import Casing, size_casing
from partproof.machines.hammer_mill.drive import MillDrive, size_drive
from partproof.machines.hammer_mill.fits import write_fits
from partproof.machines.hammer_mill.frame import MillFrame, MillFrameSizing
from partproof.machines.hammer_mill.grinding import find_duty
from partproof.machines.hammer_mill.parameters import HammerMillParameters
from partproof.machines.hammer_mill.rotor import MillRotor, size_rotor
from partproof.machines.hammer_mill.shaft import ShaftSizing
from partproof.machines.hammer_mill.shaft_line import IRON, ShaftLine
from partproof.machines.pulleys import pulley
from partproof.model.calculation import Calculation
from partproof.model.messages import msg
from partproof.model.settings import Requirements
from partproof.parts.disc.mass import mass_and_inertia


@dataclass(frozen=True)
class HammerMillDesign:
    parameters: HammerMillParameters
    check: Requirements
    rotor: MillRotor
    casing: Casing
    drive: MillDrive
    line: ShaftLine
    frame: MillFrame


def size_mill(
    mill: HammerMillParameters, calc: Calculation, check: Requirements
) -> HammerMillDesign:
    duty = find_duty(mill, calc.at("grinding"))
    rotor = size_rotor(mill, duty, calc, check)
    casing = size_casing(mill, duty, rotor, calc)
    drive = size_drive(mill, duty, rotor, casing, calc)
    line = ShaftSizing(mill, rotor, casing, drive, check).size(calc)
    _run_up(mill, rotor, drive, line, calc.at("start"))
    write_fits(line.bearing.bore, rotor.pin.diameter, rotor.hammer.part.hole, calc.at("fit"))
    frame = MillFrameSizing(mill, rotor, casing, drive, line, check).size(calc)
    calc.note(
        msg(
            "The shaft and the frame are judged with one hammer lost. The casing is not sized to "
            "hold it, and the belts are drawn without the guard that they need."
        )
    )
    return HammerMillDesign(mill, check, rotor, casing, drive, line, frame)


def _run_up(
    mill: HammerMillParameters,
    rotor: MillRotor,
    drive: MillDrive,
    line: ShaftLine,
    calc: Calculation,
) -> None:
    """The motor was chosen for the rotor alone, before the pulleys were known."""
    wheel = pulley(drive.belts, drive.belts.motor_pulley, drive.motor.frame.shaft)
    geared = (mill.motor_speed / mill.speed) ** 2 * mass_and_inertia(wheel, IRON)[1]
    whole = rotor.inertia + mass_and_inertia(line.pulley, IRON)[1] + geared
    inertia = calc.state(
        "inertia", msg("Inertia with the pulleys"), msg("at the rotor"), whole, "kg*m^2"
    )
    time = calc.apply(
        "time",
        milling.RUN_UP,
        msg("Run-up at the rated torque"),
        n=mill.speed,
        I=inertia,
        T=drive.torque,
    )
    if time > mill.run_up:
        calc.note(
            msg(
                "With the pulleys, the run-up takes {time:.2g} s at the motor's rated torque. To "
                "take {wanted:g} s, the motor must start with {times:.2g} times that.",
                time=time,
                wanted=mill.run_up,
                times=time / mill.run_up,
            )
        )
