"""The feed hopper: its shape, the pressure in it, and its stiffened walls."""

import math
from dataclasses import dataclass

import numpy as np

from partproof.formulas import beams, plates, silos
from partproof.machines.aggregate_plant.parameters import AggregatePlantParameters
from partproof.model.calculation import Calculation
from partproof.model.quantities import measure_of
from partproof.model.units import STANDARD_GRAVITY

_EMPTY = 0.2  # of the volume, above the heap
_SLOT = 3.5  # its length over its width
_SPARE_ANGLE = 3.0  # degrees steeper than the limit of mass flow
_PRESSURE_RATIO = 0.6
_THINNEST = 6.0  # mm, for wear
_EDGE = 1.1  # the finite elements may read this much over the formula at a clamped edge
_STIFFENED = 1.6  # the walls' mass with their stiffeners, over that without


@dataclass(frozen=True)
class Shape:
    """A funnel under upright walls, by its inside. `outlet` and `top` are a length and a width."""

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
        return math.degrees(math.atan(_spread(self.outlet, self.top) / self.funnel))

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


@dataclass(frozen=True)
class FeedHopper:
    """Level hoops and upright ribs of flat bar divide its walls into squares of side `pitch`.
    `hoop` and `rib` are their depths, and `weight` is that of the hopper brim full."""

    shape: Shape
    pressure: float
    thickness: float
    pitch: float
    bar: float
    hoop: float
    rib: float
    weight: float


def size_hopper(plant: AggregatePlantParameters, calc: Calculation) -> FeedHopper:
    shape, volume = _shape(plant, calc)
    (length, width), material = shape.top, plant.plate_material
    bin_ = {
        "ρ": plant.bulk_density,
        "D": calc.apply("diameter", silos.HYDRAULIC_DIAMETER, a=length, b=width),
        "μ": calc.state(
            "friction", "Wall friction", "tan(φw)", math.tan(math.radians(plant.wall_friction)), ""
        ),
        "K": calc.state("ratio", "Level pressure over vertical", "usual", _PRESSURE_RATIO, ""),
    }
    depth = calc.state("depth", "Depth of the outlet", "brim full", shape.height, "mm")
    vertical = calc.apply("vertical_pressure", silos.JANSSEN, z=depth, **bin_)
    level = calc.apply("level_pressure", silos.LEVEL_PRESSURE, K=bin_["K"], pv=vertical)
    pressure = calc.apply(
        "pressure", silos.SLOPE_PRESSURE, pv=vertical, ph=level, θ=shape.wall_angle
    )

    allowed = material.strength / plant.structure_factor
    thickness, pitch = _panel(plant, calc.at("panel", "of a panel"), pressure, allowed)
    bar = calc.size("bar", "Thickness of the stiffeners", 3 * thickness, 2)

    def pressure_at(level: float) -> float:
        there = silos.JANSSEN(z=depth * (1 - level / shape.height), **bin_).value
        return pressure * there * measure_of("kPa")[1] / vertical

    # The hoops grow longer upward as the pressure on them falls.
    worst = max(
        np.linspace(0, shape.height, 50), key=lambda z: pressure_at(z) * max(shape.plan(z)) ** 2
    )
    hoop, rib = (
        _stiffener(calc.at(name, f"of a {name}"), load, pitch, span, bar, allowed)
        for name, load, span in (
            ("hoop", pressure_at(worst), max(shape.plan(worst))),
            ("rib", pressure, pitch),
        )
    )

    contents = calc.apply("contents", silos.WEIGHT, ρ=plant.bulk_density, V=volume)
    steel = _STIFFENED * material.density * thickness * shape.wall_area
    steel += material.density * bar * hoop * sum(shape.top) * 2 * shape.height / pitch
    weight = calc.state(
        "weight",
        "Weight, full",
        "the contents and the steel",
        contents + steel * STANDARD_GRAVITY,
        "kN",
    )
    return FeedHopper(shape, pressure, thickness, pitch, bar, hoop, rib, weight)


def _shape(plant: AggregatePlantParameters, calc: Calculation) -> tuple[Shape, float]:
    solid = {"Q": plant.capacity, "ρ": plant.bulk_density}
    needed = calc.apply(
        "volume_needed", silos.VOLUME_NEEDED, T=plant.refill_time, e=_EMPTY, **solid
    )
    flattest = calc.apply(
        "flattest", silos.MASS_FLOW_ANGLE, φ=plant.internal_friction, φw=plant.wall_friction
    )
    least = max(
        calc.apply("outlet_for_lumps", silos.LUMP_OUTLET, x=plant.feed.largest),
        calc.apply("outlet_for_flow", silos.FLOW_OUTLET, θ=flattest, k=_SLOT, **solid),
    )
    slot = calc.size("outlet_width", "Width of the outlet", least, 10)
    outlet = calc.size("outlet_length", "Length of the outlet", _SLOT * slot, 50), slot
    calc.check("The outlet's width over that needed", min(outlet) / least)

    side = max(math.cbrt(needed), outlet[0])
    top = (
        calc.size("length", "Length", 1.5 * side, 100),
        calc.size("width", "Width", side, 100),
    )
    if min(np.subtract(top, outlet)) <= 0:
        calc.cannot("width", "the top must be longer and wider than the outlet; change a pin")
    steep = _spread(outlet, top) / math.tan(math.radians(flattest - _SPARE_ANGLE))
    funnel = calc.size("funnel", "Height of the funnel", steep, 50, "3° steeper than it need be")
    sizes = {"a": top[0], "b": top[1], "l": outlet[0], "w": outlet[1], "h": funnel}
    rest = needed - silos.VOLUME(u=0, **sizes).value * measure_of("m^3")[1]
    upright = calc.size(
        "upright", "Height of the upright walls", max(rest / math.prod(top), 300), 50
    )
    volume = calc.apply("volume", silos.VOLUME, u=upright, **sizes)
    calc.check("The volume over that needed", volume / needed)

    shape = Shape(outlet, top, funnel, upright)
    angle = calc.state(
        "wall_angle", "Angle of the flatter wall", "from upright", shape.wall_angle, "deg"
    )
    calc.check("The flattest angle for mass flow over the wall's", flattest / angle)
    return shape, volume


def _spread(outlet: tuple[float, float], top: tuple[float, float]) -> float:
    return float(np.subtract(top, outlet).max() / 2)


def _panel(
    plant: AggregatePlantParameters, calc: Calculation, pressure: float, allowed: float
) -> tuple[float, float]:
    """The thickness and the side of a square one, which its neighbours clamp."""
    thickness = calc.size("thickness", "Thickness", _THINNEST, 1, "for wear")
    edge = calc.apply("coefficient", plates.CLAMPED_EDGE, a=1, b=1)
    widest = thickness * math.sqrt(allowed / (_EDGE * edge * pressure))
    method = "the widest that will do, rounded down to 25 mm"
    pitch = calc.state("pitch", "Side", method, 25 * (min(widest, 150 * thickness) // 25), "mm")
    steel = plant.plate_material
    stress = calc.apply(
        "stress", plates.STRESS, β=edge, p=pressure, b=pitch, t=thickness, ν=steel.poisson_ratio
    )
    factor = calc.apply("factor", beams.SAFETY_FACTOR, Sy=steel.strength, σ=stress)
    calc.check("The safety factor", factor, plant.structure_factor)
    return thickness, pitch


def _stiffener(
    calc: Calculation, pressure: float, pitch: float, span: float, bar: float, allowed: float
) -> float:
    """The depth of a flat bar, with no help from the wall."""
    moment = calc.apply("moment", silos.STIFFENER_MOMENT, p=pressure, s=pitch, L=span)
    needed = calc.apply("depth_needed", beams.DEPTH, M=moment, b=bar, σ=allowed)
    depth = calc.size("depth", "Depth", needed, 10)
    calc.check("The section modulus over that needed", (depth / needed) ** 2)
    return depth
