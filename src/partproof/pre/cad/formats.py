"""What a CAD file really is, whatever its name, told without any CAD library."""

import codecs
import re
from pathlib import Path
from typing import Literal

from partproof.model.errors import InputError, os_reason
from partproof.model.messages import msg

MOST_BYTES = 100_000_000  # OpenCascade needs minutes and gigabytes to read as much
SUFFIXES = (".step", ".stp", ".iges", ".igs", ".brep", ".brp")

Format = Literal["STEP", "IGES", "BREP"]

_IGES = rb"[^\n]{72}S[ 0]{6}1"
_BREP = rb"\s*(DBRep_DrawableShape|(Open )?CASCADE Topology)"
_EXPORT = msg("export the solid as STEP (AP214 or AP242) from the program that made it")
# Files by how each begins. The first that fits names the file.
_MESHES = {
    rb"(?i)\s*solid\b.*\b(facet|endsolid)\b": msg("an STL file"),
    rb"ply\r?\n|glTF|OFF\s": msg("a mesh"),
    rb"(.*\n)?v +-?\d\S* +-?\d\S* +-?\d": msg("an OBJ mesh"),
}
_OTHERS = {
    rb"\*\*ABCDEFGHIJKLMNOPQRSTUVWXYZ": (msg("a Parasolid file"), _EXPORT),
    rb"(ACIS|ASM) BinaryFile|\d{3,5} \d+ \d+ \d+\s.*(ACIS|ASM)": (msg("an ACIS file"), _EXPORT),
    rb"AC10\d\d": (msg("a DWG drawing"), _EXPORT),
    rb"\s*(999\s[^\n]*\n[^\n]*\n\s*)?0\s+SECTION|AutoCAD Binary DXF": (
        msg("a DXF drawing"),
        _EXPORT,
    ),
    rb"V5_CFV2": (msg("a CATIA file"), _EXPORT),
    rb"#UGC:": (msg("a Creo file"), _EXPORT),
    rb"3D Geometry File Format": (msg("a Rhino file"), _EXPORT),
    rb"\xd0\xcf\x11\xe0": (msg("a program's own file, such as Inventor's or SolidWorks'"), _EXPORT),
    rb"PK\x03\x04": (
        msg("a zip archive, as FreeCAD, Fusion and 3MF files are"),
        msg("unpack it, or {export}", export=_EXPORT),
    ),
    rb"\x1f\x8b|Rar!|7z\xbc\xaf": (msg("a compressed file"), msg("unpack it first")),
    rb"%PDF": (msg("a PDF document"), _EXPORT),
    rb"(?i)\s*<(!doctype html|html)": (msg("a web page"), msg("download the model itself again")),
    rb"\s*<\?xml": (msg("an XML file"), _EXPORT),
    rb"version https://git-lfs": (
        msg("a Git LFS pointer"),
        msg("fetch the model with `git lfs pull`"),
    ),
}


def require_readable_size(file: Path) -> None:
    if (size := file.stat().st_size) > MOST_BYTES:
        raise InputError(
            msg(
                "{file} has {size:,.0f} MB, and the limit is {most:.0f} MB; export only "
                "the part to check, without threads, lettering or bought components",
                file=file.name,
                size=size / 1e6,
                most=MOST_BYTES / 1e6,
            )
        )


def cad_content(file: Path) -> tuple[Format, bytes]:
    """The format and the content of a whole file. One of any other is refused as what it is."""
    require_readable_size(file)
    try:
        raw = file.read_bytes()
    except OSError as error:
        raise InputError(
            msg("{file} cannot be read: {reason}", file=file.name, reason=os_reason(error))
        ) from None
    text = raw.removeprefix(codecs.BOM_UTF8)
    if raw.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):  # a text editor has saved it
        text = raw.decode("utf-16", errors="replace").encode()
    if not (text := text.rstrip(b"\0\x1a \t\r\n")):
        raise InputError(msg("{file} is empty; copy or export it again", file=file.name))
    if re.match(_BREP, raw):
        return "BREP", raw
    if re.match(_IGES, text):
        if not re.search(rb"T[ 0]{6}1$", text[-80:]):
            raise InputError(damaged(file.name))
        return "IGES", text + b"\n"
    if not re.match(rb"\s*(/\*.*?\*/\s*)?ISO-10303-21\s*;", text[:4096], re.DOTALL):
        raise InputError(_what_else(file.name, raw))
    if re.search(rb"FILE_SCHEMA\s*\(\s*\(\s*'IFC", text[:4096]):
        raise InputError(msg("{file} is an IFC building model; {fix}", file=file.name, fix=_EXPORT))
    if b"END-ISO-10303-21" not in text:
        raise InputError(
            msg(
                "{file} is not a whole STEP file: it is cut short after {count:,} bytes; copy "
                "or export it again",
                file=file.name,
                count=len(raw),
            )
        )
    return "STEP", text


def damaged(file: str) -> str:
    return msg("{file} is damaged or cut short; copy or export it again", file=file)


def _what_else(file: str, data: bytes) -> str:
    def begins(pattern: bytes) -> bool:
        return bool(re.match(pattern, data[:4096], re.DOTALL))

    meshes = [what for pattern, what in _MESHES.items() if begins(pattern)]
    if len(data) > 84 and len(data) == 84 + 50 * int.from_bytes(data[80:84], "little"):
        meshes = [msg("a binary STL file")]
    for what in meshes:
        return msg(
            "{file} is not STEP but {what}, which holds only flat facets and no true faces; {fix}",
            file=file,
            what=what,
            fix=_EXPORT,
        )
    for pattern, (what, fix) in _OTHERS.items():
        if begins(pattern):
            return msg("{file} is not STEP but {what}; {fix}", file=file, what=what, fix=fix)
    return msg("{file} is not STEP, which begins with ISO-10303-21; {fix}", file=file, fix=_EXPORT)
