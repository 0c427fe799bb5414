"""Case files as editors, word processors and other systems save them."""

import re
import unicodedata

import pytest

import partproof as pp
from partproof._runtime.translation import translator
from partproof.pre.casefile.changes import parse_setting
from partproof.pre.casefile.describe import describe
from partproof.pre.casefile.syntax import parse_toml
from partproof.pre.casefile.text import read_text

PROBE = '# Eje del piñón: Ø20, “según plano”\n[probes]\n"muñón" = ["20 µm", 0, 0]\n'
SHAFT = 'kind = "shaft"\nsegments = [{ diameter = "20 mm", length = "120 mm" }]'


def decomposed(text):
    return unicodedata.normalize("NFD", text)


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_encodings_and_line_ends_read_alike(case_file, encoding, newline):
    file = case_file(add=PROBE)
    plain = describe(pp.load(file))
    file.write_bytes(file.read_text("utf-8").replace("\n", newline).encode(encoding))
    assert describe(pp.load(file)) == plain
    assert plain["probes"] == ["muñón: [0.02 mm, 0 mm, 0 mm]"]


def test_letters_from_two_editors_are_each_decoded(tmp_path):
    (tmp_path / "mixed").write_bytes("piñón ".encode() + "“PIÑÓ”".encode("cp1252"))
    assert read_text(tmp_path / "mixed") == "piñón “PIÑÓ”"


@pytest.mark.parametrize(
    "retype",
    [
        lambda text: re.sub('"(.*?)"', r"“\1”", text),
        lambda text: re.sub('"(.*?)"', r"‘\1’", text),
        lambda text: re.sub('"(.*?)"', r"«\1»", text),
        lambda text: re.sub('"(.*?)"', r'"\1”', text),
        lambda text: text.replace(" = ", "\N{NO-BREAK SPACE}=\N{NO-BREAK SPACE}"),
        lambda text: text.replace('"muñón"', "muñón"),
        lambda text: f"```toml\n{text}```\n",
        lambda text: text.replace("format = 1", 'format = "1"'),
        decomposed,
    ],
)
def test_a_word_processors_typing_reads_alike(case_file, retype):
    file = case_file(add=PROBE)
    plain = describe(pp.load(file))
    file.write_text(retype(file.read_text("utf-8")), "utf-8")
    assert describe(pp.load(file)) == plain


@pytest.mark.parametrize("typed", ['"1 1/4""', "“1 1/4””", '"1 1/4”"', "'1 1/4\"'", r'"1 1/4\""'])
def test_an_inch_mark_may_stand_inside_the_quotes(case_file, typed):
    assert pp.load(case_file('"20 mm"', typed)).part.segments[0].diameter == 31.75


def test_quotes_and_brackets_within_text_are_left_alone():
    text = 'a = "the “big” one"\nb = """\nfile = "x\\ty" [[[\n"""\nc = \'it’s # 1\'\n'
    assert parse_toml(text) == {"a": "the “big” one", "b": 'file = "x\ty" [[[\n', "c": "it’s # 1"}


@pytest.mark.parametrize(
    ("saved", "typed"),
    [
        ("parts/new.step", r'"parts\new.step"'),
        ("parts/new.step", r'"parts\\new.step"'),
        ("parts/new.step", r"'parts\new.step'"),
        ("parts/new.step", r'".\Parts\NEW.STEP"'),
        ("Users/tapa/brida.step", r'"Users\tapa\brida.step"'),
        ("piñón.step", r'"pi\u00f1\u00f3n.step"'),
        (decomposed("diseño 2/piñón.step"), r"“diseño 2\piñón.step”"),
        ("diseño 2/piñón.step", decomposed('"diseño 2/piñón.step"')),
    ],
)
def test_a_file_is_found_as_it_was_meant(case_file, tmp_path, saved, typed):
    (step := tmp_path / saved).parent.mkdir(parents=True, exist_ok=True)
    step.touch()
    regions = '[regions]\nleft_end = { faces = "<X" }\nright_end = { faces = ">X" }\n'
    file = case_file(SHAFT, f'kind = "step"\nfile = {typed}', add=regions)
    assert pp.load(file).part.file.samefile(step)
    assert pp.load(file, dict([parse_setting(f"part.file={typed}")])).part.file.samefile(step)


def test_an_escape_that_was_already_read_is_never_taken_for_a_name(case_file):
    with pytest.raises(pp.InputError, match=r"parts\\new.step.*holds an escape"):
        pp.load(case_file(SHAFT, 'kind = "step"\nfile = """parts\\new.step"""'))


def test_the_case_itself_is_found_however_its_accents_are_stored(case_file, tmp_path):
    case_file(name=decomposed("árbol de levas.toml"))
    assert pp.load(tmp_path / "árbol de levas.toml").part.segments[0].length == 120


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"", "is empty"),
        (b"PK\x03\x04", "Word document"),
        (b"{\\rtf1 format = 1}", "rich text"),
        (bytes(range(256)), "not a text file"),
    ],
)
def test_another_sort_of_file_is_named(tmp_path, data, message):
    (tmp_path / "case.toml").write_bytes(data)
    with pytest.raises(pp.InputError, match=message):
        pp.load(tmp_path / "case.toml")


@pytest.mark.parametrize(
    ("old", "new", "line", "fix"),
    [
        ('"500 N"', "500 N", 17, 'needs quotes: "500 N"'),
        ('"500 N"', "-4e3N", 17, 'needs quotes: "-4e3N"'),
        ('"20 mm"', "2,5 cm", 5, 'needs quotes: "2,5 cm"'),
        ('"20 mm"', "1 1/4 in", 5, 'needs quotes: "1 1/4 in"'),
        ('"20 mm"', '"20" mm', 5, "put mm inside the quotes"),
        ('"ASTM A36"', "ASTM A36", 8, 'text needs quotes: "ASTM A36"'),
        ('"ASTM A36"', '"ASTM A36', 8, "quote is not closed"),
        ('"ASTM A36"', "", 8, "value is missing"),
        ('A36"', 'A36"\npoisson_ratio = 0,3', 9, "decimal point, as in 0.3"),
        ('A36"', 'A36"\npoisson_ratio = .3', 9, "number like 0.5"),
        ('A36"', 'A36"\nname = "A36"', 9, "key is given twice"),
        ('A36"', 'A36"\n[check]\naccuracy = 2 %', 10, 'needs quotes: "2 %"'),
        ('A36"', 'A36"\n[mesh]\nrefine = False', 10, "true or false"),
        ('A36"', 'A36"\n[material]', 9, "table is given twice"),
        ('A36"', 'A36"\n[loads]', 15, "[[loads]], with double brackets"),
        ('A36"', 'A36"\nyield strength = "1 MPa"', 9, "name with spaces"),
        ('A36"', 'A36" // mild steel', 8, "comment with #"),
        ('A36"', 'A36"\nmild steel', 9, "key = value"),
        ("name =", "name:", 8, "name = in place of the colon"),
        ("[material]", "[material", 7, "headed like [part]"),
        ("[material]", "[mate=1]", 7, "headed like [part]"),
        ('A36"', 'A36",', 8, "nothing after it"),
        ("name =", "=", 8, "a key is missing"),
        ('"120 mm"', '"120 mm".', 5, "inside braces"),
        ("[[loads]]", "[[loads]", 14, "headed like [part]"),
        ("}]", "}", 5, "[ is not closed"),
        (" }]", "]", 5, "{ is not closed"),
        (" }]", ", }]", 5, "remove the comma"),
        (", length", ",\nlength", 5, "add its } on the same line"),
        ("}]", '}\n{ diameter = "9 mm", length = "9 mm" }]', 5, "end this line with a comma"),
        ('N", 0]', 'N", 0', 17, "[ is not closed"),
        ('N", 0]', 'N" 0]', 17, "with commas"),
        ('[0, "500 N", 0]', '(0, "500 N", 0)', 17, "square brackets"),
        ('"left_end"', r'"left\end"', 12, "backslash"),
    ],
)
def test_a_syntax_error_gives_its_line_and_the_fix(case_file, old, new, line, fix):
    with pytest.raises(pp.InputError, match=rf"^line {line}, .*TOML: .*{re.escape(fix)}") as caught:
        pp.load(case_file(old, new))
    problem, spanish = caught.value.problem, translator("es")
    assert spanish(problem).startswith(f"la línea {line}, ")
    assert problem.parameters["fix"] not in spanish(problem)
