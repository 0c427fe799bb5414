"""A TOML parser's complaint, as the line at fault and the likely mend."""

import re
from collections.abc import Iterator

from partproof.model.errors import InputError

_CLOSERS = {"[": "]", "{": "}"}
_STATEMENT = re.compile(r'\s*(?:[\w."-][\w." -]*=|\[\[?[A-Za-z][\w." -]*\]\]?\s*$)')
_VALUE = r"(?:=|^|[\[,])\s*+"
_END = r"\s*(?:[,\]}]|$)"
_QUANTITY = (
    r"[-+]?\.?\d[\d./ -]*+(?:,\d+ *)?+(?![eE][-+]?\d+\s*(?:[,\]}]|$))[^\d_,\]}=:\"][^,\]}=]*?"
)
# What a line looks like with its texts blanked, and the mend; \1 is the first group.
_SLIPS = (
    (r'^[^"]*(?:""[^"]*)*"$', 'a quote is not closed; text is written "like this"'),
    (r"(?:^|\s)(?://|;|%\s*[A-Za-z])", "begin a comment with #"),
    (r"^\s*([\w.]+)\s*:", r"write \1 = in place of the colon"),
    (r"^\s*([A-Za-z][\w-]*(?: +[\w-]+)+)\s*=", r'a name with spaces needs quotes: "\1"'),
    (r"=\s*(?:[,}]|$)", "the value is missing; give one after the ="),
    (r"=\s*(\()", "write a list in square brackets, as in [0, 0, 1]"),
    (rf"(?i:=\s*(?!(?-i:true|false))(?:true|false|yes|no|s[ií]){_END})", "write true or false"),
    (rf"=\s*([-+]?\d+),(\d+){_END}", r"a bare number takes a decimal point, as in \1.\2"),
    (rf"{_VALUE}({_QUANTITY}){_END}", r'a quantity needs quotes: "\1"'),
    (r'""\s*([^\W\d][^\s,\]}=]*)\s*(?:[,\]}]|$)', r'put \1 inside the quotes, as in "20 mm"'),
    (r'(?:""|[\d\]}])\s+(?:""|[-\d\[{]|\w+\s*=)|;', "part the values with commas"),
    (rf"{_VALUE}[-+]?(?:\.\d+|\d+\.|0\d[\d.]*){_END}", "write a number like 0.5 or 5"),
    (r",\s*}", "remove the comma before the }"),
    (rf'[=\[,]\s*+(?!true|false)([^\d"\[\]{{}},=+-][^,\]}}=]*?){_END}', r'text needs quotes: "\1"'),
)


def explain(complaint: str, text: str, bare: str) -> InputError:
    """`bare` is the text, line for line, with its comments and strings blanked."""
    lines = bare.split("\n")
    place = re.search(r" \(at (?:line (\d+),.*|end of document)\)$", complaint)
    number = int(place[1]) if place and place[1] else len(bare.rstrip().split("\n"))
    complaint = complaint[: place.start()] if place else complaint
    number, fix = next(_mends(complaint, lines, min(number, len(lines))))
    shown = text.split("\n")[number - 1].strip()
    shown = shown if len(shown) <= 100 else f"{shown[:100]}..."
    return InputError(f"line {number}, `{shown}`, is not valid TOML: {fix}")


def _mends(complaint: str, lines: list[str], number: int) -> Iterator[tuple[int, str]]:
    """The likeliest first, each with its own line."""
    line = lines[number - 1][:300]
    if re.match("Cannot|Duplicate", complaint) and not re.search(r"\d,\d|\d +[A-Za-z]", line):
        yield number, _repeated(line)
    if re.search("Unescaped|Invalid hex|Escaped character", complaint):
        yield number, "a backslash begins an escape; use / or put the text in 'single quotes'"
    if re.match(r"\s*\[\[?[A-Za-z]", line) and line.count("[") != line.count("]"):
        yield number, "a table is headed like [part], and one of several like [[loads]]"
    if re.search(_SLIPS[0][0], line):
        yield number, _SLIPS[0][1]
    still_open = _open_brackets(lines[: number - 1])
    if still_open and _STATEMENT.match(line):
        yield _unclosed(*still_open[-1])
    for pattern, fix in _SLIPS:
        if slip := re.search(pattern, line):
            yield number, slip.expand(fix)
    if re.match("Cannot|Duplicate", complaint):
        yield number, _repeated(line)
    left_open = _open_brackets(lines[:number])
    if left_open and (left_open[-1][1] == "{" or not "".join(lines[number:]).strip()):
        yield _unclosed(*left_open[-1])
    if still_open and "Unclosed array" in complaint:
        before = max(n for n in range(1, number) if lines[n - 1].strip())
        yield before, "end this line with a comma"
    if line.count("]") + line.count("}") != line.count("[") + line.count("{"):
        yield number, "its brackets do not pair up"
    if "=" not in line and not still_open:
        yield number, "write key = value, or begin a comment with #"
    yield number, complaint[0].lower() + complaint[1:]


def _repeated(line: str) -> str:
    if header := re.fullmatch(r"\s*\[+([^][]*)\]+\s*", line):
        name = header[1].strip()
        if name in ("loads", "supports", "masses"):
            return f"head each of them [[{name}]], with double brackets"
        return "this table is given twice; move its keys to the first"
    return "a key is given twice in one table; remove one, or add the heading that is missing"


def _unclosed(number: int, bracket: str) -> tuple[int, str]:
    where = " on the same line" * (bracket == "{")
    return number, f"a {bracket} is not closed; add its {_CLOSERS[bracket]}{where}"


def _open_brackets(lines: list[str]) -> list[tuple[int, str]]:
    opened: list[tuple[int, str]] = []
    for number, line in enumerate(lines, 1):
        for bracket in re.findall(r"[][{}]", line):
            if bracket in _CLOSERS:
                opened.append((number, bracket))
            elif opened and _CLOSERS[opened[-1][1]] == bracket:
                opened.pop()
    return opened
