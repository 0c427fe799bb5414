"""A wall that buckles does not pass because its elements are wide."""

import math
from dataclasses import replace

import pytest
from specimens import POISSON, YOUNG, block, case_of, meshed

import partproof as pp
from partproof.analysis.buckling.thin_walls import coarse_walls
from partproof.analysis.fem import modes, statics
from partproof.analysis.fem.structure import Structure
from partproof.pre import meshing

SIDE, WALL = 100, 1
# A square plate on four hinged edges, pressed along one side: k = 4 in Timoshenko and Gere.
CRITICAL = 4 * math.pi**2 * YOUNG / (12 * (1 - POISSON**2)) * (WALL / SIDE) ** 2


def panel(stress, **rest):
    supports = [pp.Fixed(each, "z") for each in ("root", "tip", "front", "back")]
    loads = [pp.Pressure(each, stress) for each in ("root", "tip")]
    return case_of(block(SIDE, SIDE, WALL), supports, loads, **rest)


@pytest.mark.parametrize(
    ("stress", "verdict"),
    [(CRITICAL / 10, "inconclusive"), (CRITICAL / 1e7, "pass")],
)
def test_wide_elements_clear_a_wall_only_if_it_is_barely_compressed(stress, verdict):
    result = pp.run(panel(stress, mesh=pp.MeshSettings(size=SIDE, refine=False)), out=None)
    assert result.verdict == verdict, result.reasons
    assert any("too wide" in reason for reason in result.reasons) == (verdict != "pass")


def test_the_sizes_asked_for_show_the_wall_buckling(monkeypatch):
    """At their worst, the two sides of the wall have unlike triangles."""
    monkeypatch.setattr(meshing, "HXT", replace(meshing.HXT, matches_walls=False))
    case = panel(CRITICAL)

    def solved(finer=None):
        structure = Structure.of(case, *meshed(case, SIDE, finer))
        solver = structure.solver()
        solution = statics.solve(structure, solver, case.loads)
        factor = modes.buckling(solution, solver, modes.BucklingSearch(1)).lowest
        return factor, coarse_walls(solution, 1)

    factor, walls = solved()
    assert factor > 2
    factor, walls = solved({tuple(each[:3]): each[3] for each in walls})
    assert 0.9 < factor < 1.5
    assert not len(walls)


@pytest.mark.verify
def test_a_wall_that_buckles_fails_from_the_coarsest_start():
    loose = pp.Requirements(accuracy=0.25)
    result = pp.run(panel(2 * CRITICAL, mesh=pp.MeshSettings(size=SIDE), check=loose), out=None)
    assert result.verdict == "fail"
    assert result.buckling_factors == pytest.approx([0.5], rel=0.25)
