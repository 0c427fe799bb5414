"""What the user sees: results on standard output, progress and errors on standard error."""

from __future__ import annotations

import time
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

import rich.table
from rich import box
from rich.console import Console
from rich.text import Text

from partproof._runtime.supervision import link
from partproof.model.messages import msg
from partproof.model.presentation import ReportTable, translated
from partproof.model.progress import Progress

if TYPE_CHECKING:
    from partproof import MachineResult, Result
    from partproof._runtime.translation import Translate

_COLOURS = {"pass": "green", "fail": "red", "inconclusive": "yellow"}
_WARNING, _NOTE, _REPORT, _ERROR = msg("Warning"), msg("Note"), msg("Report"), msg("error")


def _console(*, stderr: bool = False) -> Console:
    """A user's names may hold brackets, so nothing is read as markup."""
    console = Console(stderr=stderr, markup=False, highlight=False, emoji=False)
    if not console.is_terminal:
        console.width = 110
    if hasattr(console.file, "reconfigure"):
        console.file.reconfigure(errors="replace")
    return console


def complain(message: str, translate: Translate = str) -> None:
    line = Text.assemble((f"{translate(_ERROR)}: ", "bold red"), translate(message))
    _console(stderr=True).print(line, soft_wrap=True)


def remark(warnings: Sequence[str], notes: Sequence[str], translate: Translate = str) -> None:
    """On how a case is spelt, which must not change what `check` prints of it."""
    for word, lines in ((_WARNING, warnings), (_NOTE, notes)):
        for line in lines:
            text = f"{translate(word)}: {translate(line)}"
            _console(stderr=True).print(text, style="yellow", soft_wrap=True)


class _Live(Progress):
    """A terminal shows the step under way with a running clock. A log gets a line for each that
    is finished, and between those a reminder from the command's parent."""

    def __init__(self, console: Console, translate: Translate) -> None:
        super().__init__()
        self._console, self._translate = console, translate
        self._step, self._began = translate(msg("Starting")), self._start

    def begin(self, activity: str) -> None:
        self._step, self._began = self._translate(activity), time.perf_counter()
        link.tell("activity", self._step)

    def end(self, activity: str, seconds: float) -> None:
        if link.is_connected() and not self._console.is_terminal:
            self.note(msg("{step}: {seconds:.1f} s", step=activity, seconds=seconds))

    def note(self, finding: str) -> None:
        self._console.print(self._translate(finding), style="dim", soft_wrap=True)

    def __rich__(self) -> Text:
        now = time.perf_counter()
        clock = msg(
            "{seconds:.0f} s, of {total:.0f} s in all",
            seconds=now - self._began,
            total=now - self._start,
        )
        return Text.assemble(self._step, "  ", (self._translate(clock), "dim"))


@contextmanager
def live_progress(translate: Translate) -> Iterator[Progress]:
    progress = _Live(console := _console(stderr=True), translate)
    with console.status(progress):
        yield progress


def show_case(case: Mapping[str, Sequence[str]], translate: Translate = str) -> None:
    """Lines of text, by their heading."""
    console = _console()
    for title, lines in case.items():
        console.print(translate(title), style="bold")
        for line in lines:
            console.print(f"  {translate(line)}", soft_wrap=True)


def show_table(table: ReportTable, translate: Translate = str) -> None:
    _console().print("", _grid(translated(table, translate)), "", sep="")


def show_result(
    result: Result | MachineResult, reports: Sequence[Path], translate: Translate
) -> None:
    from partproof.post.content import present  # too slow for `--help`

    shown, console = present(result), _console()
    summary, style = translated(shown.summary, translate), f"bold reverse {_COLOURS[shown.verdict]}"
    verdict = f" {translate(shown.verdict_word).upper()} "
    console.print(Text.assemble("\n", (verdict, style), f" {shown.name}"))
    console.print(_grid(translated(shown.coverage, translate)), "", sep="")
    for reason in summary.reasons:
        console.print(f" {reason}")
    for table in summary.tables:
        console.print("", _grid(table), sep="")
    console.print()
    for warning in summary.warnings:
        console.print(Text.assemble((f"{translate(_WARNING)}: ", "bold yellow"), warning))
    for note in summary.notes:
        console.print(f"{translate(_NOTE)}: {note}")
    for report in reports:
        console.print(f"{translate(_REPORT)}: {report}", soft_wrap=True)


def _grid(table: ReportTable) -> rich.table.Table:
    grid = rich.table.Table(box=box.SIMPLE_HEAD, show_header=bool(table.header), show_edge=False)
    for index, title in enumerate(table.header):
        numeric = index in table.numeric
        grid.add_column(title, justify="right" if numeric else "left", overflow="fold")
    for row in table.rows:
        grid.add_row(*row)
    return grid
