"""What a user may ask of the reports."""

import re
from dataclasses import dataclass

from partproof._runtime.translation import translator
from partproof.post.report.equations import unit_text

_TYPED_UNIT = re.compile(r"\b(?:(?:k?N|kg)\*mm?(?:\^\d)?|(?:mm?|s)\^\d)\b")


@dataclass(frozen=True, kw_only=True)
class ReportOptions:
    pdf: bool = False
    lang: str = "en"

    def __post_init__(self) -> None:
        translator(self.lang)  # refuses an unknown language, before anything is solved

    def translate(self, text: str) -> str:
        """In the reader's language, with its units as they are printed and not as typed."""
        return _TYPED_UNIT.sub(lambda unit: unit_text(unit[0]), translator(self.lang)(text))
