"""The `partproof` program: the command line, under a parent that outlives its faults."""

import sys

from partproof._runtime.language_option import split_language
from partproof._runtime.library_caches import find_room_for_caches
from partproof._runtime.streams import tolerate_closed_pipes
from partproof.model.errors import InputError

_HARMLESS = {"examples", "new"}  # these load no native library, and need no parent
_ONLY_ASKING = {"--help", "-h", "--version"}


def main() -> int:
    tolerate_closed_pipes()
    if not _needs_a_parent(arguments := sys.argv[1:]):
        from partproof import cli

        return cli.main(arguments)
    from partproof._runtime.supervision.parent import supervise

    find_room_for_caches()
    return supervise("partproof.cli.supervised", arguments)


def _needs_a_parent(arguments: list[str]) -> bool:
    try:
        _, others = split_language(arguments)
    except InputError:  # the command line will say so
        return False
    return bool(others) and others[0] not in _HARMLESS and _ONLY_ASKING.isdisjoint(others)


if __name__ == "__main__":
    sys.exit(main())
