"""What an aggregate plant must do."""

from dataclasses import dataclass, field
from itertools import pairwise
from typing import ClassVar, Literal

import numpy as np

from partproof.data.materials import material
from partproof.model.errors import InputError, require_positive
from partproof.model.machine import USUAL
from partproof.model.material import Material
from partproof.model.messages import msg
from partproof.model.units import Angle, Density, Flow, Length, Mass, Ratio, Speed, Time, Usual


def _require_positive_numbers(record: object) -> None:
    require_positive(**{k: v for k, v in vars(record).items() if isinstance(v, int | float)})


def _require_falling(sizes: tuple[float, ...], key: str) -> None:
    if not all(coarse > fine for coarse, fine in pairwise([*sizes, 0])):
        raise InputError(msg("list the sizes from the coarsest down, each above zero"), key)


@dataclass(frozen=True)
class Grading:
    """The share that passes each sieve. All of it passes the first."""

    sieves: tuple[Length, ...]
    passing: tuple[Ratio, ...]

    def __post_init__(self) -> None:
        _require_falling(self.sieves, "sieves")
        if not self.sieves or len(self.passing) != len(self.sieves):
            raise InputError(msg("give one share for each sieve"), "passing")
        if abs(self.passing[0] - 1) > 1e-9:
            raise InputError(msg("the first must be 100 %; add a sieve that all passes"), "passing")
        if not all(more >= less for more, less in pairwise([*self.passing, 0])):
            problem = msg("the shares must fall from sieve to sieve, and none may be negative")
            raise InputError(problem, "passing")

    @property
    def largest(self) -> float:
        return self.sieves[0]

    def over(self, size: float) -> float:
        """The share that is coarser, by straight lines between the sieves and from nothing."""
        return 1 - float(np.interp(size, [0, *self.sieves[::-1]], [0, *self.passing[::-1]]))


@dataclass(frozen=True, kw_only=True)
class Cone:
    """A cone crusher on offer. Its `rating` is at the setting that gives the plant's `crushed`
    grading, and its `mass` includes its drive. `bolts` is the side of their square."""

    usual: ClassVar[dict[str, Usual]] = {"rating": USUAL["capacity"], "mass": (300, 3e5, "kg")}
    name: str
    rating: Flow
    mass: Mass
    bolts: Length
    diameter: Length
    height: Length

    def __post_init__(self) -> None:
        _require_positive_numbers(self)


@dataclass(frozen=True, kw_only=True)
class Road:
    """The legal limits of a tractor with its trailer, and the tractor's own mass."""

    usual: ClassVar[dict[str, Usual]] = {"length": (5000, 40_000, "mm")}
    width: Length = 2600.0
    length: Length = 14_680.0
    height: Length = 4100.0
    gross: Mass = 48.0
    drive_axles: Mass = 18.0
    trailer_axles: Mass = 25.0
    tractor: Mass = 8.0

    def __post_init__(self) -> None:
        _require_positive_numbers(self)


@dataclass(frozen=True, kw_only=True)
class AggregatePlantParameters:
    """`meshes` are the decks' apertures from the top down. What passes the top one is product.

    `crushed` is the cone's product, `throw` the empty screen's acceleration in g, and
    `structure_factor` the safety factor of the hopper and the three frames.
    """

    usual: ClassVar[dict[str, Usual]] = USUAL | {
        "bulk_density": (400, 4000, "kg/m^3"),
        "meshes": (1, 200, "mm"),
        "internal_friction": (15, 60, "deg"),
        "wall_friction": (5, 45, "deg"),
        "screen_speed": (300, 3600, "rpm"),
        "throw": (1, 10, ""),
        "structure_factor": (1, 100, ""),
    }
    capacity: Flow
    bulk_density: Density
    feed: Grading
    crushed: Grading
    meshes: tuple[Length, ...]
    cones: tuple[Cone, ...]
    cone_duty: Ratio = 0.75
    grains: Literal["natural", "crushed"] = "crushed"
    moisture: Ratio = 0.05
    internal_friction: Angle = 30.0
    wall_friction: Angle = 18.0
    surcharge: Angle = 14.0
    refill_time: Time = 600.0
    screen_efficiency: Ratio = 0.94
    screen_speed: Speed = 900 / 60
    throw: float = 4.0
    motor_speed: Speed = 1750 / 60
    bearing_life: Time = 25_000 * 3600.0
    structure_factor: float = 3.0
    road: Road = field(default_factory=Road)
    shaft_material: Material = field(default_factory=lambda: material("AISI 1050 HR"))
    plate_material: Material = field(default_factory=lambda: material("ASTM A36"))
    tube_material: Material = field(default_factory=lambda: material("ASTM A500 grade C shaped"))

    def __post_init__(self) -> None:
        _require_positive_numbers(self)
        _require_falling(self.meshes, "meshes")
        if not 1 <= len(self.meshes) <= 3:
            raise InputError(msg("give one to three, a mesh for each deck"), "meshes")
        if self.feed.over(self.meshes[0]) <= 0:
            problem = msg("all of the feed passes the top mesh, so none needs crushing")
            raise InputError(problem, "feed")
        if not self.cones:
            raise InputError(msg("give at least one cone to choose from"), "cones")
        for key, least in (("screen_efficiency", 0.75), ("cone_duty", 0.1)):
            if not least <= getattr(self, key) <= 1:
                raise InputError(msg("must be from {least:g} % to 100 %", least=100 * least), key)
