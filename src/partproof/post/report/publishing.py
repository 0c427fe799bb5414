"""The files of a report, and the pictures that go into it."""

from pathlib import Path

from partproof.model.presentation import Image, Presentation, translated
from partproof.post.report.html import as_html
from partproof.post.report.options import ReportOptions

REPORTS = ("report.html", "report.pdf")


def pictures_in(folder: Path) -> dict[str, Image]:
    return {file.name: Image("png", file.read_bytes()) for file in folder.glob("*.png")}


def write_reports(presentation: Presentation, folder: Path, options: ReportOptions) -> None:
    page, pdf = (folder / name for name in REPORTS)
    document = translated(presentation, options.translate)
    page.write_text(as_html(document, options.lang), encoding="utf-8")
    if options.pdf:
        from partproof.post.report.pdf import as_pdf  # few runs need its library

        pdf.write_bytes(as_pdf(document, options.lang))
