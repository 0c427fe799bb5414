"""The jaws, the pitman and the frame's cross members: beams that bend at every bite."""

import math
from dataclasses import dataclass

from partproof.formulas import beams, fatigue
from partproof.handcalc.machine_elements.bolts import Bolt, tension_bolt
from partproof.handcalc.machine_elements.shafts import endurance_limit
from partproof.machines.jaw_crusher.chamber import CrushingChamber
from partproof.machines.jaw_crusher.parameters import JawCrusherParameters
from partproof.model.calculation import Calculation
from partproof.model.material import Material
from partproof.model.settings import Fatigue, Finish, Requirements
from partproof.parts import Bolts, JawPlate, Ribs, Teeth

# A wear plate is taken to bear only at its quarter points, since a casting is never flat.
SEATS = (0.25, 0.75)
_MOST_TEETH = 8
# The pitman's slab is this share of its depth, and its ribs a third of its width. That is as
# strong as a solid section of the second share of its width.
_SLAB, _AS_SOLID = 0.3, 0.424


@dataclass(frozen=True)
class WearPlates:
    thickness: float
    teeth: Teeth
    bolt: Bolt

    def of(self, length: float, width: float) -> JawPlate:
        hole = round(1.1 * self.bolt.diameter)
        bolts = Bolts(
            hole, round(1.8 * hole), (0.1 * length, 0.9 * length), (-width / 4, width / 4)
        )
        return JawPlate(
            length=length, width=width, thickness=self.thickness, teeth=self.teeth, bolts=bolts
        )


def allowed_stress(
    calc: Calculation, material: Material, finish: Finish, size: float, check: Requirements
) -> float:
    """For a stress that comes and goes with every bite."""
    limit = endurance_limit(calc, material, size, Fatigue(finish=finish, loading="bending"))
    strengths = {"Se": limit, "Sut": material.tensile_strength or 0, "Sy": material.strength}
    factors = {"n": check.required_in_fatigue, "ny": check.safety_factor}
    return calc.apply("allowed", fatigue.PULSATING_LIMIT, **strengths, **factors)


def depth_for(calc: Calculation, name: str, moment: float, width: float, allowed: float) -> float:
    """That of a rectangular section, which is checked again in case it has been pinned."""
    needed = calc.apply(f"{name}_needed", beams.DEPTH, M=moment, b=width, σ=allowed)
    depth = calc.size(name, name.capitalize(), needed, 5)
    calc.check("The allowed stress over the bending stress", (depth / needed) ** 2)
    return depth


def size_wear_plates(
    crusher: JawCrusherParameters, chamber: CrushingChamber, calc: Calculation, check: Requirements
) -> WearPlates:
    span = (SEATS[1] - SEATS[0]) * chamber.length
    moment = calc.apply("moment", beams.CENTRAL_MOMENT, F=chamber.force, L=span)
    # An as-forged surface stands for an as-cast one.
    allowed = allowed_stress(calc, crusher.jaw_material, "forged", chamber.width / 3, check)
    root = depth_for(calc, "thickness", moment, chamber.width, allowed)
    pairs = min(max(round(chamber.width / chamber.setting / 2), 2), _MOST_TEETH // 2)
    count = calc.count("teeth", "Teeth", 2 * pairs, "about a setting apart")
    depth = calc.size(
        "tooth_depth", "Depth of the teeth", min(chamber.width / count / 4, root / 2), 1
    )
    bolts = calc.at("bolt", "of a wear plate's bolts")
    drag = crusher.friction * chamber.force / 4
    pull = bolts.state("pull", "Pull on each of four", "the rock's drag, μ F/4", drag, "kN")
    bolt = tension_bolt(bolts, pull, 2 * root, check.safety_factor, least=12)
    return WearPlates(root + depth, Teeth(count, depth), bolt)


def size_pitman(
    crusher: JawCrusherParameters,
    chamber: CrushingChamber,
    stations: tuple[float, float],
    calc: Calculation,
    check: Requirements,
) -> JawPlate:
    """A ribbed slab, which spans from the toggle to the eccentric at these stations."""
    foot, head = stations
    bite = {"F": chamber.force, "a": max(chamber.length, foot + head) / 2 - foot, "L": head - foot}
    moment = calc.apply("moment", beams.OFFSET_MOMENT, **bite)
    allowed = allowed_stress(calc, crusher.frame_material, "hot-rolled", chamber.width / 2, check)
    depth = depth_for(calc, "depth", moment, _AS_SOLID * chamber.width, allowed)
    count = max(4, math.ceil(5 * chamber.width / (head - foot)))
    slab = round(_SLAB * depth)
    ribs = Ribs(count, depth - slab, math.ceil(chamber.width / count / 3))
    return JawPlate(
        length=head + chamber.length / 20, width=chamber.width, thickness=slab, ribs=ribs
    )
