"""The way from a machine's requirements to a verdict on it and on each of its main parts."""

from pathlib import Path

from partproof._runtime.translation import Translate
from partproof.machines.bill import bill_of
from partproof.machines.sizing import Sized, size
from partproof.model import plausible
from partproof.model.case import Case
from partproof.model.machine import MachineCase
from partproof.model.machine_result import MachineResult
from partproof.model.messages import joined, msg
from partproof.model.progress import Progress
from partproof.post.report.earlier import Stamp, begin_run, publish_export, publish_run
from partproof.post.report.files import Outputs
from partproof.post.report.machine_files import draw_machine, write_assembly, write_results
from partproof.post.report.options import ReportOptions
from partproof.post.report.saving import Draft, drafting
from partproof.workflows.machine_parts import ready_for_parts, verifying
from partproof.workflows.machine_verdict import judge_machine
from partproof.workflows.part import export_into


def run(
    case: MachineCase, out: Path | None, progress: Progress, options: ReportOptions
) -> MachineResult:
    """The machine's files and those of all its parts are published together."""
    if out is None:
        return _solve(case, None, progress, options)[0]
    with drafting(out, case.name, progress) as draft:
        begin_run(draft, options.translate)
        result, sized = _solve(case, draft, progress, options)
        publish_run(draft, _stamp(case, sized), progress, parts=[p.name for p in result.parts])
    return result


def _solve(
    case: MachineCase, draft: Draft | None, progress: Progress, options: ReportOptions
) -> tuple[MachineResult, Sized]:
    def outputs_of(part: Case) -> Outputs | None:
        return Outputs(draft, part, draft.name) if draft else None

    with ready_for_parts(options if draft else None):
        with progress.stage("geometry", msg("Sizing the machine")):
            sized = size(case)
        with verifying(sized.cases, outputs_of, progress, options) as verified:
            with progress.stage("geometry", msg("Assembling the machine")):
                components = sized.components()
                bill, undrawn = bill_of(components, case.prices), []
            if draft:
                with progress.stage("draw", msg("Drawing the machine")):
                    write_assembly(draft, components, bill)
                    undrawn = draw_machine(draft, components, options)
            with progress.stage("solve", msg("Verifying {count} parts", count=len(sized.cases))):
                parts = verified()
    judged = judge_machine(sized, parts, plausible.doubts(case))
    warnings = [*plausible.of_spelling(case), *sized.warnings, *judged.warnings]
    if bill.unpriced and bill.cost is not None:
        names = joined(bill.unpriced)
        warnings.append(msg("The cost leaves out what has no price: {names}.", names=names))
    result = MachineResult(
        name=case.name,
        kind=case.machine.kind,
        verdict=judged.verdict,
        reasons=judged.reasons,
        checked=judged.checked,
        not_checked=judged.not_checked,
        warnings=[*warnings, *undrawn],
        notes=[*plausible.notes(case), *sized.record.notes],
        mass_kg=bill.mass_kg,
        safety_factor=min(filter(None, (part.safety_factor for part in parts)), default=None),
        parts=parts,
        hand_checks=sorted(
            sized.record.checks, key=lambda each: each.safety_factor / each.required
        ),
        steps=list(sized.record.steps.values()),
        claims=sized.claims,
        bill=bill.lines,
        cost=bill.cost,
        currency=case.prices.currency,
        timings_s=progress.timings(),
    )
    if draft:
        result = write_results(draft, case, result, progress, options)
    return result, sized


def export(
    case: MachineCase, out: Path, progress: Progress, translate: Translate, *, calculix: bool
) -> list[Path]:
    """The assembly and its bill, and then each main part's own files."""
    progress.begin(msg("Sizing the machine"))
    sized = size(case)
    components = sized.components()
    with drafting(out, case.name, progress) as draft:
        files = write_assembly(draft, components, bill_of(components, case.prices), translate)
        for part in sized.cases:
            own, _ = export_into(
                draft, part, progress, translate, calculix=calculix, within=case.name
            )
            files += own
        publish_export(draft, _stamp(case, sized), translate)
    return files


def _stamp(case: MachineCase, sized: Sized) -> Stamp:
    steps = [(step.id, f"{step.value:.7g}") for step in sized.record.steps.values()]
    return Stamp.of(design=(case.machine, steps), setup=None)
