"""What stands in for the stress that is set aside at a singular edge."""

import math
from dataclasses import replace

import cadquery as cq
import pytest
from specimens import STEEL, YOUNG, block, case_of, solved

import partproof as pp
from partproof.analysis.assess.causes import find_singular_edges
from partproof.analysis.assess.structural import through_ligaments
from partproof.pre.cad.survey import build_and_survey

CLAMP = [pp.Fixed("root")]


def test_the_corner_of_a_clamped_bar_has_the_stress_of_both_its_moments():
    found = solved(case_of(block(150, 15, 15), CLAMP, [pp.Force("tip", (0, 100, 80))]), 8)
    assert found.von_mises.value == pytest.approx(6 * 180 * 150 / 15**3, rel=0.005)


def test_so_has_one_that_is_clamped_at_both_ends():
    """Each end takes F L / 12, which statics alone cannot tell."""
    loads = [pp.Force("top", (0, 0, 100)), pp.Force("back", (0, 100, 0))]
    found = solved(case_of(block(200, 10, 10), [*CLAMP, pp.Fixed("tip")], loads), 6)
    assert found.von_mises.value == pytest.approx(6 * 200 * 200 / 12 / 10**3, rel=0.02)


def test_a_hoop_stress_is_read_round_the_curve_of_its_faces():
    """Lamé, in a ring whose halves differ by just enough to make their junction singular."""
    ring, side = cq.Workplane().circle(30).circle(20).extrude(20), block(40, 80, 80)
    halves = ring.intersect(side).add(ring.cut(side))
    bodies = {"left": pp.Body((-25, 0, 10), replace(STEEL, youngs_modulus=1.001 * YOUNG))}
    bore = {"bore": pp.Region(near=((20, 0, 10),))}
    found = solved(case_of(halves, [], [pp.Pressure("bore", 48)], bore, bodies=bodies), 5)
    highest = found.singularities()[0].structural_stress_mpa
    assert highest == pytest.approx((124.8**2 + 124.8 * 48 + 48**2) ** 0.5, rel=0.02)


def test_a_flush_joint_beside_a_corner_does_not_move_its_readings():
    """They are 0.4 and 1.0 times the arm's depth from its root: 10 on top, and 20 at the side."""
    parted = (
        block(20, 40, 40).translate((-20, 0, 0)).union(block(2)).add(block(58).translate((2, 0, 0)))
    )
    case = case_of(parted, bodies={"arm": pp.Body((30, 0, 0))})
    edges = find_singular_edges(case, build_and_survey(case)[1])
    read = {round(x, 3) for e in edges for flank in e.flanks for x in flank.points[..., 0].flat}
    assert len(edges) == 4
    assert read == {0, 4, 10, 8, 20}


def test_a_weak_block_bears_the_stress_of_the_strong_pin_on_it():
    base = block(20, 40, 40).translate((-20, 0, 0))
    bodies = {"pin": pp.Body((10, 0, 0), replace(STEEL, yield_strength=600))}
    case = case_of(base.add(block(20, 6, 6)), CLAMP, [pp.Pressure("tip", -100)], bodies=bodies)
    assert solved(case, 6).bodies["part"].value >= 0.98 * 100 / STEEL.yield_strength


def test_a_thin_blade_on_a_thick_block_is_read_at_its_root():
    blade = block(50, 120, 120).translate((-50, 0, 0)).union(block(15, 20, 2))
    found = solved(
        case_of(blade, CLAMP, [pp.Force("tip", (0, 0, 100))]),
        30,
        finer={(1, y, 0): 1 for y in range(-9, 10, 2)},
    )
    assert found.von_mises.value == pytest.approx(6 * 100 * 15 / (20 * 2**2), rel=0.05)


def test_a_small_load_beside_a_clamp_is_not_set_aside_with_it():
    """Under the middle of a square patch of pressure p, von Mises peaks at about 0.65 p."""
    pad = {"pad": pp.Region(faces=">Z", x=(6, 9), y=(-1.5, 1.5))}
    case = case_of(block(80, 40, 40), CLAMP, [pp.Pressure("pad", 100)], pad)
    found = solved(case, 10, finer={(7.5, 0, 20): 1.0})
    assert found.von_mises.value >= 0.6 * 100


@pytest.mark.verify
def test_the_neck_of_a_sharp_groove_carries_its_load_between_two_clamps():
    """The load's two sides are alike, so each neck takes half. The grooves' faces are idle."""
    outline = [(0, 0), (0, 10), (17, 10), (20, 5), (23, 10), (40, 10), (40, 0)]
    half = cq.Workplane().polyline(outline).close().revolve(360, (0, 0, 0), (1, 0, 0))
    band = {"band": pp.Region(near=((40, 10, 0),), x=(35, 45))}
    supports, twist = [*CLAMP, pp.Fixed("tip")], [pp.Moment("band", (2e4, 0, 0))]
    case = case_of(half.union(half.mirror("YZ", (40, 0, 0))), supports, twist, band)
    found = solved(
        case, 9, finer={(x, y, z): 1.2 for x in (20, 60) for y in (-3, 3) for z in (-3, 3)}
    )
    assert found.von_mises.value == pytest.approx(3**0.5 * 16e4 / (math.pi * 10**3), rel=0.03)


def test_a_ligament_within_one_element_is_doubted_and_then_refined_from_end_to_end():
    groove = (
        cq.Workplane("XZ").polyline([(20, -4), (16, 10), (24, 10)]).close().extrude(9, both=True)
    )
    case = case_of(block(40, 8, 10).cut(groove), CLAMP, [pp.Moment("tip", (0, 1e3, 0))])
    found = solved(case, 9)
    peak = found.von_mises
    assert peak.value < 0.6 * 6e3 / (8 * 1**2)
    assert peak.error(None) > 0.5
    points, _ = through_ligaments(found.edges, *peak.finer(None, 0.02))
    assert points[:, 2].min() < -4.9 < -4.1 < points[:, 2].max()


def test_the_ligament_under_a_groove_in_a_wall_carries_its_bending():
    groove = (
        cq.Workplane("XZ").polyline([(20, 0), (16, 10), (24, 10)]).close().extrude(9, both=True)
    )
    case = case_of(block(40, 8, 10).cut(groove), CLAMP, [pp.Moment("tip", (0, 1e3, 0))])
    found = solved(
        case, 9, finer={(20, y, z): 0.8 for y in (-3, 0, 3) for z in (0, -3)}
    ).singularities()[0]
    assert found.structural_stress_mpa == pytest.approx(6e3 / (8 * 5**2), rel=0.06)
