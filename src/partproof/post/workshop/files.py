"""Which files a part gets for the workshop, and how each is written."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

import cadquery as cq

from partproof._runtime.translation import Translate
from partproof.model.case import Case
from partproof.model.geometry import Geometry
from partproof.model.messages import joined, msg
from partproof.model.presentation import translated
from partproof.model.units import Dimension, figure
from partproof.post.workshop.cut_list import HEADER, cut_list, write_csv
from partproof.post.workshop.drawing import write_drawing
from partproof.post.workshop.outlines import flat_outline, write_dxf

Writer = Callable[[Path], object]


def workshop_files(
    case: Case, shape: cq.Shape, geometry: Geometry, translate: Translate
) -> dict[str, Writer]:
    """By file name. An outline's name ends in its thickness and in how many to cut."""
    fabrication = case.part.fabrication()
    materials = {solid.name: solid.material.name for solid in geometry.solids}
    named = joined((joined(pair, ": ") for pair in materials.items()), "; ")
    title: dict[str, str] = {
        msg("Part"): case.name,
        msg("Material"): named
        if len(set(materials.values())) > 1
        else geometry.solids[0].material.name,
        msg("Mass"): f"{figure(geometry.mass / Dimension.MASS.size)} kg",
    }
    files: dict[str, Writer] = {
        "drawing.pdf": partial(write_drawing, shape, fabrication, title, translate)
    }
    own = fabrication.blanks or fabrication.dimensions
    for blank in fabrication.blanks if own else filter(None, [flat_outline(shape)]):
        files[f"{blank.name}-{blank.thickness:g}mm-x{blank.count}.dxf"] = partial(write_dxf, blank)
    if fabrication.stock:
        rows = translated(cut_list(fabrication, case.material), translate)
        files["cut-list.csv"] = partial(write_csv, HEADER, rows)
    return files
