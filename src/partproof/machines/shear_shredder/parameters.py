"""What a shear shredder must do."""

from dataclasses import dataclass, field
from typing import ClassVar

from partproof.data.materials import material
from partproof.handcalc.machine_elements.bolts import Grade
from partproof.model.errors import InputError, require_positive
from partproof.model.machine import USUAL
from partproof.model.material import Material
from partproof.model.messages import msg
from partproof.model.units import Area, Flow, Length, Mass, Ratio, Speed, Stress, Time, Usual
from partproof.parts.limits import require_count


@dataclass(frozen=True, kw_only=True)
class ShearShredderParameters:
    """The feed is pieces of rubber with a belt of steel wire; `feed` is the length of one.

    `engagement` is the share of the teeth that catch it, and `overload` the multiple of the
    gearmotor's rated torque at which the torque limiter slips in a jam.
    """

    usual: ClassVar[dict[str, Usual]] = USUAL | {
        "feed": (20, 3000, "mm"),
        "feed_mass": (0.05, 500, "kg"),
        "feed_area": (0.001, 10, "m^2"),
        "rubber_thickness": (1, 200, "mm"),
        "rubber_strength": (1, 100, "MPa"),
        "wire_diameter": (0.1, 10, "mm"),
        "wire_strength": (200, 5000, "MPa"),
        "cutter_width": (5, 200, "mm"),
        "top_speed": (3, 200, "rpm"),
    }
    capacity: Flow
    feed: Length
    feed_mass: Mass
    feed_area: Area
    rubber_thickness: Length
    rubber_strength: Stress
    belt_thickness: Length
    wire_diameter: Length
    wire_strength: Stress
    passes: int = 10
    engagement: Ratio = 0.125
    cutter_width: Length = 40.0
    teeth: int = 4
    top_speed: Speed = 40 / 60
    motor_speed: Speed = 1750 / 60
    efficiency: Ratio = 0.87
    service_factor: float = 1.5
    overload: float = 2.0
    wall_bolt_grade: Grade = "8.8"
    bearing_life: Time = 15_000 * 3600.0
    cutter_material: Material = field(default_factory=lambda: material("AISI 4340 Q&T 650 C"))
    shaft_material: Material = field(default_factory=lambda: material("AISI 4340 Q&T 650 C"))
    gear_material: Material = field(default_factory=lambda: material("AISI 4340 Q&T 650 C"))
    plate_material: Material = field(default_factory=lambda: material("ASTM A36"))
    frame_material: Material = field(default_factory=lambda: material("ASTM A500 grade B shaped"))

    def __post_init__(self) -> None:
        numbers = {key: v for key, v in vars(self).items() if not isinstance(v, Material | str)}
        require_positive(**numbers)
        require_count("teeth", self.teeth, 2, 6)
        for key in ("engagement", "efficiency"):
            if getattr(self, key) > 1:
                raise InputError(msg("cannot be over 100 %"), key)
        for key in ("service_factor", "overload"):
            if getattr(self, key) < 1:
                raise InputError(msg("must be at least 1"), key)
        for key, value in vars(self).items():
            if isinstance(value, Material) and (value.brittle or not value.tensile_strength):
                raise InputError(msg("must be a steel with a yield and a tensile strength"), key)
