"""The limits on any table of a case file, which keep a wrong file from taking long to refuse."""

from collections.abc import Iterator

from partproof.model.errors import InputError, require_at_most
from partproof.model.messages import msg
from partproof.model.numbers import LARGEST, require_short

MOST_DEPTH = 16
MOST_ENTRIES = 2000  # in one list or table
MOST_VALUES = 20_000  # in all
LONGEST_KEY, LONGEST_TEXT = 200, 2000


def checked_values(table: dict[str, object]) -> dict[str, object]:
    """Every plain value by its key, as in `loads[0].force[1]`, once all are within the limits."""
    values = {}
    for count, (key, value) in enumerate(_walk("", table, 0), 1):
        if count > MOST_VALUES:
            raise InputError(msg("holds more than the limit of {most} values", most=MOST_VALUES))
        if isinstance(value, str) and len(value) > LONGEST_TEXT:
            raise InputError(msg("is over the limit of {most} characters", most=LONGEST_TEXT), key)
        if isinstance(value, int) and abs(value) > LARGEST:
            raise InputError(msg("the number is too large"), key)
        values[key] = value
    return values


def _walk(key: str, value: object, depth: int) -> Iterator[tuple[str, object]]:
    if not isinstance(value, dict | list):
        yield key, value
        return
    if depth > MOST_DEPTH:
        raise InputError(msg("nests deeper than the limit of {most}", most=MOST_DEPTH), key)
    require_at_most(MOST_ENTRIES, **{key: value})
    if isinstance(value, list):
        for index, item in enumerate(value):
            yield from _walk(f"{key}[{index}]", item, depth + 1)
        return
    for name, item in value.items():
        require_short(name, LONGEST_KEY, key)
        yield from _walk(f"{key}.{name}" if key else name, item, depth + 1)
