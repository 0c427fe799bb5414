import math

import pytest
from specimens import case_of

import partproof as pp
from partproof.pre.cad.survey import build_and_survey

NECKED = pp.Shaft([pp.Segment(40, 30), pp.Segment(30, 50, 2, "neck"), pp.Segment(36, 20)])


def test_the_volume_is_that_of_the_cylinders_and_by_pappus_the_fillets():
    geometry = build_and_survey(case_of(NECKED))[1]
    area, offset = 4 * (1 - math.pi / 4), 2 * (10 - 3 * math.pi) / (12 - 3 * math.pi)
    cylinders = math.pi / 4 * (40**2 * 30 + 30**2 * 50 + 36**2 * 20)
    assert geometry.volume == pytest.approx(cylinders + 2 * area * math.tau * (15 + offset))
    assert geometry.regions["neck"].measure == pytest.approx(math.pi * 30 * 46)
    assert set(geometry.regions) == {"left_end", "right_end", "neck", "fillet_30", "fillet_80"}


def test_a_seat_against_a_shoulder_clears_the_fillet_and_keeps_its_station():
    assert NECKED.seat(40, 20).x == (32, 48)
    assert NECKED.seat(20, 20).x == (10, 30)


def test_a_seat_cannot_cross_a_shoulder_or_shrink_to_a_knife_edge():
    with pytest.raises(pp.InputError, match="on a fillet"):
        NECKED.seat(32.5, 5)
    with pytest.raises(pp.InputError, match="across the shoulder at 30"):
        NECKED.seat(35, 20)


@pytest.mark.parametrize(
    ("segments", "message"),
    [
        ([(38, 30), (30, 30, 6)], "6 mm does not fit the 4 mm step; use less than 4 mm"),
        ([(38, 30, 1), (30, 30)], "thinner segment"),
        ([(50, 30), (30, 5, 3), (50, 30)], "less than 2.5 mm"),
        ([(30, 30, 0, "a"), (30, 30, 0, "a")], "names another region"),
        ([], "at least one"),
    ],
)
def test_impossible_dimensions_are_refused(segments, message):
    with pytest.raises(pp.InputError, match=message):
        pp.Shaft([pp.Segment(*each) for each in segments])
