"""The manual's examples are run, and its list of names is held to the code."""

import dataclasses
import re
from pathlib import Path

import pytest

import partproof as pp
from partproof import examples, machines, parts
from partproof.machines.sizing import size

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def first_block(page, language):
    text = (ROOT / "docs" / page).read_text(encoding="utf-8")
    return re.search(f"```{language}\n(.*?)```", text, re.DOTALL)[1]


def test_the_python_example_runs(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    names = {}
    exec(first_block("python.md", "python"), names)
    beam_theory = 6 * 300 * 120 / (20 * 10**2)
    assert names["result"].peak.max_principal_mpa == pytest.approx(beam_theory, rel=0.05)


def test_the_case_file_example_loads(tmp_path):
    file = examples.copy("bracket", tmp_path)[0]
    file.write_text(first_block("case-file.md", "toml"))
    assert pp.load(file).loads[0].force[2] == pytest.approx(-150 * 9.80665)


@pytest.mark.parametrize("name", pp.__all__)
def test_each_public_name_exists_and_is_documented(name):
    assert getattr(pp, name).__name__.rpartition(".")[2] == name
    assert re.search(rf"`{name}[`(]", (ROOT / "docs/python.md").read_text(encoding="utf-8"))


def test_the_formula_example_prints_what_the_manual_shows(capsys):
    exec(first_block("formulas.md", "python"), {})
    assert capsys.readouterr().out == first_block("formulas.md", "text")


@pytest.mark.parametrize("name", [name for name in parts.__all__ if name != "KINDS"])
def test_each_key_of_a_part_is_documented(name):
    manual = "".join(page.read_text(encoding="utf-8") for page in PAGES)
    keys = [field.name for field in dataclasses.fields(getattr(parts, name)) if field.repr]
    assert [key for key in (name, *keys) if not re.search(rf"`[\w.]*\b{key}\b", manual)] == []


@pytest.mark.parametrize("kind", machines.KINDS)
def test_each_key_of_a_machine_is_documented(kind):
    page = (ROOT / f"docs/{kind.kind}.md").read_text(encoding="utf-8")
    assert [field.name for field in dataclasses.fields(kind) if f"`{field.name}`" not in page] == []


def test_the_machine_example_has_the_mistake_that_the_manual_names(tmp_path):
    (file := tmp_path / "mine.toml").write_text(first_block("machines.md", "toml"))
    [claim] = size(pp.load(file)).claims
    assert claim.computed / claim.claimed == pytest.approx(1000, rel=0.01)


def test_links_lead_somewhere():
    links = [
        page.parent / target
        for page in PAGES
        for target in re.findall(r"\]\(([^)#:]+)[)#]", page.read_text(encoding="utf-8"))
    ]
    assert links
    assert [link for link in links if not link.exists()] == []
