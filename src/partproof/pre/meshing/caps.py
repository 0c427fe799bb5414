"""Tetrahedra that lie flat on the surface, with two sides in it.

Curving folds those two sides into one, so no moving of nodes can mend such a cap. A new corner
on its one inner edge, drawn down into the part, gives each side an element of its own. The same
mends an element whose four corners lie in one plane, as where a face runs on into the material.
"""

import numpy as np

from partproof.model.arrays import Floats, Ints, cross, dot, norm, unit
from partproof.model.mesh import TET_EDGES

_OPPOSITE = np.array([5, 3, 4, 1, 2, 0])  # for each of TET_EDGES, the edge that it does not touch
_BLUNT, _FLAT = np.cos(np.radians([125, 179.9]))
_DEPTHS = np.array([1, 0.5, 0.25, 0.1])  # of the way to the middle of the elements round the edge


def edge_keys(cells: Ints, sides: Ints) -> Ints:
    """One number for each pair of corners."""
    start, end = cells[:, sides[:, 0]], cells[:, sides[:, 1]]
    return np.asarray(np.minimum(start, end) << 32 | np.maximum(start, end))


def without_caps(
    points: Floats, tets: Ints, solids: Ints, triangles: Ints
) -> tuple[Floats, Ints, Ints]:
    """The points, the four-node tetrahedra and the solid of each."""
    surface = np.unique(edge_keys(triangles, TET_EDGES[:3]))
    for _ in range(3):  # caps that share a neighbour take turns
        keys = edge_keys(tets, TET_EDGES)
        rings, sides = np.nonzero(np.isin(keys, _inner_edges_of_caps(points, tets, keys, surface)))
        order = np.argsort(keys[rings, sides], kind="stable")
        edges, starts = np.unique(keys[rings, sides][order], return_index=True)
        corners: list[Floats] = []
        split, halves, owners = np.zeros(len(tets), bool), [], []
        for edge, ring in zip(edges, np.split(rings[order], starts[1:]), strict=False):
            around = np.tile(tets[ring], (2, 1))
            new = around == np.repeat([edge >> 32, edge & 0xFFFFFFFF], len(ring))[:, None]
            if not split[ring].any() and (corner := _best_corner(points[around], new)) is not None:
                split[ring] = True
                halves.append(np.where(new, len(points) + len(corners), around))
                owners.append(np.tile(solids[ring], 2))
                corners.append(corner)
        if not corners:
            break
        points = np.vstack([points, corners])
        tets, solids = np.vstack([tets[~split], *halves]), np.concatenate([solids[~split], *owners])
    return points, tets, solids


def _inner_edges_of_caps(points: Floats, tets: Ints, keys: Ints, surface: Ints) -> Ints:
    inner = surface[np.searchsorted(surface, keys).clip(max=len(surface) - 1)] != keys
    is_cap = inner.sum(axis=1) == 1
    u, v, w = (points[tets[:, corner]] - points[tets[:, 0]] for corner in (1, 2, 3))
    is_flat = dot(cross(u, v), w) < 1e-6 * norm(u) * norm(v) * norm(w)
    chosen, side = np.nonzero(inner & (is_cap | is_flat)[:, None])
    order = np.hstack([TET_EDGES[_OPPOSITE[side]], TET_EDGES[side]])
    a, b, c, d = points[np.take_along_axis(tets[chosen], order, axis=1)].swapaxes(0, 1)
    cosines = dot(unit(cross(b - a, c - a)), unit(cross(b - a, d - a)))
    return np.asarray(keys[chosen, side][cosines < np.where(is_cap[chosen], _BLUNT, _FLAT)])


def _best_corner(corners: Floats, new: Ints) -> Floats | None:
    """The place for the `new` ones that leaves the smallest element largest."""
    middle = corners[new].mean(axis=0)
    places = middle + _DEPTHS[:, None] * (corners.mean(axis=(0, 1)) - middle) * 2
    tried = np.where(new[..., None], places[:, None, None], corners)
    least = np.linalg.det(tried[:, :, 1:] - tried[:, :, :1]).min(axis=1)
    return places[least.argmax()] if least.max() > 0 else None
