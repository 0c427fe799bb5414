"""The command line, as its supervising parent starts it."""

import contextlib
import faulthandler
import gc
import os
import sys
import traceback

from partproof._runtime.cores import spin_briefly
from partproof._runtime.quick_imports import import_cadquery_quickly
from partproof._runtime.streams import tolerate_closed_pipes
from partproof._runtime.supervision import link
from partproof._runtime.supervision.link import COULD_NOT_RUN, INTERRUPTED
from partproof.cli import main

_RARELY = 50_000  # new objects between searches for cycles; the libraries make millions


def _run() -> int:
    if os.environ.get("PARTPROOF_DEBUG"):
        faulthandler.enable()
    try:
        link.connect()
        return main(sys.argv[1:])
    except KeyboardInterrupt:
        return INTERRUPTED
    except Exception:  # main lets one through only where its details are asked for
        traceback.print_exc()
        return COULD_NOT_RUN


if __name__ == "__main__":
    tolerate_closed_pipes()
    gc.set_threshold(_RARELY)
    import_cadquery_quickly()
    spin_briefly()
    code = _run()
    gc.freeze()  # or the libraries' objects are all searched for cycles on the way out
    with contextlib.suppress(OSError):  # the disk that it goes to may be full
        sys.stdout.flush()
    link.tell("exit", code)
    sys.exit(code)
