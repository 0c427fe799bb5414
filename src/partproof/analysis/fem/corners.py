"""The linear elements that the corners of the quadratic ones make."""

from dataclasses import dataclass

import numpy as np

from partproof.analysis.fem.assembly import Pattern
from partproof.model.arrays import Ints, Mask
from partproof.model.mesh import TET_EDGES, Mesh


@dataclass(frozen=True, eq=False)
class Corners:
    """`ends` numbers, among the corners, the two that each node lies between. A corner's are both
    itself."""

    is_corner: Mask
    ends: Ints
    pattern: Pattern

    @classmethod
    def of(cls, mesh: Mesh) -> "Corners":
        ends = np.column_stack([np.arange(len(mesh.points))] * 2)
        ends[mesh.tets[:, 4:]] = mesh.tets[:, TET_EDGES]
        is_corner = ends[:, 0] == ends[:, 1]
        number = (is_corner.cumsum() - 1).astype(np.int32)
        return cls(is_corner, number[ends], Pattern.of(number[mesh.tets[:, :4]], number[-1] + 1))
