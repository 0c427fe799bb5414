"""The welded table that the mill and its motor stand on.

Its two long rails run along x, one under each bearing. The shaft runs along y from the pulley.
"""

from dataclasses import dataclass, replace

import numpy as np

from partproof.formulas import milling
from partproof.machines.hammer_mill.casing import CLEARANCE, Casing
from partproof.machines.hammer_mill.drive import MOTOR_BASE, MillDrive
from partproof.machines.hammer_mill.parameters import HammerMillParameters
from partproof.machines.hammer_mill.rotor import MillRotor
from partproof.machines.hammer_mill.shaft_line import IRON, ShaftLine
from partproof.machines.pulleys import pulley
from partproof.model.arrays import Floats, as_vector
from partproof.model.calculation import Calculation
from partproof.model.case import Case
from partproof.model.errors import InputError
from partproof.model.hand import HandSolution
from partproof.model.load_cases import static_cases
from partproof.model.loads import Force, Gravity, PointMass
from partproof.model.settings import Analysis, Requirements
from partproof.model.supports import Fixed
from partproof.parts import Chassis, Feet, Pad, SquareTube, Table
from partproof.parts.disc.mass import mass_and_inertia

PAD = 10.0  # mm thick
_HEIGHT = 450.0
_TUBES = 50, 60, 70, 80, 100, 120, 150
_ABOVE = 1.5  # the first frequency over the running speed, for sizing: real joints give
_AT_A_JOINT = 3  # the structural stress over the nominal one


@dataclass(frozen=True)
class MillFrame:
    """`axis` is the rotor's middle. `driven` and `driver` are the middles of the two pulleys."""

    part: Chassis
    side: float
    axis: Floats
    driven: Floats
    driver: Floats
    case: Case


@dataclass(frozen=True)
class MillFrameSizing:
    mill: HammerMillParameters
    rotor: MillRotor
    casing: Casing
    drive: MillDrive
    line: ShaftLine
    check: Requirements

    def size(self, calc: Calculation) -> MillFrame:
        """The lightest tube that is strong enough, and keeps the first mode above the speed."""
        height = calc.size("height", "Height", _HEIGHT, 10, "for a bin beneath")
        masses = self._masses(calc)
        wanted = max(_ABOVE, 1 + self.check.frequency_margin) * self.mill.speed

        def will_do(side: float) -> bool:
            trial = calc.trial()
            _, frequency = self._of(side, height, masses, trial)
            return frequency >= wanted and all(
                each.safety_factor >= each.required for each in trial.record.checks
            )

        side = _TUBES[0] if calc.is_overridden("tube") else next(filter(will_do, _TUBES), None)
        if side is None:
            calc.cannot("tube", f"even a {_TUBES[-1]} mm tube will not do; pin a lower height")
        tube = calc.state("tube", "Side of the tube", "the lightest that will do", side, "mm")
        return self._of(tube, height, masses, calc)[0]

    def _masses(self, calc: Calculation) -> tuple[float, float]:
        drive, line, steel = self.drive, self.line, self.mill.frame_material.density
        wheel = pulley(drive.belts, drive.belts.motor_pulley, drive.motor.frame.shaft)
        turning = sum(each.outer_area * each.length for each in line.shaft.segments) * steel
        turning += self.rotor.mass + mass_and_inertia(line.pulley, IRON)[0]
        motor = drive.motor.mass + mass_and_inertia(wheel, IRON)[0]
        motor += steel * MOTOR_BASE * 2 * drive.motor.frame.height * line.span
        mill = self.casing.mass + turning + 2 * line.bearing.mass
        return (
            calc.state("mill", "The mill's load", "with a full hopper", mill, "kg"),
            calc.state("motor", "The motor's load", "with its pulley and base", motor, "kg"),
        )

    def _of(
        self, side: float, height: float, masses: tuple[float, float], calc: Calculation
    ) -> tuple[MillFrame, float]:
        """The frame of this tube, and its first frequency."""
        wall = calc.size("wall", "Wall of the tube", side / 10, 1)
        try:
            frame = self._lay_out(SquareTube(side, wall), height, masses)
        except InputError as error:
            calc.cannot("tube", f"the frame cannot be made ({error}); pin another tube or height")
        found = _value(frame.part.hand_overall(frame.case), "frequency")
        frequency = calc.state("frequency", "First frequency", "frame analysis", found, "Hz")
        margin = 1 + self.check.frequency_margin
        calc.check("The first frequency over the speed", frequency / self.mill.speed, margin)

        shaking = calc.apply(
            "lost_hammer",
            milling.MAGNIFIED,
            "A lost hammer's pull, at the frequency",
            F=self.rotor.hammer.pull,
            n=self.mill.speed,
            f=frequency,
        )
        at = as_vector(frame.axis)
        shakes = [
            Force("mill", (shaking, 0, 0), at, case=("sideways",)),
            Force("mill", (0, 0, -shaking), at, case=("down",)),
        ]
        case = replace(frame.case, loads=[*frame.case.loads, *shakes])
        worst = max(
            _value(frame.part.hand_solution(case, each.loads), "member.stress")
            for each in static_cases(case.loads)
        )
        stress = calc.state("stress", "Largest nominal stress", "frame analysis", worst, "MPa")
        calc.check(
            "The safety factor at three times the nominal stress",
            self.mill.frame_material.strength / (_AT_A_JOINT * stress),
            self.check.safety_factor,
        )
        return replace(frame, case=case), frequency

    def _lay_out(self, tube: SquareTube, height: float, masses: tuple[float, float]) -> MillFrame:
        """Under the weights and the belts."""
        drive, line, side, motor = self.drive, self.line, tube.side, self.drive.motor.frame.height
        at_motor = side + motor + CLEARANCE
        at_mill = round(at_motor + drive.beside)
        part = Chassis(
            sections={"tube": tube},
            table=Table(
                length=at_mill + self.casing.outside + side, width=line.span + side, height=height
            ),
            feet=Feet(2 * side, 2 * tube.wall),
            pads=[
                Pad(name, (x, y), length, PAD)
                for name, x, length in (
                    ("motor", at_motor, 1.5 * motor),
                    ("mill", at_mill, self.casing.radius),
                )
                for y in (side / 2, side / 2 + line.span)
            ],
        )
        axis = np.array([at_mill, (side + line.span) / 2, height + PAD + self.casing.axis_height])
        driven = axis - [0, line.span / 2 + line.overhang, 0]
        driver = driven - [drive.beside, 0, drive.below]
        pull = drive.belts.pull * (driver - driven) / drive.belts.centres
        # The full hopper lifts the mill's centre of mass above its axis.
        lift = (
            self.casing.hopper.load / masses[0] * (self.casing.outside + self.casing.hopper.height)
        )
        case = Case(
            name="chassis",
            part=part,
            material=self.mill.frame_material,
            supports=[Fixed("feet")],
            masses=[
                PointMass("mill", masses[0], (axis[0], axis[1], axis[2] + lift)),
                PointMass("motor", masses[1], (driver[0], axis[1], driver[2])),
            ],
            loads=[
                Gravity(),
                Force("mill", as_vector(pull), as_vector(driven)),
                Force("motor", as_vector(-pull), as_vector(driver)),
            ],
            analysis=Analysis(modes=2, running_speed=self.mill.speed),
        )
        return MillFrame(part, side, axis, driven, driver, case)


def _value(solution: HandSolution, step: str) -> float:
    return next(each.value for each in solution.steps if each.id == step)
