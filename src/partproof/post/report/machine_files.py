"""A machine's own files: its assembly, its bill of materials, its report and its result."""

import dataclasses
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

import cadquery as cq
import numpy as np

from partproof._runtime.translation import Translate
from partproof.machines.bill import Bill
from partproof.model.machine import Component, MachineCase
from partproof.model.machine_result import MachineResult
from partproof.model.messages import msg
from partproof.model.presentation import translated
from partproof.model.progress import Progress
from partproof.post.content import inputs, present
from partproof.post.content.layout import Artwork
from partproof.post.report.assembly import draw_assembly
from partproof.post.report.drawing import drawn
from partproof.post.report.earlier import BILL
from partproof.post.report.files import write_json
from partproof.post.report.options import ReportOptions
from partproof.post.report.publishing import pictures_in, write_reports
from partproof.post.report.saving import Draft, writing
from partproof.post.workshop.cut_list import write_csv
from partproof.pre.cad.samples import triangulation
from partproof.pre.cad.step import write_step
from partproof.pre.cad.topology import faces_of

_BILL_HEADER = ("component", "count", "material_or_type", "mass_kg", "cost")


def named_pieces(components: Sequence[Component]) -> list[tuple[str, cq.Shape]]:
    return [
        (f"{each.name} {number}" if len(each.pieces) > 1 else each.name, piece)
        for each in components
        for number, piece in enumerate(each.pieces, 1)
    ]


def write_assembly(
    draft: Draft, components: Sequence[Component], bill: Bill, translate: Translate = str
) -> list[Path]:
    folder, name = draft.out / "geometry", draft.name
    rows = [
        (
            line.name,
            line.count,
            line.what,
            round(line.mass_kg, 3),
            "" if line.cost is None else round(line.cost, 2),
        )
        for line in bill.lines
    ]
    writers: dict[Path, Callable[[Path], object]] = {
        folder / f"{name}.step": partial(write_step, name, named_pieces(components)),
        folder / name / BILL: partial(write_csv, _BILL_HEADER, translated(rows, translate)),
    }
    return draft.write(writers)


def draw_machine(
    draft: Draft, components: Sequence[Component], options: ReportOptions
) -> list[str]:
    """Returns the warnings."""
    with writing(results := draft.out / "results" / draft.name):
        meshes = [_triangles(each.pieces) for each in components if each.pieces]
        names = [each.name for each in components if each.pieces]
        return drawn(draw_assembly, meshes, draft.of(results / "assembly.png"), names, options.lang)


def write_results(
    draft: Draft,
    case: MachineCase,
    result: MachineResult,
    progress: Progress,
    options: ReportOptions,
) -> MachineResult:
    """Returns the result as it was saved."""
    with writing(results := draft.out / "results" / case.name):
        folder = draft.of(results / "result.json").parent
        with progress.stage("write", msg("Writing the report")):
            presentation = present(result, inputs.tables_of(case), Artwork(pictures_in(folder)))
            write_reports(presentation, folder, options)
        result = dataclasses.replace(result, timings_s=progress.timings())
        write_json(result, folder / "result.json")
    return result


def _triangles(pieces: Sequence[cq.Shape]) -> tuple[np.ndarray, np.ndarray]:
    (shape := cq.Compound.makeCompound(pieces).copy()).mesh(0.01, 0.3)
    points, corners = zip(*map(triangulation, faces_of(shape)), strict=True)
    firsts = np.cumsum([0, *map(len, points[:-1])])
    return np.vstack(points), np.vstack([own + n for own, n in zip(corners, firsts, strict=True)])
