"""What a workshop needs to know of a part, beyond its solid."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from partproof.model.units import Vector

if TYPE_CHECKING:
    import cadquery as cq


@dataclass(frozen=True)
class Blank:
    """A flat piece to cut from plate. Its `outline` lies in the plane z = 0."""

    name: str
    outline: cq.Face
    thickness: float
    count: int = 1


@dataclass(frozen=True)
class Distance:
    """A dimension between two points, along the axis that they are farthest apart on."""

    start: Vector
    end: Vector


@dataclass(frozen=True)
class Round:
    """A diameter about the numbered axis, of `count` like features. `mark` goes in front of it."""

    centre: Vector
    axis: int
    diameter: float
    count: int = 1
    mark: str = "Ø"


@dataclass(frozen=True)
class Stock:
    """A length to saw from a bar or a tube, over its longest edge. `ends` tells the two cuts."""

    name: str
    section: str
    length: float
    ends: str
    volume: float


@dataclass(frozen=True, kw_only=True)
class Fabrication:
    """`notes` are the messages that a drawing gives in words."""

    blanks: Sequence[Blank] = ()
    dimensions: Sequence[Distance | Round] = ()
    stock: Sequence[Stock] = ()
    notes: Sequence[str] = ()
