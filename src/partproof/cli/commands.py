"""The commands. Each imports the slow libraries itself, so that `--help` stays quick."""

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import Annotated

from cyclopts import App, Parameter

import partproof
from partproof import examples as bundled
from partproof._runtime.supervision import link
from partproof._runtime.supervision.link import COULD_NOT_RUN
from partproof.cli import language, terminal
from partproof.cli.language import show_written, translate
from partproof.cli.time_limit import TimeLimit, limit_time
from partproof.model.errors import InputError, RunError
from partproof.model.messages import joined, msg
from partproof.pre.casefile.changes import parse_setting

EXIT_CODES = {"pass": 0, "fail": 1, "inconclusive": 3}

app = App(
    name="partproof",
    help=msg("Will this part hold? Finite elements, checked against hand calculations."),
)

CaseName = Annotated[str, Parameter(help=msg("A case file, or the name of a bundled example."))]
Out = Annotated[
    Path, Parameter(metavar="DIR", help=msg("Where geometry/, meshes/ and results/ go."))
]
Settings = Annotated[
    tuple[str, ...],
    Parameter(
        name="--set",
        negative=(),
        metavar="KEY=VALUE",
        json_list=False,
        help=msg("KEY=VALUE replaces a value, as in check.safety_factor=2. May be repeated."),
    ),
]


@app.command(sort_key=1, help=msg("Solve a case and judge it."))
def run(
    case: CaseName,
    /,
    *,
    out: Out = Path(),
    pdf: Annotated[
        bool, Parameter(negative=(), help=msg("Also write the report as a PDF."))
    ] = False,
    settings: Settings = (),
    time_limit: TimeLimit = "1 h",
) -> int:
    limit_time(time_limit)
    link.tell("result", str(out / "results" / Path(case).stem / "result.json"))
    from partproof.post.report.options import ReportOptions

    options = ReportOptions(pdf=pdf, lang=language.chosen())
    with about(case):
        loaded = partproof.load(case, dict(map(parse_setting, settings)))
        with terminal.live_progress(translate) as progress, ExitStack() as helpers:
            with progress.stage("start", msg("Loading the libraries")):
                from partproof.post.report.drawing import lacks_pictures
                from partproof.workflows.starting import getting_ready

                helpers.enter_context(getting_ready(loaded, options))
                from partproof.workflows.api import verify

            result = verify(loaded, out, progress, options)
    page = out / "results" / result.name / "report.html"
    terminal.show_result(result, [page, page.with_suffix(".pdf")] if pdf else [page], translate)
    parts = result.parts if isinstance(result, partproof.MachineResult) else ()
    partial = not all(part.solved for part in parts) or lacks_pictures(result.warnings)
    return COULD_NOT_RUN if partial and result.verdict != "fail" else EXIT_CODES[result.verdict]


@app.command(sort_key=4, help=msg("Print a case as it was understood, without solving it."))
def check(case: CaseName, /, *, settings: Settings = (), time_limit: TimeLimit = "10 min") -> None:
    limit_time(time_limit)
    from partproof.model import plausible
    from partproof.workflows import checking

    with about(case):
        loaded = partproof.load(case, dict(map(parse_setting, settings)))
        tables = checking.check(loaded)
    terminal.show_case(tables, translate)
    terminal.remark(plausible.of_spelling(loaded), plausible.notes(loaded), translate)


@app.command(
    sort_key=7,
    help=msg("Write the STEP model, a drawing, outlines to cut and a cut list, without solving."),
)
def export(
    case: CaseName,
    /,
    *,
    out: Out = Path(),
    calculix: Annotated[
        bool, Parameter(negative=(), help=msg("Also write a CalculiX deck, for a second opinion."))
    ] = False,
    settings: Settings = (),
    time_limit: TimeLimit = "30 min",
) -> None:
    limit_time(time_limit)
    with about(case):
        loaded = partproof.load(case, dict(map(parse_setting, settings)))
        with terminal.live_progress(translate) as progress:
            files = partproof.export(
                loaded, out, calculix=calculix, progress=progress, lang=language.chosen()
            )
    show_written(files)


@app.command(sort_key=8, help=msg("List the bundled examples."))
def examples() -> None:
    summaries = bundled.summaries()
    for name, summary in summaries.items():
        print(f"{name:{max(map(len, summaries))}}  {translate(summary)}")


@app.command(sort_key=9, help=msg("Copy an example to edit."))
def new(
    example: Annotated[str, Parameter(help=msg("A name from `partproof examples`."))],
    file: Annotated[Path | None, Parameter(help=msg("The copy; by default EXAMPLE.toml."))] = None,
    /,
) -> None:
    file = file or Path(f"{example}.toml")
    with about(example):
        show_written(bundled.copy(example, file))


@contextmanager
def about(case: str) -> Iterator[None]:
    """Name the case in front of any message."""
    link.tell("case", case)
    try:
        yield
    except InputError as error:
        raise InputError(error.message, case) from error
    except RunError as error:
        raise RunError(joined([case, error.message], ": ")) from error
