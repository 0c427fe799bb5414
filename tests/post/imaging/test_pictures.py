"""What the pictures show, read back from their pixels and from what was lettered on them."""

import re
from dataclasses import replace

import cadquery as cq
import numpy as np
import pytest
from PIL import Image
from specimens import block, case_of, meshed, solved

import partproof as pp
from partproof.analysis.buckling.analysis import BucklingAnalysis
from partproof.analysis.fem.modes import Modes
from partproof.analysis.interface import Findings, Problem
from partproof.analysis.static.analysis import StaticAnalysis
from partproof.analysis.vibration.analysis import VibrationAnalysis
from partproof.handcalc.solutions import solve_by_hand
from partproof.model.messages import Message, fill
from partproof.model.presentation import translated
from partproof.model.scene import Faces
from partproof.post.imaging import canvas, setup
from partproof.post.imaging.faces import draw_faces
from partproof.post.imaging.field import draw_field
from partproof.post.imaging.renderer import Renderer
from partproof.post.imaging.views import clearance, exaggeration, facing
from partproof.post.report.scene import scenes
from partproof.pre.cad.faces import face_groups

NAME = 'eje "ñ" $x$'


@pytest.fixture(scope="module")
def renderer():
    return Renderer()


@pytest.fixture(scope="module")
def found():
    loads = [
        pp.Force(NAME, (0, 0, -300)),
        pp.Moment(NAME, (2e3, 0, 0)),
        pp.Pressure("top", 0.2),
        pp.Gravity(),
        pp.Spin(10, (0, 0, -2)),
    ]
    regions, masses = {NAME: pp.Region(faces=">X")}, [pp.PointMass("top", 0.002, (30, 0, 20))]
    case = case_of(block(), [pp.Fixed("root")], loads, regions, masses=masses)
    stresses = solved(case, 10)
    structure, by_hand = stresses.solution.structure, solve_by_hand(case, [])
    solutions = {
        StaticAnalysis: StaticAnalysis({"main": stresses}),
        BucklingAnalysis: BucklingAnalysis({}, None, None),
    }
    problem = Problem(case, structure.geometry, stresses.edges, [], by_hand)
    return Findings(problem, structure, solutions)


@pytest.fixture
def spied(monkeypatch):
    """The arguments of each call of a method of the canvases, after the canvas itself."""

    def spy(name):
        calls, method = [], getattr(canvas.Canvas, name)
        monkeypatch.setattr(
            canvas.Canvas,
            name,
            lambda *given, **named: calls.append(given) or method(*given, **named),
        )
        return calls

    return spy


def test_the_legend_gives_each_support_and_load_in_everyday_units(found):
    assert [(mark.tag, mark.size, mark.text) for mark in scenes(found)["setup.png"].marks] == [
        ("A", "", "root: fixed"),
        ("1", "300 N", f"{NAME}: force of (0, 0, -300) N"),
        ("2", "2 N·m", f"{NAME}: moment of (2, 0, 0) N·m"),
        ("3", "0.2 MPa", "top: pressure of 0.2 MPa"),
        ("4", "9.807 m/s²", "gravity of (0, 0, -9.807) m/s²"),
        ("5", "600 rpm", "spin of 600 rpm about (0, 0, -2)"),
        ("6", "2 kg", "top: mass of 2 kg at (30, 0, 20) mm"),
    ]


def test_the_setup_is_that_of_the_governing_load_case(found):
    loads = [
        pp.Force(NAME, (0, 0, 9), case="a"),
        pp.Force(NAME, (0, 7, 0), case="b", cycle="reversed"),
    ]
    structure = replace(found.structure, case=replace(found.structure.case, loads=loads, masses=()))
    static = StaticAnalysis({"b, other extreme": found[StaticAnalysis].worst})
    other = replace(found, structure=structure, solved=found.solved | {StaticAnalysis: static})
    assert scenes(other)["setup.png"].marks[1].text == f"{NAME}: force of (0, -7, 0) N, reversed"


def shouted(text):
    """A language that is English in capitals."""
    if not isinstance(text, Message):
        return text
    template = re.sub(r"\{.*?\}|(.)", lambda each: each[0].upper() if each[1] else each[0], text.id)
    return fill(template, {name: shouted(value) for name, value in text.parameters.items()})


def test_every_text_is_translated_and_no_name_is(found, renderer, spied, tmp_path):
    texts, pictures = spied("text"), translated(scenes(found), shouted)
    setup.draw_setup(renderer, pictures["setup.png"], tmp_path / "setup.png")
    draw_field(renderer, pictures["stress.png"], tmp_path / "stress.png")
    lettered = " ".join(call[2] for call in texts)
    assert f"{NAME}: FORCE OF" in lettered
    untranslated = {word for word in lettered.split() if word != word.upper()}
    names = {"eje", '"ñ"', "$x$:", "root:", "top:", "x", "y", "z"}
    assert untranslated == {*names, "N·m", "MPa", "m/s²", "rpm", "kg", "mm"}


def test_held_and_loaded_faces_are_both_seen(found, renderer, spied, tmp_path):
    """They are at opposite ends, so that it takes two sides."""
    views, picture = spied("axes"), scenes(found)["setup.png"]
    setup.draw_setup(renderer, replace(picture, marks=picture.marks[:2]), tmp_path / "setup.png")
    red, _, blue = np.asarray(Image.open(tmp_path / "setup.png"), int)[:-120].T
    assert len(views) == 2
    assert (blue > red + 90).sum() > 5000 < (red > blue + 90).sum()


def test_arrows_point_the_way_of_their_loads(found, renderer, spied, tmp_path):
    arrows, views, picture = spied("arrow"), spied("axes"), scenes(found)["setup.png"]
    setup.draw_setup(renderer, replace(picture, marks=picture.marks[1:3]), tmp_path / "setup.png")
    [(_, view)], (*_, (_, force, _), (_, moment, _)) = views, arrows
    assert force[-1] == pytest.approx(view.pixels(np.array([60, 0, 0])))
    way, down = force[-1] - force[0], view.across(np.array([0, 0, -1]))
    assert way @ down == pytest.approx(np.linalg.norm(way) * np.linalg.norm(down))
    # Back on the plane x = 60, a moment about +x turns from y toward z.
    y, z = np.linalg.solve(view.across(np.eye(3)[1:]).T, (moment - force[-1]).T)
    assert (y[:-1] * z[1:] - z[:-1] * y[1:] > 0).all()


def test_a_singular_stress_does_not_wash_out_the_scale(found, renderer, spied, tmp_path):
    scene = scenes(found)["stress.png"]
    values = scene.values.copy()
    values[scene.points[..., 0] < 1e-6] = 100 * scene.peak
    texts, rings, views = spied("text"), spied("ring"), spied("axes")
    draw_field(renderer, replace(scene, values=values), tmp_path / "stress.png")
    assert f"{found[StaticAnalysis].worst.von_mises.value:.4g}" in [call[2] for call in texts]
    assert rings[0][1] == pytest.approx(
        views[0][1].pixels(found[StaticAnalysis].worst.von_mises.at)
    )
    red, green, blue = np.asarray(Image.open(tmp_path / "stress.png"), int)[:-150].T
    assert ((green > red + 50) & (green > blue)).mean() > 0.02  # the middle of the scale


@pytest.mark.parametrize("letter", "ñá°²Ø·¿")
def test_the_font_has_the_letter(letter):
    def drawn(text):
        page = canvas.Canvas.blank(40, 40)
        page.text((5, 20), text)
        return page.finished().tobytes()

    assert drawn(letter) not in (drawn(" "), drawn("\U0010fffd"))  # nor the box of a missing one


def test_labels_keep_clear_of_each_other_and_inside_the_picture(spied):
    badges, page = spied("badge"), canvas.Canvas.blank(400, 300)
    for _ in range(8):
        page.label(np.array([390.0, 10]), "88", "black")
    places, size = np.array([call[1] for call in badges]), canvas.badge_size("88")
    assert (places >= size / 2).all()
    assert (places <= (400, 300) - size / 2).all()
    assert (abs(places[:, None] - places) < size).all(axis=2).sum() == len(places)


def triangles_of(shape):
    found = face_groups(shape.val())
    counts = [len(each.triangles) for each in found]
    return (
        found,
        np.vstack([e.triangles for e in found]),
        np.repeat(range(1, len(found) + 1), counts),
    )


def test_a_peak_in_a_pocket_is_seen_from_above_it():
    _, triangles, _ = triangles_of(block(40, 40, 30).faces("<Z").rect(10, 10).cutBlind(12))
    floor, down = np.array([20.0, 0, -3]), np.array([0, 0, -1.0])
    frame = facing(floor, down, triangles, 0.1)
    x, y, z = frame[2]
    assert max(abs(x), abs(y)) < -z * 5 / 12
    assert clearance(floor, frame, triangles, 0.1) == np.inf
    assert clearance(floor, np.eye(3), triangles, 0.1) == pytest.approx(18)  # up to the top face


def test_a_local_buckle_is_exaggerated_less_than_a_sway():
    x = np.linspace(0, 1000, 201)
    strip = np.stack(
        [np.c_[x[:-1], 0 * x[1:]], np.c_[x[1:], 0 * x[1:]], np.c_[x[1:], 0 * x[1:] + 5]], 1
    )
    triangles = np.pad(strip, ((0, 0), (0, 0), (0, 1)))
    sway, ripple = (np.sin(triangles[..., :1] / wave) * [0, 0, 1] for wave in (300, 10))
    assert (exaggeration(triangles, sway), exaggeration(triangles, ripple)) == (100, 5)


def test_each_face_is_numbered_where_it_is(renderer, spied, tmp_path):
    """The cavity's faces are hidden from every side, and so are numbered on white."""
    found, triangles, numbers = triangles_of(
        block(40, 30, 20).cut(cq.Workplane(origin=(20, 0, 0)).sphere(5))
    )
    views, badges, labels = spied("axes"), spied("badge"), spied("label")
    draw_faces(renderer, Faces(triangles=triangles, numbers=numbers, listed=range(1, 8)), tmp_path)
    assert {call[2] for call in badges} == set("1234567")
    assert [call[2] for call in labels] == ["7"]
    for page, at, number, _ in badges[:-1]:
        view, patch = dict(views)[page], found[int(number) - 1]
        assert patch.areas.sum(axis=0) @ view.toward > 0
        assert at == pytest.approx(view.pixels(patch.centroid), abs=3)


def test_a_mode_that_converged_on_an_earlier_mesh_is_drawn_on_that_mesh(found):
    coarse = meshed(found.structure.case, 20)[1]
    assert len(coarse.facets) != len(found.structure.mesh.facets)
    modes = Modes(coarse, np.array([100.0]), (coarse.points[:, :1] / 60 * [0, 1, 0])[None])
    solved = {**found.solved, VibrationAnalysis: VibrationAnalysis(modes, None, 0.0)}
    assert len(scenes(replace(found, solved=solved))["mode-1.png"].facets) == len(coarse.facets)
