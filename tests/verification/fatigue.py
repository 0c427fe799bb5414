"""Fatigue"""

import math

from harmonic import notch_factors
from specimens import STEEL, YIELD, block

import partproof as pp
from verification.problem import ACCURACY, STATICS, Check, problem, rod, run

TENSILE = STEEL.tensile_strength
# Marin: half the tensile strength, machined, and 99 % reliable. Size or load is still to come.
MACHINED = 0.5 * TENSILE * 4.51 * TENSILE**-0.265 * 0.814
ROUNDING = 0.002  # of the book's tabulated factors


def machined(**settings):
    return pp.Fatigue(finish="machined", reliability=0.99, **settings)


def size_factor(diameter):
    return 1.24 * diameter**-0.107


def end_moments(moment, **timing):
    opposite = tuple(-each for each in moment)
    return [pp.Moment("tip", moment, **timing), pp.Moment("root", opposite, **timing)]


@problem("Rotating shaft, bent at a shoulder fillet", "Shigley's method; Kt from `harmonic.py`")
def rotating_shaft():
    """Kt is of principal stress, as in the charts. partproof's notch sensitivity may be up to 4 %
    on the safe side of Neuber's."""
    thick, thin, radius, moment = 40, 32, 3, 250e3
    part = pp.Shaft([pp.Segment(thick, 60), pp.Segment(thin, 60, fillet=radius)])
    fatigue = machined(rotation_axis=(1, 0, 0), diameter=thin)
    found = run(part, [], end_moments((0, 0, moment)), fatigue=fatigue).fatigue
    limit = MACHINED * size_factor(thin)
    yield Check("Endurance limit, MPa", found.endurance_limit_mpa, limit, ROUNDING)

    kpsi = TENSILE / 6.895
    neuber = 0.246 - 3.08e-3 * kpsi + 1.51e-5 * kpsi**2 - 2.67e-8 * kpsi**3  # √inch
    sensitivity = 1 / (1 + neuber / math.sqrt(radius / 25.4))
    nominal = 32 * moment / (math.pi * thin**3)
    kt = notch_factors("shoulder", "bending", thick, thin, radius).principal
    factor = limit / (nominal * (1 + sensitivity * (kt - 1)))
    yield Check("Fatigue factor", found.safety_factor, factor, (-0.04 - ACCURACY, ACCURACY))


@problem("Rotating bar with a fixed moment, and one that turns with it", "Goodman, in Shigley")
def load_that_turns():
    """The fixed moment alternates, and the one that turns is a mean stress. They start a quarter
    turn apart, so the worst fibre is not where a single solve has it."""
    diameter, fixed, turning = 20, 50e3, 90e3
    loads = [*end_moments((0, 0, fixed)), *end_moments((0, turning, 0), turns=True)]
    found = run(rod(50, diameter), [], loads, fatigue=machined(rotation_axis=(1, 0, 0))).fatigue
    modulus = math.pi * diameter**3 / 32
    utilisation = (fixed / (MACHINED * size_factor(diameter)) + turning / TENSILE) / modulus
    yield Check("Fatigue factor", found.safety_factor, 1 / utilisation, ACCURACY + ROUNDING)
    highest = (fixed + turning) / modulus
    yield Check("Factor against yield in a turn", found.yield_factor, YIELD / highest, ACCURACY)


@problem("Tie rod with a preload and a pulsating pull", "The four criteria, in Shigley")
def criteria():
    """The stress is uniform, which any mesh gets exactly."""
    preload, swing = 100, 160
    loads = [pp.Pressure("tip", -preload), pp.Pressure("tip", -swing, cycle="pulsating")]
    limit, alternating, mean = 0.85 * MACHINED, swing / 2, preload + swing / 2
    root = math.sqrt(1 + (2 * mean * limit / (TENSILE * alternating)) ** 2)
    factors = {
        "goodman": 1 / (alternating / limit + mean / TENSILE),
        "soderberg": 1 / (alternating / limit + mean / YIELD),
        "gerber": (TENSILE / mean) ** 2 * alternating / limit * (root - 1) / 2,
        "asme-elliptic": 1 / math.hypot(alternating / limit, mean / YIELD),
    }
    for name, factor in factors.items():
        fatigue = machined(criterion=name, loading="axial")
        found = run(block(30), [pp.Sliding("root")], loads, fatigue=fatigue).fatigue
        yield Check(f"Fatigue factor, `{name}`", found.safety_factor, factor, STATICS + ROUNDING)


@problem("Plate welded to a block, class FAT 90", "IIW hot-spot method, beam theory")
def weld():
    """The moment falls in a straight line, so the hot-spot stress is the beam's at the corner. The
    corner still disturbs the reading at 0.4 t by about 2 %, and extrapolation takes 5/3 of that."""
    reach, width, thickness, force, fat = 80, 30, 10, 200, 90
    joint = block(30, width, 50).union(block(30 + reach, width, thickness))
    supports = [pp.Fixed("root"), pp.Sliding("front"), pp.Sliding("back")]
    loads = [pp.Force("tip", (0, 0, force), cycle="pulsating")]
    found = run(joint, supports, loads, fatigue=machined(weld_class=fat)).fatigue
    stress_range = 6 * force * reach / (width * thickness**2)
    at_the_knee = fat * (2e6 / 1e7) ** (1 / 3)
    yield Check("Fatigue factor", found.safety_factor, at_the_knee / stress_range, ACCURACY + 0.033)
