"""The commands that solve many designs of one case."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from cyclopts import Parameter

import partproof
from partproof.cli import terminal
from partproof.cli.commands import EXIT_CODES, CaseName, Out, Settings, about, app
from partproof.cli.time_limit import seconds_of
from partproof.model.errors import InputError
from partproof.model.units import figure
from partproof.pre.casefile.changes import parse_setting

if TYPE_CHECKING:
    from partproof.workflows.studies.rows import Cell
    from partproof.workflows.studies.sizing import SizeResult
    from partproof.workflows.studies.sweeping import SweepResult

_MOST_SHOWN = 50
_SHOWN = {
    "safety_factor": "Safety factor",
    "max_deflection_mm": "Deflection, mm",
    "mass_kg": "Mass, kg",
}

Repeated = Annotated[tuple[str, ...], Parameter(negative=(), show_default=False, json_list=False)]
Workers = Annotated[
    int | None, Parameter(help="Designs at a time; by default one for each core, if memory allows.")
]
Scheduler = Annotated[
    str | None, Parameter(help="Solve on the Dask cluster at this address, as in tcp://HOST:8786.")
]
TimeLimit = Annotated[
    str, Parameter(help='Give up on a design after this long, as in 90s or "20 min"; or "none".')
]


@app.command(sort_key=1.1)
def sweep(
    case: CaseName,
    /,
    *,
    vary: Annotated[
        Repeated,
        Parameter(help="KEY=20mm,25mm,30mm or KEY=LOW..HIGH:COUNT. Several make a grid."),
    ] = (),
    table: Annotated[
        Path | None,
        Parameter(help="A CSV file with a column for each key, and a row for each design."),
    ] = None,
    out: Out = Path(),
    settings: Settings = (),
    workers: Workers = None,
    scheduler: Scheduler = None,
    time_limit: TimeLimit = "1 h",
) -> None:
    """Solve many designs of a case, and tabulate and plot them. Run it again to resume."""
    with about(case), terminal.live_progress(str) as progress:
        found = partproof.sweep(
            case,
            _by_key("--vary", vary, "part.thickness=6mm,8mm,10mm"),
            table=table,
            overrides=dict(map(parse_setting, settings)),
            out=out,
            workers=workers,
            scheduler=scheduler,
            time_limit=seconds_of(time_limit),
            progress=progress,
        )
    _show_sweep(found)


@app.command(sort_key=1.2)
def size(
    case: CaseName,
    /,
    *,
    vary: Annotated[
        Repeated,
        Parameter(help="KEY=LOW..HIGH, or the sizes you have: KEY=20mm,25mm. May be repeated."),
    ] = (),
    step: Annotated[
        Repeated, Parameter(help="Take only multiples of this, as in 1mm or KEY=1mm.")
    ] = (),
    stock: Annotated[
        Repeated,
        Parameter(
            help="Take only sizes of bar, bar-inch, plate, plate-inch or bearing; or KEY=bar."
        ),
    ] = (),
    max_runs: Annotated[
        int | None, Parameter(help="The most designs to solve; by default 8, and 6 for each key.")
    ] = None,
    out: Out = Path(),
    settings: Settings = (),
    workers: Workers = None,
    scheduler: Scheduler = None,
    time_limit: TimeLimit = "1 h",
) -> int:
    """Find the lightest design that passes, and write its case file and its STEP model."""
    with about(case), terminal.live_progress(str) as progress:
        found = partproof.size(
            case,
            _by_key("--vary", vary, "part.thickness=4mm..20mm"),
            step=_snap("--step", step, "part.thickness=1mm"),
            stock=_snap("--stock", stock, "part.thickness=plate"),
            overrides=dict(map(parse_setting, settings)),
            out=out,
            max_runs=max_runs,
            workers=workers,
            scheduler=scheduler,
            time_limit=seconds_of(time_limit),
            progress=progress,
        )
    _show_size(found, out)
    return EXIT_CODES[found.verdict]


def _by_key(option: str, texts: Sequence[str], example: str) -> dict[str, str]:
    given = {}
    for text in texts:
        key, _, value = (part.strip() for part in text.partition("="))
        if not key or not value:
            raise InputError(f"'{text}' is not KEY=VALUES, as in {example}", option)
        if key in given:
            raise InputError(f"{key} is given twice; give it once, with all its values", option)
        given[key] = value
    return given


def _snap(option: str, texts: Sequence[str], example: str) -> str | dict[str, str] | None:
    if len(texts) == 1 and "=" not in texts[0]:
        return texts[0]
    return _by_key(option, texts, example) or None


def _show_sweep(found: "SweepResult") -> None:
    def shown(cell: "Cell") -> str:
        return "" if cell is None else cell if isinstance(cell, str) else figure(cell)

    columns = [key for key in _SHOWN if any(row[key] is not None for row in found.rows)]
    if len(found.rows) <= _MOST_SHOWN:
        rows = [
            (
                *(str(row[key]) for key in (*found.keys, "verdict")),
                *(shown(row[c]) for c in columns),
            )
            for row in found.rows
        ]
        titles = [key.replace(".", ".\n") if len(found.keys) > 2 else key for key in found.keys]
        header = (*titles, "Verdict", *(_SHOWN[key] for key in columns))
        numeric = range(len(header) - len(columns), len(header))
        from partproof.model.presentation import ReportTable

        terminal.show_table(ReportTable("", header, rows, tuple(numeric)))
    verdicts = [row["verdict"] for row in found.rows]
    words = {"pass": "pass", "fail": "fail", "inconclusive": "inconclusive", "error": "not solved"}
    counts = [f"{verdicts.count(key)} {word}" for key, word in words.items() if key in verdicts]
    earlier = f" ({found.reused} from an earlier study)" * bool(found.reused)
    print(f"{len(verdicts)} design{'s' * (len(verdicts) > 1)}{earlier}: {', '.join(counts)}.")
    if passed := [row for row in found.rows if row["verdict"] == "pass"]:
        lightest = min(passed, key=lambda row: float(row["mass_kg"] or 0))
        if any(row["mass_kg"] not in (None, lightest["mass_kg"]) for row in found.rows):
            values = ", ".join(f"{key} = {lightest[key]}" for key in found.keys)
            print(f"The lightest that passes has {values}.")
    if warned := sum(bool(row["warnings"]) for row in found.rows):
        print(f"Warning: read the table's last column, where {warned} of them have warnings.")
    for note in found.notes:
        print(f"Note: {note}")
    print(f"Table: {found.table}\nPlot: {found.plot}")


def _show_size(found: "SizeResult", out: Path) -> None:
    title = {
        "pass": "The lightest design that passes",
        "fail": "Nothing in the range passes. The nearest",
        "inconclusive": "No design is known to pass. The nearest",
    }[found.verdict]
    values = [f"{key} = {value}" for key, value in found.values.items()]
    checks = [f"{check.finding}." for check in found.checks.values()]
    tables = {
        title: [*values, f"mass = {figure(found.mass_kg)} kg"],
        "The check that governs": checks[:1],
        "The other checks": checks[1:],
        "Why it is no pass": [found.reasons] if found.verdict == "inconclusive" else [],
    }
    print()
    terminal.show_case({heading: lines for heading, lines in tables.items() if lines})
    print()
    for warning in found.result.warnings if found.result else ():
        print(f"Warning: {warning}")
    for note in found.notes:
        print(f"Note: {note}")
    print(f"Finite-element runs: {found.runs}; the search's are in {found.table}")
    if found.result:
        report = out / "results" / found.result.name / "report.html"
        print(f"Case: {found.case_file}\nModel: {found.step_file}\nReport: {report}")
