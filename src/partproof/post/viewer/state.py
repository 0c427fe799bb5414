"""What the window shows now, and what each key makes of that."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from partproof.model.arrays import Floats
from partproof.model.messages import msg
from partproof.post.viewer.body import ClipPlane

STATIC = {
    "stress": msg("von Mises stress"),
    "safety": msg("safety factor"),
    "deflection": msg("deflection"),
    "principal": msg("largest principal stress"),
}
_STEPS = 40  # of the section plane, across the part
_MODE_KEYS = {"m": "mode-", "b": "buckling-"}
_ZOOM_KEYS = {"plus": 2, "equal": 2, "kp_add": 2, "minus": 0.5, "kp_subtract": 0.5}
_STEP_KEYS = {"right": 1, "up": 1, "left": -1, "down": -1}


@dataclass(frozen=True)
class State:
    """`boost` multiplies the exaggeration that the viewer would choose."""

    choice: str
    deformed: bool = False
    boost: float = 1.0
    section: ClipPlane | None = None
    help: bool = True

    def after(
        self, key: str, choices: Sequence[str], bounds: Floats, cut: ClipPlane | None
    ) -> "State":
        """`cut` is the section that this key starts, if it names an axis."""
        fields = {f"{pad}{n}": name for n, name in enumerate(STATIC, 1) for pad in ("", "kp_")}
        if fields.get(key) in choices:
            return replace(self, choice=fields[key], boost=1.0)
        if key in _MODE_KEYS:
            return self._next([each for each in choices if each.startswith(_MODE_KEYS[key])])
        if key in _ZOOM_KEYS:
            return replace(self, deformed=True, boost=self.boost * _ZOOM_KEYS[key])
        if key in _STEP_KEYS and self.section:
            low, high = bounds[:, self.section.axis]
            step = (high - low) / _STEPS
            level = np.clip(
                self.section.level + _STEP_KEYS[key] * step, low + step / 9, high - step / 9
            )
            return replace(self, section=replace(self.section, level=float(level)))
        if cut and self.section and cut.axis == self.section.axis:
            return replace(self, section=replace(self.section, side=-self.section.side))
        return {
            "d": replace(self, deformed=not self.deformed),
            "c": replace(self, section=None),
            "h": replace(self, help=not self.help),
        }.get(key, replace(self, section=cut or self.section))

    def _next(self, modes: list[str]) -> "State":
        if not modes:
            return self
        after = modes.index(self.choice) + 1 if self.choice in modes else 0
        return replace(self, choice=modes[after % len(modes)], boost=1.0)


def key_help(choices: Sequence[str]) -> list[tuple[str, str]]:
    """The keys that do something for this result."""
    loaded = "stress" in choices
    return [
        *((str(number), name) for number, name in enumerate(STATIC.values(), 1) if loaded),
        *[("m", msg("next vibration mode"))] * ("mode-1" in choices),
        *[("b", msg("next buckling mode"))] * ("buckling-1" in choices),
        *[("d", msg("deformed or not"))] * loaded,
        ("+ -", msg("exaggerate more or less")),
        ("x y z", msg("cut, or keep the other half")),
        ("← →", msg("move the cut")),
        ("c", msg("close the cut")),
        ("r", msg("reset the view")),
        ("h", msg("hide this help")),
        ("q", msg("quit")),
    ]
