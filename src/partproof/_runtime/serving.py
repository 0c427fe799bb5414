"""The program that a `Worker` runs: it answers the calls that come on standard input."""

import errno
import gc
import os
import pickle
import signal
import sys
from collections.abc import Callable
from contextlib import suppress

from partproof._runtime.cores import give_way, spin_briefly
from partproof._runtime.faults import DISK_FULL, explained
from partproof._runtime.quick_imports import import_cadquery_quickly
from partproof._runtime.supervision.processes import die_with
from partproof.model.errors import RunError

ANSWER = b"partproof-answer\n"  # stands in front of each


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
        if prepare := pickle.load(questions):
            _answer(prepare, ())
        while True:
            answers.write(ANSWER + _answer(*pickle.load(questions)))
            answers.flush()


if __name__ == "__main__":
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the caller decides what Ctrl-C means
    die_with(int(sys.argv[1]))
    gc.set_threshold(50_000)  # importing the libraries makes millions of objects, and no garbage
    import_cadquery_quickly()
    spin_briefly()
    give_way()
    _serve()
