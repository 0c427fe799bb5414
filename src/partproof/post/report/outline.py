"""Writing a document from top to bottom: each text is translated, and each figure numbered."""

import datetime
from collections.abc import Iterable, Sequence
from dataclasses import replace
from importlib.metadata import version
from itertools import groupby
from typing import Literal

from partproof.model.machine_result import MachineResult
from partproof.model.result import Result
from partproof.post.report.document import (
    Block,
    Document,
    Figure,
    Governing,
    Image,
    InteractiveView,
    Name,
    Remarks,
    ReportSection,
    ReportTable,
    TwoColumns,
    Working,
    said,
)
from partproof.post.report.options import ReportOptions

_PROGRAMS = ("partproof", "cadquery", "gmsh", "scikit-fem")
_NARROW, _SHORT = 50, 10  # letters in a row, and rows
_UNITS = "Each number carries its own unit, and each result is converted to the one shown."
_MOST_REASONS = 3  # under the verdict; the rest wait for their own section


class Outline:
    """It takes English. Whatever is empty is left out, and so is a section with nothing in it."""

    def __init__(self, options: ReportOptions) -> None:
        self.translate, self._language = options.translate, options.lang
        self._sections = [ReportSection("")]
        self._figures = 0

    def section(self, title: str) -> None:
        self._sections.append(ReportSection(self.translate(title)))

    def remarks(
        self, lines: Iterable[str], style: Literal["paragraph", "aside", "list", "warning"]
    ) -> None:
        if shown := [said(line, self.translate) for line in lines]:
            self._add(Remarks(shown, style))

    def chief_reasons(self, reasons: Sequence[str]) -> None:
        left = len(reasons) - _MOST_REASONS
        more = f"And {left} more, under Checks."
        self.remarks([*reasons[:_MOST_REASONS], more] if left > 1 else reasons, "list")

    def table(self, table: ReportTable, aside: str = "") -> None:
        """Its title is left out where it would only repeat the section's."""
        if table.rows:
            shown = table.said(self.translate)
            self._add(
                replace(shown, title="") if shown.title == self._sections[-1].title else shown
            )
            self.remarks(filter(None, [aside]), "aside")

    def figure(
        self, image: Image | None, *sentences: str, view: InteractiveView | None = None
    ) -> None:
        if image:
            self._add(self._numbered(image, sentences, view))

    def gallery(self, pictures: Iterable[tuple[Image | None, str]]) -> None:
        if figures := [self._numbered(image, [caption]) for image, caption in pictures if image]:
            self._add(TwoColumns(figures))

    def tables(self, tables: Iterable[ReportTable]) -> None:
        """Narrow ones that follow each other stand side by side."""
        for narrow, run in groupby((each for each in tables if each.rows), _is_narrow):
            shown = [table.said(self.translate) for table in run]
            for block in [TwoColumns(shown)] if narrow and len(shown) > 1 else shown:
                self._add(block)

    def working(self, groups: Sequence[Working]) -> None:
        if any(line.equation for group in groups for line in group.lines):
            self.remarks([_UNITS], "aside")
        for group in groups:
            self._add(group)

    def versions(self) -> None:
        programs = ", ".join(f"{each} {version(each)}" for each in _PROGRAMS)
        self.remarks([Name(f"{self.translate('Versions')}: {programs}.")], "aside")

    def document(
        self, result: Result | MachineResult, subtitle: str, governing: Governing | None
    ) -> Document:
        opening, *sections = self._sections
        if governing:
            governing = Governing(
                *(said(text, self.translate) for text in vars(governing).values())
            )
        return Document(
            language=self._language,
            name=result.name,
            subtitle=self.translate(subtitle),
            verdict=result.verdict,
            verdict_word=self.translate(result.verdict),
            governing=governing,
            opening=opening.blocks,
            contents_word=self.translate("Contents"),
            sections=[section for section in sections if section.blocks],
            colophon=f"{datetime.date.today().isoformat()} · partproof {version('partproof')}",
        )

    def _add(self, block: Block) -> None:
        self._sections[-1].blocks.append(block)

    def _numbered(
        self, image: Image, sentences: Sequence[str], view: InteractiveView | None = None
    ) -> Figure:
        self._figures += 1
        caption = " ".join(self.translate(sentence) for sentence in sentences if sentence)
        return Figure(image, caption, self.translate(f"Figure {self._figures}"), view)


def _is_narrow(table: ReportTable) -> bool:
    is_short = not table.header and len(table.rows) <= _SHORT
    return is_short and all(len("".join(row)) < _NARROW for row in table.rows)
