"""The tables of a case that say what to compute and what to require."""

from dataclasses import dataclass
from typing import ClassVar, Literal, get_args

from partproof.model.errors import (
    InputError,
    require_at_most,
    require_direction,
    require_positive,
    require_vector,
    suggest,
)
from partproof.model.messages import msg
from partproof.model.units import Length, Point, Ratio, Speed, Usual, Vector

Criterion = Literal["goodman", "soderberg", "gerber", "asme-elliptic"]
Finish = Literal["polished", "ground", "machined", "cold-drawn", "hot-rolled", "forged"]
Engine = Literal["partproof", "scikit-fem"]

MOST_MODES = 50


@dataclass(frozen=True, kw_only=True)
class MeshSettings:
    """`size` is the largest element; without it, a size is chosen from the part."""

    size: Length | None = None
    refine: bool = True
    max_dofs: int = 2_000_000

    def __post_init__(self) -> None:
        require_positive(size=self.size, max_dofs=self.max_dofs)


@dataclass(frozen=True, kw_only=True)
class Requirements:
    """What the part must meet, and how closely its results must be known.

    The factors against fatigue and buckling are `safety_factor` unless given. With `static`, the
    part is not taken to turn, nor to swing between its load cases, unless the case says so. With
    `as_stated`, no less favourable model of the supports and loads is tried.
    """

    usual: ClassVar[dict[str, Usual]] = dict.fromkeys(
        ("safety_factor", "fatigue_factor", "buckling_factor"), (1, 100, "")
    )
    safety_factor: float = 1.5
    fatigue_factor: float | None = None
    buckling_factor: float | None = None
    accuracy: Ratio = 0.02
    max_deflection: Length | None = None
    frequency_margin: Ratio = 0.2
    static: bool = False
    as_stated: bool = False

    def __post_init__(self) -> None:
        require_positive(
            safety_factor=self.safety_factor,
            fatigue_factor=self.fatigue_factor,
            buckling_factor=self.buckling_factor,
            max_deflection=self.max_deflection,
            frequency_margin=self.frequency_margin,
        )
        if not 0.001 <= self.accuracy <= 0.25:
            raise InputError(msg("must be from 0.1 % to 25 %"), "accuracy")

    @property
    def required_in_fatigue(self) -> float:
        return self.fatigue_factor or self.safety_factor

    @property
    def required_in_buckling(self) -> float:
        return self.buckling_factor or self.safety_factor


@dataclass(frozen=True, kw_only=True)
class Analysis:
    """How many modes of vibration and of buckling to find, and the speeds to keep clear of.

    Each of `teeth` is a number of teeth, hammers or blades that pass in one turn. The
    `engine` "scikit-fem" confirms a result without partproof's own kernels.
    """

    modes: int = 0
    buckling: int = 0
    inertia_relief: bool = False
    running_speed: Speed | None = None
    teeth: tuple[int, ...] = ()
    engine: Engine = "partproof"

    def __post_init__(self) -> None:
        if self.engine not in get_args(Engine):
            fix = suggest(self.engine, get_args(Engine))
            raise InputError(
                msg("'{typed}' is not known; {fix}", typed=self.engine, fix=fix), "engine"
            )
        for key in ("modes", "buckling"):
            if not 0 <= getattr(self, key) <= MOST_MODES:
                raise InputError(msg("must be from 0 to {most}", most=MOST_MODES), key)
        require_positive(running_speed=self.running_speed, teeth=min(self.teeth, default=None))
        require_at_most(20, teeth=self.teeth)
        if self.teeth and not self.running_speed:
            raise InputError(msg("teeth pass at a speed; give running_speed too"), "teeth")

    @property
    def finds_frequencies(self) -> bool:
        """A running speed with no count of modes asks for as many as reach beyond it."""
        return bool(self.modes or self.running_speed)

    @property
    def excitations(self) -> dict[str, float]:
        """The frequencies that shake the part, in Hz, by name."""
        if not self.running_speed:
            return {}
        frequencies: dict[str, float] = {msg("running speed"): self.running_speed}
        for count in self.teeth:
            frequencies[msg("passing of {count} teeth", count=count)] = count * self.running_speed
        return frequencies


@dataclass(frozen=True, kw_only=True)
class Fatigue:
    """How to judge the part for unlimited life.

    A part with a `rotation_axis` turns about it, past the loads that do not turn with it.
    `weld_class` is the FAT class, for hot-spot stress, of its sharp corners.
    """

    usual: ClassVar[dict[str, Usual]] = {"other_factor": (0.1, 2, ""), "diameter": (1, 5000, "mm")}
    criterion: Criterion = "goodman"
    finish: Finish = "hot-rolled"
    reliability: Ratio = 0.99
    loading: Literal["bending", "axial"] | None = None
    diameter: Length | None = None
    other_factor: float = 1.0
    weld_class: float | None = None
    rotation_axis: Vector | None = None
    through: Point = (0.0, 0.0, 0.0)

    def __post_init__(self) -> None:
        require_positive(diameter=self.diameter, other_factor=self.other_factor)
        require_direction(rotation_axis=self.rotation_axis)
        require_vector(through=self.through)
        if not 0.5 <= self.reliability <= 0.999999:
            raise InputError(msg("must be from 50 % to 99.9999 %"), "reliability")
        if self.weld_class is not None and not 10 <= self.weld_class <= 160:
            raise InputError(msg("must be a FAT class from 10 to 160, such as 90"), "weld_class")


@dataclass(frozen=True)
class Section:
    """The cut through `at`, square to `normal`. Of several pieces, it is the one nearest `at`."""

    at: Point
    normal: Vector

    def __post_init__(self) -> None:
        require_vector(at=self.at)
        require_direction(normal=self.normal)
