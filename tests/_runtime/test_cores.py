"""The cores go to the jobs that are still under way."""

import numba

from partproof._runtime.cores import sharing_cores


def test_the_last_job_takes_every_thread(monkeypatch):
    taken = []
    monkeypatch.setattr(numba.config, "NUMBA_NUM_THREADS", 4)
    monkeypatch.setattr(numba, "set_num_threads", taken.append)
    with sharing_cores() as cores, cores.job():
        with cores.job():
            cores.take_share()
        cores.take_share()
    assert taken == [2, 4]
