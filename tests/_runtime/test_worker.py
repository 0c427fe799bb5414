"""Real worker processes: what comes back from them, and what they leave behind."""

import errno
import os
import sys
import time
from contextlib import closing
from functools import partial
from pathlib import Path

import psutil
import pytest

from partproof._runtime.worker import TimeLimitError, Worker, isolated, side_by_side, standing_by
from partproof.model.calculation import StepError
from partproof.model.errors import InputError, OutOfMemoryError, RunError, lacks_memory
from partproof.model.messages import joined, msg

IMPORTS = "from partproof.model.calculation import *; import os, signal, subprocess, tempfile\n"


@pytest.fixture(scope="module")
def run():
    with closing(Worker()) as worker:
        yield lambda code: worker.call(exec, IMPORTS + code, {}, seconds=60)


def test_an_error_keeps_its_type_its_fields_and_its_message(run):
    with pytest.raises(StepError, match=r"^step shaft: 3 mm is thin$") as caught:
        run("raise StepError(msg('{size:g} mm is thin', size=3), 'shaft')")
    error = caught.value
    assert (error.step, error.problem.id) == ("shaft", "{size:g} mm is thin")
    assert error.problem.parameters == {"size": 3}


@pytest.mark.skipif(sys.platform == "win32", reason="it has no signals to crash by")
@pytest.mark.parametrize(
    ("code", "kind", "words"),
    [
        ("raise MemoryError", OutOfMemoryError, "out of memory"),
        ("os.kill(os.getpid(), signal.SIGKILL)", OutOfMemoryError, "lack of memory"),
        ("raise InputError('no memory of it')", InputError, "no memory of it"),
        ("raise Exception('no\\nvolume')", RunError, "^no volume$"),
        ("raise SystemExit('enough')", RunError, r"crashed with status 1 \(enough\)"),
        ("input()", RunError, "internal error .EOFError"),
    ],
)
def test_a_lack_of_memory_is_known_by_its_type_even_inside_another_message(run, code, kind, words):
    with pytest.raises(kind, match=words) as caught:
        run(code)
    retold = joined(["shaft", msg("It could not be solved: {error}.", error=caught.value)])
    assert lacks_memory(retold) == (kind is OutOfMemoryError)


def test_a_full_disk_is_an_os_error(run):
    with pytest.raises(OSError, match=os.strerror(errno.ENOSPC)):
        run(f"raise ValueError from OSError({errno.EDQUOT}, 'over the quota')")


def test_a_call_leaves_no_output_no_file_and_no_process(capfd):
    code = (
        "print('noise', flush=True) or __import__('tempfile').mkdtemp(), "
        f"__import__('subprocess').Popen([{sys.executable!r}, '-c', "
        "'import time; time.sleep(60)']).pid"
    )
    folder, child = isolated(eval, code, seconds=60)
    assert not Path(folder).exists()
    assert capfd.readouterr() == ("", "")
    deadline = time.monotonic() + 30
    while _is_alive(child):
        assert time.monotonic() < deadline
        time.sleep(0.05)


def test_a_worker_goes_on_after_a_time_limit():
    with closing(Worker({"COLOUR": "red"})) as worker:
        with pytest.raises(TimeLimitError, match=r"within 0\.2 s"):
            worker.call(time.sleep, 60, seconds=0.2)
        assert worker.call(os.getenv, "COLOUR", seconds=None) == "red"


def test_a_worker_that_cannot_start_says_why():
    with (
        closing(Worker(preload="absent")) as worker,
        pytest.raises(RunError, match=r"start.*absent"),
    ):
        worker.start()


def _is_alive(pid):
    try:
        return psutil.Process(pid).status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


def test_what_python_prints_as_it_starts_is_not_taken_for_an_answer(tmp_path):
    (tmp_path / "sitecustomize.py").write_text("print('Welcome', end='', flush=True)")
    path = os.pathsep.join([str(tmp_path), *sys.path])
    assert isolated(abs, -3, seconds=60, environment={"PYTHONPATH": path}) == 3


def test_a_worker_that_stands_by_is_prepared_and_serves_until_a_call_fails():
    pid, mark = "__import__('os').getpid()", "__import__('os').environ.get('MARK')"
    with standing_by(eval, partial(exec, "import os; os.environ['MARK'] = 'ready'")):
        first = isolated(eval, pid, seconds=60)
        with side_by_side(1) as pool:
            assert pool.submit(isolated, eval, pid, seconds=60).result() == first
        with pytest.raises(RunError, match="ZeroDivisionError"):
            isolated(eval, "1 / 0", seconds=60)
        assert (second := isolated(eval, pid, seconds=60)) != first
        assert isolated(eval, mark, seconds=60) == "ready"
    assert not psutil.pid_exists(second)
    assert isolated(eval, mark, seconds=60) is None
