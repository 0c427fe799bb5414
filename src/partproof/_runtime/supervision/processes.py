"""Leaving no process behind."""

import contextlib
import ctypes
import os
import signal
import sys
import threading

_SET_PARENT_DEATH_SIGNAL, _SET_CHILD_SUBREAPER = 1, 36  # Linux's prctl


def adopt_orphans() -> None:
    """On Linux, the children of a child that dies become this process's, where they are found."""
    if sys.platform == "linux":
        ctypes.CDLL(None).prctl(_SET_CHILD_SUBREAPER, ctypes.c_ulong(1))


def die_with(parent: int) -> None:
    """On Linux the kernel sees to it, even while native code holds the interpreter."""
    if sys.platform == "linux":
        ctypes.CDLL(None).prctl(_SET_PARENT_DEATH_SIGNAL, ctypes.c_ulong(signal.SIGKILL))
        if os.getppid() != parent:
            os._exit(1)
    else:
        threading.Thread(target=_exit_after, args=(parent,), daemon=True).start()


def kill_family(pid: int, seconds: float = 0) -> None:
    """Kill a process's descendants, and itself unless it is this one. Wait `seconds` at most."""
    import psutil

    family = []
    with contextlib.suppress(psutil.Error):
        head = psutil.Process(pid)
        if pid != os.getpid():
            head.suspend()  # or it might replace a child that has just been counted
            family.append(head)
        family += head.children(recursive=True)
    for member in family:
        with contextlib.suppress(psutil.Error):
            member.kill()
    if seconds:
        psutil.wait_procs(family, seconds)


def kill_leftovers() -> None:
    """Whatever processes this one still has. Mostly there are none, which is quick to tell."""
    try:
        if sys.platform != "win32":
            os.waitpid(-1, os.WNOHANG)
    except ChildProcessError:
        return
    kill_family(os.getpid(), seconds=0.5)


def _exit_after(parent: int) -> None:
    import psutil

    with contextlib.suppress(psutil.NoSuchProcess):
        psutil.Process(parent).wait()
    os._exit(1)
