"""Every text is a message, and every message has its Spanish."""

import ast
import dataclasses
import pickle
import re
from pathlib import Path
from string import Formatter

import pytest
import translations

import partproof as pp
from partproof import examples
from partproof._runtime.translation import translator
from partproof.analysis.assess.verdict import CheckResults
from partproof.handcalc.solutions import solve_by_hand
from partproof.machines.sizing import size
from partproof.model.messages import Message, joined, msg, msg_plural

SPANISH = translator("es")
CATALOGUE = [entry for entry in translations.read("es") if entry.id]
UPDATE = "run `make translations`, and fill in the catalogue"
# Two words in a row, a word beside a value, or a word with a capital that stands alone.
PROSE = re.compile(r"\b[A-Za-z]{2,}[,:;]? [a-z]{3,}\b|\b[a-z]{2,} \0|\0 [a-z]{4,}|^[A-Z][a-z]{3,}$")
# Files whose words are for another program, or are what a user types.
FOR_PROGRAMS = {
    "model/unit_names.py",
    "post/report/calculix.py",
    "post/report/html.py",
    "pre/cad/watching.py",
    "pre/casefile/schema.py",
}
NO_LANGUAGE = re.compile(
    r"Bond|Euler|Gerber|Goodman|Johnson|Neuber|Norton|Soderberg|Taggart"  # the authors of formulas
    r"|(axes|bold|lower|offset|outside) .*|Verdana|Arial|Creator|Date|Format|Type|Glyph .*"  # style
    r"|.*partproof (view )?\0|.*\|.*|.*\$"  # a command, and patterns
    r"|shared object|Expected newline|Unclosed .*|True|Line|Plane|Vertex"  # from other libraries
)
FOR_PROGRAMMERS = {"ArithmeticError", "AttributeError", "UnpicklingError", "ValueError", "TypeVar"}


def key(entry):
    return entry.context, entry.id


def forms(text):
    return [text] if isinstance(text, str) else list(text)


def fields(template):
    """Each parameter with its format, but for a change of capital."""
    found = Formatter().parse(template)
    return {(name, re.sub("capital|lower", "", spec)) for _, name, spec, _ in found if name}


def _text(piece):
    is_text = isinstance(piece, ast.Constant) and isinstance(piece.value, str)
    return piece.value if is_text else "\0"


def plain_prose(tree):
    """The strings that read as prose, and are neither a message's id nor documentation."""
    ids = (each for _, arguments in translations.marked(tree) for each in arguments)
    exempt = [each for each in ids if isinstance(each, ast.Constant)]
    for node in ast.walk(tree):
        match node:
            case ast.Expr(ast.Constant()) | ast.Assign([ast.Name("__all__" | "_HOMES")]):
                exempt.append(node)
            case ast.Call(ast.Name(name) | ast.Attribute(attr=name)) if name in FOR_PROGRAMMERS:
                exempt.append(node)
            case (
                ast.FunctionDef(returns=ast.expr() as hint) | ast.arg(annotation=ast.expr() as hint)
            ):
                exempt.append(hint)
            case ast.JoinedStr(values):
                exempt += [each for each in values if isinstance(each, ast.Constant)]
    skipped = {inner for node in exempt for inner in ast.walk(node)}
    for node in ast.walk(tree):
        if isinstance(node, ast.Constant | ast.JoinedStr) and node not in skipped:
            pieces = getattr(node, "values", [node])
            text = "".join(_text(piece) for piece in pieces)
            if PROSE.search(text) and not NO_LANGUAGE.fullmatch(text):
                yield text


def untranslatable(value):
    """The prose within a value that has lost its id, or never had one."""
    if isinstance(value, Message):
        value = list(value.parameters.values())
    elif dataclasses.is_dataclass(value):
        value = list(vars(value).values())
    if isinstance(value, list | tuple):
        for each in value:
            yield from untranslatable(each)
    elif isinstance(value, str) and PROSE.search(value) and not NO_LANGUAGE.fullmatch(value):
        yield value


def test_no_message_is_missing_and_no_translation_is_stale():
    in_source = {key(entry) for entry in translations.template() if entry.id}
    assert len(in_source) > 2000
    assert in_source == set(map(key, CATALOGUE)), UPDATE
    assert [e.id for e in CATALOGUE if e.fuzzy or not all(forms(e.string))] == [], UPDATE


def test_a_translation_has_the_parameters_of_its_english():
    assert [
        spanish
        for entry in CATALOGUE
        for english, spanish in zip(forms(entry.id), forms(entry.string), strict=True)
        if fields(english) != fields(spanish)
    ] == []


def test_the_source_has_no_prose_outside_a_message():
    found = {
        name: list(plain_prose(ast.parse(file.read_text(encoding="utf-8"))))
        for file in translations.PACKAGE.rglob("*.py")
        if (name := file.relative_to(translations.PACKAGE).as_posix()) not in FOR_PROGRAMS
    }
    assert {name: texts for name, texts in found.items() if texts} == {}


def test_prose_outside_a_message_is_noticed():
    code = 'f("Width", f"over {limit}", msg("it is {x}", x="too long"), msg(f"a new {y}"), "mm")'
    assert sorted(plain_prose(ast.parse(code))) == ["Width", "a new \0", "over \0", "too long"]


def test_each_message_is_given_its_parameters():
    """A mistake here would otherwise show only when a rare error is raised."""
    wrong = []
    for file in translations.PACKAGE.rglob("*.py"):
        for call, ids in translations.marked(ast.parse(file.read_text(encoding="utf-8"))):
            given = {each.arg for each in call.keywords}
            given |= {"count"} if call.func.id == "msg_plural" else set()
            needed = {name for name, _ in fields(getattr(ids[-1], "value", ""))}
            if None not in given and needed - given:
                wrong.append(ids[-1].value)
    assert wrong == []


@pytest.mark.parametrize("name", examples.summaries())
def test_the_hand_calculation_of_an_example_can_be_translated_whole(name):
    case = pp.load(name)
    if isinstance(case, pp.Case):
        written = [hand for _, hand in solve_by_hand(case, [])]
    else:
        record, parts = (sized := size(case)).record, sized.cases
        assert all(isinstance(part.name, Message) for part in parts)
        written = [*record.steps.values(), *record.checks, *record.notes]
    typed = examples.find(name).read_text(encoding="utf-8")  # a user's names stay as they are
    assert {text for text in untranslatable(written) if text not in typed} == set()


def test_the_catalogue_uses_the_glossarys_terms():
    def bare(text):
        return text.lower().translate(
            str.maketrans("áéíóú", "aeiou")
        )  # a plural may drop an accent

    page = (Path(__file__).parents[2] / "docs/language.md").read_text(encoding="utf-8")
    rows = re.findall(r"^\| ([a-z].*?) \| (.*?) \|$", page.partition("## Glossary")[2], re.M)
    assert len(rows) > 30
    pairs = [(re.sub(r"\{.*?\}", "", forms(e.id)[0]), bare(forms(e.string)[0])) for e in CATALOGUE]
    assert (
        [
            (term, translation)
            for term, spanish in rows
            for english, translation in pairs
            if re.search(rf"\b{term}s?\b(?![_.]\w)", english, re.IGNORECASE)
            and not re.search(rf"\b{term}s?\b", translation)  # a key, which stays as it is typed
            and not any(
                all(bare(word[:-1]) in translation for word in form.split())
                for form in re.sub(r" \(.*?\)", "", spanish).split("; ")
            )
        ]
        == []
    )


def test_a_message_is_translated_through_its_parameters_and_a_name_is_not():
    checks = CheckResults()
    subject = msg(
        "The safety factor of {body} against {criterion}", body="yield", criterion=msg("yield")
    )
    checks.require("yield", subject, 2, 1.5)
    met = pickle.loads(pickle.dumps(checks.criteria[0].met))
    assert met == "The safety factor of yield against yield, 2.00, meets the 1.5 required."
    assert SPANISH(met) == (
        "El factor de seguridad de yield a la fluencia es 2.00 y alcanza el mínimo exigido de 1.5."
    )


def test_an_error_is_translated():
    with pytest.raises(pp.InputError) as refusal:
        pp.Requirements(accuracy=1)
    assert str(refusal.value) == "accuracy: must be from 0.1 % to 25 %"
    assert SPANISH(refusal.value.message) == "accuracy: debe estar entre 0.1 % y 25 %"


def test_a_preposition_merges_with_the_article_of_a_parameter():
    large = msg("{quantity} is known to {error:.1%}", quantity=msg("the peak stress"), error=0.05)
    assert SPANISH(msg("edge of the {what} on '{region}'", what=large, region="a")).startswith(
        "borde del esfuerzo"
    )


def test_braces_in_a_users_name_are_not_read_as_a_template():
    assert SPANISH(joined([msg("probe {probe}", probe="{x}"), "", "{0}"])) == "la sonda {x}, {0}"


def test_a_count_chooses_the_form():
    assert [msg_plural("{count} leg", "{count} legs", n) for n in (1, 4)] == ["1 leg", "4 legs"]
