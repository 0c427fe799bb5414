"""Which files a script reads, so that no run writes over one of them."""

import functools
import os
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from OCP.STEPCAFControl import STEPCAFControl_Reader
from OCP.STEPControl import STEPControl_Reader

# OpenCascade opens its files unseen by Python. Of what it can read, a run writes only STEP.
_READERS = (
    (STEPControl_Reader, "ReadFile"),
    (STEPCAFControl_Reader, "ReadFile"),
    (STEPCAFControl_Reader, "Perform"),
)
_watchers: list[set[Path]] = []


@contextmanager
def noting_reads(files: set[Path]) -> Iterator[None]:
    """Add to `files` each that this process opens to read."""
    _install()
    _watchers.append(files)
    try:
        yield
    finally:
        _watchers.pop()


@functools.cache
def _install() -> None:
    """Once, since Python's hook can never be taken out again."""
    sys.addaudithook(_on_event)
    for reader, name in _READERS:
        setattr(reader, name, _noting(getattr(reader, name)))


def _on_event(event: str, arguments: tuple[Any, ...]) -> None:
    if _watchers and event == "open" and not arguments[2] & (os.O_WRONLY | os.O_TRUNC):
        _note(arguments[0])


def _noting(read: Callable[..., object]) -> Callable[..., object]:
    def noted(reader: object, *arguments: Any, **named: Any) -> object:
        for each in (*arguments, *named.values()):
            _note(each.ToCString() if hasattr(each, "ToCString") else each)
        return read(reader, *arguments, **named)

    return noted


def _note(file: object) -> None:
    if isinstance(file, str | bytes | os.PathLike):
        for files in _watchers:
            files.add(Path(os.fsdecode(file)).absolute())
