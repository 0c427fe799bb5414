"""What a part's report needs of its solution, as plain data and in no language yet.

It can be sent to the processes that draw, and kept for a report in another language.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from partproof.model.arrays import Floats
from partproof.model.diagram import Diagram, InternalForces
from partproof.model.material import Material
from partproof.model.presentation import InteractiveView, ReportTable
from partproof.model.result import FatigueResult, RefinementStep
from partproof.model.scene import Picture
from partproof.model.statics import Tessellation


@dataclass(frozen=True, eq=False, kw_only=True)
class SectionSketch:
    """The fields of a `SectionCheck` that are drawn, and the `surface` of the part that it cuts."""

    surface: Tessellation
    centroid: Floats
    axes: Floats
    rings: Sequence[Floats]
    fibre: Floats
    plane: Floats
    nominal: float


@dataclass(frozen=True, eq=False, kw_only=True)
class Charts:
    """`fatigue` holds the worst point, the endurance line there, and the material."""

    beam: tuple[Diagram, InternalForces] | None = None
    fatigue: tuple[FatigueResult, Floats, Material] | None = None
    sections: Mapping[str, SectionSketch] = field(default_factory=dict)
    convergence: Sequence[RefinementStep] = ()


@dataclass(frozen=True, eq=False, kw_only=True)
class Illustrations:
    """Pictures and views are by the name of their figure. `inputs` is the case as understood."""

    pictures: Mapping[str, Picture]
    charts: Charts
    views: Mapping[str, InteractiveView]
    inputs: Sequence[ReportTable]
