"""A margin must be larger than its error. The part is a plate with a hole, by Peterson's 4.1."""

from dataclasses import replace
from functools import reduce

import cadquery as cq
import pytest
from specimens import POISSON, YIELD, YOUNG, block, case_of

import partproof as pp
from partproof.analysis import refinement
from partproof.analysis.assess.coverage import coverage
from partproof.model.result import Checked, NotChecked
from partproof.pre.meshing import first_sizing

U = 1 - 8 / 20
PEAK = 100 / U * (2 + 0.284 * U - 0.6 * U**2 + 1.32 * U**3)
PLATE = case_of(
    block(60, 20, 1).faces(">Z").workplane().center(30, 0).hole(8),
    [pp.Sliding("root")],
    [pp.Pressure("tip", -100)],
)


def run(margin, **rest):
    check = pp.Requirements(safety_factor=YIELD / PEAK / margin, accuracy=0.25)
    return pp.run(replace(PLATE, check=check, **rest), out=None)


def test_a_near_margin_is_refined_until_it_is_decided_and_a_wide_one_is_not():
    wide, near = run(2), run(1.003)
    assert len(wide.convergence) == 2
    assert len(near.convergence) > 2
    row = near.checked[0]
    assert near.verdict == "fail" or row.factor / row.required > 1 + row.error_estimate
    assert row.error_estimate < wide.checked[0].error_estimate


def test_a_margin_inside_its_error_is_inconclusive_where_no_finer_mesh_is_allowed():
    one_mesh = pp.MeshSettings(refine=False)
    first = run(2, mesh=one_mesh)
    check = pp.Requirements(safety_factor=first.safety_factor / 1.001)
    result = pp.run(replace(PLATE, check=check, mesh=one_mesh), out=None)
    assert (result.verdict, result.checked[0].holds) == ("inconclusive", False)
    assert "less than its error estimate" in result.reasons[0]
    modes = [row.mode for row in (*result.checked, *result.not_checked)]
    assert sorted(modes) == sorted(
        ["yield", "fatigue", "buckling", "resonance", "deflection", "joint", "wear"]
    )


def test_the_worst_check_speaks_for_its_way_to_fail_unless_part_of_it_was_not_judged():
    good, poor = Checked("fatigue", 3, 1.5, True), Checked("fatigue", 2.2, 2, True)
    blocked = NotChecked("fatigue", "A corner is sharp.", blocks=True)
    assert coverage([good, poor], []) == ([poor], [])
    assert coverage([good], [blocked]) == ([], [blocked])
    failed = Checked("fatigue", 1, 1.5, False)
    assert coverage([good, failed], [blocked]) == ([failed], [blocked])


@pytest.mark.parametrize(
    ("x", "y", "radius"),
    [
        (150, 30, 1),
        *(
            pytest.param(*hole, marks=pytest.mark.verify)
            for hole in [(200, 32, 0.5), (240, 38, 0.5), (90, 24, 0.7), (120, -27, 2)]
        ),
    ],
)
def test_a_small_hole_that_the_first_mesh_leaves_coarse_is_found(x, y, radius, monkeypatch):
    """A strip bent in its plane, whose root is the decoy. The peak is Kirsch's 3 σ1 - σ2, with
    2 r times the gradient on top (Tuzi). A wall as thick as the radius adds 1 % to that."""
    monkeypatch.setattr(refinement, "first_sizing", lambda *a: replace(first_sizing(*a), detail=0))
    strip = block(500, 100, radius).cut(
        cq.Workplane().center(x, y).circle(radius).extrude(9, both=True)
    )
    second_moment = radius * 100**3 / 12
    gradient, shear = (500 - x) / second_moment, (50**2 - y**2) / 2 / second_moment
    nominal = gradient * abs(y)
    peak = nominal + 4 * (nominal**2 / 4 + shear**2) ** 0.5 + 2 * radius * gradient
    assert peak > 1.15 * 500 * 50 / second_moment
    check = pp.Requirements(accuracy=0.05, as_stated=True)
    case = case_of(
        strip, [pp.Simple("root", rotations="xyz")], [pp.Force("tip", (0, 1, 0))], check=check
    )
    found = pp.run(case, out=None).peak
    assert found.von_mises_mpa == pytest.approx(peak, rel=0.05)
    assert found.at_mm[:2] == pytest.approx((x, y), abs=1.1 * radius)


def test_a_solid_that_passes_its_load_through_a_line_is_refused_and_not_failed():
    """A ring that is closed only where two corners touch. With a gap there, its factor is 13."""
    bars = [(0, 0, 10, 40), (0, 0, 40, 10), (30, 0, 10, 30), (0, 30, 30, 10)]
    first, *others = (
        cq.Workplane().center(x, y).box(width, height, 10, centered=False)
        for x, y, width, height in bars
    )
    ring = reduce(cq.Workplane.union, others, first)
    case = case_of(ring, [pp.Fixed("root")], [pp.Force("back", (0, 1000, 0))])
    with pytest.raises(pp.InputError, match=r"touches itself along a line at \(30, 30, "):
        pp.run(case, out=None)


def test_a_wall_that_is_too_stiff_on_the_first_mesh_converges_within_its_estimate():
    """A strip in cylindrical bending, whose first mesh has two elements along it."""
    guides = [pp.Sliding(side, symmetry=False) for side in ("front", "back")]
    case = case_of(
        block(100, 50, 0.5),
        [pp.Fixed("root"), pp.Fixed("tip"), *guides],
        [pp.Pressure("top", 1e-4)],
        mesh=pp.MeshSettings(size=50),
        check=pp.Requirements(accuracy=0.25, as_stated=True),
    )
    exact = 1e-4 * 100**4 / 384 / (YOUNG * 0.5**3 / 12 / (1 - POISSON**2))
    first, *_, last = pp.run(case, out=None).convergence
    assert first.max_deflection_mm < 0.85 * exact
    assert last.deflection_error_estimate < first.deflection_error_estimate / 10
    assert last.max_deflection_mm == pytest.approx(exact, rel=last.deflection_error_estimate)
