"""What shakes the screen: two weights outside the bearings of one shaft, and its drive."""

import math
from dataclasses import dataclass

from partproof.formulas import drives, lugs, rotors
from partproof.formulas import vibrating_screens as screens
from partproof.handcalc.machine_elements import shafts
from partproof.handcalc.machine_elements.bearings import RollingBearing, choose_bearing
from partproof.handcalc.machine_elements.belts import BeltDrive, belt_drive
from partproof.handcalc.machine_elements.keys import ParallelKey, size_key
from partproof.handcalc.machine_elements.motors import Motor, choose_motor
from partproof.machines import pulleys
from partproof.machines.aggregate_plant.counterweight import ANGLE, Counterweight
from partproof.machines.aggregate_plant.notch import diameter_at
from partproof.machines.aggregate_plant.parameters import AggregatePlantParameters
from partproof.machines.aggregate_plant.screen import Suspension, VibratingScreen
from partproof.model.calculation import Calculation
from partproof.model.settings import Requirements
from partproof.model.units import STANDARD_GRAVITY
from partproof.parts import Keyway, Segment, Shaft

CLEARANCE = 20.0  # mm, between parts on the shaft
_SMALLEST = 25.0  # mm, for the first guess at the bearings
_STOUTNESS = 0.3  # a weight's thickness over its radius
_HARDEST = 1.25  # the most acceleration, over that asked for
_BEARING_FRICTION, _BEARING_SERVICE, _GREASE_LIMIT = 0.0018, 1.2, 150_000
_MOTOR_MARGIN, _BELT_EFFICIENCY, _BELT_SERVICE = 1.2, 0.95, 1.3
_WHIRL = 2.0  # the shaft's first frequency over its speed, at the least


@dataclass(frozen=True)
class Weights:
    """`mass` and `pull` are those of each, and `unbalance` that of both."""

    part: Counterweight
    mass: float
    unbalance: float
    pull: float


@dataclass(frozen=True)
class Exciter:
    """The stations are from the driven end. `orbit` is the empty screen's acceleration."""

    weights: Weights
    orbit: float
    motor: Motor
    belts: BeltDrive
    torque: float
    shaft: Shaft
    bearing: RollingBearing
    key: ParallelKey
    hub: float
    weight_stations: tuple[float, float]
    bearing_stations: tuple[float, float]


def size_exciter(
    plant: AggregatePlantParameters,
    screen: VibratingScreen,
    springs: Suspension,
    calc: Calculation,
    check: Requirements,
) -> Exciter:
    """The weights' bore and their overhang follow from the bearings, whose load follows from them
    in turn. So rough passes come first, until the bearings grow no more."""
    bore = width = _SMALLEST
    while True:
        rough = _exciter(plant, screen, springs, calc.trial(), check, bore, width).bearing
        if rough.bore <= bore and rough.width <= width:
            return _exciter(plant, screen, springs, calc, check, bore, width)
        bore, width = max(bore, rough.bore), max(width, rough.width)


def _exciter(
    plant: AggregatePlantParameters,
    screen: VibratingScreen,
    springs: Suspension,
    calc: Calculation,
    check: Requirements,
    bore: float,
    bearing_width: float,
) -> Exciter:
    speed, material = plant.screen_speed, plant.shaft_material
    weights = _weights(plant, screen, springs, bore, calc.at("weight", "of a weight"), check)
    orbit = _orbit(plant, screen, springs, weights, calc.at("screen"))
    motor, belts = _drive(plant, screen, springs, weights, bore, calc)

    own, thickness = calc.at("screen_shaft", "of the screen's shaft"), weights.part.thickness
    torque = own.apply("torque", drives.TORQUE, P=motor.power, n=speed)
    span = own.size("span", "Span", screen.width + bearing_width, 10, "from wall to wall")
    nearest = (bearing_width + thickness) / 2 + CLEARANCE
    arm = own.size("arm", "Overhang of a weight", nearest, 5)
    hub = own.size(
        "hub", "Length of the pulley's hub", max(pulleys.grooves(belts).width, bore + 20), 5
    )
    reach = arm + thickness / 2 + CLEARANCE + hub / 2

    # The pull turns with the shaft, and so is steady in it. The belts and gravity are not.
    turning = own.state(
        "turning_moment", "Steady moment", "pull * overhang", weights.pull * arm, "N*m"
    )
    fixed = belts.pull * reach + weights.mass * STANDARD_GRAVITY * arm
    fixed = own.state(
        "fixed_moment", "Alternating moment", "of the belts and a weight", fixed, "N*m"
    )
    swing = shafts.CyclicLoads(alternating_moment=fixed, mean_moment=turning, mean_torque=torque)
    limit = shafts.endurance_limit(own, material, 1.25 * bore)
    journal = diameter_at(own, swing, shafts.SHOULDER, material, limit, check)

    place = calc.at("screen_bearing", "of a screen bearing")
    load = place.apply(
        "load", screens.BEARING_LOAD, ks=_BEARING_SERVICE, U=weights.unbalance, n=speed
    )
    load = place.state(
        "whole_load",
        "Load with the belts'",
        "statics",
        load + belts.pull * (1 + reach / span),
        "kN",
    )
    bearing = choose_bearing(place, load, speed, plant.bearing_life, max(journal, bore), "roller")
    own.check("The section modulus at a bearing over that needed", (bearing.bore / journal) ** 3)
    if (
        place.apply(
            "speed_factor", screens.SPEED_FACTOR, n=speed, db=bearing.bore, Db=bearing.outside
        )
        > _GREASE_LIMIT
    ):
        calc.note("The screen's bearings run too fast for grease: give them an oil bath.")

    # A simple span of solid bar has f = (π/8) d c/L², where c is the speed of sound in it.
    sound = math.sqrt(material.youngs_modulus / material.density)
    stiff = _WHIRL * speed * 8 * span**2 / (math.pi * sound)
    body = own.size("body", "Diameter between the bearings", max(1.2 * bearing.bore, stiff), 5)
    own.check("The diameter over that which keeps it from whirling", body / stiff)
    fillet = own.size("fillet", "Fillet at the bearings", bearing.bore / 16, 0.5)
    key = size_key(
        calc.at("screen_key", "of the screen pulley's key"),
        torque,
        bearing.bore,
        min(material, plant.plate_material, key=lambda each: each.strength),
        check.safety_factor,
    )
    own.check("The pulley's hub over its key's length", hub / key.length)
    own.check("The overhang over that which clears the bearing", arm / (nearest - CLEARANCE))

    first = hub / 2 + reach
    seat, tail = bearing.width / 2 + fillet, arm + thickness / 2 + CLEARANCE
    segments = [
        Segment(bearing.bore, first + seat, fillet),
        Segment(body, span - 2 * seat),
        Segment(bearing.bore, seat + tail, fillet),
    ]
    return Exciter(
        weights=weights,
        orbit=orbit,
        motor=motor,
        belts=belts,
        torque=torque,
        shaft=Shaft(segments, [Keyway(hub / 2, min(key.length, hub - 10))]),
        bearing=bearing,
        key=key,
        hub=hub,
        weight_stations=(first - arm, first + span + arm),
        bearing_stations=(first, first + span),
    )


def _weights(
    plant: AggregatePlantParameters,
    screen: VibratingScreen,
    springs: Suspension,
    bore: float,
    calc: Calculation,
    check: Requirements,
) -> Weights:
    material = plant.plate_material
    needed = calc.apply(
        "unbalance_needed", screens.UNBALANCE, Y=springs.amplitude, M=screen.mass, r=springs.ratio
    )
    hub = calc.size("hub", "Diameter of the hub", 1.8 * bore, 10)
    per_radius = screens.SECTOR_MOMENT(θ=ANGLE, R=1, rh=0).value
    stout = (needed / (2 * material.density * _STOUTNESS * per_radius)) ** 0.25
    radius = calc.size("radius", "Radius", max(stout, hub), 10)
    sector = {"θ": ANGLE, "R": radius, "rh": hub / 2}
    moment = calc.apply("moment", screens.SECTOR_MOMENT, **sector)
    least = calc.apply(
        "thickness_needed", screens.SECTOR_THICKNESS, U=needed, ρs=material.density, J=moment
    )
    thickness = calc.size("thickness", "Thickness", least, 1)
    area = calc.apply("area", screens.SECTOR_AREA, db=bore, **sector)
    mass = calc.apply("mass", rotors.PLATE_MASS, ρ=material.density, A=area, t=thickness)
    centre = calc.state("eccentricity", "Eccentricity", "J/A", moment / area, "mm")
    both = calc.at("", "of both weights").state(
        "unbalance", "Unbalance", "2*m*e", 2 * mass * centre, "kg*m"
    )
    pull = calc.apply("pull", rotors.PULL, m=mass, n=plant.screen_speed, r=centre)

    counted = min(hub, 5 * bore)  # the fit goes no further, and more metal only helps
    notch = calc.apply("notch", lugs.LUG, W=counted, d=bore, a=counted / 2)
    peak = calc.apply("stress", lugs.PEAK, K=notch, V=pull, d=bore, t=thickness)
    calc.check("The safety factor at the bore", material.strength / peak, check.safety_factor)
    part = Counterweight(radius=radius, hub=hub, bore=bore, thickness=thickness)
    return Weights(part, mass, both, pull)


def _orbit(
    plant: AggregatePlantParameters,
    screen: VibratingScreen,
    springs: Suspension,
    weights: Weights,
    calc: Calculation,
) -> float:
    """With the weights and the springs that are fitted."""
    shaken = {"U": weights.unbalance, "n": plant.screen_speed, "k": 4 * springs.spring.rate}
    empty, _ = (
        calc.apply(
            f"{name}_throw", screens.ACCELERATION, f"Acceleration in g, {name}", M=mass, **shaken
        )
        for name, mass in (("empty", screen.mass), ("loaded", screen.mass + screen.bed))
    )
    calc.check("The empty screen's acceleration over that asked for", empty / plant.throw)
    calc.check("The most acceleration allowed over the screen's", _HARDEST * plant.throw / empty)
    return empty * STANDARD_GRAVITY


def _drive(
    plant: AggregatePlantParameters,
    screen: VibratingScreen,
    springs: Suspension,
    weights: Weights,
    bore: float,
    calc: Calculation,
) -> tuple[Motor, BeltDrive]:
    """The motor's rated torque lifts the weights, which leaves its starting torque to spare."""
    own, speed = calc.at("screen_motor", "of the screen's motor"), plant.screen_speed
    duty = calc.at("screen_motor")
    turning = {"U": weights.unbalance, "n": speed}
    starting = duty.apply("starting", screens.STARTING_POWER, **turning)
    running = duty.apply(
        "friction", screens.FRICTION_POWER, μ=_BEARING_FRICTION, db=bore, **turning
    )
    running += duty.apply(
        "throwing", screens.THROWING_POWER, m=screen.bed, n=speed, Y=springs.amplitude
    )
    needed = duty.apply(
        "needed", drives.INPUT_POWER, ks=_MOTOR_MARGIN, P=max(starting, running), η=_BELT_EFFICIENCY
    )
    motor = choose_motor(own, needed, plant.motor_speed)
    belts = belt_drive(
        calc.at("screen_belts", "of the screen's belts"),
        motor.power,
        motor.speed,
        speed,
        _BELT_SERVICE,
        least_centres=weights.part.radius + 3 * motor.frame.height,
        least_driven=2 * bore,
    )
    return motor, belts
