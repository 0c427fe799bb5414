"""report.html: one file that needs no network."""

import base64
from html import escape

import jinja2
from markupsafe import Markup

from partproof.model.presentation import Image, Presentation, Term

_ELEMENTS = {
    "symbol": "<mi>{}</mi>",
    "number": "<mn>{}</mn>",
    "upright": "<mtext>{}</mtext>",
    "operator": '<mo form="infix">{}</mo>',
    "sign": '<mo form="prefix">{}</mo>',
    "space": '<mspace width="0.17em"></mspace>',
    "row": "<mrow>{}</mrow>",
    "fraction": "<mfrac>{}</mfrac>",
    "root": "<msqrt>{}</msqrt>",
    "power": "<msup>{}</msup>",
    "subscript": "<msub>{}</msub>",
    "brackets": "<mrow><mo>(</mo>{}<mo>)</mo></mrow>",
    "bars": "<mrow><mo>|</mo>{}<mo>|</mo></mrow>",
}


def as_html(document: Presentation, language: str) -> str:
    templates = jinja2.Environment(
        loader=jinja2.PackageLoader("partproof.post.report"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    templates.filters |= {
        "address": _address,
        "kind": lambda block: type(block).__name__,
        "mathml": lambda node: Markup(mathml(node)),
    }
    return templates.get_template("report.html").render(document=document, language=language)


def mathml(node: Term) -> str:
    return _ELEMENTS[node.kind].format(escape(node.text) + "".join(map(mathml, node.parts)))


def _address(image: Image) -> str:
    kind = {"png": "png", "svg": "svg+xml"}[image.format]
    return f"data:image/{kind};base64,{base64.b64encode(image.data).decode()}"
