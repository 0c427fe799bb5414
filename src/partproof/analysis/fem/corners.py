"""The linear elements that the corners of the quadratic ones make, and what they tell of the
factor of the whole mesh."""

from dataclasses import dataclass
from functools import cached_property
from weakref import WeakKeyDictionary

import numpy as np

from partproof.analysis.fem.assembly import Pattern
from partproof.analysis.fem.supernodes import column_counts, nested_dissection
from partproof.model.arrays import Floats, Ints, Mask
from partproof.model.mesh import TET_EDGES, Mesh

_KNOWN: "WeakKeyDictionary[Mesh, Corners]" = WeakKeyDictionary()


@dataclass(frozen=True, eq=False)
class Corners:
    """`ends` numbers, among the corners, the two that each node lies between. A corner's are both
    itself."""

    is_corner: Mask
    ends: Ints
    pattern: Pattern

    @classmethod
    def of(cls, mesh: Mesh) -> "Corners":
        if mesh not in _KNOWN:
            _KNOWN[mesh] = cls._find(mesh)
        return _KNOWN[mesh]

    @classmethod
    def _find(cls, mesh: Mesh) -> "Corners":
        ends = np.column_stack([np.arange(len(mesh.points))] * 2)
        ends[mesh.tets[:, 4:]] = mesh.tets[:, TET_EDGES]
        is_corner = ends[:, 0] == ends[:, 1]
        number = (is_corner.cumsum() - 1).astype(np.int32)
        return cls(is_corner, number[ends], Pattern.of(number[mesh.tets[:, :4]], number[-1] + 1))

    @property
    def quadratic_order(self) -> Ints:
        """The corners' own order, with each mid-edge node just before the earlier of its ends. That
        is found in a tenth of the time of all the nodes' own, and fills in less."""
        return np.lexsort((self.is_corner, np.argsort(self.order)[self.ends].min(axis=1)))

    @property
    def factor_terms(self) -> float:
        """How many the factor in that order will store. It is fitted to frames and to a shaft."""
        return float(3.6 * self._nodes_each * self._heights.sum())

    @property
    def factor_operations(self) -> float:
        return float(4.8 * self._nodes_each * np.square(self._heights).sum())

    @cached_property
    def order(self) -> Ints:
        return nested_dissection(self.pattern.columns, self.pattern.starts)

    @cached_property
    def _heights(self) -> Floats:
        """The columns of the linear elements' factor, each scaled up to all the nodes."""
        counts = column_counts(self.pattern.columns, self.pattern.starts, self.order)
        return np.asarray(self._nodes_each * counts, float)

    @property
    def _nodes_each(self) -> float:
        return len(self.ends) / len(self.order)
