"""The toggle, the beam that it bears on, and the sprung rod that keeps it seated."""

from dataclasses import dataclass

from partproof.data.tables import table
from partproof.formulas import beams, bolts, columns, crushing, lugs
from partproof.handcalc.machine_elements.bolts import choose_thread
from partproof.handcalc.machine_elements.columns import critical_load
from partproof.handcalc.machine_elements.springs import CoilSpring, size_spring
from partproof.machines.jaw_crusher.chamber import CrushingChamber
from partproof.machines.jaw_crusher.jaws import allowed_stress
from partproof.machines.jaw_crusher.parameters import JawCrusherParameters
from partproof.model.calculation import Calculation
from partproof.model.settings import Requirements
from partproof.parts import Plate

_SEAT_PRESSURE = 40.0  # MPa; more would gall a dry nose that rocks at every turn
_SLENDEREST = 20  # thicknesses
_MOST_ON_A_SPRING = 30e3  # N
_SLANT = 0.75  # the cosine of the angle between the toggle and the way that the foot swings
_SPRING_SWING = 0.25  # of the spring's least force, over the stroke
_ROD_FACTOR = 3  # times the one required, for its thread in fatigue


@dataclass(frozen=True)
class Toggle:
    """`beam` is the side of the square beam behind it."""

    plate: Plate
    thrust: float
    beam: float


@dataclass(frozen=True)
class Drawback:
    count: int
    rod: float
    spring: CoilSpring
    fitted_length: float


def size_toggle(
    crusher: JawCrusherParameters,
    chamber: CrushingChamber,
    length: float,
    thrust: float,
    calc: Calculation,
    check: Requirements,
) -> Toggle:
    material = crusher.frame_material
    width = calc.size("width", "Width", 0.7 * chamber.width, 10)
    least = max(thrust / (width * _SEAT_PRESSURE), length / _SLENDEREST)
    thickness = calc.size("thickness", "Thickness", least, 5, "for its seats, and against buckling")
    pressure = calc.apply(
        "pressure", lugs.BEARING, "Pressure on the seats", P=thrust, d=thickness, t=width
    )
    calc.check("The pressure that a seat bears over its own", _SEAT_PRESSURE / pressure)
    critical = critical_load(
        calc,
        material,
        length_factor=1,
        length=length,
        area=width * thickness,
        second_moment=width * thickness**3 / 12,
    )
    buckling = calc.apply("buckling", columns.FACTOR, Pc=critical, P=thrust)
    calc.check("The buckling factor", buckling, check.required_in_buckling)

    behind = calc.at("beam", "of the toggle beam")
    moment = behind.apply("moment", beams.SPREAD_MOMENT, F=thrust, L=1.1 * chamber.width, a=width)
    allowed = allowed_stress(behind, material, "hot-rolled", chamber.width / 4, check)
    needed = behind.apply("side_needed", beams.SQUARE_SIDE, M=moment, σ=allowed)
    side = behind.size("side", "Side", max(needed, 3 * thickness), 5)
    behind.check("The allowed stress over the bending stress", (side / needed) ** 3)
    return Toggle(Plate(length=length, width=width, thickness=thickness, noses=True), thrust, side)


def size_drawback(
    chamber: CrushingChamber, swinging: float, calc: Calculation, check: Requirements
) -> Drawback:
    """`swinging` is the mass of the jaw and the pitman, half of which swings with their foot."""
    foot = calc.state("mass", "Mass at the jaw's foot", "half of what swings", swinging / 2, "kg")
    inertia = calc.apply(
        "inertia", crushing.JAW_INERTIA, m=foot, e=chamber.eccentricity, n=chamber.speed
    )
    method = "the inertia, over the cosine of the toggle's slant; its weight only helps"
    total = calc.state("force", "Least force", method, inertia / _SLANT, "N")
    count = calc.count("count", "Rods and springs", total / _MOST_ON_A_SPRING)
    least = total / count

    rod, strength = calc.at("rod", "of the tension rod"), table("bolts")["classes"]["8.8"][1]
    most, required = (1 + _SPRING_SWING) * least, _ROD_FACTOR * check.safety_factor
    thread = choose_thread(rod, lambda each: strength * each.area / most >= required, 12)
    area = rod.apply("area", bolts.STRESS_AREA, d=thread.diameter, p=thread.pitch)
    rod.check(
        "The safety factor",
        rod.apply("safety_factor", bolts.TENSION, Sy=strength, At=area, P=most),
        required,
    )
    spring = size_spring(
        calc.at("spring", "of the spring"),
        rate=_SPRING_SWING * least / chamber.stroke,
        least_force=least,
        travel=chamber.stroke,
        frequency=chamber.speed,
        factor=check.required_in_fatigue,
        least_bore=1.3 * thread.diameter,
    )
    room = chamber.width / count
    if count > 1:
        calc.check(
            "The room for each spring over its diameter",
            room / (spring.mean_diameter + spring.wire),
        )
    solid = 1.05 * spring.wire * spring.turns
    return Drawback(
        count, thread.diameter, spring, max(spring.free_length - least / spring.rate, solid)
    )
