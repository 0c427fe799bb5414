"""Every built-in name that a report lists must have words that can be translated."""

import dataclasses
from typing import Literal, get_args, get_origin

import pytest

import partproof as pp
from partproof._runtime.translation import translator
from partproof.machines.sizing import size
from partproof.model.messages import Message
from partproof.model.presentation import translated
from partproof.model.registry import MACHINES, PARTS
from partproof.post.content import labels
from partproof.post.content.inputs import ELSEWHERE, tables_of
from partproof.post.content.key_labels import KEYS
from partproof.pre.casefile.reader import field_hints


def listed(hint):
    """Each key, kind and choice that a report can show of this type."""
    if get_origin(hint) is Literal:
        yield from (("choice", each) for each in get_args(hint))
    elif isinstance(hint, type) and dataclasses.is_dataclass(hint):
        if isinstance(getattr(hint, "kind", None), str):
            yield "kind", hint
        is_case = hint in (pp.Case, pp.MachineCase)
        for field in dataclasses.fields(hint):
            if field.repr and not (is_case and field.name in ELSEWHERE):
                yield "key", field.name
                yield from listed(field_hints(hint)[field.name])
    else:
        for each in get_args(hint):
            yield from listed(each)


@pytest.fixture(scope="module")
def built_in():
    roots = (pp.Case, pp.MachineCase, pp.Material, *PARTS.values(), *MACHINES.values())
    names = {"key": set(), "kind": set(), "choice": set()}
    for root in roots:
        for sort, name in listed(root):
            names[sort].add(name)
    return names


def test_every_built_in_key_has_a_label_and_every_label_a_key(built_in):
    assert built_in["key"] == set(KEYS)


def test_every_built_in_kind_has_a_label(built_in):
    assert len(built_in["kind"]) > 25
    assert {k for k in built_in["kind"] if not isinstance(labels.kind_label(k), Message)} == set()


def test_every_built_in_choice_that_is_a_word_has_a_label(built_in):
    codes = {"a", "b", "c", "d", "z", "5.8", "8.8", "10.9", "12.9", "partproof", "scikit-fem"}
    words = built_in["choice"] - codes
    assert {word for word in words if not isinstance(labels.choice_label(word), Message)} == set()


@pytest.mark.parametrize(
    "example", ["copper-ore-crusher", "clay-hammer-mill", "tyre-shredder", "aggregate-plant"]
)
def test_every_element_of_a_built_in_machine_has_a_label(example):
    steps = size(pp.load(example)).record.steps.values()
    elements = {step.id.partition(".")[0] for step in steps if "." in step.id and not step.assumed}
    assert {key for key in elements if not isinstance(labels.element_label(key), Message)} == set()


def test_an_outside_packages_names_are_shown_as_they_are_spelt():
    lever = type("Lever", (), {"kind": "bell-crank"})
    assert labels.kind_label(lever) == "bell crank"
    assert labels.key_label("arm_length") == labels.element_label("arm_length") == "Arm length"
    assert labels.choice_label("cast") == "cast"


def test_a_cases_keys_kinds_and_choices_come_out_in_spanish_and_its_names_do_not():
    case = dataclasses.replace(
        pp.load("shaft"),
        loads=[pp.Force("pulley", (0, 1, 0), cycle="reversed", case="steady")],
        fatigue=pp.Fatigue(finish="ground"),
    )
    rows = [row for table in translated(tables_of(case), translator("es")) for row in table.rows]
    assert ("Tipo", "eje") in rows
    assert ("Acabado", "rectificado") in rows
    [(_, region, values)] = [row for row in rows if row[0] == "fuerza"]
    assert region == "pulley"
    assert "Ciclo: alternante" in values
    assert "Caso: steady" in values
