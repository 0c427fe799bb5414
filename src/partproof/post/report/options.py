"""What a user may ask of the reports."""

from dataclasses import dataclass

from partproof._runtime.translation import translator
from partproof.model.printed_units import as_printed


@dataclass(frozen=True, kw_only=True)
class ReportOptions:
    pdf: bool = False
    lang: str = "en"

    def __post_init__(self) -> None:
        translator(self.lang)  # refuses an unknown language, before anything is solved

    def translate(self, text: str) -> str:
        """In the reader's language, with its units as they are printed and not as typed."""
        return as_printed(translator(self.lang)(text))
