"""STEP files as other programs write them, and other files under a STEP name."""

import dataclasses
import gzip
import re
import tomllib

import cadquery as cq
import numpy as np
import pytest
from specimens import STEEL, block, case_of

import partproof as pp
from partproof._runtime.translation import translator
from partproof.pre.cad import formats
from partproof.pre.cad.sources import read_cad
from partproof.pre.cad.step import write_step
from partproof.pre.cad.survey import build_with_warnings

ONE_MESH = pp.MeshSettings(refine=False, size=10)
PAD, LOOSE = block(20, 10, 4).translate((10, 0, 7)), block(5, 5, 5).translate((100, 0, 0))


@pytest.fixture
def saved(tmp_path):
    def save(*shapes, name="part.step", **options):
        whole = cq.Compound.makeCompound([s.val() if hasattr(s, "val") else s for s in shapes])
        whole.exportStep(str(tmp_path / name), **options)
        return tmp_path / name

    return save


def built(part, **rest):
    return build_with_warnings(pp.Case(part=part, material=STEEL, loads=[pp.Gravity()], **rest))


@pytest.mark.parametrize(
    ("unit", "written", "name"),
    [
        ("MM", ".MILLI.,.METRE.", "pieza.STEP"),
        ("CM", ".CENTI.,.METRE.", "piñón nº 2.stp"),
        ("M", "$,.METRE.", "EIXO ÚNICO.STP"),
        ("INCH", "'INCH'", "part.step"),
    ],
)
def test_any_unit_and_name_give_the_same_solid(saved, unit, written, name):
    file = saved(block(), name=name, outputUnit=unit)
    assert written in file.read_text()
    assert built(pp.StepFile(file))[0].Volume() == pytest.approx(12000)


def test_the_unit_of_a_scripts_own_export_does_not_leak(saved, tmp_path):
    file = saved(block())
    saved(block(), name="other.step", unit="M")
    assert read_cad(file).Volume() == pytest.approx(12000)
    saved(block(), name="other.step", unit="M")
    write_step("part", [("part", block().val())], file)
    assert ".MILLI.,.METRE." in file.read_text()
    assert read_cad(file).Volume() == pytest.approx(12000)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_file_that_a_text_editor_has_saved_is_read(saved, encoding):
    file = saved(block())
    text = file.read_text().replace("Open CASCADE Model", "Piñón")
    file.write_text(text, encoding=encoding, newline="\r\n")
    assert read_cad(file).Volume() == pytest.approx(12000)


def edited(pattern, replacement):
    return lambda file: file.write_text(re.sub(pattern, replacement, file.read_text(), count=1))


@pytest.mark.parametrize(
    ("spoil", "words"),
    [
        (lambda file: file.write_bytes(b""), "is empty"),
        (lambda file: file.write_bytes(file.read_bytes()[:-200]), "cut short"),
        (lambda file: block().val().exportStl(str(file), ascii=True), "but an STL file"),
        (lambda file: block().val().exportStl(str(file)), "but a binary STL file"),
        (
            lambda file: cq.exporters.export(block().section(), str(file), "DXF"),
            "but a DXF drawing",
        ),
        (lambda file: cq.exporters.export(block(), str(file), "3MF"), "but a zip archive"),
        (lambda file: file.write_bytes(gzip.compress(file.read_bytes())), "but a compressed"),
        (lambda file: file.write_text("# cube\nv 0 0 0\nv 1 0 0\n"), "but an OBJ mesh"),
        (lambda file: file.write_text("<!DOCTYPE html><html>"), "but a web page"),
        (lambda file: file.write_bytes(bytes(range(1, 256))), "begins with ISO-10303-21"),
        (lambda file: block().faces("|Z").vals()[0].exportStep(str(file)), "only surfaces"),
        (lambda file: cq.Wire.makeCircle(5, (0, 0, 0), (0, 0, 1)).exportStep(str(file)), "curves"),
        (edited(r"#\d+ = ADVANCED_FACE[^;]*;", ""), "damaged"),
        (edited(r"#\d+ = CLOSED_SHELL[^;]*;", ""), "damaged"),
        (edited(r"#\d+ = \( LENGTH_UNIT[^;]*;", ""), "in which unit"),
    ],
)
def test_what_holds_no_solid_is_named_for_what_it_is(saved, spoil, words):
    spoil(file := saved(block()))
    with pytest.raises(pp.InputError, match=rf"part\.file: part\.step .*{words}") as refusal:
        built(pp.StepFile(file))
    assert re.match(
        r"part\.file: part\.step (no|es|contiene)", translator("es")(refusal.value.message)
    )


def test_a_solid_that_cannot_be_read_is_not_passed_over(saved):
    edited(r"#\d+ = CLOSED_SHELL[^;]*;", "")(file := saved(block(), LOOSE))
    with pytest.raises(pp.InputError, match="only 1 of the 2 solids"):
        built(pp.StepFile(file))


def test_a_file_past_the_limit_is_refused_unread(tmp_path):
    with (tmp_path / "huge.step").open("wb") as stream:
        stream.truncate(formats.MOST_BYTES + 1)
    with pytest.raises(pp.InputError, match="the limit is 100 MB"):
        pp.StepFile(tmp_path / "huge.step")


def offered(part):
    with pytest.raises(pp.InputError, match="separate solids") as refusal:
        built(part)
    english, spanish = (
        [tomllib.loads(line) for line in text.splitlines() if " = " in line]
        for text in (str(refusal.value), translator("es")(refusal.value.message))
    )
    assert spanish == english
    return english


def test_each_line_of_the_refusal_picks_what_it_says_and_the_rest_is_told(saved):
    file = saved(LOOSE, block(), PAD)
    found = [built(pp.StepFile(file, **keys)) for keys in offered(pp.StepFile(file))]
    assert [shape.Volume() for shape, *_ in found] == pytest.approx([12800, 125])
    assert "leaves out 1 of the file's 3 solids: 125 mm^3" in found[0][1][0]


@pytest.mark.parametrize(
    ("solid", "words"), [(3, "no solid 3"), (0, "count from 1"), ((1, 2), "not joined")]
)
def test_a_choice_that_cannot_be_met_is_refused(saved, solid, words):
    with pytest.raises(pp.InputError, match=words):
        built(pp.StepFile(saved(block(), LOOSE), solid))


def solved(file, supports, loads, regions=None, **keys):
    case = case_of(block(), supports, loads, regions, mesh=ONE_MESH)
    return pp.run(dataclasses.replace(case, part=pp.StepFile(file, **keys)), None)


def test_the_result_says_what_was_left_out(saved):
    file = saved(block(), LOOSE, cq.Face.makePlane(4, 5, (0, 0, 50)))
    result = solved(file, [pp.Sliding("root")], [pp.Pressure("tip", 10)], solid=1)
    assert result.peak.von_mises_mpa == pytest.approx(10)
    assert "leaves out 1 of the file's 2 solids" in result.warnings[0]
    assert "no solid are left out: 20 mm^2" in result.warnings[1]


def test_a_seat_of_two_half_faces_takes_a_bearing(saved):
    halves = cq.Workplane("YZ").moveTo(8, 0).threePointArc((0, 8), (-8, 0))
    file = saved(halves.threePointArc((0, -8), (8, 0)).close().extrude(100, clean=False))
    assert [face.geomType() for face in read_cad(file).Faces()].count("CYLINDER") == 2
    bands = {"a": (0, 10), "b": (90, 100), "c": (20, 30)}
    seats = {name: pp.Region(near=((5, 0, 8),), x=band) for name, band in bands.items()}
    supports = [pp.Bearing("a", axial=True, torque=True), pp.Bearing("b")]
    result = solved(file, supports, [pp.BearingLoad("c", (0, 900, 0))], seats)
    by_lever = np.array([(0, -700, 0), (0, -200, 0)])
    assert [result.reactions[name].force_n for name in "ab"] == pytest.approx(by_lever, abs=5)


@pytest.mark.parametrize(
    "shape",
    [
        pytest.param(block().union(block(30, 20, 10.004)), marks=pytest.mark.verify),
        block().edges("|X and >Z and >Y").fillet(0.02),
        pytest.param(block().edges("|X and >Z and >Y").chamfer(0.005), marks=pytest.mark.verify),
    ],
    ids=["step", "fillet", "chamfer"],
)
def test_slivers_do_not_spoil_a_plain_pull(saved, shape):
    result = solved(saved(shape), [pp.Sliding("root")], [pp.Pressure("tip", -10)])
    assert result.mesh.dofs < 30_000  # elements of the sliver's size would make it 100,000 or more
    assert result.reactions["root"].force_n[0] == pytest.approx(-2000, rel=1e-3)
    assert result.max_deflection_mm == pytest.approx(10 * 60 / 210e3, rel=0.01)  # σ L / E
