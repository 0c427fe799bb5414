import cadquery as cq
import numpy as np
import pytest
from specimens import block, case_of, solved

import partproof as pp
from partproof.analysis.assess.causes import find_singular_edges
from partproof.analysis.assess.singular import PointsOnFaces
from partproof.pre.cad.survey import build_and_survey

PAD = {"pad": pp.Region(faces=">Z", x=(20, 40))}


def causes(*arguments, **tables):
    case = case_of(*arguments, **tables)
    return sorted(edge.cause for edge in find_singular_edges(case, build_and_survey(case)[1]))


def angle():
    return block().union(block(10, 20, 40).translate((0, 0, 15)))


def test_a_sharp_inner_edge_is_singular_and_a_filleted_one_is_not():
    assert causes(angle()) == ["sharp inner edge"]
    assert causes(angle().edges(cq.selectors.NearestToPointSelector((10, 0, 5))).fillet(2)) == []


def test_the_rim_of_a_fixed_face_is_singular_and_that_of_a_mirror_is_not():
    assert causes(block(), [pp.Fixed("root")]) == ["rim of the fixed support on 'root'"] * 4
    assert causes(block(), [pp.Sliding("root")]) == []
    assert causes(block(), [pp.Fixed("root", "x")]) == []


def test_a_sliding_patch_is_singular_where_it_ends_on_a_face():
    assert (
        causes(block(), [pp.Sliding("pad")], None, PAD)
        == ["rim of the sliding support on 'pad'"] * 2
    )


def test_a_load_is_singular_where_it_stops_short_on_a_face_or_shears_across_a_corner():
    assert (
        causes(block(), [], [pp.Force("pad", (1, 0, 0))], PAD) == ["edge of the load on 'pad'"] * 2
    )
    assert causes(block(), [], [pp.Force("tip", (1, 0, 0))]) == []
    assert causes(block(), [], [pp.Force("top", (0, 1, 0))]) == ["edge of the load on 'top'"] * 2
    assert causes(block(), [], [pp.Force("tip", (0, 1, 0))]) == []


def test_a_joint_in_one_material_is_singular_only_at_a_step_or_as_a_weld():
    def joined(height, **tables):
        pair = block().add(block(30, 20, height).translate((60, 0, 0)))
        return causes(pair, bodies={"cap": pp.Body((70, 0, 0))}, **tables)

    assert joined(10) == []
    assert joined(6) == ["sharp inner edge"] * 2
    assert (
        joined(10, fatigue=pp.Fatigue(rotation_axis=(1, 0, 0), weld_class=90))
        == ["welded joint"] * 4
    )


def test_refinement_does_not_chase_the_rim_of_a_clamp():
    """Beam theory gives 6 F L / (b h²)."""
    case = case_of(block(150), [pp.Fixed("root")], [pp.Force("tip", (0, 0, 200))])
    result = pp.run(case, out=None)
    assert result.verdict == "pass"
    assert result.peak.max_principal_mpa == pytest.approx(90, rel=0.05)
    assert result.peak.von_mises_mpa == pytest.approx(90, rel=0.02)


def test_the_acute_rim_of_a_tapered_cantilever_is_read_over_its_whole_depth():
    """The root section carries 6 F L / (b h²) = 45 MPa, and the stress falls toward the tip."""
    wedge = (
        cq.Workplane("XZ").polyline([(0, -10), (100, -7), (100, 7), (0, 10)]).close().extrude(10)
    )
    result = pp.run(case_of(wedge, [pp.Fixed("root")], [pp.Force("tip", (0, 0, 300))]), out=None)
    assert result.peak.max_principal_mpa == pytest.approx(45, rel=0.05)


def test_a_band_beside_a_clamp_does_not_change_its_structural_stress():
    strips = [{}, {"strip": pp.Region(faces=">Z", x=(0.8, 20))}]
    cases = [
        case_of(block(), [pp.Fixed("root")], [pp.Force("tip", (0, 0, 200))], s) for s in strips
    ]
    plain, banded = (solved(case, 2).von_mises.value for case in cases)
    assert banded == pytest.approx(plain, rel=0.02)


def test_a_hole_beside_a_clamp_keeps_its_own_peak():
    """A small hole in tension triples the stress, however near a singular rim it lies."""
    bar = block(80, 30, 30).cut(cq.Workplane().center(8, 0).circle(2).extrude(30, both=True))
    case = case_of(
        bar, [pp.Fixed("root")], [pp.Pressure("tip", -10)], check=pp.Requirements(accuracy=0.1)
    )
    result = pp.run(case, out=None)
    assert result.peak.max_principal_mpa > 25
    assert result.peak.at_mm[0] == pytest.approx(8, abs=1)


def test_the_points_in_a_box_are_all_found():
    random = np.random.default_rng(0)
    points = random.normal(size=(5000, 3)) ** 3
    among = PointsOnFaces(points, np.zeros(len(points), int))
    for low, high in np.sort(random.normal(size=(50, 2, 3)), axis=1):
        expected = np.flatnonzero(((low < points) & (points < high)).all(axis=1))
        assert sorted(among.within(low, high)) == list(expected)
