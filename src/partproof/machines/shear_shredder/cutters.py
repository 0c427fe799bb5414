"""The cutter discs and their spacers."""

import math
from dataclasses import dataclass

from partproof.formulas import bars, beams, drives, rotors, shredding
from partproof.machines.shear_shredder.cutting import Cutting
from partproof.machines.shear_shredder.drive import GAP, ShredderDrive
from partproof.machines.shear_shredder.parameters import ShearShredderParameters
from partproof.model.calculation import Calculation
from partproof.model.settings import Requirements
from partproof.parts import CutterDisc

ROOT = 2 / 3  # of the diameter
_ROOT_NOTCH = 2.5  # the fillet's peak over the nominal stress at the base of a tapered tooth


@dataclass(frozen=True)
class Cutters:
    """`mass` is nearly that of one shaft's discs and spacers, and `jam_force` is on one tooth."""

    diameter: float
    root: float
    thickness: float
    teeth: int
    base: float
    tip: float
    fillet: float
    square: float
    spacer: float
    mass: float
    jam_force: float

    @property
    def corner(self) -> float:
        """The radius in the square bore's corners, to which the shaft's are relieved."""
        return math.ceil(self.square / 15)

    @property
    def disc(self) -> CutterDisc:
        return CutterDisc(
            diameter=self.diameter,
            root_diameter=self.root,
            thickness=self.thickness,
            teeth=self.teeth,
            tooth_tip=self.tip,
            tooth_base=self.base,
            fillet=self.fillet,
            square_bore=self.square,
            bore_fillet=self.corner,
        )


def least_spacer(square: float) -> float:
    return math.sqrt(2) * square + GAP


def size_cutters(
    asked: ShearShredderParameters,
    cutting: Cutting,
    drive: ShredderDrive,
    square: float,
    calc: Calculation,
    check: Requirements,
) -> Cutters:
    """One tooth takes the whole torque of a jam, at its tip."""
    steel, thickness, diameter = asked.cutter_material, asked.cutter_width, cutting.diameter
    own = calc.at("tooth", "of a tooth")
    root = own.size("root_diameter", "Diameter at the root", ROOT * diameter, 5)
    height = (diameter - root) / 2
    force = own.apply(
        "force", drives.TANGENTIAL_FORCE, "Force in a jam", T=drive.jam_torque, d=diameter
    )
    allowed = steel.strength / (_ROOT_NOTCH * check.safety_factor)
    needed = own.apply(
        "base_needed", beams.DEPTH, "Base needed", M=force * height, b=thickness, σ=allowed
    )
    base = own.size("base", "Base", max(needed, height), 5)
    tip = own.size("tip", "Top", base / 2, 1)
    fillet = own.size("fillet", "Fillet at the root", height / 5, 1)
    stress = own.apply(
        "stress", bars.RECTANGLE_BENDING, My=0, Mz=force * height, b=base, h=thickness
    )
    nominal = own.apply("safety_factor", beams.SAFETY_FACTOR, Sy=steel.strength, σ=stress)
    own.check("The safety factor at the fillet", nominal / _ROOT_NOTCH, check.safety_factor)

    disc = calc.at("disc", "of a disc")
    pressure = disc.apply(
        "pressure", shredding.SQUARE_PRESSURE, T=drive.jam_torque, t=thickness, a=square
    )
    weaker = min(steel.strength, asked.shaft_material.strength)
    disc.check("The factor against crushing the bore", weaker / pressure, check.safety_factor)

    ring = calc.at("spacer", "of a spacer")
    room = 2 * drive.gear.diameter - diameter
    spacer = ring.state(
        "diameter", "Diameter", "to clear the other shaft's teeth", room - 2 * GAP, "mm"
    )
    if spacer >= room:
        ring.cannot("diameter", f"the other shaft's teeth would hit it; use under {room:.4g} mm")
    areas = math.pi / 4 * (((diameter + root) / 2) ** 2 + spacer**2) - 2 * square**2
    mass = disc.apply(
        "stack_mass",
        rotors.PLATE_MASS,
        "Mass of the whole stack",
        ρ=steel.density,
        A=abs(areas),
        t=cutting.discs * thickness,
    )
    return Cutters(
        diameter, root, thickness, asked.teeth, base, tip, fillet, square, spacer, mass, force
    )
