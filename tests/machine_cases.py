"""What the tests of every machine share."""

import dataclasses

import pytest

import partproof as pp
from partproof.machines.sizing import size
from partproof.post.report.machine_files import named_pieces
from partproof.pre.cad.standard import overlaps


@dataclasses.dataclass(frozen=True)
class Row:
    """One value of a published study's step, as a library formula gives it from the study's inputs.

    `expected` is in the formula's own unit. It is the printed value where that is right, and the
    recomputed one where the study made a mistake or its method is unsound.
    """

    step: str
    formula: object
    given: dict
    expected: float
    within: float = 0.01

    def check(self):
        found = self.formula(**self.given)
        assert getattr(found, "value", found) == pytest.approx(self.expected, rel=self.within)


def hand_step(case, step_id):
    """The size of one step of a part's hand solution."""
    steps = case.part.hand_solution(case, case.loads).steps
    return abs(next(step.value for step in steps if step.id == step_id))


def sized(example, **settings):
    return size(pp.load(example, {key.replace("__", "."): v for key, v in settings.items()}))


def at_capacity(example, times):
    case = pp.load(example)
    machine = dataclasses.replace(case.machine, capacity=times * case.machine.capacity)
    return size(dataclasses.replace(case, machine=machine))


def values(machine):
    return {key: step.value for key, step in machine.record.steps.items()}


def unmet(machine):
    return [c for c in machine.record.checks if c.safety_factor < c.required * (1 - 1e-9)]


def assert_sound(machine):
    """It meets its own hand checks, and its parts and its assembly can be built."""
    assert unmet(machine) == []
    assert all(case.part.build().isValid() for case in machine.cases)
    pieces = named_pieces(machine.components())
    assert [name for name, piece in pieces if not piece.isValid() or piece.Volume() <= 0] == []
    assert list(overlaps(pieces)) == []
