"""A value that a user types for a step, to override it or to claim it."""

from partproof.model.errors import InputError
from partproof.model.hand import Step
from partproof.model.messages import msg
from partproof.model.numbers import parse_number
from partproof.model.quantities import measure_of, parse_quantity


def read_as(typed: str | float, unit: str) -> float:
    """A user's value in a step's unit."""
    dimension, size = measure_of(unit)
    return parse_quantity(typed, dimension) / size if dimension else parse_number(str(typed))


def overridden(step: Step, typed: str | float) -> Step:
    value = read_as(typed, step.unit)
    if value <= 0 < step.value:
        raise InputError(msg("must be greater than zero"))
    own = f"{step.value:.4g} {step.unit}".strip()
    return Step(
        id=step.id,
        title=step.title,
        formula=msg("overridden, in place of {own}", own=own),
        value=value,
        unit=step.unit,
        assumed=step.assumed,
        overridden=True,
    )
