"""The error of results that depend on the stiffness of the whole part, and where it arises.

It is found as Zienkiewicz and Zhu do: from the energy in the difference between the elements' own
stresses and their mean at the nodes. A mesh is too stiff by about that share of the whole energy.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from partproof.analysis.assess.singular import SingularEdge
from partproof.analysis.fem.body import TO_CORNERS, ElasticBody, add_at_nodes
from partproof.model.arrays import Floats, Mask, norm
from partproof.model.mesh import TET_EDGES, Mesh

# The true error has been from 0.9 to 1.6 times the share, and up to 2.7 times on a first mesh.
_LEAST_OVER_SHARE, _FIRST_OVER_SHARE = 1.2, 3.0
_LEAST_GAIN = 0.75  # a share that falls less than to this is no guide to the change still to come
_ORDER = 2  # the error of a region falls as its element size to this power, at a joint or a wall
_CROWDING = 2.5  # and its number of elements rises as this one: between a wall's and a block's
_MOST, _LEAST = 2.5, 1.15  # how many times smaller an element is made in one step
_MOST_GROWTH = 2.0  # of the number of elements, in one step
_AIM = 0.9  # of the accuracy


@dataclass(frozen=True, eq=False)
class Stiffness:
    """Each of the `values`, such as a deflection, is that of one state of stress.

    `shares` are by state and element. The `weights` say how far the error of each value counts.
    """

    mesh: Mesh
    values: Floats
    weights: Floats
    shares: Floats

    @classmethod
    def of(
        cls,
        body: ElasticBody,
        edges: Sequence[SingularEdge],
        values: Floats,
        stresses: Iterable[Floats],
        weights: Floats,
    ) -> "Stiffness":
        """The `stresses` are at the Gauss points."""
        corners = body.mesh.sided_tets[:, :4]
        sizes = np.cbrt(body.weights.sum(axis=1))[:, None, None]
        around = add_at_nodes(corners, sizes.repeat(4, axis=1), corners.max() + 1)
        shares = np.zeros((len(values), len(corners)))
        for share, stress in zip(shares, stresses, strict=True):
            sums = add_at_nodes(corners, sizes * (TO_CORNERS @ stress), len(around))
            smooth = np.linalg.inv(TO_CORNERS) @ (sums[corners] / around[corners])
            share[:] = _energy(body, stress - smooth) / (_energy(body, stress).sum() or 1)
        return cls(body.mesh, values, weights, shares * ~_beside_lines(body.mesh, edges))

    def error(self, coarser: "Stiffness | None") -> float:
        """The largest, as a share of its value: the change that is still to come if the error in
        energy fell to nothing, and never less than that error says by itself."""
        totals = self.weights * self.shares.sum(axis=1)
        if not coarser or len(coarser.values) != len(self.values):
            return _FIRST_OVER_SHARE * float(totals.max(initial=0))
        before = self.weights @ coarser.shares.sum(axis=1)
        left = min(totals.sum() / (before or 1), _LEAST_GAIN)
        changes = self.weights * np.abs(coarser.values - self.values) / self.values.clip(min=1e-300)
        to_come = changes * left / (1 - left)
        return float(np.maximum(to_come, _LEAST_OVER_SHARE * totals).max(initial=0))

    def finer(self, error: float, accuracy: float) -> tuple[Floats, Floats]:
        """Places and sizes that bring the `error` within the `accuracy`, with few elements."""
        totals = self.weights * self.shares.sum(axis=1)
        shares = (totals * self.weights) @ self.shares  # the worst states count most
        if error <= accuracy or not shares.any():
            return np.empty((0, 3)), np.empty(0)
        left = np.clip(_AIM * accuracy / error, 0.3, _LEAST_GAIN)
        for level in shares.max() * np.geomspace(1, 1e-5, 50):
            factors = (shares / level).clip(min=1) ** (1 / (_ORDER + _CROWDING))
            factors = np.where(factors > _LEAST, factors.clip(max=_MOST), 1)
            enough = shares @ factors**-_ORDER <= left * shares.sum()
            if enough or (factors**_CROWDING).mean() > _MOST_GROWTH:
                break
        corners = self.mesh.points[self.mesh.tets[factors > 1, :4]]
        sides = np.sort(norm(corners[:, TET_EDGES[:, 0]] - corners[:, TET_EDGES[:, 1]]), axis=1)
        # The long sides of a flat or thin element are a fifth longer than the size asked for it.
        return corners.mean(axis=1), sides[:, 3:].mean(axis=1) / 1.2 / factors[factors > 1]


def _energy(body: ElasticBody, stress: Floats) -> Floats:
    """Twice the strain energy of each element."""
    lame, shear = body.lame[:, None], body.shear_modulus[:, None]
    squares = stress**2 @ np.array([1.0, 1, 1, 2, 2, 2])
    density = squares - lame / (3 * lame + 2 * shear) * stress[..., :3].sum(axis=2) ** 2
    energy: Floats = (body.weights * density / (2 * shear)).sum(axis=1)
    return energy


def _beside_lines(mesh: Mesh, edges: Sequence[SingularEdge]) -> Mask:
    """The elements at a held or loaded line, where the energy has no limit to converge to."""
    near = np.zeros(len(mesh.points), bool)
    for edge in edges:
        if edge.line:
            near |= edge.distance(mesh.points, edge.gauge_length) < edge.gauge_length
    return np.asarray(near[mesh.tets].any(axis=1))
