"""The flywheels, and the eccentric shaft with its keys and bearings."""

import math
from dataclasses import dataclass

from partproof.formulas import crushing, drives, rotors
from partproof.handcalc.machine_elements import shafts
from partproof.handcalc.machine_elements.bearings import RollingBearing, choose_bearing
from partproof.handcalc.machine_elements.belts import BeltDrive
from partproof.handcalc.machine_elements.keys import ParallelKey, size_key
from partproof.machines import pulleys
from partproof.machines.jaw_crusher.chamber import CrushingChamber
from partproof.machines.jaw_crusher.parameters import JawCrusherParameters
from partproof.model.calculation import Calculation
from partproof.model.settings import Requirements
from partproof.model.units import STANDARD_GRAVITY
from partproof.parts import Disc, Hub, HubKeyway, Keyway, Rim, Segment, Shaft

_FLUCTUATION = 0.2
_WHOLE_WHEEL = 1.8  # times its rim's mass, for sizing the shaft
_MARGIN = 1.15  # on the fatigue factor, for what the charts miss at an eccentric's shoulder
CLEARANCE = 10.0  # mm, between parts that move against each other


@dataclass(frozen=True)
class FlywheelRim:
    diameter: float
    rim: Rim
    mass: float
    inertia: float


@dataclass(frozen=True)
class CrusherRotor:
    """Each station is that of the near side's middle; the far side mirrors it."""

    shaft: Shaft
    flywheel: Disc
    key: ParallelKey
    frame_bearing: RollingBearing
    pitman_bearing: RollingBearing
    flywheel_station: float
    frame_station: float
    pitman_station: float

    @property
    def length(self) -> float:
        return self.shaft.profile.length

    @property
    def arm(self) -> float:
        return self.pitman_station - self.frame_station

    @property
    def boss(self) -> float:
        """The radius of the pitman's head."""
        return 0.62 * self.pitman_bearing.outside


def size_rims(
    crusher: JawCrusherParameters,
    chamber: CrushingChamber,
    belts: BeltDrive,
    power: float,
    calc: Calculation,
) -> FlywheelRim:
    """Two alike, one of which is the pulley. `power` is the motor's."""
    bite = calc.apply("bite_energy", crushing.BREAKING_ENERGY, F=chamber.force, s=chamber.stroke)
    idle = calc.apply("idle_energy", crushing.HALF_TURN_ENERGY, P=power, n=chamber.speed)
    energy = calc.state("energy", "Energy to store", "the larger of the two", max(bite, idle), "J")
    needed = calc.apply(
        "inertia_needed", drives.FLYWHEEL, U=energy, Cs=_FLUCTUATION, n=chamber.speed
    )
    grooves, outside = pulleys.grooves(belts), pulleys.outside_diameter(belts, belts.driven_pulley)
    depth = calc.size(
        "rim_depth", "Depth of the rim", max(outside / 12, 2.2 * grooves.groove.depth), 5
    )
    ring = {"D": outside, "d": outside - 2 * depth}
    density = crusher.flywheel_material.density
    per_width = density * math.pi / 32 * (ring["D"] ** 4 - ring["d"] ** 4)
    least = max(needed / 2 / per_width, grooves.width, outside / 14)
    width = calc.size("rim_width", "Width of the rim", least, 5, "for the inertia and the belts")
    mass = calc.apply("rim_mass", rotors.RING_MASS, "Mass of the rim", ρ=density, t=width, **ring)
    inertia = calc.apply("rim_inertia", rotors.RING_INERTIA, "Inertia of the rim", m=mass, **ring)
    calc.check("The two rims' inertia over that needed", 2 * inertia / needed)
    return FlywheelRim(outside, Rim(depth, width), mass, inertia)


def size_rotor(
    crusher: JawCrusherParameters,
    chamber: CrushingChamber,
    belts: BeltDrive,
    rim: FlywheelRim,
    loads: tuple[float, float],
    arm: float,
    calc: Calculation,
    check: Requirements,
) -> CrusherRotor:
    """`loads` are the force on the eccentric and its torque, and `arm` is near the distance between
    a frame bearing and the pitman's. The force is taken to stay on while the shaft turns, so that
    all of its bending and its torque alternate."""
    (force, torque), material = loads, crusher.shaft_material
    own, factor = calc.at("shaft", "of the shaft"), _MARGIN * check.required_in_fatigue
    limit = shafts.endurance_limit(own, material, 2.2 * (force * arm / 100) ** (1 / 3))
    overhung = math.hypot(_WHOLE_WHEEL * rim.mass * STANDARD_GRAVITY, belts.pull)

    def diameter(place: Calculation, moment: float, notch: tuple[float, float]) -> float:
        moment = place.state("moment", "Bending moment", "statics", moment, "N*m")
        swing = shafts.CyclicLoads(alternating_moment=moment, alternating_torque=torque / 2)
        return shafts.diameter_needed(place, swing, notch, material, limit, factor)

    end = own.at("end", "of the shaft's end")
    hub_guess = max(rim.rim.width, 2.5 * (torque / 50) ** (1 / 3))
    end_diameter = end.size(
        "diameter", "Diameter", diameter(end, overhung * hub_guess / 2, shafts.KEYWAY), 5
    )
    weakest = min(material, crusher.flywheel_material, key=lambda each: each.strength)
    key = size_key(
        calc.at("key", "of a flywheel's key"),
        torque / 2,
        end_diameter,
        weakest,
        2 * check.safety_factor,
    )
    hub = calc.at("flywheel", "of a flywheel").size(
        "hub_length", "Length of the hub", max(key.length + 20, rim.rim.width), 5
    )

    at_journal = force / 2 * arm / 2 + overhung * (hub / 2 + arm)
    journal = diameter(own.at("journal", "of the shaft's journal"), at_journal, shafts.SHOULDER)
    duty = chamber.speed, crusher.bearing_life
    place = calc.at("frame_bearing", "of a frame bearing")
    load = place.state(
        "load", "Load", "half the force, and a flywheel's", force / 2 + overhung, "kN"
    )
    frame = choose_bearing(place, load, *duty, max(journal, 1.12 * end_diameter + 2), "roller")
    fillet = own.size("fillet", "Fillet at the eccentric", frame.bore / 16, 0.5)

    at_eccentric = force / 2 * arm + overhung * (hub / 2 + arm)
    body = diameter(own.at("eccentric", "of the eccentric"), at_eccentric, shafts.PLAIN)
    place = calc.at("pitman_bearing", "of a pitman bearing")
    load = place.state("load", "Load", "half the force", force / 2, "kN")
    nested = frame.bore + 2 * (chamber.eccentricity + fillet + 1)
    pitman = choose_bearing(place, load, *duty, max(body, nested), "roller")

    step = (frame.bore - end_diameter) / 2
    end_fillet = math.floor(2 * min(end_diameter / 16, 0.8 * step)) / 2
    inner = max(frame.width, chamber.gape / 12) + fillet + 2 * CLEARANCE
    side = [
        Segment(end_diameter, hub + end_fillet, end_fillet),
        Segment(frame.bore, inner + CLEARANCE, fillet),
    ]
    middle = Segment(pitman.bore, chamber.width, offset=(-chamber.eccentricity, 0))
    near = sum(each.length for each in side)
    keyways = [Keyway(x, key.length) for x in (hub / 2, 2 * near + chamber.width - hub / 2)]
    return CrusherRotor(
        shaft=Shaft([*side, middle, *side[::-1]], keyways),
        flywheel=_flywheel(rim, belts, end_diameter, hub),
        key=key,
        frame_bearing=frame,
        pitman_bearing=pitman,
        flywheel_station=hub / 2,
        frame_station=near - fillet - CLEARANCE - frame.width / 2,
        pitman_station=near + CLEARANCE + pitman.width / 2,
    )


def _flywheel(rim: FlywheelRim, belts: BeltDrive, bore: float, hub: float) -> Disc:
    web = round(min(rim.diameter / 22, rim.rim.width / 2))
    return Disc(
        diameter=rim.diameter,
        thickness=web,
        bore=bore,
        keyway=HubKeyway(fillet=math.ceil(bore / 50 * 2) / 2),
        hub=Hub(1.9 * bore, hub),
        rim=rim.rim,
        fillet=math.floor(min(0.45 * (rim.rim.width - web), web)),
        belts=pulleys.grooves(belts),
    )
