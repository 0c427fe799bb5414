"""What a worker does with a case. Nothing here reads or leaves a file of the user's."""

from __future__ import annotations

import tempfile
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, fields, replace
from pathlib import Path
from typing import TYPE_CHECKING, ClassVar

from partproof.model.case import Case, Part
from partproof.model.errors import OutOfMemoryError, RunError, lacks_memory, tells_of_mishap
from partproof.model.machine import MachineCase
from partproof.model.machine_result import PartResult
from partproof.model.messages import joined
from partproof.model.progress import Progress
from partproof.model.result import Result
from partproof.model.units import Dimension
from partproof.parts.imported import StepFile
from partproof.parts.script import BuiltScript
from partproof.workflows.studies.margins import checks_of, hand_margins, hand_values
from partproof.workflows.studies.rows import Solved, cells_of

if TYPE_CHECKING:
    import cadquery as cq


@dataclass(frozen=True)
class PortableStepFile(Part):
    """A STEP file's name and content, with its part's other keys, on the way to a worker."""

    kind: ClassVar[str] = "step"
    name: str
    content: bytes = field(repr=False)
    keys: Mapping[str, object]
    join_within: float

    @classmethod
    def of(cls, part: StepFile) -> PortableStepFile:
        keys = {each.name: getattr(part, each.name) for each in fields(part) if each.name != "file"}
        return cls(part.file.name, part.file.read_bytes(), keys, part.join_within)

    @contextmanager
    def unpacked(self) -> Iterator[StepFile]:
        with tempfile.TemporaryDirectory(prefix="partproof-") as folder:
            (file := Path(folder, self.name)).write_bytes(self.content)
            yield StepFile(file, **self.keys)  # type: ignore[arg-type,unused-ignore]

    def build(self) -> cq.Shape:
        with self.unpacked() as part:
            return part.build()


@dataclass(frozen=True)
class Estimate:
    """What is known of a design without a mesh. `margins` are by check, and then by place."""

    mass_kg: float
    margins: Mapping[str, Mapping[str, float]]


def solve_script_by_hand(subject: tuple[BuiltScript, Case]) -> BuiltScript:
    from partproof.pre.cad.ruling_section import at_ruling_sections
    from partproof.pre.cad.survey import build

    built, case = subject
    return built.for_case(at_ruling_sections(case, build(replace(case, part=built))))


def solve(case: Case | MachineCase) -> Solved:
    from partproof.handcalc.solutions import solve_by_hand
    from partproof.model.service import in_service
    from partproof.post.report.options import ReportOptions
    from partproof.pre.cad.ruling_section import at_ruling_sections
    from partproof.pre.cad.survey import build
    from partproof.workflows import part

    if isinstance(case, MachineCase):
        from partproof.workflows import machine  # a part needs none of its libraries

        whole = machine.run(case, None, Progress(), ReportOptions())
        for each in whole.parts:
            if not each.solved and whole.verdict != "fail":
                raise RunError(joined([each.name, joined(each.reasons, " ")], ": "))
        _require_memory(whole.verdict, whole.reasons)
        cut_short = any(not each.solved or _had_mishap(each) for each in whole.parts)
        return Solved(cells_of(whole, {}), cut_short=cut_short)
    if isinstance(case.part, PortableStepFile):
        with case.part.unpacked() as part_file:
            return solve(replace(case, part=part_file))
    case = at_ruling_sections(case, build(case))  # for the hand values below
    result = part.run(case, None, Progress(), ReportOptions())
    _require_memory(result.verdict, result.reasons)
    by_hand = hand_values(case, solve_by_hand(in_service(case), []))
    return Solved(cells_of(result, by_hand), checks_of(case, result), _had_mishap(result))


def _had_mishap(result: Result | PartResult) -> bool:
    return any(map(tells_of_mishap, [*result.reasons, *result.warnings]))


def _require_memory(verdict: str, reasons: Sequence[str]) -> None:
    """A refinement that stopped for lack of it is no answer to keep: alone, it may go on."""
    if verdict == "inconclusive" and any(map(lacks_memory, reasons)):
        raise OutOfMemoryError(joined(reasons, " "))


def estimate(case: Case) -> Estimate:
    from partproof.handcalc.solutions import solve_by_hand
    from partproof.model.service import in_service
    from partproof.pre.cad import bodies, ruling_section, survey

    case = ruling_section.at_ruling_sections(case, shape := survey.build(case))
    mass = sum(solid.mass for solid in bodies.name_solids(shape.Solids(), case))
    return Estimate(
        mass / Dimension.MASS.size, hand_margins(case, solve_by_hand(in_service(case), []))
    )
