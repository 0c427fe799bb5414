"""An aggregate plant's sizing, from the gradings to the road."""

import math
from dataclasses import dataclass

from partproof.machines.aggregate_plant import frames, layout
from partproof.machines.aggregate_plant.circuit import balance, choose_cone
from partproof.machines.aggregate_plant.conveyor import Conveyor, size_conveyor
from partproof.machines.aggregate_plant.exciter import Exciter, size_exciter
from partproof.machines.aggregate_plant.hopper import FeedHopper, size_hopper
from partproof.machines.aggregate_plant.parameters import AggregatePlantParameters, Cone
from partproof.machines.aggregate_plant.screen import VibratingScreen, size_screen
from partproof.machines.aggregate_plant.suspension import Suspension, size_suspension
from partproof.machines.aggregate_plant.trailer import Trailer, size_trailer
from partproof.model.calculation import Calculation
from partproof.model.messages import msg, msg_in
from partproof.model.settings import Requirements

CONVEYORS = {
    "feed": msg_in("conveyor", "feed"),
    "oversize": msg_in("conveyor", "oversize"),
    "return": msg_in("conveyor", "return"),
    "product": msg_in("conveyor", "product"),
}


@dataclass(frozen=True, kw_only=True)
class Plant:
    """One design of conveyor serves for every product."""

    parameters: AggregatePlantParameters
    check: Requirements
    cone: Cone
    trailer: Trailer
    hopper: FeedHopper
    hopper_frame: frames.HopperFrame
    screen: VibratingScreen
    suspension: Suspension
    exciter: Exciter
    support: frames.ScreenSupport
    layout: layout.PlantLayout
    conveyors: dict[str, Conveyor]


def design(plant: AggregatePlantParameters, calc: Calculation, check: Requirements) -> Plant:
    circuit = balance(plant, calc.at("balance"))
    cone = choose_cone(plant, circuit, calc.at("cone", msg("of the cone"), msg("Cone")))
    trailer = size_trailer(plant, cone, calc)

    hopper = size_hopper(plant, calc.at("hopper", msg("of the hopper"), msg("Hopper")))
    of_frame = calc.at("hopper_frame", msg("of the hopper's frame"), msg("Hopper's frame"))
    hopper_frame = frames.size_hopper_frame(plant, hopper, of_frame, check)

    of_screen = calc.at("screen", msg("of the screen"), msg_in("sieve", "Screen"))
    screen = size_screen(plant, circuit, of_screen)
    of_spring = calc.at("spring", msg("of a spring"), msg_in("coil", "Spring"))
    suspension = size_suspension(plant, screen, of_screen, of_spring, check)
    exciter = size_exciter(plant, screen, suspension, calc, check)
    height = screen.lip_height + screen.length * math.sin(math.radians(screen.slope))
    of_support = calc.at("support", msg("of the screen's support"), msg("Screen's support"))
    support = frames.size_screen_support(plant, suspension, height, of_support, check)

    shared = calc.at("conveyors", msg("(all conveyors)"))
    of_conveyor = {
        key: calc.at(
            f"{key}_conveyor",
            msg("of the {name} conveyor", name=name),
            msg("{name} conveyor", name=name),
        )
        for key, name in CONVEYORS.items()
    }
    cone_top = trailer.deck + cone.height
    site = layout.lay_out(hopper, screen, cone_top, calc.at("layout"), of_conveyor, shared)
    duties = (
        (site.feed, circuit.decks[0].feed, plant.feed.largest),
        (site.oversize, circuit.recycle, plant.feed.largest),
        (site.back, circuit.recycle, plant.crushed.largest),
        (site.products[0], max(circuit.products), plant.meshes[0]),
    )
    conveyors = {
        key: size_conveyor(plant, route.path, flow, lump, of_conveyor[key], shared, check)
        for key, (route, flow, lump) in zip(CONVEYORS, duties, strict=True)
    }
    return Plant(
        parameters=plant,
        check=check,
        cone=cone,
        trailer=trailer,
        hopper=hopper,
        hopper_frame=hopper_frame,
        screen=screen,
        suspension=suspension,
        exciter=exciter,
        support=support,
        layout=site,
        conveyors=conveyors,
    )
