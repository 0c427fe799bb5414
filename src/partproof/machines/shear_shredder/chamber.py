"""The plates that hold the bearings and close the chamber, with their welds and bolts."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from partproof.formulas import lugs
from partproof.handcalc.machine_elements.bearings import RollingBearing
from partproof.handcalc.machine_elements.bolts import Bolt, shear_bolt
from partproof.handcalc.machine_elements.welds import size_weld
from partproof.machines.shear_shredder.cutters import Cutters
from partproof.machines.shear_shredder.drive import GAP
from partproof.machines.shear_shredder.parameters import ShearShredderParameters
from partproof.machines.shear_shredder.rotor import ShredderRotor
from partproof.machines.shear_shredder.statics import SIDES, ShredderDuty
from partproof.model.calculation import Calculation
from partproof.model.settings import Requirements
from partproof.parts import Bore, Plate

_BOLT_PITCH = 70.0  # mm, up the end of a side wall


@dataclass(frozen=True)
class Wall:
    """Across the shafts, whose axes are `axis` above its foot. It holds the bearings `places`."""

    places: str
    width: float
    height: float
    thickness: float
    axis: float
    centres: float
    bore: float

    @property
    def plate(self) -> Plate:
        """In y and z, from the middle of its foot."""
        half = self.width / 2
        return Plate(
            corners=((-half, 0), (half, 0), (half, self.height), (-half, self.height)),
            thickness=self.thickness,
            bores=[
                Bore((side * self.centres / 2, self.axis), self.bore, name)
                for name, side in SIDES.items()
            ],
        )


@dataclass(frozen=True)
class CuttingChamber:
    """A `wall` closes each end of it, and a `stand` holds each pair of outer bearings. `side` is
    the thickness of a side wall, and `bolts` are at one end of one."""

    wall: Wall
    stand: Wall
    side: float
    bolt: Bolt
    bolts: int


def size_chamber(
    asked: ShearShredderParameters,
    cutters: Cutters,
    rotor: ShredderRotor,
    centres: float,
    duties: Sequence[ShredderDuty],
    calc: Calculation,
    check: Requirements,
) -> CuttingChamber:
    own, steel, factor = (
        calc.at("chamber", "of the chamber"),
        asked.plate_material,
        check.safety_factor,
    )
    swept = centres + cutters.diameter
    width = own.size("width", "Inside width", swept + 4 * GAP, 10, "to clear the teeth")
    height = own.size("height", "Height", cutters.diameter + 4 * GAP, 10, "likewise")
    if width <= swept:
        own.cannot("width", f"the teeth sweep {swept:.4g} mm; make it wider than that")
    if height < cutters.diameter:
        own.cannot("height", f"the teeth sweep {cutters.diameter:g} mm; make it at least that")

    def wall(name: str, places: str, bearing: RollingBearing, wide: float, high: float) -> Wall:
        place = calc.at(name, f"of a bearing {name}")
        thickness = place.size("thickness", "Thickness", bearing.width, 1, "that of its bearings")
        place.check("The thickness over its bearings' width", thickness / bearing.width)
        if thickness > bearing.width + 2 * GAP:
            place.cannot(
                "thickness", f"it would foul the hubs; use {bearing.width + 2 * GAP:g} mm at most"
            )
        made = Wall(places, wide, high, thickness, height / 2, centres, bearing.outside)
        _check_wall(made, steel.strength, duties, place, factor)
        return made

    end = wall("wall", "bc", rotor.inner, width, height)
    reach = 0.9 * rotor.outer.outside
    stand = wall("stand", "ad", rotor.outer, round(centres + 2 * reach), round(height / 2 + reach))

    # A jam against the comb nearest one end puts all of its force through that end's bolts.
    side = calc.at("side_wall", "of a side wall")
    thickness = side.size("thickness", "Thickness", cutters.diameter / 25, 2)
    count = side.count("bolts", "Bolts at each end", height // _BOLT_PITCH or 1)
    joint = side.at("bolt", "of a side wall's bolt")
    shear = joint.state("force", "Shear", "its share of a jam", cutters.jam_force / count, "N")
    bolt = shear_bolt(joint, shear, thickness, steel.strength, factor, asked.wall_bolt_grade)
    joint.check(
        "The end wall's thickness over 1.5 diameters", end.thickness / (1.5 * bolt.diameter)
    )
    return CuttingChamber(end, stand, thickness, bolt, count)


def _check_wall(
    wall: Wall, strength: float, duties: Sequence[ShredderDuty], calc: Calculation, factor: float
) -> None:
    """The metal beside a bore, and the two fillet welds along its foot."""
    pairs = [
        [each.push(at) for each in duty.shafts.values()] for duty in duties for at in wall.places
    ]
    most = max(math.hypot(*push) for pair in pairs for push in pair)
    force = calc.state("load", "Load in a bore", "the most in any duty", most, "kN")
    edge = min(
        wall.height - wall.axis, (wall.width - wall.centres) / 2, wall.centres - wall.bore / 2
    )
    bore = {"P": force, "d": wall.bore, "t": wall.thickness}
    pressure = calc.apply("pressure", lugs.BEARING, **bore)
    shear = calc.apply("tear_out", lugs.TEAR_OUT, a=edge, **bore)
    least = min(
        calc.apply("bearing_factor", lugs.BEARING_FACTOR, Sy=strength, σp=pressure),
        calc.apply("tear_out_factor", lugs.TEAR_OUT_FACTOR, Sy=strength, τ=shear),
    )
    calc.check("The least factor beside a bore", least, factor)

    line, across, along = 2 * wall.width, 0.0, 0.0
    for driving, driven in pairs:
        _, y, z = driving + driven
        moment = (driven[2] - driving[2]) * wall.centres / 2 - y * wall.axis
        across = max(across, abs(z) / line + 6 * abs(moment) / (line * wall.width))
        along = max(along, abs(y) / line)
    size_weld(calc.at("weld", f"of the welds at the foot {calc.where}"), across, along, factor)
