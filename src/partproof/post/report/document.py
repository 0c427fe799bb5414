"""A report as its reader will see it, with every word and figure settled but no layout.

The page and the PDF are both drawn from it. All its text is plain text.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal

from partproof._runtime.translation import Translate
from partproof.model.result import Verdict
from partproof.post.report.equations import Equation


class Name(str):
    """Text that is never translated: a user's own, or what has been translated already."""


def said(text: str, translate: Translate) -> str:
    return text if isinstance(text, Name) or not text else translate(text)


@dataclass(frozen=True)
class ReportTable:
    """`numeric` lists the columns to set flush right, and `flagged` the rows that tell of a fault.

    `links` names, row by row, the folder that holds its own report, if it has one.
    """

    title: str
    header: tuple[str, ...]
    rows: list[tuple[str, ...]]
    numeric: tuple[int, ...] = ()
    flagged: Sequence[int] = ()
    links: Sequence[str] = ()

    def numbered(self) -> "ReportTable":
        return replace(
            self,
            header=("", *self.header),
            rows=[(str(number), *row) for number, row in enumerate(self.rows, 1)],
            numeric=(0, *(column + 1 for column in self.numeric)),
        )

    def said(self, translate: Translate) -> "ReportTable":
        return replace(
            self,
            title=said(self.title, translate),
            header=tuple(said(cell, translate) for cell in self.header),
            rows=[tuple(said(cell, translate) for cell in row) for row in self.rows],
        )


@dataclass(frozen=True)
class Remarks:
    lines: Sequence[str]
    style: Literal["paragraph", "aside", "list", "warning"]


@dataclass(frozen=True)
class Image:
    format: Literal["png", "svg"]
    data: bytes


@dataclass(frozen=True)
class InteractiveView:
    """What the page's script needs to draw the part. `words` are those of its controls."""

    model: Mapping[str, object]
    words: Mapping[str, str]


@dataclass(frozen=True)
class Figure:
    """On a screen, a `view` takes the place of the image."""

    image: Image
    caption: str
    label: str
    view: InteractiveView | None = None


@dataclass(frozen=True)
class TwoColumns:
    """Two to a row, where there is room."""

    blocks: Sequence[Figure | ReportTable]


@dataclass(frozen=True, kw_only=True)
class Line:
    """One step of the working. If it has no `equation`, its `method` is in words."""

    id: str
    title: str
    equation: Equation | None
    method: str
    result: str
    source: str


@dataclass(frozen=True)
class Working:
    """With a `title`, it is one group among several, which a screen may show `folded`."""

    lines: Sequence[Line]
    title: str = ""
    folded: bool = False


Block = ReportTable | Remarks | Figure | TwoColumns | Working


@dataclass(frozen=True)
class ReportSection:
    title: str
    blocks: list[Block] = field(default_factory=list)


@dataclass(frozen=True)
class Governing:
    """The one figure that a reader should take away."""

    label: str
    value: str
    remark: str
    where: str


@dataclass(frozen=True, kw_only=True)
class Document:
    """`opening` stands under the verdict, before the contents."""

    language: str
    name: str
    subtitle: str
    verdict: Verdict
    verdict_word: str
    governing: Governing | None
    opening: Sequence[Block]
    contents_word: str
    sections: Sequence[ReportSection]
    colophon: str
