"""What a machine's report says, and in what order."""

from collections.abc import Mapping

from partproof.model.machine import MachineCase
from partproof.model.machine_result import MachineResult
from partproof.post.report import inputs, machine_tables, tables
from partproof.post.report.cells import factor_text
from partproof.post.report.document import Document, Governing, Image
from partproof.post.report.options import ReportOptions
from partproof.post.report.outline import Outline
from partproof.post.report.working import by_element

_OWN_REPORTS = "Each part is solved by finite elements and by hand, and has a report of its own."


def machine_document(
    case: MachineCase, result: MachineResult, pictures: Mapping[str, Image], options: ReportOptions
) -> Document:
    page = Outline(options)
    if result.verdict != "pass":
        page.chief_reasons(result.reasons)
    page.figure(pictures.get("assembly.png"), "The assembly, from two sides.")
    page.table(machine_tables.parts(result), _OWN_REPORTS)
    page.table(machine_tables.headline(result))
    page.remarks(result.warnings, "warning")

    page.section("Checks")
    page.remarks(result.reasons, "list")

    page.section("Your own values")
    page.table(machine_tables.slips(result))
    page.table(machine_tables.claims(result))

    page.section("The case as understood")
    page.tables(inputs.tables_of(case, page.translate))

    page.section("Hand calculation")
    page.working(by_element(result.steps, page.translate))

    checks = tables.hand_checks(result)
    page.section(checks.title)
    page.table(checks)

    page.section("Bill of materials")
    page.table(machine_tables.bill(result))

    page.section("Assumptions and warnings")
    page.remarks(result.notes, "list")
    page.remarks(result.warnings, "warning")
    page.versions()
    return page.document(result, "Design of a machine", _governing(result))


def _governing(result: MachineResult) -> Governing | None:
    """The worst hand check if it fails, since no part's factor then speaks for the machine."""
    for check in filter(tables.falls_short, result.hand_checks[:1]):
        value, required = factor_text(check.safety_factor), f"{check.required:g} required"
        return Governing("Worst hand check", value, required, check.subject)
    factors = [
        (factor, against, part.name)
        for part in result.parts
        for factor, against in ((part.safety_factor, ""), (part.fatigue_factor, "against fatigue"))
        if factor
    ]
    if not factors:
        return None
    factor, against, name = min(factors, key=lambda each: each[0])
    return Governing("Least safety factor", factor_text(factor), against, f"in the {name}")
