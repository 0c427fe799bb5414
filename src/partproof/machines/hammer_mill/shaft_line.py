"""The shaft with all that it carries, as a beam. It runs along x from the pulley's end."""

from dataclasses import dataclass

from partproof.handcalc.beam_loading import beam_of
from partproof.handcalc.machine_elements.bearings import RollingBearing
from partproof.handcalc.machine_elements.keys import ParallelKey
from partproof.handcalc.machine_elements.shafts import TURNING
from partproof.machines.hammer_mill.drive import MillDrive
from partproof.machines.hammer_mill.parameters import HammerMillParameters
from partproof.machines.hammer_mill.rotor import MillRotor
from partproof.model.case import Case
from partproof.model.loads import Force, Gravity, Moment, PointMass
from partproof.model.messages import msg
from partproof.model.settings import Analysis
from partproof.model.supports import Bearing
from partproof.parts import Disc, Shaft
from partproof.parts.disc.mass import mass_and_inertia
from partproof.parts.shaft.bar import ShaftBar

IRON = 7.2e-9  # tonne/mm³, of the pulleys


@dataclass(frozen=True, kw_only=True)
class ShaftLine:
    """`middle` is the station of the rotor's middle, halfway between the bearings."""

    shaft: Shaft
    pulley: Disc
    disc: Disc
    drum_diameter: float
    bearing: RollingBearing
    pulley_key: ParallelKey
    rotor_key: ParallelKey
    middle: float
    span: float
    overhang: float

    @property
    def pulley_station(self) -> float:
        return self.middle - self.span / 2 - self.overhang

    def case(self, mill: HammerMillParameters, rotor: MillRotor, drive: MillDrive) -> Case:
        """At the motor's rated torque, running on with one hammer lost from its middle."""
        shaft, stack = self.shaft, rotor.stack
        discs = {
            f"disc_{number}": shaft.seat(self.middle + station, stack.disc_thickness)
            for number, station in enumerate(stack.discs, 1)
        }
        seats = {
            "pulley": shaft.seat(self.pulley_station, self.pulley.thickness),
            "bearing_a": shaft.seat(self.middle - self.span / 2, self.bearing.width),
            "bearing_b": shaft.seat(self.middle + self.span / 2, self.bearing.width),
        }
        mass, polar = mass_and_inertia(self.pulley, IRON)
        tilting = polar / 2 + mass * self.pulley.thickness**2 / 12
        share = 1 / len(discs)
        return Case(
            name=msg("shaft"),
            part=shaft,
            material=mill.shaft_material,
            regions=seats | discs,
            supports=[Bearing("bearing_a", axial=True), Bearing("bearing_b")],
            loads=[
                Force("pulley", (0, drive.belts.pull, 0)),
                Moment("pulley", (drive.torque, 0, 0)),
                *(Moment(name, (-share * drive.torque, 0, 0)) for name in discs),
                Force([*discs][len(discs) // 2], (0, 0, -rotor.hammer.pull), turns=True),
                Gravity(),
            ],
            masses=[
                PointMass("pulley", mass, inertia=(polar, tilting, tilting)),
                *(
                    PointMass(name, share * rotor.mass, inertia=(share * rotor.inertia, 0, 0))
                    for name in discs
                ),
            ],
            analysis=Analysis(modes=3, running_speed=mill.speed),
            fatigue=TURNING,
        )

    def critical_speed(self, case: Case) -> float:
        beam = beam_of(ShaftBar(self.shaft.profile, case), case)
        return min(beam.first_mode(across)[0] for across in (1, 2))
