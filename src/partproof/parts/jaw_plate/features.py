"""What a jaw plate may have besides its slab."""

from dataclasses import dataclass

from partproof.model.errors import InputError, require_positive
from partproof.model.material import Material
from partproof.model.messages import msg
from partproof.model.units import Length
from partproof.parts.limits import WALL, require_at_least, require_count, require_sizes


@dataclass(frozen=True)
class Teeth:
    """They run the plate's length, within its thickness. `flat` is the width of a crest, and of a
    root; it is a fifth of the pitch unless given."""

    count: int
    depth: Length
    flat: Length | None = None

    def __post_init__(self) -> None:
        require_count("count", self.count, 1, 60)
        require_positive(depth=self.depth)
        require_sizes(flat=self.flat)


@dataclass(frozen=True)
class Bolts:
    """A hole at every pair of `x` and `y`. Its 90° countersink, as wide as `head`, begins at the
    roots of the teeth."""

    diameter: Length
    head: Length
    x: tuple[Length, ...]
    y: tuple[Length, ...]

    def __post_init__(self) -> None:
        require_positive(diameter=self.diameter, head=self.head)
        require_at_least(
            "head", self.head, self.diameter + 2 * WALL, msg("is no wider than the hole")
        )
        for key in "xy":
            if not 1 <= len(getattr(self, key)) <= 20:
                raise InputError(msg("give from 1 to 20 positions"), key)

    @property
    def centres(self) -> list[tuple[float, float]]:
        return [(x, y) for x in self.x for y in self.y]

    @property
    def sink(self) -> float:
        """The depth of the cone."""
        return (self.head - self.diameter) / 2


@dataclass(frozen=True)
class Ribs:
    """They run the length of the back, each in the middle of an equal share of the width."""

    count: int
    height: Length
    thickness: Length

    def __post_init__(self) -> None:
        require_count("count", self.count, 1, 30)
        require_positive(height=self.height, thickness=self.thickness)


@dataclass(frozen=True)
class Backing:
    """A second plate, bonded behind the first. Any ribs belong to it."""

    thickness: Length
    material: Material | None = None

    def __post_init__(self) -> None:
        require_positive(thickness=self.thickness)
