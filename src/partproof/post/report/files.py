"""The files of a part's run, written into a draft."""

import contextlib
import dataclasses
import json
import shutil
import tempfile
from collections.abc import Iterator, Mapping
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

import cadquery as cq

from partproof._runtime.cache import Cache
from partproof._runtime.worker import side_by_side
from partproof.analysis.interface import Findings
from partproof.analysis.static.analysis import StaticAnalysis
from partproof.model.case import Case
from partproof.model.illustrations import Charts, Illustrations
from partproof.model.machine_result import MachineResult
from partproof.model.messages import msg
from partproof.model.presentation import translated
from partproof.model.progress import Progress
from partproof.model.result import Result
from partproof.model.scene import Picture
from partproof.post.content import inputs, present
from partproof.post.content.layout import Artwork
from partproof.post.report.artwork import charts_of, views_of
from partproof.post.report.drawing import begin_plotting, drawn
from partproof.post.report.export import step_file, write_model
from partproof.post.report.fields import mode_shapes, write_fields, write_modes
from partproof.post.report.options import ReportOptions
from partproof.post.report.pictures import draw
from partproof.post.report.publishing import pictures_in, write_reports
from partproof.post.report.saving import Draft, writing
from partproof.post.viewer.saved import MODE_FILES
from partproof.pre.meshing import write_mesh


class Drawing:
    """The pictures and the charts, which other processes draw while this one goes on."""

    def __init__(self, pool: ThreadPoolExecutor, folder: Path, options: ReportOptions) -> None:
        self._pool, self._folder, self.options = pool, folder, options

    def begin_pictures(self, pictures: Mapping[str, Picture]) -> None:
        self.pictures, lettered = pictures, translated(pictures, self.options.translate)
        self.warnings = self._pool.submit(drawn, draw, lettered, self._folder).result

    def begin_charts(self, charts: Charts) -> None:
        self.charted = begin_plotting(charts, self.options, self._pool)


@dataclasses.dataclass(frozen=True)
class Outputs:
    """Its paths are those that the files will have. A machine's parts lie `within` its name."""

    draft: Draft
    case: Case
    within: str = ""

    @property
    def step(self) -> Path | None:
        return step_file(self.draft.out, self.case, self.within)

    @property
    def mesh(self) -> Path:
        return self.draft.out / "meshes" / self.within / f"{self.case.name}.msh"

    @property
    def results(self) -> Path:
        return self.draft.out / "results" / self.within / self.case.name

    @property
    def cache(self) -> Path:
        return self.mesh.parent / ".cache" / f"{self.case.name}.zip"

    def make_folders(self) -> None:
        """Before the solve, so that one that cannot be written is not found only after it."""
        with writing(self.draft.out):
            for file in (*self.model_and_mesh, self.results / "result.json"):
                self.draft.of(file)
                if file.parent.exists():
                    tempfile.TemporaryFile(dir=file.parent).close()

    @contextlib.contextmanager
    def drawing(self, options: ReportOptions) -> Iterator[Drawing]:
        with writing(self.results):
            folder = self._folder
        with side_by_side(2) as pool:
            yield Drawing(pool, folder, options)

    def keep(self, cache: Cache) -> None:
        """It is right whether or not the draft is published, so it goes into place at once.

        The results are whole without it, so a full disk is no error here.
        """
        with contextlib.suppress(OSError):
            staged = self.draft.of(self.cache)
            try:
                cache.save(staged)
                self.cache.parent.mkdir(parents=True, exist_ok=True)
                staged.replace(self.cache)
            finally:
                staged.unlink(missing_ok=True)

    def write(
        self,
        shape: cq.Shape,
        found: Findings,
        result: Result,
        drawing: Drawing,
        progress: Progress,
    ) -> tuple[Result, Illustrations]:
        """Write everything, while the `drawing` goes on. Returns the result as it was saved."""
        case, geometry = found.structure.case, found.structure.geometry
        activity = msg("Writing the model, the mesh and the fields")
        with writing(self.results), progress.stage("write", activity):
            drawing.begin_charts(charts := charts_of(found, result))
            if step := self.step:
                write_model(case, shape, self.draft.of(step))
            with ThreadPoolExecutor(1) as beside:  # gmsh writes in a process of its own
                worst = found[StaticAnalysis].worst
                fields = beside.submit(write_fields, worst, self._folder / "fields.vtu")
                write_mesh(found.structure.mesh, geometry, self.draft.of(self.mesh))
                fields.result()
            for name, modes in zip(MODE_FILES.values(), mode_shapes(found), strict=True):
                if modes:
                    write_modes(modes, self._folder / name)
            shown = Illustrations(
                pictures=drawing.pictures,
                charts=charts,
                views=views_of(found),
                inputs=[*inputs.tables_of(case), inputs.regions(case, geometry)],
            )
        return self.report(result, shown, drawing, progress), shown

    def report(
        self, result: Result, shown: Illustrations, drawing: Drawing, progress: Progress
    ) -> Result:
        """Wait for the `drawing`, and write the reports and then the result."""
        with writing(self.results):
            with progress.stage("draw", msg("Drawing")):
                (charts, tables), warnings = drawing.charted(), drawing.warnings()
                result = dataclasses.replace(result, warnings=[*result.warnings, *warnings])
            with progress.stage("write", msg("Writing the report")):
                art = Artwork({**charts, **pictures_in(self._folder)}, shown.views, tables)
                write_reports(present(result, shown.inputs, art), self._folder, drawing.options)
        return self.finish(result, progress)

    def finish(self, result: Result, progress: Progress) -> Result:
        """Write the result, with this run's timings."""
        result = dataclasses.replace(result, timings_s=progress.timings())
        self.draft.write({self.results / "result.json": partial(write_json, result)})
        return result

    def discard(self) -> None:
        """Take out of the draft whatever a failed run has written."""
        with writing(self.draft.out):
            shutil.rmtree(self.draft.of(self.results), ignore_errors=True)
            for file in (*self.model_and_mesh, self.cache):
                self.draft.of(file).unlink(missing_ok=True)

    @property
    def _folder(self) -> Path:
        """Where the results are gathered."""
        return self.draft.of(self.results / "result.json").parent

    @property
    def model_and_mesh(self) -> list[Path]:
        return [file for file in (self.step, self.mesh) if file]


def write_json(result: Result | MachineResult, file: Path) -> None:
    text = json.dumps(dataclasses.asdict(result), indent=2, allow_nan=False, ensure_ascii=False)
    file.write_text(text + "\n", encoding="utf-8")
