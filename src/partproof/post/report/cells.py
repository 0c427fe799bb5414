"""How a value is written in a table."""

import math
from collections.abc import Iterable

from partproof.model.result import ClaimResult
from partproof.model.units import Vector, figure
from partproof.post.report.document import Name
from partproof.post.report.equations import unit_text


def where(faults: Iterable[bool]) -> list[int]:
    return [row for row, fault in enumerate(faults) if fault]


def claimed(claim: ClaimResult) -> Name:
    return Name(with_unit(claim.id, unit_text(claim.unit)))


def with_unit(name: str, unit: str) -> str:
    return f"{name}, {unit}" if unit else name


def percent_text(share: float) -> str:
    return f"{math.ceil(1000 * share) / 10:.1f} %"


def factor_text(factor: float | None) -> str:
    return "-" if factor is None else figure(factor, 3)


def rounded_text(value: float, scale: float, digits: int) -> str:
    """To so many digits of `scale`, so that noise shows as zero."""
    places = digits - 1 - math.floor(math.log10(scale)) if scale else 0
    return f"{round(value, places) + 0.0:.10g}"


def vector_text(vector: Vector | list[float], scale: float) -> str:
    return f"({', '.join(rounded_text(part, scale, 5) for part in vector)})"
