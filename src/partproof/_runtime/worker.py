"""A process to make calls in, for native libraries that can crash or hang their host.

`isolated` makes one call. A `Worker` makes one after another, so that imports are paid for once.
`standing_by` starts workers ahead of time, for the `isolated` calls that are to come.
"""

import math
import os
import pickle
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Callable, Iterator, Mapping
from concurrent.futures import CancelledError, ThreadPoolExecutor, wait
from contextlib import ExitStack, closing, contextmanager, suppress
from importlib import import_module
from queue import SimpleQueue
from typing import IO, Any, TypeVar

from partproof._runtime import serving
from partproof._runtime.faults import how_it_ended
from partproof._runtime.supervision.processes import kill_family
from partproof.model.errors import RunError
from partproof.model.messages import msg

T = TypeVar("T")

ONE_THREAD = {f"{library}_NUM_THREADS": "1" for library in ("OMP", "NUMBA", "OPENBLAS", "MKL")}
_TICK, _SECONDS_TO_START = 0.1, 600


class _Thread(threading.local):
    """`off` calls off those of `side_by_side`. `idle` workers stand by for a function."""

    def __init__(self) -> None:
        self.off = threading.Event()
        self.idle: dict[object, SimpleQueue[Worker]] = {}


_thread = _Thread()


class TimeLimitError(RunError):
    """A call gave no answer in its time, and its process was killed."""


def isolated(
    function: Callable[..., T],
    *arguments: object,
    seconds: float | None,
    environment: Mapping[str, str] | None = None,
) -> T:
    """Return `function(*arguments)` from another interpreter. It fails as `Worker.call` does.

    That is a new one with this `environment`, unless one stands by for the function.
    """
    if (idle := _thread.idle.get(function)) is None:
        with closing(Worker(environment)) as worker:
            return worker.call(function, *arguments, seconds=seconds)
    worker = idle.get()
    try:
        return worker.call(function, *arguments, seconds=seconds)
    except BaseException:
        worker.close()  # nothing that a failure leaves behind may reach the next call
        raise
    finally:
        idle.put(worker)


@contextmanager
def standing_by(
    function: Callable[..., object],
    prepare: Callable[[], object],
    *,
    count: int = 1,
    environment: Mapping[str, str] | None = None,
) -> Iterator[None]:
    """So many workers start now and `prepare`, to take the `isolated` calls of the `function`."""
    idle, before = SimpleQueue[Worker](), _thread.idle
    with ExitStack() as stack:
        for _ in range(count):
            idle.put(worker := stack.enter_context(closing(Worker(environment, prepare=prepare))))
            with suppress(OSError):  # the first call will say what is wrong
                worker.start()
        _thread.idle = {**before, function: idle}
        try:
            yield
        finally:
            _thread.idle = before


def standing_for(function: Callable[..., object]) -> int:
    """How many workers are free to take its calls."""
    return _thread.idle[function].qsize() if function in _thread.idle else 0


@contextmanager
def side_by_side(workers: int) -> Iterator[ThreadPoolExecutor]:
    """Threads to make `isolated` calls from. An error or Ctrl-C in the block ends them at once."""
    off, idle = threading.Event(), _thread.idle

    def join() -> None:
        _thread.off, _thread.idle = off, idle

    with ThreadPoolExecutor(workers, initializer=join) as pool:
        try:
            yield pool
        except BaseException:
            off.set()
            pool.shutdown(cancel_futures=True)
            raise


class Worker:
    """Its process starts when it is needed, and again after a crash or a time limit.

    That process and its children never outlive `close`, nor the process that started it. One
    thread at a time may use a worker, and any may `dismiss` it. As it starts it calls `prepare`,
    for which nobody waits and which may fail.
    """

    def __init__(
        self,
        environment: Mapping[str, str] | None = None,
        preload: str = "",
        *,
        prepare: Callable[[], object] | None = None,
    ) -> None:
        self._environment, self._preload, self._prepare = environment or {}, preload, prepare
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
                [sys.executable, "-P", "-m", serving.__name__, str(os.getpid())],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=self._log,
                env={**os.environ, **self._environment, "TMPDIR": scratch},
            )
        )
        assert self._process.stdin
        with suppress(BrokenPipeError):  # the first call will say how it ended
            pickle.dump(self._prepare, self._process.stdin)
            self._process.stdin.flush()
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
        with ThreadPoolExecutor(1) as helper:
            try:
                answer = helper.submit(self._exchange, question)
                while not wait([answer], _TICK).done:
                    if self._dismissed or _thread.off.is_set():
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
            # Python may have printed something as it started, before it could be stopped.
            while (line := process.stdout.readline()) and not line.endswith(serving.ANSWER):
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
