"""The shorthand that places a region, support, load or mass by `station` and `width`."""

from partproof.model.case import Part
from partproof.model.errors import InputError, under
from partproof.model.messages import msg
from partproof.model.quantities import parse_quantity
from partproof.model.region import Region
from partproof.model.units import Dimension
from partproof.pre.casefile.reader import Table, as_table

_KEYS = ("station", "width")


def take_seats(table: Table, part: Part) -> dict[str, Region]:
    """Take every station out of the case's tables, and return the regions that they stand for."""
    seats: dict[str, Region] = {}
    with under("regions"):
        regions = as_table(table.get("regions", {}))
    for name in [name for name, entry in regions.items() if _has_station(entry)]:
        with under(f"regions.{name}"):
            entry = regions.pop(name)
            seats[name], _ = _take_seat(entry, part)
            for key in entry:
                raise InputError(msg("a seat takes only station and width; remove this key"), key)
    for group in ("supports", "loads", "masses"):
        entries = table.get(group, [])
        for index, entry in enumerate(entries if isinstance(entries, list) else [entries]):
            if _has_station(entry):
                with under(f"{group}[{index}]"):
                    _place(entry, part, seats, regions, held=group == "supports")
    return seats


def _has_station(entry: object) -> bool:
    return isinstance(entry, dict) and any(key in entry for key in _KEYS)


def _place(
    entry: Table, part: Part, seats: dict[str, Region], regions: Table, *, held: bool
) -> None:
    if "on" in entry:
        raise InputError(msg("give either `on` or `station` and `width`, not both"), "on")
    seat, station = _take_seat(entry, part, held=held)
    same = [name for name, other in seats.items() if other == seat]
    name = str(entry.pop("name", same[0] if same else f"seat_{station:g}"))
    if name in regions or seats.setdefault(name, seat) != seat:
        raise InputError(
            msg("another region is called '{name}'; give this seat a name", name=name), "name"
        )
    entry["on"] = name


def _take_seat(entry: Table, part: Part, *, held: bool = False) -> tuple[Region, float]:
    lengths = []
    for key in _KEYS:
        with under(key):
            if key not in entry:
                raise InputError(msg("this key is missing; a seat needs both station and width"))
            lengths.append(parse_quantity(entry.pop(key), Dimension.LENGTH))
    return part.seat(*lengths, held=held), lengths[0]
