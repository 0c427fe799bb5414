"""What the window can show: each field and each mode, with its scale and its peak."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from partproof.model.arrays import Floats, norm
from partproof.model.units import figure
from partproof.post.viewer.body import ResultMesh, Values
from partproof.post.viewer.saved import MODES, Saved

_SAFE = 5  # times the least safety factor: the end of its scale


@dataclass(frozen=True, eq=False, kw_only=True)
class Display:
    """`read` gives its values from the body's arrays, and `motion` names the array that moves it.

    The scale runs from `mild` to `worst`. Only a singular place lies beyond that.
    """

    body: ResultMesh
    title: str
    read: Callable[[Values], Floats]
    mild: float
    worst: float
    label: str = ""
    at: Floats | None = None
    motion: str = "displacement_mm"

    @property
    def is_mode(self) -> bool:
        return self.motion != "displacement_mm"


class Displays:
    """By the names of `Saved.choices`. A file is read when it is first needed."""

    def __init__(self, saved: Saved) -> None:
        self._saved = saved
        self._bodies: dict[str, ResultMesh] = {}

    def __getitem__(self, choice: str) -> Display:
        word, _, number = choice.partition("-")
        return self._mode(word, int(number)) if number else self._static[choice]

    def _body(self, file: str) -> ResultMesh:
        if file not in self._bodies:
            self._bodies[file] = ResultMesh.read(self._saved.folder / file)
        return self._bodies[file]

    @cached_property
    def _static(self) -> dict[str, Display]:
        body, result = self._body("fields.vtu"), self._saved.result
        return {
            "stress": _stress(body, result),
            "safety": _safety(body, result),
            "deflection": _deflection(body),
            "principal": _principal(body, result),
        }

    def _mode(self, word: str, number: int) -> Display:
        file, key = MODES[word]
        body, array = self._body(file), f"mode_{number}"
        value = figure(self._saved.result[key][number - 1])
        label = (
            f"mode {number}: {value} Hz"
            if word == "mode"
            else f"buckling mode {number}: factor {value}"
        )
        return Display(
            body=body,
            title="relative motion",
            read=lambda values: norm(values[array]),
            mild=0,
            worst=1,
            label=label,
            at=body.grid.points[norm(body.grid[array]).argmax()],
            motion=array,
        )


def _stress(body: ResultMesh, result: dict[str, Any]) -> Display:
    peak = result["peak"]["von_mises_mpa"]
    return Display(
        body=body,
        title="von Mises stress, MPa",
        read=lambda values: values["von_mises_mpa"],
        mild=0,
        worst=peak or 1,
        label=f"peak {figure(peak)} MPa",
        at=np.array(result["peak"]["at_mm"]),
    )


def _safety(body: ResultMesh, result: dict[str, Any]) -> Display:
    least = result["safety_factor"]
    mild = _SAFE * (least or 1)
    return Display(
        body=body,
        title="safety factor",
        read=lambda values: 1 / values["usage"].clip(min=1 / mild),
        mild=mild,
        worst=least or 1,
        label=f"least safety factor {figure(least, 3)}" if least else "",
        at=np.array(result["bodies"][0]["at_mm"]) if least else None,
    )


def _deflection(body: ResultMesh) -> Display:
    sizes = norm(body.grid["displacement_mm"])
    return Display(
        body=body,
        title="deflection, mm",
        read=lambda values: norm(values["displacement_mm"]),
        mild=0,
        worst=sizes.max() or 1,
        label=f"largest deflection {figure(sizes.max())} mm",
        at=body.grid.points[sizes.argmax()],
    )


def _principal(body: ResultMesh, result: dict[str, Any]) -> Display:
    """Its peak is marked only if it is a node's: the place of a structural one is not saved."""
    peak = result["peak"]["max_principal_mpa"]
    true = np.where(body.grid["singular"], 0, body.grid["max_principal_mpa"])
    mild = min(0, true.min())
    return Display(
        body=body,
        title="largest principal stress, MPa",
        read=lambda values: values["max_principal_mpa"],
        mild=mild,
        worst=peak if peak > mild else mild + 1,
        label=f"peak {figure(peak)} MPa",
        at=body.grid.points[true.argmax()] if true.max() > 0.999 * peak > 0 else None,
    )
