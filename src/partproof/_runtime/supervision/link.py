"""What a command tells its parent. With no parent, as in a call from Python, nothing is told."""

import contextlib
import json
import os
import signal
from typing import Literal

Topic = Literal["case", "activity", "seconds", "result", "exit"]

BAD_INPUT, COULD_NOT_RUN, INTERRUPTED = 2, 4, 130

_pipe: int | None = None


class Stopped(KeyboardInterrupt):
    """The parent has asked the command to stop, and will tell the user why."""


def connect() -> None:
    """The pipe comes as standard input, which every system can hand down and no command reads."""
    global _pipe
    _pipe = os.dup(0)
    with open(os.devnull, "rb") as nothing:  # noqa: PTH123
        os.dup2(nothing.fileno(), 0)
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, _stop)


def is_connected() -> bool:
    return _pipe is not None


def tell(topic: Topic, value: str | float) -> None:
    if _pipe is not None:
        with contextlib.suppress(OSError):
            os.write(_pipe, json.dumps({topic: value}).encode() + b"\n")


def _stop(*_: object) -> None:
    signal.signal(signal.SIGTERM, signal.SIG_IGN)  # a second would cut the clearing up short
    raise Stopped
