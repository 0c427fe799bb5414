"""The modes of free vibration, against the frequencies that shake the part."""

import math
from dataclasses import dataclass
from enum import Enum, auto
from typing import Self

import numpy as np

from partproof.analysis.assess.convergence import Accuracy, Convergence, Errors, Quantity
from partproof.analysis.assess.cuts import note_cuts
from partproof.analysis.assess.stiffness import Stiffness
from partproof.analysis.assess.verdict import CheckResults, Criterion
from partproof.analysis.buckling.analysis import BucklingAnalysis
from partproof.analysis.fem.cells import TETRAHEDRON
from partproof.analysis.fem.locate import locate
from partproof.analysis.fem.modes import Modes, lowest, vibration
from partproof.analysis.fem.symmetry import Symmetry
from partproof.analysis.interface import AnalysisKind, Fields, Findings, MeshStep
from partproof.analysis.vibration import report
from partproof.model.arrays import Floats, norm
from partproof.model.case import Case
from partproof.model.gauges import FrequencyGauge, Gauge
from partproof.model.messages import msg
from partproof.model.result import Resonance
from partproof.model.settings import MOST_MODES

_FEWEST = 4  # modes, where their number is not given
_ALIKE = 0.4  # the modal assurance of one mode of a round shaft's pair is at least 0.5


class VibrationQuantity(Enum):
    FREQUENCY = auto()


_FREQUENCY = Quantity(VibrationQuantity.FREQUENCY, msg("each frequency"))


@dataclass(frozen=True)
class VibrationSearch:
    """At least `count` modes, and then more until one lies `beyond` this frequency."""

    count: int
    beyond: float = 0.0


@dataclass(frozen=True, eq=False)
class VibrationAnalysis(AnalysisKind[VibrationSearch]):
    modes: Modes
    stiffness: Stiffness
    error: float

    builds_on_coarser = True
    report = staticmethod(report.sections)

    @staticmethod
    def settings(case: Case) -> VibrationSearch | None:
        if case.analysis.modes:
            return VibrationSearch(case.analysis.modes)
        highest = max(case.analysis.excitations.values(), default=0)
        clear = (1 + case.check.frequency_margin) * (1 + case.check.accuracy) * highest
        return VibrationSearch(_FEWEST, clear) if highest else None

    @classmethod
    def solve(cls, settings: VibrationSearch, step: MeshStep, coarser: Self | None) -> Self:
        if coarser and step.has_converged(coarser):
            return coarser
        structure, symmetric, kinds = step.found.structure, step.solver, []
        with step.progress.stage("solve", msg("Finding the natural frequencies")):
            for solver in Symmetry.of(structure).solvers(symmetric):
                found = vibration(structure, solver, settings.count)
                while found.values[-1] < settings.beyond and len(found.values) < MOST_MODES:
                    found = vibration(structure, solver, min(2 * len(found.values), MOST_MODES))
                kinds.append(found)
        needed = 1 + sum(int((each.values < settings.beyond).sum()) for each in kinds)
        modes = lowest(kinds, min(max(settings.count, needed), MOST_MODES))
        # It is the square of a frequency that goes with the stiffness.
        stiffness = step.stiffness_of(
            modes.values**2, modes.shapes, np.full(len(modes.values), 0.5)
        )
        return cls(modes, stiffness, stiffness.error(coarser.stiffness if coarser else None))

    def stiffness_errors(self) -> Errors:
        return {_FREQUENCY: self.error}

    def sizes_needed(self, accuracy: Accuracy) -> tuple[Floats, Floats]:
        return self.stiffness.finer(self.error, accuracy.of(_FREQUENCY))

    def check(self, found: Findings, convergence: Convergence, checks: CheckResults) -> Fields:
        case, natural, resonances = found.problem.case, self.modes.values, []
        required = case.check.frequency_margin
        error = convergence.worst_error(VibrationQuantity.FREQUENCY)
        for name, frequency in case.analysis.excitations.items():
            mode = int(np.abs(natural - frequency).argmin())
            margin = float(abs(natural[mode] / frequency - 1))
            resonances.append(near := Resonance(name, frequency, mode + 1, margin))
            checks.criteria.append(_clearance(near, natural[mode], required, error))
            if natural[-1] < (1 + required) * frequency:
                checks.leave("resonance", _too_few(natural, near), blocks=True)
            elif natural[0] < frequency:
                warning = msg(
                    "The {excitation} passes through a resonance at every start and stop.",
                    excitation=name,
                )
                checks.warnings.append(warning)
        note_cuts(symmetry := Symmetry.of(found.structure), checks)
        _check_missing(symmetry, checks)
        _check_thrust(found, natural, checks)
        return {"frequencies_hz": natural.tolist(), "resonances": resonances}

    def measure(self, gauge: Gauge, found: Findings, load_case: str) -> float | None:
        """The frequency of the mode whose shape is most like the gauge's."""
        if not isinstance(gauge, FrequencyGauge):
            return None
        mesh, wanted = self.modes.mesh, np.ravel(gauge.shape)
        at = locate(np.array(gauge.points), TETRAHEDRON, mesh.points[mesh.tets])
        nodes = mesh.tets[at.cells]
        shapes = np.array([at.values(each[nodes]).ravel() for each in self.modes.shapes])
        assurance = (shapes @ wanted / norm(shapes) / norm(wanted)) ** 2
        return float(self.modes.values[assurance.argmax()]) if assurance.max() > _ALIKE else None


def _too_few(natural: Floats, near: Resonance) -> str:
    shown = {"highest": natural[-1], "excitation": near.excitation, "frequency": near.frequency_hz}
    if len(natural) == MOST_MODES:
        return msg(
            "Even {count} modes end at {highest:.4g} Hz, not clear above the {excitation} at "
            "{frequency:.4g} Hz; check the speed, or stiffen the part.",
            count=MOST_MODES,
            **shown,
        )
    return msg(
        "The modes found end at {highest:.4g} Hz, not clear above the {excitation} at "
        "{frequency:.4g} Hz; raise analysis.modes.",
        **shown,
    )


def _check_missing(symmetry: Symmetry, checks: CheckResults) -> None:
    if symmetry.sector or symmetry.has_parallel_planes:
        why = msg(
            "A sector, or a slice between two parallel planes, has only some of the whole part's "
            "natural frequencies. Model a quarter, a half or the whole."
        )
        if symmetry.structure.case.analysis.running_speed:
            checks.leave("resonance", why, blocks=True)
        else:
            checks.warnings.append(why)


def _check_thrust(found: Findings, natural: Floats, checks: CheckResults) -> None:
    """The modes are those of the unloaded part. Compression lowers none by more than √(1 - 1/n),
    for a buckling factor n."""
    case, buckling = found.problem.case, found[BucklingAnalysis].first_to_buckle
    share = math.sqrt(max(1 - 1 / buckling.lowest, 0)) if buckling else 1
    for name, frequency in case.analysis.excitations.items():
        clear = (1 + case.check.frequency_margin) * frequency
        if (lowered := natural[(natural >= clear) & (share * natural < clear)]).size:
            why = msg(
                "Compression may lower the mode at {natural:.4g} Hz to {lowered:.4g} Hz, which is "
                "not clear above the {excitation}; stiffen the part.",
                natural=lowered[0],
                lowered=share * lowered[0],
                excitation=name,
            )
            checks.leave("resonance", why, blocks=True)


def _clearance(near: Resonance, natural: float, required: float, error: float) -> Criterion:
    margin = msg(
        "Mode {mode}, at {natural:.4g} Hz, has a margin of {margin:.0%} to the {excitation}",
        mode=near.mode,
        natural=natural,
        margin=near.margin,
        excitation=near.excitation,
    )
    shown = {"margin": margin, "required": required}
    return Criterion(
        met=msg("{margin}, which meets the {required:.0%} required.", **shown),
        missed=msg("{margin}, which is below the {required:.0%} required.", **shown),
        margin=near.margin / required,
        error=float(error * natural / near.frequency_hz / required),
        mode="resonance",
        required=required,
        known_from=[VibrationQuantity.FREQUENCY],
    )
