"""Drawing in a process of its own, since VTK aborts the one it is in where there is no OpenGL."""

from collections.abc import Callable, Iterable
from functools import partial

from partproof._runtime.worker import isolated
from partproof.model.errors import RunError

NO_PICTURES = (
    "The pictures could not be drawn ({}). They need OpenGL; on Debian or Ubuntu without a "
    "screen, run: sudo apt-get install libosmesa6"
)
SLOW_PICTURES = (
    "The pictures were drawn without OpenGL, which is slower. On Debian or Ubuntu without a "
    "screen, run: sudo apt-get install libosmesa6"
)
_SECONDS = 300


def lacks_pictures(warnings: Iterable[str]) -> bool:
    return any(warning.startswith(NO_PICTURES.partition("{")[0]) for warning in warnings)


def drawn(draw: Callable[..., None], *arguments: object) -> list[str]:
    """Call `draw`, and if that fails, again with `opengl=False`. Returns the warnings."""
    try:
        isolated(draw, *arguments, seconds=_SECONDS)
    except RunError as error:
        try:
            isolated(partial(draw, opengl=False), *arguments, seconds=_SECONDS)
        except RunError:
            return [NO_PICTURES.format(error)]
        return [SLOW_PICTURES]
    return []
