"""The plate's dimensions, their limits, and its regions."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import combinations, pairwise

import shapely

from partproof.model.case import Part
from partproof.model.errors import InputError, require_positive
from partproof.model.messages import msg
from partproof.model.region import Region
from partproof.model.units import Length, PlanPoint
from partproof.parts.bands import band
from partproof.parts.limits import SLIVER, WALL, require_below, require_count, require_new_names
from partproof.parts.plate.features import MOST_HOLES, BoltHoles, Bore, Stiffener

_RECTANGLE = {"lower_edge": "<Y", "right_end": ">X", "upper_edge": ">Y", "left_end": "<X"}


@dataclass(frozen=True)
class Opening:
    """One round hole. `key` is that of its table in the case file."""

    key: str
    region: str
    at: PlanPoint
    diameter: float

    @property
    def place(self) -> str:
        return "({:g}, {:g}) mm".format(*self.at)


@dataclass(frozen=True, kw_only=True)
class PlateParameters(Part):
    """A flat plate in the x-y plane. Its front is at z = 0, and any stiffeners stand on its back.

    It is a rectangle from the origin, `length` along x, or else a polygon with these `corners`.

    `noses` round a rectangle's two ends, as a toggle's are, about x = 0 and x = `length`.
    """

    thickness: Length
    length: Length | None = None
    width: Length | None = None
    corners: tuple[PlanPoint, ...] = ()
    noses: bool = False
    bores: Sequence[Bore] = ()
    bolts: Sequence[BoltHoles] = ()
    stiffeners: Sequence[Stiffener] = ()

    def __post_init__(self) -> None:
        require_positive(thickness=self.thickness, length=self.length, width=self.width)
        self._check_outline()
        require_count("bores", len(self.bores), 0, MOST_HOLES)
        holes = sum(each.total for each in self.bolts)
        require_count("bolts", holes, 0, MOST_HOLES - len(self.bores))
        require_count("stiffeners", len(self.stiffeners), 0, 100)
        self._check_stiffeners()
        self._check_openings()
        names = {opening.key + ".name": opening.region for opening in self.openings}
        require_new_names(dict(self._own_regions()), names.items())

    def _check_outline(self) -> None:
        if not self.corners:
            for key in ("length", "width"):
                if getattr(self, key) is None:
                    raise InputError(
                        msg("this key is missing; give length and width, or corners"), key
                    )
            return
        for key in ("length", "width", "noses"):
            if getattr(self, key):
                raise InputError(msg("this is for a rectangle; remove it, or the corners"), key)
        require_count("corners", len(self.corners), 3, 200)
        for index, (last, corner) in enumerate(pairwise([self.corners[-1], *self.corners])):
            if shapely.Point(last).distance(shapely.Point(corner)) < WALL:
                problem = msg("must be at least {wall:g} mm from the corner before it", wall=WALL)
                raise InputError(problem, f"corners[{index}]")
        if not self.plan.is_valid or self.plan.buffer(-WALL / 2).is_empty:
            raise InputError(
                msg("the sides cross or touch; list the corners in order round it"), "corners"
            )

    def _check_stiffeners(self) -> None:
        for index, stiffener in enumerate(self.stiffeners):
            key = f"stiffeners[{index}]"
            for end in ("start", "end"):
                if (off := self.plan.distance(shapely.Point(getattr(stiffener, end)))) > SLIVER:
                    raise InputError(
                        msg("is {off:.4g} mm off the plate; move it on", off=off), f"{key}.{end}"
                    )
            if not self.plan.buffer(SLIVER).covers(
                shapely.LineString([stiffener.start, stiffener.end])
            ):
                raise InputError(msg("runs off the plate between its ends; keep it on"), key)

    def _check_openings(self) -> None:
        obstacles: dict[str, shapely.Geometry] = {msg("an edge"): self.plan.exterior}
        obstacles |= {f"stiffeners[{i}]": s.footprint for i, s in enumerate(self.stiffeners)}
        for each in self.openings:
            centre, key = shapely.Point(each.at), f"{each.key}.diameter"
            if not self.plan.contains(centre):
                problem = msg("the hole at {point} is off the plate; move it on", point=each.place)
                raise InputError(problem, f"{each.key}.at")
            for what, shape in obstacles.items():
                problem = msg("at {point} breaks through {what}", point=each.place, what=what)
                require_below(key, each.diameter, 2 * (shape.distance(centre) - WALL), problem)
        for one, other in combinations(self.openings, 2):
            most = 2 * (math.dist(one.at, other.at) - WALL) - one.diameter
            problem = msg("at {point} runs into a hole of {key}", point=other.place, key=one.key)
            require_below(f"{other.key}.diameter", other.diameter, most, problem)

    @cached_property
    def outline(self) -> list[PlanPoint]:
        length, width = self.length or 0, self.width or 0
        return list(self.corners) or [(0, 0), (length, 0), (length, width), (0, width)]

    @cached_property
    def plan(self) -> shapely.Polygon:
        return shapely.Polygon(self.outline)

    @cached_property
    def openings(self) -> list[Opening]:
        openings = [
            Opening(f"bores[{index}]", bore.name or f"bore_{index + 1}", bore.at, bore.diameter)
            for index, bore in enumerate(self.bores)
        ]
        for index, group in enumerate(self.bolts):
            name = group.name or f"bolts_{index + 1}"
            openings += [
                Opening(f"bolts[{index}]", name, at, group.diameter) for at in group.centres
            ]
        return openings

    def regions(self) -> dict[str, Region]:
        walls: dict[str, list[tuple[float, float, float]]] = {}
        for each in self.openings:
            point = each.at[0] + each.diameter / 2, each.at[1], self.thickness / 2
            walls.setdefault(each.region, []).append(point)
        return dict(self._own_regions()) | {n: Region(near=tuple(p)) for n, p in walls.items()}

    def cylinders(self) -> set[str]:
        holes = [each.region for each in self.openings]
        noses = {"left_end", "right_end"} if self.noses else set()
        return noses | {name for name in holes if holes.count(name) == 1}

    def _own_regions(self) -> Iterator[tuple[str, Region]]:
        yield "front", Region(faces="<Z", centre=None if self.corners else self._middle(None))
        yield "back", Region(faces="+Z", z=(self.thickness / 2, self.thickness + SLIVER))
        sides = pairwise([*self.outline, self.outline[0]])
        middles = [((x + u) / 2, (y + v) / 2, self.thickness / 2) for (x, y), (u, v) in sides]
        names = (
            list(_RECTANGLE) if not self.corners else [f"edge_{n + 1}" for n in range(len(middles))]
        )
        edges = {name: Region(near=(middle,)) for name, middle in zip(names, middles, strict=True)}
        for name, way in (("left_end", -1), ("right_end", 1)) if self.noses else ():
            x, y, z = edges[name].near[0]
            edges[name] = Region(near=((x + way * z, y, z),), centre=(x, y, z))
        yield from edges.items()
        yield "edges", Region(near=tuple(edge.near[0] for edge in edges.values()))

    def seat(self, station: float, width: float, *, held: bool = False) -> Region:
        """A band of the front, for a load and a support alike."""
        if not self.length:
            return super().seat(station, width)
        stretch = band(station, width, self.length)
        return replace(Region(faces="<Z", x=stretch), centre=self._middle(station))

    def _middle(self, station: float | None) -> tuple[float, float, float]:
        return (self.length or 0) / 2 if station is None else station, (self.width or 0) / 2, 0.0
