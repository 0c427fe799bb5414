"""What a reader should know of a result, beyond its checks."""

import math
from collections.abc import Iterator

import numpy as np

from partproof.analysis.assess.findings import Findings
from partproof.analysis.assess.stresses import Stresses
from partproof.analysis.fem import rigid
from partproof.model.arrays import as_vector, norm
from partproof.model.case import Case
from partproof.model.load_cases import named_cases
from partproof.model.loads import Gravity, Spin
from partproof.model.supports import Bearing
from partproof.model.units import Dimension, show_point

_LARGE_DEFLECTION = 1 / 20  # of the part's size
_IDLE_FACTOR = 1000  # as N typed for kN would give
_TURNING = "If the part turns, fatigue will likely govern; give its rotation_axis under [fatigue]."


def warnings(found: Findings) -> Iterator[str]:
    case, worst = found.structure.case, found.worst
    yield from found.structure.geometry.left_out
    if not case.mesh.refine:
        yield (
            "mesh.refine is off: the first mesh may read a notch low, a welded joint at under half "
            "of its stress, and a frequency high."
        )
    if case.loads and not worst.von_mises.value:
        yield "The part is under no stress: every load is zero, or acts where the part is held."
    pushed = any(not isinstance(load, Gravity) for load in case.loads)
    if pushed and 0 < worst.utilisation.value < 1 / _IDLE_FACTOR:
        yield f"The safety factor is over {_IDLE_FACTOR}; check the units of the loads and sizes."
    for name, state in found.states.items():
        if against := _too_large_against(state):
            yield (
                f"The deflection{found.label(name)}, {state.max_deflection:.3g} mm, is large "
                f"against the part's {against}, so linear theory may not hold: a plate or a beam "
                "with held ends stiffens, and a column softens."
            )
    yield from _left_out(found)
    if (
        worst.utilisation.value
        and (edge := worst.spots.edges[worst.utilisation.values.argmax()]) >= 0
    ):
        yield (
            f"The peak is the structural stress at a singular place ({worst.edges[edge].cause}). "
            "It judges the section, not the local peak from which a crack would start."
        )
    for region in dict.fromkeys(edge.line for edge in worst.edges if edge.line):
        yield (
            f"'{region}' is held or loaded along a line, which sinks in as the mesh is refined. "
            "A narrow face is closer to a real part."
        )
    for name, point in case.probes.items():
        if singular := worst.singular_at(point):
            yield f"Probe {name} is on a singular place ({singular.cause}): ignore its stress."
    if len(flattened := worst.mesh.straightened):
        nearest = flattened[norm(flattened - worst.von_mises.at).argmin()]
        yield (
            f"{len(flattened)} elements were straightened to keep them valid; the nearest to "
            f"the peak is at {show_point(as_vector(nearest))}."
        )


def _left_out(found: Findings) -> Iterator[str]:
    """What the case seems to mean, but does not ask for."""
    case, geometry = found.structure.case, found.structure.geometry
    if case.masses and case.loads and not any(isinstance(load, Gravity) for load in case.loads):
        yield "The masses weigh nothing, as the case has no gravity load; add one."
    if _may_turn(case) and _has_speed(case):
        yield _TURNING
    if any(load.turns for load in case.loads):
        yield "The peak and reactions are for the position given; the checks cover a whole turn."
    if case.fatigue and len(named_cases(case.loads)) > 1:
        yield (
            "Fatigue is judged within each load case. If the part goes from one to another many "
            "thousand times, state that swing as a pulsating or reversed load."
        )
    corners = [edge.flanks[0].face for edge in found.worst.edges if edge.kind == "corner"]
    if any(geometry.solids[solid].material.brittle for solid in geometry.face_solid[corners]):
        yield (
            "A brittle body has a sharp corner, which is judged by its structural stress. Grey "
            "iron forgives that; a hardened steel may crack there, and needs the radius modelled."
        )


def _has_speed(case: Case) -> bool:
    return bool(case.analysis.running_speed) or any(isinstance(load, Spin) for load in case.loads)


def _may_turn(case: Case) -> bool:
    """Whether it is loaded in bearings, with no check of fatigue as it turns."""
    on_bearings = any(support.kind == Bearing.kind for support in case.supports)
    return bool(case.loads) and on_bearings and not (case.fatigue and case.fatigue.rotation_axis)


def notes(found: Findings) -> Iterator[str]:
    structure, case = found.structure, found.structure.case
    if case.loads and found.worst.edges:
        yield (
            f"Singular places: {len(found.worst.edges)}. Each is judged by its structural stress, "
            "and listed in the report."
        )
    if case.analysis.inertia_relief and case.loads and len(structure.free):
        linear, angular = norm(found.worst.solution.acceleration.reshape(2, 3)).round(3)
        yield (
            f"The loads accelerate the part at {linear / Dimension.ACCELERATION.size:.4g} m/s^2 "
            f"and {angular / structure.geometry.diagonal:.4g} rad/s^2; its inertia balances them."
        )
    elif len(structure.free):
        yield (
            f"The part is free to {rigid.describe(structure.free, structure.geometry)}. "
            "No load drives that motion, so it was removed."
        )
    if _may_turn(case) and not _has_speed(case):
        yield _TURNING
    for name, modes in found.buckling.items():
        if not len(modes.values):
            upto = f" up to {modes.limit:.0f} times the load" if math.isfinite(modes.limit) else ""
            yield f"No buckling was found{found.label(name)}{upto}."
    if found.cycles and any(edge.kind == "patch" for edge in found.worst.edges):
        yield "Fatigue counts only the notches in the model: no press fit or fretting at a seat."


def _too_large_against(state: Stresses) -> str:
    """Linear theory drops the strain θ²/2 of a rotation θ. That reaches half the bending strain
    when a beam or plate deflects by about half its thickness."""
    structure, body = state.solution.structure, state.solution.structure.body
    gradient = body.gradient(state.solution.displacement).mean(axis=1)
    turning = (gradient - gradient.swapaxes(1, 2))[:, [2, 0, 1], [1, 2, 0]] / 2
    if structure.restraints.beds:  # tilting on springs strains nothing
        turning -= np.average(turning, axis=0, weights=body.weights.sum(axis=1))
    rotation = float(norm(turning).max())
    if (
        not structure.restraints.beds
        and state.max_deflection > _LARGE_DEFLECTION * structure.geometry.diagonal
    ):
        return "span"
    stiffest = max(solid.material.youngs_modulus for solid in structure.geometry.solids)
    return "thickness" if rotation > math.sqrt(state.von_mises.value / stiffest) else ""
