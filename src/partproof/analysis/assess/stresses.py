"""The stresses of one solve that count: the peak, the singular places and the probes."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from scipy.spatial import KDTree

from partproof.analysis.assess.places import SamplePlaces
from partproof.analysis.assess.reading import Reading
from partproof.analysis.assess.samples import (
    StressSamples,
    inside_samples,
    locate_inside,
    locate_on_faces,
    nodal_samples,
    surface_samples,
)
from partproof.analysis.assess.singular import SingularEdge
from partproof.analysis.assess.strength import equivalent_stress
from partproof.analysis.assess.structural import nominal_samples, structural_samples
from partproof.analysis.fem.recovery import StressField
from partproof.analysis.fem.statics import Solution
from partproof.analysis.fem.tensors import COMPONENTS, magnitude, principal, von_mises
from partproof.model.arrays import Floats, as_vector, norm
from partproof.model.gauges import NotchStressGauge
from partproof.model.mesh import Mesh
from partproof.model.result import Probe, Singularity
from partproof.model.statics import NominalStresses
from partproof.model.units import Vector

_QUIET = 0.1  # of the peak: a lower stress is wanted to the accuracy of one this high


@dataclass(frozen=True, eq=False)
class Stresses:
    """`floor` is what statics demands of the critical sections. It counts beside the rest."""

    solution: Solution
    field: StressField
    places: SamplePlaces
    floor: NominalStresses = NominalStresses.joined([])  # noqa: RUF009

    @property
    def mesh(self) -> Mesh:
        return self.solution.structure.mesh

    @property
    def edges(self) -> Sequence[SingularEdge]:
        return self.places.edges

    @cached_property
    def _structural(self) -> StressSamples:
        read = structural_samples(self.solution, self.field, self.places)
        return StressSamples.joined([*read, nominal_samples(self.floor, self.edges)])

    @cached_property
    def samples(self) -> StressSamples:
        """Every stress that is not an artefact of the mesh."""
        nodal, _ = nodal_samples(self.mesh, self.field)
        counted = self.places.counted
        # A sliver of a body may lie wholly within the reach of an edge that is not its own.
        seen = np.isin(nodal.solids, np.append(nodal.solids[counted], self._structural.solids))
        return StressSamples.joined([nodal[counted | ~seen], self._structural])

    def is_nominal(self, sample: int) -> bool:
        """Whether it is statics that gives this one of the `samples`. Those come last."""
        return sample >= len(self.samples) - len(self.floor.points)

    @cached_property
    def von_mises(self) -> Reading:
        return Reading(self.samples, von_mises(self.samples.stress))

    @cached_property
    def max_principal(self) -> Reading:
        return Reading(
            self.samples, principal(self.samples.stress)[:, 2], floor=self.von_mises.value
        )

    @cached_property
    def utilisation(self) -> Reading:
        """One over the safety factor, each solid by its own criterion and strength."""
        return self.utilisation_at(self.samples)

    def utilisation_at(self, samples: StressSamples) -> Reading:
        materials = [solid.material for solid in self.places.geometry.solids]
        strengths = np.array([material.strength for material in materials])[samples.solids]
        stresses = np.zeros(len(samples))
        for material in set(materials):
            own = np.array([each == material for each in materials])[samples.solids]
            stresses[own] = equivalent_stress(samples.stress[own], material)
        return Reading(replace(samples, errors=samples.errors / strengths), stresses / strengths)

    @cached_property
    def bodies(self) -> dict[str, Reading]:
        """The utilisation of each named body."""
        names = np.array([solid.name for solid in self.solution.structure.geometry.solids])
        members = {str(name): (names == name)[self.samples.solids] for name in dict.fromkeys(names)}
        if len(members) == 1:
            return dict.fromkeys(members, self.utilisation)
        return {
            n: Reading(self.utilisation.samples[own], self.utilisation.values[own])
            for n, own in members.items()
        }

    @property
    def max_deflection(self) -> float:
        return float(norm(self.solution.displacement).max())

    def notch(self, gauge: NotchStressGauge) -> Reading:
        faces = self.solution.structure.geometry.regions[gauge.region].faces
        samples = self.samples[np.isin(self.samples.faces, faces)]
        stresses = principal(samples.stress)
        return Reading(samples, (stresses if gauge.tensile else np.abs(stresses)).max(axis=1))

    @cached_property
    def _tree(self) -> KDTree:
        return KDTree(self.samples.points, balanced_tree=False, compact_nodes=False)

    def singularities(self) -> list[Singularity]:
        """Highest first."""
        found, structural = [], self._structural
        order, stresses = np.argsort(structural.edges, kind="stable"), von_mises(structural.stress)
        starts = np.searchsorted(structural.edges[order], np.arange(len(self.edges) + 1))
        for number, edge in enumerate(self.edges):
            own = order[starts[number] : starts[number + 1]]
            points, values = structural.points[own], stresses[own]
            if not len(own):  # a larger edge speaks for it: take the nearest stress that counts
                points = edge.candidate.stations
                values = self.von_mises.values[self._tree.query(points)[1]]
            top = values.argmax()
            found.append(Singularity(as_vector(points[top]), edge.cause, float(values[top])))
        return sorted(found, key=lambda each: -each.structural_stress_mpa)

    def singular_at(self, point: Vector) -> SingularEdge | None:
        """The singular edge that a point lies on."""
        for edge in self.edges:
            least = min(flank.gauge_length for flank in edge.flanks)
            if edge.distance(np.array(point)) < 0.05 * least:
                return edge
        return None

    def at(self, point: Vector) -> Reading:
        samples = self._samples_at(np.array([point]))
        samples = samples[samples.solids == samples.solids[0]]
        mean = replace(
            samples[np.array([0])],
            stress=samples.stress.mean(axis=0, keepdims=True),
            errors=samples.errors.max(keepdims=True),
            sizes=samples.sizes.mean(keepdims=True),
        )
        return Reading(mean, magnitude(mean.stress), floor=_QUIET * self.von_mises.value)

    def _samples_at(self, point: Floats) -> StressSamples:
        """The point as seen from each face that it lies on, or else from inside."""
        mesh = self.mesh
        beside = norm(mesh.points[mesh.facets] - point).min(axis=1) < mesh.facet_sizes
        faces = np.unique(mesh.facet_face[beside])
        views = [locate_on_faces(mesh, [([face], point)]) for face in faces]
        touching = [each for each in views if each.gaps < 0.02 * mesh.facet_sizes[each.cells]]
        if not (on := [surface_samples(mesh, self.field, point, each) for each in touching]):
            return inside_samples(mesh, self.field, point, locate_inside(mesh, point))
        samples = StressSamples.joined(on)
        known = ~np.isin(samples.faces, mesh.facet_face[self.field.held])
        return samples[known] if known.any() else samples

    def probes(self, points: Mapping[str, Vector]) -> dict[str, Probe]:
        probes = {}
        for name, point in points.items():
            stress = self.at(point).samples.stress[0]
            probes[name] = Probe(
                at_mm=point,
                displacement_mm=as_vector(self.solution.displacement_at(np.array([point]))[0]),
                stress_mpa=dict(zip(COMPONENTS, map(float, stress), strict=True)),
                von_mises_mpa=float(von_mises(stress)),
            )
        return probes
