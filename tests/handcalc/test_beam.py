"""Expected values are the closed forms of Timoshenko's beam."""

import math

import numpy as np
import pytest
from specimens import DENSITY, POISSON, SHEAR, STEEL, YOUNG

import partproof as pp
from partproof.handcalc.bar import BeamLoad, BeamSupport, Span
from partproof.handcalc.beam import Beam
from partproof.parts.shaft.bar import ShaftBar

D, L = 20.0, 400.0
AREA = math.pi * D**2 / 4
EI = YOUNG * math.pi * D**4 / 64
KGA = 6 * (1 + POISSON) / (7 + 6 * POISSON) * SHEAR * AREA
CLAMP = BeamSupport("clamp", Span(0, 0, D), (0, 1, 2, 3, 4, 5))


def at(x, width=1e-3):
    return Span(x - width / 2, x + width / 2, D)


def beam(holds, loads=(), gravity=(0, 0, 0), segments=((D, L),)):
    shaft = pp.Shaft([pp.Segment(*each) for each in segments])
    bar = ShaftBar(shaft.profile, pp.Case(part=shaft, material=STEEL, loads=[pp.Gravity()]))
    actions = [BeamLoad(span, np.array(load, float)) for span, load in loads]
    solver = Beam(bar, holds, [], [action.span for action in actions])
    return solver.solve(actions, lambda points: np.tile(gravity, (len(points), 1)))


def pins(*stations):
    return [BeamSupport(f"{x}", at(min(max(x, 1e-3), L - 1e-3)), (1, 2)) for x in stations]


def test_a_cantilever_under_every_kind_of_end_load():
    solved = beam([CLAMP], [(Span(L, L, D), (900, 100, 0, 5000, 7000, 0))])
    ux, uy, uz, twist, _, _ = solved.motion_at(L)
    assert ux == pytest.approx(900 * L / (YOUNG * AREA), rel=1e-3)
    assert uy == pytest.approx(100 * (L**3 / (3 * EI) + L / KGA), rel=1e-3)
    assert uz == pytest.approx(-7000 * L**2 / (2 * EI), rel=1e-3)
    assert twist == pytest.approx(5000 * L / (SHEAR * math.pi * D**4 / 32), rel=1e-3)
    assert solved.reactions[0].load == pytest.approx([-900, -100, 0, -5000, -7000, -100 * L])


def test_a_simple_span_under_its_own_weight():
    q = DENSITY * AREA * 9810
    solved = beam(pins(0, L), gravity=(0, 0, -9810))
    sag = 5 * q * L**4 / (384 * EI) + q * L**2 / (8 * KGA)
    assert solved.motion_at(L / 2)[2] == pytest.approx(-sag, rel=1e-4)
    assert abs(solved.forces_at(L / 2)[4]) == pytest.approx(q * L**2 / 8, rel=1e-4)


def test_a_load_that_presses_on_one_side_lengthens_it_and_so_lifts_the_span():
    """The top of a bar in pure bending rises by ν κ R²/2 against its axis, with κ = P L/(4 E I)."""
    shaft = pp.Shaft([pp.Segment(D, L)])
    regions = {name: shaft.seat(x, 2) for name, x in (("a", 1), ("b", L - 1), ("c", L / 2))}
    sags = []
    for load in (pp.Force("c", (0, 0, -1000)), pp.BearingLoad("c", (0, 0, -1000))):
        supports = [pp.Bearing("a", axial=True, torque=True), pp.Bearing("b")]
        case = pp.Case(part=shaft, material=STEEL, regions=regions, supports=supports, loads=[load])
        sags.append(ShaftBar(shaft.profile, case).loaded([load]).response.motion_at(L / 2)[2])
    rise = POISSON * 1000 * (L - 2) / (4 * EI) * (D / 2) ** 2 / 2
    assert sags[1] - sags[0] == pytest.approx(rise, rel=5e-3)


def test_the_middle_of_three_bearings_closes_the_gap_of_the_simple_span():
    solved = beam(pins(0, L / 2, L), [(Span(0, L, D), (0, 1000, 0, 0, 0, 0))])
    gap = 1000 * (5 * L**3 / (384 * EI) + L / (8 * KGA))
    middle = gap / (L**3 / (48 * EI) + L / (4 * KGA))
    assert solved.reactions[1].load[1] == pytest.approx(-middle, rel=1e-4)


def test_a_moment_on_a_seat_is_a_pure_couple_beyond_it():
    solved = beam([CLAMP], [(at(200, 60), (0, 0, 0, 0, 0, 8000))])
    assert solved.forces_at(100) == pytest.approx([0, 0, 0, 0, 0, 8000], abs=1e-6)
    assert solved.forces_at(200)[5] == pytest.approx(4000, rel=1e-4)
    assert solved.forces_at(300) == pytest.approx(np.zeros(6), abs=1e-6)


def test_a_bar_on_a_huge_shoulder_gives_as_a_rigid_punch_on_a_half_space():
    """Boussinesq: θ = 3 M (1 - ν²) / (4 E a³). Reissner and Sagoci: φ = 3 T / (16 G a³)."""
    tip = Span(500, 500, D)
    solved = beam([CLAMP], [(tip, (0, 0, 0, 1e4, 0, 1e4))], segments=((1000, 400), (D, 100)))
    twist, _, tilt = solved.motion_at(400)[3:]
    assert tilt == pytest.approx(3e4 * (1 - POISSON**2) / (4 * YOUNG * 10**3), rel=5e-3)
    assert twist == pytest.approx(3e4 / (16 * SHEAR * 10**3), rel=5e-3)
