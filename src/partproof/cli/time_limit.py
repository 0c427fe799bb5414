"""The --time-limit of a command, which its supervising parent keeps."""

from typing import Annotated

from cyclopts import Parameter

from partproof._runtime.supervision import link
from partproof.model.errors import InputError, under
from partproof.model.messages import msg
from partproof.model.quantities import parse_quantity
from partproof.model.units import Dimension

TimeLimit = Annotated[
    str,
    Parameter(
        metavar="TIME", help=msg('Give up after this long, as in 90s, "20 min" or 2h; or "none".')
    ),
]


def limit_time(limit: str) -> None:
    """It counts from the start of the command."""
    if seconds := seconds_of(limit):
        link.tell("seconds", seconds)


def seconds_of(limit: str) -> float | None:
    """A bare number is in seconds."""
    if (text := limit.strip()).lower() == "none":
        return None
    with under("--time-limit"):
        seconds = parse_quantity(f"{text} s" if text[-1:].isdigit() else text, Dimension.TIME)
        if seconds <= 0:
            raise InputError(msg('must be greater than zero; for no limit, give "none"'))
    return seconds
