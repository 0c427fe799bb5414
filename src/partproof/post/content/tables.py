"""The tables that belong to no one analysis."""

from partproof.model.cells import factor_text, rows_where
from partproof.model.machine_result import MachineResult
from partproof.model.messages import joined, msg, msg_in
from partproof.model.presentation import Cells, ReportTable
from partproof.model.printed_units import unit_text
from partproof.model.result import ClaimResult, HandCheck, Result
from partproof.model.units import figure, show_point

_AGREES = {True: msg("yes"), False: msg("NO")}


def mass_row(result: Result | MachineResult) -> Cells:
    return msg("Mass"), f"{figure(result.mass_kg)} kg", ""


def load_cases(result: Result) -> ReportTable:
    header = (
        msg("Load case"),
        msg("Peak, MPa"),
        msg("Deflection, mm"),
        msg("Safety factor"),
        msg("Fatigue"),
        msg("Buckling"),
    )
    rows = [
        (
            each.name,
            figure(each.von_mises_mpa),
            figure(each.max_deflection_mm),
            factor_text(each.safety_factor),
            factor_text(each.fatigue_factor),
            factor_text(min(each.buckling_factors, default=None)),
        )
        for each in result.load_cases
    ]
    return ReportTable(msg("Load cases"), header, rows if len(rows) > 1 else [], (1, 2, 3, 4, 5))


def bodies(result: Result) -> ReportTable:
    header = msg("Body"), msg("Material"), msg("Stress, MPa"), msg("Safety factor"), msg("Against")
    rows = [
        (
            each.name,
            each.material,
            figure(each.stress_mpa),
            factor_text(each.safety_factor),
            msg("{criterion} at {point}", criterion=each.criterion, point=show_point(each.at_mm)),
        )
        for each in result.bodies
    ]
    return ReportTable(msg("Bodies"), header, rows if len(rows) > 1 else [], (2, 3))


def comparisons(result: Result) -> ReportTable:
    header = (
        msg("Quantity"),
        msg_in("column", "Hand"),
        msg("FE"),
        msg_in("column", "Apart"),
        msg_in("column", "Allowed"),
        msg_in("column", "Agree"),
    )
    rows = [
        (
            joined([each.quantity, each.unit]),
            figure(each.hand),
            figure(each.fe),
            f"{round(100 * each.difference, 1) + 0.0:+.1f} %",
            f"{100 * each.tolerance:g} %",
            _AGREES[each.agrees],
        )
        for each in result.comparisons
    ]
    aside = msg(
        "The two solutions share only the case and, in fatigue, the endurance limit. Each "
        "allowance follows from the formula's assumptions, and is fixed before they are compared."
    )
    title = msg("Hand against finite elements")
    apart = rows_where(not each.agrees for each in result.comparisons)
    return ReportTable(title, header, rows, (1, 2, 3, 4), apart, aside=aside)


def allowances(result: Result) -> ReportTable:
    """The argument for each tolerance, once for all the rows that share it."""
    sharing: dict[tuple[float, str], list[int]] = {}
    for number, each in enumerate(result.comparisons, 1):
        sharing.setdefault((each.tolerance, each.basis), []).append(number)
    header = msg("Rows"), msg_in("column", "Allowed"), msg("Basis")
    rows = [
        (_ranges(numbers), f"{100 * tolerance:g} %", basis)
        for (tolerance, basis), numbers in sharing.items()
    ]
    return ReportTable(msg("Why so much is allowed"), header, rows, (1,))


def _ranges(numbers: list[int]) -> str:
    firsts = [number for number in numbers if number - 1 not in numbers]
    lasts = [number for number in numbers if number + 1 not in numbers]
    return ", ".join(f"{a}–{b}" if a < b else str(a) for a, b in zip(firsts, lasts, strict=True))


def falls_short(check: HandCheck) -> bool:
    """Sizing lands on the very limit, which rounding must not tip over."""
    return check.safety_factor * (1 + 1e-9) < check.required


def hand_checks(result: Result | MachineResult) -> ReportTable:
    header = msg_in("column", "Check"), msg_in("safety factor", "Factor"), msg("Required")
    rows = [
        (each.subject, factor_text(each.safety_factor), f"{each.required:g}")
        for each in result.hand_checks
    ]
    short = rows_where(map(falls_short, result.hand_checks))
    title = msg("Details that only the hand solution judges")
    return ReportTable(title, header, rows, (1, 2), short)


def claim_name(claim: ClaimResult) -> str:
    return joined([claim.id, unit_text(claim.unit)])


def claims(result: Result) -> ReportTable:
    header = (
        msg("Claim"),
        msg("Yours"),
        msg("Computed"),
        msg_in("column", "Allowed"),
        msg_in("column", "Agree"),
    )
    rows = [
        (
            claim_name(each),
            figure(each.claimed),
            "-" if each.computed is None else figure(each.computed),
            f"{100 * each.tolerance:g} %",
            _AGREES[each.agrees],
        )
        for each in result.claims
    ]
    apart = rows_where(not each.agrees for each in result.claims)
    return ReportTable(msg("Your own values"), header, rows, (1, 2, 3), apart)
