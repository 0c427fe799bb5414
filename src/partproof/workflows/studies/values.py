"""The values of a key as they are typed: a list, or a range with or without a count."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import pairwise

from partproof.model.errors import InputError
from partproof.model.messages import msg
from partproof.model.units import Dimension
from partproof.workflows.studies.variables import DesignVariable, Value

MOST_DESIGNS = 10_000

Typed = str | Iterable[object]

_BARE = re.compile(r"[-+−]?[\d\s.']*\d")
_GROUP = re.compile(r"0\d")  # as 000 in 100,000, or 05 in 1,05


@dataclass(frozen=True)
class Range:
    low: float
    high: float


def require_few(count: int, key: str = "") -> None:
    if count > MOST_DESIGNS:
        raise InputError(
            msg(
                "{count} designs are more than the limit of {most}; use fewer values, "
                "or let `partproof size` search the range",
                count=count,
                most=MOST_DESIGNS,
            ),
            key,
        )


def read_values(key: DesignVariable, typed: Typed) -> list[Value] | Range:
    if not isinstance(typed, Iterable):
        typed = [typed]
    elif isinstance(typed, str):
        if key.is_number and ".." in typed:
            return _read_range(key, typed)
        typed = _split(key, typed)
    items = list(typed)
    require_few(len(items), key.name)
    if not items:
        raise InputError(msg("give at least one value"), key.name)
    return list(dict.fromkeys(map(key.read, items)))


def _read_range(key: DesignVariable, typed: str) -> list[Value] | Range:
    span, colon, count = (each.strip() for each in typed.partition(":"))
    ends = span.split("..")
    if len(ends) != 2 or "..." in span or not all(map(str.strip, ends)):
        raise InputError(
            msg("'{typed}' is no range; write LOW..HIGH, with two dots", typed=typed), key.name
        )
    first, last = (key.read(end).number or 0.0 for end in ends)
    if first == last:
        raise InputError(msg("'{typed}' has the same value at both ends", typed=typed), key.name)
    if not colon:
        return Range(min(first, last), max(first, last))
    if not re.fullmatch(r"[0-9]{1,18}", count) or int(count) < 2:
        raise InputError(
            msg(
                "'{count}' is no count; end with the number of values, 2 or more, as in {span}:5",
                count=count,
                span=span,
            ),
            key.name,
        )
    require_few(int(count), key.name)
    steps = int(count) - 1
    numbers = ((first * (steps - step) + last * step) / steps for step in range(steps + 1))
    return list(dict.fromkeys(map(key.at, numbers)))


def _split(key: DesignVariable, typed: str) -> list[str]:
    """Semicolons, if there are any, leave the comma free to be a decimal mark."""
    if ";" in typed:
        return typed.strip().removesuffix(";").split(";")
    pieces = typed.strip().removesuffix(",").split(",")
    if key.is_number and not _is_plainly_a_list(key, pieces):
        for left, right in pairwise(pieces):
            if _BARE.fullmatch(left.strip()) and left[-1].isdigit() and right[:1].isdigit():
                raise InputError(_ambiguous(key, left.strip(), right.strip()), key.name)
    return pieces


def _is_plainly_a_list(key: DesignVariable, pieces: list[str]) -> bool:
    """Plain numbers are, if they have decimal points, must be whole, or rise as 1,2,3 does."""
    if isinstance(key.kind, Dimension) or any(map(_GROUP.match, pieces)):
        return False
    if key.kind is int:
        return not (len(pieces) == 2 and re.fullmatch(r"\d{1,3},\d{3}", ",".join(pieces)))
    if any("." in piece for piece in pieces):
        return not re.fullmatch(r"\d{1,3}[.,]\d{3}[.,]\d+", ",".join(pieces))
    whole = [int(piece) for piece in pieces if re.fullmatch(r"[0-9]{1,15}", piece)]
    return len(whole) == len(pieces) > 2 and all(a < b for a, b in pairwise(whole))


def _ambiguous(key: DesignVariable, left: str, right: str) -> str:
    unit = re.sub(r"^[\d.\s]+", "", right)
    if isinstance(key.kind, Dimension) and not unit:
        unit, right = key.kind.unit, right + key.kind.unit
    return msg(
        "'{left},{right}' is ambiguous: it could be one value or two. For two, write "
        "'{left}{unit};{right}'. For one, use a decimal point and no mark of "
        "thousands, or end each value with a semicolon, as in '{left},{right};'",
        left=left,
        right=right,
        unit=unit,
    )
