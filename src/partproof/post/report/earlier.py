"""What earlier commands left under a case's name, and which of it must not pass for new."""

import hashlib
import json
import re
from collections.abc import Collection, Iterable
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from partproof._runtime.translation import Translate
from partproof.model.messages import msg
from partproof.model.progress import Progress
from partproof.post.report.publishing import REPORTS
from partproof.post.report.saving import Draft
from partproof.post.report.scene import PICTURES
from partproof.post.viewer.saved import MODE_FILES, OUT_OF_DATE

BILL = "bill-of-materials.csv"
_RESULTS = ("result.json", *REPORTS, "fields.vtu", "assembly.png", *PICTURES, *MODE_FILES.values())
_WORKSHOP = re.compile(r".+-[\d.e+-]+mm-x\d+\.dxf|cut-list\.csv|drawing\.pdf")

_UNFINISHED = msg("A later run has started and has not finished. These results are from before it.")
_EXPORTED = msg(
    "Another design has been exported since. These results are not for the files in geometry/."
)
_REMOVED = msg("The exported files of an earlier design were removed; export again")


@dataclass(frozen=True)
class Stamp:
    """Names for a design, which a drawing shows, and for its setup, which a deck holds too."""

    design: str
    setup: str

    @classmethod
    def of(cls, design: object, setup: object) -> "Stamp":
        texts = ascii(design), ascii((design, setup))
        return cls(*(hashlib.sha256(text.encode()).hexdigest() for text in texts))


def results_in(folder: Path) -> list[Path]:
    return [file for pattern in _RESULTS for file in sorted(folder.glob(pattern))]


def begin_run(draft: Draft, translate: Translate) -> None:
    """Until the run is published, any results that are there say that they are not its own."""
    results = draft.out / "results" / draft.name
    if (results / "result.json").exists():
        with suppress(OSError):  # on a full disk, the empty file says enough
            (results / OUT_OF_DATE).write_text(translate(_UNFINISHED) + "\n", encoding="utf-8")


def publish_run(
    draft: Draft,
    stamp: Stamp,
    progress: Progress,
    *,
    inputs: Collection[Path] = (),
    parts: Collection[str] = (),
) -> None:
    """`parts` are a machine's. What was exported stays only while it is of the same design."""
    earlier = _Earlier.find(draft, parts)
    same_design = earlier.stamp.design == stamp.design
    exports = [
        *([] if same_design else earlier.workshop()),
        *([] if earlier.stamp == stamp else earlier.decks()),
    ]
    caches = [
        draft.out / "meshes" / draft.name / ".cache" / f"{part}.zip"
        for part in earlier.parts - set(parts)
    ]
    _stamp(draft, stamp)
    models = [] if same_design else earlier.models()
    draft.publish([*earlier.results(), *caches, *models, *exports], inputs)
    if exports:
        progress.note(_REMOVED)


def publish_export(
    draft: Draft, stamp: Stamp, translate: Translate, *, inputs: Collection[Path] = ()
) -> None:
    """An outline of an earlier size must not reach the cutter, nor its verdict vouch for this."""
    earlier, results = _Earlier.find(draft, ()), draft.out / "results" / draft.name
    if earlier.stamp.design not in ("", stamp.design) and (results / "result.json").exists():
        notice = translate(_EXPORTED) + "\n"
        draft.write({results / OUT_OF_DATE: lambda file: file.write_text(notice, encoding="utf-8")})
    _stamp(draft, stamp)
    decks = [] if earlier.stamp == stamp else earlier.decks()
    draft.publish([*earlier.models(), *earlier.workshop(), *decks], inputs)


@dataclass(frozen=True)
class _Earlier:
    """Only files of partproof's own names count, so that a user's notes beside them are safe."""

    out: Path
    name: str
    parts: frozenset[str]
    stamp: Stamp

    @classmethod
    def find(cls, draft: Draft, parts: Iterable[str]) -> "_Earlier":
        out, name, stamp = draft.out, draft.name, Stamp("", "")
        names = {*parts, *(f.parent.name for f in (out / "geometry" / name).glob("*/drawing.pdf"))}
        with suppress(OSError, ValueError, LookupError, TypeError):
            result = json.loads((out / "results" / name / "result.json").read_bytes())
            names |= {Path(part["name"]).name for part in result["parts"]} - {"", ".."}
        with suppress(OSError, ValueError, TypeError):
            stamp = Stamp(*_stamp_file(draft).read_text(encoding="ascii").split())
        return cls(out, name, frozenset(names), stamp)

    def results(self) -> list[Path]:
        files = [file for folder in self._each("results") for file in results_in(folder)]
        return [
            *files,
            self.out / "results" / self.name / OUT_OF_DATE,
            *self._each("meshes", ".msh"),
        ]

    def models(self) -> list[Path]:
        return [*self._each("geometry", ".step"), self.out / "geometry" / self.name / BILL]

    def workshop(self) -> list[Path]:
        files = (file for folder in self._each("geometry") for file in folder.glob("*"))
        return [file for file in files if _WORKSHOP.fullmatch(file.name)]

    def decks(self) -> list[Path]:
        return self._each("meshes", ".inp")

    def _each(self, folder: str, suffix: str = "") -> list[Path]:
        """The case's own and those of its parts, as far as they exist."""
        names = [self.name, *(f"{self.name}/{part}" for part in self.parts)]
        return [file for name in names if (file := self.out / folder / (name + suffix)).exists()]


def _stamp_file(draft: Draft) -> Path:
    return draft.out / "geometry" / f".{draft.name}.design"


def _stamp(draft: Draft, stamp: Stamp) -> None:
    text = f"{stamp.design}\n{stamp.setup}\n"
    draft.write({_stamp_file(draft): lambda file: file.write_text(text, encoding="ascii")})
