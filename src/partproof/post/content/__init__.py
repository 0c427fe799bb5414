"""What is said of a result, for the terminal, the reports and the viewer alike."""

from collections.abc import Sequence

from partproof.model.machine_result import MachineResult
from partproof.model.presentation import Presentation, ReportTable
from partproof.model.result import Result
from partproof.post.content.layout import Artwork
from partproof.post.content.machine_report import present_machine
from partproof.post.content.part_report import present_part


def present(
    result: Result | MachineResult,
    inputs: Sequence[ReportTable] = (),
    artwork: Artwork | None = None,
) -> Presentation:
    """The result alone gives all but the tables of its case, `inputs`, and what was drawn."""
    if isinstance(result, MachineResult):
        return present_machine(result, inputs, artwork or Artwork())
    return present_part(result, inputs, artwork or Artwork())
