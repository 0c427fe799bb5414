import importlib.metadata
import json
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

from partproof import examples
from partproof.cli import main
from partproof.workflows import part

QUICK = ["--set", "mesh.refine=false", "--set", "mesh.size=8mm"]


def test_the_demo_passes_and_leaves_its_files(tmp_path):
    command = [Path(sys.executable).with_name("partproof"), "run", "shaft"]
    run = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert run.returncode == 0, run.stderr
    assert "Mesh 2" in run.stderr
    for step in ("Loading the libraries", "Meshing", "Writing the report"):
        assert re.search(rf"^{step}: \d+\.\d s$", run.stderr, re.MULTILINE)
    for words in ("PASS", "Peak von Mises", "Safety factor", "deflection", "Notched"):
        assert words in run.stdout
    for file in ("geometry/shaft.step", "meshes/shaft.msh", "results/shaft/stress.png"):
        assert (tmp_path / file).stat().st_size > 1000
    result = json.loads((tmp_path / "results/shaft/result.json").read_text(encoding="utf-8"))
    assert result["warnings"] == []
    assert {"start", "write", "draw"} <= set(result["timings_s"])
    assert len(result["comparisons"]) >= 8


def test_an_overloaded_part_exits_with_1(case_file, tmp_path, capsys):
    arguments = ["--out", str(tmp_path), "--set", "loads[0].force[1]=-5 kN", *QUICK]
    assert main(["run", str(case_file()), *arguments]) == 1
    assert "FAIL" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("diameter", "diamter", "part.segments[0].diamter: unknown key"),
        ("500 N", "500 MPa", "loads[0].force[1]: '500 MPa' measures stress"),
        ("[material]", '[regions]\nx = { faces = "%CONE" }\n[material]', "matches nothing"),
        ('"fixed"', '"sliding"', "free to slide along y"),
    ],
)
def test_bad_input_exits_with_2_and_one_line(case_file, tmp_path, capsys, old, new, words):
    assert main(["run", str(case_file(old, new)), "--out", str(tmp_path), *QUICK]) == 2
    [line] = capsys.readouterr().err.splitlines()
    assert "case.toml: " in line
    assert words in line


@pytest.mark.parametrize("arguments", [["run"], ["rn"], ["run", "shaft", "--outt"], ["check", "x"]])
def test_a_wrong_command_line_exits_with_2(arguments):
    assert main(arguments) == 2


@pytest.mark.parametrize(
    ("typed", "code"), [("check shaft", 0), ("schema", 0), ("--help", 0), ("check absent.toml", 2)]
)
def test_a_reader_that_leaves_early_changes_no_exit_code(typed, code):
    reading, writing = os.pipe()
    os.close(reading)
    command = [sys.executable, "-m", "partproof", *typed.split()]
    with os.fdopen(writing, "wb") as closed:
        assert subprocess.run(command, stdout=closed, stderr=closed).returncode == code


def test_a_folder_that_cannot_be_made_exits_with_4(case_file, capsys):
    file = case_file()
    assert main(["run", str(file), "--out", str(file)]) == 4
    assert "could not write" in capsys.readouterr().err


def test_an_internal_error_exits_with_4_and_no_traceback(case_file, tmp_path, monkeypatch, capsys):
    monkeypatch.delenv("PARTPROOF_DEBUG", raising=False)
    monkeypatch.setattr(part, "build_with_warnings", lambda _: 1 / 0)
    assert main(["run", str(case_file()), "--out", str(tmp_path)]) == 4
    assert capsys.readouterr().err.startswith("error: internal error (ZeroDivisionError")


@pytest.mark.parametrize("name", examples.summaries())
def test_a_copied_example_reads_as_the_bundled_one(name, tmp_path, capsys):
    assert main(["examples"]) == 0
    assert name in [line.split()[0] for line in capsys.readouterr().out.splitlines()]
    copy = tmp_path / "mine.toml"
    assert main(["new", name, str(copy)]) == 0
    assert main(["new", name, str(copy)]) == 2
    capsys.readouterr()
    shown = [(main(["check", case]), capsys.readouterr().out) for case in (name, str(copy))]
    assert shown[0] == shown[1]
    assert "yield_strength" in shown[0][1]


def test_reaching_max_dofs_exits_with_3_and_keeps_the_results_so_far(case_file, tmp_path):
    limits = ["--set", "mesh.max_dofs=20000", "--set", "check.accuracy=0.1%"]
    assert main(["run", str(case_file()), "--out", str(tmp_path), *limits]) == 3
    result = json.loads((tmp_path / "results/case/result.json").read_text(encoding="utf-8"))
    assert result["verdict"] == "inconclusive"
    assert result["peak"]["von_mises_mpa"] == pytest.approx(
        32 * 500 * 120 / (3.1416 * 20**3), rel=0.15
    )


def test_export_writes_the_model_and_the_deck_without_results(case_file, tmp_path):
    assert main(["export", str(case_file()), "--out", str(tmp_path / "out"), "--calculix"]) == 0
    written = [file for file in (tmp_path / "out").rglob("[!.]*") if file.is_file()]
    assert {file.name for file in written} == {"case.step", "drawing.pdf", "case.inp"}


@pytest.mark.verify
@pytest.mark.parametrize("name", examples.summaries())
def test_every_example_passes_but_those_as_published(name, tmp_path):
    assert main(["run", name, "--out", str(tmp_path)]) == name.endswith("-as-published")


@pytest.mark.parametrize("typed", ["--version", "run --version", "sweep shaft --version"])
def test_every_command_gives_partproofs_own_version(typed, capsys):
    assert main(typed.split()) == 0
    assert capsys.readouterr().out.strip() == importlib.metadata.version("partproof")
