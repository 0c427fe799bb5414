"""Thirty random parts of each kind."""

import dataclasses
from itertools import islice

import pytest
from random_parts import KINDS, valid_case, valid_cases

import partproof as pp
from partproof.post.report.export import write_model
from partproof.pre.cad.bodies import name_solids
from partproof.pre.cad.regions import find_regions
from partproof.pre.cad.sources import read_cad
from partproof.pre.cad.survey import build, build_and_survey
from partproof.pre.meshing import first_sizing, mesh_solid


@pytest.mark.parametrize("count", [5, pytest.param(30, marks=pytest.mark.verify)])
@pytest.mark.parametrize("kind", KINDS)
def test_each_is_its_stated_solids_with_its_regions_and_reads_back_from_step(kind, count, tmp_path):
    for case in islice(valid_cases(kind), count):
        solids, bodies = case.part.build().Solids(), case.part.bodies()
        assert all(solid.isValid() for solid in solids), case.part
        assert len(solids) == (sum(1 + len(body.also) for body in bodies.values()) or 1), case.part
        shape = build(case)
        assert {solid.name for solid in name_solids(shape.Solids(), case)} == {
            *(bodies or ["part"])
        }
        regions = find_regions(shape, case.all_regions).regions
        assert all(regions[name] for name in case.part.regions()), case.part
        write_model(case, shape, tmp_path / "part.step")
        back = [solid.Volume() for solid in read_cad(tmp_path / "part.step").Solids()]
        assert back == pytest.approx([each.Volume() for each in shape.Solids()], rel=1e-6), (
            case.part
        )


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.verify
def test_a_sample_meshes_with_every_region(kind):
    geometry = build_and_survey(valid_case(kind, 2))[1]
    mesh = mesh_solid(geometry, first_sizing(geometry), 10**6)
    assert all(set(place.faces) <= set(mesh.facet_face) for place in geometry.regions.values())
    assert (mesh.facet_gaps < 0.05 * mesh.facet_sizes).all()


def stresses_by_hand(case):
    hand = case.part.hand_solution(case, case.loads)
    return {each.quantity for each in hand.predictions if each.unit == "MPa"}


@pytest.mark.verify
@pytest.mark.parametrize("number", range(8))
@pytest.mark.parametrize("kind", KINDS)
def test_hand_and_finite_elements_agree(kind, number):
    """A part whose formulas predict no stress has nothing to get wrong, and is not counted."""
    case = next(islice(filter(stresses_by_hand, valid_cases(kind)), number, None))
    result = pp.run(dataclasses.replace(case, check=pp.Requirements(accuracy=0.05)), out=None)
    assert stresses_by_hand(case) <= {each.quantity for each in result.comparisons}
    assert [each for each in result.comparisons if not each.agrees] == []
