"""The error of a result that depends on stiffness alone, from its change between two meshes."""

import math
from collections.abc import Iterable

# Until the stiffness has converged, every element shrinks this many times at each step, so that the
# change between two meshes also shows an error from far away, such as a wall that is too stiff.
OVERALL_REFINEMENT = 1.2
# Stiffness converges no slower than size^1.5, so this many times its change covers its error.
_ERROR_OVER_CHANGE = 1 / (math.pow(OVERALL_REFINEMENT, 1.5) - 1)


def stiffness_error(
    before: Iterable[float], now: Iterable[float], matters_below: float = math.inf
) -> float:
    """The largest of several values' errors, as a share."""
    changes = [
        abs(old / new - 1) * min(1, matters_below / new) ** 2
        for old, new in zip(before, now, strict=False)
        if new
    ]
    return _ERROR_OVER_CHANGE * float(max(changes, default=0))
