"""The two engines on the same mesh. Each is the other's reference, and beam theory is both's."""

import sys
from dataclasses import replace

import cadquery as cq
import numpy as np
import pytest
from specimens import STEEL, block, case_of, meshed

import partproof as pp
from partproof.analysis.fem import modes, statics
from partproof.analysis.fem.structure import Structure

ALUMINIUM = replace(STEEL, youngs_modulus=70e3, poisson_ratio=0.33, density=2.7e-9)
PULL = pp.Force("tip", (500, 100, -200))


def journal_shaft(**rest):
    shaft = pp.Shaft([pp.Segment(20, 100)])
    seats = {name: shaft.seat(x, 10) for name, x in (("a", 10), ("b", 90), ("hub", 50))}
    return case_of(shaft, regions=seats, **rest)


def two_metals():
    halves = cq.Compound.makeCompound([block(30).val(), block(30).val().translate((30, 0, 0))])
    bodies = {"inner": pp.Body((15, 0, 0)), "outer": pp.Body((45, 0, 0), ALUMINIUM)}
    return case_of(halves, [pp.Fixed("root")], [PULL, pp.Gravity()], bodies=bodies)


def slanted_guide():
    """The sliding face is square to no axis, and shares an edge with the clamp."""
    wedge = cq.Workplane().polyline([(0, 0), (40, 0), (40, 10), (0, 30)]).close().extrude(10)
    regions = {"slope": pp.Region(near=((20, 20, 5),))}
    return case_of(wedge, [pp.Fixed("root"), pp.Sliding("slope")], [PULL], regions)


CASES = {
    "two metals, clamped": two_metals,
    "a slanted guide": slanted_guide,
    "springs": lambda: case_of(block(), [pp.Spring("bottom", (1e4, 2e4, 5e4))], [PULL]),
    "a bearing and a pin, free to turn": lambda: journal_shaft(
        supports=[pp.Bearing("a", axial=True), pp.Pin("b")],
        loads=[pp.BearingLoad("hub", (0, 900, 0)), pp.Spin(50, (1, 0, 0))],
    ),
    "inertia relief": lambda: case_of(
        block(), [], [PULL], analysis=pp.Analysis(inertia_relief=True)
    ),
}


def both(case, size=10):
    geometry, mesh = meshed(case, size)
    for engine in ("partproof", "scikit-fem"):
        chosen = replace(case, analysis=replace(case.analysis, engine=engine))
        structure = Structure.of(chosen, geometry, mesh)
        solver = structure.solver()
        yield statics.solve(structure, solver, case.loads), solver


def assert_alike(ours, theirs):
    assert np.abs(theirs).max() > 0
    assert np.abs(np.subtract(ours, theirs)).max() < 1e-6 * np.abs(theirs).max()


@pytest.mark.parametrize("name", CASES)
def test_the_engines_give_the_same_stress_deflection_and_reactions(name):
    (ours, _), (theirs, _) = both(CASES[name]())
    assert_alike(ours.displacement, theirs.displacement)
    assert_alike(ours.stress, theirs.stress)
    for region, reaction in theirs.reactions.items():
        assert_alike(ours.reactions[region].force_n, reaction.force_n)


def test_the_engines_give_the_same_frequencies_and_buckling_factors():
    case = journal_shaft(
        supports=[pp.Bearing("a", axial=True), pp.Bearing("b")],
        loads=[pp.Force("right_end", (-5e3, 0, 0))],
        masses=[pp.PointMass("hub", 0.002)],
    )
    ours, theirs = (
        [
            *modes.vibration(each.structure, solver, 2).values,
            *modes.buckling(each, solver, modes.BucklingSearch(1)).values,
        ]
        for each, solver in both(case)
    )
    assert len(theirs) == 3
    assert ours == pytest.approx(theirs, rel=1e-4)


def test_a_whole_run_needs_none_of_our_kernels(case_file, monkeypatch):
    file = case_file(add='[check]\naccuracy = "5 %"\n')
    ours = pp.run(pp.load(file), out=None)
    kernels = [
        f"partproof.analysis.fem.{name}" for name in ("assembly", "blocks", "cholesky", "fronts")
    ]
    for module in [each for name, each in sys.modules.items() if name.startswith("partproof.")]:
        for name, value in vars(module).copy().items():
            if callable(value) and getattr(value, "__module__", "") in kernels:
                monkeypatch.setattr(module, name, None)
    theirs = pp.run(pp.load(file, {"analysis.engine": "scikit-fem"}), out=None)
    assert (theirs.verdict, theirs.mesh) == (ours.verdict, ours.mesh)
    assert theirs.peak.von_mises_mpa == pytest.approx(ours.peak.von_mises_mpa, rel=1e-5)
    assert theirs.max_deflection_mm == pytest.approx(ours.max_deflection_mm, rel=1e-6)
    beam_theory = 500 * 120**3 / (3 * 200e3 * np.pi * 20**4 / 64)
    assert theirs.max_deflection_mm == pytest.approx(beam_theory, rel=0.03)
    assert any("scikit-fem" in note for note in theirs.notes)


def test_an_unknown_engine_is_refused():
    with pytest.raises(pp.InputError, match="did you mean 'scikit-fem'"):
        pp.Analysis(engine="scikitfem")
