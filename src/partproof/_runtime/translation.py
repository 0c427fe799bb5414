"""Messages in the reader's language, by gettext. The catalogues are in `locale/`."""

import gettext
import io
import re
from collections.abc import Callable
from functools import cache
from pathlib import Path

from partproof.model.errors import InputError
from partproof.model.messages import Message, fill, joined, msg

Translate = Callable[[str], str]

LANGUAGES = ("en", "es")
# Words that merge where a message meets the phrase that it takes as a parameter.
_CONTRACTIONS = {"es": {r"\b([Dd]e|a) el ": r"\1l "}}


@cache
def translator(language: str) -> Translate:
    """It translates a message, and leaves plain text, such as a user's own name, as it is."""
    if language not in LANGUAGES:
        raise unknown_language(language, "lang")
    if language == "en":
        return str
    catalogue = _catalogue(language)

    def translate(text: str) -> str:
        if not isinstance(text, Message):
            return text
        parameters = {
            name: translate(value) if isinstance(value, Message) else value
            for name, value in text.parameters.items()
        }
        filled = fill(_template(catalogue, text), parameters)
        if any(isinstance(value, Message) for value in text.parameters.values()):
            for apart, together in _CONTRACTIONS.get(language, {}).items():
                filled = re.sub(apart, together, filled)
        return filled

    return translate


def unknown_language(typed: str, key: str) -> InputError:
    problem = msg(
        "there is no language '{language}'; use one of: {known}",
        language=typed,
        known=joined(LANGUAGES),
    )
    return InputError(problem, key)


def catalogue_file(language: str) -> Path:
    return Path(__file__).with_name("locale") / f"{language}.po"


def _template(catalogue: gettext.NullTranslations, message: Message) -> str:
    if message.plural_id:
        return catalogue.ngettext(message.id, message.plural_id, int(message.parameters["count"]))
    if message.context:
        return catalogue.pgettext(message.context, message.id)
    return message.id and catalogue.gettext(message.id)  # the empty id holds gettext's header


def _catalogue(language: str) -> gettext.NullTranslations:
    """It is compiled in memory, so that no binary file can fall behind its source."""
    from babel.messages.mofile import write_mo
    from babel.messages.pofile import read_po

    with catalogue_file(language).open("rb") as source:
        write_mo(compiled := io.BytesIO(), read_po(source), use_fuzzy=False)
    return gettext.GNUTranslations(io.BytesIO(compiled.getvalue()))
