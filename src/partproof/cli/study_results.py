"""What a sweep and a sizing print when they end."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from partproof.cli import terminal
from partproof.cli.language import show, show_remarks, translate
from partproof.model.messages import joined, msg, msg_plural
from partproof.model.presentation import ReportTable
from partproof.model.units import figure

if TYPE_CHECKING:
    from partproof.workflows.studies.rows import Cell
    from partproof.workflows.studies.sizing import SizeResult
    from partproof.workflows.studies.sweeping import SweepResult

_MOST_SHOWN = 50
_SHOWN = {
    "safety_factor": msg("Safety factor"),
    "max_deflection_mm": msg("Deflection, mm"),
    "mass_kg": msg("Mass, kg"),
}


def show_sweep(found: SweepResult) -> None:
    if len(found.rows) <= _MOST_SHOWN:
        terminal.show_table(_sweep_table(found), translate)
    show(_tally(found))
    if passed := [row for row in found.rows if row["verdict"] == "pass"]:
        lightest = min(passed, key=lambda row: float(row["mass_kg"] or 0))
        if any(row["mass_kg"] not in (None, lightest["mass_kg"]) for row in found.rows):
            values = ", ".join(f"{key} = {lightest[key]}" for key in found.keys)
            show(msg("The lightest that passes has {values}.", values=values))
    warned = sum(bool(row["warnings"]) for row in found.rows)
    warning = msg_plural(
        "read the table's last column, where {count} of them has warnings.",
        "read the table's last column, where {count} of them have warnings.",
        warned,
    )
    show_remarks([warning] if warned else [], found.notes)
    show(msg("Table: {file}", file=found.table), msg("Plot: {file}", file=found.plot))


def _sweep_table(found: SweepResult) -> ReportTable:
    from partproof.workflows.studies.rows import verdict_word

    def shown(cell: Cell) -> str:
        return "" if cell is None else cell if isinstance(cell, str) else figure(cell)

    columns = [key for key in _SHOWN if any(row[key] is not None for row in found.rows)]
    rows = [
        (
            *(str(row[key]) for key in found.keys),
            verdict_word(row),
            *(shown(row[column]) for column in columns),
        )
        for row in found.rows
    ]
    titles = [key.replace(".", ".\n") if len(found.keys) > 2 else key for key in found.keys]
    header = (*titles, msg("Verdict"), *(_SHOWN[key] for key in columns))
    return ReportTable("", header, rows, tuple(range(len(header) - len(columns), len(header))))


def _tally(found: SweepResult) -> str:
    count = [row["verdict"] for row in found.rows].count
    counts = [
        msg_plural("{count} passes", "{count} pass", count("pass")),
        msg_plural("{count} fails", "{count} fail", count("fail")),
        msg_plural("{count} inconclusive", "{count} inconclusive", count("inconclusive")),
        msg("{count} not solved", count=count("error")),
    ]
    designs = msg_plural("{count} design", "{count} designs", len(found.rows))
    if found.reused:
        designs = msg(
            "{designs} ({count} from an earlier study)", designs=designs, count=found.reused
        )
    tally = joined(each for each in counts if each.parameters["count"])
    return msg("{designs}: {tally}.", designs=designs, tally=tally)


def show_size(found: SizeResult, out: Path) -> None:
    title = {
        "pass": msg("The lightest design that passes"),
        "fail": msg("Nothing in the range passes. The nearest"),
        "inconclusive": msg("No design is known to pass. The nearest"),
    }[found.verdict]
    values = [f"{key} = {value}" for key, value in found.values.items()]
    checks = [joined([check.finding, "."], "") for check in found.checks.values()]
    tables: dict[str, Sequence[str]] = {
        title: [*values, msg("mass = {mass} kg", mass=figure(found.mass_kg))],
        msg("The check that governs"): checks[:1],
        msg("The other checks"): checks[1:],
        msg("Why it is no pass"): [found.reasons] if found.verdict == "inconclusive" else [],
    }
    print()
    terminal.show_case({heading: lines for heading, lines in tables.items() if lines}, translate)
    print()
    show_remarks(found.result.warnings if found.result else (), found.notes)
    show(
        msg(
            "Finite-element runs: {runs}; the search's are in {file}",
            runs=found.runs,
            file=found.table,
        )
    )
    if found.result:
        show(
            msg("Case: {file}", file=found.case_file),
            msg("Model: {file}", file=found.step_file),
            msg("Report: {file}", file=out / "results" / found.result.name / "report.html"),
        )
