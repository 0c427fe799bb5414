"""The hand calculation as lines of a report, in groups that a reader can find a way through."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby

from partproof.model.hand import Step
from partproof.model.messages import Message, fill, msg
from partproof.model.presentation import Remarks, ReportSection, Working, WorkingLine
from partproof.model.printed_units import as_printed, with_unit
from partproof.model.units import figure
from partproof.post.content.equations import typeset
from partproof.post.content.labels import element_label

_FEWEST = 4  # steps that are worth a heading
_AT_A_GLANCE = 60  # steps: on a screen, a longer calculation begins folded
_GENERAL = msg("General")
_UNITS = msg("Each number carries its own unit, and each result is converted to the one shown.")


def by_element(steps: Sequence[Step]) -> ReportSection:
    """A machine's, by the first part of their ids, in the order that the sizing comes to each."""
    groups: dict[str, list[WorkingLine]] = {}
    for step in steps:
        element, dot, _ = step.id.partition(".")
        groups.setdefault(element if dot else "machine", []).append(_line(step))
    return _section([Working(lines, element_label(key)) for key, lines in groups.items()])


def by_place(steps: Sequence[Step]) -> ReportSection:
    """A part's, in their order. The place that ends a run of titles becomes its heading."""
    groups = list[Working]()
    for key, run in groupby(steps, _place):
        lines = [_line(step) for step in run]
        if key and len(lines) >= _FEWEST and (headed := _under_heading(key, lines)):
            groups.append(headed)
        elif groups and groups[-1].title is _GENERAL:
            groups[-1] = Working([*groups[-1].lines, *lines], _GENERAL)
        else:
            groups.append(Working(lines, _GENERAL))
    if len(groups) == 1 and groups[0].title is _GENERAL:
        return _section([Working(groups[0].lines)])
    return _section(groups)


def _section(groups: Sequence[Working]) -> ReportSection:
    """The first few groups stay open, to show what the rest hold."""
    total, before, folded = sum(len(each.lines) for each in groups), 0, []
    for group in groups:
        folded.append(replace(group, folded=total > _AT_A_GLANCE and before > _AT_A_GLANCE / 4))
        before += len(group.lines)
    has_numbers = any(line.equation for group in groups for line in group.lines)
    units = Remarks([_UNITS] * has_numbers, "aside")
    return ReportSection(msg("Hand calculation"), [units, *folded])


def _place(step: Step) -> str:
    """Reactions stay together, whichever support they are at."""
    place, _, name = step.id.rpartition(".")
    return "" if name.startswith("reaction") else place


def _under_heading(key: str, lines: Sequence[WorkingLine]) -> Working | None:
    """None unless all the titles name the same place."""
    quantities, places = zip(*(_split(line.title) for line in lines), strict=True)
    if len(set(places)) > 1 or not (place := places[0]):
        return None
    short = [replace(line, title=title) for line, title in zip(lines, quantities, strict=True)]
    if key.endswith(".fatigue"):
        return Working(short, msg("Fatigue {place}", place=place))
    return Working(short, msg("Calculation {place}", place=place))


def _split(title: str) -> tuple[str, str]:
    """The quantity and the place that a title was joined from. A load case goes with the place."""
    if not isinstance(title, Message):
        return title, ""
    match title.parameters:
        case {"item0": str(quantity), "item1": str(place)}:
            return quantity, place
        case {"text": str(inner)} if (parts := _split(inner))[1]:
            parameters = {**title.parameters, "text": parts[1]}
            in_load_case = Message(fill(title.id, parameters))
            vars(in_load_case).update(vars(title), parameters=parameters)
            return parts[0], in_load_case
    return title, ""


def _line(step: Step) -> WorkingLine:
    equation = typeset(step)
    method = step.formula if isinstance(step.formula, Message) else as_printed(step.formula)
    is_count = not step.unit and step.value == round(step.value)
    size = f"{abs(step.value):.0f}" if is_count else figure(abs(step.value))
    return WorkingLine(
        id=step.id,
        title=step.title,
        equation=equation,
        method="" if equation else method,
        result=with_unit("−" * (step.value < 0) + size, step.unit),
        source=step.source,
    )
