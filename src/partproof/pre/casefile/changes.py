"""`KEY=VALUE` changes to a case file's tables, made before the file is read."""

import copy
import re
import unicodedata
from contextlib import suppress
from typing import Any

from partproof.model.errors import InputError
from partproof.model.messages import msg
from partproof.model.overrides import TABLES
from partproof.pre.casefile.claims import set_override
from partproof.pre.casefile.limits import LONGEST_KEY, MOST_DEPTH
from partproof.pre.casefile.reader import Table
from partproof.pre.casefile.syntax import parse_toml

_KEY = re.compile(r"[^.\[\]]+(?:\.[^.\[\]]+|\[\d{1,9}\])*")
_STEP = re.compile(r"\[(\d+)\]|([^.\[\]]+)")


def parse_setting(text: str) -> tuple[str, object]:
    """Split `KEY=VALUE`. The value is TOML if it reads as such, and plain text otherwise."""
    key, equals, value = (part.strip() for part in _composed(text).partition("="))
    if not equals or not value:
        raise InputError(
            msg("'{text}' is not KEY=VALUE, as in check.safety_factor=2", text=text), "--set"
        )
    name = "file" if key.endswith(".file") else "value"  # whose backslashes are no escapes
    try:
        [parsed] = parse_toml(f"{name} = {value}").values()
        return key, parsed
    except ValueError:
        if value.startswith(("[", "{")):
            raise InputError(
                msg('put each quantity in quotes, as in [0, "2 kN", 0]'), key
            ) from None
        return key, value


def set_value(table: Table, key: str, value: object) -> None:
    """Set `key`, written like `loads[0].force[1]`, making any missing tables on the way."""
    key = _composed(key)
    steps = list(_STEP.finditer(key))
    if len(key) > LONGEST_KEY or len(steps) > MOST_DEPTH or not _KEY.fullmatch(key):
        raise InputError(
            msg("'{key}' is not a key; write it like loads[0].force[1]", key=key[:80]), "--set"
        )
    path = [int(match[1]) if match[1] else match[2].strip().strip("\"'") for match in steps]
    if "machine" in table and path[0] in TABLES:
        step_id = "".join(f"[{each}]" if isinstance(each, int) else f".{each}" for each in path[1:])
        set_override(table, str(path[0]), step_id.removeprefix("."), copy.deepcopy(value))
        return
    inside: Any = table
    for match, step in zip(steps, path, strict=True):
        parent = key[: match.start()].rstrip(".")
        if isinstance(step, str) and isinstance(inside, list):
            raise InputError(
                msg(
                    "{parent} is not a table; pick one, as in {parent}[0].{step}",
                    parent=parent,
                    step=step,
                ),
                key,
            )
        if isinstance(step, str) and not isinstance(inside, dict):
            raise InputError(msg("{parent} is not a table", parent=parent), key)
        if isinstance(step, int) and not isinstance(inside, list):
            raise InputError(msg("the case has no list {parent}; set it whole", parent=parent), key)
        if isinstance(step, int) and step >= len(inside):
            raise InputError(
                msg(
                    "{parent} has {count} entries, counted from 0", parent=parent, count=len(inside)
                ),
                key,
            )
        if match is steps[-1]:
            inside[step] = copy.deepcopy(value)  # reading takes a table apart
        else:
            inside = inside[step] if isinstance(step, int) else inside.setdefault(step, {})


def _composed(text: str) -> str:
    """Each accented letter as one character, as it is in the case file's text."""
    with suppress(UnicodeError):  # an ASCII locale leaves an argument's bytes undecoded
        text = text.encode(errors="surrogateescape").decode()
    return unicodedata.normalize("NFC", text)
