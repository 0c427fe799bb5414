"""What a plane section carries, and its stress linearised for comparison with hand formulas."""

from collections.abc import Sequence

import numpy as np

from partproof.analysis.assess.cut_forces import cut_forces
from partproof.analysis.assess.singular import SingularEdge
from partproof.analysis.assess.stresses import Stresses
from partproof.analysis.fem.patch import resultant
from partproof.analysis.fem.tensors import as_square, of_traction, von_mises
from partproof.model.arrays import Floats, as_vector, norm, unit
from partproof.model.geometry import Cut
from partproof.model.result import SectionForces


def section_forces(cut: Cut, state: Stresses, edges: Sequence[SingularEdge] = ()) -> SectionForces:
    """Each component is fitted with a plane, which has the same force and moments as it has.

    Near one of the singular `edges`, the stresses are first made to add up to the nodal forces.
    """
    points, areas = cut.samples.points, norm(cut.samples.areas)
    normal, centroid = unit(cut.samples.areas[0]), np.average(points, axis=0, weights=areas)
    stress = state.solution.stress_at(state.places.in_cut(cut))
    force, moment = resultant(points, areas[:, None] * (as_square(stress) @ normal), centroid)
    if any(edge.distance(cut.outline).min() < edge.gauge_length for edge in edges):
        missing = cut_forces(state.solution, points[::20], centroid, normal) - (force, moment)
        force, moment = force + missing[0], moment + missing[1]
        stress += of_traction(_linear_traction(points - centroid, areas, missing), normal)

    axes = np.linalg.svd(normal[None])[2][1:].T
    across = (points - centroid) @ axes
    membrane = np.average(stress, axis=0, weights=areas)
    slopes = np.linalg.solve((across.T * areas) @ across, (across.T * areas) @ stress)
    bending = (cut.outline - centroid) @ axes @ slopes
    return SectionForces(
        area_mm2=float(areas.sum()),
        centroid_mm=as_vector(centroid),
        force_n=as_vector(force),
        moment_nmm=as_vector(moment),
        normal_force_n=float(force @ normal),
        shear_force_n=float(norm(np.cross(force, normal))),
        bending_moment_nmm=float(norm(np.cross(moment, normal))),
        torque_nmm=float(moment @ normal),
        membrane_mpa=float(force @ normal / areas.sum()),
        bending_mpa=float(np.abs(as_square(bending) @ normal @ normal).max()),
        normal_mpa=float(np.abs(as_square(membrane + bending) @ normal @ normal).max()),
        von_mises_mpa=float(von_mises(membrane + bending).max()),
    )


def _linear_traction(arms: Floats, areas: Floats, forces: Floats) -> Floats:
    """The traction a + b × r that has this force and moment."""
    second = (arms.T * areas) @ arms
    rate = np.linalg.solve(np.trace(second) * np.eye(3) - second, forces[1])
    return np.asarray(forces[0] / areas.sum() + np.cross(rate, arms))


def mean_motion(cut: Cut, state: Stresses, about: Floats) -> Floats:
    """The rigid motion that fits the cut's best: a displacement, and under it a rotation."""
    points, areas = cut.samples.points, norm(cut.samples.areas)
    centroid, found = np.average(points, axis=0, weights=areas), state.places.in_cut(cut)
    moved = found.values(state.solution.displacement[state.mesh.tets[found.cells]])
    arms = points - centroid
    second = (arms.T * areas) @ arms
    turn = np.linalg.solve(np.trace(second) * np.eye(3) - second, areas @ np.cross(arms, moved))
    shift = np.average(moved, axis=0, weights=areas)
    return np.array([shift + np.cross(turn, about - centroid), turn])


def section_sizes(cut: Cut) -> tuple[Floats, Floats]:
    """Points and element sizes that let the section's forces be read to about a percent."""
    points = cut.samples.points[::20]
    return points, np.full(len(points), np.sqrt(norm(cut.samples.areas).sum()) / 5)
