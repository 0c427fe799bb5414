"""The `partproof` program: the command line, under a parent that outlives its faults."""

import sys

from partproof._runtime.library_caches import find_room_for_caches

_HARMLESS = {"examples", "new"}  # these load no native library, and need no parent
_ONLY_ASKING = {"--help", "-h", "--version"}


def main() -> int:
    arguments = sys.argv[1:]
    if not arguments or arguments[0] in _HARMLESS or _ONLY_ASKING.intersection(arguments):
        from partproof import cli

        return cli.main(arguments)
    from partproof._runtime.supervision.parent import supervise

    find_room_for_caches()
    return supervise("partproof.cli.supervised", arguments)


if __name__ == "__main__":
    sys.exit(main())
