"""Real worker processes, given jobs that crash and hang."""

import os
import signal
import sys
import time

import psutil
import pytest

import partproof as pp
from partproof.workflows.studies import pool
from partproof.workflows.studies.rows import Failure


@pytest.fixture
def local(monkeypatch):
    monkeypatch.setattr(pool, "_PRELOADED", "os")
    pools = []
    yield lambda *arguments: pools.append(pool.LocalPool(*arguments)) or pools[-1]
    for each in pools:
        each.close()


PID = "print('noise') or __import__('os').getpid()"


@pytest.mark.skipif(sys.platform == "win32", reason="it has no signals to crash by")
def test_a_worker_lasts_until_it_crashes_or_hangs_and_is_then_replaced(local):
    workers = local(1, 60)
    crash = f"__import__('signal').raise_signal({signal.SIGTERM})"
    answers = dict(workers.each(eval, [PID, "1/0", PID, crash, PID]))
    assert answers[1] == Failure("internal error (ZeroDivisionError: division by zero)")
    assert answers[3] == Failure("the worker process crashed with SIGTERM")
    assert answers[0] == answers[2] != answers[4] != os.getpid()
    workers.close()
    assert not psutil.pid_exists(answers[4])

    [(_, hung)] = local(1, 0.2).each(time.sleep, [3600])
    assert "time limit of 0.2 s" in hung.reason


def test_what_runs_out_of_memory_beside_others_is_tried_again_alone(local, tmp_path):
    mark = f"__import__('pathlib').Path({str(tmp_path / 'tried')!r})"
    once = f"'fits' if {mark}.exists() else {mark}.touch() or exec('raise MemoryError')"
    assert list(local(2, 60).each(eval, [once, "2"])) == [(1, 2), (0, "fits")]


@pytest.mark.parametrize(("gigabytes", "wanted", "count"), [(4, 8, 2), (0.1, 8, 1), (64, 3, 3)])
def test_workers_are_no_more_than_the_memory_holds(gigabytes, wanted, count, monkeypatch):
    monkeypatch.setattr(pool.memory, "available", lambda: gigabytes * 1e9)
    assert pool.room_for_workers(wanted) == count


def test_without_dask_a_scheduler_says_what_to_install(case_file, monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(pp.InputError, match=r"pip install '\.\[cluster\]'"):
        pp.sweep(case_file(), {"mesh.size": "9 mm"}, out=None, scheduler="tcp://127.0.0.1:8786")
