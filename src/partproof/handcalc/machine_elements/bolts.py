"""Bolts, preloaded in tension or fitted in shear."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

from partproof.data.tables import rows, table
from partproof.formulas import bolts
from partproof.model.calculation import Calculation

Grade = Literal["5.8", "8.8", "10.9", "12.9"]
_YOUNG, _DENSITY = 207e3, 7.85e-9
PRELOAD_SHARE = 0.75  # of the proof load, for a joint that is opened again


@dataclass(frozen=True)
class Thread:
    diameter: float
    pitch: float

    @property
    def area(self) -> float:
        return bolts.STRESS_AREA(d=self.diameter, p=self.pitch).value


@dataclass(frozen=True)
class Bolt:
    diameter: float
    grade: Grade
    grip: float

    @property
    def length(self) -> float:
        return 5 * math.ceil((self.grip + 1.5 * self.diameter) / 5)

    @property
    def name(self) -> str:
        return f"M{self.diameter:g} x {self.length:g}, class {self.grade}"

    @property
    def mass(self) -> float:
        """Its head and nut are as much as four diameters of shank."""
        return _DENSITY * math.pi / 4 * self.diameter**2 * (self.length + 4 * self.diameter)


def tension_bolt(
    calc: Calculation,
    pull: float,
    grip: float,
    factor: float,
    grade: Grade = "8.8",
    least: float = 8,
) -> Bolt:
    """For the `pull` on one bolt. The joint must not open, nor the bolt pass its proof load."""
    proof = table("bolts")["classes"][grade][0]
    thread = choose_thread(
        calc, lambda each: min(_joint(Calculation(), each, pull, grip, proof)) >= factor, least
    )
    calc.check("The least factor", min(_joint(calc, thread, pull, grip, proof)), factor)
    return Bolt(thread.diameter, grade, grip)


def shear_bolt(
    calc: Calculation,
    shear: float,
    plate: float,
    plate_strength: float,
    factor: float,
    grade: Grade = "8.8",
    least: float = 8,
) -> Bolt:
    """For the `shear` on one bolt through its thread, between two plates of this thickness. It
    counts on no friction, and its hole is two diameters from the edge unless that is pinned."""
    strength = table("bolts")["classes"][grade][1]

    def factors(calc: Calculation, thread: Thread) -> float:
        d = thread.diameter
        area = calc.apply("area", bolts.STRESS_AREA, d=d, p=thread.pitch)
        edge = calc.state("ligament", "Metal beside the hole", "1.5 diameters", 1.5 * d, "mm")
        return min(
            calc.apply("shear", bolts.SHEAR, Sy=strength, At=area, V=shear),
            calc.apply(
                "bearing", bolts.BEARING, Sy=min(strength, plate_strength), t=plate, d=d, V=shear
            ),
            calc.apply("tear_out", bolts.TEAR_OUT, Sy=plate_strength, t=plate, a=edge, V=shear),
        )

    thread = choose_thread(calc, lambda each: factors(Calculation(), each) >= factor, least)
    calc.check("The least factor", factors(calc, thread), factor)
    return Bolt(thread.diameter, grade, 2 * plate)


def choose_thread(calc: Calculation, enough: Callable[[Thread], bool], least: float) -> Thread:
    threads = rows("bolts", Thread)
    fit = next((each for each in threads if each.diameter >= least and enough(each)), None)
    if fit is None and not calc.is_overridden("diameter"):
        calc.cannot("diameter", f"even M{threads[-1].diameter:g} is too weak; ease the load")
    diameter = calc.state(
        "diameter", "Diameter", "the smallest that will do", (fit or threads[-1]).diameter, "mm"
    )
    coarse = min(threads, key=lambda each: abs(each.diameter - diameter)).pitch
    return Thread(diameter, calc.state("pitch", "Pitch", "coarse", coarse, "mm"))


def _joint(
    calc: Calculation, thread: Thread, pull: float, grip: float, proof: float
) -> tuple[float, float]:
    """The factors against the proof load and against opening."""
    d = thread.diameter
    area = calc.apply("area", bolts.STRESS_AREA, d=d, p=thread.pitch)
    preload = calc.apply("preload", bolts.PRELOAD, k=PRELOAD_SHARE, Sp=proof, At=area)
    calc.apply("tightening", bolts.TIGHTENING, Fi=preload, d=d)
    sizes = {"E": _YOUNG, "d": d, "l": grip}
    bolt = calc.apply("stiffness", bolts.BOLT_STIFFNESS, lt=min(d, grip), At=area, **sizes)
    clamped = calc.apply("clamped_stiffness", bolts.CONE_STIFFNESS, **sizes)
    joint = {
        "Fi": preload,
        "P": pull,
        "C": calc.apply("constant", bolts.JOINT_CONSTANT, kb=bolt, km=clamped),
    }
    calc.apply("force", bolts.BOLT_FORCE, **joint)
    calc.apply("clamping", bolts.CLAMPING, **joint)
    return (
        calc.apply("load_factor", bolts.LOAD_FACTOR, Sp=proof, At=area, **joint),
        calc.apply("opening", bolts.SEPARATION, **joint),
    )
