"""The inside of the feed hopper: its volume, its outlet and the slope of its walls."""

import math
from dataclasses import dataclass

import numpy as np

from partproof.formulas import silos
from partproof.machines.aggregate_plant.parameters import AggregatePlantParameters
from partproof.model.calculation import Calculation
from partproof.model.messages import msg
from partproof.model.quantities import measure_of


@dataclass(frozen=True)
class HopperShape:
    """A funnel under upright walls. `outlet` and `top` are each a length and a width."""

    outlet: tuple[float, float]
    top: tuple[float, float]
    funnel: float
    upright: float

    @property
    def height(self) -> float:
        return self.funnel + self.upright

    @property
    def wall_angle(self) -> float:
        """That of the flatter wall, from upright."""
        return math.degrees(math.atan(_wall_run(self.outlet, self.top) / self.funnel))

    @property
    def wall_area(self) -> float:
        slants = np.hypot(self.funnel, np.subtract(self.top, self.outlet) / 2)
        return float(
            np.add(self.top, self.outlet) @ slants[::-1] + 2 * sum(self.top) * self.upright
        )

    def plan(self, level: float) -> tuple[float, float]:
        """The length and the width at this height above the outlet."""
        length, width = (
            float(np.interp(level, [0, self.funnel], ends))
            for ends in zip(self.outlet, self.top, strict=True)
        )
        return length, width


def size_shape(plant: AggregatePlantParameters, calc: Calculation) -> tuple[HopperShape, float]:
    """The shape, and its volume."""
    solid = {"Q": plant.capacity, "ρ": plant.bulk_density}
    empty = calc.assume(
        "empty_share", msg("Empty share of the volume"), 0.2, source=msg("above the heap")
    )
    needed = calc.apply("volume_needed", silos.VOLUME_NEEDED, T=plant.refill_time, e=empty, **solid)
    flattest = calc.apply(
        "flattest", silos.MASS_FLOW_ANGLE, φ=plant.internal_friction, φw=plant.wall_friction
    )
    slot_ratio = calc.assume("outlet_ratio", msg("Length-to-width ratio of the outlet"), 3.5)
    least = max(
        calc.apply("outlet_for_lumps", silos.LUMP_OUTLET, x=plant.feed.largest),
        calc.apply("outlet_for_flow", silos.FLOW_OUTLET, θ=flattest, k=slot_ratio, **solid),
    )
    slot = calc.size("outlet_width", msg("Width of the outlet"), least, 10)
    outlet = calc.size("outlet_length", msg("Length of the outlet"), slot_ratio * slot, 50), slot
    calc.check(msg("The outlet's width over that needed"), min(outlet) / least)

    side = max(math.cbrt(needed), outlet[0])
    top_ratio = calc.assume("top_ratio", msg("Length-to-width ratio of the top"), 1.5)
    top = (
        calc.size("length", msg("Length"), top_ratio * side, 100),
        calc.size("width", msg("Width"), side, 100),
    )
    if min(np.subtract(top, outlet)) <= 0:
        problem = msg("the top must be longer and wider than the outlet; change an override")
        calc.cannot("width", problem)
    margin = calc.assume(
        "angle_margin",
        msg("Margin on the wall angle"),
        3,
        "deg",
        msg("steeper than the limit of mass flow"),
    )
    if margin >= flattest:
        problem = msg("it must be less than the flattest wall, {angle:.3g}°", angle=flattest)
        calc.cannot("angle_margin", problem)
    steep = _wall_run(outlet, top) / math.tan(math.radians(flattest - margin))
    why = msg("{margin:g}° steeper than it need be", margin=margin)
    funnel = calc.size("funnel", msg("Height of the funnel"), steep, 50, why)

    sizes = {"a": top[0], "b": top[1], "l": outlet[0], "w": outlet[1], "h": funnel}
    rest = needed - silos.VOLUME(u=0, **sizes).value * measure_of("m^3")[1]
    lowest = calc.assume("least_upright", msg("Least height of the upright walls"), 300, "mm")
    upright = max(rest / math.prod(top), lowest)
    upright = calc.size("upright", msg("Height of the upright walls"), upright, 50)
    volume = calc.apply("volume", silos.VOLUME, u=upright, **sizes)
    calc.check(msg("The volume over that needed"), volume / needed)

    shape = HopperShape(outlet, top, funnel, upright)
    angle = calc.state(
        "wall_angle", msg("Angle of the flatter wall"), msg("from upright"), shape.wall_angle, "deg"
    )
    calc.check(msg("The flattest angle for mass flow over the wall's"), flattest / angle)
    return shape, volume


def _wall_run(outlet: tuple[float, float], top: tuple[float, float]) -> float:
    """How far the flatter wall reaches out from the outlet."""
    return float(np.subtract(top, outlet).max() / 2)
