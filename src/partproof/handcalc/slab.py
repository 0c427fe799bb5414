"""A wide bar whose section is a stack of layers, perhaps of several materials."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from partproof.handcalc.bar import BeamLoad, Sections, Span
from partproof.model.arrays import Floats
from partproof.model.formula import NotApplicableError
from partproof.model.loads import Pressure
from partproof.model.material import Material
from partproof.model.messages import msg

_STRIPS = 40  # in a layer, and along a pressure that varies


@dataclass(frozen=True)
class Layer:
    """Between two heights, with the widths of metal at them. `name` is that of its body."""

    name: str
    material: Material
    bottom: float
    top: float
    widths: tuple[float, float]


@dataclass(frozen=True)
class Hole:
    """A round hole along z. `diameter` gives its size at each height, and `clear` is the least."""

    x: float
    y: float
    clear: float
    diameter: Callable[[Floats], Floats]


@dataclass(frozen=True, eq=False)
class Slab:
    """It runs from x = 0 to `length`, and is centred on y = `middle`.

    `span` gives the span of a region, and `facing` the way that a region which is loaded across
    the whole width faces: 1 for up, and -1 for down.
    """

    length: float
    width: float
    middle: float
    layers: Sequence[Layer]
    holes: Sequence[Hole]
    span: Callable[[str], Span]
    facing: Callable[[str], int]

    @cached_property
    def _strips(self) -> tuple[Floats, ...]:
        """Thin ones, from the bottom up: height, thickness, width, E, G and density."""
        share, rows = (np.arange(_STRIPS) + 0.5) / _STRIPS, []
        for layer in sorted(self.layers, key=lambda layer: layer.bottom):
            height, material = layer.top - layer.bottom, layer.material
            rows.append(
                np.broadcast_arrays(
                    layer.bottom + share * height,
                    height / _STRIPS,
                    np.interp(share, [0, 1], layer.widths),
                    material.youngs_modulus,
                    material.shear_modulus,
                    material.density,
                )
            )
        return tuple(np.hstack(rows))

    @property
    def depth(self) -> float:
        return max(layer.top for layer in self.layers) - min(layer.bottom for layer in self.layers)

    @property
    def centroid(self) -> float:
        """The height of the centre of the area, whatever its materials."""
        z, dz, widths, *_ = self._strips
        return float(np.average(z, weights=widths * dz))

    @cached_property
    def plain(self) -> tuple[float, float, float]:
        """The neutral axis, EA and EI of a section that meets no hole."""
        neutral, axial, bending = self._rigidities(self._strips[2][None])
        return float(neutral[0]), float(axial[0]), float(bending[0])

    def _rigidities(self, widths: Floats) -> tuple[Floats, Floats, Floats]:
        z, dz, _, young, *_ = self._strips
        stiffness = widths * young * dz
        neutral = stiffness @ z / stiffness.sum(axis=1)
        bending = (stiffness * ((z - neutral[:, None]) ** 2 + dz**2 / 12)).sum(axis=1)
        return neutral, stiffness.sum(axis=1), bending

    @property
    def hole_reaches(self) -> list[tuple[float, float]]:
        """Each hole's station and its largest radius."""
        return [(hole.x, hole.diameter(self._strips[0]).max() / 2) for hole in self.holes]

    @property
    def marks(self) -> Floats:
        ends = [x + side * radius for x, radius in self.hole_reaches for side in (-1, 1)]
        return np.array([0, self.length, *ends])

    def sections(self, x: Floats) -> Sections:
        """A small hole takes three times its own volume out of the stiffness (Kirsch's field)."""
        z, dz, whole, young, shear, density = self._strips
        lost = np.zeros((len(x), len(z)))
        for hole in self.holes:
            lost += np.sqrt((hole.diameter(z) ** 2 - 4 * (x[:, None] - hole.x) ** 2).clip(min=0))
        lost *= whole / self.width
        neutral, axial, bending = self._rigidities(whole / (1 + 3 * lost / whole))
        masses = (whole - lost) @ (density * dz)

        # The shear stiffness is that of Jourawski's stresses, by their energy.
        axis, _, plain = self.plain
        moments = whole * young * dz * (z - axis)
        sheared = plain**2 / ((moments.cumsum() - moments / 2) ** 2 / (shear * whole) @ dz)
        sideways = axial * self.width**2 / 12
        torsion = 4 * bending * shear.mean() / young.mean()  # as a thin strip's
        constant = np.ones(np.shape(x))
        return Sections(
            centroids=np.column_stack([0 * x, self.middle * constant, neutral]),
            rigidities=np.column_stack(
                [
                    axial,
                    constant * 5 / 6 * (whole * shear @ dz),
                    constant * sheared,
                    torsion,
                    bending,
                    sideways,
                ]
            ),
            masses=masses,
            inertias=np.outer(masses, [self.width**2 + self.depth**2, self.depth**2, self.width**2])
            / 12,
        )

    def pressed(self, load: Pressure) -> list[BeamLoad]:
        """On the face's projection, which its holes are no part of."""
        span, push = self.span(load.on), np.eye(6)[2] * -self.facing(load.on)
        if not span.width:
            _, dz, widths, *_ = self._strips
            if load.zero_at:
                raise NotApplicableError(
                    msg("beam theory has no such pressure load on '{region}'", region=load.on)
                )
            push = np.eye(6)[0] * (-1 if span.start else 1)
            return [BeamLoad(span, load.pressure * (widths @ dz) * push)]

        def pressure(x: float) -> float:
            if not (load.zero_at and load.full_at):
                return load.pressure
            if load.zero_at[1:] != load.full_at[1:]:
                raise NotApplicableError(msg("the pressure varies across the width"))
            return load.pressure * max(
                0, (x - load.zero_at[0]) / (load.full_at[0] - load.zero_at[0])
            )

        edges = np.linspace(span.start, span.end, 1 + (_STRIPS if load.zero_at else 1))
        areas = [(a, b, self.middle, (b - a) * self.width) for a, b in pairwise(edges)]
        for hole in self.holes:
            radius = hole.clear / 2
            if span.start < hole.x < span.end:
                areas.append((hole.x - radius, hole.x + radius, hole.y, -np.pi * radius**2))
        return [
            BeamLoad(
                Span(a, b, span.depth, (y, span.offset[1])), pressure((a + b) / 2) * area * push
            )
            for a, b, y, area in areas
        ]
