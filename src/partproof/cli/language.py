"""The language of the command that is running, which `main` sets for all of them."""

from collections.abc import Iterable
from pathlib import Path

from partproof._runtime.translation import translator
from partproof.model.messages import msg

_chosen = "en"


def choose(language: str) -> None:
    global _chosen
    _chosen = language


def chosen() -> str:
    return _chosen


def translate(text: str) -> str:
    return translator(_chosen)(text)


def show(*lines: str) -> None:
    for line in lines:
        print(translate(line))


def show_written(files: Iterable[Path]) -> None:
    show(*(msg("Wrote {file}", file=file) for file in files))


def show_remarks(warnings: Iterable[str], notes: Iterable[str] = ()) -> None:
    show(*(msg("Warning: {text}", text=warning) for warning in warnings))
    show(*(msg("Note: {text}", text=note) for note in notes))
