"""The ligament under a sharp notch, whose own faces carry too little to tell its stress."""

import cadquery as cq
import numpy as np

from partproof.model.arrays import Floats, Ints, cross, dot, norm, unit
from partproof.model.geometry import Ligament
from partproof.pre.cad.underlying import underlying_geometry
from partproof.pre.cad.walks import Calliper, Walks

_BESIDE = 0.2  # of its length: how far to either side of a ligament it is cut
_GAUSS = np.polynomial.legendre.leggauss(32)
_MOST_STATIONS = 25
_BOTH = np.array([1, -1])[:, None, None]


def find_ligament(first: Walks, second: Walks, wall: float, calliper: Calliper) -> Ligament | None:
    """None unless the way through from an inner edge is shorter than the `wall` under its faces."""
    middle = np.array([len(first) // 2])

    def shortest(shares: Floats) -> tuple[Floats, float]:
        ways = _inward(first, second, middle, shares[:, None])
        lengths = calliper.depths(first.starts[middle], ways, most=wall)
        # Of ways that are equal but for rounding, the first is taken.
        best = (lengths <= (1 + 1e-9) * lengths.min()).argmax()
        return shares[best], lengths[best]

    rough, length = shortest(np.linspace(0, 1, 9))
    if length > 0.99 * wall:
        return None
    share, _ = shortest(np.clip(rough + np.linspace(-0.1, 0.1, 9), 0, 1))
    stations = np.unique(np.linspace(0, len(first) - 1, _MOST_STATIONS).round().astype(int))
    return _cut(first, second, stations, _inward(first, second, stations, share), calliper)


def _inward(one: Walks, other: Walks, stations: Ints, share: Floats) -> Floats:
    """Directions into the material, whose opposites lead out of the notch."""
    is_narrow = dot(one.headings, other.headings)[:, None] > 0
    start, end = (np.where(is_narrow, w.headings, w.normals)[stations] for w in (one, other))
    return -unit((1 - share) * start + share * end)


def _cut(
    one: Walks, other: Walks, stations: Ints, inward: Floats, calliper: Calliper
) -> Ligament | None:
    """At those of the stations that leave room for it.

    Stresses do not add up across the root. So the ligament is cut just to either side, where the
    same force and moment pass. Each cut runs from surface to surface.
    """
    roots, normals = one.starts[stations], cross(inward, cross(one.normals, one.headings)[stations])
    notch = unit(one.normals + other.normals + one.headings + other.headings)[stations]
    lengths = calliper.depths(roots, inward)[:, None]
    middles = roots + lengths / 2 * inward
    room = calliper.depths(middles, _BOTH * normals, most=2 * _BESIDE * lengths.T).min(axis=0)
    # Where the notch ends on a crack or a knife edge, the ligament runs out to nothing.
    roomy = (room >= 1.1 * _BESIDE * lengths[:, 0]) & (lengths[:, 0] > np.median(lengths) / 5)
    if not roomy.any():
        return None
    roots, inward, normals, notch, lengths, middles = (
        each[roomy] for each in (roots, inward, normals, notch, lengths, middles)
    )
    # A cut that passes right by a small hole would count the force on its other side too.
    clear, most = 0.01 * lengths, 2 * lengths[:, 0]
    before = calliper.depths(roots + clear * notch, -inward, most)[:, None]
    behind = calliper.depths(roots + (lengths + clear) * inward, inward, most)[:, None]
    offsets = _BOTH * _BESIDE * lengths * normals
    reaches = calliper.depths(middles + offsets, -_BOTH[:, None] * inward, most)[..., None]
    out, through = np.minimum(reaches - lengths / 2, lengths)
    if not (kept := ((out <= before) & (through <= behind)).all(axis=(0, 2))).any():
        return None

    def spread(starts: Floats, first: Floats, last: Floats) -> tuple[Floats, Floats, Floats]:
        """Gauss points, their depths, and their shares of a strip that narrows toward an axis."""
        depths = first + (last - first) * (1 + _GAUSS[0]) / 2
        points = starts[..., None, :] + depths[..., None] * inward[:, None]
        return points, depths, (last - first) / 2 * _GAUSS[1] * _widths(one.side.edge, points)

    cuts = spread(roots + offsets, -out, lengths + through)
    points, depths, areas = (np.concatenate(each, axis=1) for each in cuts)
    _, own, own_areas = spread(roots, 0 * lengths, lengths)
    area, first, second = (dot(own_areas, own**power)[:, None] for power in range(3))
    # The value at the root of the straight line that has the same force and moment.
    weights = areas / 2 * (second - first * depths) / (area * second - first**2)
    return Ligament(
        *(each[kept] for each in (roots, lengths[:, 0], inward, normals, points, weights))
    )


def _widths(edge: cq.Edge, points: Floats) -> Floats:
    circle = underlying_geometry(edge)
    if not circle or circle.kind != "CIRCLE":
        return np.ones(points.shape[:-1])
    return norm(cross(points - circle.origin, circle.axis))
