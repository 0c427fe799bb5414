"""The `partproof` command. Whatever happens, it ends in one of the documented exit codes."""

import os
from collections.abc import Sequence

import cyclopts

from partproof._runtime.faults import InternalError, explained
from partproof._runtime.supervision import link
from partproof._runtime.supervision.link import BAD_INPUT, COULD_NOT_RUN, INTERRUPTED
from partproof.cli import editing, looking, studies  # noqa: F401  (adds its commands)
from partproof.cli.commands import app
from partproof.cli.terminal import complain
from partproof.model.errors import InputError


def main(arguments: Sequence[str] | None = None) -> int:
    """It runs in the caller's process: only the `partproof` program keeps a time limit."""
    try:
        return int(app(arguments, exit_on_error=False) or 0)
    except cyclopts.CycloptsError:  # it has printed its own message
        return BAD_INPUT
    except KeyboardInterrupt as stop:
        if not isinstance(stop, link.Stopped):
            complain("interrupted")
        return INTERRUPTED
    except Exception as error:
        if os.environ.get("PARTPROOF_DEBUG"):
            raise
        complain(_explain(error))
        return BAD_INPUT if isinstance(error, InputError) else COULD_NOT_RUN


def _explain(error: Exception) -> str:
    if isinstance(known := explained(error), InternalError):
        return f"{known}; run again with PARTPROOF_DEBUG=1 for the details to report"
    return known.message
