"""report.pdf, set by Typst. The document reaches it as data, so that no text is read as markup."""

import dataclasses
import json
import tempfile
from importlib.resources import files
from pathlib import Path
from urllib.parse import quote

import matplotlib as mpl
import typst

from partproof.model.errors import RunError
from partproof.model.messages import msg
from partproof.model.presentation import Image, InteractiveView, Presentation, ReportTable, Term

_NOTATION = {
    "symbol": "italic({})",
    "number": '"{}"',
    "upright": 'upright("{}")',
    "operator": "{}",
    "sign": 'class("unary", {})',
    "space": "#h(0.17em);",
    "fraction": "frac(display({}), display({}))",
    "root": "sqrt({})",
    "power": "attach({}, tr: {})",
    "subscript": "attach({}, br: {})",
    "brackets": "lr(({}))",
    "bars": "abs({})",
}
_BEYOND_OUR_FONTS = "\u2e80"  # where the scripts of East Asia begin


def as_pdf(document: Presentation, language: str) -> bytes:
    with tempfile.TemporaryDirectory(prefix="partproof-") as name:
        folder = Path(name)
        text = json.dumps([language, _as_data(document, folder)], ensure_ascii=False)
        (folder / "document.json").write_text(text, encoding="utf-8")
        layout = folder / "report.typ"
        layout.write_bytes(
            (files("partproof.post.report") / "templates" / layout.name).read_bytes()
        )
        compiler = typst.Compiler(
            layout,
            font_paths=[Path(mpl.get_data_path(), "fonts", "ttf")],
            ignore_system_fonts=max(text) < _BEYOND_OUR_FONTS,
        )
        try:
            pdf = compiler.compile(format="pdf")
        except typst.TypstError as error:
            raise RunError(
                msg("could not set the PDF ({error}); run again without --pdf", error=error)
            ) from error
    assert isinstance(pdf, bytes)
    return pdf


def notation(node: Term) -> str:
    """In Typst's mathematics. A node holds only the program's own symbols, numbers and units."""
    parts = [notation(part) for part in node.parts] or [node.text.replace(",", r"\,")]
    return "".join(parts) if node.kind == "row" else _NOTATION[node.kind].format(*parts)


def _as_data(value: object, folder: Path) -> object:
    """Each image is written to the folder, and stands in the data as its file's name."""
    match value:
        case InteractiveView():
            return None
        case Term():
            return notation(value)
        case Image():
            file = folder / f"{len(list(folder.iterdir()))}.{value.format}"
            file.write_bytes(value.data)
            return file.name
        case ReportTable():
            value = dataclasses.replace(value, links=[quote(link) for link in value.links])
        case list() | tuple():
            return [_as_data(item, folder) for item in value]
    if dataclasses.is_dataclass(value):
        own = {key: _as_data(item, folder) for key, item in vars(value).items()}
        return own | {"kind": type(value).__name__}
    return value
