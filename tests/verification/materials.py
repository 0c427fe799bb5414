"""Materials"""

import math

import cadquery as cq
from specimens import POISSON, YIELD, YOUNG, block

import partproof as pp
from verification.problem import ACCURACY, CLAMP, DEFLECTION, Check, problem, rod, run

# With steel's Poisson's ratio, the transformed section is exact.
LIGHT = pp.Material(youngs_modulus=70e3, poisson_ratio=POISSON, density=2.7e-9, yield_strength=240)
RATIO = LIGHT.youngs_modulus / YOUNG
WIDTH, BELOW, ABOVE = 12, 4, 8  # a strip of steel below z = 0, and one of light alloy above
BODIES = {"steel": pp.Body((5, 0, -1)), "alloy": pp.Body((5, 0, 1), LIGHT)}
IRON = pp.Material(
    youngs_modulus=100e3,
    poisson_ratio=0.26,
    density=7.2e-9,
    tensile_strength=210,
    compressive_strength=750,
)


def strips(length):
    steel = block(length, WIDTH, BELOW).translate((0, 0, -BELOW / 2))
    alloy = block(length, WIDTH, ABOVE).translate((0, 0, ABOVE / 2))
    return cq.Compound.makeCompound([steel.val(), alloy.val()])


@problem("Beam of steel bonded to light alloy, in bending", "The transformed section")
def composite_beam():
    """The end moment is not spread as the two materials would have it, which adds to the slope only
    within a height of the tip: about (h/L)², or 0.7 %, at the most."""
    length, moment = 144, 20e3
    probes = {"steel": (72, 0, -BELOW), "alloy": (72, 0, ABOVE), "tip": (length, 0, 0)}
    loads = [pp.Moment("tip", (0, moment, 0))]
    result = run(strips(length), [pp.Fixed("root")], loads, bodies=BODIES, probes=probes)
    neutral = (RATIO * ABOVE**2 - BELOW**2) / (2 * (RATIO * ABOVE + BELOW))
    about_bond = WIDTH * (RATIO * ABOVE**3 + BELOW**3) / 3
    inertia = about_bond - WIDTH * (RATIO * ABOVE + BELOW) * neutral**2
    sag = moment * length**2 / (2 * YOUNG * inertia)
    found = -result.probes["tip"].displacement_mm[2]
    yield Check("Tip deflection, mm", found, sag, DEFLECTION + CLAMP + 0.007)
    for name, share in (("steel", 1), ("alloy", RATIO)):
        stress = share * moment * (probes[name][2] - neutral) / inertia
        found = result.probes[name].stress_mpa["xx"]
        yield Check(f"Stress in the {name}, MPa", found, stress, ACCURACY)


@problem("The same two strips, stretched alike", "Hooke's law")
def safety_factor_of_each_body():
    """Each end is pulled in proportion to its modulus, so the strain is uniform."""
    pull = 300
    ends = {
        "low": pp.Region(faces=">X", z=(-BELOW, 0)),
        "high": pp.Region(faces=">X", z=(0, ABOVE)),
    }
    loads = [pp.Pressure("low", -pull), pp.Pressure("high", -RATIO * pull)]
    result = run(strips(40), [pp.Sliding("root")], loads, ends, bodies=BODIES)
    factors = {"steel": YIELD / pull, "alloy": LIGHT.yield_strength / (RATIO * pull)}
    found = {body.name: body.safety_factor for body in result.bodies}
    for name, factor in factors.items():
        yield Check(f"Safety factor of the {name}", found[name], factor, ACCURACY)


@problem("Cast-iron bar, twisted and then also squeezed", "Modified Mohr, in Shigley")
def brittle_bar():
    """The field is exact. The two cases lie on the two branches of the criterion."""
    diameter, shear, squeeze = 20, 60, 100
    torque = shear * math.pi * diameter**3 / 16
    loads = [
        pp.Moment("tip", (torque, 0, 0), case=("twisted", "squeezed")),
        pp.Moment("root", (-torque, 0, 0)),
        pp.Pressure("tip", squeeze, case="squeezed"),
    ]
    result = run(rod(40, diameter), [pp.Sliding("root")], loads, material=IRON)
    found = {each.name: each.safety_factor for each in result.load_cases}
    tensile, compressive = IRON.tensile_strength, IRON.compressive_strength
    yield Check("Safety factor, twisted", found["twisted"], tensile / shear, ACCURACY)
    most, least = (sign * math.hypot(squeeze / 2, shear) - squeeze / 2 for sign in (1, -1))
    utilisation = (compressive - tensile) * most / (compressive * tensile) - least / compressive
    yield Check("Safety factor, squeezed", found["squeezed"], 1 / utilisation, ACCURACY)
