"""The designs that are solved so far, each kept under the fingerprint of all that it holds."""

import tempfile
from pathlib import Path

from partproof._runtime.cache import Cache
from partproof.post.report.saving import save_all, writing
from partproof.workflows.studies.margins import Check
from partproof.workflows.studies.rows import Solved


class Journal:
    """One small file for each, so that neither a kill nor a second study can spoil another's.

    Each is a cache of one value, which keeps messages whole and can run no code when it is read.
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
        if not (kept := Cache(self._file(name)).find(name)):
            return None
        cells, checks = kept
        return Solved(cells, {key: Check(*check) for key, check in checks.items()})

    def keep(self, name: str, solved: Solved) -> None:
        if file := self._file(name):
            checks = {key: (check.margin, check.finding) for key, check in solved.checks.items()}
            (cache := Cache(file)).put(name, (solved.cells, checks))
            save_all({file: cache.save}, file.parent.parent)

    def _file(self, name: str) -> Path | None:
        return self._folder / f"{name}.zip" if self._folder else None
