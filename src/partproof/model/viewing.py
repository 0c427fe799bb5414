"""What to show of a result, and how a result comes to be able to show itself."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Self

from partproof.model.errors import InputError
from partproof.model.messages import msg

if TYPE_CHECKING:
    from PIL.Image import Image


@dataclass(frozen=True, kw_only=True)
class Viewing:
    """How the viewer opens. With a `screenshot` it saves that picture instead."""

    field: str | None = None
    deformed: bool = False
    section: str | None = None
    screenshot: Path | None = None
    window: bool = False
    lang: str = "en"

    def __post_init__(self) -> None:
        if self.section not in (None, "x", "y", "z"):
            raise InputError(msg("must be x, y or z, the axis to cut across"), "section")
        if self.screenshot and self.screenshot.suffix.lower() != ".png":
            raise InputError(msg("must be the name of a .png file"), "screenshot")


class Viewable:
    """The run that saves a result hands it its viewer. That is no field of the result, so it is in
    no file, comparison or copy."""

    if TYPE_CHECKING:  # claims read a result's annotations, when Pillow is not imported
        _viewer: Callable[[Viewing], Image | None] | None
    _viewer = None

    def viewed_by(self, viewer: Callable[[Viewing], Image | None]) -> Self:
        object.__setattr__(self, "_viewer", viewer)
        return self

    def plot(
        self,
        field: str | None = None,
        *,
        deformed: bool = False,
        section: str | None = None,
        screenshot: str | Path | None = None,
        window: bool = False,
        lang: str = "en",
    ) -> Image | None:
        """Open the result in a window, as `partproof view` does, and wait until it is closed.

        `field` is stress, safety, deflection, principal, mode-1, buckling-1 and so on. `section`
        is the axis to cut across. With a `screenshot` file, or in a notebook unless `window` is
        set, no window opens and the picture is returned.
        """
        if self._viewer is None:
            raise InputError(
                msg(
                    "this result has no saved fields to show: it was run with out=None, or is a "
                    'copy; plot the result of run(case, out="work")'
                )
            )
        file = None if screenshot is None else Path(screenshot)
        return self._viewer(
            Viewing(
                field=field,
                deformed=deformed,
                section=section,
                screenshot=file,
                window=window,
                lang=lang,
            )
        )
