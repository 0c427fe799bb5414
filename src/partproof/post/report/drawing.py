"""Drawing in a process of its own, since VTK aborts the one it is in where there is no OpenGL."""

from collections.abc import Callable, Iterable
from functools import partial

from partproof._runtime.worker import isolated
from partproof.model.errors import RunError
from partproof.model.messages import Message, msg

_SLOW_PICTURES = msg(
    "The pictures were drawn without OpenGL, which is slower. On Debian or Ubuntu without a "
    "screen, run: sudo apt-get install libosmesa6"
)
_SECONDS = 300


def no_pictures(error: RunError | str) -> Message:
    return msg(
        "The pictures could not be drawn ({error}). They need OpenGL; on Debian or Ubuntu without "
        "a screen, run: sudo apt-get install libosmesa6",
        error=error,
    )


def lacks_pictures(warnings: Iterable[str]) -> bool:
    """By the warning's id, which holds in any wording and any language."""
    return any(isinstance(each, Message) and each.id == no_pictures("").id for each in warnings)


def drawn(draw: Callable[..., None], *arguments: object) -> list[str]:
    """Call `draw`, and if that fails, again with `opengl=False`. Returns the warnings."""
    try:
        isolated(draw, *arguments, seconds=_SECONDS)
    except RunError as error:
        try:
            isolated(partial(draw, opengl=False), *arguments, seconds=_SECONDS)
        except RunError:
            return [no_pictures(error)]
        return [_SLOW_PICTURES]
    return []
