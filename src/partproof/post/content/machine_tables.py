"""The tables of a machine's result."""

from partproof.analysis.claims import likely_cause
from partproof.model.cells import factor_text, rows_where
from partproof.model.machine_result import MachineResult
from partproof.model.messages import msg, msg_in
from partproof.model.presentation import NOT_SOLVED, VERDICTS, ReportTable
from partproof.model.printed_units import with_unit
from partproof.model.units import figure
from partproof.post.content.tables import claim_name, mass_row

_STEP = msg_in("calculation", "Step")


def headline(result: MachineResult) -> ReportTable:
    rows = [mass_row(result)]
    if least := result.safety_factor:
        weakest = next(part for part in result.parts if part.safety_factor == least)
        where = msg("in the {part}", part=weakest.name)
        rows.insert(0, (msg("Least safety factor"), factor_text(least), where))
    if result.cost is not None:
        cost = f"{result.cost:,.0f} {result.currency}".replace(",", " ")
        rows.append((msg("Cost"), cost, msg("at your prices")))
    return ReportTable("", (), rows)


def parts(result: MachineResult) -> ReportTable:
    header = (
        msg("Part"),
        msg("Verdict"),
        msg("Safety factor"),
        msg("Fatigue"),
        msg("Hand values compared"),
    )
    rows = [
        (
            part.name,
            VERDICTS[part.verdict] if part.solved else NOT_SOLVED,
            factor_text(part.safety_factor),
            factor_text(part.fatigue_factor),
            str(part.comparisons),
        )
        for part in result.parts
    ]
    doubted = rows_where(part.verdict != "pass" for part in result.parts)
    links = [str(part.name) if part.result else "" for part in result.parts]
    aside = msg("Each part is solved by finite elements and by hand, and has a report of its own.")
    return ReportTable(msg("Parts, worst first"), header, rows, (2, 3, 4), doubted, links, aside)


def mistakes(result: MachineResult) -> ReportTable:
    """The claims that disagree. The design's own value has no claim upstream of it."""
    header = _STEP, msg("Yours"), msg("From your earlier values"), msg("In this design"), ""
    rows = [
        (
            claim_name(each),
            *(figure(value or 0) for value in (each.claimed, each.computed, each.sound)),
            likely_cause(each.claimed, each.computed or 0),
        )
        for each in result.claims
        if not each.agrees
    ]
    title = msg(
        "Claims that disagree: {count} of {total}", count=len(rows), total=len(result.claims)
    )
    return ReportTable(title, header, rows, (1, 2, 3))


def claims(result: MachineResult) -> ReportTable:
    header = _STEP, msg("Yours"), msg("In this design")
    rows = [
        (claim_name(each), figure(each.claimed), figure(each.sound or 0))
        for each in result.claims
        if each.agrees
    ]
    return ReportTable(msg("Claims that follow from your earlier values"), header, rows, (1, 2))


def assumptions(result: MachineResult) -> ReportTable:
    """In place of a source, an overridden one says so, with the value that it replaces."""
    header = msg("Assumption"), msg("Value"), msg("Source or reason"), msg("Id")
    rows = [
        (
            step.title,
            with_unit(f"{step.value:.6g}", step.unit),
            step.formula if step.overridden else step.source,
            step.id,
        )
        for step in result.steps
        if step.assumed
    ]
    return ReportTable(msg("Assumptions"), header, rows, (1,))


def bill(result: MachineResult) -> ReportTable:
    header = (
        msg("Component"),
        msg("Count"),
        msg("Material or type"),
        msg("Mass, kg"),
        msg("Cost, {currency}", currency=result.currency) if result.currency else msg("Cost"),
    )
    rows = [
        (
            line.name,
            str(line.count),
            line.what,
            figure(line.mass_kg, 3) if line.mass_kg else "",
            "" if line.cost is None else f"{line.cost:.2f}",
        )
        for line in result.bill
    ]
    return ReportTable(msg("Bill of materials"), header, rows, (1, 3, 4))
