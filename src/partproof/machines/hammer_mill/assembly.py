"""A hammer mill put together, with its door open to show the rotor.

All but the frame and the drive are laid out about the rotor's middle, with the shaft along y.
"""

import math
from dataclasses import replace

import cadquery as cq
import numpy as np

from partproof.data.materials import material
from partproof.machines import pulleys
from partproof.machines.hammer_mill.casing import CLEARANCE, SHEET
from partproof.machines.hammer_mill.design import Mill
from partproof.machines.hammer_mill.drive import MOTOR_BASE
from partproof.model.arrays import Floats, as_vector
from partproof.model.machine import Component
from partproof.pre.cad.shapes import outline, prism, united
from partproof.pre.cad.standard import X, Y, Z, block, placed, rod

_FIRST_ROW = 40.0  # degrees up from level, where the open door shows it
_DOOR_OPEN = 125.0  # degrees


def components(mill: Mill) -> list[Component]:
    middle = as_vector(mill.frame.axis)
    return [
        Component("chassis", [mill.frame.part.build()], mill.asked.frame_material),
        *(
            replace(each, pieces=[piece.translate(middle) for piece in each.pieces])
            for each in (*_rotor(mill), *_casing(mill), *_shaft(mill))
        ),
        *_drive(mill),
    ]


def _ring(centre: Floats, length: float, outside: float, bore: float = 0) -> cq.Shape:
    return rod(centre - length / 2 * Y, centre + length / 2 * Y, outside, bore)


def _outward(degrees: float) -> Floats:
    return math.cos(math.radians(degrees)) * X + math.sin(math.radians(degrees)) * Z


def _rotor(mill: Mill) -> list[Component]:
    rotor, line, asked = mill.rotor, mill.line, mill.asked
    stack, hammer = rotor.stack, rotor.hammer.part
    rows = [_outward(_FIRST_ROW + angle) for angle in rotor.outline.pins.angles]
    pivots = [hammer.pivot_radius * row for row in rows]
    bar, disc = hammer.build(), line.disc.build()
    bush = stack.bay.bush_length, rotor.bush_diameter, hammer.hole
    drum = stack.bay.width, line.drum_diameter, line.disc.bore
    return [
        Component(
            "hammer",
            [placed(bar, y * Y, row, -Y) for row in rows for y in stack.hammers],
            asked.hammer_material,
        ),
        Component(
            "disc", [placed(disc, y * Y, rows[0], -Y) for y in stack.discs], asked.disc_material
        ),
        Component(
            "bush",
            [_ring(pivot + y * Y, *bush) for pivot in pivots for y in stack.bushes],
            asked.disc_material,
        ),
        Component(
            "pin",
            [_ring(pivot, rotor.pin.length, rotor.pin.diameter) for pivot in pivots],
            asked.shaft_material,
        ),
        Component("drum", [_ring(y * Y, *drum) for y in stack.middles], asked.disc_material),
        Component(
            "retaining ring", catalogue=f"for a {rotor.pin.diameter:g} mm pin", count=2 * stack.rows
        ),
    ]


def _casing(mill: Mill) -> list[Component]:
    casing, steel = mill.casing, mill.asked.frame_material
    hopper, screen, half, wall = casing.hopper, casing.screen, casing.width / 2, casing.wall
    floor, outside, throat = -casing.axis_height, casing.outside, hopper.throat / 2
    top = outside + 2 * CLEARANCE

    def hood(radius: float, reach: float, neck: float, lowest: float) -> cq.Shape:
        box = block((-radius, -reach, lowest), (radius, reach, 0))
        chute = block((-neck, -reach, 0), (neck, reach, top))
        return united([_ring(0 * Y, 2 * reach, 2 * radius), box, chute])

    shell = hood(outside, half + wall, throat + wall, floor).cut(
        hood(casing.radius, half, throat, floor),
        _ring(0 * Y, 4 * half, mill.line.drum_diameter),
    )
    doorway = block((throat + wall, -half, 0), (2 * outside, half, top))
    door = shell.intersect(doorway).rotate((outside, 0, 0), (outside, 1, 0), _DOOR_OPEN)

    def wedge(grown: float) -> cq.Shape:
        low, high, rim = throat + grown, hopper.top / 2 + grown, top + hopper.height
        plan = outline([(-low, top), (low, top), (high, rim), (-high, rim)])
        return placed(prism(plan, -half - grown, half + grown), 0 * Y, X, -Y)

    sieve = _ring(0 * Y, 2 * half, 2 * (screen.radius + SHEET), 2 * screen.radius).intersect(
        block((-outside, -half, floor), (outside, half, 0))
    )
    mass = steel.density * sieve.Volume() * (1 - screen.open_share)
    return [
        Component("casing", [united([shell, *_pedestals(mill)], [doorway])], steel),
        Component("door", [door.translate((wall, 0, 0))], steel),
        Component("hopper", [wedge(SHEET).cut(wedge(0))], steel),
        Component("screen", [sieve], catalogue=screen.name, mass=mass),
    ]


def _seat(mill: Mill) -> float:
    """How far under the axis a bearing's housing is bolted down."""
    return 0.7 * mill.line.bearing.outside


def _pedestals(mill: Mill) -> list[cq.Shape]:
    """Against each end wall: a sole on the frame's pad, two ribs, and a shelf for the bearing."""
    casing, line = mill.casing, mill.line
    floor, shelf, wall = -casing.axis_height, -_seat(mill), casing.wall
    inner, outer = casing.width / 2 + wall, line.span / 2 + line.bearing.width / 2 + wall
    reach = max(casing.radius / 2, 1.2 * line.bearing.outside)
    return [
        block((-reach, side * inner, floor), (reach, side * outer, shelf)).cut(
            block(
                (wall - reach, side * inner, floor + wall),
                (reach - wall, side * outer, shelf - 1.5 * wall),
            )
        )
        for side in (-1, 1)
    ]


def _shaft(mill: Mill) -> list[Component]:
    line, bearing, iron = mill.line, mill.line.bearing, material("ASTM A48 class 30")
    keyed = _outward(_FIRST_ROW + line.disc.keyed_bore.angle)
    centres = [side * line.span / 2 * Y for side in (-1, 1)]
    sole = np.array([1.2 * bearing.outside, bearing.width / 2, 0])
    seat = _seat(mill)
    housings = [
        united(
            [
                _ring(centre, bearing.width, 1.3 * bearing.outside),
                block(centre - sole - seat * Z, centre + sole - 0.65 * seat * Z),
            ],
            [_ring(centre, bearing.width, bearing.outside)],
        )
        for centre in centres
    ]
    wheel = placed(
        line.pulley.build(), (line.pulley_station - line.middle) * Y, np.cross(keyed, Y), Y
    )
    return [
        Component(
            "shaft",
            [placed(line.shaft.build(), -line.middle * Y, Y, keyed)],
            mill.asked.shaft_material,
        ),
        Component("rotor pulley", [wheel], iron),
        Component(
            "bearing",
            [_ring(centre, bearing.width, bearing.outside, bearing.bore) for centre in centres],
            catalogue=bearing.name,
            mass=bearing.mass,
        ),
        Component("bearing housing", housings, iron),
        *(
            Component(name, catalogue=key.name, mass=key.mass, count=1)
            for name, key in (("pulley key", line.pulley_key), ("rotor key", line.rotor_key))
        ),
    ]


def _drive(mill: Mill) -> list[Component]:
    frame, drive = mill.frame, mill.drive
    height, (x, _, z) = drive.motor.frame.height, frame.driver
    base = block(
        (x - height, 0, z - height - MOTOR_BASE),
        (x + height, mill.line.span + frame.side, z - height),
    )
    return [
        Component("motor base", [base], mill.asked.frame_material),
        *pulleys.motor_and_belts(drive.belts, drive.motor, frame.driven, frame.driver, -Y),
    ]
