"""The PDF, the language, and the names in every file."""

import csv
import dataclasses
import json
import re

import cadquery as cq
import numpy as np
import pytest
from odd_shaft import CASE, NAMES, ODD
from PIL import Image
from pypdf import PdfReader
from specimens import STEEL, block, case_of

import partproof as pp
from partproof._runtime.translation import translator
from partproof.cli import main, terminal
from partproof.machines.bill import bill_of
from partproof.model.machine import Component
from partproof.model.machine_result import PartResult
from partproof.model.presentation import translated
from partproof.model.result import HandCheck
from partproof.post.content import inputs, present
from partproof.post.report import drawing
from partproof.post.report.html import as_html
from partproof.post.report.machine_files import write_assembly
from partproof.post.report.options import ReportOptions
from partproof.post.report.pdf import as_pdf
from partproof.post.report.pictures import draw
from partproof.post.report.saving import Draft
from partproof.post.report.scene import scenes
from partproof.post.workshop.cut_list import HEADER, cut_list, write_csv
from partproof.workflows import machine as machine_workflow
from partproof.workflows import machine_parts
from partproof.workflows import part as part_workflow


def squeezed(text):
    return "".join(text.split())


def text_of(pdf):
    return squeezed("".join(page.extract_text() for page in PdfReader(pdf).pages))


def test_the_pdf_has_the_pages_sections_its_figures_and_its_names(odd_run):
    text, saved = text_of(odd_run.folder / "report.pdf"), odd_run.saved
    page = (odd_run.folder / "report.html").read_text(encoding="utf-8")
    titles = re.findall(r"<h2><span>\d+</span> (.*?)</h2>", page)
    assert {"Hand calculation", "Diagrams along the part", "Fatigue"} <= set(titles)
    for words in (*titles, *NAMES.values(), "Bending moment, N·m", "Mean stress, MPa"):
        assert squeezed(words) in text
    assert f"{saved['peak']['von_mises_mpa']:.4g}MPa" in text
    assert f"PASS{saved['fatigue']['safety_factor']:.3g}" in text
    pdf = PdfReader(odd_run.folder / "report.pdf")
    assert pdf.metadata.title == ODD
    for number, sheet in enumerate(pdf.pages, 1):
        assert f"{number}/{len(pdf.pages)}" in squeezed(sheet.extract_text())


def test_the_governing_factor_is_the_one_that_decides_even_if_it_is_of_buckling(odd_run):
    assert odd_run.result.governing.at_mm == odd_run.result.fatigue.at_mm
    # Euler's stress for this cantilever is 480 MPa and the yield strength 530: curve c gives 0.510.
    strut = case_of(
        block(95),
        [pp.Fixed("root")],
        [pp.Pressure("tip", 200)],
        material=dataclasses.replace(STEEL, poisson_ratio=0),
        mesh=pp.MeshSettings(refine=False, size=10),
    )
    result = pp.run(strut, None)
    assert result.governing.subject == "The buckling factor with imperfections"
    assert result.governing.safety_factor == pytest.approx(0.510 * 530 / 200, rel=0.03)


def test_in_spanish_the_programs_words_are_translated_and_a_users_are_not(odd_run, capsys):
    probes = {"Mass": odd_run.result.probes[NAMES["probe"]]}
    result, geometry = (
        dataclasses.replace(odd_run.result, probes=probes),
        odd_run.found.structure.geometry,
    )
    translate, tables = translator("es"), [*inputs.tables_of(CASE), inputs.regions(CASE, geometry)]
    page = as_html(translated(present(result, tables), translate), "es")
    terminal.show_result(result, [], translate)
    printed = capsys.readouterr().out
    assert '<html lang="es">' in page
    assert page.count("<td>Mass</td>") == printed.count(" Mass ") == 1
    for english in ("Largest deflection", "Peak von Mises stress", result.reasons[0][:25]):
        assert english not in page + printed
    assert "Deflexión máxima" in page
    assert "Deflexión máxima" in printed


def test_an_unknown_language_is_refused_before_anything_is_built(monkeypatch, tmp_path, capsys):
    monkeypatch.delattr(part_workflow, "prepare")
    with pytest.raises(pp.InputError, match="use one of: en, es"):
        pp.run(CASE, tmp_path, lang="fr")
    assert main(["run", "shaft", "--lang", "fr", "--out", str(tmp_path)]) == 2
    assert "'fr'" in capsys.readouterr().err
    with pytest.raises(pp.InputError, match="needs a folder"):
        pp.run(CASE, None, pdf=True)
    assert list(tmp_path.iterdir()) == []


@pytest.fixture
def crusher(monkeypatch, tmp_path):
    """A machine's run from the command line, but for its solids and the solving of its parts."""
    asked = []

    def verify(_, case, outputs, options, share, **__):
        asked.append(options)
        factor, file = 2 + len(case.name), f"{case.name}/result.json"
        return PartResult(
            name=case.name, verdict="pass", safety_factor=factor, reasons=[], result=file
        )

    monkeypatch.setattr(machine_parts, "isolated", verify)
    monkeypatch.setattr(drawing, "isolated", lambda *_, **__: None)
    sized = type(machine_workflow.size(pp.load("quartz-jaw-crusher")))
    monkeypatch.setattr(sized, "components", lambda _: [Component("frame", [block().val()], STEEL)])
    monkeypatch.setattr(machine_workflow, "bill_of", lambda each, _: bill_of(each, pp.Prices()))
    command = ["run", "quartz-jaw-crusher", "--out", str(tmp_path)]
    return command, tmp_path / "results/quartz-jaw-crusher", asked


def test_a_machine_gives_its_parts_its_options_and_links_to_their_reports(crusher):
    command, folder, asked = crusher
    assert main([*command, "--pdf", "--lang", "es"]) == 0
    saved = json.loads((folder / "result.json").read_text(encoding="utf-8"))
    assert asked == [ReportOptions(pdf=True, lang="es")] * len(saved["parts"])
    assert saved["reasons"][0].startswith("All ")
    page, names = (folder / "report.html").read_text("utf-8"), [p["name"] for p in saved["parts"]]
    assert re.findall(r'href="(.*?)/report.html"', page) == names
    assumed = [step["id"] for step in saved["steps"] if f"<td>{step['id']}</td>" in page]
    shown = [*re.findall('data-id="(.*?)"', page), *assumed]
    assert sorted(shown) == sorted(step["id"] for step in saved["steps"])
    assert page.count("<details") > 10
    links = [note.get_object() for note in PdfReader(folder / "report.pdf").pages[0]["/Annots"]]
    targets = [link["/A"].get("/URI") for link in links if "/A" in link]
    assert list(filter(None, targets)) == [f"{name}/report.pdf" for name in names]

    assert main(command) == 0
    assert not (folder / "report.pdf").exists()


def test_a_failing_hand_check_heads_a_machines_report_even_at_zero(tmp_path):
    case = pp.load("quartz-jaw-crusher")
    result = pp.MachineResult(
        **dict.fromkeys(("reasons", "warnings", "notes", "steps", "claims", "bill"), ()),
        name=ODD,
        kind="jaw_crusher",
        verdict="fail",
        mass_kg=1,
        safety_factor=9,
        parts=[PartResult(name="toggle", verdict="pass", safety_factor=9, reasons=[])],
        hand_checks=[HandCheck("The spring", 0, 1.5)],
        cost=1,
        currency=ODD,
        timings_s={},
    )
    (tmp_path / "pdf").write_bytes(as_pdf(present(result, inputs.tables_of(case)), "en"))
    assert squeezed(f"{ODD} FAIL 0 Worst hand check (1.5 required)") in text_of(tmp_path / "pdf")


def test_with_no_opengl_the_same_pictures_are_drawn_by_arithmetic(odd_run, tmp_path, monkeypatch):
    def only_without_opengl(function, *arguments, **_):
        if function is draw:
            raise pp.RunError("crashed")
        function(*arguments)

    monkeypatch.setattr(drawing, "isolated", only_without_opengl)
    pictures = {name: scenes(odd_run.found)[name] for name in ("stress.png", "setup.png")}
    [warning] = drawing.drawn(draw, pictures, tmp_path)
    assert "drawn without OpenGL" in warning
    assert "libosmesa6" in warning
    for name in pictures:
        own, theirs = (
            np.asarray(Image.open(folder / name).convert("RGB"), float)
            for folder in (tmp_path, odd_run.folder)
        )
        assert np.abs(own - theirs).mean() < 0.1 * (255 - theirs).mean()


def test_names_stay_as_they_are_in_step(odd_run, tmp_path):
    text = (odd_run.out / "geometry" / f"{ODD}.step").read_text(encoding="utf-8")
    assert f"PRODUCT('{ODD}'".replace("ñ", "\\X2\\00F1\\X0\\") in text  # ISO 10303-21, 6.4.3
    two = cq.Compound.makeCompound([block().val(), block().translate((60, 0, 0)).val()])
    bodies = {f"{ODD} it's\\": pp.Body((30, 0, 0)), "=1+1": pp.Body((90, 0, 0))}
    file = pp.export(case_of(two, bodies=bodies, name=ODD), tmp_path)[0]
    assert {child.name for child in cq.Assembly.importStep(str(file)).children} == set(bodies)


@pytest.mark.parametrize("name", [ODD, "=1+1", "+1", "-1", "@SUM(A1)", "\t=1", " =1", "a,=1\n=2"])
def test_no_name_starts_a_formula_in_a_bill_of_materials(name, tmp_path):
    components = [Component(name, [block().val()], dataclasses.replace(STEEL, name=name))]
    bill = bill_of(components, pp.Prices(other={name: 1}))
    draft = Draft(tmp_path, "m")
    with draft.of(write_assembly(draft, components, bill)[1]).open(
        encoding="utf-8-sig", newline=""
    ) as stream:
        made, other = csv.DictReader(stream)
    cell = f"'{name}" if name.strip()[0] in "=+-@" else name
    assert made["component"] == made["material_or_type"] == other["component"] == cell


def test_names_stay_plain_in_a_cut_list(tmp_path):
    brace = [{"start": "a", "end": "p", "name": ODD}]
    case = pp.load(
        "chassis",
        {
            "part.members": brace,
            "part.nodes.p": ["550 mm", "25 mm", "525 mm"],
            "part.feet.size": "160 mm",
        },
    )
    steel = dataclasses.replace(case.material, name=f"={ODD}")
    write_csv(HEADER, cut_list(case.part.fabrication(), steel), tmp_path / "list")
    with (tmp_path / "list").open(encoding="utf-8-sig") as stream:
        rows = list(csv.DictReader(stream))
    assert ODD in {row["used_for"] for row in rows}
    assert {row["material"] for row in rows} == {f"'={ODD}"}
