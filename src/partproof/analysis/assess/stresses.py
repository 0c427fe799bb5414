"""The stresses of one solve that count: the peak, the singular places and the probes."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from scipy.spatial import KDTree

from partproof.analysis.assess.reading import Reading
from partproof.analysis.assess.samples import (
    StressSamples,
    inside_spots,
    line_spot,
    nodal_spots,
    structural_spots,
    surface_spots,
)
from partproof.analysis.assess.singular import SingularEdge, covered
from partproof.analysis.assess.strength import equivalent_stress
from partproof.analysis.fem.recovery import StressField
from partproof.analysis.fem.statics import Solution
from partproof.analysis.fem.tensors import COMPONENTS, magnitude, principal, von_mises
from partproof.model.arrays import Floats, as_vector, norm
from partproof.model.gauges import NotchStressGauge
from partproof.model.mesh import Mesh
from partproof.model.result import Probe, Singularity
from partproof.model.units import Vector

_QUIET = 0.1  # of the peak: a lower stress is wanted to the accuracy of one this high


@dataclass(frozen=True, eq=False)
class Stresses:
    solution: Solution
    field: StressField
    edges: Sequence[SingularEdge]

    @property
    def mesh(self) -> Mesh:
        return self.solution.structure.mesh

    @cached_property
    def _structural(self) -> StressSamples:
        lines = [
            line_spot(self.solution, e, number) for number, e in enumerate(self.edges) if e.line
        ]
        return StressSamples.joined([structural_spots(self.mesh, self.field, self.edges), *lines])

    @cached_property
    def spots(self) -> StressSamples:
        """Every stress that is not an artefact of the mesh."""
        nodal, _ = nodal_spots(self.mesh, self.field)
        return StressSamples.joined(
            [nodal[~covered(self.edges, nodal.points, nodal.faces)], self._structural]
        )

    @cached_property
    def von_mises(self) -> Reading:
        return Reading(self.spots, von_mises(self.spots.stress))

    @cached_property
    def max_principal(self) -> Reading:
        return Reading(self.spots, principal(self.spots.stress)[:, 2], floor=self.von_mises.value)

    @cached_property
    def utilisation(self) -> Reading:
        """One over the safety factor, each solid by its own criterion and strength."""
        return self.usage_at(self.spots)

    def usage_at(self, spots: StressSamples) -> Reading:
        values, errors = np.zeros(len(spots)), spots.errors.copy()
        for index, solid in enumerate(self.solution.structure.geometry.solids):
            own, strength = spots.solids == index, solid.material.strength
            values[own] = equivalent_stress(spots.stress[own], solid.material) / strength
            errors[own] /= strength
        return Reading(replace(spots, errors=errors), values)

    @cached_property
    def bodies(self) -> dict[str, Reading]:
        """The usage of each named body."""
        names = np.array([solid.name for solid in self.solution.structure.geometry.solids])
        members = {str(name): (names == name)[self.spots.solids] for name in dict.fromkeys(names)}
        return {
            n: Reading(self.utilisation.spots[own], self.utilisation.values[own])
            for n, own in members.items()
        }

    @property
    def max_deflection(self) -> float:
        return float(norm(self.solution.displacement).max())

    def notch(self, gauge: NotchStressGauge) -> Reading:
        faces = self.solution.structure.geometry.regions[gauge.region].faces
        spots = self.spots[np.isin(self.spots.faces, faces)]
        stresses = principal(spots.stress)
        return Reading(spots, (stresses if gauge.tensile else np.abs(stresses)).max(axis=1))

    @cached_property
    def _tree(self) -> KDTree:
        return KDTree(self.spots.points)

    def singularities(self) -> list[Singularity]:
        """Highest first."""
        found = []
        for number, edge in enumerate(self.edges):
            spots = self._structural[self._structural.edges == number]
            if not len(spots):  # a larger edge speaks for it: take the nearest stress that counts
                stations = edge.candidate.stations
                spots = replace(self.spots[self._tree.query(stations)[1]], points=stations)
            reading = Reading(spots, von_mises(spots.stress))
            found.append(Singularity(as_vector(reading.at), edge.cause, reading.value))
        return sorted(found, key=lambda place: -place.structural_stress_mpa)

    def singular_at(self, point: Vector) -> SingularEdge | None:
        """The singular edge that a point lies on."""
        for edge in self.edges:
            least = min(flank.gauge_length for flank in edge.flanks)
            if edge.distance(np.array(point)) < 0.05 * least:
                return edge
        return None

    def at(self, point: Vector) -> Reading:
        spots = self._spots_at(np.array([point]))
        spots = spots[spots.solids == spots.solids[0]]
        mean = replace(
            spots[np.array([0])],
            stress=spots.stress.mean(axis=0, keepdims=True),
            errors=spots.errors.max(keepdims=True),
            sizes=spots.sizes.mean(keepdims=True),
        )
        return Reading(mean, magnitude(mean.stress), floor=_QUIET * self.von_mises.value)

    def _spots_at(self, point: Floats) -> StressSamples:
        """The point as seen from each face that it lies on, or else from inside."""
        mesh = self.mesh
        beside = norm(mesh.points[mesh.facets] - point).min(axis=1) < mesh.facet_sizes
        faces = np.unique(mesh.facet_face[beside])
        views = [surface_spots(mesh, self.field, [([face], point)]) for face in faces]
        on = [spots for spots, gap in views if gap[0] < 0.02 * spots.sizes[0]]
        if not on:
            return inside_spots(mesh, self.field, point)
        spots = StressSamples.joined(on)
        known = ~np.isin(spots.faces, mesh.facet_face[self.field.gripped])
        return spots[known] if known.any() else spots

    def probes(self, points: Mapping[str, Vector]) -> dict[str, Probe]:
        probes = {}
        for name, point in points.items():
            stress = self.at(point).spots.stress[0]
            probes[name] = Probe(
                at_mm=point,
                displacement_mm=as_vector(self.solution.displacement_at(np.array([point]))[0]),
                stress_mpa=dict(zip(COMPONENTS, map(float, stress), strict=True)),
                von_mises_mpa=float(von_mises(stress)),
            )
        return probes
