"""Claims on a round cantilever, 20 mm by 120 mm under 500 N. The right values are beam theory's."""

import json

import pytest

import partproof as pp
from partproof.analysis.claims import likely_cause
from partproof.cli import main

QUICK = '\n[mesh]\nrefine = false\nsize = "6 mm"\n\n[claims]\n'
RIGHT = """
left_end.reaction_mz = "-60 N*m"
"reactions.left_end.force_n" = [0, "-51 kgf", 0]
max_deflection_mm = { value = "0.18 mm", tolerance = "8 %" }
mass_kg = 0.296
"""


def test_right_claims_agree_however_they_are_written(case_file):
    result = pp.run(pp.load(case_file(add=QUICK + RIGHT)), out=None)
    assert [claim.agrees for claim in result.claims] == [True] * 6
    assert result.verdict == "pass"


def test_a_wrong_claim_makes_the_verdict_inconclusive_and_its_cause_is_named(
    case_file, tmp_path, capsys
):
    file = case_file(add=QUICK + 'left_end.reaction_mz = "-60 N*mm"\nfatigue.safety_factor = 2')
    assert main(["run", str(file), "--out", str(tmp_path)]) == 3
    assert "1000 times apart" in " ".join(capsys.readouterr().out.split())
    saved = json.loads((tmp_path / "results/case/result.json").read_text(encoding="utf-8"))
    assert [
        [each[key] for key in ("id", "claimed", "computed", "agrees")] for each in saved["claims"]
    ] == [
        ["fatigue.safety_factor", 2, None, False],
        ["left_end.reaction_mz", -60, pytest.approx(-60e3), False],
    ]


@pytest.mark.parametrize(
    ("claim", "message"),
    [
        ('peak.von_mises = "70 MPa"', "did you mean 'peak.von_mises_mpa'"),
        ('peak.von_mises_mpa = "70 N"', "measures force, but this key takes stress"),
        ("section.bending = 70", "70 has no unit"),
        ('safety_factor = "3 MPa"', "is not a number"),
        ("mass_kg = []", "must be a value with its unit"),
        ('mass_kg = { tolerance = "2 %" }', "mass_kg.value: this key is missing"),
        ("mass_kg = true", "must be a value with its unit"),
        ('mass_kg = { value = 1, within = "2 %" }', "a claim takes value and tolerance"),
    ],
)
def test_a_claim_that_makes_no_sense_is_refused_before_any_solve(case_file, capsys, claim, message):
    assert main(["check", str(case_file(add=QUICK + claim))]) == 2
    assert message in capsys.readouterr().err


def test_a_step_of_any_load_case_can_be_claimed(case_file):
    second = (
        '\n[[loads]]\nkind = "force"\non = "right_end"\nforce = [0, "100 N", 0]\ncase = "light"\n'
    )
    claims = 'light.left_end.reaction_fy = "-100 N"\nleft_end.reaction_fy = "-500 N"'
    file = case_file(add='case = "heavy"\n' + second + QUICK + claims)
    assert [claim.agrees for claim in pp.run(pp.load(file), out=None).claims] == [True, True]


@pytest.mark.parametrize(
    ("claimed", "cause"),
    [(6.28, "radians"), (1 / 9.81, "kg taken for N"), (25.4, "inches"), (-1, "sign"), (1.7, "")],
)
def test_a_telling_ratio_is_named(claimed, cause):
    named = likely_cause(claimed, 1)
    assert cause in named
    assert bool(named) == bool(cause)
