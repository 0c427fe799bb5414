"""A run's results folder, found from whatever the user calls it."""

import json
import shlex
from dataclasses import dataclass, is_dataclass
from pathlib import Path
from typing import Any, get_args, get_origin

from partproof.model.errors import InputError, suggest
from partproof.model.messages import joined, msg
from partproof.model.presentation import Presentation
from partproof.model.result import Result
from partproof.pre.casefile.reader import choices, field_hints

OUT_OF_DATE = "OUT-OF-DATE.txt"  # lies beside results that a later command has overtaken
MODE_FILES = {"mode": "modes.vtu", "buckling": "buckling.vtu"}  # by the start of a field's key


@dataclass(frozen=True)
class Saved:
    """`result` is what its result.json holds, and `presentation` what is said of that."""

    folder: Path
    result: Result
    presentation: Presentation

    @classmethod
    def find(cls, given: Path) -> "Saved":
        """From the folder, from a file in it, or from the name of a run under ./results."""
        from partproof.post.content import present  # slow, and the window's process needs none

        folder = _folder(given)
        try:
            stored = json.loads((folder / "result.json").read_text(encoding="utf-8"))
            if "parts" in stored:
                raise InputError(_choose_a_part(folder, stored["parts"]))
            result = _decoded(Result, stored)
            saved = cls(folder, result, present(result))
        except InputError:
            raise
        except (OSError, ValueError, LookupError, TypeError, AttributeError):
            raise InputError(
                msg("its result.json is not a whole result of partproof; run the case again")
            ) from None
        for name in dict.fromkeys(["fields.vtu", *map(file_of, saved.choices)]):
            if not _is_whole(folder / name):
                raise InputError(
                    msg("its {name} is missing or cut short; run the case again", name=name)
                )
        return saved

    @property
    def choices(self) -> list[str]:
        """What there is to show."""
        return [field.key for field in self.presentation.fields]


def file_of(choice: str) -> str:
    return MODE_FILES.get(choice.partition("-")[0], "fields.vtu")


def _decoded(hint: Any, stored: Any) -> Any:
    """A value of result.json as the type that it was written from."""
    if stored is None:
        return None
    hint = choices(hint)[0]
    if is_dataclass(hint) and isinstance(hint, type):
        known = field_hints(hint).items()
        return hint(**{key: _decoded(own, stored[key]) for key, own in known if key in stored})
    if isinstance(stored, dict):
        return {name: _decoded(get_args(hint)[1], each) for name, each in stored.items()}
    if isinstance(stored, list):
        items = [_decoded(get_args(hint)[0], each) for each in stored]
        return tuple(items) if get_origin(hint) is tuple else items
    return stored


def _folder(given: Path) -> Path:
    named = Path("results", given.stem if given.suffix == ".toml" else given)
    for folder in (given.parent if given.is_file() and given.suffix != ".toml" else given, named):
        if (folder / "result.json").is_file():
            return folder
    runs = sorted(file.parent.name for file in Path("results").glob("*/result.json"))
    fix: str = msg("give the folder that holds result.json")
    if runs and len(given.parts) == 1 and not given.exists():
        fix = suggest(given.name, runs)
    raise InputError(msg("there is no such result here or under results/; {fix}", fix=fix))


def _is_whole(file: Path) -> bool:
    try:
        with file.open("rb") as stream:
            stream.seek(-64, 2)
            return b"</VTKFile>" in stream.read()
    except OSError:
        return False


def _choose_a_part(folder: Path, parts: list[dict[str, Any]]) -> str:
    lines = [
        f"partproof view {shlex.quote(str((folder / part['result']).parent))}"
        if part["result"]
        else msg("({part} was not solved)", part=part["name"])
        for part in parts
    ]
    return joined([msg("this is a machine, whose parts are viewed one at a time:"), *lines], "\n  ")
