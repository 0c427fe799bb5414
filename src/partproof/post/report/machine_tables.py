"""A machine's result as rows of text, the same for the terminal and the report."""

from partproof.analysis.claims import likely_cause
from partproof.model.machine_result import MachineResult
from partproof.model.units import figure
from partproof.post.report.cells import claimed, factor_text, where
from partproof.post.report.document import Name, ReportTable

BILL_HEADER = ("component", "count", "material_or_type", "mass_kg", "cost")


def headline(result: MachineResult) -> ReportTable:
    rows: list[tuple[str, ...]] = [("Mass", f"{figure(result.mass_kg)} kg", "")]
    if result.safety_factor:
        weakest = next(part for part in result.parts if part.safety_factor == result.safety_factor)
        rows.insert(
            0, ("Least safety factor", factor_text(weakest.safety_factor), f"in the {weakest.name}")
        )
    if result.cost is not None:
        rows.append(
            ("Cost", f"{result.cost:,.0f} {result.currency}".replace(",", " "), "at your prices")
        )
    return ReportTable("", (), rows)


def parts(result: MachineResult) -> ReportTable:
    rows: list[tuple[str, ...]] = [
        (
            part.name,
            part.verdict if part.solved else "not solved",
            factor_text(part.safety_factor),
            factor_text(part.fatigue_factor),
            str(part.comparisons),
        )
        for part in result.parts
    ]
    header = ("Part", "Verdict", "Safety factor", "Fatigue", "Hand values compared")
    doubted = where(part.verdict != "pass" for part in result.parts)
    links = [part.name if part.result else "" for part in result.parts]
    return ReportTable("Parts, worst first", header, rows, (2, 3, 4), doubted, links)


def slips(result: MachineResult) -> ReportTable:
    """The claims that disagree. `Sound` is the value with no claim upstream of it."""
    rows: list[tuple[str, ...]] = [
        (
            claimed(each),
            *(figure(value or 0) for value in (each.claimed, each.computed, each.sound)),
            likely_cause(each.claimed, each.computed or 0),
        )
        for each in result.claims
        if not each.agrees
    ]
    header = ("Step", "Yours", "From your earlier values", "In this design", "")
    return ReportTable(
        f"Claims that disagree: {len(rows)} of {len(result.claims)}", header, rows, (1, 2, 3)
    )


def claims(result: MachineResult) -> ReportTable:
    rows: list[tuple[str, ...]] = [
        (claimed(each), figure(each.claimed), figure(each.sound or 0))
        for each in result.claims
        if each.agrees
    ]
    header = ("Step", "Yours", "In this design")
    return ReportTable("Claims that follow from your earlier values", header, rows, (1, 2))


def bill(result: MachineResult) -> ReportTable:
    """A line that is made of nothing is a cost of the user's own naming."""
    rows: list[tuple[str, ...]] = [
        (
            line.name if line.what else Name(line.name),
            str(line.count),
            line.what,
            figure(line.mass_kg, 3) if line.mass_kg else "",
            "" if line.cost is None else f"{line.cost:.2f}",
        )
        for line in result.bill
    ]
    header = (
        "Component",
        "Count",
        "Material or type",
        "Mass, kg",
        f"Cost, {result.currency}" if result.currency else "Cost",
    )
    return ReportTable("Bill of materials", header, rows, (1, 3, 4))
