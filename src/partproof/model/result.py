"""What a run found. The fields are the keys of result.json, and end in their unit."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

from partproof.model.errors import InputError
from partproof.model.hand import Step
from partproof.model.messages import msg
from partproof.model.units import Vector
from partproof.model.viewing import Viewable

Verdict = Literal["pass", "fail", "inconclusive"]
FailureMode = Literal[
    "yield", "fracture", "fatigue", "buckling", "resonance", "deflection", "joint", "wear"
]


@dataclass(frozen=True)
class Checked:
    """A way to fail that was judged, at its worst. It `holds` if the factor is above the one
    required by more than its `error_estimate`, a share. With `at_least`, the factor is only a
    lower bound.

    For deflection, the factor is the limit over the deflection. For resonance, it is the distance
    of the nearest mode as a share of the excitation. In a machine, `where` names the part
    or the hand check.
    """

    mode: FailureMode
    factor: float
    required: float
    holds: bool
    error_estimate: float = 0.0
    at_least: bool = False
    where: str = ""


@dataclass(frozen=True)
class NotChecked:
    """A way to fail that was not judged. It `blocks` a pass if the case shows that it applies."""

    mode: FailureMode
    why: str
    blocks: bool = False


@dataclass(frozen=True)
class MeshSize:
    nodes: int
    elements: int
    dofs: int


@dataclass(frozen=True)
class Peak:
    """The largest stresses that are not artefacts of the mesh. `at_mm` is that of von Mises, and
    `error_estimate` is a share of it."""

    von_mises_mpa: float
    max_principal_mpa: float
    at_mm: Vector
    error_estimate: float


@dataclass(frozen=True)
class RefinementStep:
    """One mesh of the refinement. `error_estimate` is that of the stress."""

    dofs: int
    von_mises_mpa: float
    max_deflection_mm: float
    error_estimate: float
    deflection_error_estimate: float | None = None


@dataclass(frozen=True)
class Singularity:
    """An edge at which the stress has no finite value, and the stress that stands in for it."""

    at_mm: Vector
    cause: str
    structural_stress_mpa: float


@dataclass(frozen=True)
class Reaction:
    """What a support exerts on the part. The moment is about `at_mm`, the region's centre."""

    force_n: Vector
    moment_nmm: Vector
    at_mm: Vector


@dataclass(frozen=True)
class Equilibrium:
    """Shares of the gross load: applied against asked, reactions against applied, and the force
    left unbalanced at the nodes."""

    load_error: float
    reaction_error: float
    residual: float


@dataclass(frozen=True)
class Probe:
    at_mm: Vector
    displacement_mm: Vector
    stress_mpa: Mapping[str, float]
    von_mises_mpa: float


@dataclass(frozen=True, kw_only=True)
class SectionForces:
    """What the material on the normal's side exerts on the rest, about the centroid.

    `membrane_mpa` and `bending_mpa` are the mean and the largest linear part of the normal stress,
    and `normal_mpa` the largest size of their sum. `von_mises_mpa` is the largest of
    the whole stress, linearised.
    """

    area_mm2: float
    centroid_mm: Vector
    force_n: Vector
    moment_nmm: Vector
    normal_force_n: float
    shear_force_n: float
    bending_moment_nmm: float
    torque_nmm: float
    membrane_mpa: float
    bending_mpa: float
    normal_mpa: float
    von_mises_mpa: float


@dataclass(frozen=True, kw_only=True)
class CriticalSection:
    """A neck on the load path, or the section through the peak. Its stresses are von Mises.

    `nominal_mpa` is by statics, and `linearised_mpa` is from the finite elements' forces on it.
    The `notch_factor` is `peak_mpa`, the most beside it, over the nominal stress; a singular edge
    has none. `bound` says why the nominal stress is only a lower bound, if it is.
    """

    centroid_mm: Vector
    normal: Vector
    area_mm2: float
    nominal_mpa: float
    linearised_mpa: float
    peak_mpa: float
    notch_factor: float | None
    through_peak: bool
    bound: str


@dataclass(frozen=True, kw_only=True)
class BodyResult:
    """A body in its worst load case. `stress_mpa` is the tension equivalent by its criterion."""

    name: str
    material: str
    mass_kg: float
    criterion: str
    safety_factor: float | None
    stress_mpa: float
    at_mm: Vector
    load_case: str


@dataclass(frozen=True, kw_only=True)
class LoadCaseResult:
    name: str
    safety_factor: float | None
    von_mises_mpa: float
    at_mm: Vector
    max_deflection_mm: float
    fatigue_factor: float | None = None
    buckling_factors: Sequence[float] = field(default_factory=list)
    reactions: Mapping[str, Reaction]
    probes: Mapping[str, Probe]
    sections: Mapping[str, SectionForces]


@dataclass(frozen=True, kw_only=True)
class FatigueResult:
    """At the worst point. The stresses include the notch, as far as the material feels it.

    `yield_factor` is the least against yield at any moment of the cycle.
    """

    safety_factor: float
    criterion: str
    at_mm: Vector
    load_case: str
    alternating_mpa: float
    mean_mpa: float
    endurance_limit_mpa: float
    yield_factor: float


@dataclass(frozen=True)
class Resonance:
    """An excitation, its nearest mode (from 1), and their distance as a share of the excitation."""

    excitation: str
    frequency_hz: float
    mode: int
    margin: float


@dataclass(frozen=True, kw_only=True)
class Comparison:
    """`difference` and `tolerance` are shares of the hand value, or of the scale in `basis`."""

    quantity: str
    unit: str
    hand: float
    fe: float
    difference: float
    tolerance: float
    agrees: bool
    basis: str


@dataclass(frozen=True)
class HandCheck:
    """A detail that only the hand solution judges, such as a weld. A check of fit or of capacity
    has no `mode`."""

    subject: str
    safety_factor: float
    required: float
    mode: FailureMode | None = None

    def __post_init__(self) -> None:
        if math.isnan(self.safety_factor):  # which no comparison would find too low
            raise InputError(msg("{subject} has no value; check its inputs", subject=self.subject))


@dataclass(frozen=True)
class Factor:
    """A safety factor that counts in the verdict. `at_mm` is None where it has no one place."""

    subject: str
    safety_factor: float
    required: float
    at_mm: Vector | None = None


@dataclass(frozen=True)
class ClaimResult:
    """`computed` is None where the run has no such value.

    In a machine, it is worked from the user's earlier claims, and `sound` is the design's own.
    """

    id: str
    claimed: float
    computed: float | None
    unit: str
    tolerance: float
    agrees: bool
    sound: float | None = None


@dataclass(frozen=True, kw_only=True)
class Result(Viewable):
    """`reasons` say why the verdict is what it is, and `notes` what was assumed or left out.

    The peak, reactions, probes and sections are those of `load_case`, which is nearest to yield.
    Deflection, fatigue and buckling are each the worst of any load case. `governing` is the
    safety factor, of whatever kind, that has least to spare over what is required of it.
    """

    format: int = 1
    name: str
    verdict: Verdict
    reasons: Sequence[str]
    checked: Sequence[Checked] = ()
    not_checked: Sequence[NotChecked] = ()
    warnings: Sequence[str]
    notes: Sequence[str]
    mass_kg: float
    volume_mm3: float
    mesh: MeshSize
    timings_s: Mapping[str, float]
    max_deflection_mm: float
    safety_factor: float | None
    required_safety_factor: float
    load_case: str
    peak: Peak
    convergence: Sequence[RefinementStep]
    singularities: Sequence[Singularity]
    reactions: Mapping[str, Reaction]
    equilibrium: Equilibrium
    probes: Mapping[str, Probe]
    sections: Mapping[str, SectionForces]
    bodies: Sequence[BodyResult]
    load_cases: Sequence[LoadCaseResult]
    fatigue: FatigueResult | None = None
    frequencies_hz: Sequence[float] = field(default_factory=list)
    resonances: Sequence[Resonance] = field(default_factory=list)
    buckling_factors: Sequence[float] = field(default_factory=list)
    critical_sections: Sequence[CriticalSection] = ()
    comparisons: Sequence[Comparison]
    steps: Sequence[Step]
    governing: Factor | None = None
    hand_checks: Sequence[HandCheck] = ()
    claims: Sequence[ClaimResult] = ()
