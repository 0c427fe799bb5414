"""A counterweight: a sector on a hub, cut from plate. It turns about z, and points along +x."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, ClassVar

from partproof.formulas import lugs, rotors
from partproof.formulas import vibrating_screens as screens
from partproof.model.calculation import Calculation
from partproof.model.case import Case, Part
from partproof.model.errors import InputError, require_positive
from partproof.model.fabrication import Blank, Fabrication, Round
from partproof.model.formula import NotApplicableError
from partproof.model.gauges import MassGauge, ReactionGauge, SectionGauge, Slice, X
from partproof.model.hand import HandSolution
from partproof.model.loads import Load, Spin
from partproof.model.messages import msg, msg_in
from partproof.model.region import Region
from partproof.model.supports import Pin
from partproof.model.units import Angle, Length
from partproof.parts.limits import WALL, require_below

if TYPE_CHECKING:
    import cadquery as cq


@dataclass(frozen=True, kw_only=True)
class Counterweight(Part):
    """`hub` and `bore` are diameters, and `angle` is that of the sector."""

    kind: ClassVar[str] = "counterweight"
    radius: Length
    hub: Length
    bore: Length
    thickness: Length
    angle: Angle = 120.0

    def __post_init__(self) -> None:
        require_positive(**vars(self))
        if self.angle > 180:
            raise InputError(msg("a sector of over 180° only loses unbalance"), "angle")
        require_below("bore", self.bore, self.hub - 2 * WALL, msg("does not fit the hub"))
        require_below("hub", self.hub, 1.8 * self.radius, msg("leaves no sector"))

    def plan(self) -> cq.Face:
        import cadquery as cq

        from partproof.pre.cad.shapes import circle, face

        x, y = math.cos(math.radians(self.angle / 2)), math.sin(math.radians(self.angle / 2))
        far, near = self.radius, self.hub / 2
        contour = (
            cq.Workplane()
            .moveTo(near * x, -near * y)
            .lineTo(far * x, -far * y)
            .threePointArc((far, 0), (far * x, far * y))
            .lineTo(near * x, near * y)
            .threePointArc((-near, 0), (near * x, -near * y))
            .close()
        )
        return face(contour.ctx.pendingWires[0], [circle(self.bore)])

    def build(self) -> cq.Shape:
        from partproof.pre.cad.shapes import prism

        return prism(self.plan(), 0, self.thickness)

    def regions(self) -> dict[str, Region]:
        return {"bore": Region(near=((0, self.bore / 2, self.thickness / 2),))}

    def fabrication(self) -> Fabrication:
        note = msg(
            "A sector of {angle:g}°, with a radius of {radius:g} mm",
            angle=self.angle,
            radius=self.radius,
        )
        return Fabrication(
            blanks=[Blank("counterweight", self.plan(), self.thickness)],
            dimensions=[Round((0, 0, self.thickness), 2, each) for each in (self.bore, self.hub)],
            notes=[note],
        )

    def hand_overall(self, case: Case) -> HandSolution:
        calc = self._with_area(case)
        calc.apply("mass", rotors.PLATE_MASS)
        calc.compare("mass", MassGauge(), 0.001, msg("the same plain shapes"))
        return calc.solution()

    def hand_solution(self, case: Case, loads: Sequence[Load]) -> HandSolution:
        calc = self._with_area(case).trial()
        with calc.attempt():
            self._spin(case, _speed(case, loads), calc)
        return calc.solution()

    def _with_area(self, case: Case) -> Calculation:
        calc = Calculation(known={"ρ": case.material.density, "t": self.thickness, "θ": self.angle})
        calc.known.update(R=self.radius, rh=self.hub / 2, db=self.bore)
        calc.apply("area", screens.SECTOR_AREA)
        return calc

    def _spin(self, case: Case, speed: float, calc: Calculation) -> None:
        """The shaft presses on the half of the bore that is away from the sector. So the hub's two
        walls carry the pull of the sector and of the half ring on its side."""
        moment = calc.apply("moment", screens.SECTOR_MOMENT)
        per_moment = case.material.density * self.thickness * (math.tau * speed) ** 2
        calc.state("pull", msg("Centrifugal pull"), "ρ*t*J*(2*pi*n)^2", per_moment * moment, "N")
        calc.compare("pull", ReactionGauge("bore", 0, -1), 0.001, msg("statics is exact"))

        half_ring = (self.hub**3 - self.bore**3) / 12
        method = msg("the pull of the sector and of half the hub")
        tension = per_moment * (moment + half_ring)
        tension = calc.state("tension", msg_in("in a section", "Tension"), method, tension, "N")
        calc.apply("hub_stress", lugs.NET_SECTION, N=tension, W=self.hub, d=self.bore)
        window = (0.0, self.hub, 0.0), (0.0, 0.0, self.thickness)
        cut = Slice((0.0, 0.0, self.thickness / 2), X, window)
        basis = msg("statics is exact; 5 % is for the mesh of the bore")
        calc.compare("hub_stress", SectionGauge(cut, "membrane"), 0.05, basis)


def _speed(case: Case, loads: Sequence[Load]) -> float:
    match (*case.supports, *case.masses, *loads):
        case (Pin(on="bore"), Spin(speed=speed, axis=(0, 0, _), through=(0, 0, _))):
            return speed
    raise NotApplicableError(msg("the formulas are for a spin about z alone, on a pin in the bore"))
