"""Whole sweeps. The expected values are those of beam theory."""

import csv
import math
import os
import signal
import subprocess
import sys
from importlib.metadata import EntryPoint
from pathlib import Path

import psutil
import pytest
from matplotlib.figure import Figure
from matplotlib.text import Text
from PIL import Image

import partproof as pp
from partproof.cli import main
from partproof.model.registry import MACHINES
from partproof.workflows.studies.pool import LocalPool

DIAMETER = "part.segments[0].diameter"
COARSE = '[mesh]\nrefine = false\nsize = "10 mm"\n'


def safety_factor(diameter, force=500):
    return 250 / (32 * force * 120 / (math.pi * diameter**3))


class StopAfterTwo(pp.Progress):
    def note(self, finding):
        if finding.startswith("2/"):
            raise KeyboardInterrupt


def test_a_sweep_is_interrupted_resumes_and_tabulates(case_file, tmp_path, monkeypatch, capsys):
    case, typed = case_file(add=COARSE), "-2mm,12mm,20mm"
    (plain := tmp_path / "results/case/result.json").parent.mkdir(parents=True)
    plain.write_text("of a plain run")
    with pytest.raises(KeyboardInterrupt):
        pp.sweep(case, {DIAMETER: typed}, out=tmp_path, workers=1, progress=StopAfterTwo())
    assert not (tmp_path / "results/case/sweep.csv").exists()

    sent, each = [], LocalPool.each
    monkeypatch.setattr(LocalPool, "each", lambda *a: sent.extend(a[2]) or each(*a))
    assert main(["sweep", str(case), "--vary", f"{DIAMETER}={typed}", "--out", str(tmp_path)]) == 0
    assert [each.part.segments[0].diameter for each in sent] == [20]

    with (tmp_path / "results/case/sweep.csv").open(encoding="utf-8-sig") as table:
        broken, *rows = csv.DictReader(table)
    assert list(broken)[:3] == [DIAMETER, "verdict", "safety_factor"]
    assert (broken[DIAMETER], broken["verdict"]) == ("'-2 mm", "error")
    assert "must be greater than zero" in broken["reasons"]
    assert [row["verdict"] for row in rows] == ["fail", "pass"]
    for row, d in zip(rows, (12, 20), strict=True):
        sag = 500 * 120**3 / (3 * 200e3 * math.pi * d**4 / 64)
        for side in ("", "hand."):
            assert float(row[f"{side}safety_factor"]) == pytest.approx(safety_factor(d), rel=0.1)
            assert float(row[f"{side}max_deflection_mm"]) == pytest.approx(sag, rel=0.03)
        assert float(row["mass_kg"]) == pytest.approx(7.85e-6 * math.pi * d**2 * 30, rel=1e-4)
        assert float(row["reactions.left_end.force_n[1]"]) == pytest.approx(-500)
    assert Image.open(tmp_path / "results/case/sweep.png").width > 800
    assert plain.read_text() == "of a plain run"
    assert not (tmp_path / "geometry").exists()

    # What is reused is shown in the language of this command, and the table stays English.
    english, labels, save = (tmp_path / "results/case/sweep.csv").read_bytes(), [], Figure.savefig

    def read_and_save(chart, *arguments, **options):
        labels.extend(text.get_text() for text in chart.findobj(Text))
        save(chart, *arguments, **options)

    monkeypatch.setattr(Figure, "savefig", read_and_save)
    capsys.readouterr()
    vary = f"--vary={DIAMETER}={typed}"
    assert main(["sweep", str(case), vary, "--out", str(tmp_path), "--lang", "es"]) == 0
    out, err = capsys.readouterr()
    assert "3 diseños (2 de un estudio anterior): 1 cumple, 1 no cumple, 1 sin resolver." in out
    assert "kg. El factor de seguridad a la fluencia es" in err
    assert {"Masa, kg", "Elementos finitos: cumple", "Sin resolver"} <= set(labels)
    assert (tmp_path / "results/case/sweep.csv").read_bytes() == english

    # Designs are known by what they hold, and not by their place or their spelling.
    assert pp.sweep(case, {DIAMETER: "2cm,12 MM"}, out=tmp_path).reused == 2
    monkeypatch.setattr(LocalPool, "each", lambda *_: pytest.fail("solved afresh", pytrace=False))
    with pytest.raises(pytest.fail.Exception, match="solved afresh"):
        pp.sweep(case_file("500 N", "501 N", add=COARSE), {DIAMETER: "20mm"}, out=tmp_path)


@pytest.mark.verify
def test_a_script_is_known_by_the_shape_that_it_makes(tmp_path):
    (tmp_path / "bar.py").write_text(
        "import cadquery as cq\nside = float(open('side.txt').read())\n"
        "result = cq.Workplane().box(30, side, side)\n"
    )
    (tmp_path / "crash.py").write_text("import os\nos.kill(os.getpid(), 15)\n")
    (tmp_path / "hang.py").write_text("while True:\n    __import__('time').sleep(1)\n")
    (case := tmp_path / "bar.toml").write_text(
        'format = 1\npart = { kind = "script", file = "bar.py" }\nmaterial.name = "ASTM A36"\n'
        'regions = { root = { faces = "<X" }, tip = { faces = ">X" } }\n'
        'supports = [{ kind = "sliding", on = "root" }]\n'
        'loads = [{ kind = "force", on = "tip", force = ["-5 kN", 0, 0] }]\n' + COARSE
    )

    def swept(side, files="bar.py"):
        (tmp_path / "side.txt").write_text(str(side))
        return pp.sweep(case, {"part.file": files}, out=tmp_path, workers=1, time_limit=20)

    crashed, hung, first = swept(10, "crash.py,hang.py,bar.py").rows
    assert ("crashed" in crashed["reasons"], "time limit" in hung["reasons"]) == (True, True)
    assert first["safety_factor"] == pytest.approx(250 / 50, rel=1e-3)
    assert swept(10).reused == 1
    assert swept(20).rows[0]["safety_factor"] == pytest.approx(250 / 12.5, rel=1e-3)


@pytest.mark.verify
def test_ctrl_c_leaves_no_process(case_file, tmp_path):
    command = [sys.executable, "-m", "partproof", "sweep", case_file(add=COARSE), "--out", tmp_path]
    with subprocess.Popen(
        [*command, "--vary", f"{DIAMETER}=12mm..30mm:10"], stderr=subprocess.PIPE, text=True
    ) as sweep:
        assert sweep.stderr.readline().startswith("1/10")
        family = psutil.Process(sweep.pid).children(recursive=True)
        sweep.send_signal(signal.SIGINT)
        assert sweep.wait() == 130
    assert len(family) >= 2
    assert [each for each in family if each.is_running()] == []
    assert list((tmp_path / "results/case/.designs").glob("*.zip"))


@pytest.mark.verify
def test_a_machine_is_swept_over_its_requirements_and_its_overrides(tmp_path, monkeypatch):
    monkeypatch.syspath_prepend(Path(__file__).parent)
    monkeypatch.setenv("PYTHONPATH", str(Path(__file__).parent), prepend=os.pathsep)
    monkeypatch.setitem(MACHINES._entries, "press", [EntryPoint("press", "one_strut:Press", "")])
    monkeypatch.setattr(MACHINES, "_loaded", {})
    (case := tmp_path / "press.toml").write_text(
        'format = 1\nmachine = { kind = "press", force = "10 kN" }\n' + COARSE
    )
    found = pp.sweep(
        case, {"machine.force": "30 kN", "overrides.diameter": "12mm,20mm"}, out=tmp_path
    )
    factors = [250 * math.pi * d**2 / 4 / 30e3 for d in (12, 20)]
    for column in ("safety_factor", "parts.strut.safety_factor"):
        assert [row[column] for row in found.rows] == pytest.approx(factors, rel=0.01)
    assert [row["verdict"] for row in found.rows] == ["fail", "pass"]
    assert found.plot.exists()
