"""The cone's trailer: its two main beams, and the limits of the road."""

from dataclasses import dataclass

from partproof.formulas import beams, girders
from partproof.machines.aggregate_plant.frames import modulus
from partproof.machines.aggregate_plant.parameters import AggregatePlantParameters, Cone
from partproof.model.calculation import Calculation
from partproof.model.units import STANDARD_GRAVITY
from partproof.parts import IBeam

UNDERSIDE = 1150.0  # mm, above the ground
FRONT, REAR = 500.0, 1700.0  # mm of overhang, before the kingpin and behind the axles' middle
RUNNING_GEAR = 2.5  # tonne
_TRACTOR_AHEAD = 4000.0  # mm, of the kingpin
_ON_DRIVE_AXLES = 1 / 3  # of the tractor's own weight
_BUMP, _CRUSHING = 1.5, 2.0  # times the weight
_PAD = 1.8  # the structural stress beside a seat over the nominal, with room
_DEPTHS = range(300, 1501, 25)


@dataclass(frozen=True)
class Trailer:
    """`span` is from the kingpin to the axles' middle, and `station` the cone's middle along it.
    `seat` is the thickness of the plates under the cone, and `legs` the distance between those
    that it works on. `bump` is the road's acceleration over gravity."""

    beam: IBeam
    span: float
    station: float
    seat: float
    legs: float
    bump: float

    @property
    def deck(self) -> float:
        """The height at which the cone stands."""
        return UNDERSIDE + self.beam.height + self.seat


def size_trailer(plant: AggregatePlantParameters, cone: Cone, calc: Calculation) -> Trailer:
    """It works on legs beside the cone, but travels on a span several times as long."""
    own, steel = calc.at("chassis", "of the cone's chassis"), plant.plate_material
    weight = own.state("weight", "Weight of the cone", "m*g", cone.mass * STANDARD_GRAVITY, "kN")
    legs = own.size("legs", "Distance between the legs", cone.bolts + 600, 10)
    span = own.size("span", "Span on the road", cone.bolts + 6500, 100, "room for legs and axles")
    station = own.size("station", "Cone's distance from the kingpin", 0.6 * span, 50)
    bump = own.state("bump", "Road's acceleration, in g", "usual for a slow haul", _BUMP, "")
    working = own.apply(
        "working_moment",
        girders.TWO_LOADS,
        "Moment at work",
        P=_CRUSHING * weight / 4,
        a=abs(legs - cone.bolts) / 2,
    )
    hauled = own.apply(
        "road_moment",
        girders.LOAD_PAIR,
        "Cone's moment on the road",
        P=bump * weight / 4,
        L=span,
        x=station,
        s=cone.bolts,
    )

    def factor(calc: Calculation, beam: IBeam) -> float:
        own_weight = bump * STANDARD_GRAVITY * steel.density * beam.figure.area * span
        sagging = calc.apply(
            "own_moment", beams.UNIFORM_MOMENT, "Beam's own moment", F=own_weight, L=span
        )
        moment = max(hauled + sagging, working)
        stress = calc.apply("stress", girders.STRESS, K=_PAD, M=moment, W=modulus(beam))
        return calc.apply(
            "factor", beams.SAFETY_FACTOR, "Safety factor", Sy=steel.strength, σ=stress
        )

    enough = (
        h
        for h in _DEPTHS
        if factor(Calculation(), _beam(Calculation(), h)) >= plant.structure_factor
    )
    found = next(enough, None)
    if found is None and not own.is_overridden("depth"):
        own.cannot("depth", f"even beams {_DEPTHS[-1]} mm deep are too weak; offer a lighter cone")
    beam = _beam(
        own,
        own.state("depth", "Depth of a beam", "the least that will do", found or _DEPTHS[-1], "mm"),
    )
    own.check("The safety factor", factor(own, beam), plant.structure_factor)
    seat = own.size("seat", "Thickness of the cone's seats", beam.flange, 5)
    trailer = Trailer(beam, span, station, seat, legs, bump)
    _check_road(plant, cone, trailer, calc.at("road", "on the road"))
    return trailer


def _beam(calc: Calculation, depth: float) -> IBeam:
    return IBeam(
        height=depth,
        width=calc.size("width", "Width of a flange", depth / 2, 10),
        web=calc.size("web", "Thickness of the web", depth / 36, 2),
        flange=calc.size("flange", "Thickness of a flange", depth / 20, 2),
    )


def _check_road(
    plant: AggregatePlantParameters, cone: Cone, trailer: Trailer, calc: Calculation
) -> None:
    """The beams' mass includes four cross members of their section."""
    road, beam, span = plant.road, trailer.beam, trailer.span
    length = FRONT + span + REAR
    steel = plant.plate_material.density * beam.figure.area * (2 * length + 4 * cone.bolts)
    frame = calc.state("frame", "Mass of the chassis", "its beams", steel, "kg")
    laden = calc.state(
        "trailer",
        "Mass of the trailer",
        "cone, chassis and 2.5 t of axles",
        cone.mass + frame + RUNNING_GEAR,
        "kg",
    )
    behind = (cone.mass * trailer.station + frame * (length / 2 - FRONT)) / span + RUNNING_GEAR
    ahead = laden - behind + _ON_DRIVE_AXLES * road.tractor
    for name, title, method, value, unit in (
        ("gross", "Gross mass", "the trailer and the tractor", laden + road.tractor, "kg"),
        (
            "drive_axles",
            "Load on the drive axles",
            "statics, with a third of the tractor",
            ahead,
            "kg",
        ),
        ("trailer_axles", "Load on the trailer's axles", "statics", behind, "kg"),
        (
            "width",
            "Width",
            "of the cone or the beams",
            max(cone.diameter, cone.bolts + beam.width),
            "mm",
        ),
        ("length", "Length", "with 4 m of tractor", _TRACTOR_AHEAD + span + REAR, "mm"),
        ("height", "Height", "to the cone's top", trailer.deck + cone.height, "mm"),
    ):
        reached = calc.state(name, title, method, value, unit)
        calc.check(f"The limit over the {title.lower()}", getattr(road, name) / reached)
