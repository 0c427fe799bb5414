"""A process to make calls in, for native libraries that can crash or hang their host.

`isolated` makes one call. A `Worker` makes one after another, so that imports are paid for once.
"""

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
from concurrent.futures import CancelledError, ThreadPoolExecutor, wait
from contextlib import ExitStack, closing, contextmanager, suppress
from importlib import import_module
from typing import IO, Any, TypeVar

from partproof._runtime.faults import DISK_FULL, explained, how_it_ended
from partproof._runtime.supervision.processes import die_with, kill_family
from partproof.model.errors import RunError
from partproof.model.messages import msg

T = TypeVar("T")

ONE_THREAD = {f"{library}_NUM_THREADS": "1" for library in ("OMP", "NUMBA", "OPENBLAS", "MKL")}
_TICK, _SECONDS_TO_START = 0.1, 600
_ANSWER = b"partproof-answer\n"  # stands in front of each
_thread = threading.local()  # those of `side_by_side` hold the event that calls them off


class TimeLimitError(RunError):
    """A call gave no answer in its time, and its process was killed."""


def isolated(
    function: Callable[..., T],
    *arguments: object,
    seconds: float | None,
    environment: Mapping[str, str] | None = None,
) -> T:
    """Return `function(*arguments)` from a new interpreter. It fails as `Worker.call` does."""
    with closing(Worker(environment)) as worker:
        return worker.call(function, *arguments, seconds=seconds)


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


class Worker:
    """Its process starts when it is needed, and again after a crash or a time limit.

    That process and its children never outlive `close`, nor the process that started it. One
    thread at a time may use a worker, and any may `dismiss` it.
    """

    def __init__(self, environment: Mapping[str, str] | None = None, preload: str = "") -> None:
        self._environment, self._preload = environment or {}, preload
        self._process: subprocess.Popen[bytes] | None = None
        self._held = ExitStack()
        self._dismissed = False

    def call(self, function: Callable[..., T], *arguments: object, seconds: float | None) -> T:
        """An error of partproof's own is raised here as it was there. Any other is a RunError.

        Only a full disk is an OSError, since trying another way would not help.
        """
        self.start()
        value: T = self._ask(function, arguments, seconds)
        return value

    def start(self) -> None:
        """Importing the module to `preload` does not count in the time of a call."""
        if self._process and self._process.poll() is None:
            return
        self.close()
        # A killed process leaves its temporary files behind, so it gets a folder of its own.
        scratch = self._held.enter_context(
            tempfile.TemporaryDirectory(prefix="partproof-", ignore_cleanup_errors=True)
        )
        self._log: IO[bytes] = self._held.enter_context(tempfile.TemporaryFile())  # noqa: SIM115
        # -P keeps a user's own files, such as a numbers.py, from shadowing the libraries.
        self._process = self._held.enter_context(
            subprocess.Popen(
                [sys.executable, "-P", "-m", __name__, str(os.getpid())],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=self._log,
                env={**os.environ, **self._environment, "TMPDIR": scratch},
            )
        )
        if self._preload:
            try:
                self._ask(_import, (self._preload,), _SECONDS_TO_START)
            except RunError as error:
                self.close()
                raise RunError(msg("a worker could not start: {error}", error=error)) from None

    def dismiss(self) -> None:
        """End the call that is under way, and any later one."""
        self._dismissed = True
        self._kill()

    def close(self) -> None:
        """Only while no call is under way."""
        self._kill()
        self._process = None
        with suppress(OSError):  # a pipe with nobody at its other end
            self._held.close()

    def _ask(self, function: object, arguments: tuple[object, ...], seconds: float | None) -> Any:
        """Another thread waits on the pipes, so that this one can keep the time and hear Ctrl-C."""
        question = pickle.dumps((function, arguments))
        deadline = time.monotonic() + (seconds or math.inf)
        off = getattr(_thread, "off", threading.Event())
        with ThreadPoolExecutor(1) as helper:
            try:
                answer = helper.submit(self._exchange, question)
                while not wait([answer], _TICK).done:
                    if self._dismissed or off.is_set():
                        raise CancelledError
                    if time.monotonic() > deadline:
                        raise TimeLimitError(msg("no answer within {seconds:g} s", seconds=seconds))
                value, error = answer.result()
            except BaseException:
                self._kill()
                raise
        if error:
            raise error
        return value

    def _exchange(self, question: bytes) -> Any:
        process = self._process
        assert process and process.stdin and process.stdout
        try:
            process.stdin.write(question)
            process.stdin.flush()
            # Python may have printed something as it started, before `_serve` could stop it.
            while (line := process.stdout.readline()) and not line.endswith(_ANSWER):
                continue
            return pickle.load(process.stdout)
        except (EOFError, OSError, pickle.UnpicklingError):
            status = process.wait()
        ending = how_it_ended(status)
        self._log.seek(0)
        lines = self._log.read().decode(errors="replace").strip().splitlines()
        text = msg("the worker process {ending}", ending=ending)
        if lines and status == 1:
            text = msg("{text} ({last_line})", text=text, last_line=lines[-1])
        raise type(ending)(text)

    def _kill(self) -> None:
        if (process := self._process) and process.poll() is None:
            kill_family(process.pid)
            process.wait()


def _import(module: str) -> None:
    import_module(module)


def _answer(function: Callable[..., object], arguments: tuple[object, ...]) -> bytes:
    """The value and the error, of which one is None."""
    try:
        return pickle.dumps((function(*arguments), None))
    except Exception as error:
        sent: Exception = explained(error)
        if any(getattr(each, "errno", None) in DISK_FULL for each in (error, error.__cause__)):
            sent = OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))
        elif type(error) is Exception:  # as gmsh raises for a shape that it cannot mesh
            sent = RunError(" ".join(str(error).split()))
        return pickle.dumps((None, sent))


def _serve() -> None:
    # A user's script, or a native library, must find nothing of ours on the standard streams.
    questions, answers = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    with suppress(EOFError):
        while True:
            answers.write(_ANSWER + _answer(*pickle.load(questions)))
            answers.flush()


if __name__ == "__main__":
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the caller decides what Ctrl-C means
    die_with(int(sys.argv[1]))
    gc.set_threshold(50_000)  # importing the libraries makes millions of objects, and no garbage
    _serve()
