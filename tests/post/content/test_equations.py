"""What is typeset must be what was computed, so each layout is read back and worked out."""

import importlib
import math
import pkgutil
import re
from xml.etree import ElementTree

import pytest
import typst

import partproof as pp
from partproof import formulas
from partproof.machines.sizing import size
from partproof.model.formula import FUNCTIONS, Formula
from partproof.model.hand import Step
from partproof.model.quantities import measure_of
from partproof.post.content.equations import typeset
from partproof.post.report.html import mathml
from partproof.post.report.pdf import notation

LIBRARY = [
    each
    for module in pkgutil.iter_modules(formulas.__path__)
    for each in vars(importlib.import_module(f"partproof.formulas.{module.name}")).values()
    if isinstance(each, Formula)
]
CALLS = {"arcsin": "asin", "arccos": "acos", "arctan": "atan", "rad": "radians"}
TYPED = str.maketrans({"·": "*", "²": "^2", "³": "^3", "⁴": "^4", "µ": "u", "°": "deg"})
PYTHON = {
    "fraction": "(({})/({}))",
    "root": "sqrt({})",
    "power": "{}**({})",
    "brackets": "({})",
    "bars": "abs({})",
}


def read_back(node):
    """As Python, with no bracket but those that the layout shows or implies."""
    if node.kind == "upright":
        name = CALLS.get(node.text, node.text)
        is_unit = name not in FUNCTIONS and name != "/"
        return f"*{measure_of(name.translate(TYPED))[1]}" if is_unit else name
    parts = [read_back(part) for part in node.parts]
    if node.kind == "row" and [part.kind for part in node.parts[-2:]] == ["space", "upright"]:
        return "".join(parts[:-1]) + f"*{measure_of(node.parts[-1].text.translate(TYPED))[1]}"
    if node.kind in PYTHON:
        return PYTHON[node.kind].format(*parts)
    return "".join(parts) or {"×": "*", "−": "-", "π": "pi"}.get(node.text, node.text)


def worked_out(side):
    return eval("".join(map(read_back, side)).removeprefix("="), dict(FUNCTIONS))


@pytest.mark.parametrize("example", ["quartz-jaw-crusher", "tyre-shredder"])
def test_the_numbers_as_set_give_each_steps_result(example):
    steps = [step for step in size(pp.load(example)).record.steps.values() if step.numbers]
    assert len(steps) > 50
    for step in steps:
        value = worked_out(typeset(step).sides[-1]) / measure_of(step.unit)[1]
        assert value == pytest.approx(step.value, rel=0.005, abs=1e-3), step.id


@pytest.mark.parametrize(
    "numbers",
    ["1 - (2 - 3)", "2/(3*4)*5", "2/3/4", "(2^3)^2", "2^3^2", "(-2)^2", "-2^2", "(2/3)^(1/(2*3))",
     "2*(-3)", "1.5e-07*2^-0.5", "(2 + 3)*(4 - 5)/(6 + 7)", "max(1, 2)^2*sqrt(4)^3"],
)  # fmt: skip
def test_brackets_are_kept_wherever_they_matter(numbers):
    step = Step(id="", title="", formula="y = x", numbers=numbers, value=0, unit="")
    expected = eval(numbers.replace("^", "**"), {"sqrt": math.sqrt})
    assert worked_out(typeset(step).sides[1]) == pytest.approx(expected)


def test_a_formula_is_set_with_subscripts_units_and_its_helpers_worked_out():
    symbols = {"σb": ("", "MPa"), "M": ("", "±N*m"), "d": ("", "mm"), "Z": ("", "mm^3")}
    equation = typeset(Formula("", "σb = M/Z; Z = pi*d^3/32", symbols)(M="-2 N*m", d=10))
    formula, numbers, helper = (
        "".join(map(mathml, side)) for side in (*equation.sides, *equation.helpers)
    )
    assert "<msub><mi>σ</mi><mtext>b</mtext></msub>" in formula
    assert "<mfrac><mi>M</mi><mi>Z</mi></mfrac>" in formula
    assert re.sub("<.*?>", "", numbers) == "=−2N·m98.175mm³"
    assert re.sub("<.*?>", "", helper) == "Z=πd332=π×(10mm)332=98.175mm³"


def test_a_method_in_words_is_no_equation():
    assert typeset(Step(id="", title="", formula="w = ∫∫ M/(E I)", value=1, unit="mm")) is None


def test_every_formula_of_the_library_can_be_set_in_both_notations():
    terms = []
    for each in LIBRARY:
        main, *helpers = each.equation.split("; ")
        step = Step(id="", title="", formula=main, numbers="1", value=1, unit="", helpers=helpers)
        equation = typeset(step)
        terms += [term for side in (*equation.sides, *equation.helpers) for term in side]
    assert len(LIBRARY) > 100
    assert all(ElementTree.fromstring(mathml(term)).tag == "mrow" for term in terms)
    source = "\n\n".join(f"${notation(term)}$" for term in terms)
    assert typst.compile(source.encode(), ignore_system_fonts=True).startswith(b"%PDF")
