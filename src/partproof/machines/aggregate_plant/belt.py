"""A conveyor's belt and its idlers, from CEMA's tables."""

from dataclasses import dataclass

from partproof.data.tables import rows
from partproof.formulas import conveyors
from partproof.machines.aggregate_plant.parameters import AggregatePlantParameters
from partproof.model.calculation import Calculation
from partproof.model.messages import msg
from partproof.model.quantities import measure_of, parse_quantity
from partproof.model.units import Dimension

INCH, _FOOT, LBF = (measure_of(unit)[1] for unit in ("in", "ft", "lbf"))
_LB_PER_FT = parse_quantity("1 lb/ft", Dimension.LINE_MASS)


@dataclass(frozen=True)
class _ListedBelt:
    inches: float
    pounds_per_foot: float
    pitch_feet: float
    ratings: dict[str, float]


@dataclass(frozen=True)
class ConveyorBelt:
    """`line_mass` is the belt's mass for each length, and `load` the stone's. `idler_ratings` are
    by CEMA class."""

    width: float
    speed: float
    trough: float
    load: float
    line_mass: float
    idler_pitch: float
    idler_ratings: dict[str, float]

    @property
    def symbols(self) -> dict[str, float]:
        """What the idlers carry, as the formulas take it."""
        return {"Wb": self.line_mass, "Wm": self.load, "Si": self.idler_pitch}


def choose_belt(
    plant: AggregatePlantParameters,
    flow: float,
    lump: float,
    calc: Calculation,
    shared: Calculation,
) -> ConveyorBelt:
    """The narrowest that takes the lumps and the flow."""
    fill = calc.assume("fill", msg("Share filled"), 0.8, "%", msg("room for surges"))
    trough = shared.assume("trough_angle", msg("Trough angle of the idlers"), 20, "deg")
    lumps = shared.assume("lumps_across", msg("Least belt width over the largest lump"), 5)
    fastest = shared.assume("speed_limit", msg("Highest belt speed allowed"), 1500, "m/s")

    def speed_needed(calc: Calculation, width: float) -> float:
        area = calc.apply("section", conveyors.LOAD_SECTION, b=width, β=trough, α=plant.surcharge)
        given = {"Q": flow, "u": fill, "ρ": plant.bulk_density, "A": area}
        return calc.apply("speed_needed", conveyors.SPEED, msg("Speed needed"), **given)

    belts = rows("conveyor_belts", _ListedBelt)
    widths = [each.inches * INCH for each in belts]
    wide = (each for each in widths if each >= lumps * lump)
    # An override of the section or of its speed is for the chosen width, so the search has none.
    enough = next((b for b in wide if speed_needed(Calculation(key=calc.key), b) <= fastest), None)
    if enough is None and not calc.is_overridden("width"):
        problem = msg(
            "even a belt of {inches:g} in is too narrow; lower the capacity or the largest lump, "
            "or override this step",
            inches=belts[-1].inches,
        )
        calc.cannot("width", problem)
    method = msg("the narrowest that will do")
    width = calc.state("width", msg("Belt's width"), method, enough or widths[-1], "mm")
    needed = speed_needed(calc, width)
    speed = calc.state("speed", msg("Belt's speed"), msg("that which is needed"), needed, "m/s")
    calc.check(msg("The speed over that needed"), speed / needed)
    subject = msg("The belt's width over {lumps:g} lumps", lumps=lumps)
    subject = msg("The belt's width over five lumps") if lumps == 5 else subject
    calc.check(subject, width / (lumps * lump))
    calc.check(msg("The highest speed allowed over that"), fastest / speed)

    listed = min(belts, key=lambda each: abs(each.inches * INCH - width))
    load = calc.apply("load", conveyors.LOAD, Q=flow, v=speed)
    mass, pitch = listed.pounds_per_foot * _LB_PER_FT, listed.pitch_feet * _FOOT
    mass = calc.state("belt_mass", msg("Belt's mass"), msg("CEMA's estimate"), mass, "kg/m")
    pitch = calc.state("idler_pitch", msg("Idlers' pitch"), msg("CEMA's table"), pitch, "mm")
    ratings = {name: pounds * LBF for name, pounds in listed.ratings.items()}
    return ConveyorBelt(width, speed, trough, load, mass, pitch, ratings)


def count_plies(belt: ConveyorBelt, tight: float, calc: Calculation, shared: Calculation) -> int:
    tension = calc.apply("unit_tension", conveyors.UNIT_TENSION, T1=tight, b=belt.width)
    rating = shared.assume("ply_rating", msg("Rated tension of a ply"), 70 * LBF / INCH, "N/mm")
    fewest = shared.assume("fewest_plies", msg("Fewest plies"), 2)
    why = msg("of {rating:.4g} lbf/in", rating=rating * INCH / LBF)
    plies = calc.count("plies", msg("Plies"), max(tension / rating, fewest), why)
    calc.check(msg("The belt's rating over its tension"), plies * rating / tension)
    return plies


def choose_idler(belt: ConveyorBelt, tight: float, calc: Calculation, shared: Calculation) -> str:
    """The lightest class that will do, or the nearest to an overridden rating."""
    title = msg("Height by which an idler stands out of line")
    offset = shared.assume("idler_offset", title, 0.2 * INCH, "mm")
    extra = calc.apply(
        "misalignment", conveyors.MISALIGNMENT, e=offset, T1=tight, Si=belt.idler_pitch
    )
    service = calc.assume("idler_service", msg("Idlers' service factor"), 1.1, "", msg("for lumps"))
    load = calc.apply("idler_load", conveyors.IDLER_LOAD, K=service, Fm=extra, **belt.symbols)
    ratings = belt.idler_ratings
    enough = min((each for each in ratings.values() if each >= load), default=None)
    if enough is None and not calc.is_overridden("idler_rating"):
        problem = msg("no listed idler carries the load; override idler_pitch with a shorter one")
        calc.cannot("idler_rating", problem)
    method = msg("the lightest CEMA class that will do")
    rating = calc.state(
        "idler_rating", msg("Idlers' rating"), method, enough or max(ratings.values()), "N"
    )
    calc.check(msg("An idler's rating over its load"), rating / load)
    return min(ratings, key=lambda name: abs(ratings[name] - rating))
