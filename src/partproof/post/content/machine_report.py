"""What is said of a machine, and in what order."""

from collections.abc import Sequence

from partproof.model.cells import factor_text
from partproof.model.machine_result import MachineResult
from partproof.model.messages import msg, msg_plural
from partproof.model.presentation import (
    Figure,
    Governing,
    Presentation,
    Remarks,
    ReportSection,
    ReportTable,
    Summary,
)
from partproof.post.content import machine_tables, tables
from partproof.post.content.layout import Artwork, closing, lay_out
from partproof.post.content.working import by_element

_HOW_TO_OVERRIDE = msg(
    "The sizing assumes these values. One with no source or reason is partproof's own choice. To "
    "use your own, give its id and your value in the case's [overrides] table."
)


def present_machine(
    result: MachineResult, inputs: Sequence[ReportTable], artwork: Artwork
) -> Presentation:
    headline, parts = machine_tables.headline(result), machine_tables.parts(result)
    mistakes, assumptions = machine_tables.mistakes(result), machine_tables.assumptions(result)
    checks, bill = tables.hand_checks(result), machine_tables.bill(result)
    assembly = Figure("assembly.png", msg("The assembly, from two sides."))
    how = Remarks([_HOW_TO_OVERRIDE] if assumptions.rows else [], "paragraph")
    sections = [
        ReportSection("", [assembly, parts, headline, Remarks(result.warnings, "warning")]),
        ReportSection(msg("Checks"), [Remarks(result.reasons, "list")]),
        ReportSection(msg("Your own values"), [mistakes, machine_tables.claims(result)]),
        ReportSection(msg("The case as understood"), inputs),
        ReportSection(assumptions.title, [how, assumptions]),
        by_element([step for step in result.steps if not step.assumed]),
        ReportSection(checks.title, [checks]),
        ReportSection(bill.title, [bill]),
        closing(result.notes, result.warnings),
    ]
    notes = [*result.notes, *_assumptions_note(len(assumptions.rows))]
    summary = Summary(result.reasons, [headline, parts, mistakes], result.warnings, notes)
    subtitle = msg("Design of a machine")
    return lay_out(result, subtitle, _governing(result), summary, sections, artwork)


def _assumptions_note(count: int) -> list[str]:
    note = msg_plural(
        "The sizing assumes {count} value. The report lists it under Assumptions.",
        "The sizing assumes {count} values. The report lists them under Assumptions.",
        count,
    )
    return [note] if count else []


def _governing(result: MachineResult) -> Governing | None:
    """The worst hand check if it fails, since no part's factor then speaks for the machine."""
    for check in filter(tables.falls_short, result.hand_checks[:1]):
        value = factor_text(check.safety_factor)
        required = msg("{required:g} required", required=check.required)
        return Governing(msg("Worst hand check"), value, required, check.subject)
    in_fatigue = msg("against fatigue")
    factors = [
        (factor, against, part.name)
        for part in result.parts
        for factor, against in ((part.safety_factor, ""), (part.fatigue_factor, in_fatigue))
        if factor
    ]
    if not factors:
        return None
    factor, against, name = min(factors, key=lambda each: each[0])
    where = msg("in the {part}", part=name)
    return Governing(msg("Least safety factor"), factor_text(factor), against, where)
