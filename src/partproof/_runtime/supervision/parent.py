"""The parent of a command. Whatever becomes of the worker, it ends in a documented exit code."""

import contextlib
import json
import math
import os
import signal
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from partproof._runtime.faults import how_it_ended
from partproof._runtime.supervision.link import COULD_NOT_RUN, INTERRUPTED
from partproof._runtime.supervision.processes import (
    adopt_orphans,
    kill_family,
    kill_leftovers,
)
from partproof.model.errors import OutOfMemoryError

_TICK, _GRACE = 0.05, 0.8  # seconds: between two looks at the clock; for a worker to clear up
_RESTORE_TERMINAL = "\r\x1b[2K\x1b[?25h"  # rubs out the spinner, and shows the cursor again


def supervise(module: str, arguments: Sequence[str]) -> int:
    """Run `python -m module arguments`, and give its exit code or that of its fault."""
    adopt_orphans()
    signals: list[int] = []
    with _scratch_folder() as scratch:
        signal.signal(signal.SIGINT, signal.SIG_IGN)  # handed down: only the parent heeds Ctrl-C
        worker = _Worker([sys.executable, "-P", "-m", module, *arguments], scratch)
        for number in (signal.SIGINT, signal.SIGTERM):
            signal.signal(number, lambda caught, _: signals.append(caught))
        guard = _start_guard(worker.process.pid, scratch)
        while not (worker.ends_within(_TICK) or signals or worker.is_overdue()):
            pass
        code, complaint = _outcome(worker, signals)
        worker.stop()
        guard.kill()
        guard.wait()
        kill_leftovers()
    if complaint:
        restore = _RESTORE_TERMINAL if sys.stderr.isatty() else ""
        print(f"{restore}error: {complaint}", file=sys.stderr)
    if code not in (0, 1, 3) and (folder := worker.earlier_results()):
        print(f"note: the results in {folder} are those of an earlier run", file=sys.stderr)
    return code


class _Worker:
    """`told` holds the last that it has said on each topic of the link."""

    def __init__(self, command: Sequence[str], scratch: str) -> None:
        self.told: dict[str, Any] = {}
        self._started, self._earlier = time.monotonic(), (0, 0)
        hearing, telling = os.pipe()
        environment = {**os.environ, **({"TMPDIR": scratch} if scratch else {})}
        self.process = subprocess.Popen(command, stdin=telling, env=environment)
        os.close(telling)
        self._listener = threading.Thread(target=self._listen, args=(hearing,), daemon=True)
        self._waiter = threading.Thread(target=self.process.wait, daemon=True)
        self._listener.start()
        self._waiter.start()

    def ends_within(self, seconds: float) -> bool:
        self._waiter.join(seconds)
        if self._waiter.is_alive():
            return False
        self._listener.join(_GRACE / 4)  # for its last words
        return True

    def is_overdue(self) -> bool:
        return bool(time.monotonic() - self._started > self.told.get("seconds", math.inf))

    def stop(self) -> None:
        """Ask it first, so that it can clear its drafts away. In native code it cannot hear."""
        if self._waiter.is_alive() and sys.platform != "win32":
            self.process.terminate()
            self._waiter.join(_GRACE)
        if self._waiter.is_alive():
            kill_family(self.process.pid)

    def earlier_results(self) -> Path | None:
        """The folder of a result.json that was there before it, and that it has not replaced."""
        if any(self._earlier) and self._earlier == _identity(self.told["result"]):
            return Path(self.told["result"]).parent
        return None

    def _listen(self, pipe: int) -> None:
        with os.fdopen(pipe, "rb") as lines:
            for line in lines:
                with contextlib.suppress(ValueError):  # it died in the middle of a line
                    self.told |= (news := json.loads(line))
                    if "result" in news:
                        self._earlier = _identity(news["result"])


def _outcome(worker: _Worker, signals: Sequence[int]) -> tuple[int, str]:
    """Only the code that the worker told counts: a library's own exit(1) is not a verdict."""
    told, status = worker.told, worker.process.returncode
    if signals:
        return 128 + signals[0], "interrupted"
    if told.get("exit", INTERRUPTED) != INTERRUPTED:
        return told["exit"], ""
    if "exit" in told:
        return INTERRUPTED, "interrupted"
    case = f"{told['case']}: " if "case" in told else ""
    step = f" at the step '{told['activity']}'" if "activity" in told else ""
    if status is None:
        return COULD_NOT_RUN, (
            f"{case}the time limit of {told['seconds']:g} s ran out{step}; raise --time-limit, "
            "or if it hangs there, simplify the model or export it again"
        )
    fix = (
        "close other programs, or lower mesh.max_dofs"
        if isinstance(ending := how_it_ended(status), OutOfMemoryError)
        else "a faulty model can do that to OpenCascade, so check it in CAD and export it again. "
        "PARTPROOF_DEBUG=1 shows the place"
    )
    return COULD_NOT_RUN, f"{case}the program {ending}{step}; {fix}"


def _identity(file: str) -> tuple[int, int]:
    try:
        found = Path(file).stat()
    except (OSError, ValueError):
        return 0, 0
    return found.st_ino, found.st_mtime_ns


def _start_guard(worker: int, scratch: str) -> subprocess.Popen[bytes]:
    return subprocess.Popen(
        [sys.executable, "-P", Path(__file__).with_name("guard.py"), str(worker), scratch],
        stdin=subprocess.PIPE,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
        start_new_session=True,  # what kills the parent's whole group must spare it
    )


@contextlib.contextmanager
def _scratch_folder() -> Iterator[str]:
    """For the temporary files of every process below, since a killed one leaves its own."""
    with contextlib.ExitStack() as stack:
        try:
            folder = stack.enter_context(
                tempfile.TemporaryDirectory(prefix="partproof-", ignore_cleanup_errors=True)
            )
        except OSError:  # a command that needs one will say so
            folder = ""
        yield folder
