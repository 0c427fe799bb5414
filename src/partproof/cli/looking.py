"""The commands that show things: a solid's faces, and a result."""

from pathlib import Path
from typing import Annotated, Literal

from cyclopts import Parameter

from partproof._runtime.supervision.link import COULD_NOT_RUN
from partproof.cli import language, terminal
from partproof.cli.commands import Settings, about, app
from partproof.cli.language import show_remarks, show_written, translate
from partproof.cli.time_limit import TimeLimit, limit_time
from partproof.model.messages import msg
from partproof.model.viewing import Viewing
from partproof.pre.casefile.changes import parse_setting


@app.command(
    sort_key=5,
    help=msg("List a solid's faces, each with a region line to paste, and draw them numbered."),
)
def faces(
    file_or_case: Annotated[
        str,
        Parameter(help=msg("A STEP, IGES or BREP file, a script, a case file or an example.")),
    ],
    /,
    *,
    out: Annotated[
        Path, Parameter(metavar="DIR", help=msg("Where geometry/ goes, with the picture."))
    ] = Path(),
    every: Annotated[
        bool, Parameter(name="--all", negative=(), help=msg("List the small faces too."))
    ] = False,
    settings: Settings = (),
    time_limit: TimeLimit = "10 min",
) -> int:
    limit_time(time_limit)
    from partproof.post.report.drawing import lacks_pictures
    from partproof.workflows.shape import load_shape

    with about(file_or_case):
        case, notes = load_shape(file_or_case, dict(map(parse_setting, settings)))
        from partproof.post.report.face_list import list_faces
        from partproof.post.report.face_pictures import write_face_pictures, write_loose_picture

        found = list_faces(case, notes, every=every, translate=translate)
        terminal.show_case(found.tables, translate)
        files, warnings = write_face_pictures(
            found.picture, out, case.name, case.part.inputs(), translate
        )
        if found.loose:
            more, faults = write_loose_picture(found.loose, out, case, translate)
            files, warnings = [*files, *more], [*warnings, *faults]
    show_written(files)
    show_remarks(warnings)
    return COULD_NOT_RUN if lacks_pictures(warnings) else 0


@app.command(sort_key=6, help=msg("Open a result in a window, to turn, cut and probe."))
def view(
    result: Annotated[
        Path,
        Parameter(help=msg("A results folder, a file in it, or the name of a run in ./results.")),
    ],
    /,
    *,
    field: Annotated[
        str | None,
        Parameter(
            metavar="NAME",
            help=msg("Start on stress, safety, deflection, principal, mode-N or buckling-N."),
        ),
    ] = None,
    deformed: Annotated[
        bool, Parameter(negative=(), help=msg("Start on the deformed shape."))
    ] = False,
    section: Annotated[
        Literal["x", "y", "z"] | None, Parameter(help=msg("Start with a cut across this axis."))
    ] = None,
    screenshot: Annotated[
        Path | None,
        Parameter(metavar="FILE", help=msg("Save a PNG picture instead of opening a window.")),
    ] = None,
) -> None:
    from partproof.post import viewer
    from partproof.post.viewer.saved import OUT_OF_DATE, Saved

    viewing = Viewing(
        field=field,
        deformed=deformed,
        section=section,
        screenshot=screenshot,
        lang=language.chosen(),
    )
    with about(str(result)):
        saved = Saved.find(result)
        if (notice := saved.folder / OUT_OF_DATE).exists():
            show_remarks([msg("these results are out of date; see {file}", file=notice)])
        viewer.view(saved, viewing)
    if screenshot:
        show_written([screenshot])
