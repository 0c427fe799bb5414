"""Where things stand. A point in plan is a complex number, and the hopper's outlet is over 0.

The feed conveyor climbs along +x to the screen, which slopes on down. The oversize and return
conveyors close a triangle on the +y side, with the cone at its apex.
"""

import cmath
import math
from dataclasses import dataclass

from partproof.machines.aggregate_plant.conveyor import ConveyorPath, lay_path
from partproof.machines.aggregate_plant.hopper import FeedHopper
from partproof.machines.aggregate_plant.screen import VibratingScreen
from partproof.model.calculation import Calculation
from partproof.model.messages import msg


@dataclass(frozen=True)
class Route:
    """A conveyor's tail pulley, in plan and in height, and its heading as a number of size 1."""

    path: ConveyorPath
    tail: complex
    heading: complex
    tail_height: float

    @property
    def head(self) -> complex:
        return self.tail + self.path.run * self.heading


@dataclass(frozen=True)
class PlantLayout:
    """`lip` is the x of the lowest deck's end, and `products` run from the coarsest."""

    feed: Route
    oversize: Route
    back: Route
    products: list[Route]
    lip: float

    @property
    def cone(self) -> complex:
        return self.back.tail


def lay_out(
    hopper: FeedHopper,
    screen: VibratingScreen,
    cone_top: float,
    calc: Calculation,
    conveyors: dict[str, Calculation],
    shared: Calculation,
) -> PlantLayout:
    """`conveyors` holds the steps of each kind of conveyor, and `shared` their assumptions."""

    def length(name: str, title: str, value: float) -> float:
        return calc.assume(name, title, value, "mm")

    tail = length("tail_height", msg("Height of every tail pulley's centre"), 400)
    drop = length("drop", msg("Drop from a head pulley's centre to what it feeds"), 700)
    behind = length("feed_tail", msg("From the feed conveyor's tail to the hopper's outlet"), 1000)
    gap = length("return_gap", msg("From the hopper to the return conveyor's head"), 1500)
    onward = length("screen_gap", msg("Least run from the return's head to the feed's head"), 5000)
    deck = cmath.rect(screen.length, math.radians(screen.slope))
    brim = screen.lip_height + deck.imag + screen.decks * screen.deck_pitch
    joins = hopper.shape.top[0] / 2 + gap
    path = lay_path(conveyors["feed"], shared, brim + drop - tail, behind + joins + onward)
    feed = Route(path, complex(-behind), 1, tail)

    overlap = length("feed_overlap", msg("Reach of the feed conveyor over the screen"), 900)
    lip = feed.head.real + deck.real - overlap
    ahead = length("tail_ahead", msg("From the screen's end to the tail pulleys beside it"), 600)
    across = length("tail_aside", msg("From the screen's wall to a tail pulley beside it"), 1500)
    aside = complex(lip + ahead, screen.width / 2 + across)

    base = joins - aside
    title = msg("Least run of the oversize and return conveyors over the distance that they close")
    shortest = calc.assume("triangle_ratio", title, 0.62) * abs(base)
    out = lay_path(conveyors["oversize"], shared, cone_top + drop - tail, shortest)
    crossing = length("crossing", msg("Height of the return's head over the feed conveyor"), 1800)
    lift = feed.path.lift * (joins + behind) / feed.path.run + crossing
    title = msg("Least run of the return conveyor over that of the oversize conveyor")
    shortest = max(shortest, calc.assume("return_ratio", title, 0.8) * out.run)
    back = lay_path(conveyors["return"], shared, lift, shortest)
    cosine = (out.run**2 + abs(base) ** 2 - back.run**2) / (2 * out.run * abs(base))
    if abs(cosine) >= 1:
        problem = msg(
            "with the oversize conveyor it cannot close the {metres:.3g} m from the screen back to "
            "the feed conveyor; change the length of either",
            metres=abs(base) / 1e3,
        )
        conveyors["return"].cannot("length", problem)
    oversize = Route(out, aside, cmath.rect(1, cmath.phase(base) - math.acos(cosine)), tail)

    stockpile = length("stockpile_lift", msg("Lift to a stockpile"), 5500)
    pile = lay_path(conveyors["product"], shared, stockpile)
    # Where the products' conveyors stand matters only to the assembly.
    coarse = [Route(pile, aside.conjugate(), -1j, tail), Route(pile, complex(lip + 2200), 1, tail)]
    fines = Route(pile, complex(lip - deck.real / 2, 500), cmath.rect(1, math.radians(-100)), tail)
    return PlantLayout(
        feed=feed,
        oversize=oversize,
        back=Route(back, oversize.head, (joins - oversize.head) / back.run, tail),
        products=[*coarse[: screen.decks - 1], fines],
        lip=lip,
    )
