"""The disc's dimensions, their limits, and its regions."""

import math
from dataclasses import dataclass
from functools import cached_property

from partproof.model.case import Part
from partproof.model.errors import InputError, require_positive
from partproof.model.messages import msg
from partproof.model.region import Region
from partproof.model.units import Length, PlanPoint, Vector
from partproof.parts.disc.features import Belts, Hub, Pins, Rim
from partproof.parts.hub import HubKeyway, KeyedBore, polar
from partproof.parts.limits import (
    WALL,
    require_at_least,
    require_below,
    require_between,
    require_count,
    require_sizes,
)


@dataclass(frozen=True, kw_only=True)
class DiscParameters(Part):
    """A disc about z, centred on the origin: a rotor disc, a flywheel or a V-belt pulley.

    `thickness` is the web's, and `fillet` joins that to the hub and the rim.

    With `sides` it is a polygon with a tip toward +x. Each tip is cut off at the `diameter`, to a
    flat that is `tip_width` wide.
    """

    diameter: Length
    thickness: Length
    bore: Length
    keyway: HubKeyway | None = None
    hub: Hub | None = None
    rim: Rim | None = None
    fillet: Length = 0.0
    belts: Belts | None = None
    pins: Pins | None = None
    sides: int | None = None
    tip_width: Length | None = None

    def __post_init__(self) -> None:
        require_positive(diameter=self.diameter, thickness=self.thickness, bore=self.bore)
        require_positive(tip_width=self.tip_width)
        require_sizes(fillet=self.fillet)
        self._check_polygon()
        self._check_rings()
        if self.pins:
            self._check_pins(self.pins)

    def _check_polygon(self) -> None:
        if (self.sides is None) != (self.tip_width is None):
            key = "tip_width" if self.sides is not None else "sides"
            raise InputError(
                msg("this key is missing; a polygon needs both sides and tip_width"), key
            )
        if self.sides is None or self.tip_width is None:
            return
        require_count("sides", self.sides, 3, 24)
        most = self.diameter * math.tan(math.pi / self.sides) - 2 * WALL
        require_below("tip_width", self.tip_width, most, msg("leaves no side between the tips"))
        for key in ("rim", "belts"):
            if getattr(self, key):
                raise InputError(msg("only a round disc can have this; remove it, or sides"), key)

    def _check_rings(self) -> None:
        edge, room = self.inscribed, self.inscribed
        if self.belts:
            key = "rim.width" if self.rim else "thickness"
            face = self.rim.width if self.rim else self.thickness
            require_at_least(
                key,
                face,
                self.belts.width,
                msg("is too narrow for {count} belts", count=self.belts.count),
            )
            edge = room = edge - self.belts.groove.depth
        if self.rim:
            require_at_least(
                "rim.width", self.rim.width, self.thickness + WALL, msg("is no wider than the web")
            )
            least = self.inscribed - edge + WALL
            require_at_least(
                "rim.depth", self.rim.depth, least, msg("leaves no metal under its face")
            )
            require_below(
                "rim.depth",
                self.rim.depth,
                (self.diameter - self.bore) / 2 - WALL,
                msg("leaves no web"),
            )
            room = self.diameter / 2 - self.rim.depth
        if self.hub:
            require_at_least(
                "hub.length",
                self.hub.length,
                self.thickness + WALL,
                msg("is no longer than the web is thick"),
            )
            require_below(
                "hub.diameter", self.hub.diameter, 2 * (room - WALL), msg("leaves no web")
            )
        self.keyed_bore.require_within(
            *((self.hub.diameter / 2, msg("the hub")) if self.hub else (room, msg("the web")))
        )
        steps = [
            (ring - self.thickness) / 2
            for ring in (self.hub and self.hub.length, self.rim and self.rim.width)
            if ring
        ]
        if self.fillet and not steps:
            raise InputError(msg("there is no hub or rim for it to join; remove it"), "fillet")
        if self.fillet:
            problem = msg("does not fit the {step:g} mm step", step=min(steps))
            require_below("fillet", self.fillet, min(steps), problem)
            inner = (
                self.hub.diameter / 2
                if self.hub
                else self.keyed_bore.roof + self.keyed_bore.width / 2
            )
            require_below(
                "fillet",
                self.fillet,
                (room - inner - WALL) / len(steps),
                msg("does not fit the web"),
            )

    def _check_pins(self, pins: Pins) -> None:
        clear = pins.diameter / 2 + WALL
        inner, outer = self.web
        if self.sides and self.tip_width:
            # A side's normal points between two tips.
            normals = [(180 + 360 * index) / self.sides for index in range(self.sides)]
            facing = max(math.cos(math.radians(a - n)) for a in pins.angles for n in normals)
            outer = min(outer, (self.side_distance - clear) / facing + clear)
        problem = msg("puts the holes over an edge of the web")
        require_between(
            "pins.circle", pins.circle, 2 * (inner + clear), 2 * (outer - clear), problem
        )
        most = pins.circle * math.sin(math.pi / pins.count) - WALL
        require_below("pins.diameter", pins.diameter, most, msg("runs the holes together"))

    @cached_property
    def keyed_bore(self) -> KeyedBore:
        """The keyway points between two pins, or else along y."""
        return KeyedBore.of(self.bore, self.keyway, 180 / self.pins.count if self.pins else 90)

    @property
    def side_distance(self) -> float:
        """From the axis to a side of the polygon."""
        half = math.pi / (self.sides or math.inf)
        return self.diameter / 2 * math.cos(half) + (self.tip_width or 0) / 2 * math.sin(half)

    @property
    def inscribed(self) -> float:
        return min(self.diameter / 2, self.side_distance)

    @property
    def web(self) -> tuple[float, float]:
        """The radii between which the web is plain."""
        keyed = math.hypot(self.keyed_bore.roof, self.keyed_bore.width / 2)
        inner = self.hub.diameter / 2 + self.fillet if self.hub else keyed
        grooved = self.belts.groove.depth if self.belts else 0
        return inner, self.diameter / 2 - (self.rim.depth + self.fillet if self.rim else grooved)

    @property
    def corners(self) -> list[PlanPoint]:
        """Of the polygon, anticlockwise."""
        flat = [complex(self.diameter, side * (self.tip_width or 0)) / 2 for side in (-1, 1)]
        turns = [
            complex(*polar(1, 360 * tip / (self.sides or 1))) for tip in range(self.sides or 0)
        ]
        return [((turn * end).real, (turn * end).imag) for turn in turns for end in flat]

    @property
    def pin_centres(self) -> dict[str, PlanPoint]:
        pins = self.pins
        if not pins:
            return {}
        return {f"pin_{n}": polar(pins.circle / 2, angle) for n, angle in enumerate(pins.angles, 1)}

    def groups(self) -> dict[str, dict[str, Vector]]:
        return {"pins": {name: (*centre, 0) for name, centre in self.pin_centres.items()}}

    def regions(self) -> dict[str, Region]:
        regions = self.keyed_bore.regions() | {
            "top": Region(faces=">Z"),
            "bottom": Region(faces="<Z"),
        }
        if self.belts:
            regions["rim"] = Region(faces="%CONE")
        else:
            tips = (
                polar(self.diameter / 2, 360 * n / (self.sides or 1))
                for n in range(self.sides or 1)
            )
            regions["rim"] = Region(near=tuple((*tip, 0) for tip in tips))
        if pins := self.pins:
            walls = [(*polar((pins.circle + pins.diameter) / 2, a), 0) for a in pins.angles]
            regions |= {
                name: Region(near=(wall,))
                for name, wall in zip(self.pin_centres, walls, strict=True)
            }
            regions["pins"] = Region(near=tuple(walls))
        return regions

    def cylinders(self) -> set[str]:
        return {"bore", *self.pin_centres}
