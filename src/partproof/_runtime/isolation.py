"""Calls made in a child process, for native libraries that can crash or hang their host."""

import errno
import gc
import math
import os
import pickle
import signal
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Callable, Iterator, Mapping
from concurrent.futures import CancelledError, ThreadPoolExecutor
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TypeVar

from partproof._runtime.supervision.processes import die_with, how_it_ended, kill_family
from partproof.model.errors import RunError

T = TypeVar("T")

DISK_FULL = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)
ONE_THREAD = {f"{library}_NUM_THREADS": "1" for library in ("OMP", "NUMBA", "OPENBLAS", "MKL")}
_NO_ROOM = 75  # the exit status by which a child says so
_TICK = 0.1  # seconds
_thread = threading.local()  # those of `side_by_side` hold the event that calls them off


def isolated(
    function: Callable[..., T],
    *arguments: object,
    seconds: float | None,
    environment: Mapping[str, str] | None = None,
) -> T:
    """Return `function(*arguments)` from a new interpreter; any failure there is a RunError.

    Only a full disk is an OSError, since trying another way would not help.
    The child and its own children never outlive the call, nor the process that made it.
    """
    with tempfile.TemporaryDirectory(prefix="partproof-", ignore_cleanup_errors=True) as folder:
        question, answer = Path(folder, "question"), Path(folder, "answer")
        question.write_bytes(pickle.dumps((function, arguments)))
        # -P keeps a user's own files, such as a numbers.py, from shadowing the libraries.
        with subprocess.Popen(
            [sys.executable, "-P", "-m", __name__, str(os.getpid()), question, answer],
            stdin=subprocess.DEVNULL,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.PIPE,
            env={**os.environ, **(environment or {})},
        ) as child:
            try:
                said = _wait(child, seconds or math.inf).strip().splitlines()
            finally:
                if child.poll() is None:
                    kill_family(child.pid)
        if child.returncode == _NO_ROOM:
            raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))
        if child.returncode == 1 and said:
            raise RunError(said[-1])
        if child.returncode != 0 or not answer.exists():
            raise RunError(how_it_ended(child.returncode))
        value: T = pickle.loads(answer.read_bytes())
        return value


@contextmanager
def side_by_side(workers: int) -> Iterator[ThreadPoolExecutor]:
    """Threads to make `isolated` calls from. An error or Ctrl-C in the block ends them at once."""
    off = threading.Event()
    with ThreadPoolExecutor(workers, initializer=setattr, initargs=(_thread, "off", off)) as pool:
        try:
            yield pool
        except BaseException:
            off.set()
            pool.shutdown(cancel_futures=True)
            raise


def _wait(child: subprocess.Popen[bytes], seconds: float) -> str:
    """What it wrote on standard error."""
    deadline, off = time.monotonic() + seconds, getattr(_thread, "off", threading.Event())
    while not off.is_set():
        with suppress(subprocess.TimeoutExpired):
            return child.communicate(timeout=_TICK)[1].decode(errors="replace")
        if time.monotonic() > deadline:
            raise RunError(f"no answer within {seconds:g} s")
    raise CancelledError


def _answer(question: Path, answer: Path) -> None:
    function, arguments = pickle.loads(question.read_bytes())
    try:
        answer.write_bytes(pickle.dumps(function(*arguments)))
    except Exception as error:
        if any(getattr(each, "errno", None) in DISK_FULL for each in (error, error.__cause__)):
            sys.exit(_NO_ROOM)
        named = "" if type(error) in (RunError, Exception) else f"{type(error).__name__}: "
        sys.exit(" ".join(f"{named}{error}".split()))


if __name__ == "__main__":
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the caller decides what Ctrl-C means
    die_with(int(sys.argv[1]))
    gc.set_threshold(50_000)  # importing the libraries makes millions of objects, and no garbage
    _answer(*map(Path, sys.argv[2:]))
    gc.freeze()  # or they are all searched for cycles on the way out
