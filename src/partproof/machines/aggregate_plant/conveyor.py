"""A troughed belt conveyor that runs uphill, by CEMA's method."""

import math
from dataclasses import dataclass

from partproof.data.tables import rows
from partproof.formulas import conveyors, drives
from partproof.handcalc.machine_elements.chains import ChainDrive, chain_drive
from partproof.handcalc.machine_elements.motors import Motor, choose_motor
from partproof.machines.aggregate_plant.head_shaft import HeadShaft, size_head_shaft
from partproof.machines.aggregate_plant.parameters import AggregatePlantParameters
from partproof.model.calculation import Calculation
from partproof.model.quantities import measure_of, parse_quantity
from partproof.model.settings import Requirements
from partproof.model.units import Dimension

_INCH, _FOOT, _LBF = (measure_of(unit)[1] for unit in ("in", "ft", "lbf"))
_LB_PER_FT = parse_quantity("1 lb/ft", Dimension.LINE_MASS)
_SLOPE, _STEEPEST = 18.0, 20.0  # degrees: the usual one, and that at which gravel rolls back
_TROUGH, _FILL, _FASTEST = 20.0, 0.8, 1500.0  # degrees; of the full section; mm/s
_LUMPS = 5  # across the belt
_FLEXURE, _WRAP, _SKIRT = 0.035, 0.8, 0.1145  # a short belt; lagged, with a screw take-up; gravel
_IDLER_DRAG, _PULLEY_DRAG = 1.8 * _LBF, 200 * _LBF
_IDLER_SERVICE, _OUT_OF_LINE = 1.1, 0.2 * _INCH
_PLY = 70 * _LBF / _INCH
_MOTOR_MARGIN, _GEARS, _CHAIN = 1.1, 0.9, 0.95  # the last two are efficiencies
_CHAIN_RATIO, _CHAIN_SERVICE = 2.0, 1.3


@dataclass(frozen=True)
class Width:
    inches: float
    pounds_per_foot: float
    pitch_feet: float
    ratings: dict[str, float]


@dataclass(frozen=True)
class Path:
    """From the tail pulley's centre to the head pulley's."""

    length: float
    lift: float

    @property
    def run(self) -> float:
        return math.sqrt(self.length**2 - self.lift**2)


@dataclass(frozen=True)
class Conveyor:
    """`line_mass` is the belt's, and `pulley` the diameter of both."""

    path: Path
    width: float
    line_mass: float
    plies: int
    idler_class: str
    idlers: int
    pulley: float
    motor: Motor
    drive: ChainDrive
    head: HeadShaft


def lay_path(calc: Calculation, least_lift: float, least_run: float = 0) -> Path:
    lift = calc.size("lift", "Lift", least_lift, 100, "to clear what it feeds")
    calc.check("The lift over that needed", lift / least_lift)
    shortest = lift / math.sin(math.radians(_SLOPE))
    length = calc.size("length", "Length", max(shortest, math.hypot(least_run, lift)), 500)
    if length <= lift:
        calc.cannot("length", "the conveyor must be longer than its lift; change a pin")
    slope = calc.state("slope", "Slope", "asin(H/L)", math.degrees(math.asin(lift / length)), "deg")
    calc.check("The steepest slope allowed over that", _STEEPEST / slope)
    return Path(length, lift)


def size_conveyor(
    plant: AggregatePlantParameters,
    path: Path,
    flow: float,
    lump: float,
    calc: Calculation,
    check: Requirements,
) -> Conveyor:
    flow = calc.state("flow", "Flow", "from the balance", flow, "t/h")
    listed, width, speed = _belt(plant, flow, lump, calc)
    load = calc.apply("load", conveyors.LOAD, Q=flow, v=speed)
    line_mass = calc.state(
        "belt_mass", "Belt's mass", "CEMA's estimate", listed.pounds_per_foot * _LB_PER_FT, "kg/m"
    )
    pitch = calc.state(
        "idler_pitch", "Idlers' pitch", "CEMA's table", listed.pitch_feet * _FOOT, "mm"
    )
    carried = {"Wb": line_mass, "Wm": load, "Si": pitch}

    flexure = calc.state("flexure", "Flexure factor", "CEMA's largest", _FLEXURE, "")
    friction = calc.apply(
        "friction", conveyors.FRICTION, L=path.length, Ai=_IDLER_DRAG, Ky=flexure, **carried
    )
    skirts = calc.apply("skirts", conveyors.SKIRTS, Cs=_SKIRT, Lb=3 * width, hs=width / 10)
    lifting = {"Ff": friction, "Wm": load, "H": path.lift}
    effective = calc.apply(
        "effective", conveyors.EFFECTIVE_TENSION, Fp=_PULLEY_DRAG, Fs=skirts, v=speed, **lifting
    )
    sag = calc.apply("sag_tension", conveyors.SAG_TENSION, **carried)
    slack = calc.apply(
        "slack",
        conveyors.SLACK,
        Cw=_WRAP,
        Te=effective,
        T0=sag,
        Wb=line_mass,
        H=path.lift,
        L=path.length,
    )
    tight = calc.apply("tight", conveyors.TIGHT, T2=slack, Te=effective)
    tension = calc.apply("unit_tension", conveyors.UNIT_TENSION, T1=tight, b=width)
    plies = calc.count("plies", "Plies", max(tension / _PLY, 2), "of 70 lbf/in")
    calc.check("The belt's rating over its tension", plies * _PLY / tension)
    idler_class = _idler(listed, carried, tight, calc)

    pulley = calc.size("pulley", "Pulleys' diameter", 125 * max(plies, 3), 25, "125 mm for a ply")
    calc.apply("backstop", conveyors.BACKSTOP, D=pulley, **lifting)
    turns = calc.apply("pulley_speed", conveyors.PULLEY_SPEED, v=speed, D=pulley)
    power = calc.apply("power", conveyors.POWER, Te=effective, v=speed)
    engine = calc.at("motor", f"of the motor {calc.where}")
    needed = engine.apply(
        "needed", drives.INPUT_POWER, "Power needed", ks=_MOTOR_MARGIN, P=power, η=_GEARS * _CHAIN
    )
    motor = choose_motor(engine, needed, plant.motor_speed)
    ratio = calc.state("chain_ratio", "Ratio of the chain drive", "usual", _CHAIN_RATIO, "")
    drive = chain_drive(
        calc.at("chain", f"in the chain drive {calc.where}"),
        _GEARS * motor.power,
        ratio * turns,
        turns,
        _CHAIN_SERVICE,
        least_centres=pulley + 3 * motor.frame.height,
    )
    calc.check("The pulley's speed over that wanted", drive.driven_speed / turns, 0.97)
    head = size_head_shaft(plant, width, tight + slack, drive, calc, check)
    idlers = math.ceil(path.length / pitch)
    return Conveyor(path, width, line_mass, plies, idler_class, idlers, pulley, motor, drive, head)


def _belt(
    plant: AggregatePlantParameters, flow: float, lump: float, calc: Calculation
) -> tuple[Width, float, float]:
    """The narrowest that takes the lumps and the flow, with its width and its speed."""
    fill = calc.state("fill", "Share filled", "room for surges", _FILL, "%")

    def speed(calc: Calculation, width: float) -> float:
        area = calc.apply("section", conveyors.LOAD_SECTION, b=width, β=_TROUGH, α=plant.surcharge)
        return calc.apply(
            "speed_needed",
            conveyors.SPEED,
            "Speed needed",
            Q=flow,
            u=fill,
            ρ=plant.bulk_density,
            A=area,
        )

    widths = rows("conveyor_belts", Width)
    wide = (each.inches * _INCH for each in widths if each.inches * _INCH >= _LUMPS * lump)
    enough = next((b for b in wide if speed(Calculation(key=calc.key), b) <= _FASTEST), None)
    if enough is None and not calc.is_overridden("width"):
        calc.cannot(
            "width",
            f"even a belt of {widths[-1].inches:g} in is too narrow; lower the capacity or the "
            "largest lump, or pin this step",
        )
    width = calc.state(
        "width",
        "Belt's width",
        "the narrowest that will do",
        enough or widths[-1].inches * _INCH,
        "mm",
    )
    needed = speed(calc, width)
    running = calc.state("speed", "Belt's speed", "that which is needed", needed, "m/s")
    calc.check("The speed over that needed", running / needed)
    calc.check("The belt's width over five lumps", width / (_LUMPS * lump))
    calc.check("The highest speed allowed over that", _FASTEST / running)
    return min(widths, key=lambda each: abs(each.inches * _INCH - width)), width, running


def _idler(listed: Width, carried: dict[str, float], tight: float, calc: Calculation) -> str:
    """The lightest class that will do, or the nearest to a pinned rating."""
    extra = calc.apply(
        "misalignment", conveyors.MISALIGNMENT, e=_OUT_OF_LINE, T1=tight, Si=carried["Si"]
    )
    service = calc.state("idler_service", "Idlers' service factor", "for lumps", _IDLER_SERVICE, "")
    load = calc.apply("idler_load", conveyors.IDLER_LOAD, K=service, Fm=extra, **carried)
    ratings = {name: pounds * _LBF for name, pounds in listed.ratings.items()}
    enough = min((each for each in ratings.values() if each >= load), default=None)
    if enough is None and not calc.is_overridden("idler_rating"):
        calc.cannot("idler_rating", "no listed idler carries the load; pin a shorter idler_pitch")
    method = "the lightest CEMA class that will do"
    rating = calc.state(
        "idler_rating", "Idlers' rating", method, enough or max(ratings.values()), "N"
    )
    calc.check("An idler's rating over its load", rating / load)
    return min(ratings, key=lambda name: abs(ratings[name] - rating))
