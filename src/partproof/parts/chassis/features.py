"""What a frame is made of."""

from dataclasses import dataclass

from partproof.model.errors import require_at_most, require_positive
from partproof.model.messages import msg
from partproof.model.units import Angle, Length, PlanPoint, Stress
from partproof.parts.limits import WALL, require_below, require_sizes


@dataclass(frozen=True)
class Member:
    """Its centroid runs between two nodes, and it joins any node on the way.

    `section` is the first of the chassis's unless given. A section's height is as near upright as
    can be, or along x in an upright member; `roll` turns it from there. A `name` makes a region of
    a level member's top.
    """

    start: str
    end: str
    section: str = ""
    roll: Angle = 0.0
    name: str = ""


@dataclass(frozen=True, kw_only=True)
class Table:
    """The usual frame: four legs, a ring of rails on top, and members across it.

    The sizes are overall, from the origin, with the feet below z = 0. `cross_members` gives the x
    of each, and `stretchers` the height of a second ring. `rails` and `legs` name their sections.
    """

    length: Length
    width: Length
    height: Length
    cross_members: tuple[Length, ...] = ()
    stretchers: Length | None = None
    rails: str = ""
    legs: str = ""

    def __post_init__(self) -> None:
        require_positive(length=self.length, width=self.width, height=self.height)
        require_positive(stretchers=self.stretchers)
        require_at_most(50, cross_members=self.cross_members)


@dataclass(frozen=True)
class Feet:
    """A square plate under each of the `nodes`, which are the lowest ones unless given.

    With a `hole`, it has one in each corner, a diameter and a half from the edges.
    """

    size: Length
    thickness: Length
    hole: Length = 0.0
    nodes: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        require_positive(size=self.size, thickness=self.thickness)
        require_sizes(hole=self.hole)
        require_below("hole", self.hole, (self.size - WALL) / 4, msg("runs the holes together"))

    @property
    def holes(self) -> list[PlanPoint]:
        reach = self.size / 2 - 1.5 * self.hole
        return [(x, y) for x in (-reach, reach) for y in (-reach, reach)] if self.hole else []


@dataclass(frozen=True)
class Pad:
    """A plate on the highest level member under the point `at`, centred across that member.

    It is as wide as the member unless given. Pads of one `name` are one region.
    """

    name: str
    at: PlanPoint
    length: Length
    thickness: Length
    width: Length | None = None

    def __post_init__(self) -> None:
        require_positive(length=self.length, thickness=self.thickness, width=self.width)


@dataclass(frozen=True)
class Welds:
    """A fillet all round each joint and pad. Its `leg` is the thinner wall unless given, and its
    strength that of an E70 electrode. Welds that are not `checked` are the user's to judge."""

    leg: Length | None = None
    yield_strength: Stress | None = None
    checked: bool = True

    def __post_init__(self) -> None:
        require_positive(leg=self.leg, yield_strength=self.yield_strength)
