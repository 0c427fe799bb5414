"""A process that sleeps until the parent is gone, and then does the clearing up in its place.

It is run as a file and not as a module, so that while it sleeps it has imported nothing.
"""

import sys

if __name__ == "__main__":
    sys.stdin.buffer.read()  # only the parent holds the other end

    import shutil

    from partproof._runtime.supervision.processes import kill_family

    kill_family(int(sys.argv[1]), seconds=1)
    if scratch := sys.argv[2]:
        shutil.rmtree(scratch, ignore_errors=True)
