"""What the gauges of the hand checks read in a static solution."""

import math
from collections.abc import Sequence

import numpy as np

from partproof.analysis.assess.sections import mean_motion, section_forces
from partproof.analysis.assess.stresses import Stresses
from partproof.analysis.fem.tensors import as_square
from partproof.model import gauges
from partproof.model.arrays import Floats, norm
from partproof.model.geometry import Geometry
from partproof.model.units import Vector


def measure(gauge: gauges.Gauge, state: Stresses) -> float | None:
    """In internal units, or None for a gauge of another analysis."""
    geometry = state.solution.structure.geometry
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
            return abs(float(as_square(state.at(at).samples.stress)[0] @ direction @ direction))
        case gauges.MassGauge():
            return geometry.mass
        case gauges.InertiaGauge(axis):
            return _inertia(geometry, axis)
    return None


def _section_stress(gauge: gauges.SectionGauge, state: Stresses) -> float:
    cut = state.solution.structure.geometry.slices[gauge.cut]
    found = section_forces(cut, state)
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
    motion = mean_motion(slices[cut], state, about)
    return motion - mean_motion(slices[base], state, about) if base else motion


def _size(vector: Floats, directions: Sequence[Vector]) -> float:
    return float(norm(np.array(directions) @ vector))


def _inertia(geometry: Geometry, axis: Vector) -> float:
    second_moment = sum(
        solid.material.density * solid.second_moment
        + solid.mass * np.outer(solid.centroid, solid.centroid)
        for solid in geometry.solids
    )
    return float(np.trace(second_moment) - np.array(axis) @ second_moment @ axis)
