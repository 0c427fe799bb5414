"""A run's results folder, found from whatever the user calls it."""

import json
import shlex
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from partproof.model.errors import InputError, suggest

OUT_OF_DATE = "OUT-OF-DATE.txt"  # lies beside results that a later command has overtaken
STATIC = ("stress", "safety", "deflection", "principal")
# The word that a kind of mode is chosen by, its file, and the key of its values in result.json.
MODES = {"mode": ("modes.vtu", "frequencies_hz"), "buckling": ("buckling.vtu", "buckling_factors")}
_KEYS = ("name", "verdict", "peak", "load_cases", "bodies", "frequencies_hz", "buckling_factors")


@dataclass(frozen=True)
class Saved:
    """`result` is what its result.json holds."""

    folder: Path
    result: dict[str, Any]

    @classmethod
    def find(cls, given: Path) -> "Saved":
        """From the folder, from a file in it, or from the name of a run under ./results."""
        folder = _folder(given)
        try:
            result = json.loads((folder / "result.json").read_text(encoding="utf-8"))
        except (OSError, ValueError):
            result = None
        if isinstance(result, dict) and "parts" in result:
            raise InputError(_choose_a_part(folder, result["parts"]))
        if not isinstance(result, dict) or not result.keys() >= set(_KEYS):
            raise InputError(
                "its result.json is not a whole result of partproof; run the case again"
            )
        saved = cls(folder, result)
        for name in ("fields.vtu", *(file for file, key in MODES.values() if result[key])):
            if not _is_whole(folder / name):
                raise InputError(f"its {name} is missing or cut short; run the case again")
        return saved

    @property
    def choices(self) -> list[str]:
        """What there is to show."""
        modes = [
            f"{word}-{number + 1}"
            for word, (_, key) in MODES.items()
            for number in range(len(self.result[key]))
        ]
        return [*(STATIC if self.result["load_cases"] else ()), *modes]


def _folder(given: Path) -> Path:
    named = Path("results", given.stem if given.suffix == ".toml" else given)
    for folder in (given.parent if given.is_file() and given.suffix != ".toml" else given, named):
        if (folder / "result.json").is_file():
            return folder
    runs = sorted(file.parent.name for file in Path("results").glob("*/result.json"))
    fix = "give the folder that holds result.json"
    if runs and len(given.parts) == 1 and not given.exists():
        fix = suggest(given.name, runs)
    raise InputError(f"there is no such result here or under results/; {fix}")


def _is_whole(file: Path) -> bool:
    try:
        with file.open("rb") as stream:
            stream.seek(-64, 2)
            return b"</VTKFile>" in stream.read()
    except OSError:
        return False


def _choose_a_part(folder: Path, parts: list[dict[str, Any]]) -> str:
    lines = [
        f"  partproof view {shlex.quote(str((folder / part['result']).parent))}"
        if part["result"]
        else f"  ({part['name']} was not solved)"
        for part in parts
    ]
    return "\n".join(["this is a machine, whose parts are viewed one at a time:", *lines])
