"""Where a run reports what it is doing, and keeps how long each stage took."""

import time
from collections.abc import Iterator
from contextlib import contextmanager


class Progress:
    """Silent as it stands. A subclass shows `begin`, `end` and `note` to the user."""

    def __init__(self) -> None:
        self._start = time.perf_counter()
        self._seconds = dict.fromkeys(("geometry", "mesh", "assemble", "solve", "recover"), 0.0)

    def begin(self, activity: str) -> None:
        """Something has started that may take a while."""

    def end(self, activity: str, seconds: float) -> None:
        """A stage has been finished."""

    def note(self, finding: str) -> None:
        """Something has been found that is worth a line of its own."""

    @contextmanager
    def stage(self, name: str, activity: str) -> Iterator[None]:
        self.begin(activity)
        start = time.perf_counter()
        try:
            yield
        finally:
            seconds = time.perf_counter() - start
            self._seconds[name] = self._seconds.get(name, 0.0) + seconds
        self.end(activity, seconds)

    def timings(self) -> dict[str, float]:
        seconds = self._seconds | {"total": time.perf_counter() - self._start}
        return {name: round(value, 3) for name, value in seconds.items()}
