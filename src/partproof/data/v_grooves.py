"""Standard grooves for V-belts. The figures and their source are in `v_grooves.toml`."""

import math
from dataclasses import dataclass
from typing import Literal

from partproof.data.tables import rows

BeltSection = Literal["z", "a", "b", "c", "d"]


@dataclass(frozen=True)
class VGroove:
    """`edge` is from the last groove's middle to the pulley's side."""

    section: BeltSection
    datum_width: float
    above_datum: float
    below_datum: float
    pitch: float
    edge: float
    narrow_up_to: float
    narrow_angle: float

    @property
    def depth(self) -> float:
        return self.above_datum + self.below_datum

    def widths(self, outside_diameter: float) -> tuple[float, float]:
        """At the floor and at the top."""
        narrow = outside_diameter - 2 * self.above_datum <= self.narrow_up_to
        flare = 2 * math.tan(math.radians((self.narrow_angle if narrow else 38) / 2))
        width = self.datum_width
        return width - flare * self.below_datum, width + flare * self.above_datum


def v_groove(section: BeltSection) -> VGroove:
    return {row.section: row for row in rows("v_grooves", VGroove)}[section]
