"""What a hammer mill must do."""

from dataclasses import dataclass, field
from typing import ClassVar

from partproof.data.materials import material
from partproof.model.errors import InputError, require_positive
from partproof.model.machine import USUAL
from partproof.model.material import Material
from partproof.model.messages import msg
from partproof.model.units import Density, Flow, Length, Mass, SpecificEnergy, Speed, Time, Usual


@dataclass(frozen=True, kw_only=True)
class HammerMillParameters:
    """`feed` is the size of a lump and `density` that of its solid. A `drop_mass` that falls from
    `drop_height` just breaks one, and `blows` of those bring it down to the `product`.

    `friction` is the feed's on steel, and `hopper_time` how long a full hopper lasts.
    """

    usual: ClassVar[dict[str, Usual]] = USUAL | {
        "feed": (1, 500, "mm"),
        "product": (0.02, 100, "mm"),
        "density": (200, 9000, "kg/m^3"),
        "drop_mass": (0.01, 200, "kg"),
        "drop_height": (20, 10000, "mm"),
        "speed": (200, 8000, "rpm"),
        "run_up": (0.2, 120, "s"),
    }
    capacity: Flow
    feed: Length
    product: Length
    density: Density
    work_index: SpecificEnergy
    drop_mass: Mass
    drop_height: Length
    blows: float = 3.0
    friction: float = 0.5
    speed: Speed = 1600 / 60
    motor_speed: Speed = 1750 / 60
    run_up: Time = 4.0
    hopper_time: Time = 150.0
    bearing_life: Time = 20_000 * 3600.0
    hammer_material: Material = field(default_factory=lambda: material("AISI 1020 HR"))
    disc_material: Material = field(default_factory=lambda: material("AISI 1020 HR"))
    shaft_material: Material = field(default_factory=lambda: material("AISI 1045 CD"))
    frame_material: Material = field(default_factory=lambda: material("ASTM A36"))

    def __post_init__(self) -> None:
        require_positive(**{k: v for k, v in vars(self).items() if not isinstance(v, Material)})
        if self.product >= self.feed:
            problem = msg("must be smaller than the feed, {feed:g} mm", feed=self.feed)
            raise InputError(problem, "product")
        for key, value in vars(self).items():
            if isinstance(value, Material) and value.brittle:
                problem = msg(
                    "{material} is brittle, and this part is struck; use steel", material=value.name
                )
                raise InputError(problem, key)
