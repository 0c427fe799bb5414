"""A shear shredder's sizing, from the feed to the frame."""

import math
from dataclasses import dataclass

from partproof.formulas import shredding
from partproof.handcalc.machine_elements.bolts import Bolt, tension_bolt
from partproof.machines.shear_shredder.chamber import CuttingChamber, size_chamber
from partproof.machines.shear_shredder.cutters import Cutters, least_spacer, size_cutters
from partproof.machines.shear_shredder.cutting import Cutting, size_cutting
from partproof.machines.shear_shredder.drive import ShredderDrive, size_drive
from partproof.machines.shear_shredder.frame import (
    TUBE_SIDES,
    ShredderFrame,
    ShredderFrameSizing,
    assume_frame,
)
from partproof.machines.shear_shredder.layout import STEPS, ShaftHub, ShaftLayout
from partproof.machines.shear_shredder.parameters import ShearShredderParameters
from partproof.machines.shear_shredder.proportions import ShredderProportions, assume_proportions
from partproof.machines.shear_shredder.rotor import RotorSizing, ShredderRotor
from partproof.machines.shear_shredder.statics import (
    ShredderDuty,
    attached_masses,
    pad_loads,
    solve_duties,
)
from partproof.model.calculation import Calculation
from partproof.model.errors import InputError
from partproof.model.loads import PointMass
from partproof.model.messages import msg
from partproof.model.settings import Requirements

_MOST_PASSES = 25


@dataclass(frozen=True)
class ShredderEstimate:
    """What the start of the sizing must know of its end. `diameter` and `centres` are the least of
    the discs and between the shafts, and `headroom` is from the shafts to under the frame."""

    diameter: float
    centres: float
    headroom: float
    layout: ShaftLayout


@dataclass(frozen=True, kw_only=True)
class Shredder:
    """`masses` are fixed to each shaft, and `carried` is the mass on each portal of the frame."""

    asked: ShearShredderParameters
    check: Requirements
    cutting: Cutting
    drive: ShredderDrive
    cutters: Cutters
    layout: ShaftLayout
    masses: list[PointMass]
    duties: list[ShredderDuty]
    rotor: ShredderRotor
    chamber: CuttingChamber
    carried: dict[str, float]
    frame: ShredderFrame
    anchor: Bolt


def design(asked: ShearShredderParameters, calc: Calculation, check: Requirements) -> Shredder:
    """Thicker shafts need larger discs, whose torque needs thicker shafts. So the sizing is
    repeated from a small machine up, until it gives the sizes that it began with."""
    estimate = _first_estimate(asked, assume_proportions(calc))
    for _ in range(_MOST_PASSES):
        last = estimate
        estimate = _next_estimate(last, _size(asked, last, calc.trial(), check))
        if estimate == last:
            break
    else:
        why = msg("the discs and the shafts outgrow each other; use stronger steels")
        calc.cannot("chamber.diameter", why)
    shredder = _size(asked, estimate, calc, check)
    _check_room(shredder, calc)
    try:
        shredder.cutters.disc.regions()
    except InputError as error:
        why = msg(
            "the disc cannot be made ({error}); use a stronger steel, fewer teeth or larger discs",
            error=error,
        )
        calc.cannot("tooth.base", why)
    return shredder


def _size(
    asked: ShearShredderParameters,
    estimate: ShredderEstimate,
    calc: Calculation,
    check: Requirements,
) -> Shredder:
    layout, rules = estimate.layout, estimate.layout.proportions
    cutting = size_cutting(asked, estimate.diameter, calc)
    for_spacer = cutting.diameter * (1 + rules.spacer_share * rules.root_share) / 2 + rules.gap
    centres = max(estimate.centres, for_spacer)
    drive = size_drive(asked, cutting, centres, estimate.headroom, calc, check)
    cutters = size_cutters(asked, cutting, drive, layout.size("square"), rules, calc, check)

    gear, own = drive.gear, calc.at("shaft")
    gear_mass = asked.gear_material.density * math.pi / 4 * gear.diameter**2 * gear.face
    masses = attached_masses(cutters.mass, gear_mass, own)
    spreading = own.assume(
        "spreading", msg("Force that wedges the shafts apart over the cutting force"), 0.3
    )
    try:
        duties = solve_duties(layout, asked.shaft_material, masses, cutting, drive, spreading)
    except InputError as error:
        calc.cannot(
            "shaft",
            msg("it cannot be made as overridden ({error}); change an override", error=error),
        )
    rotor = RotorSizing(asked, drive, layout, duties, calc, check).rotor()
    chamber = size_chamber(asked, cutters, rotor, gear.diameter, rules.gap, duties, calc, check)

    own, speed = calc.at("frame"), drive.roller_chain.driven_speed
    carried = _carried(asked, layout, masses, rotor, chamber, own)
    frame = ShredderFrameSizing(
        proportions=assume_frame(own),
        steel=asked.frame_material,
        drive=drive,
        layout=layout,
        chamber=chamber,
        loads=[pad_loads(duty, layout, gear.diameter, cutting.diameter) for duty in duties],
        mass=sum(carried.values()),
        passing=own.apply("passing", shredding.PASSING, zd=cutting.discs, z=asked.teeth, n=speed),
        check=check,
    ).frame(layout.beam, own)

    return Shredder(
        asked=asked,
        check=check,
        cutting=cutting,
        drive=drive,
        cutters=cutters,
        layout=layout,
        masses=masses,
        duties=duties,
        rotor=rotor,
        chamber=chamber,
        carried=carried,
        frame=frame,
        anchor=_anchor(drive, calc, check),
    )


def _anchor(drive: ShredderDrive, calc: Calculation, check: Requirements) -> Bolt:
    """The sprocket overhangs the gearmotor's feet, so the front two take more than the pull."""
    own = calc.at(
        "anchor", msg("of the gearmotor's anchor bolts"), owner=msg("Gearmotor's anchor bolts")
    )
    pull = own.state("pull", msg("Pull on one"), msg("the chain's in a jam"), drive.jam_pull, "kN")
    grip = own.assume("grip", msg("Grip length"), 60, "mm")
    return tension_bolt(own, pull, grip, check.safety_factor)


def _carried(
    asked: ShearShredderParameters,
    layout: ShaftLayout,
    masses: list[PointMass],
    rotor: ShredderRotor,
    chamber: CuttingChamber,
    calc: Calculation,
) -> dict[str, float]:
    """Approximately, since the bearings are taken to fill the bores. The two inner portals each
    carry one shaft and one side wall, with half of the combs and the hopper."""
    share = calc.assume(
        "hopper_share", msg("Mass of the combs and the hopper over that of the side walls"), 1
    )
    plate, wall, coupling = asked.plate_material.density, chamber.wall, rotor.coupling
    bar = sum(each.outer_area * each.length for each in layout.shaft.segments)
    halves = math.pi * (coupling.hub**2 - coupling.bore**2) * layout.coupling.length
    halves += math.pi * (coupling.outside**2 - coupling.hub**2) * coupling.flange
    shaft = asked.shaft_material.density * (bar + halves) + sum(each.mass for each in masses)
    length = layout.station("c") - layout.station("b")
    sides = (1 + share) * plate * length * wall.height * chamber.side
    return {
        at: plate * each.width * each.height * each.thickness + (shaft + sides) * (each is wall)
        for each in (wall, chamber.stand)
        for at in each.places
    }


def _first_estimate(asked: ShearShredderParameters, rules: ShredderProportions) -> ShredderEstimate:
    hub = ShaftHub(40, 30)
    layout = ShaftLayout(
        proportions=rules,
        sizes=tuple(rules.least_shaft + step * rules.shoulder for step in range(len(STEPS))),
        fillets=(rules.shoulder / 5,) * 4,
        outer=20,
        inner=20,
        gear=hub,
        sprocket=hub,
        coupling=hub,
        stack=max(asked.feed, 6 * asked.cutter_width),
        tooth=asked.cutter_width,
        beam=TUBE_SIDES[0],
    )
    return ShredderEstimate(0, 0, 0, layout)


def _next_estimate(last: ShredderEstimate, shredder: Shredder) -> ShredderEstimate:
    """The discs and the centres only grow, so that the passes end."""
    rotor, frame, width = shredder.rotor, shredder.frame, shredder.asked.cutter_width
    rules = last.layout.proportions
    centres = max(last.centres, *(needed for _, needed in _room_needed(shredder)))
    layout = ShaftLayout(
        proportions=rules,
        sizes=rotor.sizes,
        fillets=rotor.fillets,
        outer=rotor.outer.width,
        inner=rotor.inner.width,
        stack=2 * shredder.cutting.discs * width,
        tooth=width,
        beam=frame.beam.width,
        **rotor.hubs,
    )
    # A spacer is no larger than the roots of the teeth beside it.
    for_centres = 2 * (centres - rules.gap) / (1 + rules.root_share)
    for_square = rules.root_margin * least_spacer(rotor.sizes[-1], rules.gap) / rules.root_share
    diameter = max(last.diameter, for_centres, for_square)
    return ShredderEstimate(diameter, centres, max(last.headroom, frame.headroom), layout)


def _room_needed(shredder: Shredder) -> list[tuple[str, float]]:
    """The least distance between the shafts for each thing on them."""
    rotor, links, rules = shredder.rotor, shredder.drive.roller_chain, shredder.layout.proportions
    spacer, sprocket = least_spacer(rotor.sizes[-1], rules.gap), links.driven_diameter + links.pitch
    return [
        (msg("the spacers"), (shredder.cutting.diameter + spacer) / 2 + rules.gap),
        (msg("the couplings"), rotor.coupling.outside + rules.gap),
        (msg("the bearings"), rules.bearing_spacing * rotor.inner.outside),
        (msg("the sprocket"), (sprocket + rotor.sizes[1]) / 2 + rules.gap),
    ]


def _check_room(shredder: Shredder, calc: Calculation) -> None:
    drive = shredder.drive
    for parts, needed in _room_needed(shredder):
        subject = msg("The shafts' spacing over that needed for {parts}", parts=parts)
        calc.check(subject, drive.gear.diameter / needed)
    room = drive.roller_chain.centres - drive.gearmotor.height
    calc.check(msg("The room above the gearmotor over that needed"), room / shredder.frame.headroom)
