"""What one picture shows, as plain arrays that can be sent to another process."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal

import numpy as np

from partproof.model.arrays import Floats, Ints
from partproof.model.messages import msg

HIDDEN_NUMBER = msg("A number on white points to something hidden, or too small to see.")


@dataclass(frozen=True, eq=False, kw_only=True)
class Scene:
    """The surface is by facet and node, and lines by segment with the middle node in the middle.

    The colour scale ends at `peak`. `motion` is a direction that the view should not hide, and
    `at_rest` the edges before they moved. `flags` are other places to point at. With
    `facets`, the `points` and `values` are by node instead, which takes a third of the room.
    """

    points: Floats
    normals: Floats
    values: Floats
    title: str
    edges: Floats
    singular_edges: Floats
    peak: float
    peak_at: Floats
    label: str
    element_size: float
    facets: Ints | None = None
    close_up: bool = False
    motion: Floats | None = None
    flags: Sequence[tuple[Floats, str]] = ()
    at_rest: Floats | None = None
    remarks: Sequence[str] = ()
    singular_remark: str = ""
    hidden_remark: str = ""


@dataclass(frozen=True, eq=False, kw_only=True)
class Mark:
    """A support, a load or a mass: `tag` stands beside it, and `text` in the legend.

    It lies on some `facets` of the surface or on some `lines`, whose middle is `centre`, and acts
    `at` a point. A `push` is the way of a force, and a `turn` the axis of a moment or a spin, drawn
    `radius` from it. `pressures` are by facet, as shares of the largest.
    """

    role: Literal["support", "load", "gravity", "spin", "mass"]
    tag: str
    size: str = ""
    text: str
    facets: Ints = field(default_factory=lambda: np.empty(0, int))
    lines: Floats = field(default_factory=lambda: np.empty((0, 3, 3)))
    centre: Floats
    at: Floats
    push: Floats | None = None
    pulls: bool = False
    turn: Floats | None = None
    radius: float = 0.0
    pressures: Floats | None = None


@dataclass(frozen=True, eq=False, kw_only=True)
class Setup:
    """How a part is held and loaded."""

    points: Floats
    normals: Floats
    edges: Floats
    marks: Sequence[Mark]
    remarks: Sequence[str]


@dataclass(frozen=True, eq=False, kw_only=True)
class Faces:
    """A solid's triangles, the number of the face that each is on, and the numbers to show.

    Where a number stands for several faces, `patches` tells those apart, so that edges stay sharp.
    """

    triangles: Floats
    numbers: Ints
    listed: Sequence[int]
    hidden_remark: str = HIDDEN_NUMBER
    patches: Ints | None = None


Picture = Scene | Setup


def mode_exaggeration(size: float) -> str:
    return msg(
        "Exaggerated: a mode has no size, and its largest motion is drawn as {size:g} mm.",
        size=size,
    )
