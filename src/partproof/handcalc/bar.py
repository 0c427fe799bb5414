"""What beam theory knows of a straight bar along x, and of what holds and loads it.

Six-vectors hold a force and a moment, or a displacement and a rotation.
"""

from dataclasses import dataclass
from typing import Protocol

import numpy as np

from partproof.model.arrays import Floats
from partproof.model.material import Material

AXIS = np.array([1.0, 0.0, 0.0])


@dataclass(frozen=True, eq=False, kw_only=True)
class Sections:
    """A row for each station. `centroids` lie in the plane x = 0.

    `rigidities` go with the six section forces, and `product` is E ∫ y z dA. `masses` and
    `inertias`, which are about the centroid, are for a unit of length.
    """

    centroids: Floats
    rigidities: Floats
    product: Floats | float = 0.0
    masses: Floats
    inertias: Floats

    @classmethod
    def of_rectangles(
        cls, material: Material, widths: Floats, thickness: float, slots: Floats
    ) -> "Sections":
        """Centred on the axis, each with a slot of some width through its middle."""
        area = (widths - slots) * thickness
        flat, edgewise = area * thickness**2 / 12, (widths**3 - slots**3) * thickness / 12
        torsion = area**4 / (40 * (flat + edgewise))  # Saint-Venant's estimate
        young, shear = material.youngs_modulus, material.shear_modulus
        sheared = [shear * area * 5 / 6] * 2
        return cls(
            centroids=np.zeros((len(area), 3)),
            rigidities=np.column_stack(
                [young * area, *sheared, shear * torsion, young * flat, young * edgewise]
            ),
            masses=material.density * area,
            inertias=material.density * np.column_stack([flat + edgewise, flat, edgewise]),
        )

    def compliance(self) -> Floats:
        """The strains and curvatures of the x axis, for unit section forces about it."""
        stiffness = self.rigidities[:, :, None] * np.eye(6)
        stiffness[:, 4, 5] = stiffness[:, 5, 4] = -self.product
        to_centroid = transfer(-self.centroids)
        return np.asarray(to_centroid.swapaxes(1, 2) @ np.linalg.solve(stiffness, to_centroid))


class Bar(Protocol):
    @property
    def marks(self) -> Floats:
        """Both ends, and every station at which the section jumps."""

    def sections(self, x: Floats) -> Sections: ...


@dataclass(frozen=True)
class Span:
    """A seat, or an end face if it has no width. `offset` is the y and z of its centre.

    `depth` is that of the bar there. `axis` numbers the axis of a round seat or hole.
    """

    start: float
    end: float
    depth: float
    offset: tuple[float, float] = (0.0, 0.0)
    axis: int = 0

    @property
    def middle(self) -> float:
        return (self.start + self.end) / 2

    @property
    def width(self) -> float:
        return self.end - self.start

    @property
    def centre(self) -> Floats:
        return np.array([self.middle, *self.offset])


@dataclass(frozen=True, eq=False)
class BeamLoad:
    """A force spread evenly over a span, and a moment about its centre spread linearly.

    `swelling` is ν where the force presses on one side of a round seat, and so lengthens that side.
    """

    span: Span
    load: Floats
    swelling: float = 0.0

    def about_origin(self) -> Floats:
        return np.asarray(transfer(self.span.centre) @ self.load)

    def section_forces(self, x: Floats) -> Floats:
        """What the bar to the right of each x exerts on the bar to its left, for this alone."""
        span, force, moment = self.span, self.load[:3], self.load[3:]
        x = x[:, None]
        s = np.clip((x - span.start) / span.width, 0, 1) if span.width else 1.0 * (x > span.start)
        # A bending moment enters partly by axial traction, and partly as a linear transverse load.
        transverse = span.width**2 / (span.width**2 + 1.5 * span.depth**2)
        couple = transverse * moment * [0, 1, 1]
        shear = np.cross(couple, AXIS) * 6 * s * (s - 1) / (span.width or 1)
        arm = (span.start + s * span.width / 2 - x) * AXIS + [0, *span.offset]
        turning = s * (moment - couple + np.cross(arm, force)) + couple * s**2 * (3 - 2 * s)
        return -np.hstack([s * force + shear, turning])

    def equivalent_moments(self, x: Floats) -> Floats:
        """The moments that would bend the bar as the swelling does: ν q R²/2 under a load of q for
        a unit of length, by Betti's theorem on the field of pure bending."""
        span, forces = self.span, np.zeros((len(x), 6))
        if self.swelling:
            moment = self.swelling * span.depth**2 / 8 * np.cross(AXIS, self.load[:3]) / span.width
            forces[(span.start < x) & (x < span.end), 3:] = moment
        return forces


@dataclass(frozen=True)
class BeamSupport:
    """A support that holds the listed components of its span's mean motion at zero."""

    region: str
    span: Span
    components: tuple[int, ...]


@dataclass(frozen=True, eq=False)
class CarriedMass:
    """A rigid mass on a span. `inertia` is about x, y and z through its `centre`."""

    span: Span
    mass: float
    centre: Floats
    inertia: Floats

    def action(self, load: Floats) -> BeamLoad:
        """The load on its span, from a load at its centre."""
        return BeamLoad(self.span, transfer(self.centre - self.span.centre) @ load)


def transfer(points: Floats) -> Floats:
    """The matrices that move a load from these points to the origin. Their transposes move a
    rigid motion the other way."""
    matrices = np.tile(np.eye(6), (*points.shape[:-1], 1, 1))
    matrices[..., 3:, :3] = np.cross(np.eye(3), points[..., None, :])
    return matrices
