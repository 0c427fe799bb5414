"""What the report says of fatigue."""

import math

from partproof.model.cells import factor_text
from partproof.model.messages import msg, msg_in
from partproof.model.presentation import Figure, ReportSection, ReportTable
from partproof.model.result import Result
from partproof.model.units import figure, show_point

# By their spelling in a case file. A weld's criterion is its class, such as FAT 90.
_CRITERIA = {
    "goodman": "Goodman",
    "soderberg": "Soderberg",
    "gerber": "Gerber",
    "asme-elliptic": msg("ASME-elliptic"),
}


def sections(result: Result) -> list[ReportSection]:
    if not (worst := result.fatigue):
        return []
    criterion = _CRITERIA.get(worst.criterion) or msg(
        "{criterion:capital}", criterion=worst.criterion
    )
    factor, against_yield = factor_text(worst.safety_factor), factor_text(worst.yield_factor)
    place = msg("by {criterion}, at {point}", criterion=criterion, point=show_point(worst.at_mm))
    headline = [(msg("Fatigue safety factor"), factor, place)]
    if worst.yield_factor < 0.97 * (result.safety_factor or math.inf):
        headline.append((msg("Safety factor in a turn"), against_yield, msg("at its worst")))
    header = (
        msg("Criterion"),
        msg("Alternating, MPa"),
        msg("Mean, MPa"),
        msg("Limit, MPa"),
        msg_in("safety factor", "Factor"),
        msg("Against yield"),
    )
    stresses = map(figure, (worst.alternating_mpa, worst.mean_mpa, worst.endurance_limit_mpa))
    row = (criterion, *stresses, factor, against_yield)
    blocks = (
        Figure("fatigue", msg("The fatigue diagram at the worst point.")),
        ReportTable(msg("Fatigue at the worst point"), header, [row], (1, 2, 3, 4, 5)),
    )
    return [ReportSection(msg("Fatigue"), blocks, headline=headline)]
