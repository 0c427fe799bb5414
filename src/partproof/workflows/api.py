"""Running and exporting, alike for a part and for a machine."""

from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TypeVar, overload

from partproof._runtime.translation import translator
from partproof.model.case import Case
from partproof.model.errors import InputError
from partproof.model.machine import MachineCase
from partproof.model.machine_result import MachineResult
from partproof.model.messages import msg
from partproof.model.presentation import translated
from partproof.model.progress import Progress
from partproof.model.result import Result
from partproof.post.report.options import ReportOptions
from partproof.post.viewer import view_run
from partproof.workflows import part

Out = str | Path | None
R = TypeVar("R", bound=Result | MachineResult)


@overload
def run(
    case: Case, out: Out = ..., progress: Progress | None = ..., *, pdf: bool = ..., lang: str = ...
) -> Result: ...
@overload
def run(
    case: MachineCase,
    out: Out = ...,
    progress: Progress | None = ...,
    *,
    pdf: bool = ...,
    lang: str = ...,
) -> MachineResult: ...
def run(
    case: Case | MachineCase,
    out: Out = ".",
    progress: Progress | None = None,
    *,
    pdf: bool = False,
    lang: str = "en",
) -> Result | MachineResult:
    """Solve a part by finite elements and by hand, or size a machine and so verify its parts.

    The models, the meshes and the results are written under `out`, unless it is None. `pdf`
    adds report.pdf, and `lang` is the language of the reports; the result itself stays English.
    Raises InputError if the case is wrong, and RunError if it cannot be meshed, solved or written.
    """
    options = ReportOptions(pdf=pdf, lang=lang)
    result = verify(case, out, progress or Progress(), options)
    # Plain strings, since some libraries that a result may go to refuse any other kind.
    return with_viewer(translated(result, str), out, result)


def verify(
    case: Case | MachineCase, out: Out, progress: Progress, options: ReportOptions
) -> Result | MachineResult:
    """The same as `run`, but its texts are messages, which can still be translated."""
    folder = None if out is None else Path(out)
    if options.pdf and folder is None:
        raise InputError(msg("a PDF needs a folder to go in; give `out`"), "pdf")
    if isinstance(case, Case):
        return part.run(case, folder, progress, options)
    from partproof.workflows import machine  # a part needs none of its libraries

    return machine.run(case, folder, progress, options)


def with_viewer(result: R, out: Out, original: R) -> R:
    """A copy that can `plot` what the run of the `original` saved under `out`."""
    if out is None:
        return result
    saved = Path(out).absolute() / "results" / result.name
    copy = replace(result)
    copy.viewed_by(partial(view_run, saved, original))
    return copy


def export(
    case: Case | MachineCase,
    out: str | Path = ".",
    *,
    calculix: bool = False,
    progress: Progress | None = None,
    lang: str = "en",
) -> list[Path]:
    """Write the files for the workshop and, if asked, a CalculiX deck on the first mesh.

    `lang` is the language of the drawings, and of the rows of a cut list or a bill.
    """
    progress, translate = progress or Progress(), translator(lang)
    if isinstance(case, Case):
        return part.export(case, Path(out), progress, translate, calculix=calculix)
    from partproof.workflows import machine

    return machine.export(case, Path(out), progress, translate, calculix=calculix)
