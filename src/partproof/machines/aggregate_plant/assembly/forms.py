"""The shapes that several of the plant's units share."""

from collections.abc import Sequence
from itertools import pairwise

import cadquery as cq
import numpy as np

from partproof.model.arrays import Floats
from partproof.model.messages import msg
from partproof.pre.cad.standard import block

NOT_SIZED = msg("drawn only, not sized")


def point(plan: complex, height: float = 0) -> Floats:
    return np.array([plan.real, plan.imag, height])


def slab(length: float, width: float, bottom: float, top: float, at: complex = 0) -> cq.Shape:
    """A block that is centred on a point in plan."""
    half = complex(length, width) / 2
    return block(point(at - half, bottom), point(at + half, top))


def funnel(levels: Sequence[tuple[float, float, float]], grown: float = 0) -> cq.Shape:
    """The solid through rectangles about z, each given by its length, width and height.

    Its faces are planes. Those of a loft are splines, which take ten times as long to cut.
    """
    signs = (1, 1), (-1, 1), (-1, -1), (1, -1)
    rings = [
        [(x * (a / 2 + grown), y * (b / 2 + grown), z) for x, y in signs] for a, b, z in levels
    ]
    sides = [
        [low[n - 1], low[n], high[n], high[n - 1]]
        for low, high in pairwise(rings)
        for n in range(4)
    ]
    outlines = (cq.Wire.makePolygon(each, close=True) for each in (rings[0], *sides, rings[-1]))
    return cq.Solid.makeSolid(cq.Shell.makeShell(map(cq.Face.makeFromWires, outlines)))
