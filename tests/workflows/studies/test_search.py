"""The search alone, on a rectangular bar of width b and depth h whose optimum has a closed form.

`truth` stands for the finite elements, and `hand` for formulas that are off in some way.
"""

import math
import random
from itertools import islice

import pytest

from partproof.model.units import Dimension
from partproof.workflows.studies.jobs import Estimate
from partproof.workflows.studies.margins import Check
from partproof.workflows.studies.rows import Failure, Solved
from partproof.workflows.studies.search import Search
from partproof.workflows.studies.space import Space, axis_over
from partproof.workflows.studies.values import Range
from partproof.workflows.studies.variables import DesignVariable


def search(truth, hand, b=(5, 60), h=(5, 100), *, step=None, fits=None, spoil=None, scatter=0):
    """The b and h that it settles on, whether they pass, and the number of runs."""
    ranges = {"b": b, "h": h}
    space = Space(
        [
            axis_over(DesignVariable(k, Dimension.LENGTH), Range(*r), step, None)
            for k, r in ranges.items()
        ]
    )

    def sizes(point):
        return [value.number for value in space.design(point).values()]

    def estimate(points):
        return [Estimate(math.prod(sizes(point)), hand(*sizes(point))) for point in points]

    found = Search(space, lambda point: not fits or fits(*sizes(point)), estimate)
    found.survey()
    noise = random.Random(1)
    for point in islice(found.proposals(), 20):
        assert point not in found.runs
        off = 1 + noise.uniform(-scatter, scatter)
        checks = {name: Check(off * margin, "") for name, margin in truth(*sizes(point)).items()}
        verdict = "pass" if min(check.margin for check in checks.values()) >= 1 else "fail"
        verdict = (spoil and spoil(*sizes(point))) or verdict
        found.runs[point] = (
            Failure("") if verdict == "error" else Solved({"verdict": verdict}, checks)
        )
    return *sizes(found.best or found.nearest), bool(found.best), len(found.runs)


def both_ways(b, h):
    """Bent about both axes: b h² = 32000 and h b² = 16000 meet at 20 by 40."""
    return {"strength": min(b * h**2 / 32000, h * b**2 / 16000)}


def by_hand(times=1.0):
    return lambda b, h: {"strength": {"z": times * b * h**2 / 32000, "y": times * h * b**2 / 16000}}


def no_formula(b, h):
    return {}


@pytest.mark.parametrize("times", [0.8, 1, 1.2])
def test_formulas_that_are_off_are_corrected_in_a_few_runs(times):
    b, h, passes, runs = search(both_ways, by_hand(times), scatter=0.005)
    assert passes
    assert b * h == pytest.approx(20 * 40, rel=0.02)
    assert runs <= 4


def test_two_checks_can_govern_together():
    """h b² = 16000 and b h³ = 1280000 meet at 20 by 40."""

    def truth(b, h):
        return {"strength": h * b**2 / 16000, "deflection": b * h**3 / 1280000}

    def hand(b, h):
        return {name: {"": margin * (b / h) ** 0.1} for name, margin in truth(b, h).items()}

    b, h, passes, _ = search(truth, hand)
    assert (b, h, passes) == (pytest.approx(20, rel=0.02), pytest.approx(40, rel=0.02), True)


def test_a_key_stops_where_the_part_can_no_longer_be_built():
    """With h at most 1.25 b, b h² = 32000 gives b = 27.36."""
    b, h, passes, _ = search(both_ways, by_hand(), fits=lambda b, h: h <= 1.25 * b)
    assert passes
    assert b * h == pytest.approx(1.25 * 27.36**2, rel=0.02)


@pytest.mark.parametrize("step", [3, 5, 7])
def test_on_a_step_it_finds_the_best_of_the_whole_grid(step):
    grid = [(b, h) for b in range(step, 61, step) for h in range(step, 101, step)]
    best = min(b * h for b, h in grid if both_ways(b, h)["strength"] >= 1)
    b, h, passes, _ = search(both_ways, by_hand(1.1), step=f"{step} mm")
    assert (b * h, passes) == (best, True)


def test_with_no_formula_one_key_is_found_by_runs_alone():
    _, h, passes, runs = search(both_ways, no_formula, b=(25, 25 + 1e-9))
    assert (h, passes) == (pytest.approx(math.sqrt(32000 / 25), rel=0.01), True)
    assert runs <= 10


def test_with_no_formula_two_keys_are_found_by_runs_alone():
    b, h, passes, _ = search(both_ways, no_formula)
    assert passes
    assert b * h == pytest.approx(20 * 40, rel=0.05)


def test_a_formula_that_is_blind_to_a_key_does_not_hide_the_designs_that_pass():
    b, h, passes, _ = search(both_ways, lambda b, h: {"strength": {"": b / 100}}, b=(10, 20))
    assert passes
    assert b * h == pytest.approx(20 * 40, rel=0.05)


def test_where_nothing_passes_the_nearest_is_the_stoutest():
    assert search(both_ways, by_hand(), b=(5, 15), h=(5, 30))[:3] == (15, 30, False)


@pytest.mark.parametrize("verdict", ["inconclusive", "error"])
def test_a_run_without_a_pass_is_never_the_answer(verdict):
    b, h, passes, _ = search(both_ways, by_hand(), spoil=lambda b, h: b * h < 815 and verdict)
    assert passes
    assert 815 <= b * h <= 880


def test_doubt_of_every_design_ends_the_search_early():
    *_, passes, runs = search(both_ways, by_hand(), spoil=lambda b, h: "inconclusive")
    assert not passes
    assert runs <= 5
