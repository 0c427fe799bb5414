"""The commands that show things: a solid's faces, and a result."""

from pathlib import Path
from typing import Annotated, Literal

from cyclopts import Parameter

from partproof._runtime.supervision.link import COULD_NOT_RUN
from partproof._runtime.translation import LANGUAGES
from partproof.cli import terminal
from partproof.cli.commands import Settings, about, app
from partproof.cli.time_limit import TimeLimit, limit_time
from partproof.model.viewing import Viewing
from partproof.pre.casefile.changes import parse_setting


@app.command(sort_key=2.5)
def faces(
    file_or_case: Annotated[
        str, Parameter(help="A STEP file, a CadQuery script, a case file or a bundled example.")
    ],
    /,
    *,
    out: Annotated[Path, Parameter(help="Where geometry/ goes, with the picture.")] = Path(),
    every: Annotated[
        bool, Parameter(name="--all", negative=(), help="List the small faces too.")
    ] = False,
    settings: Settings = (),
    time_limit: TimeLimit = "10 min",
) -> int:
    """List a solid's faces, each with a region line to paste, and draw them numbered."""
    limit_time(time_limit)
    from partproof.post.report.drawing import lacks_pictures
    from partproof.workflows.shape import load_shape

    with about(file_or_case):
        case, notes = load_shape(file_or_case, dict(map(parse_setting, settings)))
        from partproof.post.report.face_list import list_faces
        from partproof.post.report.face_pictures import write_face_pictures

        found = list_faces(case, notes, every=every)
        terminal.show_case(found.tables)
        files, warnings = write_face_pictures(found.picture, out, case.name, case.part.inputs())
    for file in files:
        print(f"Wrote {file}")
    for warning in warnings:
        print(f"Warning: {warning}")
    return COULD_NOT_RUN if lacks_pictures(warnings) else 0


@app.command(sort_key=2.6)
def view(
    result: Annotated[
        Path, Parameter(help="A results folder, a file in it, or the name of a run in ./results.")
    ],
    /,
    *,
    field: Annotated[
        str | None,
        Parameter(help="Start on stress, safety, deflection, principal, mode-N or buckling-N."),
    ] = None,
    deformed: Annotated[bool, Parameter(negative=(), help="Start on the deformed shape.")] = False,
    section: Annotated[
        Literal["x", "y", "z"] | None, Parameter(help="Start with a cut across this axis.")
    ] = None,
    screenshot: Annotated[
        Path | None, Parameter(help="Save a PNG picture instead of opening a window.")
    ] = None,
    lang: Annotated[str, Parameter(help=f"The window's language: {', '.join(LANGUAGES)}.")] = "en",
) -> None:
    """Open a result in a window, to turn, cut and probe."""
    from partproof.post import viewer
    from partproof.post.viewer.saved import OUT_OF_DATE, Saved

    viewing = Viewing(
        field=field, deformed=deformed, section=section, screenshot=screenshot, lang=lang
    )
    with about(str(result)):
        saved = Saved.find(result)
        if (notice := saved.folder / OUT_OF_DATE).exists():
            print(f"Warning: these results are out of date; see {notice}")
        viewer.view(saved, viewing)
    if screenshot:
        print(f"Wrote {screenshot}")
