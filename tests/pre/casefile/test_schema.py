import json
import tomllib
from pathlib import Path

import pytest
from jsonschema import Draft7Validator

import partproof as pp
from partproof import examples
from partproof.cli import main
from partproof.pre.casefile.changes import set_value
from partproof.pre.casefile.schema import schema_text

SCHEMA = json.loads(schema_text())
VALIDATOR = Draft7Validator(SCHEMA)


def table_of(example, settings=None):
    table = tomllib.loads(examples.find(example).read_text(encoding="utf-8"))
    for key, value in (settings or {}).items():
        set_value(table, key, value)
    return table


def test_the_published_schema_is_current():
    published = Path(__file__).parents[3] / "docs/case-file.schema.json"
    fix = "run: partproof schema docs/case-file.schema.json"
    assert json.loads(published.read_text(encoding="utf-8")) == SCHEMA, fix
    Draft7Validator.check_schema(SCHEMA)


def test_the_command_prints_it_and_never_writes_over_a_case(capsys, case_file):
    assert main(["schema"]) == 0
    assert json.loads(capsys.readouterr().out) == SCHEMA
    assert main(["schema", str(file := case_file())]) == 2
    assert pp.load(file).part.kind == "shaft"


@pytest.mark.parametrize("example", examples.summaries())
def test_every_example_is_valid(example):
    VALIDATOR.validate(table_of(example))


@pytest.mark.parametrize(
    ("example", "key", "value"),
    [
        ("jaw-plate", "part.kind", "Jaw Plate"),
        ("shaft", "loads[0].case", "jam"),
        ("shaft", "claims.mass_kg", {"value": "5 kg", "tolerance": "5 %"}),
        ("rotor-disc", "part.keyway", False),
        ("bracket", "regions.hole.near", [["108 mm", 0, "6 mm"]]),
        ("tyre-shredder", "machine.wall_bolt_grade", "10.9"),
    ],
)
def test_what_the_reader_allows_is_valid(example, key, value):
    pp.load(example, {key: value})
    VALIDATOR.validate(table_of(example, {key: value}))


@pytest.mark.parametrize(
    ("example", "key", "value"),
    [
        ("shaft", "format", 2),
        ("shaft", "name", "mine"),
        ("shaft", "materal", {}),
        ("shaft", "material", {"density": "7850 kg/m3"}),
        ("shaft", "part.kind", "axle"),
        ("shaft", "part.segments[0].diamter", "35 mm"),
        ("shaft", "part.segments[0].diameter", 35),
        ("shaft", "loads[0].pressure", "1 MPa"),
        ("shaft", "loads[0].force", [0, "1 N"]),
        ("shaft", "supports[0]", {"kind": "fixed"}),
        ("shaft", "fatigue.finish", "shiny"),
        ("shaft", "claims.mass_kg", {"value": "5 kg", "within": "5 %"}),
        ("chassis", "part.sections.tube.web", "5 mm"),
        ("tyre-shredder", "machine.nip_angle", "20 deg"),
        ("tyre-shredder", "pins.chamber.discs", True),
        ("tyre-shredder", "loads", []),
    ],
)
def test_what_the_reader_refuses_is_not(example, key, value):
    with pytest.raises(pp.InputError):
        pp.load(example, {key: value})
    assert not VALIDATOR.is_valid(table_of(example, {key: value}))
