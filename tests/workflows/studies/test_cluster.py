"""A real Dask scheduler and two workers, on loopback."""

import socket
import subprocess
import sys
from contextlib import ExitStack
from pathlib import Path

import cadquery as cq
import psutil
import pytest

import partproof as pp
from partproof.workflows.studies import cluster

BAR = """\
format = 1
part = { kind = "step", file = "bar.step" }
material = { name = "ASTM A36" }
regions = { root = { faces = "<X" }, tip = { faces = ">X" } }
supports = [{ kind = "sliding", on = "root" }]
loads = [{ kind = "pressure", on = "tip", pressure = "10 MPa" }]
mesh = { refine = false, size = "10 mm" }
"""
VARY = {"loads[0].pressure": "50MPa..250MPa:5"}


@pytest.fixture
def start(tmp_path):
    def node(*scheduler):
        command = [sys.executable, Path(__file__).with_name("dask_node.py"), *scheduler]
        process = nodes.enter_context(
            subprocess.Popen(command, stdout=subprocess.PIPE, text=True, cwd=tmp_path)
        )
        nodes.callback(process.kill)
        return process, process.stdout.readline().strip()

    with ExitStack() as nodes:
        yield node


class After(pp.Progress):
    """Does something once the first design is in."""

    def __init__(self, action):
        super().__init__()
        self.action = action

    def note(self, finding):
        if finding.startswith("1/"):
            self.action()


@pytest.mark.verify
def test_a_cluster_that_loses_a_worker_gives_the_table_of_a_local_sweep(tmp_path, start):
    (case := tmp_path / "bar.toml").write_text(BAR)
    cq.Workplane().box(30, 10, 10).export(str(tmp_path / "bar.step"))
    local = pp.sweep(case, VARY, out=tmp_path / "local", workers=1)
    # In even compression, the safety factor is the yield strength over the pressure.
    factors = [row["safety_factor"] for row in local.rows]
    assert factors == pytest.approx([250 / p for p in (50, 100, 150, 200, 250)], rel=1e-3)

    _, address = start()
    workers = [start(address)[0] for _ in range(2)]

    def kill_a_worker_and_the_input():
        (tmp_path / "bar.step").unlink()
        assert psutil.Process(workers[0].pid).children(), "it has been given no design"
        workers[0].kill()

    progress = After(kill_a_worker_and_the_input)
    remote = pp.sweep(case, VARY, out=tmp_path / "remote", scheduler=address, progress=progress)
    assert [each.poll() is None for each in workers] == [False, True]
    assert remote.reused == 0
    assert remote.table.read_bytes() == local.table.read_bytes()
    assert psutil.Process(workers[1].pid).children() == []


@pytest.mark.verify
def test_a_lost_scheduler_ends_the_sweep_and_keeps_what_is_done(tmp_path, case_file, start):
    scheduler, address = start()
    start(address)
    asked = case_file(add="[mesh]\nrefine = false\n"), {"loads[0].force[1]": "1N..3N:3"}
    with pytest.raises(pp.RunError, match="was lost"):
        pp.sweep(*asked, out=tmp_path, scheduler=address, progress=After(scheduler.kill))
    assert pp.sweep(*asked, out=tmp_path, workers=1).reused >= 1


def test_an_address_where_nothing_listens_is_named(case_file, monkeypatch):
    monkeypatch.setattr(cluster, "_SECONDS_TO_CONNECT", 0.5)
    with socket.socket() as taken:
        taken.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{taken.getsockname()[1]}"
        with pytest.raises(pp.RunError, match=f"no Dask scheduler answers at {address}"):
            pp.sweep(case_file(), {"mesh.size": "9 mm"}, out=None, scheduler=address)
