"""Units as they are printed, and not as they are typed."""

import re

_TYPED_UNIT = re.compile(r"\b(?:(?:k?N|kg)\*mm?(?:\^\d)?|(?:mm?|s)\^\d)\b")
_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def unit_text(unit: str) -> str:
    """As it is printed, and not as it is typed."""
    raised = re.sub(r"\^(-?\d+)", lambda power: power[1].translate(_RAISED), unit)
    return {"deg": "°", "um": "µm"}.get(unit, raised.replace("*", "·"))


def with_unit(number: str, unit: str) -> str:
    return number + " " * (unit not in ("", "deg")) + unit_text(unit)


def as_printed(text: str) -> str:
    """With its units and its signs of multiplication as they are printed, and not as typed."""
    return _TYPED_UNIT.sub(lambda unit: unit_text(unit[0]), text).replace(" * ", " × ")
