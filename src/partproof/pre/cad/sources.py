"""Sound solids, in mm, from whatever a user brings: a CAD file or an object of a script."""

import io
import re
import tempfile
from collections.abc import Sequence
from pathlib import Path

import cadquery as cq
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeSolid
from OCP.IFSelect import IFSelect_RetDone
from OCP.IGESControl import IGESControl_Reader
from OCP.TopoDS import TopoDS_Shape

from partproof.model.errors import InputError
from partproof.model.messages import msg
from partproof.pre.cad.formats import cad_content, damaged
from partproof.pre.cad.shells import free_faces, no_solid, with_shells_closed
from partproof.pre.cad.solid import is_valid
from partproof.pre.cad.step import in_millimetres, read_step
from partproof.pre.cad.topology import faces_of, solids_of

Label = tuple[int, str]  # a solid's number in its file, from 1, and its name if it has one


class LabelledSolids(cq.Compound):
    """Solids of a file, with what each is called there, and any faces beside them."""

    def __init__(self, shapes: Sequence[cq.Shape], labels: Sequence[Label]) -> None:
        super().__init__(cq.Compound.makeCompound(shapes).wrapped)
        self.labels = list(labels)


def labels_of(shape: cq.Shape) -> list[Label]:
    if isinstance(shape, LabelledSolids):
        return shape.labels
    return [(number, "") for number in range(1, len(solids_of(shape)) + 1)]


def read_cad(file: Path) -> LabelledSolids:
    """All that a STEP, IGES or BREP file holds, which is at least one solid."""
    kind, content = cad_content(file)
    if kind == "STEP":
        shape, names = read_step(content, file.name)
    else:
        read = _read_iges if kind == "IGES" else _read_brep
        shape, names = with_shells_closed(read(content, file.name)), {}
    if not (solids := solids_of(shape)):
        raise InputError(no_solid(file.name, shape))
    labels = [(number, names.get(solid, "")) for number, solid in enumerate(solids, 1)]
    return LabelledSolids([*solids, *free_faces(shape)], labels)


def _read_iges(content: bytes, file: str) -> cq.Shape:
    reader = IGESControl_Reader()
    reader.SetReadVisible(True)  # what is blanked is construction geometry
    with in_millimetres(), tempfile.TemporaryDirectory(prefix="partproof-") as folder:
        (copy := Path(folder, "part.igs")).write_bytes(content)  # it reads from no stream
        if reader.ReadFile(str(copy)) != IFSelect_RetDone:
            raise InputError(damaged(file))
        if not 1 <= reader.IGESModel().GlobalSection().UnitFlag() <= 11:
            raise InputError(
                msg(
                    "{file} does not say in which unit its lengths are; {fix}",
                    file=file,
                    fix=msg("export the solid again as AP214 or AP242"),
                )
            )
        reader.TransferRoots()
    return _cast(reader.OneShape())


def _read_brep(content: bytes, file: str) -> cq.Shape:
    """The format has no unit, and the programs that write it work in mm."""
    is_binary = content.lstrip().startswith(b"Open CASCADE")
    if not is_binary and not re.search(rb"\n[-+ie]\d+ \d+\s*(\n0\s*)?$", content[-200:]):
        raise InputError(damaged(file))  # OpenCascade would wait for the rest for ever
    try:
        with in_millimetres():
            read = cq.Shape.importBin if is_binary else cq.Shape.importBrep
            return read(io.BytesIO(content))
    except Exception:  # OpenCascade's errors share no other base
        raise InputError(damaged(file)) from None


def as_shape(thing: object) -> cq.Shape:
    return with_shells_closed(_whole(thing))


def _whole(thing: object) -> cq.Shape:
    """Every solid of a workplane or assembly, since `val()` would keep only the first."""
    if isinstance(thing, cq.Assembly):
        return thing.toCompound()
    if isinstance(thing, cq.Workplane):
        return cq.Compound.makeCompound(each for each in thing.vals() if isinstance(each, cq.Shape))
    if isinstance(thing, list | tuple):
        return cq.Compound.makeCompound(map(_whole, thing))
    if isinstance(own := _wrapped(thing), TopoDS_Shape):
        return _cast(own)
    raise InputError(
        msg(
            "the part must be a shape of CadQuery, build123d or OpenCascade, not {type}",
            type=type(thing).__name__,
        )
    )


def _wrapped(thing: object) -> object:
    """build123d's builder holds its shape in `part`, and an empty shape refuses to give its own."""
    try:
        return getattr(getattr(thing, "part", thing), "wrapped", thing)
    except (AssertionError, ValueError):
        return TopoDS_Shape()


def _cast(shape: TopoDS_Shape) -> cq.Shape:
    return cq.Compound.makeCompound([]) if shape.IsNull() else cq.Shape.cast(shape)


def valid_solids(shape: cq.Shape) -> list[cq.Solid]:
    if not solids_of(shape):
        raise InputError(
            msg("the shape has only surfaces and no solid; close it into a solid body")
            if faces_of(shape)
            else msg("the shape has no faces and no solid; close it into a solid body")
        )
    return [_repaired(solid) for solid in solids_of(shape)]


def _repaired(solid: cq.Solid) -> cq.Solid:
    if (volume := solid.Volume()) < 0:  # inside out
        builder = BRepBuilderAPI_MakeSolid()
        for shell in solid.Shells():
            builder.Add(cq.Shell(shell.wrapped.Reversed()).wrapped)
        solid = cq.Solid(builder.Solid())
    if volume and is_valid(solid):
        return solid
    fixed = solid.fix()
    if not isinstance(fixed, cq.Solid) or not is_valid(fixed) or fixed.Volume() <= 0:
        raise InputError(msg("the solid is faulty: faces cross or leave gaps; repair it in CAD"))
    return fixed
