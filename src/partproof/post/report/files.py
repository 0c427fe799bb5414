"""The files of a part's run, written into a draft."""

import contextlib
import dataclasses
import json
import shutil
import tempfile
from functools import partial
from pathlib import Path

import cadquery as cq

from partproof._runtime.cache import Cache, fingerprint
from partproof._runtime.worker import side_by_side
from partproof.analysis.interface import Findings
from partproof.analysis.static.analysis import StaticAnalysis
from partproof.model.case import Case
from partproof.model.hand import HandSolutions
from partproof.model.machine_result import MachineResult
from partproof.model.messages import msg
from partproof.model.presentation import translated
from partproof.model.progress import Progress
from partproof.model.result import Result
from partproof.post.content import inputs, present
from partproof.post.report.drawing import drawn
from partproof.post.report.earlier import results_in
from partproof.post.report.export import step_file, write_model
from partproof.post.report.fields import mode_shapes, write_fields, write_modes
from partproof.post.report.options import ReportOptions
from partproof.post.report.pictures import draw
from partproof.post.report.publishing import pictures_in, write_reports
from partproof.post.report.saving import Draft, writing
from partproof.post.report.scene import scenes
from partproof.post.viewer.saved import MODE_FILES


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
            for file in (*self._model_and_mesh, self.results / "result.json"):
                self.draft.of(file)
                if file.parent.exists():
                    tempfile.TemporaryFile(dir=file.parent).close()

    def renew(self, earlier: tuple[Result, str] | None, progress: Progress) -> Result | None:
        """An earlier result, if the files still have the fingerprint that it left them with."""
        files = [*self._model_and_mesh, *_beside_result(self.results)]
        if not (earlier and all(map(Path.is_file, files)) and earlier[1] == fingerprint(files)):
            return None
        progress.note(msg("Nothing has changed since the last run"))
        result = dataclasses.replace(earlier[0], timings_s=progress.timings())
        self.draft.write({file: partial(_link, file) for file in files})
        self.draft.write({self.results / "result.json": partial(write_json, result)})
        return result

    def fingerprint(self) -> str:
        """Of all that this run has written but result.json."""
        models = map(self.draft.of, self._model_and_mesh)
        return fingerprint([*models, *_beside_result(self.draft.of(self.results))])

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
        hands: HandSolutions,
        result: Result,
        progress: Progress,
        options: ReportOptions,
    ) -> Result:
        """Write everything, and return the result as it was saved."""
        case, geometry = found.structure.case, found.structure.geometry
        with writing(self.results):
            folder = self.draft.of(self.results / "result.json").parent
            with progress.stage("write", msg("Writing the model, the mesh and the fields")):
                if step := self.step:
                    write_model(case, shape, self.draft.of(step))
                self.draft.of(self.mesh).write_bytes(found.structure.mesh.gmsh_file)
                write_fields(found[StaticAnalysis].worst, folder / "fields.vtu")
                for name, modes in zip(MODE_FILES.values(), mode_shapes(found), strict=True):
                    if modes:
                        write_modes(modes, folder / name)
            # The charts are drawn here while another process draws the pictures.
            with progress.stage("draw", msg("Drawing")), side_by_side(1) as waiter:
                pictures = translated(scenes(found), options.translate)
                drawing = waiter.submit(drawn, draw, pictures, folder)
                from partproof.post.report.artwork import artwork  # matplotlib is slow to load

                art = artwork(found, hands, result, options.translate)
                result = dataclasses.replace(result, warnings=[*result.warnings, *drawing.result()])
            with progress.stage("write", msg("Writing the report")):
                tables = [*inputs.tables_of(case), inputs.regions(case, geometry)]
                art = dataclasses.replace(art, images={**art.images, **pictures_in(folder)})
                write_reports(present(result, tables, art), folder, options)
            result = dataclasses.replace(result, timings_s=progress.timings())
            write_json(result, folder / "result.json")
        return result

    def discard(self) -> None:
        """Take out of the draft whatever a failed run has written."""
        with writing(self.draft.out):
            shutil.rmtree(self.draft.of(self.results), ignore_errors=True)
            for file in (*self._model_and_mesh, self.cache):
                self.draft.of(file).unlink(missing_ok=True)

    @property
    def _model_and_mesh(self) -> list[Path]:
        return [file for file in (self.step, self.mesh) if file]


def write_json(result: Result | MachineResult, file: Path) -> None:
    text = json.dumps(dataclasses.asdict(result), indent=2, allow_nan=False, ensure_ascii=False)
    file.write_text(text + "\n", encoding="utf-8")


def _beside_result(folder: Path) -> list[Path]:
    return [file for file in results_in(folder) if file.name != "result.json"]


def _link(file: Path, link: Path) -> None:
    try:
        link.hardlink_to(file)
    except OSError:  # not every file system has links
        shutil.copy2(file, link)
