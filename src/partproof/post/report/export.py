"""The files that need no solve: the STEP model, the workshop's files and a CalculiX deck."""

from functools import partial
from pathlib import Path

import cadquery as cq

from partproof._runtime.translation import Translate
from partproof.analysis.fem.structure import Structure
from partproof.model.case import Case
from partproof.model.geometry import Geometry
from partproof.post.report.calculix import deck
from partproof.post.report.earlier import Stamp
from partproof.post.report.saving import Draft, is_among
from partproof.pre.cad.bodies import name_solids
from partproof.pre.cad.step import write_step


def export_files(
    draft: Draft,
    case: Case,
    shape: cq.Shape,
    geometry: Geometry,
    structure: Structure | None,
    within: str,
    translate: Translate = str,
) -> list[Path]:
    from partproof.post.workshop.files import (  # a run needs none of its libraries
        Writer,
        workshop_files,
    )

    out = draft.out
    folder, writers = out / "geometry" / within / case.name, dict[Path, Writer]()
    if step := step_file(out, case, within):
        writers[step] = partial(write_model, case, shape)
    writers |= {
        folder / name: write
        for name, write in workshop_files(case, shape, geometry, translate).items()
    }
    if structure:
        text = deck(structure)
        writers[out / "meshes" / within / f"{case.name}.inp"] = lambda file: file.write_text(text)
    return draft.write(writers)


def step_file(out: Path, case: Case, within: str) -> Path | None:
    """None where that file is the case's own input, which for a script is known once it has run."""
    file = out / "geometry" / within / f"{case.name}.step"
    return None if is_among(file, case.part.inputs()) else file


def stamp_of(case: Case, shape: cq.Shape) -> Stamp:
    """The shape counts by its corners and its volume, which are the same at every building."""
    corners = sorted([round(x, 4) + 0.0 for x in each.toTuple()] for each in shape.Vertices())
    return Stamp.of(
        design=(case.part, case.material, case.all_bodies, corners, f"{shape.Volume():.7g}"),
        setup=(case.regions, case.supports, case.loads, case.masses, case.analysis),
    )


def write_model(case: Case, shape: cq.Shape, file: Path) -> None:
    """Each solid is named for its body, with a number if that has several."""
    names = [solid.name for solid in name_solids(shape.Solids(), case)]
    numbered = [
        f"{name} {names[: index + 1].count(name)}" if names.count(name) > 1 else name
        for index, name in enumerate(names)
    ]
    write_step(case.name, list(zip(numbered, shape.Solids(), strict=True)), file)
