"""Text files, in whatever encoding and line ending an editor or a spreadsheet saved them."""

import codecs
import re
import unicodedata
from pathlib import Path

from partproof.model.errors import InputError, os_reason
from partproof.model.messages import msg

MOST_BYTES = 1_000_000

_MARKED = (  # UTF-32's mark begins with UTF-16's
    ((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE), "utf-32"),
    ((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE), "utf-16"),
)
_DOCUMENTS = {
    b"PK\x03\x04": msg("a workbook, a Word document or another zip archive"),
    b"\xd0\xcf\x11\xe0": msg("a workbook, a Word document or a CAD program's own file"),
    b"{\\rtf": msg("rich text"),
    b"%PDF": msg("a PDF document"),
}
_LATIN_UTF8 = re.compile(rb"([\xc2\xc3][\x80-\xbf]|\xe2[\x80-\xbf]{2})")
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x1f]")
_FIX = msg("save it as plain text, in UTF-8")


def read_text(path: str | Path, most_bytes: int = MOST_BYTES) -> str:
    """The file's text, with `\\n` between lines and each accented letter as one character."""
    try:
        with Path(path).open("rb") as file:
            data = file.read(most_bytes + 1)
    except OSError as error:
        raise InputError(msg("cannot be read: {reason}", reason=os_reason(error))) from None
    for start, what in _DOCUMENTS.items():
        if data.startswith(start):
            raise InputError(msg("is not a text file but {what}; {fix}", what=what, fix=_FIX))
    if len(data) > most_bytes:
        raise InputError(
            msg(
                "is larger than the limit of {most:g} MB; check that it is the right file",
                most=most_bytes / 1e6,
            )
        )
    try:
        text = _decode(data).lstrip("\ufeff").rstrip("\x1a")  # DOS ends a file with Ctrl-Z
    except UnicodeError:
        text = None
    if text is None or _CONTROL.search(text):
        raise InputError(msg("is not a text file; {fix}", fix=_FIX))
    return unicodedata.normalize("NFC", re.sub(r"\r\r?\n|\r", "\n", text))


def _decode(data: bytes) -> str:
    for marks, encoding in _MARKED:
        if data.startswith(marks):
            return data.decode(encoding)
    if b"\0" in data:  # unmarked UTF-16 has a zero beside each Latin letter
        little = data[1::2].count(0) > data[::2].count(0)
        return data.decode("utf-16-le" if little else "utf-16-be")
    return "".join(map(_decode_line, data.splitlines(keepends=True)))


def _decode_line(line: bytes) -> str:
    """Piece by piece, because a file that two editors have worked on may hold both encodings."""
    try:
        return line.decode("utf-8")
    except UnicodeDecodeError:
        pieces = _LATIN_UTF8.split(line.removeprefix(codecs.BOM_UTF8))
        return "".join(each.decode("utf-8" if n % 2 else "cp1252") for n, each in enumerate(pieces))
