"""Refusals of impossible dimensions. Each names the parameter and its limit."""

from collections.abc import Iterable

from partproof.model.errors import InputError

SLIVER = 1e-3  # mm; two sizes this close are the same
WALL = 0.5  # mm; the least metal that a feature may leave beside it


def require_below(key: str, value: float, limit: float, problem: str) -> None:
    """`problem` goes on from the value: "6 mm" "does not fit the 4 mm step"."""
    if value > limit - SLIVER:
        fix = f"use less than {_mm(limit)}" if limit > SLIVER else "there is no room for any"
        raise InputError(f"{_mm(value)} {problem}; {fix}", key)


def require_at_least(key: str, value: float, limit: float, problem: str) -> None:
    if value < limit - SLIVER:
        raise InputError(f"{_mm(value)} {problem}; use at least {_mm(limit)}", key)


def require_between(key: str, value: float, low: float, high: float, problem: str) -> None:
    if not low - SLIVER <= value <= high + SLIVER:
        fix = f"use {round(low, 3) + 0.0:g} to {_mm(high)}" if low <= high else "it fits nowhere"
        raise InputError(f"{_mm(value)} {problem}; {fix}", key)


def require_count(key: str, count: int, low: int, high: int) -> None:
    if not low <= count <= high:
        raise InputError(f"must be from {low} to {high}, not {count}", key)


def require_sizes(**values: float | None) -> None:
    """For the optional sizes, which are nothing when left out."""
    for key, value in values.items():
        if value is not None and not 0 <= value < float("inf"):
            raise InputError("cannot be negative", key)


def require_new_names(taken: Iterable[str], named: Iterable[tuple[str, str]]) -> None:
    """`named` pairs each key with the name that the user gave there, if any."""
    names = set(taken)
    for key, name in named:
        if name and name in names:
            raise InputError(f"'{name}' names another region; choose another", key)
        names.add(name)


def _mm(length: float) -> str:
    return f"{round(length, 3) + 0.0:g} mm"
