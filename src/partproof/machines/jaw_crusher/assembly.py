"""A jaw crusher put together, with its jaw closed. The shaft runs along y."""

import math

import cadquery as cq
import numpy as np

from partproof.machines import pulleys
from partproof.machines.jaw_crusher.design import Crusher
from partproof.machines.jaw_crusher.drive import CLEARANCE
from partproof.machines.jaw_crusher.linkage import on_jaw
from partproof.model.arrays import Floats, unit
from partproof.model.machine import Component
from partproof.pre.cad import standard
from partproof.pre.cad.shapes import united
from partproof.pre.cad.standard import X, Y, Z, block, placed, rod


def components(crusher: Crusher) -> list[Component]:
    return [
        *_frame(crusher),
        *_jaws(crusher),
        *_toggle_group(crusher),
        *_rotor(crusher),
        *_drive(crusher),
    ]


def _at(point: complex, y: float = 0) -> Floats:
    return np.array([point.real, y, point.imag])


def _inside(crusher: Crusher) -> float:
    """The y of the side plates' inner faces."""
    return crusher.chamber.width / 2 + CLEARANCE / 2


def _spigot(crusher: Crusher, name: str) -> cq.Shape:
    bore = next(each for each in crusher.side_plate.bores if each.name == name)
    reach = _inside(crusher) + crusher.side_thickness
    return rod(_at(complex(*bore.at), -reach), _at(complex(*bore.at), reach), bore.diameter)


def _frame(crusher: Crusher) -> list[Component]:
    inside, thick, steel = _inside(crusher), crusher.side_thickness, crusher.asked.frame_material
    plate = crusher.side_plate.build()
    back = -crusher.wear_plates.thickness
    wall = block((back - crusher.front_wall, -inside, 0), (back, inside, crusher.chamber.height))
    left, _, right, _ = crusher.side_plate.plan.bounds
    skids = [
        block(
            (left, side * (inside - thick), crusher.floor - thick),
            (right, side * (inside + 3 * thick), crusher.floor),
        )
        for side in (-1, 1)
    ]
    return [
        Component(
            "side plate", [placed(plate, y * Y, X, -Y) for y in (-inside, inside + thick)], steel
        ),
        Component("front wall", [united([wall, _spigot(crusher, "wall")])], steel),
        Component("skid", skids, steel),
    ]


def _jaws(crusher: Crusher) -> list[Component]:
    chamber, plates, material = crusher.chamber, crusher.wear_plates, crusher.asked.jaw_material
    fixed = placed(plates.of(chamber.height, chamber.width).build(), -plates.thickness * X, Z, X)
    swing = _on_swing_jaw(
        crusher, plates.of(chamber.length, chamber.width).build(), plates.thickness
    )
    return [
        Component("fixed jaw", [fixed], material),
        Component("swing jaw", [swing], material),
        Component("wear plate bolt", catalogue=plates.bolt.name, mass=plates.bolt.mass, count=8),
    ]


def _on_swing_jaw(crusher: Crusher, plate: cq.Shape, behind: float) -> cq.Shape:
    """A jaw plate, with its back this far behind the face."""
    foot = on_jaw(crusher.chamber, 0, behind)
    up = on_jaw(crusher.chamber, 1, behind) - foot
    return placed(plate, _at(foot), _at(up), -_at(crusher.linkage.normal))


def _toggle_group(crusher: Crusher) -> list[Component]:
    """The pitman, the toggle, its beam and the drawback. All but the pitman's body are laid out
    along the toggle, from its front seat."""
    linkage, toggle, drawback, steel = (
        crusher.linkage,
        crusher.toggle,
        crusher.drawback,
        crusher.asked.frame_material,
    )
    along = unit(_at(linkage.abutment - linkage.seat))
    length, half, thick = (
        toggle.plate.length or 0,
        (toggle.plate.width or 0) / 2,
        toggle.plate.thickness,
    )
    coil = drawback.spring.mean_diameter + drawback.spring.wire
    low, back = -(toggle.beam + coil) / 2 - CLEARANCE, length + toggle.beam
    end, eye = back + drawback.fitted_length, 2 * drawback.rod

    def in_place(shape: cq.Shape) -> cq.Shape:
        return placed(shape, _at(linkage.seat), along, np.cross(along, Y))

    strut = toggle.plate.build().translate((0, -half, -thick / 2))
    seat = block((-length / 4, -half, -thick), (0, half, thick))
    lug = block((-length / 4, -eye, low - eye), (-thick, eye, 0))
    pull = rod((-thick, 0, low), (end + eye / 2, 0, low), drawback.rod)
    washer = rod((end, 0, low), (end + eye / 2, 0, low), coil)
    beam = block(
        (length, -_inside(crusher), -toggle.beam / 2), (back, _inside(crusher), toggle.beam / 2)
    )
    bracket = block((back - eye, -coil / 2, low - coil / 2), (back, coil / 2, 0))
    way = rod((length, 0, low), (end, 0, low), 1.2 * drawback.rod)
    spring = drawback.spring
    turns = standard.coil(
        (back, 0, low), (end, 0, low), spring.wire, spring.mean_diameter, spring.turns
    )

    def each(shape: cq.Shape) -> list[cq.Shape]:
        """One for every rod, side by side."""
        places = ((np.arange(drawback.count) + 0.5) / drawback.count - 0.5) * crusher.chamber.width
        return [in_place(shape.translate((0, y, 0))) for y in places]

    body = _on_swing_jaw(
        crusher, crusher.pitman.build(), crusher.wear_plates.thickness + crusher.pitman.thickness
    )
    ends = [_at(linkage.eccentric, side * crusher.chamber.width / 2) for side in (-1, 1)]
    head, bore = (
        rod(ends[0], ends[1], size)
        for size in (2 * crusher.rotor.boss, crusher.rotor.pitman_bearing.outside)
    )
    pitman = united([body, head, in_place(seat), *each(lug)], [bore, in_place(strut), *each(pull)])
    abutment = united(
        [in_place(beam), *each(bracket), _spigot(crusher, "beam")],
        [in_place(strut), *each(way)],
    )
    return [
        Component("pitman", [pitman], steel),
        Component("toggle", [in_place(strut)], steel),
        Component("toggle beam", [abutment], steel),
        Component("tension rod", each(united([pull, washer])), steel),
        Component("spring", each(turns), catalogue=spring.name, mass=spring.mass),
    ]


def _rotor(crusher: Crusher) -> list[Component]:
    rotor, linkage, asked = crusher.rotor, crusher.linkage, crusher.asked

    def rings(
        centre: complex, station: float, width: float, outside: float, bore: float
    ) -> list[cq.Shape]:
        middles = (side * (rotor.length / 2 - station) for side in (-1, 1))
        return [
            rod(_at(centre, y - width / 2), _at(centre, y + width / 2), outside, bore)
            for y in middles
        ]

    bearings = [
        Component(
            name, rings(centre, station, b.width, b.outside, b.bore), catalogue=b.name, mass=b.mass
        )
        for name, centre, station, b in (
            ("frame bearing", linkage.axis, rotor.frame_station, rotor.frame_bearing),
            ("pitman bearing", linkage.eccentric, rotor.pitman_station, rotor.pitman_bearing),
        )
    ]
    # A housing lines each side plate's bore, from its inner face to the bearing's outer one.
    outer = rotor.length / 2 - rotor.frame_station + rotor.frame_bearing.width / 2
    width = outer - _inside(crusher)
    sizes = crusher.side_plate.bores[0].diameter, rotor.frame_bearing.outside
    housings = rings(linkage.axis, rotor.length / 2 - outer + width / 2, width, *sizes)
    up = np.cross(Y, _at(linkage.normal))
    shaft = placed(rotor.shaft.build(), _at(linkage.axis, -rotor.length / 2), Y, up)
    wheel, reach = rotor.flywheel.build(), rotor.length / 2 - rotor.flywheel_station
    wheels = [
        placed(wheel, _at(linkage.axis, side * reach), np.cross(up, Y), Y) for side in (-1, 1)
    ]
    return [
        Component("eccentric shaft", [shaft], asked.shaft_material),
        Component("flywheel", wheels, asked.flywheel_material),
        Component("key", catalogue=rotor.key.name, mass=rotor.key.mass, count=2),
        Component("bearing housing", housings, asked.frame_material),
        *bearings,
    ]


def _drive(crusher: Crusher) -> list[Component]:
    rotor, height = crusher.rotor, crusher.motor.frame.height
    driven = _at(crusher.linkage.axis, rotor.length / 2 - rotor.flywheel_station)
    drop = min(driven[2] - crusher.floor - height, 0.9 * crusher.belts.centres)
    driver = driven + math.sqrt(crusher.belts.centres**2 - drop**2) * X - drop * Z
    front = driver - (pulleys.grooves(crusher.belts).width / 2 + CLEARANCE) * Y - height * Z
    floor = (crusher.floor - crusher.side_thickness - front[2]) * Z
    base = block(front - 1.2 * height * X, front + 1.2 * height * X - 2.6 * height * Y + floor)
    return [
        *pulleys.motor_and_belts(crusher.belts, crusher.motor, driven, driver, Y),
        Component("motor base", [base], crusher.asked.frame_material),
    ]
