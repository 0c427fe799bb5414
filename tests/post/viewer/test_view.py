"""Finding a result, showing it with no screen, and the fields that it is shown from."""

import dataclasses
import json
import pickle
import shutil
import sys
import types
from pathlib import Path

import numpy as np
import pytest
from specimens import YIELD
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkCommonDataModel import VTK_QUADRATIC_TETRA
from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader

import partproof as pp
from partproof.cli import main
from partproof.post.viewer.body import ClipPlane, ResultMesh
from partproof.post.viewer.saved import Saved
from partproof.post.viewer.state import STATIC


@pytest.fixture
def copied(run, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return shutil.copytree(run[1], tmp_path / "results/bar")


def test_vtk_reads_quadratic_cells_and_fields_named_with_their_units(run):
    reader = vtkXMLUnstructuredGridReader()
    reader.SetFileName(str(run[1] / "fields.vtu"))
    reader.Update()
    grid = reader.GetOutput()
    cells = range(grid.GetNumberOfCells())
    assert {grid.GetCellType(cell) for cell in cells} == {VTK_QUADRATIC_TETRA}
    points = vtk_to_numpy(grid.GetPoints().GetData())
    cell = grid.GetCell(0)
    for edge in range(6):  # in VTK's own order, each middle node is midway between its ends
        first, last, middle = points[[cell.GetEdge(edge).GetPointId(node) for node in range(3)]]
        assert middle == pytest.approx((first + last) / 2)
    clear = points[:, 0] > 50
    stress, lengthwise = -10 + 6 * points[clear, 2], np.eye(6)[0]
    field = {a.GetName(): vtk_to_numpy(a) for a in map(grid.GetPointData().GetArray, range(8))}
    for name, expected in {
        "stress_mpa": np.outer(stress, lengthwise),
        "von_mises_mpa": abs(stress),
        "max_principal_mpa": stress.clip(min=0),
        "min_principal_mpa": stress.clip(max=0),
        "singular": 0,
    }.items():
        assert field[name][clear] == pytest.approx(expected, abs=0.1), name
    assert field["safety_factor"][clear].min() == pytest.approx(YIELD / 40, rel=0.01)
    assert field["deflection_mm"] == pytest.approx(np.linalg.norm(field["displacement_mm"], axis=1))
    assert field["singular"][points[:, 0] == 0].any()


def test_a_cut_shows_no_false_stress_where_tension_meets_compression(run):
    cut = ResultMesh.read(run[1] / "fields.vtu").cut(ClipPlane(1, 0.3, 1))
    clear = cut.points[:, 0] > 50
    expected = abs(-10 + 6 * cut.points[clear, 2])
    assert cut["von_mises_mpa"][clear] == pytest.approx(expected, abs=0.1)
    assert YIELD * cut["utilisation"][clear] == pytest.approx(expected, abs=0.1)


@pytest.mark.parametrize(
    "given", ["results/bar", "results/bar/result.json", "results/bar/fields.vtu", "bar", "bar.toml"]
)
def test_a_result_is_found_by_its_folder_a_file_or_its_name(copied, given):
    assert Saved.find(Path(given)).folder.resolve() == copied


@pytest.mark.parametrize(
    ("arguments", "spoilt", "message"),
    [
        ("baar", "", "baar: there is no such result here or under results/; did you mean 'bar'?"),
        ("bar --field mode-3", "", "this result has no 'mode-3'; did you mean 'mode-"),
        ("bar --screenshot bar.gif", "", "screenshot: must be the name of a .png file"),
        ("bar --lang xx", "", "there is no language 'xx'"),
        ("bar", "fields.vtu", "its fields.vtu is missing or cut short"),
        ("bar", "modes.vtu", "its modes.vtu is missing or cut short"),
        ("bar", "result.json", "its result.json is not a whole result"),
    ],
)
def test_what_cannot_be_shown_is_bad_input(copied, capsys, arguments, spoilt, message):
    if spoilt:
        (copied / spoilt).write_bytes((copied / spoilt).read_bytes()[:300])
    assert main(["view", *arguments.split()]) == 2
    assert message in capsys.readouterr().err


def test_a_saved_result_reads_back_as_the_result_that_was_written(run):
    saved = Saved.find(run[1])
    assert saved.result.peak == run[0].peak
    assert saved.result.reactions == run[0].reactions
    assert saved.choices == [*STATIC, "mode-1", "mode-2", "buckling-1"]


def test_a_machine_lists_its_parts(copied, capsys):
    parts = [{"name": "jaw", "result": "jaw/result.json"}, {"name": "frame", "result": None}]
    (copied / "result.json").write_text(json.dumps({"parts": parts}))
    assert main(["view", "bar"]) == 2
    assert "partproof view results/bar/jaw\n  (frame was not solved)" in capsys.readouterr().err


@pytest.mark.skipif(sys.platform != "linux", reason="other systems always have a screen")
def test_with_no_display_it_says_what_to_do(copied, capsys, monkeypatch):
    monkeypatch.delenv("DISPLAY", raising=False)
    assert main(["view", "bar"]) == 4
    said = capsys.readouterr().err
    assert "apt-get install libgl1" in said
    assert "--screenshot" in said


def test_with_no_opengl_a_screenshot_says_what_to_install(copied, capsys, broken_opengl):
    assert main(["view", "bar", "--screenshot", "bar.png"]) == 4
    assert "apt-get install libosmesa6" in capsys.readouterr().err
    assert not (copied.parent.parent / "bar.png").exists()


def test_plot_gives_a_notebook_its_picture(run, monkeypatch):
    monkeypatch.setitem(sys.modules, "ipykernel", types.ModuleType("ipykernel"))
    picture = pickle.loads(pickle.dumps(run[0])).plot("deflection", deformed=True, section="y")
    assert picture._repr_png_().startswith(b"\x89PNG")
    red, green, blue = np.asarray(picture.convert("RGB"))[:660].T
    assert ((red > 170) & (green > 170) & (blue < 90)).sum() > 300  # the tip, at the scale's end
    assert ((red < 90) & (green < 40) & (blue > 50)).sum() > 300  # and the root, at its start


def test_plot_refuses_a_result_whose_fields_are_not_its_own(run):
    result, folder = run
    with pytest.raises(pp.InputError, match="out=None"):
        dataclasses.replace(result).plot()
    text = (folder / "result.json").read_text(encoding="utf-8")
    assert list(json.loads(text)) == [field.name for field in dataclasses.fields(pp.Result)]
    (folder / "result.json").write_text(text.replace('"dofs": ', '"dofs": 1'), encoding="utf-8")
    try:
        with pytest.raises(pp.InputError, match="a later run has written over"):
            result.plot()
    finally:
        (folder / "result.json").write_text(text, encoding="utf-8")
