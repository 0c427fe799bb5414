"""Where things stand. A point in plan is a complex number, and the hopper's outlet is over 0.

The feed conveyor climbs along +x to the screen, which slopes on down. The oversize and return
conveyors close a triangle on the +y side, with the cone at its apex.
"""

import cmath
import math
from dataclasses import dataclass

from partproof.machines.aggregate_plant.conveyor import Path, lay_path
from partproof.machines.aggregate_plant.hopper import FeedHopper
from partproof.machines.aggregate_plant.screen import SLOPE, VibratingScreen
from partproof.model.calculation import Calculation

TAIL = 400.0  # mm above the ground, for every tail pulley's centre
OUTLET = 1300.0  # the hopper's, with room for a gate or a feeder
LIP = 2400.0  # the lowest deck's end
DECK_PITCH = 400.0
DROP = 700.0  # from a head pulley's centre to what it feeds
_STOCKPILE = 5500.0
_ASIDE = 1500.0  # from the screen's wall to a tail pulley beside it
_SLACK = 0.62  # each short side of the triangle over its base, at the least
_CROSSING = 1800.0  # the return conveyor's head over the feed conveyor
_BEHIND = 1000.0  # from the hopper's outlet back to the feed conveyor's tail


@dataclass(frozen=True)
class Route:
    """A conveyor's tail, and the way that it runs as a number of size 1."""

    path: Path
    tail: complex
    heading: complex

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
    hopper: FeedHopper, screen: VibratingScreen, cone_top: float, chains: dict[str, Calculation]
) -> PlantLayout:
    """`chains` are those of the four kinds of conveyor."""
    deck = cmath.rect(screen.length, math.radians(SLOPE))
    brim = LIP + deck.imag + screen.decks * DECK_PITCH
    joins = hopper.shape.top[0] / 2 + 1500
    feed = Route(
        lay_path(chains["feed"], brim + DROP - TAIL, _BEHIND + joins + 5000), complex(-_BEHIND), 1
    )
    lip = feed.head.real + deck.real - 900
    aside = complex(lip + 600, screen.width / 2 + _ASIDE)

    base = joins - aside
    under = TAIL + feed.path.lift * (joins + _BEHIND) / feed.path.run
    out = lay_path(chains["oversize"], cone_top + DROP - TAIL, _SLACK * abs(base))
    back = lay_path(
        chains["return"], under + _CROSSING - TAIL, max(_SLACK * abs(base), 0.8 * out.run)
    )
    cosine = (out.run**2 + abs(base) ** 2 - back.run**2) / (2 * out.run * abs(base))
    if abs(cosine) >= 1:
        chains["return"].cannot(
            "length",
            f"with the oversize conveyor it cannot close the {abs(base) / 1e3:.3g} m from the "
            "screen back to the feed conveyor; change the length of either",
        )
    oversize = Route(out, aside, cmath.rect(1, cmath.phase(base) - math.acos(cosine)))

    pile = lay_path(chains["product"], _STOCKPILE)
    coarse = [Route(pile, aside.conjugate(), -1j), Route(pile, complex(lip + 2200), 1)]
    fines = Route(pile, complex(lip - deck.real / 2, 500), cmath.rect(1, math.radians(-100)))
    return PlantLayout(
        feed=feed,
        oversize=oversize,
        back=Route(back, oversize.head, (joins - oversize.head) / back.run),
        products=[*coarse[: screen.decks - 1], fines],
        lip=lip,
    )
