"""Parallel keys."""

from dataclasses import dataclass

from partproof.data.keys import standard_key
from partproof.formulas import drives
from partproof.model.calculation import Calculation
from partproof.model.errors import InputError
from partproof.model.material import Material
from partproof.model.messages import msg


@dataclass(frozen=True)
class ParallelKey:
    """`length` is over its round ends."""

    width: float
    height: float
    length: float
    mass: float

    @property
    def name(self) -> str:
        return f"{self.width:g} x {self.height:g} x {self.length:g}"


def size_key(
    calc: Calculation, torque: float, diameter: float, material: Material, factor: float
) -> ParallelKey:
    """`material` is the weakest of the key, the shaft and the hub. Its round ends carry nothing."""
    try:
        standard = standard_key(diameter, fix="")
    except InputError as error:
        calc.cannot("width", error.problem)
    width = calc.state("width", msg("Width"), "DIN 6885", standard.width, "mm")
    height = calc.state("height", msg("Height"), "DIN 6885", standard.height, "mm")
    load = {
        "Ft": calc.apply("force", drives.TANGENTIAL_FORCE, T=torque, d=diameter),
        "Sy": material.strength,
    }
    needed = calc.apply("length_needed", drives.KEY_LENGTH, ns=factor, b=width, h=height, **load)
    shortest = diameter * calc.assume(
        "length_share", msg("Least length over the shaft diameter"), 1
    )
    length = calc.size(
        "length", msg("Length"), max(needed + width, shortest), 5, msg("with its round ends")
    )
    bearing = max(length - width, length / 2)  # an overridden key may be all round ends
    shear = calc.apply("shear", drives.KEY_SHEAR, b=width, l=bearing, **load)
    crushing = calc.apply("crushing", drives.KEY_CRUSHING, h=height, l=bearing, **load)
    calc.check(msg("The safety factor"), min(shear, crushing), factor)
    return ParallelKey(width, height, length, material.density * width * height * length)
