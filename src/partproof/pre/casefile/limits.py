"""The limits on any table of a case file, which keep a wrong file from taking long to refuse."""

from collections.abc import Iterator

from partproof.model.errors import InputError
from partproof.model.numbers import LARGEST

MOST_DEPTH = 16
MOST_ENTRIES = 2000  # in one list or table
MOST_VALUES = 20_000  # in all
LONGEST_KEY, LONGEST_TEXT = 200, 2000


def checked_values(table: dict[str, object]) -> dict[str, object]:
    """Every plain value by its key, as in `loads[0].force[1]`, once all are within the limits."""
    values = {}
    for count, (key, value) in enumerate(_walk("", table, 0), 1):
        if count > MOST_VALUES:
            raise InputError(f"holds more than the limit of {MOST_VALUES} values")
        if isinstance(value, str) and len(value) > LONGEST_TEXT:
            raise InputError(f"is over the limit of {LONGEST_TEXT} characters", key)
        if isinstance(value, int) and abs(value) > LARGEST:
            raise InputError("the number is too large", key)
        values[key] = value
    return values


def _walk(key: str, value: object, depth: int) -> Iterator[tuple[str, object]]:
    if not isinstance(value, dict | list):
        yield key, value
        return
    if depth > MOST_DEPTH:
        raise InputError(f"nests deeper than the limit of {MOST_DEPTH}", key)
    if len(value) > MOST_ENTRIES:
        raise InputError(f"has {len(value)} entries, over the limit of {MOST_ENTRIES}", key)
    if isinstance(value, list):
        for index, item in enumerate(value):
            yield from _walk(f"{key}[{index}]", item, depth + 1)
        return
    for name, item in value.items():
        if len(name) > LONGEST_KEY:
            raise InputError(f"'{name[:20]}...' is over the limit of {LONGEST_KEY} characters", key)
        yield from _walk(f"{key}.{name}" if key else name, item, depth + 1)
