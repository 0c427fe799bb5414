"""What the CAD model says of a part, in a form that needs no CAD to read.

Faces and edges are known by their position in `Geometry.faces` and `Geometry.edges`.
"""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from partproof.model.arrays import Floats, Ints, Mask, norm
from partproof.model.gauges import Slice
from partproof.model.material import Material

SMOOTH = 1.0  # degrees; two faces that meet with less of a kink than this are one smooth surface
NEAR, FAR = 0.4, 1.0  # where a structural stress is read, in gauge lengths from its edge


@dataclass(frozen=True, eq=False)
class Cylinder:
    """The cylinder that a region lies on. `centre` is on the axis, level with the region's."""

    centre: Floats
    axis: Floats
    radius: float


@dataclass(frozen=True, eq=False)
class SolidProperties:
    """One of the bonded solids, named for its body.

    `second_moment` is ∫ r rᵀ dV about its centroid.
    """

    name: str
    material: Material
    volume: float
    centroid: Floats
    second_moment: Floats

    @property
    def mass(self) -> float:
        return self.material.density * self.volume


@dataclass(frozen=True, eq=False)
class Samples:
    """Points that cover some faces, each with its share of the area as an outward vector."""

    points: Floats
    areas: Floats


@dataclass(frozen=True, eq=False)
class Cut:
    """A plane section: its samples, and points on its outline."""

    samples: Samples
    outline: Floats


@dataclass(frozen=True, eq=False)
class ResolvedRegion:
    """A region as found on the solid. `measure` is its area, or its length if made of edges.

    `unit_pressure` holds the force, and the moment about the origin, of 1 MPa on it. It has
    `samples` only where a pressure varies over it.
    """

    is_edges: bool
    members: tuple[int, ...]
    measure: float
    centroid: Floats
    unit_pressure: Floats
    cylinder: Cylinder | None
    samples: Samples | None

    @property
    def centre(self) -> Floats:
        """The centroid, or for part of a cylinder the point on its axis."""
        return self.cylinder.centre if self.cylinder else self.centroid

    @property
    def faces(self) -> tuple[int, ...]:
        return () if self.is_edges else self.members

    @property
    def edges(self) -> tuple[int, ...]:
        return self.members if self.is_edges else ()


@dataclass(frozen=True, eq=False)
class Flank:
    """One of the two faces that meet at a candidate edge, as seen from that edge's stations.

    `pieces` are that face and any others that a band cut from the same one, and `headings` lead
    from the edge into it. `gauge_length` is the wall thickness, or less where the face is too short
    or too curved for that. `near` and `far` are points on the face, NEAR and FAR gauge lengths from
    the stations numbered in `readable`. `hollow` is true of a face that bends away from the
    material, as a fillet does.
    """

    face: int
    pieces: tuple[int, ...]
    normals: Floats
    headings: Floats
    gauge_length: float
    hollow: bool
    readable: Ints
    near: Floats
    far: Floats

    def reading(self, kept: Mask) -> "Flank":
        """The same flank, with only some of its readable stations."""
        return replace(self, readable=self.readable[kept], near=self.near[kept], far=self.far[kept])


@dataclass(frozen=True, eq=False)
class CandidateSingularEdge:
    """An edge at which the stress may be singular.

    `angles` are measured through the material at each station: 90° at the edge of a block, 180°
    where the surface is smooth. `outline` follows the edge closely. `touching` gives the faces that
    meet only its ends, each with its notch radius.
    """

    edge: int
    stations: Floats
    angles: Floats
    outline: Floats
    flanks: tuple[Flank, Flank]
    touching: Mapping[int, float]


@dataclass(frozen=True, eq=False)
class Geometry:
    """The solids, with their faces split at the regions' bands.

    `faces` and `edges` hold one fingerprint a row (centroid, mean of the corners, and size as a
    length), by which the mesher knows them again. A face where two solids are `bonded` is listed
    once for each. `notch_radii` are infinite for the faces that are not hollow. `cuts` are the
    case's sections, and `slices` those of the hand solution's gauges.
    """

    brep: bytes
    solids: tuple[SolidProperties, ...]
    area: float
    bounds: Floats
    faces: Floats
    face_solid: Ints
    bonded: frozenset[int]
    notch_radii: Floats
    edges: Floats
    regions: Mapping[str, ResolvedRegion]
    cuts: Mapping[str, Cut]
    slices: Mapping[Slice, Cut]
    candidate_edges: tuple[CandidateSingularEdge, ...]
    left_out: tuple[str, ...] = ()  # warnings of the model's other solids and loose surfaces

    @property
    def volume(self) -> float:
        return sum(solid.volume for solid in self.solids)

    @property
    def mass(self) -> float:
        return sum(solid.mass for solid in self.solids)

    @cached_property
    def centroid(self) -> Floats:
        """The centre of mass."""
        moments = np.array([solid.mass * solid.centroid for solid in self.solids])
        return np.asarray(moments.sum(axis=0) / self.mass)

    @property
    def wall(self) -> float:
        """The mean thickness: that of a plate, or the radius of a bar."""
        return 2 * self.volume / self.area

    @property
    def extent(self) -> tuple[float, ...]:
        return tuple(map(float, self.bounds[1] - self.bounds[0]))

    @property
    def diagonal(self) -> float:
        return float(norm(self.bounds[1] - self.bounds[0]))
