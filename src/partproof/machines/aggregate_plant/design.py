"""An aggregate plant's chain, from the gradings to the road."""

import math
from dataclasses import dataclass

from partproof.machines.aggregate_plant import frames, layout
from partproof.machines.aggregate_plant.circuit import balance, choose_cone
from partproof.machines.aggregate_plant.conveyor import Conveyor, size_conveyor
from partproof.machines.aggregate_plant.exciter import Exciter, size_exciter
from partproof.machines.aggregate_plant.hopper import FeedHopper, size_hopper
from partproof.machines.aggregate_plant.parameters import AggregatePlantParameters, Cone
from partproof.machines.aggregate_plant.screen import (
    SLOPE,
    Suspension,
    VibratingScreen,
    size_screen,
    size_suspension,
)
from partproof.machines.aggregate_plant.trailer import Trailer, size_trailer
from partproof.model.calculation import Calculation
from partproof.model.settings import Requirements

_CONVEYORS = ("feed", "oversize", "return", "product")


@dataclass(frozen=True, kw_only=True)
class Plant:
    """`seats` is the distance between the springs, across the screen. One design of conveyor
    serves for every product."""

    asked: AggregatePlantParameters
    check: Requirements
    cone: Cone
    trailer: Trailer
    hopper: FeedHopper
    hopper_frame: frames.HopperFrame
    screen: VibratingScreen
    suspension: Suspension
    exciter: Exciter
    seats: float
    support: frames.ScreenSupport
    layout: layout.PlantLayout
    conveyors: dict[str, Conveyor]


def design(plant: AggregatePlantParameters, calc: Calculation, check: Requirements) -> Plant:
    circuit = balance(plant, calc.at("balance"))
    cone = choose_cone(plant, circuit, calc.at("cone", "of the cone"))
    trailer = size_trailer(plant, cone, calc)

    hopper = size_hopper(plant, calc.at("hopper", "of the hopper"))
    hopper_frame = frames.size_hopper_frame(
        plant, hopper, layout.OUTLET, calc.at("hopper_frame", "of the hopper's frame"), check
    )

    screen = size_screen(plant, circuit, calc.at("screen", "of the screen"))
    suspension = size_suspension(plant, screen, calc, check)
    exciter = size_exciter(plant, screen, suspension, calc, check)
    seats = screen.width + suspension.spring.mean_diameter + suspension.spring.wire + 100
    height = layout.LIP + screen.length * math.sin(math.radians(SLOPE))
    support = frames.size_screen_support(
        plant, suspension, seats, height, calc.at("support", "of the screen's support"), check
    )

    chains = {name: calc.at(f"{name}_conveyor", f"of the {name} conveyor") for name in _CONVEYORS}
    site = layout.lay_out(hopper, screen, trailer.deck + cone.height, chains)
    duties = (
        (site.feed, circuit.decks[0].feed, plant.feed.largest),
        (site.oversize, circuit.recycle, plant.feed.largest),
        (site.back, circuit.recycle, plant.crushed.largest),
        (site.products[0], max(circuit.products), plant.meshes[0]),
    )
    conveyors = {
        name: size_conveyor(plant, route.path, flow, lump, chains[name], check)
        for name, (route, flow, lump) in zip(_CONVEYORS, duties, strict=True)
    }
    return Plant(
        asked=plant,
        check=check,
        cone=cone,
        trailer=trailer,
        hopper=hopper,
        hopper_frame=hopper_frame,
        screen=screen,
        suspension=suspension,
        exciter=exciter,
        seats=seats,
        support=support,
        layout=site,
        conveyors=conveyors,
    )
