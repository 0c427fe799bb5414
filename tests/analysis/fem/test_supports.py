import math

import cadquery as cq
import pytest
from specimens import SHEAR, YOUNG, block, case_of, solved

import partproof as pp


def test_a_pin_pushes_on_half_its_hole_as_a_cosine():
    lug = block(80, 40, 8).cut(cq.Workplane().center(20, 0).circle(8).extrude(10, both=True))
    hole = {"hole": pp.Region(near=((28, 0, 0),))}
    stresses = solved(case_of(lug, [pp.Pin("hole")], [pp.Force("tip", (1000, 0, 0))], hole), 3)
    assert stresses.solution.reactions["hole"].force_n == pytest.approx((-1000, 0, 0), abs=1e-3)
    pushed, behind = (stresses.at((x, 0, 0)).samples.stress[0, 0] for x in (12, 28))
    assert pushed == pytest.approx(-4 * 1000 / (math.pi * 16 * 8), rel=0.01)
    assert behind == pytest.approx(0, abs=0.1)


def test_simple_supports_on_two_bands_give_a_simple_span():
    bands = {name: pp.Region(faces="<Z", x=(x - 4, x + 4)) for name, x in (("a", 4), ("b", 204))}
    bands["middle"] = pp.Region(faces=">Z", x=(100, 108))
    supports = [pp.Simple("a", "xyz", "xz"), pp.Simple("b", "z")]
    case = case_of(block(208, 10, 10), supports, [pp.Force("middle", (0, 0, -100))], bands)
    expected = 100 * (200**3 / (4 * YOUNG * 10**4) + 1.2 * 200 / (4 * SHEAR * 100))
    assert solved(case, 5).max_deflection == pytest.approx(expected, rel=0.01)


def test_an_impact_is_its_momentum_over_its_duration():
    blow = pp.Impact("tip", 2e-5, (0, -3e4, 4e4), 1e-3, restitution=0.5, case="hit")
    assert blow.as_force().force == pytest.approx((0, -900, 1200))
    assert blow.as_force().case == ("hit",)
