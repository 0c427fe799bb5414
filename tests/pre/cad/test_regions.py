import math

import cadquery as cq
import numpy as np
import pytest
from specimens import block, case_of

import partproof as pp
from partproof.pre.cad.survey import build_and_survey


def place(shape, **region):
    return build_and_survey(case_of(shape, regions={"it": pp.Region(**region)}))[1].regions["it"]


def tube():
    return cq.Workplane("YZ").circle(20).circle(10).extrude(40)


@pytest.mark.parametrize("length", [60, 95])
def test_a_selector_follows_the_dimensions(length):
    tip = place(block(length), faces=">X")
    assert tip.measure == pytest.approx(200)
    assert tip.centroid == pytest.approx([length, 0, 0])


def test_bands_cut_a_patch_out_of_a_face():
    patch = place(block(), faces=">Z", x=(10, 25), y=(-4, 100))
    assert patch.measure == pytest.approx(15 * 14)
    assert patch.centroid == pytest.approx([17.5, 3, 5])


def test_a_band_cuts_edges():
    assert place(block(), edges="|X and >Z", x=(10, 25)).measure == pytest.approx(30)


def test_overlapping_and_touching_bands_each_keep_their_own_area():
    bands = {"a": (5, 20), "b": (20, 30), "c": (10, 25)}
    regions = {name: pp.Region(near=((9, 20, 0),), x=band) for name, band in bands.items()}
    places = build_and_survey(case_of(tube(), regions=regions))[1].regions
    for name, (low, high) in bands.items():
        assert places[name].measure == pytest.approx(40 * math.pi * (high - low))


def test_near_joins_the_halves_of_a_split_bore_but_not_a_separate_one():
    halves = cq.Workplane("YZ").moveTo(10, 0).threePointArc((0, 10), (-10, 0))
    bore = halves.threePointArc((0, -10), (10, 0)).close().extrude(60, clean=False)
    fork = block(60, 40, 40).cut(block(20, 40, 30).translate((20, 0, 0))).cut(bore, clean=False)
    seat = place(fork, near=((5, 0, 10),))
    assert len(seat.members) == 2
    assert seat.measure == pytest.approx(20 * math.pi * 20)
    assert seat.cylinder.centre == pytest.approx([10, 0, 0], abs=1e-6)


def test_pressure_on_half_a_bore_pushes_with_its_projected_area():
    force, moment = place(tube(), near=((9, 10, 0),), z=(0, 50)).unit_pressure
    assert force == pytest.approx([0, 0, 20 * 40], abs=1e-6)
    assert moment == pytest.approx(np.cross([20, 0, 0], force), abs=1e-5)


@pytest.mark.parametrize(
    ("region", "message"),
    [
        ({"faces": "%SPHERE"}, "matches nothing"),
        ({"faces": ">X[7]"}, "matches nothing"),
        ({"faces": "leftmost"}, "not a CadQuery selector"),
        ({"faces": ">Z", "x": (70, 80)}, "matches nothing inside its band"),
        ({"near": ((600, 0, 0),)}, "540 mm from the part"),
        ({"near": ((60, 0, 5),)}, "equally near"),
    ],
)
def test_a_region_that_finds_no_one_answer_is_refused(region, message):
    with pytest.raises(pp.InputError, match=message) as caught:
        place(block(), **region)
    assert caught.value.key.startswith("regions.it")


def test_a_bearing_needs_a_round_seat():
    with pytest.raises(pp.InputError, match="one cylinder"):
        build_and_survey(case_of(block(), [pp.Bearing("root")]))


def test_a_probe_must_be_on_the_part():
    with pytest.raises(pp.InputError, match="5 mm outside"):
        build_and_survey(case_of(block(), probes={"p": (65, 0, 0)}))
