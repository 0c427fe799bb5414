"""A machine's chain, run once for the design and once more to audit the user's claims."""

import math
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from partproof.model import plausible
from partproof.model.calculation import Calculation, OverrideError, Record, StepError
from partproof.model.case import Case
from partproof.model.claims import OF_A_STEP
from partproof.model.errors import InputError, suggest, under
from partproof.model.machine import Component, Concepts, Machine, MachineCase
from partproof.model.messages import msg
from partproof.model.result import ClaimResult
from partproof.model.typed_values import read_as

_FAR = 20  # times; less than the slip of an inch for a millimetre


@dataclass(frozen=True)
class Sized:
    machine: Machine[Any]
    record: Record
    design: Any
    cases: list[Case]
    claims: list[ClaimResult]
    warnings: list[str]

    def components(self) -> list[Component]:
        return self.machine.components(self.design)


def size(case: MachineCase) -> Sized:
    """Raises an input error, which names the step, if the requirements cannot be met."""
    calc = Calculation(case.overrides, sizing=True)
    with _making(case, calc.record):
        design = _work(case, calc)
    for step in case.overrides:
        with under(case.pins.key_of(step)):
            require_step(step, calc.record.steps)
    for step in case.claims:
        with under(f"claims.{step}"):
            require_step(step, calc.record.steps)
    with _making(case, calc.record):
        cases = [replace(each, mesh=case.mesh) for each in case.machine.cases(design)]
    warnings = list(_unusual(case, calc.record))
    return Sized(case.machine, calc.record, design, cases, _audit(case, calc.record), warnings)


def require_step(step: str, steps: Collection[str]) -> None:
    if step not in steps:
        fix = suggest(step, steps, msg("`partproof check` lists the steps"))
        raise InputError(msg("no step has this id; {fix}", fix=fix))


def _unusual(case: MachineCase, record: Record) -> Iterator[str]:
    yield from plausible.of_values(case)
    for key in (key for key in record.steps if key in case.overrides):
        step, own = record.steps[key], record.computed[key]
        if step.unit and own and not 1 / _FAR < abs(step.value / own) < _FAR:
            pinned, would = (f"{value:.4g} {step.unit}".strip() for value in (step.value, own))
            typed = case.pins.key_of(key)
            yield f"'{typed}' is {pinned}, where sizing gives {would}; check it and its unit."


@contextmanager
def _making(case: MachineCase, record: Record) -> Iterator[None]:
    """Whatever stops the chain is told in a machine's own keys, with any value that may be why."""
    try:
        with np.errstate(all="ignore"):  # a step that has no value is refused where it is written
            yield
    except InputError as error:
        problem, key = error.problem, error.key
        if isinstance(error, OverrideError):
            key = case.pins.key_of(error.step)
        elif not isinstance(error, StepError):
            fix = "override that dimension, or change the requirements"
            fix = "change an override" if case.overrides else fix
            problem, key = f"a part cannot be made as sized ({error}); {fix}", "machine"
    except (ArithmeticError, ValueError) as error:  # as the root of a negative length gives
        where = f" after the step {next(reversed(record.steps))}" if record.steps else ""
        problem = f"its sizing has no answer{where} ({error}); check the requirements and overrides"
        key = "machine"
    else:
        return
    if suspects := [*plausible.of_spelling(case), *_unusual(case, record)]:
        problem += f". Perhaps the cause: {' '.join(suspects)}"
    raise InputError(problem, key)


def _work(case: MachineCase, calc: Calculation) -> Any:
    if case.concepts:
        _weigh(case.concepts, calc.at("concept"))
    return case.machine.design(calc, case.check)


def _audit(case: MachineCase, sound: Record) -> list[ClaimResult]:
    """A claim past the reach of the user's own working is compared with the design's value."""
    theirs = _rework(case, sound) if case.claims else sound
    results = []
    for key, step in sound.steps.items():
        if claim := case.claims.get(key):
            with under(f"claims.{key}"):
                claimed = read_as(claim.value, step.unit)
            computed = (theirs if key in theirs.computed else sound).computed[key]
            # A pinned step is the user's own choice, and the claim is of that.
            computed = step.value if key in case.overrides else computed
            tolerance = claim.tolerance or OF_A_STEP
            agrees = abs(claimed - computed) <= tolerance * abs(computed)
            results.append(
                ClaimResult(key, claimed, computed, step.unit, tolerance, agrees, step.value)
            )
    return results


def _rework(case: MachineCase, sound: Record) -> Record:
    """Each step from the user's earlier claims, so that a slip shows only where it starts.

    Where a slip leads past the end of a catalogue, the design's own choice carries the work on.
    """
    pins = dict(case.overrides)
    while True:
        calc = Calculation(pins, case.claims, sizing=True)
        try:
            with np.errstate(all="ignore"):
                _work(case, calc)
        except StepError as end:
            if end.step not in pins and (own := sound.steps.get(end.step)):
                pins[end.step] = f"{own.value!r} {own.unit}".strip()
                continue
        except (InputError, ArithmeticError, ValueError):
            pass  # a claim of nothing, or one of which no part can be made
        return calc.record


def _weigh(concepts: Concepts, calc: Calculation) -> None:
    totals = {}
    for name, scores in concepts.scores.items():
        pairs = list(zip(concepts.weights.values(), scores, strict=True))
        method = " + ".join(f"{weight:g}*{score:g}" for weight, score in pairs)
        total = math.fsum(weight * score for weight, score in pairs)
        totals[name] = calc.state(name, f"Weighted score of {name}", method, total, "")
    best, second = sorted(totals, key=lambda name: -totals[name])[:2]
    close = totals[best] - totals[second] < 0.05 * abs(totals[best])
    calc.note(
        f"The decision matrix favours {best}, with {totals[best]:.3g} to {totals[second]:.3g} for "
        f"{second}." + " That is so close that another weighting could reverse it." * close
    )
