"""Rolling bearings."""

import math
from dataclasses import dataclass
from typing import Literal

from partproof.data.tables import rows
from partproof.formulas import drives
from partproof.model.calculation import Calculation

Rolling = Literal["ball", "roller"]
_EXPONENTS = {"ball": 3, "roller": 10 / 3}
_SOLID = 0.68 * 7.85e-9  # tonne/mm³ of the ring that a bearing fills


@dataclass(frozen=True)
class RollingBearing:
    name: str
    rolling: Rolling
    bore: float
    outside: float
    width: float
    kilonewtons: float

    @property
    def mass(self) -> float:
        return _SOLID * math.pi / 4 * (self.outside**2 - self.bore**2) * self.width


def choose_bearing(
    calc: Calculation, load: float, speed: float, life: float, least_bore: float, rolling: Rolling
) -> RollingBearing:
    """The smallest that is strong enough; `load` includes any shock factor.

    With its bore pinned, it is the catalogue's nearest. Pin its sizes and its rating too for one
    that the catalogue lacks.
    """
    duty = {"n": speed, "p": _EXPONENTS[rolling]}
    needed = calc.apply("rating_needed", drives.BEARING_RATING, Fr=load, Lh=life, **duty)
    stock = [each for each in rows("bearings", RollingBearing) if each.rolling == rolling]
    stock.sort(key=lambda each: (each.bore, each.outside))
    fit = [
        each
        for each in stock
        if each.bore >= least_bore - 1e-9 and 1e3 * each.kilonewtons >= needed
    ]
    if not fit and not calc.is_overridden("bore"):
        calc.cannot(
            "bore",
            f"no {rolling} bearing in the catalogue has a bore of {least_bore:.4g} mm or more and "
            f"a rating of {needed / 1e3:.4g} kN; ease the load or the life, or pin one of your own",
        )
    bore = calc.state(
        "bore", "Bore", "the smallest that will do", (fit or stock[-1:])[0].bore, "mm"
    )
    listed = min(stock, key=lambda e: (abs(e.bore - bore), max(0, needed - 1e3 * e.kilonewtons)))
    source = f"catalogue, {listed.name}"
    outside = calc.state(
        "outside", "Outside diameter", source, listed.outside - listed.bore + bore, "mm"
    )
    width = calc.state("width", "Width", source, listed.width, "mm")
    rating = calc.state("rating", "Dynamic rating", source, 1e3 * listed.kilonewtons, "kN")
    reached = calc.apply("life", drives.BEARING_LIFE, Cr=rating, Fr=load, **duty)
    calc.check("The life over that required", reached / life)
    own = RollingBearing(listed.name, rolling, bore, outside, width, rating / 1e3)
    if own == listed:
        return listed
    return RollingBearing(
        f"{bore:g} x {outside:g} x {width:g}", rolling, bore, outside, width, rating / 1e3
    )
