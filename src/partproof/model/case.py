"""A case: one part, what it is made of, how it is held and loaded, and what it must meet."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, ClassVar

from partproof.model.case_checks import Placed, check_load_cases, check_place, check_turning
from partproof.model.claims import Claim
from partproof.model.errors import InputError, require_at_most, require_vector, under
from partproof.model.fabrication import Fabrication
from partproof.model.hand import HandSolution
from partproof.model.impact import Impact
from partproof.model.load_cases import as_static
from partproof.model.loads import BearingLoad, Load, PointMass, SurfaceLoad
from partproof.model.material import Material
from partproof.model.messages import msg
from partproof.model.names import one_line, require_printable
from partproof.model.region import Region
from partproof.model.settings import Analysis, Fatigue, MeshSettings, Requirements, Section
from partproof.model.supports import Bearing, Support
from partproof.model.units import Point, Vector

if TYPE_CHECKING:
    import cadquery as cq


def require_file_name(name: str) -> None:
    if not name.strip(". ") or set(name) & set("/\\") or one_line(name) != name:
        raise InputError(
            msg("'{name}' cannot name the result files; choose another", name=name), "name"
        )


class Part(ABC):
    """A kind of part: a frozen dataclass of its parameters, which builds its solid. It may also
    name regions and check itself by hand.

    `kind` is its name in a case file. All that a `repeatable` one gives follows from its fields
    and its package, so its results can be cached. Its solids are joined where they lie no more than
    `join_within` apart.
    """

    kind: ClassVar[str]
    repeatable: ClassVar[bool] = True
    join_within: float = 0.0

    @abstractmethod
    def build(self) -> cq.Shape:
        """The part's shape, in mm."""

    def build_with_warnings(self) -> tuple[cq.Shape, list[str]]:
        """The shape, and warnings of whatever its source holds besides."""
        return self.build(), []

    def inputs(self) -> list[Path]:
        """The files that building it has read, which no run may write over."""
        return []

    def regions(self) -> Mapping[str, Region]:
        return {}

    def groups(self) -> Mapping[str, Mapping[str, Vector]]:
        """The regions that are several like ones together, with the centre of each of those."""
        return {}

    def bodies(self) -> Mapping[str, Body]:
        """Its named solids, if it is made of several."""
        return {}

    def seat(self, station: float, width: float, *, held: bool = False) -> Region:
        """The band of this width centred on the station, for a load or else for a support."""
        raise InputError(
            msg("a {kind} has no stations; use a region with a band", kind=self.kind), "station"
        )

    @property
    def equivalent_diameter(self) -> float | None:
        """The diameter for its size factor in fatigue, if it knows one without CAD."""
        return None

    @property
    def ruling_section(self) -> float | None:
        """The size that sets its material's strength, if not that of its thickest section."""
        return None

    @property
    def extent(self) -> tuple[float, ...]:
        """Any of its overall sizes that it knows without CAD, and that none of its fields gives."""
        return ()

    def fabrication(self) -> Fabrication:
        return Fabrication()

    def fits_without_cad(self, case: Case) -> bool:
        """Whether the case is sure to fit this part, so that checking it needs no CAD."""
        if not self.regions() or case.probes or case.sections or case.bodies:
            return False
        pressed = {each.on for _, each in case.placed() if isinstance(each, Bearing | BearingLoad)}
        return pressed <= self.cylinders() and all(map(self.is_seat, case.regions.values()))

    def cylinders(self) -> set[str]:
        """Those of its regions that can take a bearing."""
        return set()

    def is_seat(self, region: Region) -> bool:
        """Whether `seat` could have given the region."""
        if not (region.x and region.centre) or abs(sum(region.x) / 2 - region.centre[0]) > 1e-6:
            return False
        station, width = region.centre[0], region.x[1] - region.x[0]
        try:
            seats = [self.seat(station, width, held=held) for held in (False, True)]
        except InputError:
            return False
        return replace(region, x=None) in [replace(seat, x=None) for seat in seats]

    def hand_solution(self, case: Case, loads: Sequence[Load]) -> HandSolution:
        """For one set of loads that act together."""
        return HandSolution()

    def hand_overall(self, case: Case) -> HandSolution:
        """For what no one set of loads decides: mass, frequency and fatigue."""
        return HandSolution()

    # The names of release 0.1, for programs that use them.
    def build_noting(self) -> tuple[cq.Shape, list[str]]:
        return self.build_with_warnings()

    def vouches_for(self, case: Case) -> bool:
        return self.fits_without_cad(case)

    @property
    def stoutness(self) -> float | None:
        return self.equivalent_diameter


@dataclass(frozen=True)
class Body:
    """The solid that holds the point `near`, bonded to those it touches. Its material is the
    case's unless given. It takes in the solids that hold the points of `also`."""

    near: Point
    material: Material | None = None
    also: tuple[Point, ...] = ()

    def __post_init__(self) -> None:
        require_vector(near=self.near)
        for point in self.also:
            require_vector(also=point)


@dataclass(frozen=True, kw_only=True)
class Case:
    """Everything that a run needs. Its fields are the tables of a case file, but for its `name`
    and `as_typed`, which keeps by their keys the quantities that could be meant another way."""

    name: str = "part"
    part: Part
    material: Material
    bodies: Mapping[str, Body] = field(default_factory=dict)
    regions: Mapping[str, Region] = field(default_factory=dict)
    supports: Sequence[Support] = ()
    loads: Sequence[Load | Impact] = ()
    masses: Sequence[PointMass] = ()
    probes: Mapping[str, Point] = field(default_factory=dict)
    sections: Mapping[str, Section] = field(default_factory=dict)
    analysis: Analysis = field(default_factory=Analysis)
    fatigue: Fatigue | None = None
    mesh: MeshSettings = field(default_factory=MeshSettings)
    check: Requirements = field(default_factory=Requirements)
    claims: Mapping[str, Claim] = field(default_factory=dict)
    as_typed: Mapping[str, str] = field(default_factory=dict, repr=False, compare=False)

    def __post_init__(self) -> None:
        require_file_name(self.name)
        if not isinstance(self.part, Part):
            raise InputError(msg("must be a part; wrap a CadQuery shape as Solid(shape)"), "part")
        self._spread_supports()
        require_at_most(500, loads=self.loads, supports=self.supports, masses=self.masses)
        require_at_most(500, regions=self.regions, probes=self.probes)
        require_at_most(100, bodies=self.bodies, sections=self.sections)
        check_load_cases(self.loads)
        if not self.loads and (self.analysis.buckling or not self.analysis.finds_frequencies):
            raise InputError(msg("the case has no load; add a [[loads]] table"), "loads")
        if self.fatigue is None and any(load.cycle != "steady" for load in self.loads):
            object.__setattr__(self, "fatigue", self.fatigue_settings)
        if self.check.static or not self._bearings:  # or else the solid will show whether it turns
            check_turning(self.loads, self.fatigue, self.check)
        for name in self.regions.keys() & self.part.regions().keys():
            raise InputError(
                msg("the part has a region of this name; rename yours"), f"regions.{name}"
            )
        for name in self.bodies.keys() & self.part.bodies().keys():
            raise InputError(
                msg("the part has a body of this name; rename yours"), f"bodies.{name}"
            )
        for key in ("regions", "bodies", "probes", "sections"):
            for name in getattr(self, f"all_{key}", getattr(self, key)):
                require_printable(name, key)
        with under("probes"):
            require_vector(**self.probes)
        for key, item in self.placed():
            with under(key):
                check_place(item, self.all_regions)

    @property
    def fatigue_settings(self) -> Fatigue:
        """Its own, or the usual ones if it has none. A shaft that turns is machined."""
        in_bearings = self._bearings > (0 if self.part.kind == "shaft" else 1)
        turns = in_bearings and not self.check.static
        return self.fatigue or (Fatigue(finish="machined") if turns else Fatigue())

    @property
    def _bearings(self) -> int:
        return sum(support.kind == Bearing.kind for support in self.supports)

    @property
    def all_bodies(self) -> dict[str, Body]:
        return {**self.part.bodies(), **self.bodies}

    @cached_property
    def all_regions(self) -> dict[str, Region]:
        """The part's own regions and the case's."""
        return {**self.part.regions(), **self.regions}

    def placed(self) -> Iterator[tuple[str, Placed]]:
        """Everything that sits on a region, with its key in the case file."""
        for index, support in enumerate(self.supports):
            yield f"supports[{index}]", support
        for index, load in enumerate(as_static(self.loads)):
            if isinstance(load, SurfaceLoad):
                yield f"loads[{index}]", load
        for index, mass in enumerate(self.masses):
            yield f"masses[{index}]", mass

    def _spread_supports(self) -> None:
        """One on a group stands for one on each member. Those added go last, so that every entry
        keeps its number."""
        groups = self.part.groups()
        each = [
            [replace(s, on=name) for name in groups.get(s.on, ())] or [s] for s in self.supports
        ]
        if any(s.on in groups for s in self.supports):
            added = [copy for _, *rest in each for copy in rest]
            object.__setattr__(self, "supports", (*(first for first, *_ in each), *added))
