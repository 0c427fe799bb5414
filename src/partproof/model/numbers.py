"""Numbers as people type them, with either decimal mark. They are parsed, never evaluated."""

import re
import unicodedata

from partproof.model.errors import InputError
from partproof.model.messages import msg

LARGEST, SMALLEST = 1e15, 1e-30
MOST_CHARACTERS = 80

_FRACTION = re.compile(r"(?:(\d{1,9})(?: ?- ?|[ .]))?(\d{1,9}) ?/ ?([1-9]\d{0,8})", re.ASCII)
_EXPONENT = re.compile(r"(.*?)([eE][+-]?\d+)?", re.ASCII | re.DOTALL)
_PLAIN = re.compile(r"\d+[.,]?\d*|[.,]\d+", re.ASCII)
_GROUPED = re.compile(r"([1-9]\d{0,2}([ .,'])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d+))?", re.ASCII)
_EITHER = re.compile(r"[1-9]\d{0,2},\d{3}", re.ASCII)
_TIMES_TEN = re.compile(r"(?<=\d) ?[xX×*·⋅] ?10 ?(?:\^|\*\*) ?([-+]?\d+)", re.ASCII)
_MARKS = str.maketrans("−–—‐‑‒⁄∕″”“′’‘´˚", "------//\"\"\"''''°")
_INCH_PARTS = (2, 4, 8, 16, 32, 64)


def plain(text: str) -> str:
    """Typographic marks as their keyboard forms, without running `10³` or `1¼` into one number."""
    text = "".join(each for each in text if unicodedata.category(each) != "Cf")  # invisible
    text = re.sub(r"(?<=\d)(?=[¼-¾⅐-⅞])", " ", text)
    text = re.sub(r"[¹²³⁰⁴-⁻]+", r"^\g<0>", text).translate(_MARKS)
    text = unicodedata.normalize("NFKC", text).translate(_MARKS).replace("''", '"')
    return _TIMES_TEN.sub(r"e\1", " ".join(text.split()))


def parse_number(text: str) -> float:
    """Read `2.5`, `2,5`, `1 500`, `1.234,5`, `4e3` or `1 1/4`; refuse `1,500`, which is either."""
    require_short(text)
    digits = plain(text)
    sign = -1 if digits.startswith("-") else 1
    if digits.startswith(("-", "+")):
        digits = digits[1:].lstrip()
    if fraction := _FRACTION.fullmatch(digits):
        return sign * _fraction(fraction, text)
    parts = _EXPONENT.fullmatch(digits)
    assert parts  # the pattern matches any text
    decimal = _decimal(parts[1], text)
    value = float(decimal + (parts[2] or ""))
    if value > LARGEST:
        raise InputError(msg("'{text}' is too large", text=text))
    if value < SMALLEST and float(decimal):
        raise InputError(msg("'{text}' is too small; write 0 for nothing", text=text))
    return sign * value


def require_short(text: str, most: int = MOST_CHARACTERS, key: str = "") -> None:
    if len(text) > most:
        raise InputError(
            msg("'{text}...' is over the limit of {most} characters", text=text[:20], most=most),
            key,
        )


def ambiguous(typed: str, one: str, other: float) -> InputError:
    return InputError(
        msg(
            "'{typed}' is ambiguous: it could be {one} or {other:g}; write one of those",
            typed=typed,
            one=one,
            other=other,
        )
    )


def _fraction(match: re.Match[str], typed: str) -> float:
    whole, above, below = (int(group or 0) for group in match.groups())
    if match[1] and (above >= below or ("." in match[0] and below not in _INCH_PARTS)):
        raise InputError(msg("'{typed}' is not a number; write a fraction like 1 1/4", typed=typed))
    first, rest = match[2][0], int(match[2][1:] or 0)
    if below in _INCH_PARTS and rest % 2 and rest < below < above:  # 11/4, with a space lost
        raise ambiguous(typed, f"{first} {rest}/{below}", above / below)
    return whole + above / below


def _decimal(digits: str, typed: str) -> str:
    if _EITHER.fullmatch(digits):
        raise ambiguous(typed, digits.replace(",", ""), float(digits.replace(",", ".")))
    if _PLAIN.fullmatch(digits):
        return digits.replace(",", ".")
    if grouped := _GROUPED.fullmatch(digits):
        return f"{grouped[1].replace(grouped[2], '')}.{grouped[3] or 0}"
    raise InputError(msg("'{typed}' is not a number", typed=typed))
