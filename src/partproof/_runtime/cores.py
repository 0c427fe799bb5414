"""Sharing the cores between processes, so that those still at work take over the idle ones."""

import os
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

IN_THE_BACKGROUND = {"PARTPROOF_BACKGROUND": "1"}  # in the environment of a worker


def available_cores() -> int:
    """Those that this process is allowed to use."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return cores or 1


def spin_briefly() -> None:
    """Call it before numba is imported. OpenMP's threads wait for each other by spinning for some
    milliseconds, which makes a solve many times slower as soon as anything else wants a core."""
    if "OMP_WAIT_POLICY" not in os.environ:
        os.environ.setdefault("GOMP_SPINCOUNT", "2000")


def give_way() -> None:
    """A worker IN_THE_BACKGROUND lets the others have the cores first, yet never starves."""
    if IN_THE_BACKGROUND.items() <= os.environ.items() and hasattr(os, "nice"):
        os.nice(8)


@dataclass(frozen=True)
class SharedCores:
    """The `folder` holds a file for each job under way, so any process can count them."""

    folder: Path

    @contextmanager
    def job(self) -> Iterator[None]:
        with tempfile.NamedTemporaryFile(dir=self.folder):
            yield

    def take_share(self) -> None:
        """For the compiled loops of this thread, whose results do not depend on their number."""
        import numba

        most = numba.config.NUMBA_NUM_THREADS  # type: ignore[attr-defined]
        with suppress(OSError):
            jobs = max(1, len(list(self.folder.iterdir())))
            numba.set_num_threads(max(1, most // jobs))


@contextmanager
def sharing_cores() -> Iterator[SharedCores]:
    with tempfile.TemporaryDirectory(prefix="partproof-", ignore_cleanup_errors=True) as folder:
        yield SharedCores(Path(folder))
