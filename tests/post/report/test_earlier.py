"""Runs and exports that follow one another in one folder."""

import dataclasses
import errno
import shutil
import sys

import cadquery as cq
import pytest
from specimens import block, case_of

import partproof as pp
from partproof.post.report import files

BAR = case_of(
    block(),
    [pp.Sliding("root")],
    [pp.Pressure("tip", -10)],
    name="bar",
    mesh=pp.MeshSettings(refine=False, size=20),
)
THINNER = dataclasses.replace(BAR, part=pp.Solid(block(height=8)))
NOTICE = "results/bar/OUT-OF-DATE.txt"


@pytest.fixture(scope="module", autouse=True)
def no_pictures():
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(files, "drawn", lambda *_: [])
        yield


@pytest.fixture(scope="module")
def exported_and_run(tmp_path_factory):
    out = tmp_path_factory.mktemp("earlier")
    pp.export(BAR, out, calculix=True)
    pp.run(BAR, out)
    return out


@pytest.fixture
def out(exported_and_run, tmp_path):
    return shutil.copytree(exported_and_run, tmp_path / "out")


def content(out):
    found = (file for file in out.rglob("*") if file.is_file() and file.suffix != ".lock")
    return {file.relative_to(out).as_posix(): file.read_bytes() for file in found}


def test_a_run_keeps_the_exports_of_its_own_design_and_no_others(out):
    exports = {"geometry/bar/drawing.pdf", "geometry/bar/outline-10mm-x1.dxf", "meshes/bar.inp"}
    assert exports <= set(content(out))
    (out / "geometry/bar/nest.dxf").touch()
    pp.run(THINNER, out)
    assert not exports & set(content(out))
    assert (out / "geometry/bar/nest.dxf").exists()


def test_an_export_of_another_design_marks_the_results_and_removes_the_deck(out):
    pp.export(THINNER, out)
    assert "Another design" in (out / NOTICE).read_text()
    assert not (out / "meshes/bar.inp").exists()


def test_a_full_disk_leaves_the_earlier_files_whole_and_marked(out, monkeypatch):
    def fill(_, file):
        file.write_text("{")
        raise OSError(errno.ENOSPC, "No space left on device")

    before = content(out)
    with monkeypatch.context() as patch, pytest.raises(pp.RunError, match="No space left"):
        patch.setattr(files, "write_json", fill)
        pp.run(THINNER, out)
    after = content(out)
    assert b"has not finished" in after.pop(NOTICE)
    assert after == before


def test_a_run_that_ends_well_takes_the_mark_away(out):
    with pytest.raises(pp.InputError, match="matches nothing"):
        pp.run(
            dataclasses.replace(BAR, regions={**BAR.regions, "x": pp.Region(faces="%CONE")}), out
        )
    assert (out / NOTICE).exists()
    pp.run(BAR, out)
    assert not (out / NOTICE).exists()


def by_link(file, folder):
    (link := folder / "link.STEP").symlink_to(file)
    return pp.StepFile(link)


def by_script(reading):
    def part(_, folder):
        (script := folder / "part.py").write_text(f"import cadquery as cq\n{reading}")
        return pp.Script(script)

    return part


@pytest.mark.skipif(sys.platform == "win32", reason="a link needs rights there")
@pytest.mark.parametrize(
    ("command", "part"),
    [
        (pp.export, by_link),
        (pp.export, lambda file, folder: pp.StepFile(folder / "geometry/../geometry/bar.step")),
        (pp.run, by_script("result = cq.importers.importStep('geometry/bar.step')")),
        (pp.export, by_script("result = cq.Assembly.importStep('geometry/bar.step')")),
        (pp.export, by_script("open('geometry/bar.step')\nresult = cq.Workplane().box(9, 9, 9)")),
    ],
)
def test_an_input_in_geometry_is_never_written_over(tmp_path, command, part):
    (file := tmp_path / "geometry/bar.step").parent.mkdir()
    cq.Assembly().add(block(), name="block").export(str(file))
    before = file.read_bytes()
    command(dataclasses.replace(BAR, part=part(file, tmp_path)), tmp_path)
    assert file.read_bytes() == before
