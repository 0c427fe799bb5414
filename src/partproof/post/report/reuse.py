"""What a part's run keeps, so that the next need not solve the same case again.

`asked` stands for all that the solution depends on. The language and the PDF are no part of it.
"""

import shutil
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

from partproof._runtime.cache import Cache, fingerprint
from partproof.model.illustrations import Illustrations
from partproof.model.messages import msg
from partproof.model.progress import Progress
from partproof.model.result import Result
from partproof.post.report.earlier import results_in
from partproof.post.report.files import Outputs
from partproof.post.report.options import ReportOptions


@dataclass(frozen=True)
class Reuse:
    """Files count only while they have the fingerprint that the earlier run left them with."""

    outputs: Outputs
    cache: Cache
    asked: object
    options: ReportOptions

    def renew(self, progress: Progress) -> Result | None:
        """The earlier result with its files, of which the reports may have to be made again."""
        outputs, (solution, reports) = self.outputs, self._files()
        if not ((earlier := self._find("result")) and all(map(Path.is_file, solution))):
            return None
        result, of_solution = earlier
        if of_solution != fingerprint(solution):
            return None
        if self._find("reports") == fingerprint((self.options, reports)):
            progress.note(msg("Nothing has changed since the last run"))
            self._link([*solution, *reports])
            return outputs.finish(result, progress)
        if not (shown := self._find("illustrations")):
            return None
        progress.note(msg("The solution of the last run still holds"))
        self._link(solution)
        with outputs.drawing(self.options) as drawing:
            drawing.begin_pictures(shown.pictures)
            drawing.begin_charts(shown.charts)
            written = outputs.report(result, shown, drawing, progress)
        self.cache.use_all()
        self._keep_reports(result, written)
        return written

    def keep(self, result: Result, written: Result, shown: Illustrations) -> None:
        """`written` is the `result` with any warning about its pictures."""
        if self.cache.sound:
            self._put("result", (result, fingerprint(self._files(drafted=True)[0])))
            self._put("illustrations", shown)
        self._keep_reports(result, written)

    def _keep_reports(self, result: Result, written: Result) -> None:
        if written.warnings == result.warnings:  # or the next run may draw them better
            self._put("reports", fingerprint((self.options, self._files(drafted=True)[1])))
        self.outputs.keep(self.cache)

    def _files(self, *, drafted: bool = False) -> tuple[list[Path], list[Path]]:
        """Those of the solution, and those that hold words. result.json is neither."""
        place = self.outputs.draft.of if drafted else Path
        files = [f for f in results_in(place(self.outputs.results)) if f.name != "result.json"]
        fields = [file for file in files if file.suffix == ".vtu"]
        models = map(place, self.outputs.model_and_mesh)
        return [*models, *fields], [file for file in files if file not in fields]

    def _find(self, what: str) -> Any:
        return self.cache.find((self.asked, what))

    def _put(self, what: str, value: object) -> None:
        self.cache.put((self.asked, what), value)

    def _link(self, files: list[Path]) -> None:
        self.outputs.draft.write({file: partial(_link, file) for file in files})


def _link(file: Path, link: Path) -> None:
    try:
        link.hardlink_to(file)
    except OSError:  # not every file system has links
        shutil.copy2(file, link)
