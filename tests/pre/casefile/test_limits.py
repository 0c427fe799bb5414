"""Past each limit a case is refused, and no text in it is ever run."""

import pytest

import partproof as pp
from partproof.cli import main
from partproof.formulas import lugs
from partproof.machines.sizing import size
from partproof.pre.casefile.changes import parse_setting

GRAVITY = {"kind": "gravity"}
ORIGIN = [0, 0, 0]


def named(count, value):
    return {f"n{index}": value for index in range(count)}


@pytest.mark.parametrize(
    ("added", "message"),
    [
        ("#" * 1_000_000, "limit of 1 MB"),
        ("a = " + "[" * 100_000, "line 18 nests deeper"),
        ("a = " + "{ a = " * 17, "line 18 nests deeper"),
        ("a" + ".a" * 100_000 + " = 1", "line 18 nests deeper"),
        ("[" + '"a".' * 100_000 + "a]", "line 18 nests deeper"),
        ("a = " + "9" * 5000, "too large"),
        ("a = 0x" + "f" * 5000, "too large"),
        ('a = "' + '\\"' * 100_000, "quote is not closed"),
        (f'case = "{"a" * 2001}"', "limit of 2000 characters"),
        ("a" * 100_000 + " = 1", "limit of 200 characters"),
        (f"a = {[0] * 2001}", "limit of 2000"),
        (f"a = {[[0] * 2000] * 11}", "limit of 20000 values"),
    ],
    ids=lambda text: text[:20],
)
def test_a_file_past_a_limit_is_refused(case_file, added, message):
    with pytest.raises(pp.InputError, match=message):
        pp.load(case_file(add=added))


@pytest.mark.parametrize(
    ("example", "key", "value", "limit"),
    [
        ("shaft", "part.segments", [{"diameter": "9 mm", "length": "9 mm"}] * 101, 100),
        ("shaft", "loads", [GRAVITY] * 501, 500),
        ("shaft", "loads", [GRAVITY | {"case": name} for name in named(51, 0)], 50),
        ("shaft", "probes", named(501, ORIGIN), 500),
        ("shaft", "analysis.modes", 51, 50),
        ("bracket", "bodies", named(101, {"near": ORIGIN}), 100),
        ("bracket", "regions.wall.faces", "(" * 4 + ">X" + ")" * 4, 3),
        ("bracket", "regions.wall.faces", "not " * 60 + ">X", 200),
        ("cutter-disc", "part.teeth", 10**9, 60),
        ("chassis", "part.members", [{"start": "a", "end": "b"}] * 301, 300),
        ("chassis", "part.nodes", named(401, ORIGIN), 400),
        ("plate", "part.bolts", {"at": [[0, 0]] * 401, "diameter": "9 mm"}, 400),
        ("tyre-shredder", "machine.teeth", 7, 6),
    ],
)
def test_too_many_of_anything_is_refused_with_the_limit(example, key, value, limit):
    with pytest.raises(pp.InputError, match=rf"(limit of|to) {limit}\b"):
        pp.load(example, {key: value})


@pytest.mark.parametrize(
    ("example", "step", "value", "message"),
    [
        ("tyre-shredder", "chamber.discs", 10**9, "limit of 500"),
        ("quartz-jaw-crusher", "drawback.count", 10**9, "limit of 500"),
        ("quartz-jaw-crusher", "jaw.teeth", 100, "1 to 60"),
        ("quartz-jaw-crusher", "chamber.width", "1e6 m", "limit of 100 m"),
    ],
)
def test_an_override_is_held_to_the_limits_too(example, step, value, message):
    with pytest.raises(pp.InputError, match=message):
        size(pp.load(example, {f"pins.{step}": value}))


@pytest.mark.parametrize(
    ("example", "key"),
    [
        ("shaft", "part.segments[0].diameter"),
        ("shaft", "check.safety_factor"),
        ("shaft", "material.name"),
        ("bracket", "regions.wall.faces"),
        ("bracket", "claims.mass_kg"),
        ("quartz-jaw-crusher", "pins.chamber.grip"),
        ("quartz-jaw-crusher", "claims.chamber.power"),
    ],
)
def test_code_in_a_value_is_refused_and_not_run(example, key, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert main(["check", example, "--set", f"{key}=open('ran', 'w')"]) == 2
    assert not (tmp_path / "ran").exists()


def test_a_formulas_input_is_parsed_and_not_run():
    with pytest.raises(pp.InputError, match="not a known unit"):
        lugs.BEARING(P="9**9**9 N", d="10 mm", t="5 mm")


def test_a_setting_that_nests_without_end_is_refused():
    with pytest.raises(pp.InputError):
        parse_setting("a=" + "[" * 10_000)
    with pytest.raises(pp.InputError, match="not a key"):
        pp.load("shaft", {"claims" + ".a" * 10_000: 1})


def test_a_chain_with_no_answer_is_bad_input():
    with pytest.raises(pp.InputError, match=r"no answer after the step hopper\."):
        size(pp.load("aggregate-plant", {"pins.hopper.friction": 1e-21}))


def test_a_refusal_names_the_unusual_value_behind_it():
    with pytest.raises(pp.InputError, match=r"cause: 'machine\.rock_strength' is 150000 MPa"):
        size(pp.load("quartz-jaw-crusher", {"machine.rock_strength": "150 GPa"}))
