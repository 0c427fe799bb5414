"""The real command line, in which loading a case does instead what the case's name says.

It stands in for OpenCascade, which takes seconds to import and cannot be made to fail at will.
"""

import ctypes
import os
import resource
import runpy
import signal
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import partproof
from partproof._runtime.supervision import link
from partproof._runtime.worker import isolated, side_by_side


def wait_with_a_child(name):
    subprocess.Popen(["sleep", "60"])
    Path(name).touch()
    time.sleep(60)


def have_a_family():
    import misbehaving  # by the name under which a child can find it

    tempfile.mkdtemp()
    with side_by_side(1) as pool:
        pool.submit(isolated, misbehaving.wait_with_a_child, "ready", seconds=60).result()


def hang():
    """As deaf to signals as a loop in native code."""
    signal.pthread_sigmask(signal.SIG_BLOCK, signal.valid_signals())
    have_a_family()


def linger():
    link.tell("activity", "Lingering")
    ctypes.PyDLL(None).sleep(1)  # no thread of Python runs meanwhile
    os._exit(1)


def crash():
    subprocess.Popen(["sleep", "60"])
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    ctypes.string_at(0)


FAULTS = {
    "family": have_a_family,
    "hang": hang,
    "linger": linger,
    "crash": crash,
    "quit": lambda: os._exit(1),
    "starve": lambda: os.kill(os.getpid(), signal.SIGKILL),
    "bug": lambda: 1 / 0,
}

if __name__ == "__main__":
    partproof.load = lambda name, *_: FAULTS[name]()
    sys.modules["partproof.workflows.shape"] = shape = type(sys)("shape")
    shape.load_shape = partproof.load
    runpy.run_module("partproof.cli.supervised", run_name="__main__")
