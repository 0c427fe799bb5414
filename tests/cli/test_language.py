"""`--lang` and PARTPROOF_LANG, on every command."""

import re
import subprocess
import sys

import pytest

from partproof._runtime.language_option import VARIABLE, split_language
from partproof.cli import main
from partproof.cli.commands import app
from partproof.cli.usage import commands_of
from partproof.model.messages import Message

ENGLISH = re.compile(r"\b(the|and|of|is|with|for|by|to|Usage|Options|default)\b", re.IGNORECASE)
EVERY_COMMAND = pytest.mark.parametrize("command", commands_of(app))


@pytest.fixture
def printed(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(*arguments, code=0):
        assert main([*map(str, arguments)]) == code
        return "".join(capsys.readouterr())

    return run


@pytest.mark.parametrize(
    ("variable", "typed", "language", "others"),
    [
        ("", "run a", "en", "run a"),
        ("", "--lang es run a", "es", "run a"),
        ("", "run --lang=es a", "es", "run a"),
        ("es_MX.UTF-8", "run a", "es", "run a"),
        ("ES-pe", "run a", "es", "run a"),
        ("es", "run a --lang en", "en", "run a"),
        ("klingon", "run a --lang es", "es", "run a"),
        ("", "run -- --lang=es", "en", "run -- --lang=es"),
    ],
)
def test_the_flag_may_stand_anywhere_and_wins(monkeypatch, variable, typed, language, others):
    monkeypatch.setenv(VARIABLE, variable)
    assert split_language(typed.split()) == (language, others.split())


def test_an_unknown_language_is_refused_by_where_it_was_given(printed, monkeypatch):
    assert "--lang: there is no language 'fr'" in printed("examples", "--lang", "fr", code=2)
    monkeypatch.setenv(VARIABLE, "fr_FR")
    assert f"{VARIABLE}: there is no language 'fr_FR'" in printed("examples", code=2)


@EVERY_COMMAND
def test_every_command_takes_the_flag_and_has_its_help_in_spanish(printed, monkeypatch, command):
    arguments = app[command].assemble_argument_collection()
    texts = [app[command].help, *(each.parameter.help for each in arguments)]
    assert [text for text in texts if not isinstance(text, Message)] == []
    assert "--lang" in printed(command, "--help")
    spanish = printed(command, "--help", "--lang", "es")
    assert (ENGLISH.findall(spanish), "None" in spanish) == ([], False)
    assert printed("--lang", "es", command, "-h") == spanish
    monkeypatch.setenv(VARIABLE, "es")
    assert printed(command, "--help") == spanish


@EVERY_COMMAND
def test_every_command_refuses_a_wrong_flag_in_spanish(printed, command):
    needed = ["x" for each in app[command].assemble_argument_collection() if each.required]
    said = printed(command, *needed, "--lnag", "--lang", "es", code=2)
    assert said.startswith("error: --lnag: opción desconocida; ¿")


@pytest.mark.parametrize(
    ("typed", "english", "spanish"),
    [
        ("rn", "did you mean 'run'?", "no existe el comando 'rn'"),
        ("run", "CASE: a value is missing", "CASE: falta un valor"),
        ("run a --out", "--out: a value is missing", "--out: falta un valor"),
        ("run a --out b --out c", "--out: is given twice", "--out: se indicó dos veces"),
        ("new a b c", "'c' is not expected", "no se espera 'c'"),
        ("size a --workers two", "give a whole number", "indique un número entero"),
        ("view a --section w", "use one of: x, y, z", "'w' no es un valor válido"),
        ("schema a.toml", "not to a.toml", "no en a.toml"),
        ("check a.toml", "a.toml: there is no such", "a.toml: no "),
        ("sweep shaft --vary part.segments=1", "this is a list", "esto es una lista"),
        ("size shaft --vary mesh.size=1mm..2mm --step=0mm", "than zero", "mayor que cero"),
    ],
)
def test_bad_input_is_one_line_in_either_language(printed, typed, english, spanish):
    [line] = printed(*typed.split(), code=2).splitlines()
    assert english in line
    [line] = printed("--lang", "es", *typed.split(), code=2).splitlines()
    assert spanish in line
    assert ENGLISH.findall(line) == []


@pytest.mark.parametrize("typed", ["", "examples", "new shaft", "schema a.json", "check shaft"])
def test_what_a_command_prints_is_spanish(printed, typed):
    assert ENGLISH.findall(printed(*typed.split(), "--lang", "es")) == []


def test_the_help_in_spanish_loads_no_slow_library():
    code = (
        "import sys; from partproof.cli import main; main(['size', '--help', '--lang', 'es']); "
        "assert not {'numpy', 'OCP', 'matplotlib'} & set(sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", code], capture_output=True).returncode == 0
