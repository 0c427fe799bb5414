"""Sizing: the lightest design in a range that meets every check, confirmed by a run of its own."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache, partial
from itertools import islice
from pathlib import Path

from partproof._runtime.translation import translator
from partproof.model.case import Case
from partproof.model.errors import InputError, require_positive
from partproof.model.messages import joined, msg
from partproof.model.progress import Progress
from partproof.model.result import Result, Verdict
from partproof.parts.imported import FilePart
from partproof.post.report.saving import save_all
from partproof.workflows.studies.jobs import Estimate
from partproof.workflows.studies.margins import Check, checks_of
from partproof.workflows.studies.rows import Row, tabulate, write_rows
from partproof.workflows.studies.runner import Resources, StudyRunner, summary
from partproof.workflows.studies.search import Search
from partproof.workflows.studies.search_notes import notes_on
from partproof.workflows.studies.source import Source
from partproof.workflows.studies.space import Point, Snap, Space, read_space
from partproof.workflows.studies.sweeping import refuse_if_none_solved
from partproof.workflows.studies.values import Typed
from partproof.workflows.studies.variables import Design
from partproof.workflows.studies.winner import case_text, read_back

_MOST_LISTED = 200


@dataclass(frozen=True, kw_only=True)
class SizeResult:
    """With a `verdict` of pass, `values` are those of the lightest design that was found, and
    `result` is its confirming run. Otherwise they are those of the design nearest to passing.

    `checks` go from the one that governs to the one with most to spare. `rows` are the designs
    that the search solved, and `runs` counts the confirming one as well.
    """

    verdict: Verdict
    values: Mapping[str, str | float]
    mass_kg: float
    checks: Mapping[str, Check]
    reasons: str
    notes: Sequence[str]
    rows: Sequence[Row]
    runs: int
    table: Path | None
    result: Result | None = None
    case_file: Path | None = None
    step_file: Path | None = None

    @property
    def governing(self) -> str | None:
        return next(iter(self.checks), None)


def size(
    case: str | Path,
    vary: Mapping[str, Typed],
    *,
    step: Snap = None,
    stock: Snap = None,
    overrides: Mapping[str, object] | None = None,
    out: str | Path | None = ".",
    max_runs: int | None = None,
    workers: int | None = None,
    scheduler: str | None = None,
    time_limit: float | None = 3600,
    progress: Progress | None = None,
    lang: str = "en",
) -> SizeResult:
    """Find the lightest design that passes, with `vary` like `{"part.thickness": "4mm..20mm"}`.

    A `step` such as "1 mm", or the name of a `stock` series, goes for every range that it suits,
    or is given by key. A list of values in place of a range is a stock of your own. `lang` is the
    language of the report on the design that is found.
    """
    translator(lang)  # refuses an unknown one before the search
    resources = Resources(workers=workers, scheduler=scheduler, time_limit=time_limit)
    require_positive(max_runs=max_runs)
    source, progress = _source(case, overrides or {}, vary), progress or Progress()
    space = read_space(source, vary, step, stock)
    _refuse_too_many_names(space)
    folder = None if out is None else Path(out)
    results = folder / "results" / source.case.name if folder else None

    with StudyRunner(source, results, resources, progress) as runner:
        search = _start(source, space, runner, progress)
        proposals = search.proposals()
        for point in islice(proposals, max_runs or 8 + 6 * len(space.axes)):
            number = len(search.runs) + 1
            progress.begin(msg("Finite elements, run {number}", number=number))
            [(_, search.runs[point])] = runner.solve([design := space.design(point)])
            outcome = summary(design, search.runs[point])
            progress.note(msg("Run {number}: {outcome}", number=number, outcome=outcome))
            progress.begin(msg("Searching by hand"))
        settled = next(proposals, None) is None

    designs, outcomes = [space.design(each) for each in search.runs], list(search.runs.values())
    refuse_if_none_solved(designs, outcomes)
    point = search.best or search.nearest or ()
    run, rows = search.solved[point], tabulate(designs, outcomes)
    if results:
        save_all({results / "size.csv": partial(write_rows, rows)}, results)
    certain = settled and len(search.solved) == len(search.runs)
    found = SizeResult(
        verdict="fail" if run.cells["verdict"] == "fail" and certain else "inconclusive",
        values={key: value.shown for key, value in space.design(point).items()},
        mass_kg=float(run.cells["mass_kg"] or 0),
        checks=_in_order(run.checks),
        reasons=run.reasons,
        notes=[*source.notes, *notes_on(search, point, settled=settled)],
        rows=rows,
        runs=len(rows),
        table=results / "size.csv" if results else None,
    )
    if search.best:
        return _confirmed(found, source, space.design(point), folder, progress, lang)
    if folder and (earlier := _case_file(folder, source)).exists():
        stale = msg(
            "{earlier} and its model are from an earlier sizing, and do not answer this one.",
            earlier=earlier,
        )
        return replace(found, notes=[*found.notes, stale])
    return found


def _source(case: str | Path, overrides: Mapping[str, object], vary: Mapping[str, Typed]) -> Source:
    source = Source(case, overrides)
    if not isinstance(source.case, Case):
        raise InputError(
            msg(
                "a machine needs no search: `partproof run` sizes it from its requirements. "
                "To compare other choices, sweep them, as in `partproof sweep CASE --vary "
                "overrides.STEP=VALUES`"
            )
        )
    for name in vary:
        source.key(name)
    if isinstance(source.case.part, FilePart) and "part.file" not in vary:
        what = msg("a STEP file") if source.case.part.kind == "step" else msg("a script")
        raise InputError(
            msg(
                "{what} has no parameters to vary, so there is no mass to minimise. Use "
                "`partproof sweep` for its material or loads, or list several shapes, as in "
                "--vary part.file=A,B",
                what=what,
            )
        )
    if source.case.mesh.refine:
        return source
    return Source(case, {**overrides, "mesh.refine": True})  # no one cuts steel on a first mesh


def _refuse_too_many_names(space: Space) -> None:
    named = [axis.key.name for axis in space.axes if not axis.key.is_number]
    if named and math.prod(space.shape) > _MOST_LISTED:
        raise InputError(
            msg(
                "a list of names is searched design by design, up to {most} in all; "
                "give the other keys a --step or a --stock, or size once for each name with "
                "--set",
                most=_MOST_LISTED,
            ),
            named[0],
        )


def _start(source: Source, space: Space, runner: StudyRunner, progress: Progress) -> Search:
    @cache
    def fits(point: Point) -> bool:
        try:
            source.load(space.design(point))
        except InputError:
            return False
        return True

    progress.begin(msg("Searching by hand"))
    search = Search(space, fits, lambda points: runner.estimate([*map(space.design, points)]))
    search.survey()
    estimates = list(search.estimates.values())
    refuse_if_none_solved([*map(space.design, search.estimates)], estimates)
    masses = [each.mass_kg for each in estimates if isinstance(each, Estimate)]
    if len(masses) > 1 and max(masses) < min(masses) * (1 + 1e-7):
        raise InputError(
            msg(
                "the mass is the same over the whole range, so there is none to minimise; "
                "vary a dimension, or use `partproof sweep` to see which values pass"
            ),
            ", ".join(axis.key.name for axis in space.axes),
        )
    return search


def _confirmed(
    found: SizeResult,
    source: Source,
    design: Design,
    out: Path | None,
    progress: Progress,
    lang: str,
) -> SizeResult:
    """By an ordinary run of the very text that the user gets, whose verdict is the one given."""
    from partproof.post.report.options import ReportOptions
    from partproof.workflows import api, part

    case = source.load(design)
    assert isinstance(case, Case)
    progress.note(msg("Confirming it by a full run"))
    if file := _case_file(out, source) if out else None:
        text = case_text(source, design, file.parent)
        case = read_back(text, file)
    result = part.run(case, out, progress, ReportOptions(lang=lang))
    if file:  # only now, so that it never lies beside the model of an earlier answer
        save_all({file: lambda draft: draft.write_text(text, encoding="utf-8")}, file.parent)
    return replace(
        found,
        verdict="pass" if result.verdict == "pass" else "inconclusive",
        mass_kg=result.mass_kg,
        checks=_in_order(checks_of(case, result)),
        reasons=joined(result.reasons, " "),
        runs=found.runs + 1,
        result=api.with_viewer(result, out, result),
        case_file=file,
        step_file=out / "geometry" / f"{case.name}.step" if out else None,
    )


def _case_file(out: Path, source: Source) -> Path:
    """It has a name of its own, so that its run writes over nothing of the original's."""
    return out / "results" / source.case.name / f"{source.case.name}-sized.toml"


def _in_order(checks: Mapping[str, Check]) -> dict[str, Check]:
    return dict(sorted(checks.items(), key=lambda each: each[1].margin))
