"""The nominal stresses at one section of a shaft."""

from partproof.formulas import bars
from partproof.model.arrays import Floats
from partproof.model.calculation import Calculation
from partproof.model.formula import Formula, NotApplicableError
from partproof.model.messages import joined, msg
from partproof.parts.shaft.features import Segment

_STATICS = msg("sum of the loads and reactions to the left")
_FORCES = (
    ("N", "axial_force", msg("Axial force")),
    ("Vy", "shear_y", msg("Shear force")),
    ("Vz", "shear_z", msg("Shear force")),
    ("T", "torque", msg("Torque")),
    ("My", "moment_y", msg("Bending moment")),
    ("Mz", "moment_z", msg("Bending moment")),
)


def formulas_for(segment: Segment, size: float) -> tuple[tuple[Formula, ...], dict[str, float]]:
    """Those of the axial, bending and torsional stress, and the sizes that they take."""
    if segment.bore and (segment.side or any(segment.offset)):
        raise NotApplicableError(msg("there is no formula for a bored square or a bored eccentric"))
    if segment.side:
        square = bars.RECTANGLE_AXIAL, bars.RECTANGLE_BENDING, bars.SQUARE_TORSION
        return square, dict.fromkeys("abh", size)
    if segment.bore:
        tube = bars.TUBE_AXIAL, bars.TUBE_BENDING, bars.TUBE_TORSION
        return tube, {"d": size, "di": segment.bore}
    return (bars.ROUND_AXIAL, bars.ROUND_BENDING, bars.ROUND_TORSION), {"d": size}


def write_stresses(calc: Calculation, segment: Segment, size: float, forces: Floats) -> None:
    formulas, sizes = formulas_for(segment, size)
    calc.known.update(sizes)
    for index, (symbol, name, title) in enumerate(_FORCES):
        unit = "N" if index < 3 else "N*mm"
        calc.known[symbol] = float(forces[index])
        if forces[index]:
            calc.state(name, joined([title, symbol], " "), _STATICS, float(forces[index]), unit)
    for name, formula in zip(("axial", "bending", "torsion"), formulas, strict=True):
        calc.apply(name, formula)
