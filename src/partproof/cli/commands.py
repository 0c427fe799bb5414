"""The commands. Each imports the slow libraries itself, so that `--help` stays quick."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated

from cyclopts import App, Parameter

import partproof
from partproof import examples as bundled
from partproof._runtime.supervision import link
from partproof._runtime.supervision.link import COULD_NOT_RUN
from partproof._runtime.translation import LANGUAGES, translator
from partproof.cli import terminal
from partproof.cli.time_limit import TimeLimit, limit_time
from partproof.model.errors import InputError, RunError
from partproof.pre.casefile.changes import parse_setting

EXIT_CODES = {"pass": 0, "fail": 1, "inconclusive": 3}

app = App(
    name="partproof",
    help="Will this part hold? Finite elements, checked against hand calculations.",
    help_epilogue="Exit codes: 0 pass, 1 fail, 2 bad input, 3 inconclusive, 4 could not run.",
    help_format="plaintext",
    result_action="return_value",
    suppress_keyboard_interrupt=False,
)

CaseName = Annotated[str, Parameter(help="A case file, or the name of a bundled example.")]
Out = Annotated[Path, Parameter(help="Where geometry/, meshes/ and results/ go.")]
Settings = Annotated[
    tuple[str, ...],
    Parameter(
        name="--set",
        negative=(),
        show_default=False,
        json_list=False,
        help="KEY=VALUE replaces a value, as in check.safety_factor=2. May be repeated.",
    ),
]


@app.command(sort_key=1)
def run(
    case: CaseName,
    /,
    *,
    out: Out = Path(),
    pdf: Annotated[bool, Parameter(negative=(), help="Also write the report as a PDF.")] = False,
    lang: Annotated[
        str, Parameter(help=f"The language of the summary and the reports: {', '.join(LANGUAGES)}.")
    ] = "en",
    settings: Settings = (),
    time_limit: TimeLimit = "1 h",
) -> int:
    """Solve a case and judge it."""
    from partproof.post.report.drawing import lacks_pictures

    limit_time(time_limit)
    link.tell("result", str(out / "results" / Path(case).stem / "result.json"))
    translate = translator(lang)
    with about(case):
        loaded = partproof.load(case, dict(map(parse_setting, settings)))
        with terminal.live_progress(translate) as progress:
            result = partproof.run(loaded, out, progress, pdf=pdf, lang=lang)
    page = out / "results" / result.name / "report.html"
    terminal.show_result(result, [page, page.with_suffix(".pdf")] if pdf else [page], translate)
    parts = result.parts if isinstance(result, partproof.MachineResult) else ()
    partial = not all(part.solved for part in parts) or lacks_pictures(result.warnings)
    return COULD_NOT_RUN if partial and result.verdict != "fail" else EXIT_CODES[result.verdict]


@app.command(sort_key=2)
def check(case: CaseName, /, *, settings: Settings = (), time_limit: TimeLimit = "10 min") -> None:
    """Print a case as it was understood, without solving it."""
    limit_time(time_limit)
    from partproof.model import plausible
    from partproof.pre.casefile.describe import describe, describe_geometry

    with about(case):
        loaded = partproof.load(case, dict(map(parse_setting, settings)))
        tables = describe(loaded)
        if isinstance(loaded, partproof.MachineCase):
            from partproof.machines.sizing import size
            from partproof.workflows.checking import describe_chain

            tables |= describe_chain(sized := size(loaded))
            warnings = sized.warnings
        elif loaded.claims or not loaded.part.vouches_for(loaded):
            from partproof.analysis.assess.claims import understand
            from partproof.workflows.part import prepare

            _, geometry, hands = prepare(loaded)
            if loaded.claims:
                tables["claims"] = [str(claim) for claim in understand(loaded, hands)]
            tables["as built"] = describe_geometry(geometry)
            warnings = plausible.of_values(loaded, geometry.extent)
        else:
            warnings = plausible.of_values(loaded)
    terminal.show_case(tables | ({"warnings": warnings} if warnings else {}))
    terminal.remark(plausible.of_spelling(loaded), plausible.notes(loaded))


@app.command(sort_key=3)
def export(
    case: CaseName,
    /,
    *,
    out: Out = Path(),
    calculix: Annotated[
        bool, Parameter(negative=(), help="Also write a CalculiX deck, for a second opinion.")
    ] = False,
    settings: Settings = (),
    time_limit: TimeLimit = "30 min",
) -> None:
    """Write the STEP model, a drawing, outlines to cut and a cut list, without solving."""
    limit_time(time_limit)
    with about(case):
        loaded = partproof.load(case, dict(map(parse_setting, settings)))
        with terminal.live_progress(translator("en")) as progress:
            files = partproof.export(loaded, out, calculix=calculix, progress=progress)
    for file in files:
        print(f"Wrote {file}")


@app.command(sort_key=4)
def examples() -> None:
    """List the bundled examples."""
    summaries = bundled.summaries()
    for name, summary in summaries.items():
        print(f"{name:{max(map(len, summaries))}}  {summary}")


@app.command(sort_key=5)
def new(
    example: Annotated[str, Parameter(help="A name from `partproof examples`.")],
    file: Annotated[Path | None, Parameter(help="The copy; by default EXAMPLE.toml.")] = None,
    /,
) -> None:
    """Copy an example to edit."""
    file = file or Path(f"{example}.toml")
    with about(example):
        for written in bundled.copy(example, file):
            print(f"Wrote {written}")


@contextmanager
def about(case: str) -> Iterator[None]:
    """Name the case in front of any message."""
    link.tell("case", case)
    try:
        yield
    except InputError as error:
        raise InputError(str(error), case) from error
    except RunError as error:
        raise RunError(f"{case}: {error}") from error
