"""What a shaft is made of: segments, keyways and ring grooves."""

import math
from dataclasses import KW_ONLY, dataclass

from partproof.model.errors import InputError, require_positive
from partproof.model.messages import msg
from partproof.model.units import Angle, Length, PlanPoint
from partproof.parts.limits import require_below, require_sizes

# The corner radii that the tables assume of a keyway, in diameters, and of a ring groove, in mm.
KEYWAY_RADIUS, RING_RADIUS = 0.02, 0.25


@dataclass(frozen=True)
class Segment:
    """Round with a `diameter`, or square with a `side`. A `name` makes its surface a region.

    `fillet` is the radius at each end where it meets a thicker segment, and `chamfer` is cut at
    each other end. `offset` is the y and z of an eccentric's centre. A `bore` is on the x axis.
    """

    diameter: Length | None = None
    length: Length = 0.0
    fillet: Length = 0.0
    name: str = ""
    _: KW_ONLY
    side: Length | None = None
    bore: Length = 0.0
    offset: PlanPoint = (0.0, 0.0)
    chamfer: Length = 0.0

    def __post_init__(self) -> None:
        if (self.diameter is None) == (self.side is None):
            raise InputError(msg("give a diameter, or else the side of a square"), "diameter")
        if not self.length:
            raise InputError(msg("is missing or zero; a segment needs a length"), "length")
        require_positive(diameter=self.diameter, side=self.side, length=self.length)
        require_sizes(fillet=self.fillet, bore=self.bore, chamfer=self.chamfer)
        object.__setattr__(self, "offset", tuple(self.offset))
        if self.side and any(self.offset):
            raise InputError(msg("only a round segment can be eccentric"), "offset")

    @property
    def size(self) -> float:
        """The diameter, or the side."""
        return self.diameter or self.side or 0.0

    @property
    def outer_area(self) -> float:
        return self.size**2 * (1 if self.side else math.pi / 4)

    def room(self, point: PlanPoint) -> float:
        """The radius of the largest circle about the point that its outline holds."""
        away = max(map(abs, point)) if self.side else math.dist(point, self.offset)
        return self.size / 2 - away

    def step_from(self, inner: "Segment") -> float:
        """How far the other could grow all round and stay inside this; negative if it juts out."""
        if inner.side and not self.side:
            return self.room((0, 0)) / math.sqrt(2) - inner.size / 2
        return self.room(inner.offset) - inner.size / 2


@dataclass(frozen=True)
class Keyway:
    """An end-milled keyseat centred on `station`. It is open where it reaches an end of the shaft.

    Its width and depth are the standard ones unless given. At an `angle` of 0 it faces +z, and at
    90 it faces -y. `fillet` is the radius round its floor.
    """

    station: Length
    length: Length
    width: Length | None = None
    depth: Length | None = None
    angle: Angle = 0.0
    fillet: Length = 0.0

    def __post_init__(self) -> None:
        require_positive(length=self.length, width=self.width, depth=self.depth)
        require_sizes(fillet=self.fillet)


@dataclass(frozen=True)
class Groove:
    """For a retaining ring, centred on `station`. A `fillet` of half its width makes it a U."""

    station: Length
    width: Length
    depth: Length
    fillet: Length = 0.0

    def __post_init__(self) -> None:
        require_positive(width=self.width, depth=self.depth)
        require_sizes(fillet=self.fillet)
        require_below("fillet", self.fillet, self.depth, msg("does not fit the groove's depth"))
        if self.fillet > self.width / 2:
            require_below(
                "fillet", self.fillet, self.width / 2, msg("does not fit the groove's width")
            )

    @property
    def start(self) -> float:
        return self.station - self.width / 2

    @property
    def end(self) -> float:
        return self.station + self.width / 2

    @property
    def region(self) -> str:
        return f"groove_{self.station:g}"
