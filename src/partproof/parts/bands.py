"""Seats on the flat parts: bands across the whole width."""

from collections.abc import Collection

from partproof.handcalc.bar import Span
from partproof.handcalc.slab import Slab
from partproof.model.case import Case, Part
from partproof.model.errors import require_positive
from partproof.model.formula import NotApplicableError
from partproof.model.messages import msg
from partproof.parts.limits import require_below, require_between


def band(station: float, width: float, length: float) -> tuple[float, float]:
    require_positive(width=width)
    if width > length:
        require_below("width", width, length, msg("is wider than the plate is long"))
    problem = msg("puts the seat, of which it is the middle, over an end")
    require_between("station", station, width / 2, length - width / 2, problem)
    return station - width / 2, station + width / 2


def span_on(part: Part, case: Case, name: str, slab: Slab, whole: Collection[str]) -> Span:
    """An end face, a seat, or one of the `whole` faces, which have a `centre`."""
    region = case.all_regions[name]
    if name in ("left_end", "right_end"):
        x = 0 if name == "left_end" else slab.length
        return Span(x, x, slab.depth, (slab.middle, slab.centroid))
    start, end = region.x or (0, slab.length)
    is_band = name in whole or part.is_seat(region)
    if is_band and region.centre and 0 <= start < end <= slab.length:
        return Span(start, end, slab.depth, region.centre[1:])
    raise NotApplicableError(
        msg("'{name}' is neither a band across the whole width nor an end face", name=name)
    )
