"""Drawing in a process of its own, since VTK aborts the one it is in where there is no OpenGL."""

from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Executor
from contextlib import contextmanager
from functools import partial

from partproof._runtime.cores import IN_THE_BACKGROUND
from partproof._runtime.worker import ONE_THREAD, isolated, standing_by, standing_for
from partproof.model.errors import RunError
from partproof.model.illustrations import Charts
from partproof.model.messages import Message, msg
from partproof.post.report import pictures, plotting
from partproof.post.report.options import ReportOptions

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


def begin_plotting(
    charts: Charts, options: ReportOptions, pool: Executor
) -> Callable[[], plotting.Plots]:
    """Returns what waits for them. Unless a process stands by to draw them, that draws them
    itself: to start one now would gain nothing."""
    here = partial(plotting.plot, charts, options)
    if not standing_for(plotting.plot):
        return here
    there = pool.submit(isolated, plotting.plot, charts, options, seconds=_SECONDS)
    return lambda: here() if there.exception() else there.result()


@contextmanager
def ready_to_draw(options: ReportOptions) -> Iterator[None]:
    """Two processes load the graphics and the charts now, while a core is still idle."""
    environment = ONE_THREAD | IN_THE_BACKGROUND
    with (
        standing_by(pictures.draw, pictures.get_ready, environment=environment),
        standing_by(plotting.plot, partial(plotting.get_ready, options), environment=environment),
    ):
        yield
