"""Faults and signals, as a user at a terminal meets them."""

import contextlib
import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import psutil
import pytest

from partproof.cli import main

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="it relies on Linux's signals")

PARTPROOF = [Path(sys.executable).with_name("partproof")]
PARENT = (
    "from partproof._runtime.supervision.parent import *; "
    "sys.exit(supervise('misbehaving', sys.argv[1:]))"
)
MISBEHAVING = [sys.executable, "-c", PARENT]


@pytest.fixture
def start(tmp_path):
    """Starts a command in a group of its own. Nothing that it starts or writes may be left."""
    (scratch := tmp_path / "scratch").mkdir()
    path = os.pathsep.join([str(Path(__file__).parent), *sys.path])
    environment = {**os.environ, "PYTHONPATH": path, "TMPDIR": str(scratch)}
    environment.pop("PARTPROOF_DEBUG", None)

    def started(*arguments, program=MISBEHAVING, **variables):
        return subprocess.Popen(
            [*program, *arguments],
            cwd=tmp_path,
            env=environment | variables,
            stderr=subprocess.PIPE,
            text=True,
            start_new_session=True,
        )

    yield started
    left = working_in(tmp_path)
    for each in left:
        each.kill()
    assert (left, list(scratch.iterdir())) == ([], [])


def working_in(folder):
    found = []
    for each in psutil.process_iter():
        with contextlib.suppress(psutil.Error):
            if each.cwd() == str(folder):
                found.append(each)
    return found


def until(condition, seconds=120):
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.05)


def ending(process):
    said = process.communicate(timeout=40)[1]  # well short of the minute that a child sleeps
    return process.returncode, said


@pytest.mark.parametrize(
    ("command", "fault", "words"),
    [
        ("run", "crash", "crash: the program crashed with SIGSEGV"),
        ("check", "quit", "crashed with status 1"),
        ("export", "starve", "lack of memory"),
        ("faces", "bug", "internal error (ZeroDivisionError"),
    ],
)
def test_a_crash_exits_with_4_and_one_line(start, command, fault, words):
    code, said = ending(start(command, fault))
    assert (code, said.count("\n")) == (4, 1)
    assert words in said


def test_the_parent_speaks_the_language_of_the_command(start, tmp_path):
    assert "el programa se cerró" in ending(start("--lang", "es", "run", "crash"))[1]
    said = ending(start("check", "hang", "--time-limit", "0.5", PARTPROOF_LANG="es_MX"))[1]
    assert "se agotó el tiempo límite de 0.5 s" in said
    (tmp_path / "ready").unlink(missing_ok=True)
    process = start("run", "family", "--lang=es")
    until((tmp_path / "ready").exists)
    os.killpg(process.pid, signal.SIGINT)
    assert ending(process) == (130, "error: interrumpido\n")


def test_the_parent_loads_no_native_library_even_to_translate():
    code = (
        "import sys, partproof.__main__; from partproof._runtime.supervision import parent; "
        "parent.translator('es'); print(*{name.partition('.')[0] for name in sys.modules})"
    )
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert {"numpy", "OCP", "vtkmodules", "gmsh"}.isdisjoint(loaded)


def test_a_log_hears_of_a_step_that_is_stuck_in_native_code(start):
    impatient = PARENT.replace(
        "sys.exit", "sys.modules[supervise.__module__]._SILENCE = 0.1; sys.exit"
    )
    code, said = ending(start("run", "linger", program=[sys.executable, "-c", impatient]))
    assert (code, said.startswith("Lingering: "), " s so far\n" in said) == (4, True, True)


def test_a_traceback_that_was_asked_for_is_no_verdict(start):
    code, said = ending(start("run", "bug", PARTPROOF_DEBUG="1"))
    assert (code, "Traceback" in said) == (4, True)


@pytest.mark.parametrize("command", ["run", "check", "export", "faces"])
def test_a_hang_ends_at_the_time_limit(start, command):
    code, said = ending(start(command, "hang", "--time-limit", "0,5 s"))
    assert code == 4
    assert "the time limit of 0.5 s ran out" in said


@pytest.mark.parametrize("limit", ["0", "-5", "soon", "5 mm", ""])
def test_a_limit_that_is_no_time_is_bad_input(limit, capsys):
    assert main(["check", "shaft", f"--time-limit={limit}"]) == 2
    assert "--time-limit" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("fault", "send", "number"),
    [
        ("family", os.killpg, signal.SIGINT),
        ("hang", os.kill, signal.SIGINT),
        ("family", os.kill, signal.SIGTERM),
    ],
)
def test_an_interrupt_stops_every_process(start, tmp_path, fault, send, number):
    process = start("run", fault)
    until((tmp_path / "ready").exists)
    send(process.pid, number)
    assert ending(process) == (128 + number, "error: interrupted\n")


@pytest.mark.parametrize("send", [os.kill, os.killpg])
def test_nothing_outlives_a_parent_that_is_killed_outright(start, tmp_path, send):
    process = start("run", "hang")
    until((tmp_path / "ready").exists)
    assert len(working_in(tmp_path)) == 5  # parent, guard, command, its worker, and its child
    send(process.pid, signal.SIGKILL)
    assert ending(process)[0] == -signal.SIGKILL
    until(lambda: not working_in(tmp_path), seconds=30)


def test_a_failed_run_says_that_the_results_are_earlier_ones(start, tmp_path):
    (tmp_path / "results/crash").mkdir(parents=True)
    (tmp_path / "results/crash/result.json").write_text("{}")
    assert "results/crash are those of an earlier run" in ending(start("run", "crash"))[1]


@pytest.mark.verify
@pytest.mark.parametrize(
    ("code", "words"),
    [
        ("from OCP.BRep import BRep_Tool\n"
         "from OCP.TopoDS import TopoDS_Face\nBRep_Tool.Surface_s(TopoDS_Face())", "crashed"),
        ("import cadquery as cq\ncq.Workplane().sphere(1e4).val().mesh(1e-6, 1e-3)", "time limit"),
    ],
)  # fmt: skip
def test_opencascade_itself_is_survived(start, tmp_path, code, words):
    (tmp_path / "part.py").write_text(code)
    status, said = ending(start("faces", "part.py", "--time-limit", "15", program=PARTPROOF))
    assert status == 4
    assert words in said


@pytest.mark.verify
def test_an_interrupt_stops_a_machines_parts_and_leaves_no_draft(start, tmp_path):
    process = start("run", "clay-hammer-mill", program=PARTPROOF)
    until(lambda: any(tmp_path.glob("results/.*.draft/new/*/*")))
    os.killpg(process.pid, signal.SIGINT)
    assert ending(process) == (130, "error: interrupted\n")
    assert list(tmp_path.glob("*/.*.draft")) == []
