"""The one presentation behind the terminal, the reports and the viewer."""

import dataclasses
import types

import pytest

import partproof as pp
from partproof._runtime.translation import translator
from partproof.cli import terminal
from partproof.model.calculation import Calculation
from partproof.model.messages import msg
from partproof.model.presentation import (
    Figure,
    Image,
    ReportSection,
    ReportTable,
    TwoColumns,
    Working,
    translated,
)
from partproof.model.result import Equilibrium, MeshSize, Peak
from partproof.post.content import part_report, present
from partproof.post.content.layout import Artwork
from partproof.post.content.working import by_place

PICTURE = Image("png", b"")
UNLOADED = pp.Result(
    **dict.fromkeys(("reasons", "warnings", "notes", "convergence", "singularities"), ()),
    **dict.fromkeys(("bodies", "load_cases", "resonances", "comparisons", "steps"), ()),
    **{key: {} for key in ("timings_s", "reactions", "probes", "sections")},
    name="bar",
    verdict="pass",
    mass_kg=2,
    volume_mm3=1,
    mesh=MeshSize(1, 1, 1),
    max_deflection_mm=0,
    safety_factor=None,
    required_safety_factor=1.5,
    load_case="main",
    peak=Peak(0, 0, (0, 0, 0), 0),
    equilibrium=Equilibrium(0, 0, 0),
    fatigue=None,
    frequencies_hz=[50, 80],
    buckling_factors=[4],
)


def blocks_of(presentation):
    return {section.title: section.blocks for section in presentation.sections}


def test_vibration_and_buckling_share_a_section_that_shows_only_what_was_drawn():
    artwork = Artwork({"mode-2.png": PICTURE, "buckling-1.png": PICTURE})
    presentation = present(UNLOADED, artwork=artwork)
    frequencies, shapes = blocks_of(presentation)["Mode shapes"]
    assert frequencies.rows == [("1", "50.00", "3000"), ("2", "80.00", "4800")]
    assert isinstance(shapes, TwoColumns)
    assert [(each.label, each.caption) for each in shapes.blocks] == [
        ("Figure 1", "Mode 2, 80.00 Hz"),
        ("Figure 2", "Buckling at 4.00 times the load"),
    ]
    assert [field.key for field in presentation.fields] == ["mode-1", "mode-2", "buckling-1"]
    assert "Singular places" not in blocks_of(presentation)


def test_a_further_analysis_reaches_the_report_and_the_terminal(monkeypatch, capsys):
    table = ReportTable("", ("Pair", "Gap"), [("pin in lug", "0.1 mm")], in_summary=True)
    section = ReportSection(
        "Contact", [Figure("pressure", ""), table], headline=[("Contact pressure", "90 MPa", "")]
    )
    contact = types.SimpleNamespace(report=lambda _: [section])
    monkeypatch.setattr(part_report, "ANALYSES", (*part_report.ANALYSES, contact))
    assert blocks_of(present(UNLOADED))["Contact"] == [table]
    terminal.show_result(UNLOADED, [], str)
    printed = " ".join(capsys.readouterr().out.split())
    assert "Contact pressure 90 MPa Mass 2.000 kg" in printed
    assert "pin in lug 0.1 mm" in printed


def test_only_messages_are_translated():
    table = ReportTable(msg("Mass"), (), [("Mass", msg("Mass"))])
    assert translated(table, translator("es")) == ReportTable("Masa", (), [("Mass", "Masa")])


@pytest.mark.parametrize("load_case", [False, True])
def test_the_place_that_steps_share_becomes_their_heading(load_case):
    calc = Calculation()
    at_hole = calc.at("hole", msg("at {point}", point="(1, 2, 3) mm"))
    for name in "abcd":
        at_hole.state(name, msg("Mass"), "m * 2", 1, "mm")
    steps = calc.solution().steps
    if load_case:
        title = msg("{text} in '{load_case}'", text=steps[0].title, load_case="jam")
        steps = [dataclasses.replace(step, title=title) for step in steps]
    _, group = by_place(steps).blocks
    assert group.title == "Calculation at (1, 2, 3) mm" + " in 'jam'" * load_case
    spanish = translated(group, translator("es"))
    assert spanish.title.endswith(" mm" + " en 'jam'" * load_case)
    assert {(line.title, line.method) for line in spanish.lines} == {("Masa", "m × 2")}


def test_a_machines_assumptions_are_listed_once_and_counted_in_the_terminal(capsys):
    calc = Calculation(overrides={"toggle.least": "12 mm"})
    toggle = calc.at("toggle")
    toggle.assume("share", "Width over the chamber's width", 0.7, source="Room for the tie rod")
    toggle.assume("least", "Least thickness", 10, "mm", "It must not warp")
    toggle.size("width", "Width", 138)
    result = pp.MachineResult(
        **dict.fromkeys(("reasons", "warnings", "notes", "claims", "bill"), ()),
        **dict.fromkeys(("parts", "hand_checks"), ()),
        name="crusher",
        kind="jaw-crusher",
        verdict="pass",
        mass_kg=1,
        safety_factor=None,
        steps=calc.solution().steps,
        cost=None,
        currency="",
        timings_s={},
    )
    sections = blocks_of(present(result))
    how, table = sections["Assumptions"]
    assert "[overrides]" in how.lines[0]
    assert table.rows == [
        ("Width over the chamber's width", "0.7", "Room for the tie rod", "toggle.share"),
        ("Least thickness", "12 mm", "overridden, in place of 10 mm", "toggle.least"),
    ]
    [working] = [block for block in sections["Hand calculation"] if isinstance(block, Working)]
    assert [line.id for line in working.lines] == ["toggle.width"]
    terminal.show_result(result, [], str)
    line = "Note: The sizing assumes 2 values. The report lists them under Assumptions."
    assert line in capsys.readouterr().out
