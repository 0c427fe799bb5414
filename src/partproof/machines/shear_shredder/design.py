"""A shear shredder's chain, from the feed to the frame."""

import math
from dataclasses import dataclass

from partproof.formulas import shredding
from partproof.handcalc.machine_elements.bolts import Bolt, tension_bolt
from partproof.machines.shear_shredder.chamber import CuttingChamber, size_chamber
from partproof.machines.shear_shredder.cutters import ROOT, Cutters, least_spacer, size_cutters
from partproof.machines.shear_shredder.cutting import Cutting, size_cutting
from partproof.machines.shear_shredder.drive import GAP, ShredderDrive, size_drive
from partproof.machines.shear_shredder.frame import (
    ShredderFrame,
    ShredderFrameSizing,
    headroom,
    pad_loads,
)
from partproof.machines.shear_shredder.layout import ShaftHub, ShaftLayout
from partproof.machines.shear_shredder.parameters import ShearShredderParameters
from partproof.machines.shear_shredder.rotor import RotorSizing, ShredderRotor
from partproof.machines.shear_shredder.statics import ShredderDuty, riders, solve_duties
from partproof.model.calculation import Calculation
from partproof.model.errors import InputError
from partproof.model.loads import PointMass
from partproof.model.settings import Requirements

_MOST_PASSES = 25
_ANCHOR_GRIP = 60.0  # mm


@dataclass(frozen=True)
class FirstEstimate:
    """What the start of the chain must know of its end. `diameter` and `centres` are the least of
    the discs and between the shafts, and `headroom` is from the shafts to under the frame."""

    diameter: float
    centres: float
    headroom: float
    layout: ShaftLayout


@dataclass(frozen=True, kw_only=True)
class Shredder:
    """`masses` ride on each shaft, and `carried` is the mass on each portal of the frame."""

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
    """Stouter shafts need larger discs, whose torque needs stouter shafts. So the chain is worked
    again from a small machine up, until it gives the sizes that it began with."""
    draft = _first_draft(asked)
    for _ in range(_MOST_PASSES):
        last, draft = draft, _redraft(draft, _work(asked, draft, calc.trial(), check))
        if draft == last:
            break
    else:
        why = "the discs and the shafts outgrow each other; use stronger steels"
        calc.cannot("chamber.diameter", why)
    shredder = _work(asked, draft, calc, check)
    _check_room(shredder, calc)
    try:
        shredder.cutters.disc.regions()
    except InputError as error:
        why = (
            f"the disc cannot be made ({error}); use a stronger steel, fewer teeth or larger discs"
        )
        calc.cannot("tooth.base", why)
    return shredder


def _work(
    asked: ShearShredderParameters, draft: FirstEstimate, calc: Calculation, check: Requirements
) -> Shredder:
    layout = draft.layout
    cutting = size_cutting(asked, draft.diameter, calc)
    centres = max(draft.centres, cutting.diameter * (1 + 0.7 * ROOT) / 2 + GAP)
    drive = size_drive(asked, cutting, centres, draft.headroom, calc, check)
    cutters = size_cutters(asked, cutting, drive, layout.size("square"), calc, check)

    gear = drive.gear
    masses = riders(
        cutters.mass, asked.gear_material.density * math.pi / 4 * gear.diameter**2 * gear.face
    )
    try:
        duties = solve_duties(layout, asked.shaft_material, masses, cutting, drive)
    except InputError as error:
        calc.cannot("shaft", f"it cannot be made as pinned ({error}); change a pin")
    rotor = RotorSizing(asked, drive, layout, duties, calc, check).rotor()
    chamber = size_chamber(asked, cutters, rotor, gear.diameter, duties, calc, check)

    carried = _carried(asked, layout, masses, rotor, chamber)
    own, speed = calc.at("frame"), drive.roller_chain.driven_speed
    frame = ShredderFrameSizing(
        steel=asked.frame_material,
        drive=drive,
        layout=layout,
        chamber=chamber,
        loads=[pad_loads(duty, layout, gear.diameter, cutting.diameter) for duty in duties],
        mass=sum(carried.values()),
        passing=own.apply("passing", shredding.PASSING, zd=cutting.discs, z=asked.teeth, n=speed),
        check=check,
    ).frame(layout.beam, own)

    # The sprocket overhangs the gearmotor's feet, so the front two bolts take more than the pull.
    hold = calc.at("anchor", "of the gearmotor's anchor bolts")
    pull = hold.state("pull", "Pull on one", "the chain's in a jam", drive.jam_pull, "kN")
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
        anchor=tension_bolt(hold, pull, _ANCHOR_GRIP, check.safety_factor),
    )


def _carried(
    asked: ShearShredderParameters,
    layout: ShaftLayout,
    masses: list[PointMass],
    rotor: ShredderRotor,
    chamber: CuttingChamber,
) -> dict[str, float]:
    """Nearly: the bearings fill the bores, and the combs and the hopper count as much as the side
    walls. The two inner portals carry the shafts."""
    plate, wall, coupling = asked.plate_material.density, chamber.wall, rotor.coupling
    bar = sum(each.outer_area * each.length for each in layout.shaft.segments)
    halves = math.pi * (coupling.hub**2 - coupling.bore**2) * layout.coupling.length
    halves += math.pi * (coupling.outside**2 - coupling.hub**2) * coupling.flange
    shaft = asked.shaft_material.density * (bar + halves) + sum(each.mass for each in masses)
    sides = 2 * plate * (layout.station("c") - layout.station("b")) * wall.height * chamber.side
    return {
        at: plate * each.width * each.height * each.thickness + (shaft + sides) * (each is wall)
        for each in (wall, chamber.stand)
        for at in each.places
    }


def _first_draft(asked: ShearShredderParameters) -> FirstEstimate:
    hub = ShaftHub(40, 30)
    layout = ShaftLayout(
        sizes=(25, 35, 45, 55, 65),
        fillets=(2, 2, 2, 2),
        outer=20,
        inner=20,
        gear=hub,
        sprocket=hub,
        coupling=hub,
        stack=max(asked.feed, 6 * asked.cutter_width),
        tooth=asked.cutter_width,
        beam=60,
    )
    return FirstEstimate(asked.feed / 2, 0, 0, layout)


def _redraft(draft: FirstEstimate, shredder: Shredder) -> FirstEstimate:
    """The discs and the centres only grow, so that the passes end."""
    rotor, frame, width = shredder.rotor, shredder.frame, shredder.asked.cutter_width
    centres = max(draft.centres, *_room_needed(shredder).values())
    layout = ShaftLayout(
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
    for_spacer = max(2 * (centres - GAP) / (1 + ROOT), 1.15 * least_spacer(rotor.sizes[-1]) / ROOT)
    below = headroom(shredder.chamber.wall.height, frame.beam)
    return FirstEstimate(
        max(draft.diameter, for_spacer), centres, max(draft.headroom, below), layout
    )


def _room_needed(shredder: Shredder) -> dict[str, float]:
    """The least distance between the shafts for each thing on them."""
    rotor, links = shredder.rotor, shredder.drive.roller_chain
    return {
        "spacers": (shredder.cutting.diameter + least_spacer(rotor.sizes[-1])) / 2 + GAP,
        "couplings": rotor.coupling.outside + GAP,
        "bearings": 1.25 * rotor.inner.outside,
        "sprocket": (links.driven_diameter + links.pitch + rotor.sizes[1]) / 2 + GAP,
    }


def _check_room(shredder: Shredder, calc: Calculation) -> None:
    drive = shredder.drive
    for what, needed in _room_needed(shredder).items():
        calc.check(
            f"The shafts' spacing over that needed for the {what}", drive.gear.diameter / needed
        )
    below = headroom(shredder.chamber.wall.height, shredder.frame.beam)
    room = drive.roller_chain.centres - drive.gearmotor.height
    calc.check("The room above the gearmotor over that needed", room / below)
