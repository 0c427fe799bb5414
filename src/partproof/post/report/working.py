"""The hand calculation as lines of a report, in groups that a reader can find a way through."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby, takewhile

from partproof._runtime.translation import Translate
from partproof.model.hand import Step
from partproof.model.units import figure
from partproof.post.report.document import Line, Working, said
from partproof.post.report.equations import typeset, unit_text
from partproof.post.report.inputs import label

_FEWEST = 4  # steps that are worth a heading
_AT_A_GLANCE = 60  # steps: on a screen, a longer calculation begins folded


def by_element(steps: Sequence[Step], translate: Translate) -> list[Working]:
    """A machine's, by the first part of their ids, in the order that the chain comes to each."""
    groups: dict[str, list[Line]] = {}
    for step in steps:
        element, dot, _ = step.id.partition(".")
        groups.setdefault(element if dot else "machine", []).append(_line(step, translate))
    return _folded([Working(lines, translate(label(element))) for element, lines in groups.items()])


def by_place(steps: Sequence[Step], translate: Translate) -> list[Working]:
    """A part's, in their order. The words that end a run of titles become its heading."""
    groups, general = list[Working](), translate("General")
    for key, run in groupby(steps, _place):
        own = list(run)
        lines = [_line(step, translate) for step in own]
        if key and len(lines) >= _FEWEST and (place := _ending([each.title for each in lines])):
            short = [replace(each, title=each.title.removesuffix(f" {place}")) for each in lines]
            if key.endswith(".fatigue"):
                place = f"{translate('Fatigue')} {place}"
            elif _ending([step.title for step in own]).startswith("of "):
                place = place.partition(" ")[2]
            is_name = " " not in place
            groups.append(Working(short, place if is_name else place[0].upper() + place[1:]))
        elif groups and groups[-1].title == general:
            groups[-1] = Working([*groups[-1].lines, *lines], general)
        else:
            groups.append(Working(lines, general))
    if [each.title for each in groups] == [general]:
        return [Working(groups[0].lines)]
    return _folded(groups)


def _place(step: Step) -> str:
    """Reactions stay together, whichever support they are at."""
    place, _, name = step.id.rpartition(".")
    return "" if name.startswith("reaction") else place


def _folded(groups: Sequence[Working]) -> list[Working]:
    """The first few stay open, to show what the rest hold."""
    total, before, folded = sum(len(each.lines) for each in groups), 0, []
    for group in groups:
        folded.append(replace(group, folded=total > _AT_A_GLANCE and before > _AT_A_GLANCE / 4))
        before += len(group.lines)
    return folded


def _ending(titles: Sequence[str]) -> str:
    """The words with which they all end, if there are several and each title has more."""
    backward = zip(*(title.split(" ")[:0:-1] for title in titles), strict=False)
    words = [each[0] for each in takewhile(lambda each: len(set(each)) == 1, backward)]
    return " ".join(reversed(words)) if len(words) > 1 else ""


def _line(step: Step, translate: Translate) -> Line:
    equation, unit = typeset(step), unit_text(step.unit)
    is_count = not unit and step.value == round(step.value)
    size = f"{abs(step.value):.0f}" if is_count else figure(abs(step.value))
    return Line(
        id=step.id,
        title=translate(step.title),
        equation=equation,
        method="" if equation else said(step.formula, translate).replace(" * ", " × "),
        result="−" * (step.value < 0) + size + " " * (unit not in ("", "°")) + unit,
        source=said(step.source, translate),
    )
