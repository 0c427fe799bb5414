"""A single-threaded process that takes one job after another, so that imports are paid for once.

If it crashes or passes its time, that job fails and the next one gets a new process.
"""

import os
import pickle
import signal
import subprocess
import sys
import tempfile
import threading
from collections.abc import Callable
from contextlib import ExitStack, suppress
from importlib import import_module
from typing import IO, Any, TypeVar

from partproof._runtime.isolation import ONE_THREAD
from partproof._runtime.supervision.processes import die_with, how_it_ended, kill_family
from partproof.model.errors import InputError, RunError
from partproof.workflows.studies.rows import Failure

T = TypeVar("T")

_SECONDS_TO_START = 600
_PRELOADED = "partproof.workflows.api"


class Worker:
    """One thread at a time may `call` it, and any may `dismiss` it."""

    def __init__(self) -> None:
        self._process: subprocess.Popen[bytes] | None = None
        self._held = ExitStack()
        self._dismissed = False
        self._starting = threading.Lock()

    def call(self, job: Callable[[Any], T], subject: object, seconds: float | None) -> T | Failure:
        """The time is counted from when the process is ready."""
        if not self._process or self._process.poll() is not None:
            self._start()
        answer: T | Failure = self._ask(pickle.dumps((job, subject)), seconds)
        return answer

    def dismiss(self) -> None:
        with self._starting:
            self._dismissed = True
        self._kill()

    def close(self) -> None:
        """Only while no call is under way."""
        self._kill()
        self._process = None
        with suppress(OSError):  # a pipe with nobody at its other end
            self._held.close()

    def _start(self) -> None:
        self.close()
        with self._starting:
            if self._dismissed:
                raise RunError("the study has ended")
            # A killed process leaves its temporary files behind.
            scratch = self._held.enter_context(
                tempfile.TemporaryDirectory(prefix="partproof-", ignore_cleanup_errors=True)
            )
            self._log: IO[bytes] = self._held.enter_context(tempfile.TemporaryFile())  # noqa: SIM115
            self._process = self._held.enter_context(
                subprocess.Popen(
                    [sys.executable, "-P", "-m", __name__, str(os.getpid()), _PRELOADED],
                    stdin=subprocess.PIPE,
                    stdout=subprocess.PIPE,
                    stderr=self._log,
                    env={**os.environ, **ONE_THREAD, "TMPDIR": scratch},
                )
            )
        if isinstance(ready := self._ask(b"", _SECONDS_TO_START), Failure):
            raise RunError(f"a worker could not start: {ready.reason}")

    def _ask(self, question: bytes, seconds: float | None) -> Any:
        process, overdue = self._process, threading.Event()
        assert process and process.stdin and process.stdout

        def give_up() -> None:
            overdue.set()
            self._kill()

        alarm = threading.Timer(
            min(seconds or threading.TIMEOUT_MAX, threading.TIMEOUT_MAX), give_up
        )
        alarm.daemon = True
        alarm.start()
        try:
            process.stdin.write(question)
            process.stdin.flush()
            return pickle.load(process.stdout)
        except (EOFError, OSError, pickle.UnpicklingError):
            status = process.wait()
        finally:
            alarm.cancel()
            alarm.join()
        if overdue.is_set():
            return Failure(f"the time limit of {seconds:g} s ran out; raise --time-limit")
        ending = how_it_ended(status)
        return Failure(f"its worker {ending}{self._last_words(status)}", starved="memory" in ending)

    def _last_words(self, status: int) -> str:
        self._log.seek(0)
        lines = self._log.read().decode(errors="replace").strip().splitlines()
        return f" ({lines[-1]})" if lines and status == 1 else ""

    def _kill(self) -> None:
        if (process := self._process) and process.poll() is None:
            kill_family(process.pid)
            process.wait()


def _attempt(job: Callable[[Any], T], subject: object) -> T | Failure:
    try:
        return job(subject)
    except (InputError, RunError) as error:
        reason = str(error)
        return Failure(reason, isinstance(error, InputError), starved="memory" in reason)
    except MemoryError:
        return Failure("out of memory; lower mesh.max_dofs, or ask for less accuracy", starved=True)
    except Exception as error:
        return Failure(f"internal error ({type(error).__name__}: {error})")


def _serve(preloaded: str) -> None:
    # A user's script, or a native library, must find nothing of ours on the standard streams.
    questions, answers = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    import_module(preloaded)
    answer: object = None
    with suppress(EOFError):
        while True:
            answers.write(pickle.dumps(answer))
            answers.flush()
            answer = _attempt(*pickle.load(questions))


if __name__ == "__main__":
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the caller decides what Ctrl-C means
    die_with(int(sys.argv[1]))
    _serve(sys.argv[2])
