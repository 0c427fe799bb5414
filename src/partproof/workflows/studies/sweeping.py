"""A sweep: every design of a grid or a table, solved, tabulated and drawn."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import product
from pathlib import Path

from partproof._runtime.translation import translator
from partproof.model.errors import InputError, RunError
from partproof.model.messages import joined, msg, msg_in, msg_plural
from partproof.model.progress import Progress
from partproof.post.report.saving import save_all
from partproof.pre.casefile.paths import locate
from partproof.workflows.studies.rows import Failure, Row, tabulate, write_rows
from partproof.workflows.studies.runner import Outcome, Resources, StudyRunner, summary
from partproof.workflows.studies.source import Source
from partproof.workflows.studies.table import read_table
from partproof.workflows.studies.values import Range, Typed, read_values, require_few
from partproof.workflows.studies.variables import Design, describe

_MOST_REMARKS = 10  # the table has every warning


@dataclass(frozen=True, kw_only=True)
class SweepResult:
    """`rows` are those of sweep.csv, by column. `reused` of them come from an earlier study."""

    keys: Sequence[str]
    rows: Sequence[Row]
    reused: int
    notes: Sequence[str]
    table: Path | None
    plot: Path | None


def sweep(
    case: str | Path,
    vary: Mapping[str, Typed] | None = None,
    *,
    table: str | Path | None = None,
    overrides: Mapping[str, object] | None = None,
    out: str | Path | None = ".",
    workers: int | None = None,
    scheduler: str | None = None,
    time_limit: float | None = 3600,
    progress: Progress | None = None,
    lang: str = "en",
) -> SweepResult:
    """Solve every combination of the values in `vary` with the rows of the CSV file `table`.

    `vary` is like `{"part.thickness": "6mm..12mm:4"}`, or has lists of values. A design that gives
    no answer, or none within `time_limit` seconds, is a row with its reason. It is an InputError or
    a RunError only if that is so of every one. `lang` is the language of the plot.
    """
    translate = translator(lang)
    resources = Resources(workers=workers, scheduler=scheduler, time_limit=time_limit)
    source, progress = Source(case, overrides), progress or Progress()
    results = None if out is None else Path(out, "results", source.case.name)
    files = (results / "sweep.csv", results / "sweep.png") if results else (None, None)
    designs = plan(source, vary or {}, None if table is None else locate(table))
    if table and files[0] and files[0].exists() and files[0].samefile(locate(table)):
        raise InputError(msg("the sweep would write over this, its own table; move it"), str(table))

    with StudyRunner(source, results, resources, progress) as runner:
        outcomes = _solve_all(runner, designs, progress)
    refuse_if_none_solved(designs, outcomes)
    rows = tabulate(designs, outcomes)
    if results and files[0] and files[1]:
        progress.begin(msg_in("progress", "Drawing"))
        from partproof.workflows.studies.chart import draw  # matplotlib is slow to load

        plot = partial(draw, source.case, designs, rows, translate)
        save_all({files[1]: plot, files[0]: partial(write_rows, rows)}, results)
    return SweepResult(
        keys=list(designs[0]),
        rows=rows,
        reused=runner.reused,
        notes=[*source.notes, *list(runner.remarks)[:_MOST_REMARKS]],
        table=files[0],
        plot=files[1],
    )


def plan(source: Source, vary: Mapping[str, Typed], table: Path | None) -> list[Design]:
    """Every design, the last key changing fastest. Raises for a mistake that they all share."""
    if not vary and table is None:
        raise InputError(msg("give --vary KEY=VALUES, as in part.thickness=6mm,8mm, or a --table"))
    factors: list[Sequence[Design]] = [read_table(table, source.key)] if table else []
    for name, typed in vary.items():
        values = read_values(source.key(name), typed)
        if isinstance(values, Range):
            raise InputError(
                msg("say how many values the range has, as in {typed}:5", typed=typed), name
            )
        if table and name in factors[0][0]:
            raise InputError(msg("is both varied and in the table; keep one"), name)
        factors.append([{name: value} for value in values])
    require_few(math.prod(map(len, factors)))
    for factor in factors:
        for name in factor[0]:
            source.refuse_unknown_words(name, [design[name] for design in factor])
    return [
        {key: value for piece in pieces for key, value in piece.items()}
        for pieces in product(*factors)
    ]


def _solve_all(runner: StudyRunner, designs: Sequence[Design], progress: Progress) -> list[Outcome]:
    outcomes: dict[int, Outcome] = {}
    reused, total = 0, len(designs)
    progress.begin(msg_plural("Solving {count} design", "Solving {count} designs", total))
    for index, outcome in runner.solve(designs):
        outcomes[index] = outcome
        done = f"{len(outcomes)}/{total}"
        if runner.reused > reused:
            done = msg("{done}, from an earlier study", done=done)
        reused = runner.reused
        progress.note(joined([done, summary(designs[index], outcome)], ": "))
        progress.begin(
            msg("Solving: {count} of {total} designs done", count=len(outcomes), total=total)
        )
    return [outcomes[index] for index in range(total)]


def refuse_if_none_solved(designs: Sequence[Design], outcomes: Sequence[object]) -> None:
    failures = [each for each in outcomes if isinstance(each, Failure)]
    if len(failures) == len(outcomes):
        first = next((each for each in failures if not each.bad_input), failures[0])
        design, reason = describe(designs[failures.index(first)]), first.reason
        if first.bad_input:
            raise InputError(
                msg(
                    "no design could be built. With {design}: {reason}",
                    design=design,
                    reason=reason,
                )
            )
        raise RunError(
            msg("no design could be solved. With {design}: {reason}", design=design, reason=reason)
        )
