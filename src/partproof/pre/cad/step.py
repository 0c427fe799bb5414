"""STEP files, in and out. Whatever unit a file uses, the shape is in mm."""

import io
import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

import cadquery as cq
from OCP.IFSelect import IFSelect_RetDone
from OCP.Interface import Interface_Static
from OCP.Message import Message
from OCP.STEPCAFControl import STEPCAFControl_Writer
from OCP.STEPControl import STEPControl_Reader
from OCP.StepRepr import StepRepr_NextAssemblyUsageOccurrence
from OCP.StepShape import StepShape_SolidModel
from OCP.TCollection import TCollection_ExtendedString, TCollection_HAsciiString
from OCP.TDataStd import TDataStd_Name
from OCP.TDF import TDF_Label
from OCP.TDocStd import TDocStd_Document
from OCP.TopAbs import TopAbs_COMPOUND
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS_Iterator
from OCP.XCAFDoc import XCAFDoc_DocumentTool

from partproof.model.errors import InputError, RunError
from partproof.model.messages import msg
from partproof.model.names import one_line
from partproof.pre.cad.shells import no_solid, with_shells_closed
from partproof.pre.cad.step_units import with_plain_units
from partproof.pre.cad.topology import solids_of

_ANY_ENTITY = 1  # a search among all that was read, and not only among the roots
_SOLID = re.compile(rb"[=)]\s*(MANIFOLD_SOLID_BREP|BREP_WITH_VOIDS|FACETED_BREP)\s*\(\s*'")


def read_step(text: bytes, file: str) -> tuple[cq.Shape, dict[cq.Solid, str]]:
    """All that it holds, which is at least one solid, and the names of those that have one."""
    text, reader = with_plain_units(text, file), STEPControl_Reader()
    fix = msg("export the solid again as AP214 or AP242")
    with in_millimetres():
        if reader.ReadStream("part", io.BytesIO(text)) != IFSelect_RetDone:
            raise InputError(
                msg("{file} is not a whole STEP file: it is damaged; {fix}", file=file, fix=fix)
            )
        reader.TransferRoots()
    empty = reader.OneShape().IsNull()
    shape = cq.Compound.makeCompound([]) if empty else cq.Shape.cast(reader.OneShape())
    described, drawn = len(_SOLID.findall(text)), max(len(shape.Solids()), len(shape.Shells()))
    shape = with_shells_closed(shape)
    if not shape.Solids():
        raise InputError(_without_solid(file, text, shape, described))
    if drawn < described:
        raise InputError(
            msg(
                "only {found} of the {described} solids in {file} can be read; {fix}",
                found=drawn,
                described=described,
                file=file,
                fix=fix,
            )
        )
    if b"LENGTH_UNIT" not in text:
        raise InputError(
            msg("{file} does not say in which unit its lengths are; {fix}", file=file, fix=fix)
        )
    return shape, _names(reader, shape)


def _names(reader: STEPControl_Reader, shape: cq.Shape) -> dict[cq.Solid, str]:
    """A solid is called as its part of the assembly is, or as its body if that part has several."""
    if len(solids := solids_of(shape)) == 1:
        return {}
    results, names, waiting = reader.WS().TransferReader(), {}, [reader.OneShape()]
    for solid in map(_unplaced, solids):
        body = results.EntityFromShapeResult(solid.wrapped, _ANY_ENTITY)
        names[solid] = _readable(body.Name()) if isinstance(body, StepShape_SolidModel) else ""
    for each in waiting:
        use, own = results.EntityFromShapeResult(each, _ANY_ENTITY), solids_of(cq.Shape(each))
        if isinstance(use, StepRepr_NextAssemblyUsageOccurrence) and len(own) == 1:
            name = _readable(use.RelatedProductDefinition().Formation().OfProduct().Name())
            names[_unplaced(own[0])] = name or names.get(_unplaced(own[0]), "")
        children = TopoDS_Iterator(each, cumOri=True, cumLoc=False)  # each as its parent places it
        while each.ShapeType() == TopAbs_COMPOUND and children.More():
            waiting.append(children.Value())
            children.Next()
    return {solid: names[_unplaced(solid)] for solid in solids}


def _unplaced(solid: cq.Solid) -> cq.Shape:
    return cq.Solid(solid.wrapped.Located(TopLoc_Location()))


def _readable(name: TCollection_HAsciiString | None) -> str:
    """Nothing for what programs write where the user gave no name."""
    try:
        text = name.ToCString() if name else ""
    except UnicodeDecodeError as error:  # SolidWorks writes the letters of Windows as they are
        text = bytes(error.object).decode("cp1252", errors="replace")
    text = one_line(text).strip()
    return "" if re.match(r"(?i)open cascade|(none|solid|compound)$", text) else text


def _without_solid(file: str, text: bytes, shape: cq.Shape, described: int) -> str:
    if described:
        return msg(
            "{file} is damaged: its solid cannot be read or is not closed; check it in "
            "CAD and export it",
            file=file,
        )
    if re.search(rb"TESSELLATED_|TRIANGULATED_", text):
        return msg(
            "{file} holds only flat facets, as an STL file does; export the solid with "
            "its true faces",
            file=file,
        )
    if shape.Faces():
        return no_solid(file, shape)
    if b"DOCUMENT_FILE" in text:
        return msg(
            "{file} is an assembly whose parts are in other files; give the file of one part",
            file=file,
        )
    return no_solid(file, shape)


def write_step(name: str, parts: Sequence[tuple[str, cq.Shape]], file: Path) -> None:
    """One part under `name`, or an assembly of that name with each part under its own."""
    document = TDocStd_Document(TCollection_ExtendedString("XmlOcaf"))
    shapes = XCAFDoc_DocumentTool.ShapeTool_s(document.Main())
    if len(parts) == 1:
        _name(shapes.AddShape(parts[0][1].wrapped, False), name)
    else:
        assembly = _name(shapes.NewShape(), name)
        for own, shape in parts:
            # A copy, since bonded solids share their faces.
            part = _name(shapes.AddShape(shape.copy().wrapped, False), own)
            _name(shapes.AddComponent(assembly, part, TopLoc_Location()), own)
        shapes.UpdateAssemblies()
    writer, text = STEPCAFControl_Writer(), io.BytesIO()
    with in_millimetres():
        writer.Transfer(document)
        if writer.WriteStream(text) != IFSelect_RetDone:
            raise RunError(msg("could not write {file}", file=file.name))
    # OpenCascade would not say why a write had failed.
    file.write_bytes(re.sub(rb"'[^']*'", _in_ascii, text.getvalue()))


def _in_ascii(quoted: re.Match[bytes]) -> bytes:
    """ISO 10303-21 spells other letters in hexadecimal. OpenCascade writes them as UTF-8, and
    may break a long line in the middle of one."""

    def spelt(letter: re.Match[str]) -> str:
        code = ord(letter[0])
        return f"\\X2\\{code:04X}\\X0\\" if code <= 0xFFFF else f"\\X4\\{code:08X}\\X0\\"

    if quoted[0].isascii():
        return quoted[0]
    return re.sub(r"[^ -~]", spelt, quoted[0].replace(b"\n", b"").decode()).encode()


def _name(label: TDF_Label, name: str) -> TDF_Label:
    TDataStd_Name.Set_s(label, TCollection_ExtendedString(one_line(name), True))
    return label


@contextmanager
def in_millimetres() -> Iterator[None]:
    """And in silence. OpenCascade keeps the unit of a script's last import or export, and prints
    its transfer statistics on standard output."""
    for setting in ("xstep.cascade.unit", "write.step.unit"):
        Interface_Static.SetCVal_s(setting, "MM")
    messenger = Message.DefaultMessenger_s()
    printers = list(messenger.Printers())
    for printer in printers:
        messenger.RemovePrinter(printer)
    try:
        yield
    finally:
        for printer in printers:
            messenger.AddPrinter(printer)
