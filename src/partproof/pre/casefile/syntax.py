"""TOML as people type it. What can only mean one thing is put right, on the line where it is."""

import re
import tomllib
from typing import Any

from partproof.model.errors import InputError
from partproof.model.messages import msg
from partproof.pre.casefile.fixes import explain
from partproof.pre.casefile.limits import MOST_DEPTH

_QUOTES = '"“”„«»″'
_TOKEN = re.compile(
    rf"""
      (?P<fence> ^```\w*+ [ ]*+ $ )
    | (?P<comment> \#.* )
    | (?P<block> "{{3}} (?:[^\\]|\\[\s\S])*? (?:"{{3,5}}|\\?\Z) | '{{3}} [\s\S]*? (?:'{{3,5}}|\Z) )
    | (?P<file> \bfile [^\S\n]*+ = [^\S\n]*+ ) [{_QUOTES}] (?P<path> [^{_QUOTES}\n]*+ ) [{_QUOTES}]
      (?= [^\S\n]*+ (?:[,}}\#]|$) )
    | (?P<sound> (?: "(?:[^"\\\n]|\\.)*+" | '[^'\n]*+' ) (?= [^\S\n]*+ (?:[,.=\]}}\#]|$) ) )
    | [{_QUOTES}] (?P<double> (?:[^{_QUOTES}\\\n]|\\.)*+ ) (?P<inch> [{_QUOTES}] )? [{_QUOTES}]
    | ['‘’] (?P<single> [^'‘’\n]*+ ) ['‘’]
    | (?P<open> ['‘’{_QUOTES}] .* )
    | (?P<key> (?<![\w-]) [\w-]++ (?= [^\S\n]*+ [=.] ) )
    | (?P<space> [^\S\n\t ] | [\u200b-\u200f\u2060\ufeff] )
    | (?P<minus> [−–] (?=\d) )
    """,
    re.VERBOSE | re.MULTILINE,
)
_MEANT_ESCAPES = re.compile(r"(?:[^\\]|\\\\|\\u[0-9a-fA-F]{4}|\\U[0-9a-fA-F]{8})*+")
_LONG_KEY = re.compile(rf'(?:\.[ \t]*+[\w"-]++[ \t]*+){{{MOST_DEPTH}}}')


def parse_toml(text: str) -> dict[str, Any]:
    """Raises an input error that gives the line and the likely fix."""
    tidy = _TOKEN.sub(_tidied, text)
    bare = _TOKEN.sub(_blanked, tidy)
    _check_depth(bare)
    try:
        return tomllib.loads(tidy)
    except tomllib.TOMLDecodeError as error:
        raise explain(str(error), text, bare) from None
    except ValueError:  # Python's own limit on the digits of a whole number
        raise InputError(msg("a number in it is too large")) from None


def _tidied(token: re.Match[str]) -> str:
    if token["file"]:
        # In "parts\new.step" the backslash separates folders; TOML would read a new line.
        path = token["path"]
        escaped = path if _MEANT_ESCAPES.fullmatch(path) else path.replace("\\", "\\\\")
        return f'file = "{escaped}"'
    if token["double"] is not None:
        return '"' + token["double"] + '\\"' * bool(token["inch"]) + '"'
    if token["single"] is not None:
        return f"'{token['single']}'"
    if token["key"] and not token["key"].isascii():
        return f'"{token["key"]}"'
    return " " if token["space"] or token["fence"] else "-" if token["minus"] else token[0]


def _blanked(token: re.Match[str]) -> str:
    """No comments, every text as `""` and an unclosed one as `"`, so that syntax alone is left."""
    if token["key"]:
        return token[0]
    if token["comment"] or token["open"]:
        return '"' * bool(token["open"])
    return (token["file"] or "") + '""' + "\n" * token[0].count("\n")


def _check_depth(bare: str) -> None:
    """Before the parser, which would take minutes over a key of many thousand parts."""
    depth = 0
    for number, line in enumerate(bare.split("\n"), 1):
        deepest = 0
        for bracket in re.findall(r"[][{}]", line):
            depth = max(0, depth + (1 if bracket in "[{" else -1))
            deepest = max(deepest, depth)
        if deepest > MOST_DEPTH or _LONG_KEY.search(line):
            raise InputError(
                msg(
                    "line {number} nests deeper than the limit of {most}; check its brackets",
                    number=number,
                    most=MOST_DEPTH,
                )
            )
