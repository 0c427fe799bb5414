"""A saved result in a pyvista window.

The window has a process of its own, since VTK aborts where there is no OpenGL.
"""

import io
import json
import sys
from dataclasses import asdict
from pathlib import Path

from PIL import Image

from partproof._runtime.translation import translator
from partproof._runtime.worker import isolated
from partproof.model.errors import InputError, RunError, os_reason, suggest
from partproof.model.machine_result import MachineResult
from partproof.model.messages import msg
from partproof.model.result import Result
from partproof.model.viewing import Viewing
from partproof.post.viewer.saved import Saved

_DRAWING_SECONDS = 300


def view(saved: Saved, viewing: Viewing) -> Image.Image | None:
    """Show the window until it is closed, or else give the screenshot."""
    translator(viewing.lang)  # refuses an unknown language here, as bad input
    if viewing.field not in (None, *saved.choices):
        fix = suggest(str(viewing.field), saved.choices)
        raise InputError(
            msg("this result has no '{field}'; {fix}", field=viewing.field, fix=fix), "field"
        )
    if viewing.screenshot or ("ipykernel" in sys.modules and not viewing.window):
        return _screenshot(saved, viewing)
    try:
        isolated(_show, saved, viewing, seconds=None)
    except RunError as error:
        raise RunError(
            msg(
                "no window could be opened ({error}). It needs a screen with OpenGL; on Debian "
                "or Ubuntu, run: sudo apt-get install libgl1 libgl1-mesa-dri. With no screen, use "
                "--screenshot FILE.png, or open report.html",
                error=error,
            )
        ) from error
    return None


def view_run(folder: Path, result: Result | MachineResult, viewing: Viewing) -> Image.Image | None:
    """The run in this folder, if it still is that result."""
    saved = Saved.find(folder)
    if _untimed(saved.result) != _untimed(result):
        raise InputError(
            msg("a later run has written over {folder}; give each its own out", folder=folder)
        )
    return view(saved, viewing)


def _untimed(result: Result | MachineResult) -> object:
    return json.loads(json.dumps(asdict(result) | {"timings_s": None}))


def _screenshot(saved: Saved, viewing: Viewing) -> Image.Image:
    try:
        png = isolated(_render, saved, viewing, seconds=_DRAWING_SECONDS)
    except RunError as error:
        raise RunError(
            msg(
                "the picture could not be drawn ({error}). It needs OpenGL; on Debian or Ubuntu "
                "without a screen, run: sudo apt-get install libosmesa6",
                error=error,
            )
        ) from error
    if viewing.screenshot:
        try:
            viewing.screenshot.write_bytes(png)
        except OSError as error:
            raise RunError(
                msg(
                    "could not write {file}: {reason}",
                    file=viewing.screenshot,
                    reason=os_reason(error),
                )
            ) from error
    return Image.open(io.BytesIO(png))


def _show(saved: Saved, viewing: Viewing) -> None:
    from partproof.post.viewer.window import Window

    Window(saved, viewing, on_screen=True).show()


def _render(saved: Saved, viewing: Viewing) -> bytes:
    from partproof.post.viewer.window import Window

    return Window(saved, viewing, on_screen=False).png()
