"""The frame: a portal under each pair of bearings, with a rail down each side."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from partproof.formulas import beams, columns, shredding
from partproof.handcalc.machine_elements.columns import critical_load
from partproof.machines.shear_shredder.chamber import CuttingChamber
from partproof.machines.shear_shredder.drive import GAP, ShredderDrive
from partproof.machines.shear_shredder.layout import BEARINGS, ShaftLayout
from partproof.machines.shear_shredder.statics import SIDES, ShredderDuty
from partproof.model.arrays import Floats
from partproof.model.calculation import Calculation
from partproof.model.loads import Force
from partproof.model.material import Material
from partproof.model.settings import Requirements
from partproof.model.units import STANDARD_GRAVITY
from partproof.parts import Chassis, Feet, Member, Pad, RectangularTube, SquareTube

_JOINT = 2.5  # the structural stress at a joint over the nominal, for sizing
_SIDES = range(60, 410, 10)  # mm, of the tubes to choose from
_LEG_LENGTH = 2.1  # effective, of a leg with a fixed foot and a top that may sway


@dataclass(frozen=True, kw_only=True)
class ShredderFrame:
    """`span` is between the legs' centres, and `top` is the height of the pads' faces above the
    feet. `seats` are the lengths of the pads, and `stations` their x, both by bearing."""

    beam: RectangularTube
    leg: SquareTube
    span: float
    top: float
    stations: dict[str, float]
    seats: dict[str, float]

    @property
    def plate(self) -> float:
        """The thickness of the pads and the feet."""
        return _plate(self.beam)

    @property
    def level(self) -> float:
        """The height of the beams' centres."""
        return self.top - self.plate - self.beam.height / 2

    @property
    def chassis(self) -> Chassis:
        sides = {"front": -self.span / 2, "back": self.span / 2}
        nodes = {
            f"{at}_{side}{end}": (x, y, z)
            for at, x in self.stations.items()
            for side, y in sides.items()
            for end, z in (("_foot", 0.0), ("", self.level))
        }
        legs = [Member(f"{at}_{s}_foot", f"{at}_{s}", "leg") for at in BEARINGS for s in sides]
        across = [Member(f"{at}_front", f"{at}_back", "beam") for at in BEARINGS]
        rails = [Member(f"a_{side}", f"d_{side}", "beam") for side in sides]
        return Chassis(
            sections={"beam": self.beam, "leg": self.leg},
            nodes=nodes,
            members=[*legs, *rails, *across],
            feet=Feet(1.6 * self.leg.side, self.plate),
            pads=[Pad(at, (x, 0), self.seats[at], self.plate) for at, x in self.stations.items()],
        )


def _plate(beam: RectangularTube) -> float:
    return max(beam.wall, 10)


def headroom(chamber_height: float, beam: RectangularTube) -> float:
    """From the shafts' axes down to clear of the beams."""
    return chamber_height / 2 + _plate(beam) + beam.height + 2 * GAP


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
            _, y, z = shaft.push(at)
            loads[at] += [y, z, z * side * centres / 2]
        for _, y, z in (
            e.force for e in shaft.loads if isinstance(e, Force) and e.on == duty.tooth
        ):
            held = -np.array([y, z, z * side * (centres - diameter) / 2])
            loads["b"] += (1 - share) * held
            loads["c"] += share * held
    return loads


@dataclass(frozen=True, kw_only=True)
class ShredderFrameSizing:
    """Each portal is taken to stand alone. `loads` are those of `pad_loads` in each duty, `mass` is
    all that the frame carries, and `passing` is the frequency of the teeth."""

    steel: Material
    drive: ShredderDrive
    layout: ShaftLayout
    chamber: CuttingChamber
    loads: Sequence[dict[str, Floats]]
    mass: float
    passing: float
    check: Requirements

    def frame(self, least_side: float, calc: Calculation) -> ShredderFrame:
        """The smallest square tube that is strong and stiff enough, with a stocky wall."""

        def suits(side: float) -> bool:
            trial = Calculation(key=calc.key)
            tube = RectangularTube(side, side, side / 10)
            self._judge(self._of(tube, SquareTube(side, side / 10), trial), trial)
            return all(each.safety_factor >= each.required for each in trial.record.checks)

        side = next((each for each in _SIDES if each >= least_side and suits(each)), None)
        if side is None and not calc.is_overridden("beam.width"):
            calc.cannot(
                "beam.width", f"even a tube of {_SIDES[-1]} mm will not do; lower the top_speed"
            )
        beam, leg = calc.at("beam", "of the frame's beams"), calc.at("leg", "of the frame's legs")
        width = beam.state("width", "Width", "the least that will do", side or _SIDES[-1], "mm")
        depth = beam.state("depth", "Depth", "as its width", width, "mm")
        wall = beam.size("wall", "Wall", min(width, depth) / 10, 1)
        post = leg.state("side", "Side", "as the beams' width", width, "mm")
        post_wall = leg.state("wall", "Wall", "as the beams'", wall, "mm")
        frame = self._of(RectangularTube(depth, width, wall), SquareTube(post, post_wall), calc)
        self._judge(frame, calc)
        return frame

    def _of(self, beam: RectangularTube, leg: SquareTube, calc: Calculation) -> ShredderFrame:
        """The gearmotor and its chain lie between the legs, and the chain sets the height."""
        wall, gearmotor, links = self.chamber.wall, self.drive.gearmotor, self.drive.roller_chain
        wheel = max(links.driver_diameter, links.driven_diameter) / 2 + links.pitch
        clear = max(
            wall.width + 2 * self.chamber.side, wall.centres + 2 * max(gearmotor.height, wheel)
        )
        least = clear + max(beam.width, 1.6 * leg.side) + 2 * GAP
        span = calc.size("span", "Span between the legs", least, 10, "to clear the drive")
        if span < least - 2 * GAP:
            calc.cannot("span", f"the legs would foul the drive; use {least:.4g} mm")
        return ShredderFrame(
            beam=beam,
            leg=leg,
            span=span,
            top=gearmotor.height + links.centres - wall.axis - _plate(beam),
            stations={at: self.layout.station(at) for at in BEARINGS},
            seats={
                at: (wall if at in wall.places else self.chamber.stand).width for at in BEARINGS
            },
        )

    def _judge(self, frame: ShredderFrame, calc: Calculation) -> None:
        steel, factor = self.steel, self.check.safety_factor
        y, z, turn = np.transpose([load for duty in self.loads for load in duty.values()])
        rise = self.chamber.wall.axis + frame.top - frame.level
        turn = np.abs(turn - y * rise)
        z = np.abs(z) + self.mass * STANDARD_GRAVITY / 2

        beam = calc.at("beam", "of the frame's beams")
        spread = z * (2 * frame.span - min(frame.seats.values())) / 8
        most = (spread + turn / 2 + np.abs(y) * frame.level / 4).max()
        moment = beam.state("moment", "Bending moment", "the most, as a simple span", most, "N*m")
        second_moment = _second_moment(frame.beam.width, frame.beam.height, frame.beam.wall)
        stress = beam.apply(
            "stress", shredding.BEAM_STRESS, M=moment, W=2 * second_moment / frame.beam.height
        )
        nominal = beam.apply("safety_factor", beams.SAFETY_FACTOR, Sy=steel.strength, σ=stress)
        beam.check("The safety factor at a joint", nominal / _JOINT, factor)

        leg, tube = calc.at("leg", "of the frame's legs"), frame.leg
        section = {"A": tube.plan.area, "I": _second_moment(tube.side, tube.side, tube.wall)}
        thrust = leg.state("force", "Thrust", "the most", (z / 2 + turn / frame.span).max(), "N")
        critical = critical_load(
            leg,
            steel,
            length_factor=_LEG_LENGTH,
            length=frame.level,
            area=section["A"],
            second_moment=section["I"],
        )
        buckling = leg.apply("buckling", columns.FACTOR, Pc=critical, P=thrust)
        leg.check("The buckling factor", buckling, self.check.required_in_buckling)

        # Dunkerley's lower bound: the two inner portals carry everything, on legs with free tops.
        along = sum(b - a for a, b in pairwise(frame.stations.values()))
        own = frame.beam.plan.area * (2 * along + 4 * frame.span) + 2 * section["A"] * frame.level
        weight = (self.mass + steel.density * own) * STANDARD_GRAVITY
        modulus = steel.youngs_modulus
        sway = beams.CANTILEVER_DEFLECTION(F=weight / 4, L=frame.level, EI=modulus * section["I"])
        sag = beams.UNIFORM_DEFLECTION(F=weight / 2, L=frame.span, EI=modulus * second_moment)
        method = "the legs' sway, were the weight level, and the beams' sag"
        drift = calc.state(
            "deflection", "Deflection of the frame", method, sway.value + sag.value, "mm"
        )
        natural = calc.apply(
            "frequency", shredding.FREQUENCY, "Least frequency of the frame", δ=drift
        )
        calc.check(
            "The frame's frequency over the teeth's passing",
            natural / self.passing,
            1 + self.check.frequency_margin,
        )


def _second_moment(width: float, depth: float, wall: float) -> float:
    return (width * depth**3 - (width - 2 * wall) * (depth - 2 * wall) ** 3) / 12
