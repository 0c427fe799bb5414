"""Kinds from other packages: a sound one works as ours do, and a broken one harms nothing else."""

import json
import sys

import pytest

import partproof as pp
from partproof import machines, parts
from partproof.cli import main
from partproof.model.registry import MACHINES, PARTS, PluginError
from partproof.pre.casefile.describe import describe
from partproof.pre.casefile.schema import case_schema

PART = """\
from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

import partproof as pp
from partproof import units


@dataclass(frozen=True)
class Bore:  # the name of one of partproof's own
    diameter: units.Length


@dataclass(frozen=True)
class Plate(pp.Part):
    kind = "mine"
    side: units.Length
    bores: Sequence[Bore] = ()
    finish: Literal["rough", "ground"] | None = None

    def build(self): ...
"""
CASE = """\
format = 1
part = { kind = "mine", side = "2 in", bores = [{ diameter = "1 cm" }] }
material.name = "ASTM A36"
loads = [{ kind = "gravity" }]
"""


@pytest.fixture
def install(tmp_path, monkeypatch):
    """Leaves what pip leaves for a package of one module."""
    monkeypatch.syspath_prepend(tmp_path)
    (tmp_path / "mine.toml").write_text(CASE)
    packages = []

    def forget():
        for kinds in (PARTS, MACHINES):
            vars(kinds).pop("_entries", None)
            kinds._loaded.clear()

    def install(source=PART, package="plugin", kind="mine"):
        packages.append(package)
        (tmp_path / f"{package}.py").write_text(source)
        (record := tmp_path / f"{package}-1.0.dist-info").mkdir()
        (record / "METADATA").write_text(f"Metadata-Version: 2.1\nName: {package}\nVersion: 1.0\n")
        (record / "entry_points.txt").write_text(f"[partproof.parts]\n{kind} = {package}:Plate\n")
        forget()
        return tmp_path / "mine.toml"

    yield install
    forget()
    for package in packages:
        sys.modules.pop(package, None)


def test_the_built_in_kinds_are_all_declared_and_sound():
    for kinds, own in ((PARTS, parts.KINDS), (MACHINES, machines.KINDS)):
        assert [kinds[each.kind] for each in own] == list(own)


def test_an_outside_part_is_read_described_and_in_the_schema(install):
    case = pp.load(install())
    assert (case.part.side, case.part.bores[0].diameter) == (50.8, 10)
    assert describe(case)["part"] == ["kind = mine", "side = 50.8 mm", "bores[0] diameter = 10 mm"]
    assert {"Plate", "plugin.Plate", "Bore", "plugin.Bore"} <= case_schema()["definitions"].keys()


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("import partproof as pp", "import absent", "failed with ModuleNotFoundError"),
        ("import partproof as pp", "raise SystemExit(1)", "failed with SystemExit"),
        ("class Plate(", "class Other(", "failed with AttributeError"),
        ("Plate(pp.Part)", "Plate", "a subclass of partproof.Part"),
        ("Plate(pp.Part)", "Plate(pp.Machine)", "a subclass of partproof.Part"),
        ("@dataclass(frozen=True)\nclass Plate", "class Plate", "must be a dataclass"),
        ('kind = "mine"', 'kind = "yours"', "its `kind` must be the name of its entry point"),
        ('kind = "mine"', "", "its `kind` must be"),
        ("def build", "def biuld", "must define these methods: build"),
        ("side: units.Length", "side: Length", "annotations of Plate cannot be read.*'Length'"),
        ("side: units.Length", "side: complex", "the field Plate.side, of type complex"),
        ("Sequence[Bore]", "list[Bore]", r"the field Plate.bores, of type list\[Bore\]"),
        ("Sequence[Bore]", "Sequence", "the field Plate.bores"),
        ("Sequence[Bore]", "Sequence[Plate]", "the field Plate.bores"),
        ("Sequence[Bore]", "tuple[units.Length, units.Angle]", "the field Plate.bores"),
        ("Sequence[Bore]", "Mapping[int, Bore]", "the field Plate.bores"),
        ("diameter: units.Length", "diameter: str | float", "the field Bore.diameter"),
        ("None = None", "None = field(init=False)", "Plate.finish has init=False"),
    ],
)
def test_a_broken_kind_is_refused_with_its_reason_and_harms_no_other(install, old, new, message):
    assert old in PART
    file = install(PART.replace(old, new))
    with pytest.raises(pp.InputError, match=f"part.kind: the package plugin .*{message}"):
        pp.load(file)
    with pytest.raises(PluginError):
        PARTS["mine"]
    assert isinstance(pp.load("shaft").part, pp.Shaft)
    assert "mine" not in json.dumps(case_schema())


def test_a_kind_that_two_packages_give_is_refused(install):
    install(package="one")
    with pytest.raises(pp.InputError, match="several packages give the kind 'mine': one, two"):
        pp.load(install(package="two"))


def test_no_package_replaces_a_built_in_kind(install, capsys):
    install(PART.replace('"mine"', '"plate"'), kind="plate")
    assert type(pp.load("plate").part) is pp.Plate
    assert main(["schema"]) == 0
    printed = capsys.readouterr()
    assert "Plate" in json.loads(printed.out)["definitions"]
    assert "'plate' is built in, so that of plugin is ignored" in printed.err


def test_a_machine_cannot_write_a_failure_that_its_verdict_would_miss():
    calc = pp.Calculation(sizing=True)
    calc.state("weld", "Safety factor", "a test", 0.5, "")
    for write in (lambda: calc.rate("weld", "yield"), lambda: calc.doubt("It may break.")):
        with pytest.raises(pp.InputError, match="only in a part"):
            write()
