"""The recorder of hand calculations. Expected values are worked out in the tests."""

import math

import pytest

from partproof._runtime.translation import translator
from partproof.model.calculation import Calculation, OverrideError, StepError
from partproof.model.formula import Formula, NotApplicableError
from partproof.model.gauges import MassGauge
from partproof.model.messages import Message, msg

SYMBOLS = {
    "T": ("torque", "N*m"),
    "F": ("force", "N"),
    "r": ("radius", "mm"),
    "δ": ("deflection", "mm"),
    "k": ("stiffness", "N/mm"),
}
TORQUE = Formula("Torque", "T = F*r", SYMBOLS, ranges={"r": (10, 500)})
FORCE = Formula("Force", "F = T/r", SYMBOLS)
SPRING = Formula("Force", "F = k*δ", SYMBOLS)


def test_a_value_goes_in_and_comes_out_in_internal_units_and_is_shown_in_its_own():
    calc = Calculation()
    assert calc.state("torque", "Torque", "given", 250000, "N*m") == 250000
    assert (calc.step("torque").value, calc.step("torque").unit) == (250, "N*m")
    assert calc.apply("again", TORQUE, F=2500, r=100) == 250000
    assert calc.step("again").value == 250


def test_a_formula_finds_its_inputs_among_earlier_results():
    calc = Calculation(known={"F": 2500})
    calc.apply("torque", TORQUE, r=100)
    assert calc.at("pin", r=50).apply("force", FORCE) == 5000
    assert calc.known["F"] == 2500


def test_a_given_input_hides_a_known_one_however_it_is_spelt():
    calc = Calculation(known={"δ": "3 kg"})
    assert calc.apply("force", SPRING, k=10, delta=2) == 20


def test_places_nest_and_a_trial_leaves_no_trace():
    calc = Calculation()
    key = calc.at("shaft", "of the shaft").at("key")
    key.trial().apply("torque", TORQUE, F=1, r=10)
    assert not key.known
    key.apply("torque", TORQUE, F=2, r=10)
    [step] = calc.solution().steps
    assert (step.id, step.title) == ("shaft.key.torque", "Torque of the shaft")


def test_an_assumption_is_recorded_once_with_its_source():
    calc = Calculation()
    for _ in range(2):
        assert calc.assume("speed", "Belt speed", 2000, "m/s", "usual practice") == 2000
    [step] = calc.solution().steps
    assert (step.value, step.source, step.assumed) == (2, "usual practice", True)


def test_an_overridden_assumption_reaches_trials_and_repeats():
    calc = Calculation({"belt.speed": "3 m/s"}).at("belt")
    for each in (calc.trial(), calc, calc):
        assert each.assume("speed", "Belt speed", 2000, "m/s") == 3000
    assert calc.step("speed").assumed
    assert calc.step("speed").overridden


def test_later_steps_go_on_from_an_override():
    calc = Calculation({"torque": "0.4 kN*m"})
    assert calc.apply("torque", TORQUE, F=2500, r=100) == pytest.approx(400e3)
    assert calc.apply("force", FORCE, r=50) == pytest.approx(8000)
    assert calc.step("torque").formula == "overridden, in place of 250 N*m"
    assert calc.record.computed["torque"] == 250
    assert (calc.is_overridden("torque"), calc.is_overridden("force")) == (True, False)


@pytest.mark.parametrize(("typed", "problem"), [("4 mm", "length"), ("-1 N*m", "than zero")])
def test_a_wrong_override_is_refused_under_its_key(typed, problem):
    with pytest.raises(OverrideError, match=rf"overrides\.torque: .*{problem}"):
        Calculation({"torque": typed}).apply("torque", TORQUE, F=2500, r=100)


def test_an_attempt_outside_a_formulas_range_keeps_its_steps_and_leaves_a_note():
    calc = Calculation()
    with (hub := calc.at("hub", "at the hub")).attempt("check of the torque"):
        hub.state("force", "Force", "given", 10, "N")
        hub.apply("torque", TORQUE, F=10, r=5)
        pytest.fail("the block went on")
    assert [step.id for step in calc.solution().steps] == ["hub.force"]
    assert calc.solution().notes == (
        "No check of the torque applies at the hub: r = 5 is outside the formula's range, "
        "10 to 500.",
    )


def test_the_note_of_an_attempt_can_be_translated():
    calc = Calculation()
    with calc.attempt():
        raise NotApplicableError(msg("no tooth is loaded"))
    [note] = calc.solution().notes
    assert note == "No hand check applies: no tooth is loaded."
    assert "diente" in translator("es")(note)


def test_an_attempt_does_not_hide_a_wrong_input():
    calc = Calculation()
    with pytest.raises(StepError, match=r"step torque: .*cannot be negative"), calc.attempt():
        calc.apply("torque", TORQUE, F=-1, r=100)


def test_a_prediction_and_its_scale_are_in_the_steps_unit():
    calc = Calculation()
    calc.state("mass", "Mass", "given", 0.002, "kg")
    calc.state("none", "Mass", "given", 0, "kg")
    calc.compare("mass", MassGauge(), 0.01, "exact", scale=0.005)
    calc.compare("none", MassGauge(), 0.01, "exact")
    [prediction] = calc.solution().predictions
    assert (prediction.value, prediction.scale, prediction.unit) == (2, 5, "kg")


def test_a_rating_is_named_for_its_step():
    calc = Calculation().at("weld", "of the weld")
    calc.state("factor", "Safety factor", "given", 1.8, "")
    calc.rate("factor", "yield")
    [rating] = calc.solution().ratings
    assert (rating.subject, rating.factor) == ("The safety factor of the weld, by hand", 1.8)


def test_only_sizing_refuses_a_step_that_cannot_be_built():
    assert Calculation().state("sag", "Deflection", "given", 2e5, "mm") == 2e5
    with pytest.raises(StepError, match="limit of 100 m"):
        Calculation(sizing=True).size("width", "Width", 2e5)
    with pytest.raises(ArithmeticError):
        Calculation(sizing=True).state("width", "Width", "given", math.nan, "mm")


def test_a_method_in_words_is_a_message_and_an_equation_is_not():
    calc = Calculation()
    calc.apply("torque", TORQUE, F=1, r=10)
    calc.size("width", "Width", 12)
    assert [isinstance(step.formula, Message) for step in calc.solution().steps] == [False, True]
