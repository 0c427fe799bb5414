"""The `[claims]` and `[pins]` tables. TOML splits their keys at any dot that is not quoted."""

from collections.abc import Iterator

from partproof.model.claims import Claim
from partproof.model.errors import InputError, under
from partproof.model.quantities import parse_quantity
from partproof.model.units import Dimension
from partproof.pre.casefile.reader import Table, as_table


def take_claims(table: Table) -> dict[str, Claim]:
    claims: dict[str, Claim] = {}
    with under("claims"):
        # A later spelling of a key replaces an earlier one, as --set must.
        for key, entry in _flattened("", as_table(table.pop("claims", {}))):
            with under(key):
                claims[key] = _claim(entry)
    return claims


def take_pins(table: Table) -> dict[str, str | float]:
    pins = {}
    with under("pins"):
        for key, entry in _flattened("", as_table(table.pop("pins", {}))):
            with under(key):
                pins[key] = _value(entry)
    return pins


def _value(value: object) -> str | float:
    if isinstance(value, bool) or not isinstance(value, str | int | float):
        raise InputError('must be a value with its unit, such as "120 MPa", or a plain number')
    return value


def _flattened(key: str, entry: object) -> Iterator[tuple[str, object]]:
    if isinstance(entry, list) and entry:
        for index, item in enumerate(entry):
            yield from _flattened(f"{key}[{index}]", item)
    elif isinstance(entry, dict) and not (key and entry.keys() & {"value", "tolerance"}):
        for name, item in entry.items():
            yield from _flattened(f"{key}.{name}" if key else name, item)
    else:
        yield key, entry


def _claim(entry: object) -> Claim:
    table = dict(entry) if isinstance(entry, dict) else {"value": entry}
    if "value" not in table:
        raise InputError("this key is missing; add it", "value")
    value, tolerance = table.pop("value"), table.pop("tolerance", None)
    for key in table:
        raise InputError("unknown key; a claim takes value and tolerance", key)
    with under("tolerance"):
        share = None if tolerance is None else parse_quantity(tolerance, Dimension.RATIO)
    return Claim(_value(value), share)
