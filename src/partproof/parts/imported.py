"""Parts whose shape the user brings: a STEP file or a CadQuery object."""

from __future__ import annotations

from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any, ClassVar

from partproof.model.case import Part
from partproof.model.errors import InputError, under
from partproof.model.messages import msg
from partproof.pre.cad.formats import require_readable_size

if TYPE_CHECKING:
    import cadquery as cq


@dataclass(frozen=True)
class Solid(Part):
    """A CadQuery shape or workplane, in mm, for a case built in Python."""

    kind: ClassVar[str] = "solid"
    shape: object = field(repr=False)

    def build(self) -> cq.Shape:
        from partproof.pre.cad.solid import as_shape

        with under("shape"):
            return as_shape(self.shape)


@dataclass(frozen=True)
class FilePart(Part):
    """A part read from a file, which a run must never write over."""

    file: Path = field(repr=False)

    def __post_init__(self) -> None:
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
    """A STEP file in any unit of length.

    Of several solids, `solid` picks one by its number from 1, or those to bond.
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
        import cadquery as cq

        from partproof.pre.cad.bonding import bond
        from partproof.pre.cad.picking import loose_surfaces, pick
        from partproof.pre.cad.solid import valid_solids
        from partproof.pre.cad.step import read_step

        with under("file"):
            shape = read_step(self.file)
        if not self.solid:
            return shape, []
        with under("solid"):
            picked, left_out = pick(shape.Solids(), self.solid)
            part = bond(valid_solids(cq.Compound.makeCompound(picked)), allowed=True)
        return part, [*left_out, *loose_surfaces(shape)]
