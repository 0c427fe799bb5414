"""How a value is written in a table."""

import math
from collections.abc import Iterable, Sequence

from partproof.model.messages import joined, msg
from partproof.model.units import figure


def rows_where(faults: Iterable[bool]) -> list[int]:
    return [row for row, fault in enumerate(faults) if fault]


def percent_text(share: float) -> str:
    return f"{math.ceil(1000 * share) / 10:.1f} %"


def factor_text(factor: float | None) -> str:
    return "-" if factor is None else figure(factor, 3)


def rounded_text(value: float, scale: float, digits: int) -> str:
    """To so many digits of `scale`, so that noise shows as zero."""
    places = digits - 1 - math.floor(math.log10(scale)) if scale else 0
    return f"{round(value, places) + 0.0:.10g}"


def vector_text(vector: Sequence[float], scale: float) -> str:
    return f"({', '.join(rounded_text(part, scale, 5) for part in vector)})"


def next_values_text(values: Sequence[str]) -> str:
    """The higher modes, which follow the first."""
    return msg("then {values}", values=joined(values)) if values else ""
