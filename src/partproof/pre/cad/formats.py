"""What a file that is given as STEP really is, told without any CAD library."""

import codecs
import re
from pathlib import Path

from partproof.model.errors import InputError

MOST_BYTES = 100_000_000  # OpenCascade needs minutes and gigabytes to read as much

_EXPORT = "export the solid as STEP (AP214 or AP242) from the program that made it"
_FACETS = "which holds only flat facets and no true faces; " + _EXPORT
# By how each begins. The first that fits names the file.
_OTHERS = {
    rb"(?i)\s*solid\b.*\b(facet|endsolid)\b": f"an STL file, {_FACETS}",
    rb"ply\r?\n|glTF|OFF\s": f"a mesh, {_FACETS}",
    rb"(.*\n)?v +-?\d\S* +-?\d\S* +-?\d": f"an OBJ mesh, {_FACETS}",
    rb"[^\n]{72}S[ 0]{6}1": f"an IGES file; {_EXPORT}",
    rb"\*\*ABCDEFGHIJKLMNOPQRSTUVWXYZ": f"a Parasolid file; {_EXPORT}",
    rb"(ACIS|ASM) BinaryFile|\d{3,5} \d+ \d+ \d+\s.*(ACIS|ASM)": f"an ACIS file; {_EXPORT}",
    rb"\s*(DBRep_DrawableShape|(Open )?CASCADE Topology)": f"a BREP file; {_EXPORT}",
    rb"AC10\d\d": f"a DWG drawing; {_EXPORT}",
    rb"\s*(999\s[^\n]*\n[^\n]*\n\s*)?0\s+SECTION|AutoCAD Binary DXF": f"a DXF drawing; {_EXPORT}",
    rb"V5_CFV2": f"a CATIA file; {_EXPORT}",
    rb"#UGC:": f"a Creo file; {_EXPORT}",
    rb"3D Geometry File Format": f"a Rhino file; {_EXPORT}",
    rb"\xd0\xcf\x11\xe0": f"a program's own file, such as Inventor's or SolidWorks'; {_EXPORT}",
    rb"PK\x03\x04": f"a zip archive, as FreeCAD, Fusion and 3MF files are; unpack it, or {_EXPORT}",
    rb"\x1f\x8b|Rar!|7z\xbc\xaf": "a compressed file; unpack it first",
    rb"%PDF": f"a PDF document; {_EXPORT}",
    rb"(?i)\s*<(!doctype html|html)": "a web page; download the model itself again",
    rb"\s*<\?xml": f"an XML file; {_EXPORT}",
    rb"version https://git-lfs": "a Git LFS pointer; fetch the model with `git lfs pull`",
}


def require_readable_size(file: Path) -> None:
    if (size := file.stat().st_size) > MOST_BYTES:
        raise InputError(
            f"{file.name} has {size / 1e6:,.0f} MB, and the limit is {MOST_BYTES / 1e6:.0f} MB; "
            "export only the part to check, without threads, lettering or bought components"
        )


def step_text(file: Path) -> bytes:
    """The content of a whole STEP file. Any other is refused as what it is."""
    require_readable_size(file)
    try:
        raw = file.read_bytes()
    except OSError as error:
        raise InputError(f"{file.name} cannot be read: {error.strerror}") from None
    text = raw.removeprefix(codecs.BOM_UTF8)
    if raw.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):  # a text editor has saved it
        text = raw.decode("utf-16", errors="replace").encode()
    if not (text := text.rstrip(b"\0\x1a \t\r\n")):
        raise InputError(f"{file.name} is empty; copy or export it again")
    if not re.match(rb"\s*(/\*.*?\*/\s*)?ISO-10303-21\s*;", text[:4096], re.DOTALL):
        raise InputError(f"{file.name} is not STEP{_what_else(raw)}")
    if re.search(rb"FILE_SCHEMA\s*\(\s*\(\s*'IFC", text[:4096]):
        raise InputError(f"{file.name} is an IFC building model; {_EXPORT}")
    if b"END-ISO-10303-21" not in text:
        raise InputError(
            f"{file.name} is not a whole STEP file: it is cut short after {len(raw):,} bytes; "
            "copy or export it again"
        )
    return text


def _what_else(data: bytes) -> str:
    if len(data) > 84 and len(data) == 84 + 50 * int.from_bytes(data[80:84], "little"):
        return f" but a binary STL file, {_FACETS}"
    for beginning, what in _OTHERS.items():
        if re.match(beginning, data[:4096], re.DOTALL):
            return f" but {what}"
    return f", which begins with ISO-10303-21; {_EXPORT}"
