"""The way from a part's case to a verdict and its files."""

import io
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

import cadquery as cq

from partproof._runtime.cache import Cache
from partproof._runtime.translation import Translate
from partproof.analysis.assess.causes import find_singular_edges
from partproof.analysis.assess.singular import SingularEdge
from partproof.analysis.claims import understand
from partproof.analysis.fem.structure import Structure
from partproof.analysis.interface import Problem
from partproof.analysis.refinement import first_mesh, refine
from partproof.analysis.summary import summarise
from partproof.handcalc.endurance import endurances
from partproof.handcalc.gauge_checks import require_readable
from partproof.handcalc.sections.equilibrium import SupportedPart
from partproof.handcalc.sections.search import CriticalSections
from partproof.handcalc.solutions import solve_by_hand
from partproof.model.case import Case
from partproof.model.geometry import Geometry
from partproof.model.hand import HandSolutions
from partproof.model.messages import msg, msg_in
from partproof.model.progress import Progress
from partproof.model.result import Result
from partproof.model.service import in_service
from partproof.post.report.earlier import Stamp, begin_run, publish_export, publish_run
from partproof.post.report.export import export_files, stamp_of
from partproof.post.report.face_pictures import showing_loose_solids
from partproof.post.report.files import Outputs
from partproof.post.report.options import ReportOptions
from partproof.post.report.reuse import Reuse
from partproof.post.report.saving import Draft, drafting
from partproof.post.report.scene import scenes
from partproof.pre.cad.joining import joining_inputs
from partproof.pre.cad.ruling_section import at_ruling_sections
from partproof.pre.cad.samples import cut_section
from partproof.pre.cad.survey import build_with_warnings, layout, survey
from partproof.pre.cad.tessellation import exact_section, tessellate
from partproof.workflows.alternatives.trial import try_alternatives

Model = tuple[bytes, list[str], list[str]]  # the shape as BREP, and the warnings and notes on it


def run(case: Case, out: Path | None, progress: Progress, options: ReportOptions) -> Result:
    """Solve a part twice, by finite elements and by hand, and judge it. Files go under `out`."""
    if out is None:
        return solve(case, None, progress, options)[0]
    with (
        showing_loose_solids(case, out, options.translate),
        drafting(out, case.name, progress) as draft,
    ):
        begin_run(draft, options.translate)
        result, shape = solve(case, Outputs(draft, case), progress, options)
        publish_run(draft, stamp_of(case, shape), progress, inputs=case.part.inputs())
    return result


def solve(
    case: Case, outputs: Outputs | None, progress: Progress, options: ReportOptions
) -> tuple[Result, cq.Shape]:
    cache = Cache(outputs.cache if outputs else None)
    with progress.stage("geometry", msg("Building the part")):
        model = _model(case, cache)
    asked = case, model, None if case.part.repeatable else _answers(case)
    reuse = Reuse(outputs, cache, asked, options) if outputs else None
    if reuse and (earlier := reuse.renew(progress)):
        return earlier, _shape(model)
    with progress.stage("geometry", msg("Measuring the part")):
        case = at_ruling_sections(case, _shape(model))
        shape, problem = _problem(case, model, cache)
    claims = understand(problem.case, problem.hands)
    if outputs:
        outputs.make_folders()
    found, assessment = refine(problem, progress, cache)

    def conclude() -> Result:
        with progress.stage("solve", msg("Trying other ways to hold and load the part")):
            try_alternatives(
                found,
                assessment.checks,
                lambda other: _problem(other, model, cache, problem)[1],
                cache,
            )
        with progress.stage("recover", msg("Comparing with the hand solution")):
            result = summarise(found, assessment, claims, {})
        return replace(result, timings_s=progress.timings())

    if not reuse:
        return conclude(), shape
    with reuse.outputs.drawing(options) as drawing:
        with progress.stage("draw", msg("Preparing the pictures")):
            drawing.begin_pictures(scenes(found))
        result = conclude()
        written, shown = reuse.outputs.write(shape, found, result, drawing, progress)
    reuse.keep(result, written, shown)
    return written, shape


def export(
    case: Case, out: Path, progress: Progress, translate: Translate, *, calculix: bool
) -> list[Path]:
    with showing_loose_solids(case, out, translate), drafting(out, case.name, progress) as draft:
        files, stamp = export_into(draft, case, progress, translate, calculix=calculix)
        publish_export(draft, stamp, translate, inputs=case.part.inputs())
    return files


def export_into(
    draft: Draft,
    case: Case,
    progress: Progress,
    translate: Translate,
    *,
    calculix: bool,
    within: str = "",
) -> tuple[list[Path], Stamp]:
    """A machine's parts lie `within` a folder of its name."""
    progress.begin(msg("Building the part"))
    shape, geometry, hands = prepare(case)
    stamp, structure = stamp_of(case, shape), None
    for warning in geometry.left_out:
        progress.note(warning)
    if calculix:
        progress.begin(msg("Meshing"))
        structure = Structure.of(case, geometry, first_mesh(case, geometry, hands, Cache())[1])
    progress.begin(msg_in("progress", "Drawing"))
    return export_files(draft, case, shape, geometry, structure, within, translate), stamp


def prepare(case: Case) -> tuple[cq.Shape, Geometry, HandSolutions]:
    """The part, its survey and its hand solutions: all that is known of a case before a mesh."""
    model = _model(case, Cache())
    return _prepare(at_ruling_sections(case, _shape(model)), model, Cache())


def _problem(
    case: Case, model: Model, cache: Cache, earlier: Problem | None = None
) -> tuple[cq.Shape, Problem]:
    """An `earlier` problem is that of the same bodies, under other supports or loads."""
    shape, geometry, hands = _prepare(case, model, cache, earlier)
    case = in_service(case, geometry)
    edges = find_singular_edges(case, geometry)
    statics = statics_of(case, shape, geometry, edges, earlier) if case.loads else None
    return shape, Problem(case, geometry, edges, endurances(case, geometry), hands, statics)


def statics_of(
    case: Case,
    shape: cq.Shape,
    geometry: Geometry,
    edges: Sequence[SingularEdge],
    earlier: Problem | None = None,
) -> CriticalSections | None:
    """None for a part that cannot be cut, which then has no second opinion."""
    surface = None
    if earlier and earlier.statics and earlier.geometry.brep == geometry.brep:
        surface = earlier.statics.surface
    if not (surface := tessellate(geometry, surface)):
        return None
    usable = {number: edge for number, edge in enumerate(edges) if not edge.line}
    return CriticalSections(
        SupportedPart(case, geometry, surface),
        edges={number: edge.candidate for number, edge in usable.items()},
        sharp={number for number, edge in usable.items() if edge.kind != "patch"},
        corners={number for number, edge in usable.items() if edge.kind == "corner"},
        exact=partial(exact_section, shape),
    ).searching()


def _answers(case: Case) -> object:
    """All that a run asks of a part besides its shape. That of a script, or of any part that reads
    a file, can change while its case does not."""
    sizes = case.part.equivalent_diameter, case.part.ruling_section, case.part.extent
    return case.all_regions, case.all_bodies, sizes, solve_by_hand(case, [])


def _model(case: Case, cache: Cache) -> Model:
    def make() -> Model:
        shape, warnings, notes = build_with_warnings(case)
        shape.exportBin(stream := io.BytesIO())
        return stream.getvalue(), warnings, notes

    return cache.get((case.part, joining_inputs(case)), make) if case.part.repeatable else make()


def _shape(model: Model) -> cq.Shape:
    return cq.Shape.importBin(io.BytesIO(model[0]))


def _prepare(
    case: Case, model: Model, cache: Cache, earlier: Problem | None = None
) -> tuple[cq.Shape, Geometry, HandSolutions]:
    (brep, left_out, joints), shape = model, _shape(model)
    known = earlier.geometry if earlier else None
    if earlier and layout(earlier.case) == layout(case):
        geometry = earlier.geometry
    else:
        geometry = cache.get((brep, layout(case)), partial(survey, case, shape, known))
    case = in_service(case, geometry)
    hands = solve_by_hand(case, endurances(case, geometry))
    require_readable(case, hands)
    slices = {
        at: (known and known.slices.get(at))
        or cache.get((brep, at), partial(cut_section, shape, at))
        for at in hands.slices
    }
    geometry = replace(geometry, slices=slices, left_out=tuple(left_out), joints=tuple(joints))
    return shape, geometry, hands
