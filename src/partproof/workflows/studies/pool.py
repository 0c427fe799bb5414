"""Workers on this machine, as many as its cores and its free memory allow."""

from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor, as_completed
from queue import LifoQueue
from typing import Any, Protocol, TypeVar

from partproof._runtime import memory
from partproof._runtime.cores import available_cores
from partproof._runtime.faults import explained
from partproof._runtime.worker import ONE_THREAD, TimeLimitError, Worker
from partproof.model.errors import InputError, PartproofError, lacks_memory
from partproof.model.messages import msg
from partproof.workflows.studies.rows import Failure

T = TypeVar("T")

BYTES_EACH = 1.5e9  # a worker and its mesher, at 100,000 unknowns
_PRELOADED = "partproof.workflows.api"


class Pool(Protocol):
    def each(
        self, job: Callable[[Any], T], subjects: Sequence[object]
    ) -> Iterator[tuple[int, T | Failure]]:
        """Each subject's index with its answer, in the order in which they finish."""

    def close(self) -> None: ...


def room_for_workers(wanted: int | None) -> int:
    return max(1, min(wanted or available_cores(), int(memory.available() / BYTES_EACH)))


def new_worker() -> Worker:
    return Worker(ONE_THREAD, _PRELOADED)


def attempt(
    worker: Worker, job: Callable[[Any], T], subject: object, seconds: float | None
) -> T | Failure:
    """A job that fails loses one design. Only a worker that cannot start ends the study."""
    worker.start()
    try:
        return worker.call(job, subject, seconds=seconds)
    except TimeLimitError:
        return Failure(
            msg("the time limit of {seconds:g} s ran out; raise --time-limit", seconds=seconds)
        )
    except (PartproofError, OSError) as error:
        return Failure(explained(error).message, bad_input=isinstance(error, InputError))


class LocalPool:
    """A worker's process starts only when it is first needed."""

    def __init__(self, count: int, seconds: float | None) -> None:
        self._seconds = seconds
        self._workers = [new_worker() for _ in range(count)]
        self._idle: LifoQueue[Worker] = LifoQueue()
        for worker in self._workers:
            self._idle.put(worker)
        self._threads = ThreadPoolExecutor(count)

    def each(
        self, job: Callable[[Any], T], subjects: Sequence[object]
    ) -> Iterator[tuple[int, T | Failure]]:
        """What ran out of memory beside others is tried again at the end, alone."""
        crowded, starved = min(len(self._workers), len(subjects)) > 1, []
        futures = {self._threads.submit(self._call, job, s): i for i, s in enumerate(subjects)}
        for future in as_completed(futures):
            answer = future.result()
            if crowded and isinstance(answer, Failure) and lacks_memory(answer.reason):
                starved.append(futures[future])
            else:
                yield futures[future], answer
        for worker in self._workers if starved else ():
            worker.close()
        for index in starved:
            yield index, self._threads.submit(self._call, job, subjects[index]).result()

    def close(self) -> None:
        self._threads.shutdown(wait=False, cancel_futures=True)
        for worker in self._workers:
            worker.dismiss()
        self._threads.shutdown()
        for worker in self._workers:
            worker.close()

    def _call(self, job: Callable[[Any], T], subject: object) -> T | Failure:
        worker = self._idle.get()
        try:
            return attempt(worker, job, subject, self._seconds)
        finally:
            self._idle.put(worker)
