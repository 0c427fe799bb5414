"""Rigid flange couplings."""

import math
from dataclasses import dataclass

from partproof.data.tables import table
from partproof.formulas import bolts, couplings
from partproof.handcalc.machine_elements.bolts import (
    PRELOAD_SHARE,
    Bolt,
    Grade,
    Thread,
    choose_thread,
)
from partproof.model.calculation import Calculation
from partproof.model.material import Material

_GRADE: Grade = "8.8"
_BOLTS = 8


@dataclass(frozen=True)
class FlangeCoupling:
    """Each of its two halves: `hub` and `outside` are diameters, and `flange` is a thickness."""

    bore: float
    hub: float
    flange: float
    circle: float
    outside: float
    bolt: Bolt
    bolts: int


def flange_coupling(
    calc: Calculation, torque: float, moment: float, bore: float, material: Material, factor: float
) -> FlangeCoupling:
    """For the peak torque and bending moment at the joint. Its keys are sized apart."""
    strength = material.strength
    proof, bolt_strength, _ = table("bolts")["classes"][_GRADE]
    hub = calc.size("hub", "Diameter of the hub", 1.5 * bore, 5, "1.5 bores")
    of_hub = calc.apply(
        "hub_factor", couplings.HUB, Sy=strength, Dh=hub, d=bore, M=moment, T=torque
    )
    calc.check("The hub's factor", of_hub, factor)
    count = calc.count("bolts", "Bolts", _BOLTS)

    def joint(own: Calculation, thread: Thread) -> tuple[FlangeCoupling, float]:
        """With the least of its factors."""
        d = thread.diameter
        circle = own.size("circle", "Bolt circle", hub + 2 * d, 1, "to clear the nuts")
        outside = own.size("outside", "Outside diameter", circle + 3 * d, 1)
        shear = own.apply("bolt_shear", couplings.BOLT_SHEAR, T=torque, z=count, Db=circle)
        pull = own.apply("bolt_tension", couplings.BOLT_TENSION, M=moment, z=count, Db=circle)
        ring = {"Sy": strength, "Dh": hub, "Db": circle, "z": count, "P": pull}
        needed = math.sqrt(
            factor / Calculation(key=own.key).apply("flange", couplings.FLANGE, t=1, **ring)
        )
        flange = own.size("flange", "Thickness of the flange", max(needed, bore / 4), 5)
        edge = own.state(
            "ligament", "Metal beside a hole", "to the rim", (outside - circle - d) / 2, "mm"
        )
        area = own.apply("area", bolts.STRESS_AREA, d=d, p=thread.pitch)
        preload = own.apply("preload", bolts.PRELOAD, k=PRELOAD_SHARE, Sp=proof, At=area)
        ns = own.apply("shear", bolts.SHEAR, Sy=bolt_strength, At=area, V=shear)
        nt = own.apply("tension", bolts.TENSION, Sy=bolt_strength, At=area, P=pull)
        weaker = min(strength, bolt_strength)
        least = min(
            own.apply("combined", couplings.COMBINED, ns=ns, nt=nt),
            own.apply("opening", bolts.SEPARATION, Fi=preload, C=0, P=pull),
            own.apply("bearing", bolts.BEARING, Sy=weaker, t=flange, d=d, V=shear),
            own.apply("tear_out", bolts.TEAR_OUT, Sy=strength, t=flange, a=edge, V=shear),
            own.apply("flange_factor", couplings.FLANGE, t=flange, **ring),
        )
        bolt = Bolt(d, _GRADE, 2 * flange)
        return FlangeCoupling(bore, hub, flange, circle, outside, bolt, count), least

    thread = choose_thread(
        calc.at("bolt", "of a coupling's bolts"),
        lambda each: joint(calc.trial(), each)[1] >= factor,
        8,
    )
    coupling, least = joint(calc, thread)
    calc.check("The least factor of the bolts and the flange", least, factor)
    return coupling
