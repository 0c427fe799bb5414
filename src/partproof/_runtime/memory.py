"""How much more memory this process may take: of the machine, a container or a set limit."""

import math
import os
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

import psutil

from partproof.model.errors import InputError
from partproof.model.messages import msg

GB = 1e9
LIMIT = "PARTPROOF_MEMORY_GB"  # the most that one run may hold
# A control group's limit and use, and the line of memory.stat for the use that can be taken back.
_VERSION_1 = "memory.limit_in_bytes", "memory.usage_in_bytes", "total_inactive_file"
_VERSION_2 = "memory.max", "memory.current", "inactive_file"


def available() -> float:
    """In bytes. Swap does not count: a solve that reaches it all but stops."""
    return max(0.0, float(min(*_common_rooms(), *_own_rooms(), math.inf)))


def share_among(processes: int) -> dict[str, str]:
    """The environment that gives each of so many children an equal share of what is available.

    Each counts what it holds against its share, so what children hold already is shared out too.
    """
    held = 0
    for child in psutil.Process().children():
        with suppress(psutil.Error):
            held += child.memory_info().rss
    room = min(min(_common_rooms()) + held, min(_own_rooms(), default=math.inf))
    return {LIMIT: f"{max(room / processes / GB, 0.001):.3f}"}


def container_rooms(root: Path = Path("/")) -> Iterator[int]:
    """What is left under the limit of each of Linux's control groups that hold this process."""
    lines = []
    with suppress(OSError):
        lines = (root / "proc/self/cgroup").read_text().splitlines()
    for line in lines:
        _, controllers, group = line.split(":", 2)
        if controllers and "memory" not in controllers.split(","):
            continue
        limit, used, spare = _VERSION_1 if controllers else _VERSION_2
        # Inside a container, the group that is named may be mounted as the root.
        for each in (own := Path(group.lstrip("/")), *own.parents):
            folder = root / "sys/fs/cgroup" / ("memory" if controllers else "") / each
            with suppress(OSError, ValueError):  # no such group here, or a limit of "max"
                room = int((folder / limit).read_text()) - int((folder / used).read_text())
                counts = dict(map(str.split, (folder / "memory.stat").read_text().splitlines()))
                yield room + int(counts.get(spare, 0))


def _common_rooms() -> list[int]:
    return [psutil.virtual_memory().available, *container_rooms()]


def _own_rooms() -> Iterator[float]:
    process = psutil.Process()
    if text := os.environ.get(LIMIT):
        limit = math.nan
        with suppress(ValueError):
            limit = float(text.replace(",", "."))
        if not limit > 0:
            raise InputError(
                msg("'{text}' is not a number of gigabytes, such as 4", text=text), LIMIT
            )
        yield limit * GB - process.memory_info().rss
    if hasattr(psutil, "RLIMIT_AS") and (most := process.rlimit(psutil.RLIMIT_AS)[0]) > 0:
        yield most - process.memory_info().vms  # under `ulimit -v`
