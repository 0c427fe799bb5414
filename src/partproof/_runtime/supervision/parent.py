"""The parent of a command. Whatever becomes of the child, it ends in a documented exit code."""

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
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

from partproof._runtime.faults import how_it_ended
from partproof._runtime.language_option import split_language
from partproof._runtime.supervision.link import COULD_NOT_RUN, INTERRUPTED
from partproof._runtime.supervision.processes import (
    adopt_orphans,
    kill_family,
    kill_leftovers,
)
from partproof._runtime.translation import translator
from partproof.model.errors import OutOfMemoryError
from partproof.model.messages import joined, msg

_TICK, _GRACE = 0.05, 0.8  # seconds: between two looks at the clock; for a child to clear up
_SILENCE = 10  # seconds, after which a log is told that a step is still under way
_RESTORE_TERMINAL = "\r\x1b[2K\x1b[?25h"  # rubs out the spinner, and shows the cursor again


def supervise(module: str, arguments: Sequence[str]) -> int:
    """Run `python -m module arguments`, and give its exit code or that of its fault."""
    adopt_orphans()
    language, _ = split_language(arguments)
    signals: list[int] = []
    with _scratch_folder() as scratch:
        signal.signal(signal.SIGINT, signal.SIG_IGN)  # handed down: only the parent heeds Ctrl-C
        child = _Child([sys.executable, "-P", "-m", module, *arguments], scratch)
        for number in (signal.SIGINT, signal.SIGTERM):
            signal.signal(number, lambda caught, _: signals.append(caught))
        guard = _start_guard(child.process.pid, scratch)
        while not (child.ends_within(_TICK) or signals or child.is_overdue()):
            if not sys.stderr.isatty() and (reminder := child.reminder()):
                with contextlib.suppress(OSError):  # the disk of the log may be full
                    print(translator(language)(reminder), file=sys.stderr)
        code, complaint = _outcome(child, signals)
        child.stop()
        guard.kill()
        guard.wait()
        kill_leftovers()
    if complaint:
        restore = _RESTORE_TERMINAL if sys.stderr.isatty() else ""
        print(restore + translator(language)(msg("error: {text}", text=complaint)), file=sys.stderr)
    if code not in (0, 1, 3) and (folder := child.earlier_results()):
        note = msg("note: the results in {folder} are those of an earlier run", folder=folder)
        print(translator(language)(note), file=sys.stderr)
    return code


class _Child:
    """`told` holds the last that it has said on each topic of the link."""

    def __init__(self, command: Sequence[str], scratch: str) -> None:
        self.told: dict[str, Any] = {}
        self._started, self._earlier = time.monotonic(), (0, 0)
        self._step_began = self._last_heard = self._started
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

    def reminder(self) -> str:
        """Of a step that takes long. In native code the child could not say so itself."""
        if "activity" not in self.told or (now := time.monotonic()) < self._last_heard + _SILENCE:
            return ""
        self._last_heard, seconds = now, now - self._step_began
        return msg("{step}: {seconds:.0f} s so far", step=self.told["activity"], seconds=seconds)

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
                    if "activity" in (news := json.loads(line)):
                        self._step_began = self._last_heard = time.monotonic()
                    self.told |= news
                    if "result" in news:
                        self._earlier = _identity(news["result"])


def _outcome(child: _Child, signals: Sequence[int]) -> tuple[int, str]:
    """Only the code that the child told counts: a library's own exit(1) is not a verdict."""
    told, status = child.told, child.process.returncode
    if signals:
        return 128 + signals[0], msg("interrupted")
    if told.get("exit", INTERRUPTED) != INTERRUPTED:
        return told["exit"], ""
    if "exit" in told:
        return INTERRUPTED, msg("interrupted")
    return COULD_NOT_RUN, joined([told.get("case", ""), _fault(told, status)], ": ")


def _fault(told: Mapping[str, Any], status: int | None) -> str:
    if status is None:
        event = msg("the time limit of {seconds:g} s ran out", seconds=told["seconds"])
        fix = msg("raise --time-limit, or if it hangs there, simplify the model or export it again")
    else:
        event = msg("the program {ending}", ending=(ending := how_it_ended(status)))
        fix = msg(
            "a faulty model can do that to OpenCascade, so check it in CAD and export it again. "
            "PARTPROOF_DEBUG=1 shows the place"
        )
        if isinstance(ending, OutOfMemoryError):
            fix = msg("close other programs, or lower mesh.max_dofs")
    if "activity" in told:
        event = msg("{event} at the step '{activity}'", event=event, activity=told["activity"])
    return joined([event, fix], "; ")


def _identity(file: str) -> tuple[int, int]:
    try:
        found = Path(file).stat()
    except (OSError, ValueError):
        return 0, 0
    return found.st_ino, found.st_mtime_ns


def _start_guard(child: int, scratch: str) -> subprocess.Popen[bytes]:
    return subprocess.Popen(
        [sys.executable, "-P", Path(__file__).with_name("guard.py"), str(child), scratch],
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
