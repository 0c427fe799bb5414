"""A report in another language, or as a PDF, is made without meshing or solving."""

import shutil

import pytest
from odd_shaft import CASE, ODD

import partproof as pp
from partproof.post.report import files
from partproof.workflows import part


@pytest.fixture
def out(odd_run, tmp_path, monkeypatch):
    """It holds a run in English with a PDF, and every kind of chart."""
    monkeypatch.setattr(part, "refine", lambda *_: pytest.fail("it was solved again"))
    return shutil.copytree(odd_run.out, tmp_path / "out")


def test_another_language_draws_everything_again_and_then_nothing(odd_run, out, monkeypatch):
    result, folder = pp.run(CASE, out, lang="es"), out / "results" / ODD
    assert (result.peak, result.warnings) == (odd_run.result.peak, odd_run.result.warnings)
    english, spanish = (
        (each / "report.html").read_text(encoding="utf-8") for each in (odd_run.folder, folder)
    )
    assert '<html lang="es"' in spanish
    for figure in ("data:image/png", "data:image/svg", "<canvas"):
        assert spanish.count(figure) == english.count(figure) > 0
    for name, is_same in (("fields.vtu", True), ("stress.png", False)):
        assert ((folder / name).read_bytes() == (odd_run.folder / name).read_bytes()) == is_same
    assert not (folder / "report.pdf").exists()

    monkeypatch.setattr(files, "drawn", lambda *_: pytest.fail("it was drawn again"))
    pp.run(CASE, out, lang="es")
    assert (folder / "stress.png").exists()


def test_a_pdf_that_is_lost_is_made_again(out, monkeypatch):
    monkeypatch.setattr(files, "drawn", lambda *_: [])
    (pdf := out / "results" / ODD / "report.pdf").unlink()
    pp.run(CASE, out, pdf=True)
    assert pdf.read_bytes().startswith(b"%PDF")
