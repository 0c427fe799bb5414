"""The commands that solve many designs of one case."""

from collections.abc import Sequence
from pathlib import Path
from typing import Annotated

from cyclopts import Parameter

import partproof
from partproof.cli import language, terminal
from partproof.cli.commands import EXIT_CODES, CaseName, Out, Settings, about, app
from partproof.cli.language import translate
from partproof.cli.study_results import show_size, show_sweep
from partproof.cli.time_limit import seconds_of
from partproof.model.errors import InputError
from partproof.model.messages import msg
from partproof.pre.casefile.changes import parse_setting

Repeated = Annotated[tuple[str, ...], Parameter(negative=(), json_list=False)]
Workers = Annotated[
    int | None,
    Parameter(
        metavar="N", help=msg("Designs at a time; by default one for each core, if memory allows.")
    ),
]
Scheduler = Annotated[
    str | None,
    Parameter(
        metavar="ADDRESS",
        help=msg("Solve on the Dask cluster at this address, as in tcp://HOST:8786."),
    ),
]
TimeLimit = Annotated[
    str,
    Parameter(
        metavar="TIME",
        help=msg('Give up on a design after this long, as in 90s or "20 min"; or "none".'),
    ),
]


@app.command(
    sort_key=2,
    help=msg("Solve many designs of a case, and tabulate and plot them. Run it again to resume."),
)
def sweep(
    case: CaseName,
    /,
    *,
    vary: Annotated[
        Repeated,
        Parameter(
            metavar="KEY=VALUES",
            help=msg("KEY=20mm,25mm,30mm or KEY=LOW..HIGH:COUNT. Several make a grid."),
        ),
    ] = (),
    table: Annotated[
        Path | None,
        Parameter(
            metavar="FILE",
            help=msg("A CSV file with a column for each key, and a row for each design."),
        ),
    ] = None,
    out: Out = Path(),
    settings: Settings = (),
    workers: Workers = None,
    scheduler: Scheduler = None,
    time_limit: TimeLimit = "1 h",
) -> None:
    with about(case), terminal.live_progress(translate) as progress:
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
            lang=language.chosen(),
        )
    show_sweep(found)


@app.command(
    sort_key=3,
    help=msg("Find the lightest design that passes, and write its case file and its STEP model."),
)
def size(
    case: CaseName,
    /,
    *,
    vary: Annotated[
        Repeated,
        Parameter(
            metavar="KEY=VALUES",
            help=msg("KEY=LOW..HIGH, or the sizes you have: KEY=20mm,25mm. May be repeated."),
        ),
    ] = (),
    step: Annotated[
        Repeated,
        Parameter(metavar="SIZE", help=msg("Take only multiples of this, as in 1mm or KEY=1mm.")),
    ] = (),
    stock: Annotated[
        Repeated,
        Parameter(
            metavar="NAME",
            help=msg("Take only sizes of bar, bar-inch, plate, plate-inch or bearing; or KEY=bar."),
        ),
    ] = (),
    max_runs: Annotated[
        int | None,
        Parameter(
            metavar="N", help=msg("The most designs to solve; by default 8, and 6 for each key.")
        ),
    ] = None,
    out: Out = Path(),
    settings: Settings = (),
    workers: Workers = None,
    scheduler: Scheduler = None,
    time_limit: TimeLimit = "1 h",
) -> int:
    with about(case), terminal.live_progress(translate) as progress:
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
            lang=language.chosen(),
        )
    show_size(found, out)
    return EXIT_CODES[found.verdict]


def _by_key(option: str, texts: Sequence[str], example: str) -> dict[str, str]:
    given = {}
    for text in texts:
        key, _, value = (part.strip() for part in text.partition("="))
        if not key or not value:
            raise InputError(
                msg("'{text}' is not KEY=VALUES, as in {example}", text=text, example=example),
                option,
            )
        if key in given:
            raise InputError(
                msg("{key} is given twice; give it once, with all its values", key=key), option
            )
        given[key] = value
    return given


def _snap(option: str, texts: Sequence[str], example: str) -> str | dict[str, str] | None:
    if len(texts) == 1 and "=" not in texts[0]:
        return texts[0]
    return _by_key(option, texts, example) or None
