import math
import re

import cadquery as cq
import pytest

import partproof as pp
from partproof.cli import main
from partproof.post.report import drawing, face_pictures
from partproof.pre.cad.survey import build_and_survey

HEAD = 'format = 1\n[part]\nkind = "step"\nfile = "part.step"\n'
REST = '[material]\nname = "ASTM A36"\n[[loads]]\nkind = "gravity"\n'


@pytest.fixture(autouse=True)
def here(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def faces(capsys, monkeypatch):
    """The command's list for a shape, or for other arguments, with no picture."""
    monkeypatch.setattr(face_pictures, "drawn", lambda *_: [])

    def listed(shape, *arguments):
        if shape:
            shape.export("part.step")
        assert main(["faces", *(arguments or ["part.step"])]) == 0
        return capsys.readouterr().out

    return listed


def lug():
    """Its bore is in two halves, as some CAD programs write it, and its top in two pieces."""
    bore = cq.Workplane().moveTo(5, 0).threePointArc((0, 5), (-5, 0)).threePointArc((0, -5), (5, 0))
    plate = cq.Workplane().box(60, 30, 8, centered=(True, True, False)).edges("|Z and >X").fillet(4)
    slot = cq.Workplane(origin=(-15, 0, 6)).rect(4, 30).extrude(2)
    pin = cq.Workplane(origin=(18, 0, 8)).circle(3).extrude(5).faces(">Z").chamfer(1)
    return plate.cut(slot).union(pin).cut(bore.close().extrude(8, clean=False), clean=False)


def pasted(text, tmp_path, more=""):
    lines = re.findall(r"face_\d+ = .*", text)
    (tmp_path / "case.toml").write_text(f"{HEAD}{REST}{more}[regions]\n" + "\n".join(lines))
    return build_and_survey(pp.load("case.toml"))[1]


def test_each_line_selects_its_own_face_and_together_they_select_all(faces, tmp_path):
    text = faces(lug())
    geometry = pasted(text, tmp_path)
    rows = re.findall(r"(\d+)  .*?([\d.]+) mm\^2", text)
    assert {f"face_{number}": float(area) for number, area in rows} == pytest.approx(
        {name: place.measure for name, place in geometry.regions.items()}, rel=1e-3
    )
    members = sorted(face for place in geometry.regions.values() for face in place.members)
    assert members == list(range(len(geometry.faces)))
    assert len(members) == len(rows) + 1  # the bore's halves are listed as one


def test_sizes_are_those_that_it_was_drawn_with(faces):
    text = " ".join(faces(lug()).split())
    volume = (1800 - 2 * 16 * (1 - math.pi / 4) - 25 * math.pi) * 8 - 240 + (36 + 19 / 3) * math.pi
    assert "60 x 30 x 13 mm, from (-30, -15, 0) mm to (30, 15, 13) mm" in text
    assert f"volume {volume:.6g} mm^3, mass {volume * 7.85e-6:.4f} kg in ASTM A36" in text
    for row in (
        "hole Ø10 x 8 mm along z 251.3 mm^2 at (0, 0, 4) mm",
        "cylinder Ø6 x 4 mm along z 75.40 mm^2 at (18, 0, 10) mm",
        "convex R4 x 8 mm along z 50.27 mm^2",
        "flat 30 x 8 mm facing -x 240.0 mm^2 at (-30, 0, 4) mm face_",
        "flat Ø4 mm facing +z",
        "cone 6 x 6 x 1 mm",
        '{ faces = "<X" }',
    ):
        assert row in text


def test_many_faces_are_cut_short_but_for_the_holes(faces):
    comb = cq.Workplane().box(200, 40, 10).faces(">Z").workplane().rarray(20, 1, 8, 1).rect(8, 8)
    comb = comb.cutBlind(-5).faces(">Z").workplane(origin=(90, 0)).hole(0.5)
    short, whole = faces(comb), faces(None, "part.step", "--all")
    assert (short.count("face_"), whole.count("face_")) == (30, 6 + 8 * 5 + 1)
    assert "17 smaller faces are not listed" in short
    assert "Ø0.5 x 10 mm" in short
    areas = [float(area) for area in re.findall(r"([\d.]+) mm\^2", whole)]
    assert areas == sorted(areas, reverse=True)


@pytest.mark.parametrize(
    ("gap", "note", "count"), [(0, "joined wherever", 11), (1, "not joined", 12)]
)
def test_every_solid_is_listed(faces, tmp_path, gap, note, count):
    solids = [cq.Solid.makeBox(20, 20, 10), cq.Solid.makeBox(4, 4, 4, (8, 8, 10 + gap))]
    text = faces(cq.Compound.makeCompound(solids))
    assert re.findall(r"volume ([\d.]+)", text) == ["4000.00", "64.0000"]
    assert note in text
    assert text.count("face_") == count
    if not gap:
        geometry = pasted(text, tmp_path, '[bodies]\nbase = { near = ["1 mm", "1 mm", "1 mm"] }\n')
        assert sum(each.measure for each in geometry.regions.values()) == pytest.approx(1600 + 64)


def test_a_library_part_lists_its_regions_even_if_its_case_is_half_written(faces, case_file):
    file = case_file('on = "right_end"', 'on = "tip"', add='[regions]\nlost = { faces = "%CONE" }')
    text = faces(None, str(file))
    assert re.search(r"right_end: 314.2 mm\^2 on face \d, centred at \(120, 0, 0\) mm", text)
    assert "lost: '%CONE' matches nothing" in text
    assert "The case will not run yet: loads[0].on: there is no region 'tip'" in text


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("part.step", None, "there is no such file"),
        ("part.step", "ISO-10303-21;", "is not a whole STEP file"),
        ("part.stl", "solid", "export the solid as STEP"),
        ("case.toml", "format = 1", "add [part]"),
        ("quartz-jaw-crusher", None, "a machine is many parts"),
    ],
)
def test_bad_input_says_what_to_do(tmp_path, capsys, name, content, message):
    if content:
        (tmp_path / name).write_text(content)
    assert main(["faces", name]) == 2
    assert message in capsys.readouterr().err


def test_with_no_picture_it_still_lists_and_leaves_no_old_one(tmp_path, capsys, monkeypatch):
    def crash(*_, **__):
        raise pp.RunError("crashed")

    monkeypatch.setattr(drawing, "isolated", crash)
    cq.Workplane().box(30, 20, 20).export("part.step")
    (tmp_path / "out/geometry").mkdir(parents=True)
    for name in ("part.faces-2.png", "part.png"):
        (tmp_path / "out/geometry" / name).touch()
    assert main(["faces", "part.step", "--out", "out"]) == 4
    text = capsys.readouterr().out
    assert text.count("face_") == 6
    assert "libosmesa6" in text
    assert [file.name for file in (tmp_path / "out/geometry").glob("*.png")] == ["part.png"]
