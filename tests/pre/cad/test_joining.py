"""Solids that touch, nearly touch or overlap. Every expected size follows from the drawing."""

import dataclasses
import math
from collections import Counter

import cadquery as cq
import numpy as np
import pytest
from random_weldments import KINDS, Profile, X, Y, Z, member, plate, random_weldment
from specimens import STEEL

import partproof as pp
from partproof._runtime.translation import translator
from partproof.pre.cad import joints
from partproof.pre.cad.bodies import name_solids
from partproof.pre.cad.solid import bounds, is_valid
from partproof.pre.cad.survey import build_with_warnings
from partproof.pre.cad.topology import edges_of, faces_of

BRONZE = pp.material("C93200 sand cast")
TUBE = Profile(40, 40, 2, 4)
BASE, RAIL = plate((-60, -60, -10), (260, 60, 0)), member(TUBE, -100 * X, 100 * X, Y)


def case_of(*solids, within=0.1, **rest):
    part = pp.Solid(solids, join_within=within)
    return pp.Case(part=part, material=STEEL, loads=[pp.Gravity()], **rest)


def joined(*solids, **rest):
    return build_with_warnings(case_of(*solids, **rest))


def refusal(*solids, **rest):
    with pytest.raises(pp.InputError) as caught:
        joined(*solids, **rest)
    assert "sólido" in translator("es")(caught.value.message)
    return str(caught.value)


def bonded_area(shape):
    counts = Counter(face for solid in shape.Solids() for face in faces_of(solid))
    return sum(face.Area() for face, count in counts.items() if count == 2)


def shortest_edge(shape):
    return min(edge.Length() for edge in edges_of(shape))


def pipe(radius, start, end):
    """With a wall of 2 mm."""
    way = cq.Vector(*np.subtract(end, start))
    outer, inner = (
        cq.Solid.makeCylinder(each, way.Length, tuple(start), way) for each in (radius, radius - 2)
    )
    return outer.cut(inner)


@pytest.mark.parametrize(
    "seed", [0, 23, *(pytest.param(seed, marks=pytest.mark.verify) for seed in range(1, 23))]
)
def test_a_random_weldment_is_joined_as_it_was_meant(seed):
    weldment = random_weldment(seed)
    shape, warnings, notes = joined(weldment.shape)
    assert is_valid(shape)
    assert sum(solid.Volume() for solid in shape.Solids()) == pytest.approx(weldment.volume, 2e-4)
    assert (warnings, notes[0].count("+")) == ([], weldment.joints)
    exact = joined(random_weldment(seed, most=0).shape).shape
    assert len(faces_of(shape)) == len(faces_of(exact)), KINDS[seed % len(KINDS)]
    assert bonded_area(shape) == pytest.approx(bonded_area(exact), rel=1e-3)


@pytest.mark.parametrize(
    ("gap", "words"), [(0.02, "a gap: 1 and 2 (0.02 mm)"), (-0.1, "an overlap: 1 and 2 (0.1 mm)")]
)
def test_an_upright_is_cut_to_length_and_its_top_stays_where_it_was_drawn(gap, words):
    shape, warnings, notes = joined(BASE, plate((0, 0, gap), (40, 10, 100)))
    assert bounds(shape.Solids()[1]) == pytest.approx(np.array([(0, 0, 0), (40, 10, 100)]))
    assert bonded_area(shape) == pytest.approx(400)
    assert not warnings
    assert words in notes[1]


def test_a_thin_sheet_is_shifted_and_keeps_its_thickness_and_its_material():
    case = case_of(
        BASE, plate((0, 0, 0.08), (50, 50, 1.08)), bodies={"skin": pp.Body((5, 5, 1), BRONZE)}
    )
    shape, _, notes = build_with_warnings(case)
    skin = name_solids(shape.Solids(), case)[1]
    assert (skin.name, skin.material, skin.volume) == ("skin", BRONZE, pytest.approx(2500))
    assert "1 and 2 'skin' (0.08 mm)" in notes[1]


@pytest.mark.parametrize(
    "other",
    [
        member(TUBE, (100.02, 0.02, -0.03), (300, 0.02, -0.03), Y),
        member(TUBE, 100.05 * X, 1500 * X, Y).rotate((100, 0, 0), (100, 1, 1), 0.08),
        member(Profile(40.04, 40.04, 2, 4), 100 * X, 300 * X, Y),
    ],
    ids=["aside", "askew", "larger"],
)
def test_a_butt_joint_is_closed_all_round_with_no_step(other):
    shape = joined(RAIL, other).shape
    assert bonded_area(shape) == pytest.approx(TUBE.area, rel=0.015)
    assert len(faces_of(shape)) == 2 * 18 - 1
    assert shortest_edge(shape) > 3  # the inner corner's arc


def test_a_coped_pipe_is_seated_on_the_other():
    saddle = cq.Solid.makeCylinder(20, 200, (-100, 0, 0), (1, 0, 0))
    branch = pipe(15, 0 * Z, 200 * Z).cut(saddle).translate((0, 0.02, 0.03))
    shape = joined(pipe(20, -100 * X, 100 * X), branch).shape
    assert bonded_area(shape) == pytest.approx(branch.faces("<Z").Area(), rel=1e-3)


def test_a_wider_gap_is_closed_only_if_asked():
    post = member(TUBE, Z, 200 * Z, X)
    assert "solid 2: 40 x 40 x 199 mm" in (text := refusal(BASE, post))
    assert "at (0, 0, 100.5) mm; it is 1 mm from solid 1" in text
    assert bonded_area(joined(BASE, post, within=1).shape) == pytest.approx(TUBE.area)
    assert "0.02 mm from solid 1" in refusal(BASE, post.translate((0, 0, -0.98)), within=0)


def test_a_shim_is_neither_closed_over_nor_made_flush():
    shape = joined(BASE, plate((0, 0, 0), (30, 30, 0.08)), plate((0, 0, 0.08), (30, 30, 20))).shape
    assert [each.Volume() for each in shape.Solids()[1:]] == pytest.approx([72, 900 * 19.92])


def test_a_slit_in_one_solid_stays_open():
    slit = plate((0, 0, 0), (40, 40, 40)).cut(plate((20, 0, 10), (20.05, 40, 40)))
    shape = joined(slit, plate((10, 10, 40.03), (30, 30, 90))).shape
    assert shape.Solids()[0].Volume() == pytest.approx(40**3 - 0.05 * 40 * 30, rel=1e-4)
    assert (
        sum(face.Area() == pytest.approx(1200, 1e-2) for face in faces_of(shape.Solids()[0])) == 2
    )


def test_a_pipe_that_only_lies_on_a_plate_is_loose():
    lying = pipe(15, 15 * Z, 15 * Z + 200 * X)
    assert "touches solid 1 only along a line" in refusal(BASE, lying)
    end = plate((-8, -30, 0), (0, 30, 50))
    shape, _, notes = joined(BASE, lying, end)
    assert set(edges_of(shape.Solids()[0])).isdisjoint(edges_of(shape.Solids()[1]))
    assert "are not joined there, so that no load passes: 1+2" in notes[-1]
    notes = joined(BASE, lying.translate((0, 0, 0.02)), end).notes
    assert "not joined to each other, so that no load passes between them: 1 and 2" in notes[-1]


def test_rails_whose_ends_meet_at_the_round_corner_of_a_leg_are_not_hinged_there():
    rails = member(TUBE, 20 * X, 90 * X, Y), member(TUBE, 20 * Y, 90 * Y, X)
    shape, warnings, notes = joined(*rails, member(TUBE, -60 * Z, 60 * Z, X))
    assert set(shape.Solids()[0].Vertices()).isdisjoint(shape.Solids()[1].Vertices())
    assert (is_valid(shape), warnings) == (True, [])
    assert "are not joined there, so that no load passes: 1+2" in notes[-1]


BARS = plate((-50, -5, -5), (50, 5, 5)), plate((-5, -50, -5), (5, 50, 5))


def test_a_deep_overlap_of_one_material_is_fused_with_a_warning():
    shape, [warning], _ = joined(*BARS)
    assert (len(shape.Solids()), len(faces_of(shape))) == (1, 14)
    assert shape.Volume() == pytest.approx(19000)
    assert "fused into one piece: 1 and 2 (1e+03 mm^3)" in warning


def test_a_named_solid_keeps_its_overlap_and_so_its_name():
    case = case_of(*BARS, bodies={"cross": pp.Body((0, 30, 0))})
    solids = name_solids(build_with_warnings(case).shape.Solids(), case)
    assert [each.name for each in solids] == ["part", "part", "cross"]
    assert [each.volume for each in solids] == pytest.approx([4500, 4500, 10000])
    both = {**case.bodies, "beam": pp.Body((30, 0, 0))}
    assert "passes right through" in refusal(*BARS, bodies=both)


def test_a_flush_weld_that_is_judged_is_not_fused_away():
    case = case_of(BARS[0], BARS[0].translate((95, 0, 0)))
    case = dataclasses.replace(
        case,
        loads=[pp.Force("end", (1, 0, 0), cycle="reversed")],
        regions={"end": pp.Region(faces=">X")},
        fatigue=pp.Fatigue(weld_class=90),
    )
    assert bonded_area(build_with_warnings(case).shape) == pytest.approx(100)


def test_a_wide_tolerance_stands_in_where_the_exact_bond_fails(monkeypatch):
    bond = joints.bond
    monkeypatch.setattr(joints, "bond", lambda solids, *wide: bond(solids, *wide) if wide else None)
    assert bonded_area(joined(BASE, plate((0, 0, 0.02), (40, 10, 90))).shape) == pytest.approx(400)


def test_a_gap_that_stays_open_is_warned_of(monkeypatch):
    bond = joints.bond
    monkeypatch.setattr(joints, "bond", lambda solids, *wide: None if wide else bond(solids))
    monkeypatch.setattr(joints, "aligned", lambda solids, mates, *_: (solids, mates))
    posts = plate((0, 0, 0), (10, 10, 50)), plate((10, 0, 0.05), (20, 10, 50))
    [warning] = joined(BASE, *posts).warnings
    assert "could not be closed, so that no load passes there: 1 and 3 (0.05 mm)" in warning


@pytest.mark.parametrize("within", [-0.1, 20, math.nan])
def test_a_senseless_limit_is_refused(within):
    with pytest.raises(pp.InputError, match="join_within: must be from 0 to 5 mm"):
        pp.Solid(BASE, join_within=within)


def test_loose_solids_are_named_as_in_their_file(tmp_path):
    frame = cq.Assembly(name="frame").add(
        plate((0, 0, 0), (5, 5, 5)), name="tab", loc=cq.Location((0, 0, 3))
    )
    cq.Assembly(name="all").add(BASE, name="base").add(frame, loc=cq.Location((9, 0, 0))).export(
        str(file := tmp_path / "all.step")
    )
    case = dataclasses.replace(case_of(BASE), part=pp.StepFile(file))
    with pytest.raises(pp.InputError, match=r"solid 2 'tab': 5 x 5 x 5 mm.* from solid 1 'base'"):
        build_with_warnings(case)


@pytest.mark.verify
def test_loose_solids_are_shown(tmp_path):
    with pytest.raises(pp.InputError, match="loose solids are marked in") as caught:
        pp.run(case_of(BASE, RAIL.translate((0, 0, 25)), BARS[1].translate((200, 0, 5))), tmp_path)
    assert str(picture := tmp_path / "geometry/part.loose.png") in str(caught.value)
    assert picture.stat().st_size > 5000
