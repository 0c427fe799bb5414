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
FLUSH = 20.0  # degrees from flat, within which a jump in traction acts as on a flat face
NEAR, FAR = 0.4, 1.0  # where a structural stress is read, in gauge lengths from its edge
FARTHEST = 2.0  # where the shear along the inner corner of a thin section is read too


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
class FlatPiece:
    """Faces of a region that lie in one plane, and adjoin no others of it, nor another material.

    If they are the end of a member, through which a load enters, `member_axis` points out of it.
    """

    faces: tuple[int, ...]
    normal: Floats
    member_axis: Floats | None


@dataclass(frozen=True, eq=False)
class ResolvedRegion:
    """A region as found on the solid. `measure` is its area, or its length if made of edges.

    `unit_pressure` holds the force, and the moment about the origin, of 1 MPa on it. It has
    `samples` only where a pressure varies over it. A short band all round a thin member has that
    member's direction as its `collar_axis`.
    """

    is_edges: bool
    members: tuple[int, ...]
    measure: float
    centroid: Floats
    unit_pressure: Floats
    cylinder: Cylinder | None
    samples: Samples | None
    flat_pieces: tuple[FlatPiece, ...] = ()
    collar_axis: Floats | None = None

    @property
    def ends(self) -> list[FlatPiece]:
        return [piece for piece in self.flat_pieces if piece.member_axis is not None]

    @property
    def centre(self) -> Floats:
        """The centroid, or for part of a cylinder the point on its axis."""
        return self.cylinder.centre if self.cylinder else self.centroid

    @property
    def inward(self) -> Floats | None:
        """The normal into the part, if the region is flat."""
        push = self.unit_pressure[0]
        return push / norm(push) if norm(push) > 0.999 * self.measure else None

    @property
    def faces(self) -> tuple[int, ...]:
        return () if self.is_edges else self.members

    @property
    def edges(self) -> tuple[int, ...]:
        return self.members if self.is_edges else ()


@dataclass(frozen=True, eq=False)
class Flank:
    """One of the two faces that meet at a candidate edge, as seen from that edge's stations.

    `pieces` are that face and any others that continue its surface, and `headings` lead from the
    edge into it. `gauge_length` is the wall's `thickness`, or less where the face is too short or
    too curved for that. `hollow` is true of a face that bends away from the material, as a fillet
    does.

    `points` lie on the face, NEAR and FAR gauge lengths from each station numbered in `readable`.
    Along the inner corner of a thin section there is a third, at FARTHEST. `turns` are the
    rotations that take the surface's own axes at those points back to its axes at the station.
    """

    face: int
    pieces: tuple[int, ...]
    normals: Floats
    headings: Floats
    thickness: float
    gauge_length: float
    hollow: bool
    readable: Ints
    points: Floats
    turns: Floats

    @property
    def in_thin_section(self) -> bool:
        return bool(self.points.shape[1] == 3)

    def reading(self, kept: Mask) -> "Flank":
        """The same flank, with only some of its readable stations."""
        chosen = {name: getattr(self, name)[kept] for name in ("readable", "points", "turns")}
        return replace(self, **chosen)


@dataclass(frozen=True, eq=False)
class Ligament:
    """The shortest way through the part from a notch, at some `roots` along that notch.

    It runs `inward` from each, in a plane with that one of the `normals`. The tractions on that
    plane at its `points`, summed with their `weights`, give the linearised stress at the root.
    """

    roots: Floats
    lengths: Floats
    inward: Floats
    normals: Floats
    points: Floats
    weights: Floats


@dataclass(frozen=True, eq=False)
class CandidateSingularEdge:
    """An edge at which the stress may be singular.

    `angles` are measured through the material at each station: 90° at the edge of a block, 180°
    where the surface is smooth. `outline` follows the edge closely. `touching` gives the faces that
    meet only its ends, each with its notch radius. Only the root of a notch has a `ligament`.
    """

    edge: int
    stations: Floats
    angles: Floats
    outline: Floats
    flanks: tuple[Flank, Flank]
    touching: Mapping[int, float]
    ligament: Ligament | None

    @property
    def length(self) -> float:
        return float(norm(np.diff(self.outline, axis=0)).sum())


@dataclass(frozen=True, eq=False)
class Geometry:
    """The solids, with their faces split at the regions' bands.

    `faces` and `edges` hold one fingerprint a row (centroid, mean of the corners, and size as a
    length), by which the mesher knows them again. A face where two solids are `bonded` is listed
    once for each. It is `fused` too if they have the same elastic constants, and so act as one.
    `notch_radii` are infinite for the faces that are not hollow. `cuts` are the case's sections,
    and `slices` those of the hand solution's gauges.
    """

    brep: bytes
    solids: tuple[SolidProperties, ...]
    area: float
    bounds: Floats
    faces: Floats
    face_solid: Ints
    bonded: frozenset[int]
    fused: frozenset[int]
    notch_radii: Floats
    edges: Floats
    regions: Mapping[str, ResolvedRegion]
    cuts: Mapping[str, Cut]
    slices: Mapping[Slice, Cut]
    candidate_edges: tuple[CandidateSingularEdge, ...]
    left_out: tuple[str, ...] = ()  # warnings of the model's other solids, surfaces and overlaps
    joints: tuple[str, ...] = ()  # notes on how its solids were joined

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
