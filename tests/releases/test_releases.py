"""What was written against a release, or saved with it, still works.

Each release has a folder of its own files, which never change: its public names, its commands,
some case files, and the results that it gave for them.
"""

import dataclasses
import json
import re
from pathlib import Path

import pytest
from releases.public_names import public_names

import partproof as pp
from partproof._runtime import language_option
from partproof.cli import app, main
from partproof.machines.sizing import size

HERE = Path(__file__).parent
RELEASES = sorted(file.parent for file in HERE.glob("*/names.jsonl"))
# Sentences may be reworded, and times differ.
NOT_COMPARED = {"reasons", "warnings", "notes", "title", "formula", "source", "basis", "timings_s"}
CORRECTED_KEYS = re.compile(
    r"(\.(peak|governing|fatigue|(bodies|load_cases|convergence)\[\d\]))?\.(at_mm|error_estimate"
    r"|(safety|fatigue|yield)_factor|(von_mises|max_principal|stress|mean|alternating)_mpa"
    r"|singularities|probes.top.(stress|von_mises)_mpa|comparisons\[\d\].difference)"
)
OF_THE_MESH = re.compile(
    r"\.(mesh\.|convergence\[0\]\.dofs|frequencies_hz|resonances\[0\]\.margin|comparisons\[\d\]\.fe)"
)
CORRECTED = (
    "chamber.lumps",
    "jaw.endurance_limit",
    "jaw.allowed",
    "pitman.depth",
    "toggle.critical_load",
    "shaft.endurance_limit",
    "shaft.end.diameter_needed",
    "shaft.journal.diameter_needed",
    "shaft.eccentric.diameter_needed",
    "key.length_needed",
    "key.shear",
    "key.crushing",
    "wall.thickness",
    "side_plate.thickness",
)


def each(pattern):
    files = [file for release in RELEASES for file in sorted(release.glob(pattern))]
    assert files
    return pytest.mark.parametrize("file", files, ids=lambda file: str(file.relative_to(HERE)))


def read(file):
    return json.loads(file.read_text(encoding="utf-8"))


def accepts(now, then):
    """Whether every call that the parameters `then` allowed is still allowed."""
    by_place = [name.strip("=") for name in then if not name.startswith("*")]
    optional_now = {name.strip("*=") for name in now if name.endswith("=")}
    required_then = {name.strip("*") for name in then if not name.endswith("=")}
    names_now = {name.strip("*=") for name in now}
    return (
        [name.strip("=") for name in now[: len(by_place)]] == by_place
        and {name.strip("*=") for name in then} <= names_now
        and names_now - optional_now <= required_then
    )


def differences(then, now, key=""):
    """The keys at which `now` lacks, or has changed, what was there `then`."""
    if isinstance(then, dict):
        for name in then.keys() - NOT_COMPARED:
            yield from differences(then[name], now.get(name, "missing"), f"{key}.{name}")
        yield from (f"{key}.{name}" for name in then.keys() & NOT_COMPARED if name not in now)
    elif isinstance(then, list) and len(then) == len(now):
        for index, pair in enumerate(zip(then, now, strict=True)):
            yield from differences(*pair, f"{key}[{index}]")
    elif now != (pytest.approx(then, rel=1e-4, abs=1e-4) if isinstance(then, float) else then):
        yield f"{key}: {then} is now {now}"


@each("names.jsonl")
def test_every_public_name_takes_the_same_calls(file):
    then, now = map(json.loads, file.read_text(encoding="utf-8").splitlines()), public_names()
    assert [name for name, old in then if name not in now or not accepts(now[name], old)] == []


@pytest.mark.parametrize("now", [["b", "a=", "*c="], ["a", "b"], ["a", "b=", "*c=", "*d"]])
def test_a_changed_signature_is_noticed(now):
    assert not accepts(now, ["a", "b=", "*c="])


@each("commands.json")
def test_every_command_has_its_flags(file):
    for command, flags in read(file).items():
        arguments = app[command].assemble_argument_collection()
        own = {name for argument in arguments for name in argument.names}
        assert set(flags) <= {*own, language_option.FLAG}


@each("*.toml")
def test_every_case_file_is_understood(file):
    assert main(["check", str(file)]) == 0


@each("results/post/result.json")
def test_a_part_gives_the_stored_result(file, tmp_path):
    pp.run(pp.load(file.parents[2] / "post.toml"), tmp_path)
    then, now = read(file), read(tmp_path / "results/post/result.json")
    # The mesh is another. A square post has two first modes, and either may be the one found.
    assert now["frequencies_hz"] == pytest.approx(then["frequencies_hz"], rel=1e-3)
    for each in (then, now):
        each["comparisons"] = [c for c in each["comparisons"] if "critical" not in c["quantity"]]
    changed = [each for each in differences(then, now) if not OF_THE_MESH.match(each)]
    assert [each for each in changed if not CORRECTED_KEYS.match(each)] == []
    # The release read the clamp low, counted its compressive mean, and spread the shear evenly.
    finer = pp.run(pp.load(file.parents[2] / "post.toml", {"mesh.size": "5 mm"}), out=None)
    assert finer.probes["top"].stress_mpa["xx"] == pytest.approx(-5 - 4.5, rel=5e-3)
    assert now["peak"]["von_mises_mpa"] == pytest.approx(2000 / 400 + 200 * 60 / (20**3 / 6), 5e-3)
    limit = then["fatigue"]["endurance_limit_mpa"]
    assert now["fatigue"]["safety_factor"] == pytest.approx(limit / 9, rel=5e-3)


@each("results/post/result.json")
def test_a_stored_result_opens_in_the_viewer(file, tmp_path):
    picture = tmp_path / "view.png"
    assert main(["view", str(file.parent), "--field", "mode-1", "--screenshot", str(picture)]) == 0
    assert picture.stat().st_size > 10_000


@each("results/quartz-jaw-crusher/result.json")
def test_a_machine_is_sized_as_in_the_stored_result(file):
    """The steps that were wrong in the release are given its values, and all the others follow."""
    then = read(file)
    values = {step["id"]: [step["value"], step["unit"]] for step in then["steps"]}
    as_then = {f"overrides.{key}": "{} {}".format(*values[key]).strip() for key in CORRECTED}
    record = size(pp.load(file.parents[2] / "quartz-jaw-crusher.toml", as_then)).record
    now = {key: [step.value, step.unit] for key, step in record.steps.items()}
    assert list(differences(values, now)) == []
    factors = {check["subject"]: check["safety_factor"] for check in then["hand_checks"]}
    kept = {c.subject: c.safety_factor for c in record.checks if c.subject in factors}
    assert kept == pytest.approx({subject: factors[subject] for subject in kept})
    assert len(kept) == len(factors) - 5  # four beams and the spring now have one for each mode
    assert then.keys() <= {field.name for field in dataclasses.fields(pp.MachineResult)}


def test_the_texts_of_a_result_are_plain_strings():
    """YAML and HDF5 refuse a subclass."""
    result = pp.run(pp.load(RELEASES[0] / "post.toml"), out=None)
    texts = [*result.reasons, *result.notes, result.load_case, result.steps[0].title]
    assert set(map(type, texts)) == {str}
