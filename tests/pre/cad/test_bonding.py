import pytest
from specimens import DENSITY, block, case_of

import partproof as pp
from partproof.pre.cad.survey import build_and_survey

BRONZE = pp.material("C93200 sand cast")


def survey(height, **bodies):
    stack = block().add(block(20, 10, 4).translate((10, 0, height)))
    bodies = bodies or {"pad": pp.Body((20, 0, height), BRONZE)}
    return build_and_survey(case_of(stack, bodies=bodies, regions={"up": pp.Region(faces="+Z")}))[1]


def test_touching_solids_share_a_face_that_no_region_can_take():
    geometry = survey(7)
    assert [solid.name for solid in geometry.solids] == ["part", "pad"]
    assert geometry.mass == pytest.approx(12000 * DENSITY + 800 * BRONZE.density)
    assert len(geometry.bonded) == 2
    assert geometry.regions["up"].measure == pytest.approx(60 * 20)


@pytest.mark.parametrize(
    ("height", "bodies", "message"),
    [
        (6, {}, "overlap by 200 mm.3, and are of different materials"),
        (8, {}, "not joined by any face"),
        (7, {"pad": pp.Body((50, 0, 7))}, "not inside one solid"),
        (7, {"pad": pp.Body((20, 0, 5))}, "not inside one solid"),
        (7, {"a": pp.Body((20, 0, 7)), "b": pp.Body((21, 0, 7))}, "same solid as 'a'"),
    ],
)
def test_solids_that_cannot_be_bonded_or_told_apart_are_refused(height, bodies, message):
    with pytest.raises(pp.InputError, match=message):
        survey(height, **bodies)
