"""Every text that a user reads is a message: an id with parameters, translated where it is shown.

    msg("The deflection, {value:.3g} mm, exceeds the limit.", value=deflection)

The id is the English template, as gettext expects. It takes the formats of `str.format`, and two
more for text: `{name:capital}` starts it with a capital letter and `{name:lower}` without one.
"""

import numbers
from collections.abc import Iterable, Mapping
from string import Formatter
from typing import Any

Parameter = str | int | float


class Message(str):
    """It reads as its English text, so it can stand wherever a string does.

    Any string operation gives plain text, which is never translated. To build on a message, make
    it a parameter of another.
    """

    id: str
    parameters: Mapping[str, Parameter]
    context: str = ""
    plural_id: str = ""


def msg(id: str, /, **parameters: object) -> Message:
    """A parameter is a number, a message, an error, or text to show as it is, such as a name."""
    return _message(id, id, parameters)


def msg_in(context: str, id: str, /, **parameters: object) -> Message:
    """For English words that have several meanings, and so several translations."""
    message = _message(id, id, parameters)
    message.context = context
    return message


def msg_plural(singular: str, plural: str, count: int, /, **parameters: object) -> Message:
    """The form follows the `count`, which is also a parameter."""
    message = _message(singular if count == 1 else plural, singular, {"count": count, **parameters})
    message.plural_id = plural
    return message


def joined(texts: Iterable[str], separator: str = ", ") -> Message:
    """Like `str.join`, but each message can still be translated. Empty texts are left out."""
    parameters = {f"item{number}": text for number, text in enumerate(texts) if text}
    template = separator.join(f"{{{name}}}" for name in parameters)
    return _message(template, template, parameters)


def fill(template: str, parameters: Mapping[str, Parameter]) -> str:
    return _Formatter().vformat(template, (), parameters) if "{" in template else template


def _message(template: str, id: str, given: Mapping[str, object]) -> Message:
    parameters = {name: _parameter(value) for name, value in given.items()}
    message = Message(fill(template, parameters))
    message.id, message.parameters = id, parameters
    return message


def _parameter(value: object) -> Parameter:
    """Only plain values are kept, so that a message can be stored or sent to another process."""
    if isinstance(own := getattr(value, "message", value), Message):
        return own
    if isinstance(value, numbers.Real):
        return int(value) if isinstance(value, numbers.Integral) else float(value)
    return str(value)


class _Formatter(Formatter):
    def format_field(self, value: Any, format_spec: str) -> str:
        if format_spec == "capital":
            return str(value[:1].upper() + value[1:])
        if format_spec == "lower":  # an acronym keeps its capitals
            return str(value if value[1:2].isupper() else value[:1].lower() + value[1:])
        return format(value, format_spec)
