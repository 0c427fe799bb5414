"""The loads on the two shafts, cutting and jammed, and what beam theory makes of them.

The driving shaft is at -y and the driven one at +y. Their teeth go down between them.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from partproof.formulas import gears
from partproof.handcalc.beam import Response
from partproof.handcalc.beam_loading import actions_of, beam_of
from partproof.handcalc.body_forces import force_per_mass
from partproof.machines.shear_shredder.cutting import Cutting
from partproof.machines.shear_shredder.drive import ShredderDrive
from partproof.machines.shear_shredder.layout import BEARINGS, TEETH, ShaftLayout
from partproof.model.arrays import Floats
from partproof.model.calculation import Calculation
from partproof.model.case import Case
from partproof.model.loads import Force, Gravity, Load, Moment, PointMass
from partproof.model.material import Material
from partproof.model.messages import msg, msg_in
from partproof.model.supports import Bearing
from partproof.parts.shaft.bar import ShaftBar

SIDES = {"driving": -1, "driven": 1}
# The torques balance, so the bearing that stops the shaft's spin takes none.
SUPPORTS = [Bearing(name, axial=name == "b", torque=name == "b") for name in BEARINGS]
_SHAFT_TITLES = {"driving": msg("driving shaft"), "driven": msg("driven shaft")}
_TOOTH_TITLES = msg("first tooth"), msg("middle tooth"), msg("last tooth")


@dataclass(frozen=True, eq=False)
class Loading:
    """One shaft in one duty."""

    title: str
    loads: Sequence[Force | Moment]
    response: Response

    @property
    def moments(self) -> Floats:
        return np.asarray(np.hypot(*self.response.forces[:, 4:].T))

    @property
    def torques(self) -> Floats:
        return np.abs(self.response.forces[:, 3])

    def bearing_load(self, bearing: str) -> Floats:
        """The shaft's force on this bearing."""
        return -self.response.reactions[BEARINGS.index(bearing)].load[:3] * [0, 1, 1]


@dataclass(frozen=True, eq=False)
class ShredderDuty:
    """Both shafts at one moment, by their SIDES. `tooth` is the seat where the feed is."""

    name: str
    jammed: bool
    tooth: str
    shafts: Mapping[str, Loading]


def loadings(duties: Sequence[ShredderDuty], *, jammed: bool) -> list[Loading]:
    return [each for duty in duties if duty.jammed == jammed for each in duty.shafts.values()]


def attached_masses(stack: float, gear: float, calc: Calculation) -> list[PointMass]:
    """These masses, with the stack's shared between the three teeth."""
    middle = calc.assume(
        "middle_share", msg("Share of the discs' mass at the middle of a shaft"), 0.4
    )
    shares = (1 - middle) / 2, middle, (1 - middle) / 2
    discs = [PointMass(seat, share * stack) for seat, share in zip(TEETH, shares, strict=True)]
    return [*discs, PointMass("near_gear", gear), PointMass("far_gear", gear)]


def solve_duties(
    layout: ShaftLayout,
    steel: Material,
    masses: Sequence[PointMass],
    cutting: Cutting,
    drive: ShredderDrive,
    spreading: float,
) -> list[ShredderDuty]:
    """Cutting on both shafts, and a jam of either, at each end of the stack and at its middle.

    The feed wedges the shafts apart with `spreading` times the cutting force.
    """
    case = Case(
        part=layout.shaft,
        material=steel,
        regions=layout.regions,
        supports=SUPPORTS,
        loads=[Gravity()],
        masses=masses,
    )
    bar = ShaftBar(layout.shaft.profile, case)
    beam = beam_of(bar, case, [bar.span(seat) for seat in layout.seats])
    weight = partial(force_per_mass, [Gravity()])

    def solved(title: str, loads: Sequence[Force | Moment]) -> Loading:
        every: Sequence[Load] = loads
        return Loading(title, loads, beam.solve(actions_of(bar, bar.case, every), weight))

    duties = []
    for name, event, torques in (
        ("cut", msg_in("duty", "cut"), (cutting.torque, cutting.torque)),
        ("driving_jam", msg("driving jam"), (drive.jam_torque, 0)),
        ("driven_jam", msg("driven jam"), (0, drive.jam_torque)),
    ):
        for tooth, place in zip(TEETH, _TOOTH_TITLES, strict=True):
            pair, shafts = _loads(tooth, torques, cutting.diameter, drive, spreading), {}
            for side, shaft in _SHAFT_TITLES.items():
                title = msg("{shaft} in {event} at {place}", shaft=shaft, event=event, place=place)
                shafts[side] = solved(title, pair[side])
            duties.append(ShredderDuty(f"{name}_at_{tooth}", name != "cut", tooth, shafts))
    return duties


def pad_loads(
    duty: ShredderDuty, layout: ShaftLayout, centres: float, diameter: float
) -> dict[str, Floats]:
    """On each portal: the forces along y and z, and the moment about x, midway between the shafts.

    What the teeth push on is held by the chamber, and so by its two end walls.
    """
    loads = {at: np.zeros(3) for at in BEARINGS}
    near, far = layout.station("b"), layout.station("c")
    share = (layout.station(duty.tooth) - near) / (far - near)
    for name, side in SIDES.items():
        shaft = duty.shafts[name]
        for at in BEARINGS:
            _, y, z = shaft.bearing_load(at)
            loads[at] += [y, z, z * side * centres / 2]
        for _, y, z in (
            e.force for e in shaft.loads if isinstance(e, Force) and e.on == duty.tooth
        ):
            held = -np.array([y, z, z * side * (centres - diameter) / 2])
            loads["b"] += (1 - share) * held
            loads["c"] += share * held
    return loads


def _loads(
    tooth: str,
    torques: tuple[float, float],
    diameter: float,
    drive: ShredderDrive,
    spreading: float,
) -> dict[str, list[Force | Moment]]:
    """For these torques at the teeth of the driving shaft and of the driven one."""
    mesh = torques[1] / drive.gear.diameter
    apart = gears.SEPARATING_FORCE(Ft=mesh).value
    pair: dict[str, list[Force | Moment]] = {}
    for (name, side), torque in zip(SIDES.items(), torques, strict=True):
        cut, loads = 2 * torque / diameter, []
        if torque:
            loads += _at(tooth, side * spreading * cut, cut, -side * torque)
        for gear in ("near_gear", "far_gear") if mesh else ():
            loads += _at(gear, side * apart, -side * mesh, torques[1] / 2)
        pair[name] = loads
    pull = 2 * sum(torques) / drive.roller_chain.driven_diameter
    pair["driving"] += _at("sprocket", 0, -pull, -sum(torques))
    return pair


def _at(seat: str, y: float, z: float, torque: float) -> list[Force | Moment]:
    return [Force(seat, (0, y, z)), Moment(seat, (torque, 0, 0))]
