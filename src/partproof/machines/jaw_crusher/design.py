"""A jaw crusher's chain, from the rock to the frame."""

import cmath
import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from partproof.formulas import beams, drives
from partproof.handcalc.machine_elements.belts import BeltDrive, belt_drive
from partproof.handcalc.machine_elements.motors import Motor, choose_motor
from partproof.machines.jaw_crusher import drive, jaws
from partproof.machines.jaw_crusher.chamber import CrushingChamber, size_chamber
from partproof.machines.jaw_crusher.linkage import Linkage, on_jaw
from partproof.machines.jaw_crusher.parameters import JawCrusherParameters
from partproof.machines.jaw_crusher.toggle import Drawback, Toggle, size_drawback, size_toggle
from partproof.model.calculation import Calculation
from partproof.model.settings import Requirements
from partproof.parts import Bore, JawPlate, Plate

_TOGGLE_SEAT = 0.12  # of the swing jaw's length, from its foot
_TOGGLE_RISE = 20.0  # degrees, toward the back
_BELT_EFFICIENCY, _BELT_SERVICE = 0.95, 1.5


@dataclass(frozen=True, kw_only=True)
class Crusher:
    """`stations` are those of the toggle's seat and of the eccentric, up the swing jaw.
    `shaft_force` is the most on the eccentric."""

    asked: JawCrusherParameters
    check: Requirements
    chamber: CrushingChamber
    wear_plates: jaws.WearPlates
    pitman: JawPlate
    stations: tuple[float, float]
    linkage: Linkage
    toggle: Toggle
    drawback: Drawback
    motor: Motor
    belts: BeltDrive
    rim: drive.FlywheelRim
    rotor: drive.CrusherRotor
    shaft_force: float
    torque: float
    front_wall: float
    side_thickness: float

    @property
    def floor(self) -> float:
        return _floor(self.chamber, self.toggle, self.drawback)

    @cached_property
    def side_plate(self) -> Plate:
        """In x and z. The front wall and the toggle beam are keyed into it by round spigots."""
        linkage, beam, wall = self.linkage, self.toggle.beam, self.front_wall
        along = (linkage.abutment - linkage.seat) / abs(linkage.abutment - linkage.seat)
        front = complex(-self.wear_plates.thickness - wall / 2, 0.6 * self.chamber.height)
        bores = {
            "shaft": (linkage.axis, 1.2 * self.rotor.frame_bearing.outside, 0.9),
            "wall": (front, 0.9 * wall, 1.6),
            "beam": (linkage.abutment + along * beam / 2, 0.9 * beam, 1.3),
        }
        corners = [
            centre + reach * size * complex(x, z)
            for centre, size, reach in bores.values()
            for x in (-1, 1)
            for z in (-1, 1)
        ]
        left, right = min(c.real for c in corners), max(c.real for c in corners)
        corners += [
            complex(left, self.floor),
            complex(right, self.floor),
            complex(left, self.chamber.height),
        ]
        hull = shapely.MultiPoint(
            [(round(c.real), round(max(c.imag, self.floor))) for c in corners]
        ).convex_hull
        ring = shapely.orient_polygons(hull).exterior.coords[:-1]
        first = ring.index(min(ring, key=lambda corner: corner[::-1]))
        return Plate(
            corners=tuple(ring[first:] + ring[:first]),
            thickness=self.side_thickness,
            bores=[
                Bore((c.real, c.imag), round(size), name) for name, (c, size, _) in bores.items()
            ],
        )


def design(crusher: JawCrusherParameters, calc: Calculation, check: Requirements) -> Crusher:
    """The pitman's head and the bearings' spacing follow from the bearings, whose load follows from
    them in turn. So two rough passes come before the one that is written down."""
    reach = arm = crusher.feed / 2
    for _ in range(2):
        rough = _design(crusher, calc.trial(), check, reach, arm)
        reach, arm = rough.rotor.boss + 3 * drive.CLEARANCE, rough.rotor.arm
    return _design(crusher, calc, check, reach, arm)


def _design(
    crusher: JawCrusherParameters, calc: Calculation, check: Requirements, reach: float, arm: float
) -> Crusher:
    chamber = size_chamber(crusher, calc.at("chamber"))
    plates = jaws.size_wear_plates(crusher, chamber, calc.at("jaw", "of the wear plates"), check)
    head = calc.at("pitman", "of the pitman")
    reach = head.size(
        "head", "Height of the eccentric above the jaw", reach, 10, "to clear its boss"
    )
    stations = _TOGGLE_SEAT * chamber.length, chamber.length + reach
    pitman = jaws.size_pitman(crusher, chamber, stations, head, check)

    strut = calc.at("toggle", "of the toggle")
    length = strut.size("length", "Length", 0.5 * chamber.length, 10)
    rise = strut.state("angle", "Slope", "rising toward the back", _TOGGLE_RISE, "deg")
    behind = plates.thickness + pitman.thickness + (pitman.ribs.height if pitman.ribs else 0)
    seat = on_jaw(chamber, stations[0], behind + length / 8)
    eccentric = on_jaw(chamber, stations[1], plates.thickness + reach / 2)
    linkage = Linkage(chamber, eccentric, seat, seat + cmath.rect(length, math.radians(rise)))
    thrust, shaft_force, torque = _statics(linkage, calc.at("statics"))
    own_toggle = size_toggle(crusher, chamber, length, thrust, strut, check)
    volume = chamber.width * pitman.length * (behind - plates.thickness) * 0.55
    swinging = crusher.jaw_material.density * chamber.width * chamber.length * plates.thickness
    swinging += crusher.frame_material.density * volume
    drawback = size_drawback(chamber, swinging, calc.at("drawback"), check)

    engine = calc.at("motor", "of the motor")
    needed = engine.apply(
        "needed", drives.INPUT_POWER, "Power needed", ks=1, P=chamber.power, η=_BELT_EFFICIENCY
    )
    motor = choose_motor(engine, needed, crusher.motor_speed)
    back = (
        linkage.abutment.real
        + 2.2 * own_toggle.beam
        + drawback.fitted_length
        + 2 * motor.frame.height
    )
    stands = complex(back + 100, _floor(chamber, own_toggle, drawback) + motor.frame.height)
    belts = belt_drive(
        calc.at("belts"),
        motor.power,
        motor.speed,
        chamber.speed,
        _BELT_SERVICE,
        least_centres=abs(stands - linkage.axis),
        least_driven=1.4 * chamber.gape,
    )
    rim = drive.size_rims(
        crusher, chamber, belts, motor.power, calc.at("flywheel", "of the flywheels")
    )
    rotor = drive.size_rotor(crusher, chamber, belts, rim, (shaft_force, torque), arm, calc, check)

    wall = calc.at("wall", "of the front wall")
    moment = wall.apply(
        "moment", beams.SPREAD_MOMENT, F=chamber.force, L=1.1 * chamber.width, a=chamber.width
    )
    allowed = jaws.allowed_stress(
        wall, crusher.frame_material, "hot-rolled", chamber.width / 2, check
    )
    front = jaws.depth_for(wall, "thickness", moment, chamber.height / 3, allowed)
    # The wall's spigot is the smallest bore, and its peak stress is some twice its bearing stress.
    least = max(chamber.force / (0.9 * front * allowed), chamber.gape / 16)
    side = calc.at("side_plate", "of the side plates").size("thickness", "Thickness", least, 5)
    return Crusher(
        asked=crusher,
        check=check,
        chamber=chamber,
        wear_plates=plates,
        pitman=pitman,
        stations=stations,
        linkage=linkage,
        toggle=own_toggle,
        drawback=drawback,
        motor=motor,
        belts=belts,
        rim=rim,
        rotor=rotor,
        shaft_force=shaft_force,
        torque=torque,
        front_wall=front,
        side_thickness=side,
    )


def _statics(linkage: Linkage, calc: Calculation) -> tuple[float, float, float]:
    """The most of each, for a bite at the middle of the jaw or where the largest lump lodges."""
    chamber = linkage.chamber
    each = np.abs([linkage.forces(at) for at in (chamber.length / 2, chamber.lump_station)])
    if not np.isfinite(each).all():
        calc.cannot("toggle_force", "the linkage locks before a turn is out; lengthen the toggle")
    thrust, force, torque = chamber.force * each.max(axis=(0, 2))
    method = "the most over a turn of the four-bar linkage"
    return (
        calc.state("toggle_force", "Thrust of the toggle", method, thrust, "kN"),
        calc.state("shaft_force", "Force on the eccentric", method, force, "kN"),
        calc.state("torque", "Torque of a bite", method, torque, "N*m"),
    )


def _floor(chamber: CrushingChamber, own: Toggle, drawback: Drawback) -> float:
    """Low enough for the product to fall clear, under the rod."""
    return -round(0.5 * chamber.gape + own.beam + drawback.spring.mean_diameter, -1)
