"""Volumes and areas, against those of the plain shapes that each part is made of."""

import math

import pytest
from specimens import STEEL

import partproof as pp
from partproof import parts
from partproof.pre.cad.survey import build_and_survey

TUBE = {"tube": parts.SquareTube(50, 5)}
TUBE_AREA, CAP = 50**2 - 40**2, 40**2 * 5


def survey(part):
    return build_and_survey(pp.Case(part=part, material=STEEL, loads=[pp.Gravity()]))[1]


def circle(diameter):
    return math.pi / 4 * diameter**2


def test_a_shaft_with_every_feature():
    segments = [
        parts.Segment(30, 60, bore=10, chamfer=2),
        parts.Segment(side=50, length=40, name="flats"),
        parts.Segment(30, 50, offset=(0, 5), name="crank"),
    ]
    geometry = survey(pp.Shaft(segments, grooves=[parts.Groove(30, 2, 1)]))
    chamfer, groove = 2 * math.tau * (15 - 2 / 3), 2 * (circle(30) - circle(28))
    whole = circle(30) * 110 + 50**2 * 40 - circle(10) * 60
    assert geometry.volume == pytest.approx(whole - chamfer - groove)
    assert geometry.regions["flats"].measure == pytest.approx(4 * 50 * 40)
    assert geometry.regions["crank"].cylinder.centre == pytest.approx([125, 0, 5])
    assert geometry.regions["groove_30"].measure == pytest.approx(math.pi * 28 * 2)


def test_a_keyway_has_the_standard_size_and_is_open_at_an_end():
    keyways = [parts.Keyway(20, 40), parts.Keyway(120, 50, angle=90)]
    places = survey(pp.Shaft([parts.Segment(35, 200)], keyways)).regions
    assert places["keyway_20"].measure == pytest.approx(35 * 10 + circle(10) / 2)
    assert places["keyway_120"].measure == pytest.approx(40 * 10 + circle(10))
    assert places["keyway_120"].centroid == pytest.approx([120, -12.5, 0])


def test_a_hammer_weighs_what_a_published_one_does():
    hammer = pp.Hammer(
        length=110, width=50, thickness=15.87, hole=20, edge=20, pivot_radius=80, holes=2
    )
    geometry = survey(hammer)
    assert geometry.volume * 7.8e-6 == pytest.approx(0.603, abs=5e-4)
    assert geometry.centroid == pytest.approx([115, 0, 0])


def test_a_three_armed_disc_has_the_published_volume():
    pins = parts.Pins(3, 20, 160)
    disc = pp.Disc(diameter=210, thickness=20, bore=31.4, sides=3, tip_width=28.87, pins=pins)
    assert survey(disc).volume == pytest.approx(383092, rel=2e-4)


def test_a_toothed_jaw_on_its_backing():
    jaw = pp.JawPlate(
        length=650,
        width=320,
        thickness=50,
        teeth=parts.Teeth(8, 15, flat=0),
        backing=parts.Backing(12),
        ribs=parts.Ribs(2, 30, 10),
    )
    geometry = survey(jaw)
    volumes = {solid.name: solid.volume for solid in geometry.solids}
    assert volumes == pytest.approx({"jaw": 650 * 320 * 42.5, "backing": 650 * (320 * 12 + 600)})
    assert geometry.regions["face"].measure == pytest.approx(650 * 16 * 25)


def test_a_countersunk_hole_takes_a_cylinder_and_a_cone():
    bolts = parts.Bolts(20, 36, (100,), (0,))
    geometry = survey(pp.JawPlate(length=200, width=100, thickness=30, bolts=bolts))
    cone = 8 * math.pi / 3 * (18**2 + 18 * 10 + 10**2)
    assert geometry.volume == pytest.approx(200 * 100 * 30 - circle(20) * 22 - cone)
    assert geometry.regions["bolts"].measure == pytest.approx(math.pi * 20 * 22)


def test_inserts_fill_their_pockets():
    sizes = {"diameter": 300, "root_diameter": 200, "thickness": 40, "teeth": 3, "tooth_tip": 30}
    plain = survey(pp.CutterDisc(**sizes, square_bore=75))
    tipped = survey(pp.CutterDisc(**sizes, square_bore=75, inserts=parts.Inserts(20, 10)))
    assert tipped.volume == pytest.approx(plain.volume)
    assert [solid.name for solid in tipped.solids].count("inserts") == 3
    assert tipped.regions["tooth_2"].measure == pytest.approx(20 * 40)


def test_a_toggle_with_noses():
    geometry = survey(pp.Plate(length=600, width=170, thickness=25, noses=True))
    assert geometry.volume == pytest.approx(170 * (600 * 25 + circle(25)))
    assert geometry.regions["left_end"].centre == pytest.approx([0, 85, 12.5])


def test_a_tables_rails_butt_against_its_capped_legs_and_nothing_runs_on_inside():
    table = parts.Table(length=500, width=400, height=300)
    geometry = survey(pp.Chassis(sections=TUBE, table=table, feet=parts.Feet(80, 10)))
    tubes = TUBE_AREA * (4 * 300 + 2 * 400 + 2 * 300)
    assert geometry.volume == pytest.approx(tubes + 4 * CAP + 4 * 80**2 * 10)
    assert geometry.regions["front"].measure == pytest.approx(400 * 50)


def test_a_member_is_notched_into_an_i_beam():
    beam = parts.IBeam(100, 60, 6, 10)
    nodes = {"a": (0, 0, 0), "b": (400, 0, 0), "c": (200, 0, 0), "d": (200, 300, 0)}
    members = [parts.Member("c", "d"), parts.Member("a", "b")]
    frame = pp.Chassis(sections={"beam": beam}, nodes=nodes, members=members)
    flanges, web = 2 * 60 * 10, 80 * 6
    assert frame.build().Volume() == pytest.approx(flanges * (400 + 270) + web * (400 + 297))
    [piece] = [each for each in frame.fabrication().stock if each.name == "c-d"]
    assert (piece.length, piece.ends) == (pytest.approx(297), "square, square then notched")
