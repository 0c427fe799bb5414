"""The cone on its trailer, which stands across the return conveyor."""

import cadquery as cq

from partproof.machines.aggregate_plant.assembly.forms import point, slab
from partproof.machines.aggregate_plant.design import Plant
from partproof.machines.aggregate_plant.parameters import Cone
from partproof.model.machine import Component
from partproof.model.messages import msg
from partproof.parts.chassis.solid import plan_face
from partproof.pre.cad.shapes import along_x, turned, united
from partproof.pre.cad.standard import placed, rod

_WHEEL, _AXLE_PITCH, _LEG = 1000.0, 1100.0, 160.0
# The cone's outline, as shares of its radius and its height.
_OUTLINE = (
    *((0, 0), (0.75, 0), (0.75, 0.4), (1, 0.45), (1, 0.6), (0.8, 0.62), (0.8, 0.75)),
    *((0.45, 0.8), (0.6, 1), (0.55, 1), (0.3, 0.8), (0, 0.8)),
)


def components(plant: Plant) -> list[Component]:
    site, cone = plant.layout, plant.cone
    rearward = 1j * site.back.heading
    if (rearward / site.oversize.heading).real > 0:  # the short end goes under that conveyor
        rearward = -rearward

    def put(shape: cq.Shape) -> list[cq.Shape]:
        return [placed(shape, point(site.cone), point(rearward))]

    body = _cone(cone, plant.trailer.beam.width).translate((0, 0, plant.trailer.deck))
    return [
        Component(msg("cone"), put(body), catalogue=cone.name, mass=cone.mass),
        Component(msg("cone chassis"), put(_chassis(plant)), plant.parameters.plate_material),
        Component(
            msg("running gear"),
            put(_running_gear(plant)),
            catalogue=msg("three axles"),
            mass=plant.trailer.running_gear,
        ),
    ]


def _cone(cone: Cone, seat: float) -> cq.Shape:
    body = turned([(r * cone.diameter / 2, z * cone.height) for r, z in _OUTLINE], "z")
    return united([body, slab(cone.bolts + seat, cone.bolts + seat, 0, cone.height / 12)])


def _chassis(plant: Plant) -> cq.Shape:
    """About the cone's axis, with its rear toward +x."""
    trailer, half = plant.trailer, plant.cone.bolts / 2
    beam, middle = trailer.beam, trailer.underside + trailer.beam.height / 2
    kingpin, axles = -trailer.station, trailer.span - trailer.station
    section = plan_face(beam.plan)
    main = along_x(section, kingpin - trailer.front, axles + trailer.rear)
    cross = along_x(section, -half, half).rotate((0, 0, 0), (0, 0, 1), 90)
    pieces = [main.translate((0, y, middle)) for y in (-half, half)]
    pieces += [cross.translate((x, 0, middle)) for x in (kingpin, -half, half, axles)]
    for x in (-1, 1):
        for y in (-half, half):
            seat, leg = complex(x * half, y), complex(x * trailer.legs / 2, y)
            pieces.append(
                slab(beam.width, beam.width, trailer.deck - trailer.seat, trailer.deck, seat)
            )
            inside = slab(0.85 * _LEG, 0.85 * _LEG, 0, trailer.underside, leg)
            pieces.append(slab(_LEG, _LEG, 0, trailer.underside, leg).cut(inside))
    return united(pieces)


def _running_gear(plant: Plant) -> cq.Shape:
    middle, half = plant.trailer.span - plant.trailer.station, plant.cone.bolts / 2
    pieces = [slab(2.2 * _AXLE_PITCH, 2 * half - 500, _WHEEL / 2, plant.trailer.underside, middle)]
    for x in (middle - _AXLE_PITCH, middle, middle + _AXLE_PITCH):
        pieces.append(rod((x, -half, _WHEEL / 2), (x, half, _WHEEL / 2), 150))
        pieces += [
            rod((x, y - 200, _WHEEL / 2), (x, y + 200, _WHEEL / 2), _WHEEL) for y in (-half, half)
        ]
    return united(pieces)
