"""Everything that was solved on one mesh, and which of it the refinement must watch."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property

from partproof.analysis.assess.fatigue import FatigueCycle
from partproof.analysis.assess.reading import Reading
from partproof.analysis.assess.stresses import Stresses
from partproof.analysis.fem.modes import Buckling, Modes
from partproof.analysis.fem.structure import Structure
from partproof.model.gauges import FatigueGauge, NotchStressGauge, PointStressGauge
from partproof.model.hand import HandSolutions
from partproof.model.load_cases import ONLY_CASE
from partproof.model.units import show_point

PEAK = "the peak stress"
_QUIET = 0.1  # of the worst body's usage: a lower one is wanted to the accuracy of one this high


@dataclass(frozen=True, eq=False)
class Findings:
    """The mappings are by load case. A case with no load has one state, with no stress."""

    structure: Structure
    states: Mapping[str, Stresses]
    cycles: Mapping[str, FatigueCycle]
    vibration: Modes | None
    buckling: Mapping[str, Buckling]

    @cached_property
    def governing(self) -> str:
        """The load case that comes nearest to yield or fracture."""
        return max(self.states, key=lambda name: self.states[name].utilisation.value)

    @property
    def worst(self) -> Stresses:
        return self.states[self.governing]

    @property
    def max_deflection(self) -> float:
        each: list[Stresses | FatigueCycle] = [*self.states.values(), *self.cycles.values()]
        return max(one.max_deflection for one in each)

    @property
    def first_to_buckle(self) -> Buckling | None:
        buckled = [modes for modes in self.buckling.values() if len(modes.values)]
        return min(buckled, key=lambda modes: modes.values[0], default=None)

    def label(self, name: str | None) -> str:
        """The words that tell a load case from the others, if there are others."""
        if len(self.states) == 1 or name is None or name == ONLY_CASE:
            return ""
        return " at the other extreme" if name.startswith(f"{ONLY_CASE},") else f" in '{name}'"

    def watched(self, hands: HandSolutions) -> dict[str, Reading]:
        """A load case that does not govern need only be known as well as the one that does."""
        case, geometry = self.structure.case, self.structure.geometry
        stress = max(state.von_mises.value for state in self.states.values())
        watched: dict[str, Reading] = {}
        for name, state in self.states.items():
            own = {PEAK: replace(state.von_mises, floor=stress)}
            if state.max_principal.value > stress / 2:
                own["the largest principal stress"] = replace(state.max_principal, floor=stress)
            if len(geometry.solids) > 1 or case.material.brittle:
                for body, reading in state.bodies.items():
                    most = max(other.bodies[body].value for other in self.states.values())
                    floor = max(most, _QUIET * self.worst.utilisation.value)
                    own[f"the stress in {body}"] = replace(reading, floor=floor)
            for probe, point in case.probes.items():
                if not state.singular_at(point):
                    own[f"probe {probe}"] = state.at(point)
            for prediction in hands.by_case[name].predictions:
                if isinstance(gauge := prediction.gauge, NotchStressGauge):
                    own[f"the stress on {gauge.region}"] = state.notch(gauge)
                elif isinstance(gauge, PointStressGauge):
                    own[f"the stress at {show_point(gauge.at)}"] = state.at(gauge.at)
            watched |= {what + self.label(name): reading for what, reading in own.items()}
        most = max((cycle.utilisation.value for cycle in self.cycles.values()), default=0)
        for name, cycle in self.cycles.items():
            watched[f"the fatigue stress{self.label(name)}"] = replace(
                cycle.utilisation, floor=most
            )
            if case.fatigue and case.fatigue.rotation_axis:
                highest = replace(cycle.yielding, floor=self.worst.utilisation.value)
                watched[f"the highest stress of a turn{self.label(name)}"] = highest
        for gauge in hands.gauges:
            if isinstance(gauge, FatigueGauge):
                faces, name = geometry.regions[gauge.region].faces, gauge.load_case
                if utilisation := self.cycles[name].on_faces(faces):
                    watched[f"the fatigue stress on {gauge.region}{self.label(name)}"] = utilisation
        return watched
