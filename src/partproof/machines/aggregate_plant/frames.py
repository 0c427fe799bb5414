"""The hopper's frame and the screen's support, both of square tube."""

import math
from collections.abc import Callable
from dataclasses import dataclass

from partproof.formulas import beams, girders
from partproof.handcalc.machine_elements.columns import critical_load
from partproof.machines.aggregate_plant.hopper import FeedHopper
from partproof.machines.aggregate_plant.parameters import AggregatePlantParameters
from partproof.machines.aggregate_plant.screen import COASTING, Suspension
from partproof.model.calculation import Calculation
from partproof.model.settings import Requirements
from partproof.parts import Feet, SquareTube
from partproof.parts.chassis.profiles import CrossSection

WELD_CLASS = 90.0
SEAT_INSET = 300.0  # mm, from the end of a support beam to a spring
# The structural stress over the nominal, at a knee with no diaphragm and beside a seat. The finite
# elements give about 3.6 and 1.9.
_JOINT, _PAD = 4.0, 2.4
_WELD_RANGE = 0.585 * WELD_CLASS  # MPa, at the IIW's knee
_CLEAR_OF_RESONANCE = 1.6
_SIDES = range(60, 501, 10)


@dataclass(frozen=True)
class HopperFrame:
    """A ring on four legs. `span`, `width` and `height` are between centre lines, and `load` is
    that on a long side."""

    tube: SquareTube
    load: float
    span: float
    width: float
    height: float

    @property
    def feet(self) -> Feet:
        return Feet(1.6 * self.tube.side, 2 * self.tube.wall)


@dataclass(frozen=True)
class ScreenSupport:
    """A beam under each end of the screen, on two legs."""

    tube: SquareTube
    span: float


def modulus(profile: CrossSection) -> float:
    """In bending about its level axis."""
    return 2 * _second_moment(profile) / profile.sizes[1]


def _second_moment(profile: CrossSection) -> float:
    return float(profile.figure.second_moment[1, 1])


def size_hopper_frame(
    plant: AggregatePlantParameters,
    hopper: FeedHopper,
    outlet: float,
    calc: Calculation,
    check: Requirements,
) -> HopperFrame:
    """The hopper hangs by the top of its funnel, and its `outlet` is this far above the ground.
    The two long sides are taken to carry all of it."""
    shape = hopper.shape
    load = calc.state(
        "load", "Load on a long side", "half the full hopper", hopper.weight / 2, "kN"
    )

    def work(calc: Calculation, tube: SquareTube) -> HopperFrame:
        span, width = (each + 2 * hopper.thickness + tube.side for each in shape.top)
        span = calc.state("span", "Span", "round the hopper", span, "mm")
        height = calc.state(
            "height", "Height", "to the funnel's top", outlet + shape.funnel - tube.side / 2, "mm"
        )
        moment = calc.apply("moment", girders.PORTAL_CORNER, F=load, L=span, h=height)
        _check_stress(plant, calc, _JOINT, moment, tube)
        _check_leg(plant, calc, tube, height, load / 2, check)
        return HopperFrame(tube, load, span, width, height)

    return work(calc, _choose_tube(calc, work))


def size_screen_support(
    plant: AggregatePlantParameters,
    springs: Suspension,
    seats: float,
    height: float,
    calc: Calculation,
    check: Requirements,
) -> ScreenSupport:
    """The springs are `seats` apart, and `height` is that of the taller legs. A spring is taken
    to be as stiff across its axis as along it, so that its swing acts both ways."""
    steel = plant.tube_material
    span = calc.size("span", "Span", seats + 2 * SEAT_INSET, 10)
    if span < seats + 2 * springs.spring.mean_diameter:
        calc.cannot("span", f"it leaves no room for springs {seats:g} mm apart; change a pin")
    inset = (span - seats) / 2
    most = springs.steady + 2 * COASTING * springs.swing
    most = calc.state("load", "Load on a seat", "loaded, and coasting through resonance", most, "N")
    moment = calc.apply("moment", girders.TWO_LOADS, P=most, a=inset)
    swing = calc.apply(
        "moment_range", girders.TWO_LOADS, "Range of the moment", P=4 * springs.swing, a=inset
    )

    def work(calc: Calculation, tube: SquareTube) -> None:
        _check_stress(plant, calc, _PAD, moment, tube)
        stress = calc.apply(
            "stress_range", girders.STRESS, "Range of the stress", K=_PAD, M=swing, W=modulus(tube)
        )
        calc.check(
            "The welds' factor against fatigue", _WELD_RANGE / stress, check.required_in_fatigue
        )
        frequency = calc.apply(
            "frequency",
            girders.FREQUENCY,
            E=steel.youngs_modulus,
            I=_second_moment(tube),
            m=steel.density * tube.figure.area,
            L=span,
        )
        calc.check(
            "The frequency over the screen's speed",
            frequency / plant.screen_speed,
            _CLEAR_OF_RESONANCE,
        )
        _check_leg(plant, calc, tube, height, most, check)

    tube = _choose_tube(calc, work)
    work(calc, tube)
    calc.note(
        "The sway of the screen's support on its legs is not checked. Brace them both ways, and "
        "keep its frequencies clear of the screen's speed."
    )
    return ScreenSupport(tube, span)


def _choose_tube(
    calc: Calculation, work: Callable[[Calculation, SquareTube], object]
) -> SquareTube:
    """The smallest with which the `work` passes its checks."""

    def wall(side: float) -> float:
        return math.ceil(side / 12.5)

    def will_do(side: float) -> bool:
        trial = calc.trial()
        work(trial, SquareTube(side, wall(side)))
        return all(each.safety_factor >= each.required for each in trial.record.checks)

    found = next(filter(will_do, _SIDES), None)
    if found is None and not calc.is_overridden("side"):
        calc.cannot("side", f"even a tube of {_SIDES[-1]} mm is too weak; lower the capacity")
    side = calc.state(
        "side", "Side of the tube", "the smallest that will do", found or _SIDES[-1], "mm"
    )
    thickness = calc.size("wall", "Wall of the tube", wall(side), 1, "8 % of the side")
    if thickness >= side / 4:
        calc.cannot("wall", "it must be under a quarter of the side; change a pin")
    return SquareTube(side, thickness)


def _check_stress(
    plant: AggregatePlantParameters,
    calc: Calculation,
    notch: float,
    moment: float,
    tube: SquareTube,
) -> None:
    stress = calc.apply("stress", girders.STRESS, K=notch, M=moment, W=modulus(tube))
    factor = calc.apply(
        "factor", beams.SAFETY_FACTOR, "Safety factor", Sy=plant.tube_material.strength, σ=stress
    )
    calc.check("The safety factor", factor, plant.structure_factor)


def _check_leg(
    plant: AggregatePlantParameters,
    calc: Calculation,
    tube: SquareTube,
    height: float,
    load: float,
    check: Requirements,
) -> None:
    """As a mast, fixed at its foot and free at its head."""
    critical = critical_load(
        calc,
        plant.tube_material,
        length_factor=2,
        length=height,
        area=tube.figure.area,
        second_moment=_second_moment(tube),
    )
    required = max(check.required_in_buckling, plant.structure_factor)
    calc.check("A leg's buckling factor", critical / load, required)
