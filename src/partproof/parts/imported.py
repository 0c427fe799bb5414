"""Parts whose shape the user brings: a CAD file or an object in Python."""

from __future__ import annotations

from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any, ClassVar

from partproof.model.case import Part
from partproof.model.errors import InputError, under
from partproof.model.messages import msg
from partproof.model.units import Length
from partproof.pre.cad.formats import require_readable_size

if TYPE_CHECKING:
    import cadquery as cq

_WIDEST_GAP = 5.0  # mm


@dataclass(frozen=True)
class DrawnPart(Part):
    """A part that the user drew. Its solids are joined if they lie no more than `join_within`
    apart, or into each other."""

    join_within: Length = field(default=0.1, kw_only=True)

    def __post_init__(self) -> None:
        if not 0 <= self.join_within <= _WIDEST_GAP:
            raise InputError(
                msg(
                    "must be from 0 to {most:g} mm; draw a wider weld as a solid", most=_WIDEST_GAP
                ),
                "join_within",
            )


@dataclass(frozen=True)
class Solid(DrawnPart):
    """A shape of CadQuery or build123d, in mm, for a case built in Python."""

    kind: ClassVar[str] = "solid"
    shape: object = field(repr=False)

    def build(self) -> cq.Shape:
        from partproof.pre.cad.sources import as_shape

        with under("shape"):
            return as_shape(self.shape)


@dataclass(frozen=True)
class FilePart(DrawnPart):
    """A part read from a file, which a run must never write over."""

    file: Path = field(repr=False)

    def __post_init__(self) -> None:
        super().__post_init__()
        object.__setattr__(self, "file", Path(self.file))
        if not self.file.is_file():
            raise InputError(
                msg(
                    "there is no file {file}; give its name relative to the case file",
                    file=self.file,
                ),
                "file",
            )

    def inputs(self) -> list[Path]:
        return [self.file]


@dataclass(frozen=True)
class StepFile(FilePart):
    """A STEP or IGES file in any unit of length, or a BREP file in mm.

    Of several solids, `solid` picks one by its number from 1, or those to join. Without it, all
    are joined.
    """

    kind: ClassVar[str] = "step"
    solid: tuple[int, ...] = ()

    def __post_init__(self) -> None:
        super().__post_init__()
        with under("file"):
            require_readable_size(self.file)
        given: Any = self.solid
        object.__setattr__(self, "solid", (given,) if isinstance(given, int) else tuple(given))
        if len(set(self.solid)) < len(self.solid) or min(self.solid, default=1) < 1:
            raise InputError(msg("solids count from 1, and each is given once"), "solid")

    def build(self) -> cq.Shape:
        return self.build_with_warnings()[0]

    def build_with_warnings(self) -> tuple[cq.Shape, list[str]]:
        from partproof.pre.cad.picking import pick
        from partproof.pre.cad.shells import free_faces
        from partproof.pre.cad.sources import LabelledSolids, read_cad

        with under("file"):
            shape = read_cad(self.file)
        if not self.solid:
            return shape, []
        with under("solid"):
            picked, left_out = pick(shape.Solids(), self.solid)
        labels = [shape.labels[number - 1] for number in self.solid]
        return LabelledSolids([*picked, *free_faces(shape)], labels), left_out
