"""The four springs that the screen vibrates on."""

from dataclasses import dataclass

from partproof.formulas import vibrating_screens as screens
from partproof.handcalc.machine_elements.springs import CoilSpring, size_spring
from partproof.machines.aggregate_plant.parameters import AggregatePlantParameters
from partproof.machines.aggregate_plant.screen import VibratingScreen
from partproof.model.calculation import Calculation
from partproof.model.messages import msg
from partproof.model.settings import Requirements
from partproof.model.units import STANDARD_GRAVITY


@dataclass(frozen=True)
class Suspension:
    """The forces are those of one spring, under the loaded screen. `coasting` is the amplitude
    at resonance over the running one, and `seats` the distance between the springs, across."""

    amplitude: float
    ratio: float
    spring: CoilSpring
    mean_force: float
    alternating_force: float
    coasting: float
    seats: float


def size_suspension(
    plant: AggregatePlantParameters,
    screen: VibratingScreen,
    calc: Calculation,
    of_spring: Calculation,
    check: Requirements,
) -> Suspension:
    speed = plant.screen_speed
    amplitude = calc.apply("amplitude", screens.AMPLITUDE, G=plant.throw, n=speed)
    ratio = calc.assume("ratio", msg("Speed over the natural frequency"), 6, source=msg("usual"))
    stiffness = calc.apply("stiffness", screens.STIFFNESS, M=screen.mass, n=speed, r=ratio)
    sag = calc.apply("sag", screens.SAG, M=screen.mass, k=stiffness)
    if sag <= amplitude:
        problem = msg("the screen would lift off its springs at each turn; lower the throw")
        calc.cannot("sag", problem)

    # It runs loaded, and coasts through resonance empty.
    coasting = calc.assume(
        "coasting_ratio",
        msg("Amplitude at resonance over the running amplitude"),
        5,
        source=msg("allowed for as it slows through resonance"),
    )
    below = max(sag * screen.bed / screen.mass + amplitude, coasting * amplitude)
    rate = of_spring.state(
        "rate_needed", msg("Rate needed"), msg("a quarter of the whole"), stiffness / 4, "N/mm"
    )
    spring = size_spring(
        of_spring,
        rate=rate,
        least_force=max(screen.mass * STANDARD_GRAVITY / 4 - rate * amplitude, 0),
        travel=amplitude + below,
        frequency=speed,
        factor=check.required_in_fatigue,
    )
    fitted = {"k": 4 * spring.rate, "Y": amplitude}
    alternating = calc.apply("spring_force", screens.SPRING_FORCE, **fitted) / 4
    most = calc.apply("corner_force", screens.CORNER_FORCE, M=screen.mass + screen.bed, **fitted)
    gap = calc.assume("spring_gap", msg("Gap between a spring and the deck"), 50, "mm")
    seats = screen.width + spring.mean_diameter + spring.wire + 2 * gap
    return Suspension(amplitude, ratio, spring, most - alternating, alternating, coasting, seats)
