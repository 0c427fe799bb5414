"""The limits of the bearings' seats, and of the pins in their holes."""

from dataclasses import dataclass

from partproof.data.tables import rows
from partproof.model.calculation import Calculation
from partproof.model.messages import msg

_MICRON = 1e-3


@dataclass(frozen=True)
class _Grades:
    up_to: float
    it6: float
    it11: float
    c: float


def write_fits(seat: float, pin: float, hole: float, calc: Calculation) -> None:
    """Each step is a deviation from the size, since a limit itself would lose it in rounding."""

    def write(name: str, title: str, fit: str, size: float, microns: float) -> None:
        calc.state(name, title, f"ISO 286, {size:g} {fit}", microns * _MICRON, "um")

    def grades(name: str, size: float) -> _Grades:
        table = rows("fits", _Grades)
        if not 3 < size <= table[-1].up_to:
            problem = msg("the table of fits runs from 3 to {most:g} mm", most=table[-1].up_to)
            calc.cannot(name, problem)
        return next(each for each in table if size <= each.up_to)

    title = msg("The most that a seat is under size")
    write("seat", title, "h6", seat, grades("seat", seat).it6)
    title = msg("The most that a hole is over size")
    write("hole", title, "H11", hole, grades("hole", hole).it11)
    own = grades("pin_least", pin)
    write("pin_least", msg("The least that a pin is under size"), "c11", pin, own.c)
    write("pin_most", msg("The most that a pin is under size"), "c11", pin, own.c + own.it11)
    calc.note(
        msg(
            "The h6 seats are for bearings that lock to the shaft, by set screws or an adapter "
            "sleeve. A plain inner ring would creep on them, and needs its maker's "
            "interference fit."
        )
    )
