"""What the report says of buckling."""

from partproof.model.cells import factor_text, next_values_text
from partproof.model.messages import msg
from partproof.model.presentation import Figure, ReportSection, ResultField
from partproof.model.result import Result
from partproof.model.units import figure


def sections(result: Result) -> list[ReportSection]:
    if not result.buckling_factors:
        return []
    modes = list(enumerate(result.buckling_factors, 1))
    shapes = [
        Figure(
            f"buckling-{number}.png",
            msg("Buckling at {factor} times the load", factor=factor_text(factor)),
            small=True,
        )
        for number, factor in modes
    ]
    first, *higher = map(factor_text, result.buckling_factors)
    headline = [(msg("Elastic buckling factor"), first, next_values_text(higher))]
    fields = [mode_field(*mode) for mode in modes]
    return [ReportSection(msg("Mode shapes"), shapes, rank=3, headline=headline, fields=fields)]


def mode_field(number: int, factor: float) -> ResultField:
    label = msg("buckling mode {number}: factor {factor}", number=number, factor=figure(factor))
    return ResultField(f"buckling-{number}", msg("relative motion"), label, 1)
