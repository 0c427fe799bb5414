"""The conveyors. Each is built along x from its tail pulley's centre, and then put on its route."""

import math
from dataclasses import replace

import cadquery as cq
import numpy as np

from partproof.machines.aggregate_plant.assembly.forms import NOT_SIZED, point, slab
from partproof.machines.aggregate_plant.conveyor import Conveyor
from partproof.machines.aggregate_plant.design import Plant
from partproof.machines.aggregate_plant.layout import TAIL, Route
from partproof.model.machine import Component
from partproof.pre.cad import standard
from partproof.pre.cad.shapes import united
from partproof.pre.cad.standard import X, Y, block, placed, rod

_BELT, _SHELL = 12.0, 10.0  # thicknesses
_STRINGER, _POST, _BAY = 160.0, 80.0, 4500.0
# How far back from its head each conveyor's last trestle stands, to clear what it feeds.
_CLEAR = {"feed": 3000, "oversize": 6500, "return": 3500, "product": 3000}


def components(plant: Plant) -> list[Component]:
    site = plant.layout
    routes = {"feed": [site.feed], "oversize": [site.oversize], "return": [site.back]}
    found = []
    for name, conveyor in plant.conveyors.items():
        own = routes.get(name, site.products)
        frames = [_frame(conveyor, route, _CLEAR[name]) for route in own]
        found.append(Component(f"{name} conveyor frame", frames, catalogue=NOT_SIZED))
        found += [
            replace(
                each,
                name=f"{name} conveyor {each.name}",
                pieces=[_on(route, piece) for route in own for piece in each.pieces],
                count=each.count * len(own),
            )
            for each in (*_belt_and_pulleys(plant, conveyor), *_drive(conveyor))
        ]
    return found


def _on(route: Route, shape: cq.Shape) -> cq.Shape:
    along = point(route.path.run * route.heading, route.path.lift)
    return placed(shape, point(route.tail, TAIL), along, np.cross(along, point(1j * route.heading)))


def _belt_and_pulleys(plant: Plant, conveyor: Conveyor) -> list[Component]:
    """The tail has the head's pulley, shaft and bearings."""
    head, bearing, length = conveyor.head, conveyor.head.bearing, conveyor.path.length
    ends, middle = (0 * X, length * X), sum(head.bearing_stations) / 2
    belt = standard.loop(ends, (conveyor.pulley, conveyor.pulley), Y, conveyor.width, _BELT)

    face, body = (conveyor.width / 2 + 25) * Y, head.shaft.segments[1].size
    drum = rod(-face, face, conveyor.pulley, body).cut(
        rod(-face + 2 * _SHELL * Y, face - 2 * _SHELL * Y, conveyor.pulley - 2 * _SHELL)
    )
    ring = rod(-bearing.width / 2 * Y, bearing.width / 2 * Y, bearing.outside, bearing.bore)
    shaft = head.shaft.build()
    return [
        Component(
            "belt",
            [belt],
            catalogue=f"{conveyor.width:.0f} mm, {conveyor.plies} plies",
            mass=conveyor.line_mass * (2 * length + math.pi * conveyor.pulley),
        ),
        Component("idler", catalogue=f"CEMA {conveyor.idler_class}, 20°", count=conveyor.idlers),
        Component("pulley", [placed(drum, end) for end in ends], plant.asked.plate_material),
        Component(
            "shaft",
            [placed(shaft, end - middle * Y, Y) for end in ends],
            plant.asked.shaft_material,
        ),
        Component(
            "bearing",
            [placed(ring, end + (y - middle) * Y) for end in ends for y in head.bearing_stations],
            catalogue=bearing.name,
            mass=bearing.mass,
        ),
        Component("key", catalogue=head.key.name, mass=head.key.mass, count=5),
    ]


def _drive(conveyor: Conveyor) -> list[Component]:
    head, drive, frame = conveyor.head, conveyor.drive, conveyor.motor.frame
    driven = conveyor.path.length * X + (head.hub - sum(head.bearing_stations)) / 2 * Y
    centres, half = (driven, driven - drive.centres * X), drive.width / 2 * Y
    diameters = drive.driven_diameter, drive.driver_diameter
    wheels = [
        rod(centre - half, centre + half, diameter, bore)
        for centre, diameter, bore in zip(
            centres, diameters, (head.bearing.bore, frame.shaft), strict=True
        )
    ]
    loop = standard.loop(centres, diameters, Y, drive.width, drive.pitch / 2)
    motor = standard.motor(centres[1] - half - 10 * Y, Y, frame.height, frame.shaft, drive.width)
    output = 60 * drive.driven_speed * drive.driven_teeth / drive.driver_teeth
    return [
        Component(
            "gearmotor",
            [motor],
            catalogue=f"{conveyor.motor.name}, geared to {output:.0f} rpm",
            mass=conveyor.motor.mass,
        ),
        Component(
            "sprocket", wheels, catalogue=f"{drive.driver_teeth} and {drive.driven_teeth} teeth"
        ),
        Component("chain", [loop], catalogue=drive.name, mass=drive.mass),
    ]


def _frame(conveyor: Conveyor, route: Route, clear: float) -> cq.Shape:
    """Two stringers under the bearings, on trestles."""
    path, head = conveyor.path, conveyor.head
    half, top = np.ptp(head.bearing_stations) / 2, -head.bearing.outside / 2
    stringers = [
        block((-100, y - _POST / 2, top - _STRINGER), (path.length + 100, y + _POST / 2, top))
        for y in (-half, half)
    ]
    last = max(path.run - clear, 0.35 * path.run)
    trestles = []
    for x in np.linspace(last, 0, math.ceil(last / _BAY), endpoint=False):
        height = TAIL + (x * path.lift + (top - _STRINGER / 2) * path.length) / path.run
        trestles += [slab(_POST, _POST / 2, 0, height, complex(x, y)) for y in (-half, half)]
        trestles.append(slab(_POST / 2, 2 * half, 0.4 * height, 0.4 * height + _POST, x))
    upright = [placed(each, point(route.tail), point(route.heading)) for each in trestles]
    return united([*(_on(route, each) for each in stringers), *upright])
