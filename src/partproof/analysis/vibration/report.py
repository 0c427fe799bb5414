"""What the report says of natural frequencies and resonance."""

from partproof.model.cells import next_values_text
from partproof.model.messages import msg
from partproof.model.presentation import Figure, ReportSection, ReportTable, ResultField
from partproof.model.result import Result
from partproof.model.units import figure


def sections(result: Result) -> list[ReportSection]:
    if not result.frequencies_hz:
        return []
    modes = list(enumerate(result.frequencies_hz, 1))
    rows = [(str(number), figure(hz), figure(60 * hz)) for number, hz in modes]
    table = ReportTable(msg("Natural frequencies"), (msg("Mode"), "Hz", "rpm"), rows, (0, 1, 2))
    shapes = [
        Figure(f"mode-{n}.png", msg("Mode {number}, {hz} Hz", number=n, hz=figure(hz)), small=True)
        for n, hz in modes
    ]
    first, *higher = map(figure, result.frequencies_hz)
    return [
        ReportSection(
            msg("Mode shapes"),
            [table, _resonances(result), *shapes],
            rank=2,
            headline=[(msg("Natural frequency"), f"{first} Hz", next_values_text(higher))],
            fields=[mode_field(*mode) for mode in modes],
        )
    ]


def mode_field(number: int, hz: float) -> ResultField:
    label = msg("mode {number}: {hz} Hz", number=number, hz=figure(hz))
    return ResultField(f"mode-{number}", msg("relative motion"), label, 1)


def _resonances(result: Result) -> ReportTable:
    header = (msg("Excitation"), "Hz", msg("Nearest mode, Hz"), msg("Margin"))
    rows = [
        (
            each.excitation,
            figure(each.frequency_hz),
            msg(
                "{hz} (mode {number})",
                hz=figure(result.frequencies_hz[each.mode - 1]),
                number=each.mode,
            ),
            f"{100 * each.margin:.0f} %",
        )
        for each in result.resonances
    ]
    return ReportTable(msg("Margin to resonance"), header, rows, (1, 2, 3))
