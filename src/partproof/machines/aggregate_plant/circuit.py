"""The mass balance of the closed circuit, and the cone that it needs."""

from dataclasses import dataclass, replace

from partproof.formulas import circuits
from partproof.machines.aggregate_plant.parameters import AggregatePlantParameters, Cone
from partproof.model.calculation import Calculation
from partproof.model.messages import msg, msg_in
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
        mesh, how = plant.meshes[number - 1], msg("from its grading")
        title = msg("Share of the fresh feed over mesh {number}", number=number)
        feed = calc.state(f"feed_over_{number}", title, how, plant.feed.over(mesh), "%")
        title = msg("Share of the cone's product over mesh {number}", number=number)
        crushed = calc.state(f"crushed_over_{number}", title, how, plant.crushed.over(mesh), "%")
        return {"f": feed, "c": crushed}

    fresh, efficiency = plant.capacity, plant.screen_efficiency
    recycle = calc.apply("recycle", circuits.RECYCLE, Q0=fresh, E=efficiency, **coarser(1))
    flows = {"Q0": fresh, "Qr": recycle}
    feed = calc.apply("screen_feed", circuits.SCREEN_FEED, **flows)

    def finer(size: float) -> float:
        return fresh * (1 - plant.feed.over(size)) + recycle * (1 - plant.crushed.over(size))

    decks = [Deck(plant.meshes[0], feed, fresh, recycle, finer(plant.meshes[0] / 2) / feed)]
    products = []
    for number, mesh in enumerate(plant.meshes[1:], 2):
        above, title = decks[-1].passing, msg("Flow through mesh {number}", number=number)
        passing = calc.apply(
            f"through_{number}", circuits.PASSING, title, E=efficiency, **flows, **coarser(number)
        )
        if not 0 < passing < above:
            problem = msg("mesh {number} separates nothing; change the meshes", number=number)
            calc.cannot(f"through_{number}", problem)
        products.append(_product(calc, number - 1, above - passing, msg("between two meshes")))
        half_size = efficiency * finer(mesh / 2) / above
        decks.append(Deck(mesh, above, passing, products[-1], half_size))
    products.append(_product(calc, len(decks), decks[-1].passing, msg("through the last mesh")))
    return Circuit(recycle, decks, products)


def _product(calc: Calculation, number: int, flow: float, method: str) -> float:
    title = msg("Product {number}", number=number)
    return calc.state(f"product_{number}", title, method, flow, "t/h")


def choose_cone(plant: AggregatePlantParameters, circuit: Circuit, calc: Calculation) -> Cone:
    """The smallest on offer that takes the recycle, or the nearest to an overridden rating."""
    duty = {"Qr": circuit.recycle, "u": plant.cone_duty}
    needed = calc.apply("rating_needed", circuits.RATING_NEEDED, **duty)
    offered = sorted(plant.cones, key=lambda each: each.rating)
    enough = next((each for each in offered if each.rating >= needed), None)
    if enough is None and not calc.is_overridden("rating"):
        problem = msg(
            "the cone needs a rating of {needed:.4g} t/h, and the largest on offer has "
            "{largest:.4g}; add a larger one to cones, or lower the capacity",
            needed=needed / Dimension.FLOW.size,
            largest=offered[-1].rating / Dimension.FLOW.size,
        )
        calc.cannot("rating", problem)
    usual = enough or offered[-1]
    method = msg("the smallest that will do, {name}", name=usual.name)
    rating = calc.state("rating", msg_in("of a crusher", "Rating"), method, usual.rating, "t/h")
    calc.check(msg("The rating over that needed"), rating / needed)
    calc.apply("greatest_feed", circuits.GREATEST_FEED, Q0=plant.capacity, Qc=rating, **duty)
    cone = min(offered, key=lambda each: abs(each.rating - rating))
    mass = calc.state("mass", msg("Mass"), cone.name, cone.mass, "kg")
    return replace(cone, rating=rating, mass=mass)
