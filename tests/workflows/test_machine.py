"""A machine's run, on a small one made for the test: two struts, of which one can be spoiled."""

import csv
import dataclasses
import json
import math
from pathlib import Path
from typing import ClassVar

import cadquery as cq
import pytest
from specimens import STEEL

import partproof as pp
from partproof._runtime.worker import isolated
from partproof.cli import main
from partproof.formulas import bars
from partproof.model.errors import OutOfMemoryError, lacks_memory
from partproof.model.machine import Component, Machine
from partproof.post.report import machine_files
from partproof.pre.cad.standard import rod
from partproof.workflows import machine_parts
from partproof.workflows.studies import jobs


@dataclasses.dataclass(frozen=True)
class Press(Machine[float]):
    """Its design is the diameter of its struts."""

    kind: ClassVar[str] = "press"
    spoiled: bool = False

    def design(self, calc, check):
        needed = calc.apply("needed", bars.ROD_DIAMETER, N=30e3, σa=100)
        return calc.size("diameter", "Diameter", needed)

    def cases(self, design):
        def strut(name, supports):
            part, push = pp.Shaft([pp.Segment(design, 40)]), pp.Pressure("right_end", 100)
            return pp.Case(name=name, part=part, material=STEEL, supports=supports, loads=[push])

        held = [pp.Sliding("left_end")]
        return [strut("left", held), strut("right", [] if self.spoiled else held)]

    def components(self, design):
        pieces = [rod((0, y, 0), (40, y, 0), design) for y in (0, 50)]
        return [
            Component("strut", pieces, STEEL),
            Component("=nut", catalogue="M8", mass=1e-5, count=4),
        ]


PRICES = pp.Prices(
    per_kg={"custom": 10}, each={"=nut": 0.5}, surcharges={"tax": 0.1}, other={"labour": 7}
)
CASE = pp.MachineCase(
    name="press", machine=Press(), prices=PRICES, mesh=pp.MeshSettings(refine=False, size=8)
)


def test_a_run_writes_an_assembly_a_bill_a_report_and_each_parts_own_results(tmp_path):
    result = pp.run(CASE, tmp_path)
    saved = json.loads((tmp_path / "results/press/result.json").read_text(encoding="utf-8"))
    assert (saved["verdict"], result.safety_factor) == ("pass", pytest.approx(5.3, rel=0.01))
    for part in saved["parts"]:
        own = json.loads((tmp_path / "results/press" / part["result"]).read_text(encoding="utf-8"))
        assert own["safety_factor"] == part["safety_factor"]
    [row] = [row for row in saved["checked"] if row["mode"] == "yield"]
    assert (row["factor"], row["holds"]) == (pytest.approx(result.safety_factor), True)
    assert {"fatigue", "wear"} <= {row["mode"] for row in saved["not_checked"]}
    assert any(": mesh.refine is off" in each and "left" in each for each in saved["warnings"])
    assembly = cq.Assembly.importStep(str(tmp_path / "geometry/press.step"))
    assert [child.name for child in assembly.children] == ["strut 1", "strut 2"]
    steel = 2 * math.pi * 10**2 * 40 * 7.85e-6
    assert saved["cost"] == pytest.approx(1.1 * (10 * steel + 2) + 7)
    with (tmp_path / "geometry/press/bill-of-materials.csv").open(encoding="utf-8-sig") as stream:
        assert [row["component"] for row in csv.DictReader(stream)][:2] == ["strut", "'=nut"]
    page = (tmp_path / "results/press/report.html").read_text(encoding="utf-8")
    assert page.count("data:image/png") == 1
    assert 'href="left/report.html"' in page

    # A solve writes its mesh and its fields anew, and another language leaves them as they are.
    solved = [*tmp_path.rglob("*.msh"), *tmp_path.rglob("fields.vtu")]
    written = [file.stat().st_mtime_ns for file in solved]
    assert pp.run(CASE, tmp_path, lang="es").safety_factor == result.safety_factor
    assert [file.stat().st_mtime_ns for file in solved] == written != []
    page = (tmp_path / "results/press/left/report.html").read_text(encoding="utf-8")
    assert '<html lang="es"' in page


def test_a_part_that_cannot_be_solved_loses_no_other_and_exits_with_4(tmp_path, monkeypatch):
    stale = tmp_path / "results/press/right/result.json"
    stale.parent.mkdir(parents=True)
    stale.touch()
    monkeypatch.setattr(
        pp, "load", lambda *_: dataclasses.replace(CASE, machine=Press(True)), raising=False
    )
    assert main(["run", "press", "--out", str(tmp_path)]) == 4
    saved = json.loads((tmp_path / "results/press/result.json").read_text(encoding="utf-8"))
    assert [(part["name"], part["verdict"]) for part in saved["parts"]] == [
        ("right", "inconclusive"),
        ("left", "pass"),
    ]
    assert (tmp_path / "results/press/left/result.json").exists()
    assert not stale.exists()


@pytest.fixture
def earlier(tmp_path):
    """The files of a press that had a third strut, and a user's own among them."""
    files = {
        "results/press/result.json": json.dumps({"parts": [{"name": "left"}, {"name": "third"}]}),
        "results/press/left/result.json": "earlier",
        "results/press/third/result.json": "earlier",
        "meshes/press/third.msh": "earlier",
        "geometry/press/third.step": "earlier",
        "geometry/press/third/drawing.pdf": "earlier",
        "geometry/press/mine.step": "the user's",
    }
    for name, text in files.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text)
    return files


def test_a_part_that_the_machine_no_longer_has_leaves_no_file(tmp_path, earlier, monkeypatch):
    def refuse(*_, **__):
        raise pp.RunError("crashed")

    monkeypatch.setattr(machine_parts, "isolated", refuse)
    monkeypatch.setattr(machine_files, "drawn", lambda *_: [])
    pp.run(CASE, tmp_path)
    left = [name for name in earlier if (tmp_path / name).exists()]
    assert left == ["results/press/result.json", "geometry/press/mine.step"]
    assert list(tmp_path.rglob("third*")) == []


def test_a_part_that_lacks_memory_makes_the_design_one_to_try_again(monkeypatch):
    def starve(*_, **__):
        raise OutOfMemoryError("killed")

    monkeypatch.setattr(machine_parts, "isolated", starve)
    with pytest.raises(pp.RunError, match="left: It could not be solved: killed") as caught:
        jobs.solve(CASE)
    assert lacks_memory(caught.value.message)


def test_a_disk_that_fills_under_one_part_leaves_the_earlier_machine(
    tmp_path, earlier, monkeypatch
):
    def fill(_, case, outputs, *__, **___):
        outputs.draft.of(outputs.results / "result.json").write_text("new")
        return isolated(Path("/dev/full").write_text, case.name, seconds=60)

    monkeypatch.setattr(machine_parts, "isolated", fill)
    with pytest.raises(pp.RunError, match="No space left"):
        pp.run(CASE, tmp_path)
    assert {name: (tmp_path / name).read_text() for name in earlier} == earlier
    assert not (tmp_path / "geometry/press.step").exists()
