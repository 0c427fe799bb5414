"""The last mesh's findings, the hand solutions and the checks, drawn together in a Result."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from partproof.analysis.assess import checks, claims, remarks
from partproof.analysis.assess.compare import compare
from partproof.analysis.assess.convergence import Convergence
from partproof.analysis.assess.findings import Findings
from partproof.analysis.assess.sections import section_forces
from partproof.analysis.assess.verdict import judge
from partproof.model import plausible
from partproof.model.arrays import as_vector
from partproof.model.hand import HandSolutions, Step
from partproof.model.result import Comparison, LoadCaseResult, MeshSize, Peak, Result
from partproof.model.units import Dimension


def summarise(
    found: Findings,
    convergence: Convergence,
    hands: HandSolutions,
    wanted: Sequence[claims.ParsedClaim],
    timings: Mapping[str, float],
) -> Result:
    case, geometry, worst = found.structure.case, found.structure.geometry, found.worst
    opinion = checks.CheckResults()
    opinion.doubts += plausible.doubts(case)
    unusual = [*plausible.of_spelling(case), *plausible.of_values(case, geometry.extent)]
    if convergence.stopped:
        opinion.doubts.append(convergence.doubt(case.check.accuracy))
    bodies = checks.check_strength(found, convergence, opinion)
    fatigue = checks.check_fatigue(found, convergence, hands, opinion)
    buckling_factors = checks.check_buckling(found, convergence, opinion)
    resonances = checks.check_resonance(found, convergence, opinion)
    checks.check_deflection(found, convergence, opinion)
    hand_checks = checks.check_ratings(found, hands, opinion)
    comparisons = _comparisons(found, hands, opinion)

    load_cases = {name: _load_case(found, name) for name in found.states}
    governing, mesh = load_cases[found.governing], found.structure.mesh
    hand_notes = (note for _, hand in hands for note in hand.notes)
    figures = Result(
        name=case.name,
        verdict="inconclusive",
        reasons=[],
        warnings=[],
        notes=[*plausible.notes(case), *dict.fromkeys(hand_notes), *remarks.notes(found)],
        mass_kg=geometry.mass / Dimension.MASS.size,
        volume_mm3=geometry.volume,
        mesh=MeshSize(len(mesh.points), len(mesh.tets), mesh.dofs),
        timings_s=timings,
        max_deflection_mm=found.max_deflection,
        safety_factor=governing.safety_factor,
        required_safety_factor=case.check.safety_factor,
        load_case=governing.name,
        peak=Peak(
            von_mises_mpa=worst.von_mises.value,
            max_principal_mpa=worst.max_principal.value,
            at_mm=as_vector(worst.von_mises.at),
            error_estimate=convergence.history[-1].error_estimate,
        ),
        convergence=convergence.history,
        singularities=worst.singularities() if case.loads else [],
        reactions=governing.reactions,
        equilibrium=worst.solution.equilibrium,
        probes=governing.probes,
        sections=governing.sections,
        bodies=bodies,
        load_cases=list(load_cases.values()) if case.loads else [],
        fatigue=fatigue,
        frequencies_hz=found.vibration.values.tolist() if found.vibration else [],
        resonances=resonances,
        buckling_factors=buckling_factors,
        comparisons=comparisons,
        steps=_steps(found, hands),
        governing=min(opinion.factors, key=lambda f: f.safety_factor / f.required, default=None),
        hand_checks=hand_checks,
    )
    claimed = claims.check_claims(wanted, hands, figures)
    opinion.doubts += [claims.doubt(claim) for claim in claimed if not claim.agrees]
    verdict, reasons = judge(opinion.criteria, opinion.doubts)
    unsaid = [doubt for doubt in opinion.doubts if doubt not in reasons]
    return replace(
        figures,
        verdict=verdict,
        reasons=reasons or ["The case has no requirement to miss."],
        warnings=[*unsaid, *unusual, *remarks.warnings(found), *opinion.warnings],
        claims=claimed,
    )


def _load_case(found: Findings, name: str) -> LoadCaseResult:
    state, cuts = found.states[name], found.structure.geometry.cuts
    cycle, buckling = found.cycles.get(name), found.buckling.get(name)
    return LoadCaseResult(
        name=name,
        safety_factor=1 / state.utilisation.value if state.utilisation.value else None,
        von_mises_mpa=state.von_mises.value,
        at_mm=as_vector(state.von_mises.at),
        max_deflection_mm=state.max_deflection,
        fatigue_factor=1 / cycle.utilisation.value if cycle and cycle.utilisation.value else None,
        buckling_factors=buckling.values.tolist() if buckling else [],
        reactions=state.solution.reactions,
        probes=state.probes(found.structure.case.probes),
        sections={name: section_forces(cut, state.solution) for name, cut in cuts.items()},
    )


def _comparisons(
    found: Findings, hands: HandSolutions, opinion: checks.CheckResults
) -> list[Comparison]:
    comparisons = []
    for name, hand in hands:
        for each in hand.predictions:
            labelled = replace(each, quantity=each.quantity + found.label(name))
            if comparison := compare(labelled, found, name or found.governing):
                comparisons.append(comparison)
            else:
                opinion.warnings.append(
                    f"{labelled.quantity} is not compared: the finite elements found nothing like "
                    "it among the values that they sought."
                )
    opinion.doubts += [
        f"{each.quantity}: the finite elements give {f'{each.fe:.4g} {each.unit}'.strip()} and "
        f"the hand calculation {each.hand:.4g}, more than {each.tolerance:.1%} apart."
        for each in comparisons
        if not each.agrees
    ]
    return comparisons


def _steps(found: Findings, hands: HandSolutions) -> list[Step]:
    """The hand working of the load case that governs, then what is common to all."""
    label, own = found.label(found.governing), hands.by_case[found.governing]
    return [*(replace(step, title=step.title + label) for step in own.steps), *hands.overall.steps]
