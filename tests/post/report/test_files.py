import dataclasses
import json

import cadquery as cq
import meshio
import numpy as np
import pytest
import pyvista as pv
from PIL import Image
from specimens import block, case_of

import partproof as pp
from partproof.post.report import drawing

ODD_NAME = '<b>eje & "ñ"'
PULL = case_of(
    block(),
    [pp.Sliding("root")],
    [pp.Pressure("tip", -10), pp.Moment("tip", (0, 1e4, 0))],
    name="bar",
    probes={ODD_NAME: (30, 0, 2.5)},
    mesh=pp.MeshSettings(refine=False, size=8),
)


@pytest.fixture(scope="module")
def out(tmp_path_factory):
    folder = tmp_path_factory.mktemp("out")
    pp.run(PULL, folder)
    return folder


@pytest.fixture
def no_opengl(monkeypatch):
    def fail(*_, **__):
        raise pp.RunError("crashed")

    monkeypatch.setattr(drawing, "isolated", fail)


def test_result_json_holds_the_closed_form_values(out):
    saved = json.loads((out / "results/bar/result.json").read_text(encoding="utf-8"))
    assert (saved["format"], saved["name"], saved["verdict"]) == (1, "bar", "pass")
    assert saved["peak"]["von_mises_mpa"] == pytest.approx(10 + 30, rel=1e-4)
    assert saved["mass_kg"] == pytest.approx(12000 * 7.85e-6)
    assert saved["reactions"]["root"]["force_n"] == pytest.approx([-2000, 0, 0])
    assert saved["probes"][ODD_NAME]["stress_mpa"]["xx"] == pytest.approx(10 + 15)
    assert {"geometry", "mesh", "assemble", "solve", "recover", "total"} <= set(saved["timings_s"])


def test_the_step_file_reads_back(out):
    assert cq.importers.importStep(str(out / "geometry/bar.step")).val().Volume() == pytest.approx(
        12000
    )


def test_the_mesh_names_its_regions(out):
    mesh = meshio.read(out / "meshes/bar.msh", "gmsh")
    tip = mesh.cells_dict["triangle6"][mesh.cell_sets_dict["tip"]["triangle6"]]
    assert mesh.points[tip][..., 0] == pytest.approx(60)
    assert "tetra10" in mesh.cells_dict


def test_the_fields_lie_on_quadratic_cells(out):
    grid = pv.read(out / "results/bar/fields.vtu")
    assert set(grid.celltypes) == {pv.CellType.QUADRATIC_TETRA}
    assert grid.volume == pytest.approx(12000)
    assert grid["stress_mpa"][:, 0] == pytest.approx(10 + 6 * grid.points[:, 2], abs=1e-2)


def test_the_picture_shows_the_part_in_the_colours_of_the_scale(out):
    red, green, blue = np.asarray(Image.open(out / "results/bar/stress.png").convert("RGB"))[:600].T
    assert ((red > 170) & (green > 170) & (blue < 90)).mean() > 0.02


def test_the_report_embeds_its_pictures_and_keeps_names_as_text(out):
    page = (out / "results/bar/report.html").read_text(encoding="utf-8")
    assert page.count("data:image/png;base64") == 3
    assert "40.00 MPa" in page
    assert "&lt;b&gt;eje &amp;" in page
    assert "<b>eje" not in page


def test_without_opengl_the_results_are_saved_and_no_old_picture_stays(tmp_path, no_opengl):
    folder = tmp_path / "results/bar"
    folder.mkdir(parents=True)
    (folder / "stress.png").touch()
    (folder / "notes.txt").touch()
    assert "libosmesa6" in pp.run(PULL, tmp_path).warnings[-1]
    left = {file.name for file in folder.iterdir()}
    assert left == {"result.json", "fields.vtu", "report.html", "notes.txt"}


def test_a_run_never_writes_over_its_own_step_file(tmp_path, no_opengl):
    file = tmp_path / "geometry/bar.step"
    file.parent.mkdir()
    cq.exporters.export(block(), str(file))
    before = file.read_bytes()
    pp.run(dataclasses.replace(PULL, part=pp.StepFile(file)), tmp_path)
    assert file.read_bytes() == before


def test_modes_are_saved_and_drawn(tmp_path):
    free = dataclasses.replace(PULL, supports=(), loads=(), analysis=pp.Analysis(modes=2))
    pp.run(free, tmp_path)
    folder = tmp_path / "results/bar"
    assert {file.name for file in folder.glob("*.png")} == {"mode-1.png", "mode-2.png"}
    assert np.abs(pv.read(folder / "modes.vtu")["mode_1"][:, 2]).max() == pytest.approx(1, abs=0.1)


def test_missing_pictures_are_known_by_their_warning_and_not_by_its_words(no_opengl):
    [warning] = drawing.drawn(print)
    assert drawing.lacks_pictures(["another", warning])
    assert not drawing.lacks_pictures([str(warning)])
