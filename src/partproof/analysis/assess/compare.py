"""Hand values against what their gauges read in the finite-element solution."""

import math
from collections.abc import Sequence
from typing import assert_never

import numpy as np

from partproof.analysis.assess.findings import Findings
from partproof.analysis.assess.sections import mean_motion, section_forces
from partproof.analysis.assess.stresses import Stresses
from partproof.analysis.fem.cells import TETRAHEDRON
from partproof.analysis.fem.locate import locate
from partproof.analysis.fem.modes import Modes
from partproof.analysis.fem.tensors import as_square
from partproof.model import gauges
from partproof.model.arrays import Floats, norm
from partproof.model.geometry import Geometry
from partproof.model.hand import Prediction
from partproof.model.quantities import measure_of
from partproof.model.result import Comparison
from partproof.model.units import Vector

_ALIKE = 0.4  # the modal assurance of one mode of a round shaft's pair is at least 0.5


def compare(prediction: Prediction, found: Findings, load_case: str) -> Comparison | None:
    """None if the finite elements have nothing for the gauge to read."""
    reading = read(prediction.gauge, found, load_case)
    if reading is None:
        return None
    reading /= measure_of(prediction.unit)[1]
    difference = (reading - prediction.value) / (prediction.scale or abs(prediction.value))
    return Comparison(
        quantity=prediction.quantity,
        unit=prediction.unit,
        hand=prediction.value,
        fe=reading,
        difference=difference,
        tolerance=prediction.tolerance,
        agrees=abs(difference) <= prediction.tolerance,
        basis=prediction.basis,
    )


def read(gauge: gauges.Gauge, found: Findings, load_case: str) -> float | None:
    """In internal units."""
    state, geometry = found.states[load_case], found.structure.geometry
    match gauge:
        case gauges.ReactionGauge(region, component, sense):
            reaction = state.solution.reactions[region]
            return sense * (*reaction.force_n, *reaction.moment_nmm)[component]
        case gauges.SectionGauge():
            return _section_stress(gauge, state)
        case gauges.DeflectionGauge(cut, directions, base):
            return _size(_motion(cut, base, state)[0], directions)
        case gauges.RotationGauge(cut, axes, base):
            return math.degrees(_size(_motion(cut, base, state)[1], axes))
        case gauges.NotchStressGauge():
            return state.notch(gauge).value
        case gauges.PointStressGauge(at, direction):
            return abs(float(as_square(state.at(at).spots.stress)[0] @ direction @ direction))
        case gauges.FatigueGauge(region, name):
            utilisation = found.cycles[name].on_faces(geometry.regions[region].faces)
            return 1 / utilisation.value if utilisation and utilisation.value else None
        case gauges.FrequencyGauge():
            return _frequency(gauge, found.vibration) if found.vibration else None
        case gauges.BucklingGauge():
            modes = found.buckling.get(load_case)
            return float(modes.values[0]) if modes and len(modes.values) else None
        case gauges.MassGauge():
            return geometry.mass
        case gauges.InertiaGauge(axis):
            return _inertia(geometry, axis)
    assert_never(gauge)


def _section_stress(gauge: gauges.SectionGauge, state: Stresses) -> float:
    cut = state.solution.structure.geometry.slices[gauge.cut]
    found = section_forces(cut, state.solution)
    areas, arms = norm(cut.samples.areas), cut.samples.points - found.centroid_mm
    radius = norm(cut.outline - found.centroid_mm).max()
    torsion = found.torque_nmm * radius / (areas @ norm(arms) ** 2)
    return {
        "membrane": abs(found.membrane_mpa),
        "shear": found.shear_force_n / found.area_mm2,
        "normal": found.normal_mpa,
        "nominal": math.sqrt(found.normal_mpa**2 + 3 * torsion**2),
    }[gauge.stress]


def _motion(cut: gauges.Slice, base: gauges.Slice | None, state: Stresses) -> Floats:
    slices, about = state.solution.structure.geometry.slices, np.array(cut.at)
    motion = mean_motion(slices[cut], state.solution, about)
    return motion - mean_motion(slices[base], state.solution, about) if base else motion


def _size(vector: Floats, directions: Sequence[Vector]) -> float:
    return float(norm(np.array(directions) @ vector))


def _frequency(gauge: gauges.FrequencyGauge, modes: Modes) -> float | None:
    mesh, wanted = modes.mesh, np.ravel(gauge.shape)
    found = locate(np.array(gauge.points), TETRAHEDRON, mesh.points[mesh.tets])
    shapes = np.array([found.values(each[mesh.tets[found.cells]]).ravel() for each in modes.shapes])
    assurance = (shapes @ wanted / norm(shapes) / norm(wanted)) ** 2
    return float(modes.values[assurance.argmax()]) if assurance.max() > _ALIKE else None


def _inertia(geometry: Geometry, axis: Vector) -> float:
    spread = sum(
        solid.material.density * solid.second_moment
        + solid.mass * np.outer(solid.centroid, solid.centroid)
        for solid in geometry.solids
    )
    return float(np.trace(spread) - np.array(axis) @ spread @ axis)
