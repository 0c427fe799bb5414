"""What is said of a part, and in what order. Each analysis supplies its own sections."""

from collections.abc import Sequence
from dataclasses import replace

from partproof.analysis.kinds import ANALYSES
from partproof.model.cells import factor_text
from partproof.model.messages import joined, msg
from partproof.model.presentation import (
    Figure,
    Governing,
    Presentation,
    Remarks,
    ReportSection,
    ReportTable,
    Summary,
)
from partproof.model.result import Result
from partproof.model.units import show_point
from partproof.post.content import tables
from partproof.post.content.layout import Artwork, closing, lay_out
from partproof.post.content.working import by_place

_LINEAR = msg(
    "The material is linear-elastic and isotropic, deflections are small, and the loads act slowly."
)


def present_part(result: Result, inputs: Sequence[ReportTable], artwork: Artwork) -> Presentation:
    supplied = [section for kind in ANALYSES for section in kind.report(result)]
    rows = [row for section in supplied for row in section.headline]
    supplied.sort(key=lambda section: section.rank)
    headline = ReportTable("", (), [*rows, tables.mass_row(result)])
    cases, bodies, claims = tables.load_cases(result), tables.bodies(result), tables.claims(result)
    comparisons = tables.comparisons(result)
    # A pass gives each hand check among its reasons.
    hand_checks = [tables.hand_checks(result)] * (result.verdict != "pass")
    sections = [
        ReportSection(
            msg("Checks"), [Remarks(result.reasons, "list"), cases, bodies, claims, *hand_checks]
        ),
        ReportSection(
            msg("The case as understood"),
            [Figure("setup.png", msg("Supports and loads.")), *inputs],
        ),
        ReportSection(comparisons.title, [comparisons.numbered(), tables.allowances(result)]),
        by_place(result.steps),
        *supplied,
        ReportSection("", [headline, Remarks(result.warnings, "warning")]),
        closing([_LINEAR, *result.notes], result.warnings),
    ]
    blocks = (block for section in supplied for block in section.blocks)
    readings = [block for block in blocks if isinstance(block, ReportTable) and block.in_summary]
    printed = [headline, cases, bodies, comparisons, claims, *readings]
    summary = Summary(result.reasons, printed, result.warnings, result.notes)
    subtitle = msg("Verification of a part")
    return replace(
        lay_out(result, subtitle, _governing(result), summary, sections, artwork),
        fields=[field for section in supplied for field in section.fields],
        load_case=result.load_case if len(result.load_cases) > 1 else "",
    )


def _governing(result: Result) -> Governing | None:
    if not (factor := result.governing):
        return None
    place = msg("at {point}", point=show_point(factor.at_mm)) if factor.at_mm else ""
    return Governing(
        msg("Governing safety factor"),
        factor_text(factor.safety_factor),
        msg("{required:g} required", required=factor.required),
        joined([factor.subject, place]),
    )
