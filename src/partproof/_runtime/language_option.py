"""The language of a command. It is found before any parsing, whose own errors need it too."""

import os
import re
from collections.abc import Sequence

from partproof._runtime.translation import LANGUAGES, unknown_language

FLAG, VARIABLE = "--lang", "PARTPROOF_LANG"


def split_language(arguments: Sequence[str]) -> tuple[str, list[str]]:
    """The language, and the other arguments. The flag may stand anywhere before a `--`."""
    typed, source = os.environ.get(VARIABLE, "").strip() or "en", VARIABLE
    others, remaining = list[str](), iter(arguments)
    for argument in remaining:
        name, equals, value = argument.partition("=")
        if argument == "--":
            others += [argument, *remaining]
        elif name == FLAG:
            typed, source = value if equals else next(remaining, ""), FLAG
        else:
            others.append(argument)
    language = re.split(r"[-_.@]", typed.lower())[0]  # as in es_MX.UTF-8
    if language not in LANGUAGES:
        raise unknown_language(typed, source)
    return language, others
