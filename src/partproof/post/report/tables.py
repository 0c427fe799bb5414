"""A result as rows of text, the same for the terminal and the report."""

import math

from partproof.data.tables import table
from partproof.model.load_cases import ONLY_CASE
from partproof.model.machine_result import MachineResult
from partproof.model.result import FatigueResult, HandCheck, Result
from partproof.model.units import figure, show_point
from partproof.post.report.cells import (
    claimed,
    factor_text,
    percent_text,
    rounded_text,
    vector_text,
    where,
    with_unit,
)
from partproof.post.report.document import Name, ReportTable


def headline(result: Result) -> ReportTable:
    rows: list[tuple[str, ...]] = []
    if result.load_cases:
        peak, body = result.peak, result.bodies[0]
        when = f" in '{result.load_case}'" if len(result.load_cases) > 1 else ""
        stress = f"{figure(peak.von_mises_mpa)} MPa ± {percent_text(peak.error_estimate)}"
        rows += [
            ("Peak von Mises stress", stress, f"at {show_point(peak.at_mm)}{when}"),
            (
                "Safety factor",
                factor_text(result.safety_factor),
                f"against {body.criterion}; {result.required_safety_factor:g} required",
            ),
            ("Largest deflection", f"{figure(result.max_deflection_mm)} mm", ""),
        ]
    if fatigue := result.fatigue:
        where = f"by {_criterion(fatigue)}, at {show_point(fatigue.at_mm)}"
        rows.append(("Fatigue safety factor", factor_text(fatigue.safety_factor), where))
        if fatigue.yield_factor < 0.97 * (result.safety_factor or math.inf):
            rows.append(
                ("Safety factor in a turn", factor_text(fatigue.yield_factor), "at its worst")
            )
    if result.buckling_factors:
        first, *higher = map(factor_text, result.buckling_factors)
        then = f"then {', '.join(higher)}" if higher else ""
        rows.append(("Elastic buckling factor", first, then))
    if result.frequencies_hz:
        first, *higher = map(figure, result.frequencies_hz)
        rows.append(
            ("Natural frequency", f"{first} Hz", f"then {', '.join(higher)}" if higher else "")
        )
    return ReportTable("", (), [*rows, ("Mass", f"{figure(result.mass_kg)} kg", "")])


def load_cases(result: Result) -> ReportTable:
    rows: list[tuple[str, ...]] = [
        (
            each.name if _is_our_name(each.name) else Name(each.name),
            figure(each.von_mises_mpa),
            figure(each.max_deflection_mm),
            factor_text(each.safety_factor),
            factor_text(each.fatigue_factor),
            factor_text(min(each.buckling_factors, default=None)),
        )
        for each in result.load_cases
    ]
    header = ("Load case", "Peak, MPa", "Deflection, mm", "Safety factor", "Fatigue", "Buckling")
    return ReportTable("Load cases", header, rows if len(rows) > 1 else [], (1, 2, 3, 4, 5))


def bodies(result: Result) -> ReportTable:
    rows: list[tuple[str, ...]] = [
        (
            Name(each.name),
            each.material if each.material in table("materials") else Name(each.material),
            figure(each.stress_mpa),
            factor_text(each.safety_factor),
            f"{each.criterion} at {show_point(each.at_mm)}",
        )
        for each in result.bodies
    ]
    header = ("Body", "Material", "Stress, MPa", "Safety factor", "Against")
    return ReportTable("Bodies", header, rows if len(rows) > 1 else [], (2, 3))


def sections(result: Result) -> ReportTable:
    rows: list[tuple[str, ...]] = []
    for name, each in result.sections.items():
        side = math.sqrt(each.area_mm2)
        force = math.hypot(*each.force_n, math.hypot(*each.moment_nmm) / side)
        rows.append(
            (
                Name(name),
                *(rounded_text(f, force, 3) for f in (each.normal_force_n, each.shear_force_n)),
                *(
                    rounded_text(m / 1e3, force * side / 1e3, 3)
                    for m in (each.bending_moment_nmm, each.torque_nmm)
                ),
                *(
                    rounded_text(s, each.von_mises_mpa, 3)
                    for s in (each.membrane_mpa, each.bending_mpa, each.von_mises_mpa)
                ),
            )
        )
    header = (
        "Section",
        "Axial, N",
        "Shear, N",
        "Moment, N*m",
        "Torque, N*m",
        "Membrane, MPa",
        "Bending, MPa",
        "von Mises, MPa",
    )
    return ReportTable(
        "Sections, with their stress linearised", header, rows, (1, 2, 3, 4, 5, 6, 7)
    )


def fatigue(result: Result) -> ReportTable:
    if not (found := result.fatigue):
        return ReportTable("", (), [])
    stresses = map(figure, (found.alternating_mpa, found.mean_mpa, found.endurance_limit_mpa))
    row = (
        _criterion(found),
        *stresses,
        factor_text(found.safety_factor),
        factor_text(found.yield_factor),
    )
    header = ("Criterion", "Alternating, MPa", "Mean, MPa", "Limit, MPa", "Factor", "Against yield")
    return ReportTable("Fatigue at the worst point", header, [row], (1, 2, 3, 4, 5))


def frequencies(result: Result) -> ReportTable:
    rows: list[tuple[str, ...]] = [
        (str(number), figure(hz), figure(60 * hz))
        for number, hz in enumerate(result.frequencies_hz, 1)
    ]
    return ReportTable("Natural frequencies", ("Mode", "Hz", "rpm"), rows, (0, 1, 2))


def resonances(result: Result) -> ReportTable:
    rows: list[tuple[str, ...]] = [
        (
            each.excitation,
            figure(each.frequency_hz),
            f"{figure(result.frequencies_hz[each.mode - 1])} (mode {each.mode})",
            f"{100 * each.margin:.0f} %",
        )
        for each in result.resonances
    ]
    header = ("Excitation", "Hz", "Nearest mode, Hz", "Margin")
    return ReportTable("Margin to resonance", header, rows, (1, 2, 3))


def comparisons(result: Result) -> ReportTable:
    rows: list[tuple[str, ...]] = [
        (
            with_unit(each.quantity, each.unit),
            figure(each.hand),
            figure(each.fe),
            f"{round(100 * each.difference, 1) + 0.0:+.1f} %",
            f"{100 * each.tolerance:g} %",
            "yes" if each.agrees else "NO",
        )
        for each in result.comparisons
    ]
    header = ("Quantity", "Hand", "FE", "Apart", "Allowed", "Agree")
    apart = where(not each.agrees for each in result.comparisons)
    return ReportTable("Hand against finite elements", header, rows, (1, 2, 3, 4), apart)


def falls_short(check: HandCheck) -> bool:
    """Sizing lands on the very limit, which rounding must not tip over."""
    return check.safety_factor * (1 + 1e-9) < check.required


def hand_checks(result: Result | MachineResult) -> ReportTable:
    rows: list[tuple[str, ...]] = [
        (each.subject, factor_text(each.safety_factor), f"{each.required:g}")
        for each in result.hand_checks
    ]
    short = where(map(falls_short, result.hand_checks))
    header = ("Check", "Factor", "Required")
    return ReportTable("Details that only the hand solution judges", header, rows, (1, 2), short)


def claims(result: Result) -> ReportTable:
    rows: list[tuple[str, ...]] = [
        (
            claimed(each),
            figure(each.claimed),
            "-" if each.computed is None else figure(each.computed),
            f"{100 * each.tolerance:g} %",
            "yes" if each.agrees else "NO",
        )
        for each in result.claims
    ]
    header = ("Claim", "Yours", "Computed", "Allowed", "Agree")
    apart = where(not each.agrees for each in result.claims)
    return ReportTable("Your own values", header, rows, (1, 2, 3), apart)


def reactions(result: Result) -> ReportTable:
    each = result.reactions.values()
    force = max((math.hypot(*r.force_n) for r in each), default=0)
    moment = max((math.hypot(*r.moment_nmm) / 1000 for r in each), default=0)
    rows: list[tuple[str, ...]] = [
        (
            Name(name),
            vector_text(reaction.force_n, max(force, moment)),
            vector_text([part / 1000 for part in reaction.moment_nmm], max(moment, force / 100)),
            show_point(reaction.at_mm),
        )
        for name, reaction in result.reactions.items()
        if result.load_cases
    ]
    return ReportTable(
        "Reactions on the part", ("Support", "Force, N", "Moment, N*m", "About"), rows
    )


def probes(result: Result) -> ReportTable:
    rows: list[tuple[str, ...]] = [
        (
            Name(name),
            show_point(probe.at_mm),
            figure(probe.von_mises_mpa),
            vector_text(probe.displacement_mm, math.hypot(*probe.displacement_mm)),
        )
        for name, probe in result.probes.items()
    ]
    return ReportTable("Probes", ("Probe", "At", "von Mises, MPa", "Displacement, mm"), rows, (2,))


def singularities(result: Result) -> ReportTable:
    rows: list[tuple[str, ...]] = [
        (place.cause, show_point(place.at_mm), figure(place.structural_stress_mpa, 3))
        for place in result.singularities
    ]
    return ReportTable("Singular places", ("Cause", "At", "Structural stress, MPa"), rows, (2,))


def convergence(result: Result) -> ReportTable:
    rows: list[tuple[str, ...]] = [
        (
            str(each.dofs),
            figure(each.von_mises_mpa),
            percent_text(each.error_estimate),
            figure(each.max_deflection_mm),
        )
        for each in result.convergence
        if result.load_cases
    ]
    header = ("Unknowns", "Peak von Mises, MPa", "Estimated error", "Deflection, mm")
    return ReportTable("Mesh convergence", header, rows, (0, 1, 2, 3))


def _is_our_name(load_case: str) -> bool:
    return load_case == ONLY_CASE or load_case.endswith(", other extreme")


def _criterion(fatigue: FatigueResult) -> str:
    return (fatigue.criterion[0].upper() + fatigue.criterion[1:]).replace("Asme", "ASME")
