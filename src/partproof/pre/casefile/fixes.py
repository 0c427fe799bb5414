"""A TOML parser's complaint, as the line at fault and the likely fix."""

import re
from collections.abc import Iterator

from partproof.model.errors import InputError
from partproof.model.messages import msg

_CLOSERS = {"[": "]", "{": "}"}
_STATEMENT = re.compile(r'\s*(?:[\w."-][\w." -]*=|\[\[?[A-Za-z][\w." -]*\]\]?\s*$)')
_VALUE = r"(?:=|^|[\[,])\s*+"
_END = r"\s*(?:[,\]}]|$)"
_QUANTITY = (
    r"[-+]?\.?\d[\d./ -]*+(?:,\d+ *)?+(?![eE][-+]?\d+\s*(?:[,\]}]|$))[^\d_,\]}=:\"][^,\]}=]*?"
)
_HEADING = msg("a table is headed like [part], and one of several like [[loads]]")
_OPEN_QUOTE = r'^[^"]*(?:""[^"]*)*"$'


def explain(complaint: str, text: str, bare: str) -> InputError:
    """`bare` is the text, line for line, with its comments and strings blanked."""
    lines = bare.split("\n")
    place = re.search(r" \(at (?:line (\d+),.*|end of document)\)$", complaint)
    number = int(place[1]) if place and place[1] else len(bare.rstrip().split("\n"))
    complaint = complaint[: place.start()] if place else complaint
    number, fix = next(_fixes(complaint, lines, min(number, len(lines))))
    shown = text.split("\n")[number - 1].strip()
    shown = shown if len(shown) <= 100 else f"{shown[:100]}..."
    return InputError(
        msg(
            "line {number}, `{shown}`, is not valid TOML: {fix}",
            number=number,
            shown=shown,
            fix=fix,
        )
    )


def _fixes(complaint: str, lines: list[str], number: int) -> Iterator[tuple[int, str]]:
    """The likeliest first, each with its own line. tomllib's errors differ only in their text."""
    line = lines[number - 1][:300]
    if re.match("Cannot|Duplicate", complaint) and not re.search(r"\d,\d|\d +[A-Za-z]", line):
        yield number, _repeated(line)
    if re.search("Unescaped|Invalid hex|Escaped character", complaint):
        yield number, msg("a backslash begins an escape; use / or put the text in 'single quotes'")
    if re.match(r"\s*\[\[?[A-Za-z]", line) and line.count("[") != line.count("]"):
        yield number, _HEADING
    if re.search(_OPEN_QUOTE, line):
        yield number, msg('a quote is not closed; text is written "like this"')
    still_open = _open_brackets(lines[: number - 1])
    if still_open and _STATEMENT.match(line):
        yield _unclosed(*still_open[-1])
    for fix in _common_mistakes(line):
        yield number, fix
    if re.match("Cannot|Duplicate", complaint):
        yield number, _repeated(line)
    left_open = _open_brackets(lines[:number])
    if left_open and (left_open[-1][1] == "{" or not "".join(lines[number:]).strip()):
        yield _unclosed(*left_open[-1])
    if still_open and "Unclosed array" in complaint:
        before = max(n for n in range(1, number) if lines[n - 1].strip())
        yield before, msg("end this line with a comma")
    if line.count("]") + line.count("}") != line.count("[") + line.count("{"):
        yield number, msg("its brackets do not pair up")
    if "=" not in line and not still_open:
        yield number, msg("write key = value, or begin a comment with #")
    if "declaration" in complaint:
        yield number, _HEADING
    if "Expected newline" in complaint:
        yield number, msg("write one key = value or one heading on a line, with nothing after it")
    if re.match("Invalid (initial character|statement)", complaint):
        yield number, msg("a key is missing, or begins with a character that needs quotes")
    if "Unclosed inline table" in complaint:
        yield number, msg("inside braces, follow each value with a comma or the closing brace")
    yield number, msg("the parser reports: {complaint:lower}", complaint=complaint)


def _common_mistakes(line: str) -> Iterator[str]:
    """The fix for each that shows in the line, whose texts are blanked."""
    if re.search(r"(?:^|\s)(?://|;|%\s*[A-Za-z])", line):
        yield msg("begin a comment with #")
    if found := re.search(r"^\s*([\w.]+)\s*:", line):
        yield msg("write {key} = in place of the colon", key=found[1])
    if found := re.search(r"^\s*([A-Za-z][\w-]*(?: +[\w-]+)+)\s*=", line):
        yield msg('a name with spaces needs quotes: "{name}"', name=found[1])
    if re.search(r"=\s*(?:[,}]|$)", line):
        yield msg("the value is missing; give one after the =")
    if re.search(r"=\s*\(", line):
        yield msg("write a list in square brackets, as in [0, 0, 1]")
    if re.search(rf"(?i:=\s*(?!(?-i:true|false))(?:true|false|yes|no|s[ií]){_END})", line):
        yield msg("write true or false")
    if found := re.search(rf"=\s*([-+]?\d+),(\d+){_END}", line):
        number = ".".join(found.groups())
        yield msg("a bare number takes a decimal point, as in {number}", number=number)
    if found := re.search(rf"{_VALUE}({_QUANTITY}){_END}", line):
        yield msg('a quantity needs quotes: "{quantity}"', quantity=found[1])
    if found := re.search(r'""\s*([^\W\d][^\s,\]}=]*)\s*(?:[,\]}]|$)', line):
        yield msg('put {unit} inside the quotes, as in "20 mm"', unit=found[1])
    if re.search(r'(?:""|[\d\]}])\s+(?:""|[-\d\[{]|\w+\s*=)|;', line):
        yield msg("separate the values with commas")
    if re.search(rf"{_VALUE}[-+]?(?:\.\d+|\d+\.|0\d[\d.]*){_END}", line):
        yield msg("write a number like 0.5 or 5")
    if re.search(r",\s*}", line):
        yield msg("remove the comma before the {bracket}", bracket="}")
    if found := re.search(rf'[=\[,]\s*+(?!true|false)([^\d"\[\]{{}},=+-][^,\]}}=]*?){_END}', line):
        yield msg('text needs quotes: "{text}"', text=found[1])


def _repeated(line: str) -> str:
    if header := re.fullmatch(r"\s*\[+([^][]*)\]+\s*", line):
        name = header[1].strip()
        if name in ("loads", "supports", "masses"):
            return msg("head each of them [[{name}]], with double brackets", name=name)
        return msg("this table is given twice; move its keys to the first")
    return msg("a key is given twice in one table; remove one, or add the heading that is missing")


def _unclosed(number: int, bracket: str) -> tuple[int, str]:
    pair = {"opening": bracket, "closing": _CLOSERS[bracket]}
    if bracket == "{":
        return number, msg("a {opening} is not closed; add its {closing} on the same line", **pair)
    return number, msg("a {opening} is not closed; add its {closing}", **pair)


def _open_brackets(lines: list[str]) -> list[tuple[int, str]]:
    opened: list[tuple[int, str]] = []
    for number, line in enumerate(lines, 1):
        for bracket in re.findall(r"[][{}]", line):
            if bracket in _CLOSERS:
                opened.append((number, bracket))
            elif opened and _CLOSERS[opened[-1][1]] == bracket:
                opened.pop()
    return opened
