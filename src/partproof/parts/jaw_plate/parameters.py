"""The jaw plate's dimensions, their limits, and its regions."""

from dataclasses import dataclass, replace
from itertools import pairwise

from partproof.model.case import Body, Part
from partproof.model.errors import require_positive
from partproof.model.messages import msg
from partproof.model.region import Region
from partproof.model.units import Length
from partproof.parts.bands import band
from partproof.parts.jaw_plate.features import Backing, Bolts, Ribs, Teeth
from partproof.parts.limits import WALL, require_at_least, require_below, require_between


@dataclass(frozen=True, kw_only=True)
class JawPlateParameters(Part):
    """A jaw plate along x from 0, centred on y. Its back is at z = 0, and its face is up."""

    length: Length
    width: Length
    thickness: Length
    teeth: Teeth | None = None
    bolts: Bolts | None = None
    ribs: Ribs | None = None
    backing: Backing | None = None

    def __post_init__(self) -> None:
        require_positive(length=self.length, width=self.width, thickness=self.thickness)
        if teeth := self.teeth:
            require_below(
                "teeth.depth", teeth.depth, self.thickness - WALL, msg("cuts through the plate")
            )
            require_below(
                "teeth.flat", self.flat, self.pitch / 2 - WALL, msg("leaves the teeth no flanks")
            )
        if ribs := self.ribs:
            most = self.width / ribs.count - WALL
            require_below("ribs.thickness", ribs.thickness, most, msg("runs the ribs together"))
        if self.bolts:
            self._check_bolts(self.bolts)

    def _check_bolts(self, bolts: Bolts) -> None:
        most = bolts.diameter + 2 * (self.root - WALL)
        require_below("bolts.head", bolts.head, most, msg("sinks through the plate"))
        clear = bolts.head / 2 + WALL
        for key, low, high in (("x", 0, self.length), ("y", -self.width / 2, self.width / 2)):
            places = sorted((place, index) for index, place in enumerate(getattr(bolts, key)))
            for place, index in places:
                problem = msg("puts a countersink through an edge")
                require_between(f"bolts.{key}[{index}]", place, low + clear, high - clear, problem)
            for (last, _), (place, index) in pairwise(places):
                least = last + bolts.head + WALL
                require_at_least(
                    f"bolts.{key}[{index}]", place, least, msg("runs two countersinks together")
                )
        if ribs := self.ribs:
            gap = self.width / ribs.count / 2 - ribs.thickness / 2 - bolts.diameter / 2 - WALL
            for index, y in enumerate(bolts.y):
                bay = min(
                    (self.width * (n / ribs.count - 0.5) for n in range(ribs.count + 1)),
                    key=lambda b: abs(b - y),
                )
                require_between(
                    f"bolts.y[{index}]", y, bay - gap, bay + gap, msg("puts a hole in a rib")
                )

    @property
    def root(self) -> float:
        """The height of the teeth's roots, or of a flat face."""
        return self.thickness - (self.teeth.depth if self.teeth else 0)

    @property
    def pitch(self) -> float:
        return self.width / (self.teeth.count if self.teeth else 1)

    @property
    def flat(self) -> float:
        return self.pitch / 5 if not self.teeth or self.teeth.flat is None else self.teeth.flat

    @property
    def base(self) -> float:
        """The height at which the ribs begin."""
        return -self.backing.thickness if self.backing else 0.0

    @property
    def rib_centres(self) -> list[float]:
        count = self.ribs.count if self.ribs else 0
        return [self.width * ((index + 0.5) / count - 0.5) for index in range(count)]

    def bodies(self) -> dict[str, Body]:
        if not self.backing:
            return {}
        corner = WALL / 2, WALL / 2 - self.width / 2
        return {
            "jaw": Body((*corner, self.root / 2)),
            "backing": Body((*corner, self.base / 2), self.backing.material),
        }

    def regions(self) -> dict[str, Region]:
        regions = {
            "face": self._face(None),
            "back": Region(faces="<Z"),
            "left_end": Region(faces="<X"),
            "right_end": Region(faces=">X"),
            "sides": Region(faces="<Y or >Y"),
        }
        if self.bolts:
            regions["countersinks"] = Region(faces="%CONE")
            regions["bolts"] = Region(faces="%CYLINDER", z=(self.base, self.root - self.bolts.sink))
        return regions

    def seat(self, station: float, width: float, *, held: bool = False) -> Region:
        """A load's is on the face, and a support's on the back, or on the ribs."""
        start, end = band(station, width, self.length)
        if held:
            bottom = self.base - (self.ribs.height if self.ribs else 0)
            return Region(faces="<Z", x=(start, end), centre=(station, 0, bottom))
        return self._face((start, end))

    def _face(self, stretch: tuple[float, float] | None) -> Region:
        """It takes in the countersinks, since rock presses on the bolts' heads too."""
        low = self.root - (self.bolts.sink if self.bolts else 0)
        middle = sum(stretch or (0, self.length)) / 2
        face = Region(faces="not (|X or |Y or %CYLINDER)", z=(low, 2 * self.thickness))
        return replace(face, x=stretch, centre=(middle, 0, (self.root + self.thickness) / 2))
