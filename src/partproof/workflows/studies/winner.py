"""The case file of the design that `size` found: the user's own, comments and all, resized."""

import os
import tomllib
from contextlib import suppress
from pathlib import Path

import tomlkit
from tomlkit.exceptions import TOMLKitError

from partproof.model.case import Case
from partproof.model.errors import InputError
from partproof.parts.imported import FilePart
from partproof.pre.casefile.changes import set_value
from partproof.pre.casefile.loader import read_case, read_toml
from partproof.pre.casefile.reader import Reader
from partproof.pre.casefile.syntax import parse_toml
from partproof.pre.casefile.text import read_text
from partproof.workflows.studies.source import Source
from partproof.workflows.studies.variables import Design


def case_text(source: Source, design: Design, folder: Path) -> str:
    """As it must read from `folder`."""
    settings, case = source.settings(design), source.load(design)
    if isinstance(case, Case) and isinstance(case.part, FilePart):
        settings["part.file"] = _seen_from(folder, case.part.file)
    table = read_toml(source.file)
    for key, value in settings.items():
        set_value(table, key, value)
    table.pop("claims", None)
    with suppress(TOMLKitError, InputError, ValueError):
        document = tomlkit.parse(read_text(source.file))
        for key, value in settings.items():
            set_value(document, key, value)
        document.pop("claims", None)
        if tomllib.loads(text := tomlkit.dumps(document)) == table:
            return text
    return tomlkit.dumps(table)  # the file is not strict TOML, or is laid out beyond tomlkit


def read_back(text: str, file: Path) -> Case:
    """The case that `file` will be, once it holds the text."""
    return read_case(parse_toml(text), file.stem, Reader(file.resolve().parent))


def _seen_from(folder: Path, file: Path) -> str:
    try:
        return Path(os.path.relpath(file.resolve(), folder.resolve())).as_posix()
    except ValueError:  # on another drive
        return file.resolve().as_posix()
