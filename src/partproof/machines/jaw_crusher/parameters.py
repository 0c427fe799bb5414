"""What a jaw crusher must do."""

from dataclasses import dataclass, field
from typing import ClassVar

from partproof.data.materials import material
from partproof.model.errors import InputError, require_positive
from partproof.model.machine import USUAL
from partproof.model.material import Material
from partproof.model.messages import msg
from partproof.model.units import Angle, Flow, Length, SpecificEnergy, Speed, Stress, Time, Usual


@dataclass(frozen=True, kw_only=True)
class JawCrusherParameters:
    """`feed` and `product` are the largest lumps. `rock_strength` is in compression, and `friction`
    is that of the rock on the jaws. Without a `speed`, the usual one for the gape is taken."""

    usual: ClassVar[dict[str, Usual]] = USUAL | {
        "feed": (10, 2500, "mm"),
        "product": (1, 600, "mm"),
        "rock_strength": (5, 700, "MPa"),
        "nip_angle": (10, 35, "deg"),
        "speed": (50, 1000, "rpm"),
    }
    capacity: Flow
    feed: Length
    product: Length
    rock_strength: Stress
    work_index: SpecificEnergy
    nip_angle: Angle = 22.0
    friction: float = 0.3
    speed: Speed | None = None
    motor_speed: Speed = 1170 / 60
    bearing_life: Time = 12_000 * 3600.0
    jaw_material: Material = field(default_factory=lambda: material("AISI 1340 normalized"))
    shaft_material: Material = field(default_factory=lambda: material("AISI 4340 Q&T 650 C"))
    frame_material: Material = field(default_factory=lambda: material("ASTM A36"))
    flywheel_material: Material = field(default_factory=lambda: material("ASTM A536 65-45-12"))

    def __post_init__(self) -> None:
        require_positive(**{k: v for k, v in vars(self).items() if not isinstance(v, Material)})
        if self.product >= self.feed:
            problem = msg("must be smaller than the feed, {feed:g} mm", feed=self.feed)
            raise InputError(problem, "product")
