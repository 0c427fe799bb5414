"""The numbered pictures of a part's faces, as files."""

import re
from collections.abc import Collection
from pathlib import Path

from partproof._runtime.translation import Translate
from partproof.model.presentation import translated
from partproof.model.progress import Progress
from partproof.model.scene import Faces
from partproof.post.report.drawing import drawn
from partproof.post.report.saving import drafting, writing


def write_face_pictures(
    faces: Faces, out: Path, name: str, inputs: Collection[Path] = (), translate: Translate = str
) -> tuple[list[Path], list[str]]:
    """The files, which are NAME.faces.png, NAME.faces-2.png and so on, and any warnings."""
    files: list[Path] = []
    folder, own = out / "geometry", re.compile(rf"{re.escape(name)}\.faces(-\d+)?\.png")
    with drafting(out, f"{name}.faces", Progress()) as draft, writing(folder):
        pages = draft.of(folder / "1.png").parent
        warnings = drawn(_draw, translated(faces, translate), pages)
        for page in sorted(pages.iterdir(), key=lambda page: int(page.stem)):
            files.append(folder / f"{name}.faces{f'-{page.stem}' if files else ''}.png")
            page.rename(draft.of(files[-1]))
        draft.publish([file for file in folder.iterdir() if own.fullmatch(file.name)], inputs)
    return files, warnings


def _draw(faces: Faces, folder: Path, *, opengl: bool = True) -> None:
    from partproof.post.imaging.choice import open_renderer
    from partproof.post.imaging.faces import draw_faces

    draw_faces(open_renderer(opengl=opengl), faces, folder)
