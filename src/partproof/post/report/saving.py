"""Writing a case's files so that a failure leaves the earlier ones whole.

They are gathered in a draft, a hidden folder in each of geometry/, meshes/ and results/, which may
lie on different disks. Publishing only renames: first every earlier file into the draft's `old`,
then every new one out of its `new`. result.json is the first to go and the last to come, so that it
never vouches for a mix. What a kill leaves half done, the next command undoes or finishes.
"""

import errno
import os
import shutil
import tempfile
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

import psutil
from filelock import FileLock, Timeout

from partproof._runtime.faults import DISK_FULL
from partproof.model.errors import InputError, RunError, os_reason
from partproof.model.messages import msg
from partproof.model.progress import Progress

WAITING = msg("Waiting for another run of the same name in this folder")
_FOLDERS = ("geometry", "meshes", "results")


@dataclass(frozen=True)
class Draft:
    """The files that a command is writing under `out` for the case of this `name`."""

    out: Path
    name: str

    def of(self, file: Path) -> Path:
        """Where to write what is to become `file`."""
        (staged := self._inside("new", file)).parent.mkdir(parents=True, exist_ok=True)
        return staged

    def write(self, writers: Mapping[Path, Callable[[Path], object]]) -> list[Path]:
        with writing(self.out):
            for file, write in writers.items():
                write(self.of(file))
        return list(writers)

    def publish(self, stale: Iterable[Path], inputs: Collection[Path] = ()) -> None:
        """Put the new files in place and remove the `stale` ones, but touch none of `inputs`."""
        with writing(self.out):
            new = self._held("new")
            for file in new:
                if is_among(file, inputs):
                    raise InputError(
                        msg(
                            "{file} is read by the case, and would be written over; move it, "
                            "or choose another folder with --out",
                            file=file,
                        )
                    )
                if file.is_dir():
                    raise IsADirectoryError(errno.EISDIR, f"{file.name} is a folder")
                file.parent.mkdir(parents=True, exist_ok=True)
            there = {file for file in (*stale, *new) if file.is_file() or file.is_symlink()}
            old = [file for file in there if not is_among(file, inputs)]
            for file in sorted(old, key=_turn, reverse=True):
                (aside := self._inside("old", file)).parent.mkdir(parents=True, exist_ok=True)
                shutil.move(file, aside)
            self._cleared.mkdir(parents=True)
            self.settle()
        for folder in sorted({file.parent for file in old}, reverse=True):
            if folder.parent != self.out:
                with suppress(OSError):  # unless it is empty
                    folder.rmdir()

    def settle(self) -> None:
        """Finish a publishing that had cleared the way, undo any other, and remove the draft."""
        side = "new" if self._cleared.exists() else "old"
        for file in sorted(self._held(side), key=_turn):
            if not file.exists():
                file.parent.mkdir(parents=True, exist_ok=True)
                shutil.move(self._inside(side, file), file)
        roots = [self._root(folder) for folder in _FOLDERS]
        for folder in (*(root / "old" for root in roots), *roots):
            shutil.rmtree(folder, ignore_errors=True)

    def lock(self) -> FileLock:
        """The system frees it when its holder dies."""
        return FileLock(self.out / _FOLDERS[0] / f".{self.name}.lock")

    @property
    def _cleared(self) -> Path:
        return self._root(_FOLDERS[0]) / "cleared"

    def _root(self, folder: str) -> Path:
        return self.out / folder / f".{self.name}.draft"

    def _inside(self, side: str, file: Path) -> Path:
        folder, *rest = file.relative_to(self.out).parts
        return self._root(folder).joinpath(side, *rest)

    def _held(self, side: str) -> list[Path]:
        """The files on one side, by their places outside the draft."""
        return [
            self.out / folder / file.relative_to(self._root(folder) / side)
            for folder in _FOLDERS
            for file in (self._root(folder) / side).rglob("*")
            if file.is_symlink() or not file.is_dir()
        ]


@contextmanager
def drafting(out: Path, name: str, progress: Progress) -> Iterator[Draft]:
    """One command at a time has the draft of a name. What it does not publish is thrown away."""
    draft = Draft(out, name)
    lock = draft.lock()
    with writing(out):
        Path(lock.lock_file).parent.mkdir(parents=True, exist_ok=True)
        try:
            lock.acquire(blocking=False)
        except Timeout:
            progress.note(WAITING)
            progress.begin(WAITING)
            lock.acquire()
    try:
        with writing(out):
            draft.settle()
        _settle_abandoned(out, but=name)
        yield draft
    except OSError as error:
        if error.errno not in DISK_FULL:
            raise
        raise _could_not_write(
            msg("{folder} or the temporary folder", folder=out), error
        ) from error
    finally:
        with suppress(OSError):  # the next command will try again
            draft.settle()
        lock.release()


def save_all(writers: Mapping[Path, Callable[[Path], object]], out: Path) -> None:
    """For files that stand alone: each is moved into place only once all are written."""
    with writing(out):
        for file in writers:
            file.parent.mkdir(parents=True, exist_ok=True)
        folder = next(iter(writers)).parent
        for left in folder.glob(".draft-*-*"):
            if (owner := left.name.split("-")[1]).isdecimal() and not psutil.pid_exists(int(owner)):
                shutil.rmtree(left, ignore_errors=True)
        with tempfile.TemporaryDirectory(prefix=f".draft-{os.getpid()}-", dir=folder) as draft:
            for number, write in enumerate(writers.values()):
                write(Path(draft, str(number)))
            for number, file in enumerate(writers):
                shutil.move(Path(draft, str(number)), file)


def is_among(file: Path, others: Collection[Path]) -> bool:
    """By whatever link or spelling."""
    return file.exists() and any(other.exists() and file.samefile(other) for other in others)


@contextmanager
def writing(folder: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise _could_not_write(str(folder), error) from error


def _could_not_write(where: str, error: OSError) -> RunError:
    fix = msg("choose another folder with --out")
    if error.errno in DISK_FULL:
        fix = msg("make room, or choose another folder with --out")
    return RunError(
        msg(
            "could not write in {where}: {reason}; {fix}",
            where=where,
            reason=os_reason(error),
            fix=fix,
        )
    )


def _settle_abandoned(out: Path, but: str) -> None:
    roots = (root for folder in _FOLDERS for root in (out / folder).glob(".*.draft"))
    for name in {root.stem[1:] for root in roots} - {but}:
        with suppress(OSError), Draft(out, name).lock().acquire(blocking=False):  # or it is in use
            Draft(out, name).settle()


def _turn(file: Path) -> tuple[bool, int]:
    """Each result.json comes after all else, and a machine's after those of its parts."""
    return file.name == "result.json", -len(file.parts)
