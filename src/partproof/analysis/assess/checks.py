"""The checks of a case. Each gives its part of the result, and its say in the verdict."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace

import numpy as np

from partproof.analysis.assess.convergence import BUCKLING, DEFLECTION, FREQUENCY, Convergence
from partproof.analysis.assess.findings import PEAK, Findings
from partproof.analysis.assess.samples import StressSamples
from partproof.analysis.assess.strength import criterion
from partproof.analysis.assess.verdict import Criterion
from partproof.analysis.fem.modes import Buckling
from partproof.model.arrays import as_vector, norm
from partproof.model.hand import HandSolutions
from partproof.model.loads import Force, Pressure
from partproof.model.material import Material
from partproof.model.result import BodyResult, Factor, FatigueResult, HandCheck, Resonance
from partproof.model.units import Dimension, Vector, figure, show_point

_SHELL = 25  # radius over thickness, beyond which imperfections rule a curved wall's buckling


@dataclass
class CheckResults:
    """What the checks have said so far. A doubt stands in the way of a pass."""

    criteria: list[Criterion] = field(default_factory=list)
    factors: list[Factor] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    def require(
        self, subject: str, value: float, required: float, error: float, at: Vector | None = None
    ) -> None:
        self.factors.append(Factor(subject, value, required, at))
        start, end = f"{subject}, {figure(value, 3)},", f"the {required:g} required."
        met, missed = f"{start} meets {end}", f"{start} is below {end}"
        self.criteria.append(Criterion(met, missed, value / required, error))
        if abs(value / required - 1) < error:
            self.warnings.append(f"{subject} is nearer the one required than its own error.")


def check_strength(
    found: Findings, convergence: Convergence, opinion: CheckResults
) -> list[BodyResult]:
    """Worst first."""
    solids, bodies = found.structure.geometry.solids, []
    for name, material in {solid.name: solid.material for solid in solids}.items():
        load_case = max(found.states, key=lambda each: found.states[each].bodies[name].value)
        utilisation = found.states[load_case].bodies[name]
        bodies.append(
            BodyResult(
                name=name,
                material=material.name,
                mass_kg=sum(s.mass for s in solids if s.name == name) / Dimension.MASS.size,
                criterion=criterion(material),
                safety_factor=1 / utilisation.value if utilisation.value else None,
                stress_mpa=utilisation.value * material.strength,
                at_mm=as_vector(utilisation.at),
                load_case=load_case,
            )
        )
    bodies.sort(key=lambda body: body.safety_factor or np.inf)
    for body in bodies:
        if body.safety_factor:
            whose = f" of {body.name}" if len(bodies) > 1 else ""
            opinion.require(
                f"The safety factor{whose} against {body.criterion}{found.label(body.load_case)}",
                body.safety_factor,
                found.structure.case.check.safety_factor,
                convergence.worst_error(PEAK, "the stress in"),
                body.at_mm,
            )
            if body.safety_factor < 1 and body.criterion == "yield":
                opinion.warnings.append(
                    f"The material{whose} yields, which linear theory does not follow: the real "
                    "stress there is lower, and the real deflection larger and partly permanent."
                )
    return bodies


def check_deflection(found: Findings, convergence: Convergence, opinion: CheckResults) -> None:
    if (limit := found.structure.case.check.max_deflection) and found.max_deflection:
        start, end = (
            f"The deflection, {found.max_deflection:.3g} mm,",
            f"the limit of {limit:g} mm.",
        )
        margin, error = limit / found.max_deflection, convergence.worst_error(DEFLECTION)
        opinion.criteria.append(
            Criterion(f"{start} is within {end}", f"{start} exceeds {end}", margin, error)
        )


def check_fatigue(
    found: Findings, convergence: Convergence, hands: HandSolutions, opinion: CheckResults
) -> FatigueResult | None:
    case = found.structure.case
    if not case.fatigue:
        return None
    name = max(found.cycles, key=lambda each: found.cycles[each].utilisation.value)
    cycle, highest = found.cycles[name], max(each.yielding.value for each in found.cycles.values())
    if not cycle.utilisation.value:
        return None
    subject, error = "The safety factor against fatigue", convergence.worst_error("the fatigue")
    required, at = case.check.required_in_fatigue, as_vector(cycle.utilisation.at)
    opinion.require(subject + found.label(name), 1 / cycle.utilisation.value, required, error, at)
    error = convergence.worst_error("the highest")
    if highest > (1 + error) * found.worst.utilisation.value and case.fatigue.rotation_axis:
        subject = "The safety factor against yield over a whole turn"
        opinion.require(subject, 1 / highest, case.check.safety_factor, error)
    for corner in _unjudged(found, hands)[:1]:
        opinion.doubts.append(
            f"Fatigue cannot be judged at the {found.worst.edges[corner.edges[0]].cause} at "
            f"{show_point(as_vector(corner.points[0]))}: a sharp corner needs a radius in the "
            "model (a fillet), or if it is a weld, its detail class in fatigue.weld_class."
        )
    top = int(cycle.utilisation.values.argmax())
    result = FatigueResult(
        safety_factor=1 / cycle.utilisation.value,
        criterion=f"FAT {case.fatigue.weld_class:g}"
        if cycle.welded[top]
        else case.fatigue.criterion,
        at_mm=at,
        load_case=name,
        alternating_mpa=float(cycle.alternating[top]),
        mean_mpa=float(cycle.mean[top]),
        endurance_limit_mpa=float(cycle.limits[top]),
        yield_factor=1 / highest,
    )
    for rating in hands.overall.ratings:
        if (swing := rating.cycle) and rating.factor < result.safety_factor:
            result = replace(
                result,
                safety_factor=rating.factor,
                criterion=f"{case.fatigue.criterion} on {swing.region}, by hand",
                at_mm=swing.at,
                load_case=swing.load_case,
                alternating_mpa=swing.alternating,
                mean_mpa=swing.mean,
                endurance_limit_mpa=swing.limit,
            )
    return result


def _unjudged(found: Findings, hands: HandSolutions) -> list[StressSamples]:
    """The sharp corners whose fatigue neither a weld class nor a hand formula has judged."""
    places = found.structure.geometry.regions
    swings = [rating.cycle for rating in hands.overall.ratings if rating.cycle]
    rated = {face for swing in swings for face in places[swing.region].faces}
    spoken_for = [
        number
        for number, edge in enumerate(found.worst.edges)
        if any(flank.face in rated for flank in edge.candidate.flanks)
    ]
    left = (c.unjudged[~np.isin(c.unjudged.edges, spoken_for)] for c in found.cycles.values())
    return [spots for spots in left if len(spots)]


def check_ratings(found: Findings, hands: HandSolutions, opinion: CheckResults) -> list[HandCheck]:
    """The details that only the hand solution sees, worst first."""
    check = found.structure.case.check
    required = {
        "yield": check.safety_factor,
        "fatigue": check.required_in_fatigue,
        "buckling": check.required_in_buckling,
    }
    checked = [
        HandCheck(rating.subject + found.label(name), rating.factor, required[rating.against])
        for name, hand in hands
        for rating in hand.ratings
    ]
    opinion.doubts += dict.fromkeys(doubt for _, hand in hands for doubt in hand.doubts)
    for each in checked:
        opinion.require(each.subject, each.safety_factor, each.required, 0)
    return sorted(checked, key=lambda each: each.safety_factor / each.required)


def check_resonance(
    found: Findings, convergence: Convergence, opinion: CheckResults
) -> list[Resonance]:
    if not found.vibration:
        return []
    case, natural, resonances = found.structure.case, found.vibration.values, []
    required = case.check.frequency_margin
    for name, frequency in case.analysis.excitations.items():
        mode = int(np.abs(natural - frequency).argmin())
        margin = float(abs(natural[mode] / frequency - 1))
        resonances.append(Resonance(name, frequency, mode + 1, margin))
        nearest = f"Mode {mode + 1}, at {natural[mode]:.4g} Hz,"
        start = f"{nearest} has a margin of {margin:.0%} to the {name}, which"
        end = f"the {required:.0%} required."
        error = convergence.worst_error(FREQUENCY) * natural[mode] / frequency / required
        opinion.criteria.append(
            Criterion(f"{start} meets {end}", f"{start} is below {end}", margin / required, error)
        )
        if natural[-1] < (1 + required) * frequency:
            opinion.doubts.append(
                f"The modes found end at {natural[-1]:.4g} Hz, not clear above the {name} at "
                f"{frequency:.4g} Hz; raise analysis.modes."
            )
        elif natural[0] < frequency:
            opinion.warnings.append(
                f"The {name} passes through a resonance at every start and stop."
            )
    return resonances


def check_buckling(found: Findings, convergence: Convergence, opinion: CheckResults) -> list[float]:
    """The factors of the load case that buckles first."""
    if not found.first_to_buckle:
        return []
    solids, check = found.structure.geometry.solids, found.structure.case.check
    factors = {
        name: _with_crushing(modes, solids[modes.solid].material)
        for name, modes in found.buckling.items()
        if len(modes.values)
    }
    name = min(factors, key=lambda each: factors[each])
    subject, elastic = "The buckling factor", found.buckling[name].values[0]
    if factors[name] < elastic:
        subject = "Johnson's buckling factor"
        opinion.warnings.append(
            f"The part is too short for elastic buckling to govern{found.label(name)}: that would "
            f"take {elastic * found.buckling[name].stress:.0f} MPa, over half its strength. It is "
            f"judged by Johnson's formula for short columns: {figure(factors[name], 3)}."
        )
    error = convergence.worst_error(BUCKLING)
    opinion.require(subject + found.label(name), factors[name], check.required_in_buckling, error)
    opinion.warnings += _buckling_cautions(found)
    return [float(factor) for factor in found.first_to_buckle.values]


def _with_crushing(modes: Buckling, material: Material) -> float:
    """Johnson's parabola takes over from Euler's curve at half the strength."""
    strength = material.compressive_strength or material.strength
    critical = float(modes.values[0]) * modes.stress
    if critical <= strength / 2:
        return float(modes.values[0])
    return strength * (1 - strength / (4 * critical)) / modes.stress


def _buckling_cautions(found: Findings) -> Iterator[str]:
    case, geometry = found.structure.case, found.structure.geometry
    radii = geometry.notch_radii[np.isfinite(geometry.notch_radii)]
    if (radii > _SHELL * geometry.wall).any():
        yield (
            "A thin curved shell can buckle at a fifth of the linear factor, for the least dent; "
            "ask for a check.buckling_factor to match."
        )
    pressed = [geometry.regions[load.on] for load in case.loads if isinstance(load, Pressure)]
    if any(norm(place.unit_pressure[0]) < 0.99 * place.measure for place in pressed):
        yield "Pressure keeps its direction in buckling, which overrates a ring or tube by a third."
    remote = [load for load in case.loads if isinstance(load, Force) and load.at]
    if remote or any(mass.at for mass in case.masses):
        yield "Buckling leaves out the tilt of a remote load's arm; model the arm if it is tall."
