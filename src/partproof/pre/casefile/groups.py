"""The shorthand that states one load for each of a disc's pins."""

import math

from partproof.model.case import Part
from partproof.model.errors import InputError, require_at_most, under
from partproof.model.messages import msg
from partproof.model.quantities import parse_quantity
from partproof.model.units import Dimension, Vector
from partproof.pre.casefile.limits import MOST_ENTRIES
from partproof.pre.casefile.reader import Table


def spread_outward_loads(table: Table, part: Part) -> None:
    """The first of each takes its entry's place and the rest go last, so that a message about any
    entry still gives its own number."""
    entries = table.get("loads", [])
    entries = table["loads"] = entries if isinstance(entries, list) else [entries]
    for index, entry in enumerate(list(entries)):
        if isinstance(entry, dict) and isinstance(entry.get("on"), str) and "outward" in entry:
            with under(f"loads[{index}].outward"):
                copies = _outward(entry, dict(part.groups().get(entry["on"], {})))
            entries[index], entries[len(entries) :] = copies[0], copies[1:]
            require_at_most(MOST_ENTRIES, loads=entries)


def _outward(entry: Table, members: dict[str, Vector]) -> list[Table]:
    if not members or "force" in entry or not all(x or y for x, y, _ in members.values()):
        raise InputError(msg('this is for a load on a disc\'s "pins", in place of its force'))
    size = parse_quantity(entry.pop("outward"), Dimension.FORCE)
    return [
        entry
        | {
            "on": name,
            "force": [f"{round(size * c / math.hypot(x, y), 20):.12e} N" for c in (x, y, 0)],
        }
        for name, (x, y, _) in members.items()
    ]
