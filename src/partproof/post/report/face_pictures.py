"""The numbered pictures of a part's faces, or of its loose solids, as files."""

import re
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from pathlib import Path

import numpy as np

from partproof._runtime.translation import Translate
from partproof.model.case import Case
from partproof.model.errors import InputError
from partproof.model.messages import joined, msg
from partproof.model.presentation import translated
from partproof.model.progress import Progress
from partproof.model.scene import Faces
from partproof.post.report.drawing import drawn
from partproof.post.report.saving import drafting, writing
from partproof.pre.cad.faces import face_groups
from partproof.pre.cad.loose import LooseSolidsError

_MOST_LOOSE = 40  # as many as one picture numbers


def write_face_pictures(
    faces: Faces,
    out: Path,
    name: str,
    inputs: Collection[Path] = (),
    translate: Translate = str,
    what: str = "faces",
) -> tuple[list[Path], list[str]]:
    """The files, which are NAME.faces.png, NAME.faces-2.png and so on, and any warnings."""
    files: list[Path] = []
    folder, own = out / "geometry", re.compile(rf"{re.escape(name)}\.{what}(-\d+)?\.png")
    with drafting(out, f"{name}.{what}", Progress()) as draft, writing(folder):
        pages = draft.of(folder / "1.png").parent
        warnings = drawn(_draw, translated(faces, translate), pages)
        for page in sorted(pages.iterdir(), key=lambda page: int(page.stem)):
            files.append(folder / f"{name}.{what}{f'-{page.stem}' if files else ''}.png")
            page.rename(draft.of(files[-1]))
        draft.publish([file for file in folder.iterdir() if own.fullmatch(file.name)], inputs)
    return files, warnings


def write_loose_picture(
    error: LooseSolidsError, out: Path, case: Case, translate: Translate
) -> tuple[list[Path], list[str]]:
    """NAME.loose.png, in which the loose solids are tinted and numbered, and the rest is grey."""
    numbers, patches = zip(
        *(
            (number, group.triangles)
            for number, solid in zip(error.numbers, error.solids, strict=True)
            for group in face_groups(solid.copy())
        ),
        strict=True,
    )
    counts = list(map(len, patches))
    picture = Faces(
        triangles=np.vstack(patches),
        numbers=np.repeat(numbers, counts),
        listed=error.loose[:_MOST_LOOSE],
        patches=np.repeat(range(len(patches)), counts),
    )
    return write_face_pictures(picture, out, case.name, case.part.inputs(), translate, "loose")


@contextmanager
def showing_loose_solids(case: Case, out: Path, translate: Translate) -> Iterator[None]:
    """Add a picture to the refusal of a part that does not hang together."""
    try:
        yield
    except LooseSolidsError as error:
        for file in write_loose_picture(error, out, case, translate)[0]:
            shown = msg("The loose solids are marked in {file}", file=file)
            raise InputError(joined([error.problem, shown], "\n"), error.key) from None
        raise
    (out / "geometry" / f"{case.name}.loose.png").unlink(missing_ok=True)


def _draw(faces: Faces, folder: Path, *, opengl: bool = True) -> None:
    from partproof.post.imaging.choice import open_renderer
    from partproof.post.imaging.faces import draw_faces

    draw_faces(open_renderer(opengl=opengl), faces, folder)
