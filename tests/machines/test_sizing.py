"""What holds for every machine, and the chain's pins and audit."""

import pytest
from machine_cases import assert_sound, at_capacity, sized, unmet

import partproof as pp
from partproof.cli import main

MACHINES = [
    "quartz-jaw-crusher",
    "copper-ore-crusher",
    "tyre-shredder",
    "clay-hammer-mill",
    "aggregate-plant",
]
QUARTZ = MACHINES[0]
SLOW_TO_BUILD = pytest.param("aggregate-plant", marks=pytest.mark.verify)


def values(machine):
    return {key: step.value for key, step in machine.record.steps.items()}


@pytest.mark.parametrize("example", [*MACHINES[:-1], SLOW_TO_BUILD])
def test_it_meets_its_own_checks_and_no_two_pieces_overlap(example):
    assert_sound(at_capacity(example, 1))


@pytest.mark.parametrize("example", MACHINES)
@pytest.mark.parametrize("times", [0.5, 2])
def test_another_capacity_gives_another_machine_that_meets_its_checks(example, times):
    machine = at_capacity(example, times)
    assert unmet(machine) == []
    assert values(machine) != values(sized(example))


@pytest.mark.verify
@pytest.mark.parametrize("example", MACHINES)
@pytest.mark.parametrize("times", [0.5, 2])
def test_at_another_capacity_it_can_be_built_and_no_two_pieces_overlap(example, times):
    assert_sound(at_capacity(example, times))


@pytest.mark.parametrize("example", MACHINES)
def test_as_published_it_has_slips_and_fails_a_hand_check(example):
    machine = sized(f"{example}-as-published")
    assert {claim.agrees for claim in machine.claims} == {True, False}
    assert any(check.safety_factor < check.required for check in machine.record.checks)


def test_what_follows_a_pin_uses_it():
    found = values(sized(QUARTZ, pins__chamber__width="52 cm"))
    assert (found["chamber.width"], found["chamber.lumps"]) == (520, 2)
    assert found["chamber.force"] == pytest.approx(2 * 207, rel=0.005)


def test_a_pin_that_is_too_small_fails_its_check():
    [failed] = [c for c in sized(QUARTZ, pins__belts__count=1).record.checks if c.safety_factor < 1]
    assert "belts" in failed.subject


def test_a_slip_is_reported_once_where_it_starts():
    """The power is typed in W for kW; the motor's follows from it, and the belts' does not."""
    claims = {"chamber.power": "6261 kW", "motor.needed": "6591 kW", "belts.ratio": 3.9}
    found = sized(QUARTZ, **{f"claims.{key}": value for key, value in claims.items()}).claims
    assert {claim.id: claim.agrees for claim in found} == {
        "chamber.power": False,
        "motor.needed": True,
        "belts.ratio": False,
    }
    assert found[1].sound == pytest.approx(6.591, rel=1e-3)


@pytest.mark.parametrize(
    ("setting", "message"),
    [
        ("machine.nip_angle=36 deg", "step chamber.grip: at a nip angle of 35.3°"),
        ("machine.bearing_life=1e9 h", "step frame_bearing.bore: no roller bearing"),
        ("machine.work_index=900 kWh/t", "step motor.power:"),
        ("machine.product=300 mm", "machine.product: must be smaller than the feed"),
        ("pins.chamber.widht=1 m", "pins.chamber.widht: no step has this id; did you mean"),
        ("pins.chamber.width=1 kN", "pins.chamber.width: '1 kN' measures force"),
        ("pins.chamber.width=-5 mm", "pins.chamber.width: must be greater than zero"),
        ("pins.belts.count=2.5", "step belts.count: the count must be a whole number"),
        ("pins.jaw.thickness=2 mm", "a part cannot be made as sized (bolts.head:"),
        ("pins.flywheel.rim_depth=2 m", "step flywheel.rim_mass: mass cannot be found"),
        ("claims.chamber.power=6", "claims.chamber.power: 6 has no unit"),
        ("prices.each.moter=1", "prices.each.moter: no component has this name; did you mean"),
    ],
)
def test_what_cannot_be_met_exits_with_2_and_names_the_step(setting, message, tmp_path, capsys):
    assert main(["export", QUARTZ, "--set", setting, "--out", str(tmp_path)]) == 2
    assert message in capsys.readouterr().err


@pytest.mark.parametrize("claimed", ["0 kN", "-200 kN", "1e9 kN"])
def test_a_wild_claim_is_reported_and_stops_nothing(claimed):
    found = sized(QUARTZ, claims__chamber__force=claimed, claims__chamber__width="320 mm").claims
    assert {claim.id: claim.agrees for claim in found}["chamber.force"] is False


def test_a_decision_matrix_names_the_best_and_warns_of_a_close_call():
    notes = " ".join(sized("copper-ore-crusher").record.notes)
    assert "favours jaw, with 75 to 73 for horizontal-impactor. That is so close" in notes
    with pytest.raises(pp.InputError, match="give 2 scores"):
        pp.Concepts(weights={"a": 0.5, "b": 0.5}, scores={"x": (1,), "y": (1, 2)})
