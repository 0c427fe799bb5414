"""What the window can show: each field and each mode, with its scale and its peak."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from operator import itemgetter

import numpy as np

from partproof.model.arrays import Floats, norm
from partproof.model.presentation import ResultField
from partproof.post.viewer.body import ResultMesh, Values
from partproof.post.viewer.saved import Saved, file_of

_SAFE = 5  # times the least safety factor: the end of its scale


@dataclass(frozen=True, eq=False, kw_only=True)
class Display:
    """`read` gives its values from the body's arrays, and `motion` names the array that moves it.

    The scale runs from `mild` to `worst`. Only a singular place lies beyond that.
    """

    field: ResultField
    body: ResultMesh
    read: Callable[[Values], Floats]
    mild: float = 0
    at: Floats | None = None
    motion: str = "displacement_mm"

    @property
    def worst(self) -> float:
        """Never the same as `mild`, so that the scale has a length."""
        return self.field.worst if self.field.worst != self.mild else self.mild + 1

    @property
    def is_mode(self) -> bool:
        return self.motion != "displacement_mm"


def displays_of(saved: Saved) -> Callable[[str], Display]:
    """By the names of `Saved.choices`. A file is read when it is first needed."""
    fields = {field.key: field for field in saved.presentation.fields}
    read = cache(ResultMesh.read)

    @cache
    def display(choice: str) -> Display:
        return _STATIC.get(choice, _mode)(fields[choice], read(saved.folder / file_of(choice)))

    return display


def _stress(field: ResultField, body: ResultMesh) -> Display:
    return Display(field=field, body=body, read=itemgetter("von_mises_mpa"), at=np.array(field.at))


def _safety(field: ResultField, body: ResultMesh) -> Display:
    mild = _SAFE * field.worst
    return Display(
        field=field,
        body=body,
        read=lambda values: 1 / values["utilisation"].clip(min=1 / mild),
        mild=mild,
        at=np.array(field.at) if field.at else None,
    )


def _deflection(field: ResultField, body: ResultMesh) -> Display:
    return _motion(field, body, "displacement_mm")


def _mode(field: ResultField, body: ResultMesh) -> Display:
    return _motion(field, body, f"mode_{field.key.partition('-')[2]}")


def _motion(field: ResultField, body: ResultMesh, array: str) -> Display:
    return Display(
        field=field,
        body=body,
        read=lambda values: norm(values[array]),
        at=body.grid.points[norm(body.grid[array]).argmax()],
        motion=array,
    )


def _principal(field: ResultField, body: ResultMesh) -> Display:
    """Its peak is marked only if it is a node's: the place of a structural one is not saved."""
    true = np.where(body.grid["singular"], 0, body.grid["max_principal_mpa"])
    return Display(
        field=field,
        body=body,
        read=itemgetter("max_principal_mpa"),
        mild=min(0, true.min(), field.worst),
        at=body.grid.points[true.argmax()] if true.max() > 0.999 * field.worst > 0 else None,
    )


_STATIC = {"stress": _stress, "safety": _safety, "deflection": _deflection, "principal": _principal}
