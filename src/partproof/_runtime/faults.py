"""What goes wrong outside partproof's own checks, as errors with a message for the user."""

import errno
import signal
import sys

from partproof.model.errors import OutOfMemoryError, PartproofError, RunError, os_reason
from partproof.model.messages import msg

DISK_FULL = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)


class InternalError(RunError):
    """An error that nothing expected, and so most likely a bug."""


def explained(error: Exception) -> PartproofError:
    if isinstance(error, PartproofError):
        return error
    if isinstance(error, MemoryError):
        return OutOfMemoryError(msg("out of memory; lower mesh.max_dofs, or ask for less accuracy"))
    if isinstance(error, OSError) and error.errno in DISK_FULL:
        problem = msg(
            "could not write a working file: {reason}; make room on the disk",
            reason=os_reason(error),
        )
        return RunError(problem)
    text = " ".join(str(error).split())
    # The system's loader has no error code for a missing library, only these words.
    if isinstance(error, ImportError | OSError) and "shared object" in text:
        problem = msg(
            "a system library is missing ({error}); the README lists those to install", error=text
        )
        return RunError(problem)
    kind = type(error).__name__
    return InternalError(msg("internal error ({kind}: {error})", kind=kind, error=text))


def how_it_ended(status: int) -> RunError:
    """For a process that did not end by itself. The message goes after the name of the process."""
    if sys.platform != "win32" and status == -signal.SIGKILL:
        return OutOfMemoryError(msg("was killed, most likely for lack of memory"))
    try:
        return RunError(msg("crashed with {signal}", signal=signal.Signals(-status).name))
    except ValueError:
        return RunError(msg("crashed with status {status}", status=status))
