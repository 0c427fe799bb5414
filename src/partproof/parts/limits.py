"""Refusals of impossible dimensions. Each names the parameter and its limit."""

from collections.abc import Iterable
from typing import NoReturn

from partproof.model.errors import InputError
from partproof.model.messages import joined, msg

SLIVER = 1e-3  # mm; two sizes this close are the same
WALL = 0.5  # mm; the least metal that a feature may leave beside it


def require_below(key: str, value: float, limit: float, problem: str) -> None:
    """`problem` goes on from the value: "6 mm" "does not fit the 4 mm step"."""
    if value > limit - SLIVER:
        fix = msg("use less than {limit}", limit=_mm(limit))
        _refuse(key, value, problem, fix if limit > SLIVER else msg("there is no room for any"))


def require_at_least(key: str, value: float, limit: float, problem: str) -> None:
    if value < limit - SLIVER:
        _refuse(key, value, problem, msg("use at least {limit}", limit=_mm(limit)))


def require_between(key: str, value: float, low: float, high: float, problem: str) -> None:
    if not low - SLIVER <= value <= high + SLIVER:
        fix = msg("use {low:g} to {high}", low=round(low, 3) + 0.0, high=_mm(high))
        _refuse(key, value, problem, fix if low <= high else msg("it fits nowhere"))


def require_count(key: str, count: int, low: int, high: int) -> None:
    if not low <= count <= high:
        raise InputError(
            msg("must be from {low} to {high}, not {count}", low=low, high=high, count=count), key
        )


def require_sizes(**values: float | None) -> None:
    """For the optional sizes, which are nothing when left out."""
    for key, value in values.items():
        if value is not None and not 0 <= value < float("inf"):
            raise InputError(msg("cannot be negative"), key)


def require_new_names(taken: Iterable[str], named: Iterable[tuple[str, str]]) -> None:
    """`named` pairs each key with the name that the user gave there, if any."""
    names = set(taken)
    for key, name in named:
        if name and name in names:
            raise InputError(msg("'{name}' names another region; choose another", name=name), key)
        names.add(name)


def _refuse(key: str, value: float, problem: str, fix: str) -> NoReturn:
    raise InputError(joined([joined([_mm(value), problem], " "), fix], "; "), key)


def _mm(length: float) -> str:
    return f"{round(length, 3) + 0.0:g} mm"
