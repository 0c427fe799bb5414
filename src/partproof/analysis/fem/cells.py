"""scikit-fem's quadratic line, triangle and tetrahedron, as arrays over many cells at once."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import skfem
from skfem.quadrature import get_quadrature

from partproof.model.arrays import Floats


@dataclass(frozen=True)
class Cell:
    """A reference cell. Points in it are rows of reference coordinates."""

    element: Any

    @property
    def nodes(self) -> Floats:
        return np.array(self.element.doflocs)

    def quadrature(self, order: int) -> tuple[Floats, Floats]:
        points, weights = get_quadrature(self.element.refdom, order)
        return points.T, weights

    def shape(self, at: Floats) -> Floats:
        """Shape functions, indexed by point and node."""
        return np.stack([self.element.lbasis(at.T, i)[0] for i in range(len(self.nodes))], axis=1)

    def slope(self, at: Floats) -> Floats:
        """Their derivatives, indexed by point, node and reference direction."""
        return np.stack([self.element.lbasis(at.T, i)[1].T for i in range(len(self.nodes))], axis=1)

    @cached_property
    def forms(self) -> Floats:
        """Each shape function as a symmetric matrix Q: it is sᵀ Q s at ξ, with s = (1, ξ)."""
        s = np.column_stack([np.ones(len(self.nodes)), self.nodes])
        products = np.einsum("pj,pk->pjk", s, s).reshape(len(s), -1)
        return np.ascontiguousarray(np.linalg.pinv(products).T).reshape(len(s), *[s.shape[1]] * 2)

    def values(self, nodal: Floats, at: Floats) -> Floats:
        """A field (cell, node, component) at the same points of every cell."""
        return self.shape(at) @ nodal

    def derivatives(self, nodal: Floats, at: Floats) -> Floats:
        """Its derivatives there, indexed by cell, point, component and reference direction."""
        return np.tensordot(nodal, self.slope(at), (1, 1)).swapaxes(1, 2)


def barycentric(at: Floats) -> Floats:
    return np.column_stack([1 - at.sum(axis=1), at])


LINE = Cell(skfem.ElementLineP2())
TRIANGLE = Cell(skfem.ElementTriP2())
TETRAHEDRON = Cell(skfem.ElementTetP2())
