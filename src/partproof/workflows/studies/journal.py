"""The designs that are solved so far, each kept under the fingerprint of all that it holds."""

import dataclasses
import json
import tempfile
from pathlib import Path

from partproof.post.report.saving import save_all, writing
from partproof.workflows.studies.margins import Check
from partproof.workflows.studies.rows import Solved


class Journal:
    """One small file for each, so that neither a kill nor a second study can spoil another's.

    With no folder it keeps nothing.
    """

    def __init__(self, results: Path | None) -> None:
        self._folder = results / ".designs" if results else None

    def make_folder(self) -> None:
        """Before any solve, so that a wrong one is not found only after it."""
        if self._folder:
            with writing(self._folder.parent):
                self._folder.mkdir(parents=True, exist_ok=True)
                tempfile.TemporaryFile(dir=self._folder).close()

    def find(self, name: str) -> Solved | None:
        if not self._folder:
            return None
        try:
            kept = json.loads((self._folder / f"{name}.json").read_text(encoding="utf-8"))
            checks = {key: Check(**check) for key, check in kept["checks"].items()}
            return Solved(dict(kept["cells"]), checks)
        except (OSError, ValueError, LookupError, TypeError, AttributeError):
            return None

    def keep(self, name: str, solved: Solved) -> None:
        if self._folder:
            text = json.dumps(dataclasses.asdict(solved))
            file = self._folder / f"{name}.json"
            save_all({file: lambda draft: draft.write_text(text)}, self._folder.parent)
