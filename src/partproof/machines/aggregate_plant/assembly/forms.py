"""The shapes that several of the plant's units share."""

from collections.abc import Sequence

import cadquery as cq
import numpy as np

from partproof.model.arrays import Floats
from partproof.model.messages import msg
from partproof.parts.chassis.solid import rectangle
from partproof.pre.cad.standard import block

NOT_SIZED = msg("drawn only, not sized")


def point(plan: complex, height: float = 0) -> Floats:
    return np.array([plan.real, plan.imag, height])


def slab(length: float, width: float, bottom: float, top: float, at: complex = 0) -> cq.Shape:
    """A block that is centred on a point in plan."""
    half = complex(length, width) / 2
    return block(point(at - half, bottom), point(at + half, top))


def funnel(levels: Sequence[tuple[float, float, float]], grown: float = 0) -> cq.Shape:
    """The solid through rectangles about z, each given by its length, width and height."""
    wires = [rectangle(a + 2 * grown, b + 2 * grown).translate((0, 0, z)) for a, b, z in levels]
    return cq.Solid.makeLoft(wires, ruled=True)
