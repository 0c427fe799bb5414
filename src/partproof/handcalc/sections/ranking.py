"""Choosing among the sections that a search has cut."""

from collections.abc import Sequence

from partproof.handcalc.sections.cross_section import SectionShape
from partproof.handcalc.sections.nominal import LoadedSection
from partproof.handcalc.sections.part_section import PartSection
from partproof.model.arrays import norm

_TRIED, _KEPT = 30, 4  # sections, for one body in one load case
_NOTCHES = 8


def most_used(sections: Sequence[LoadedSection]) -> list[LoadedSection]:
    """The sections that are most used, each at a place of its own.

    Those that set a floor by the beam formulas come first, and the others take no place from them.
    """
    full: list[LoadedSection] = []
    aslant: list[LoadedSection] = []
    smooth: list[LoadedSection] = []
    for each in sorted(sections, key=lambda each: -each.rough_utilisation)[:_TRIED]:
        section, least = each.section, full[0].rough_utilisation / 3 if full else 0
        if len(full) == _KEPT or each.rough_utilisation <= least:
            break
        if any(_coincide(each.shape, other.shape) for other in full):
            continue
        if len(section.on_edges.points):
            (full if section.is_square else aslant).append(each)
        elif section.is_narrowest:
            (full if section.is_neck else smooth).append(each)
    return [*full, *sorted(aslant, key=lambda each: -each.nominal)[:2], *smooth[:1]]


def open_notches(sections: Sequence[PartSection]) -> list[PartSection]:
    """Statics cannot rank these, so the smallest are kept."""
    sharp = [each for each in sections if len(each.body.redundant) and each.on_edges.corner.any()]
    kept: list[PartSection] = []
    for each in sorted(sharp, key=lambda each: each.shape.area)[:_TRIED]:
        if not any(_coincide(each.shape, other.shape) for other in kept) and each.is_open_notch:
            kept.append(each)
    return kept[:_NOTCHES]


def _coincide(one: SectionShape, other: SectionShape) -> bool:
    apart = norm(one.plane.origin - other.plane.origin) / one.radius
    alike = abs(one.area / other.area - 1) < 0.01
    return bool(alike and apart < 0.002 and abs(one.plane.normal @ other.plane.normal) > 0.999)
