"""The shaft of a conveyor's drive pulley, with its keys and bearings."""

from dataclasses import dataclass

from partproof.formulas import conveyors
from partproof.handcalc.machine_elements import shafts
from partproof.handcalc.machine_elements.bearings import RollingBearing, choose_bearing
from partproof.handcalc.machine_elements.chains import ChainDrive
from partproof.handcalc.machine_elements.keys import ParallelKey, size_key
from partproof.machines.aggregate_plant.notch import diameter_at
from partproof.machines.aggregate_plant.parameters import AggregatePlantParameters
from partproof.model.calculation import Calculation
from partproof.model.settings import Requirements
from partproof.parts import Keyway, Segment, Shaft

_INBOARD = 200.0  # mm, from a bearing to a hub of the pulley
_HOUSING = 50.0  # mm, either way from a bearing's middle
_SHOCK = 1.2


@dataclass(frozen=True)
class HeadShaft:
    """The sprocket is at the first end. `hub` is the length of its hub and of the pulley's two,
    and `belt_pull` is that of both runs."""

    shaft: Shaft
    bearing: RollingBearing
    key: ParallelKey
    hub: float
    bearing_stations: tuple[float, float]
    hub_stations: tuple[float, float]
    belt_pull: float
    torque: float


def size_head_shaft(
    plant: AggregatePlantParameters,
    width: float,
    belt_pull: float,
    drive: ChainDrive,
    calc: Calculation,
    check: Requirements,
) -> HeadShaft:
    """For the motor's full torque. The chain may pull any way, so it is taken to add to the belt's
    bending in the shaft, and to its load in a bearing."""
    own, material = calc.at("shaft", f"of the shaft {calc.where}"), plant.shaft_material
    torque = own.state(
        "torque", "Torque", "at the motor's rating", drive.pull * drive.driven_diameter / 2, "N*m"
    )
    span = own.size("span", "Span", width + 2 * _INBOARD - 40, 50)
    if span <= 3 * _INBOARD:
        own.cannot("span", "it leaves no room for the pulley's two hubs; change a pin")
    near = (belt_pull * _INBOARD / 8) ** (1 / 3)  # its diameter, roughly
    limit = shafts.endurance_limit(own, material, near)
    arm = own.size("arm", "Overhang of the sprocket", _HOUSING + max(near, drive.width), 10)

    def diameter(place: Calculation, inboard: float, notch: tuple[float, float]) -> float:
        bending = belt_pull / 2 * inboard + drive.pull * arm * (1 - inboard / span)
        moment = place.state("moment", "Bending moment", "statics", bending, "N*m")
        swing = shafts.CyclicLoads(alternating_moment=moment, mean_torque=torque)
        return diameter_at(place, swing, notch, material, limit, check)

    seat = diameter(own.at("seat", f"at a bearing {calc.where}"), _HOUSING, shafts.SHOULDER)
    stub = diameter(own.at("stub", f"at the sprocket {calc.where}"), 0, shafts.KEYWAY)
    place = calc.at("bearing", f"of a bearing {calc.where}")
    load = _SHOCK * (belt_pull / 2 + drive.pull * (1 + arm / span))
    load = place.state("load", "Load", "1.2 times the belt's and the chain's", load, "kN")
    least = max(seat, stub)
    bearing = choose_bearing(place, load, drive.driven_speed, plant.bearing_life, least, "roller")
    own.check("The section modulus at a bearing over that needed", (bearing.bore / least) ** 3)

    strong = diameter(own.at("hub", f"at the pulley {calc.where}"), _INBOARD, shafts.KEYWAY)
    stiff = own.apply(
        "diameter_for_slope",
        conveyors.STIFF_SHAFT,
        F=belt_pull / 2,
        a=_INBOARD,
        s=span,
        E=material.youngs_modulus,
    )
    body = own.size("body", "Diameter in the pulley", max(strong, stiff, 1.18 * bearing.bore), 5)
    own.check("The section modulus in the pulley over that needed", (body / strong) ** 3)
    own.check("The stiffness over that needed", (body / stiff) ** 4)
    fillet = own.size("fillet", "Fillet at the bearings", bearing.bore / 16, 0.5)
    key = size_key(
        calc.at("key", f"of a key {calc.where}"),
        torque,
        bearing.bore,
        material,
        check.safety_factor,
    )
    hub = key.length + 10
    own.check("The overhang over that which clears the bearing", 2 * arm / (hub + bearing.width))

    first = hub / 2 + arm
    hubs = first + _INBOARD, first + span - _INBOARD
    segments = [
        Segment(bearing.bore, first + _HOUSING, fillet),
        Segment(body, span - 2 * _HOUSING),
        Segment(bearing.bore, 2 * _HOUSING, fillet),
    ]
    shaft = Shaft(segments, [Keyway(station, key.length) for station in (hub / 2, *hubs)])
    return HeadShaft(shaft, bearing, key, hub, (first, first + span), hubs, belt_pull, torque)
