"""The `[claims]` and `[overrides]` tables. TOML splits their keys at any unquoted dot."""

from collections.abc import Iterator

from partproof.model.claims import Claim
from partproof.model.errors import InputError, under
from partproof.model.messages import msg
from partproof.model.overrides import TABLES, Overrides
from partproof.model.quantities import parse_quantity
from partproof.model.units import Dimension
from partproof.pre.casefile.reader import Table, as_table


def take_claims(table: Table) -> dict[str, Claim]:
    claims: dict[str, Claim] = {}
    for key, entry in _by_step(table, "claims").items():
        with under(f"claims.{key}"):
            claims[key] = _claim(entry)
    table.pop("claims", None)
    return claims


def take_overrides(table: Table) -> Overrides:
    given: dict[str, dict[str, str | float]] = {name: {} for name in TABLES}
    for name, values in given.items():
        for step, entry in _by_step(table, name).items():
            with under(f"{name}.{step}"):
                values[step] = _value(entry)
        table.pop(name, None)
    return Overrides.of(*given.values())


def set_override(table: Table, name: str, step: str, value: object) -> None:
    """Set a step, a group of steps or all of them, in place of what either table holds."""
    replaced = (f"{step}.", f"{step}[") if step else ("",)
    for each in TABLES:
        old = _by_step(table, each) if step else {}
        table[each] = {key: old[key] for key in old if not f"{key}.".startswith(replaced)}
    table[name] = table[name] | {step: value} if step else value


def _by_step(table: Table, name: str) -> Table:
    """A later spelling of a key replaces an earlier one, as --set must."""
    with under(name):
        return dict(_flattened("", as_table(table.get(name, {}))))


def _value(value: object) -> str | float:
    if isinstance(value, bool) or not isinstance(value, str | int | float):
        raise InputError(msg('must be a value with its unit, such as "120 MPa", or a plain number'))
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
        raise InputError(msg("this key is missing; add it"), "value")
    value, tolerance = table.pop("value"), table.pop("tolerance", None)
    for key in table:
        raise InputError(msg("unknown key; a claim takes value and tolerance"), key)
    with under("tolerance"):
        share = None if tolerance is None else parse_quantity(tolerance, Dimension.RATIO)
    return Claim(_value(value), share)
