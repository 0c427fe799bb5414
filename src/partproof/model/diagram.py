"""Section forces and deflection along a part that lies on the x axis."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from partproof.model.arrays import Floats


@dataclass(frozen=True, eq=False)
class InternalForces:
    """A row for each station `x`: the force and the moment about the axis that the part to its
    right exerts on the part to its left, and the axis's displacement."""

    x: Floats
    forces: Floats
    displacements: Floats


@dataclass(frozen=True, eq=False, kw_only=True)
class Diagram:
    """The forces `by_hand`, and the `stations` at which to read the finite elements.

    No load begins or ends within `reach` of a station. `sides` holds the y of the part's two sides
    at each x, and `held` and `loaded` the ends of the regions with supports and with loads.
    `deflects` is false where beam theory cannot tell the deflection.
    """

    by_hand: InternalForces
    stations: Floats
    reach: float
    sides: Floats
    held: Mapping[str, tuple[float, float]]
    loaded: Mapping[str, tuple[float, float]]
    deflects: bool
