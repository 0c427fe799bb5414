"""What a reader should know of a static solution, beyond its safety factor."""

import math
from collections.abc import Collection, Iterator, Mapping

import numpy as np

from partproof.analysis.assess.stresses import Stresses
from partproof.analysis.fem import rigid
from partproof.analysis.interface import Problem
from partproof.model.arrays import as_vector, norm
from partproof.model.loads import Gravity
from partproof.model.material import Material
from partproof.model.messages import msg
from partproof.model.units import Dimension, show_point

_LARGE_STRAIN = 0.1  # a rubber's stress and stiffness are then about 10 % off their linear values
_LARGE_DEFLECTION = 1 / 20  # of the part's size
_OFF_FACE = 0.01  # of its size: a facet so far off its face may misread the stress
_IDLE_FACTOR = 1000  # as N typed for kN would give


def warnings(problem: Problem, states: Mapping[str, Stresses], worst: Stresses) -> Iterator[str]:
    case = problem.case
    if case.loads and not worst.von_mises.value:
        yield msg(
            "The part is under no stress: every load is zero, or acts where the part is held."
        )
    pushed = any(not isinstance(load, Gravity) for load in case.loads)
    if pushed and 0 < worst.utilisation.value < 1 / _IDLE_FACTOR:
        yield msg(
            "The safety factor is over {factor}; check the units of the loads and sizes.",
            factor=_IDLE_FACTOR,
        )
    for name, state in states.items():
        if size := _too_large_against(state):
            yield msg(
                "{subject}, {deflection:.3g} mm, is large against {size}, so linear theory may "
                "not hold: a plate or a beam with held ends stiffens, and a column softens.",
                subject=problem.in_load_case(msg("The deflection"), name),
                deflection=state.max_deflection,
                size=size,
            )
    if case.masses and case.loads and not any(isinstance(load, Gravity) for load in case.loads):
        yield msg("The masses weigh nothing, as the case has no gravity load; add one.")
    yield from _of_singular_places(problem, worst)
    mesh = worst.mesh
    straightened = np.flatnonzero(mesh.facet_gaps > _OFF_FACE * mesh.facet_sizes)
    centres = mesh.points[mesh.facets[straightened]].mean(axis=1)
    if (norm(centres - worst.von_mises.at) < mesh.facet_sizes[straightened]).any():
        yield msg(
            "An element at the peak, {point}, was straightened to keep it valid.",
            point=show_point(as_vector(worst.von_mises.at)),
        )


def _of_singular_places(problem: Problem, worst: Stresses) -> Iterator[str]:
    utilisation = worst.utilisation
    if utilisation.value and (edge := worst.samples.edges[utilisation.values.argmax()]) >= 0:
        yield msg(
            "The peak is the structural stress at a singular place ({cause}). It judges the "
            "section, not the local peak from which a crack would start.",
            cause=worst.edges[edge].cause,
        )
    for region in dict.fromkeys(edge.line for edge in worst.edges if edge.line):
        yield msg(
            "'{region}' is held or loaded along a line, which sinks in as the mesh is refined. "
            "A narrow face is closer to a real part.",
            region=region,
        )
    for name, point in problem.case.probes.items():
        if singular := worst.singular_at(point):
            yield msg(
                "Probe {probe} is on a singular place ({cause}): ignore its stress.",
                probe=name,
                cause=singular.cause,
            )


def yielding(body: str) -> str:
    """`body` is empty where the part has only one."""
    return msg(
        "{material} yields, which linear theory does not follow: the real stress there is lower, "
        "and the real deflection larger and partly permanent.",
        material=msg("The material of {body}", body=body) if body else msg("The material"),
    )


def notes(worst: Stresses) -> Iterator[str]:
    structure, case = worst.solution.structure, worst.solution.structure.case
    if case.loads and worst.edges:
        yield msg(
            "Singular places: {count}. Each is judged by its structural stress, and listed in the "
            "report.",
            count=len(worst.edges),
        )
    if case.analysis.inertia_relief and case.loads and len(structure.free):
        linear, angular = norm(worst.solution.acceleration.reshape(2, 3)).round(3)
        yield msg(
            "The loads accelerate the part at {linear:.4g} m/s^2 and {angular:.4g} rad/s^2; its "
            "inertia balances them.",
            linear=linear / Dimension.ACCELERATION.size,
            angular=angular / structure.geometry.diagonal,
        )
    elif len(structure.free):
        yield msg(
            "The part is free to {motions}. No load drives that motion, so it was removed.",
            motions=rigid.describe(structure.free, structure.geometry),
        )
    if case.analysis.engine == "scikit-fem":
        yield msg("The equations were assembled by scikit-fem's own forms, and solved through it.")


def on_second_order(
    problem: Problem, amplified: Collection[str], at_yield: Collection[str]
) -> Iterator[str]:
    """Both name load cases: those of second order, and those in which the safety factor is."""
    for name in at_yield:
        subject = problem.in_load_case(msg("Thrust amplifies bending"), name)
        if name not in amplified:
            yield msg(
                "{subject} under higher loads. The safety factor is the multiple of the loads at "
                "which the part yields.",
                subject=subject,
            )
            continue
        yield msg(
            "{subject}, so stress and deflection are of second order. The safety factor is the "
            "multiple of the loads at which the part yields or buckles.",
            subject=subject,
        )
        if not all(each.second_order for each in problem.hands.by_case[name].predictions):
            yield msg("A hand value of first order is compared with the first-order solution.")


def unsolved(problem: Problem, load_case: str) -> str:
    return msg(
        "{subject} is too near buckling for its deflection to be solved; stiffen it.",
        subject=problem.in_load_case(msg("The part"), load_case),
    )


def large_strain(stress: float, material: Material) -> Iterator[str]:
    """A doubt. Only a rubber stretches so far before it fails."""
    if material.is_rubbery and (strain := stress / material.youngs_modulus) > _LARGE_STRAIN:
        yield msg(
            "The material is strained by {strain:.0%}, and linear theory holds only up to about "
            "{most:.0%}; lower the load, or use the maker's test data.",
            strain=strain,
            most=_LARGE_STRAIN,
        )


def _too_large_against(state: Stresses) -> str:
    """Linear theory drops the strain θ²/2 of a rotation θ. That reaches half the bending strain
    when a beam or plate deflects by about half its thickness."""
    structure, body = state.solution.structure, state.solution.structure.body
    gradient = body.gradient(state.solution.displacement).mean(axis=1)
    turning = (gradient - gradient.swapaxes(1, 2))[:, [2, 0, 1], [1, 2, 0]] / 2
    if structure.restraints.foundations:  # tilting on springs strains nothing
        turning -= np.average(turning, axis=0, weights=body.weights.sum(axis=1))
    rotation = float(norm(turning).max())
    if (
        not structure.restraints.foundations
        and state.max_deflection > _LARGE_DEFLECTION * structure.geometry.diagonal
    ):
        return msg("the part's span")
    stiffest = max(solid.material.youngs_modulus for solid in structure.geometry.solids)
    return (
        msg("the part's thickness")
        if rotation > math.sqrt(state.von_mises.value / stiffest)
        else ""
    )
