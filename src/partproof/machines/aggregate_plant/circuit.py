"""The mass balance of the closed circuit, and the cone that it needs."""

from dataclasses import dataclass, replace

from partproof.formulas import circuits
from partproof.machines.aggregate_plant.parameters import AggregatePlantParameters, Cone
from partproof.model.calculation import Calculation
from partproof.model.units import Dimension


@dataclass(frozen=True)
class Deck:
    """The flows onto it, through it and off its end, and the share of its feed that is under half
    of its aperture."""

    aperture: float
    feed: float
    passing: float
    oversize: float
    half_size: float


@dataclass(frozen=True)
class Circuit:
    """`products` run from the coarsest to the fines."""

    recycle: float
    decks: list[Deck]
    products: list[float]


def balance(plant: AggregatePlantParameters, calc: Calculation) -> Circuit:
    """The lower decks are taken to cut perfectly."""

    def coarser(number: int) -> dict[str, float]:
        mesh, how = plant.meshes[number - 1], "from its grading"
        return {
            symbol: calc.state(
                f"{name}_over_{number}", f"Share of the {what} over mesh {number}", how, share, "%"
            )
            for symbol, name, what, share in (
                ("f", "feed", "fresh feed", plant.feed.over(mesh)),
                ("c", "crushed", "cone's product", plant.crushed.over(mesh)),
            )
        }

    fresh, efficiency = plant.capacity, plant.screen_efficiency
    recycle = calc.apply("recycle", circuits.RECYCLE, Q0=fresh, E=efficiency, **coarser(1))
    flows = {"Q0": fresh, "Qr": recycle}
    feed = calc.apply("screen_feed", circuits.SCREEN_FEED, **flows)

    def finer(size: float) -> float:
        return fresh * (1 - plant.feed.over(size)) + recycle * (1 - plant.crushed.over(size))

    decks, products = (
        [Deck(plant.meshes[0], feed, fresh, recycle, finer(plant.meshes[0] / 2) / feed)],
        [],
    )
    for number, mesh in enumerate(plant.meshes[1:], 2):
        above, title = decks[-1].passing, f"Flow through mesh {number}"
        passing = calc.apply(
            f"through_{number}", circuits.PASSING, title, E=efficiency, **flows, **coarser(number)
        )
        if not 0 < passing < above:
            calc.cannot(f"through_{number}", f"mesh {number} separates nothing; change the meshes")
        products.append(_product(calc, number - 1, above - passing, "between two meshes"))
        half_size = efficiency * finer(mesh / 2) / above
        decks.append(Deck(mesh, above, passing, products[-1], half_size))
    products.append(_product(calc, len(decks), decks[-1].passing, "through the last mesh"))
    return Circuit(recycle, decks, products)


def _product(calc: Calculation, number: int, flow: float, method: str) -> float:
    return calc.state(f"product_{number}", f"Product {number}", method, flow, "t/h")


def choose_cone(plant: AggregatePlantParameters, circuit: Circuit, calc: Calculation) -> Cone:
    """The smallest on offer that takes the recycle, or the nearest to a pinned rating."""
    duty = {"Qr": circuit.recycle, "u": plant.cone_duty}
    needed = calc.apply("rating_needed", circuits.RATING_NEEDED, **duty)
    offered = sorted(plant.cones, key=lambda each: each.rating)
    enough = next((each for each in offered if each.rating >= needed), None)
    if enough is None and not calc.is_overridden("rating"):
        flow = Dimension.FLOW.size
        calc.cannot(
            "rating",
            f"the cone needs a rating of {needed / flow:.4g} t/h, and the largest on offer has "
            f"{offered[-1].rating / flow:.4g}; add a larger one to cones, or lower the capacity",
        )
    usual = enough or offered[-1]
    rating = calc.state(
        "rating", "Rating", f"the smallest that will do, {usual.name}", usual.rating, "t/h"
    )
    calc.check("The rating over that needed", rating / needed)
    calc.apply("greatest_feed", circuits.GREATEST_FEED, Q0=plant.capacity, Qc=rating, **duty)
    cone = min(offered, key=lambda each: abs(each.rating - rating))
    return replace(cone, rating=rating, mass=calc.state("mass", "Mass", cone.name, cone.mass, "kg"))
