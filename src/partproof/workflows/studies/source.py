"""The case that a study starts from, and each of its designs as a case of its own."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cache
from pathlib import Path

from partproof import examples
from partproof.model.case import Case
from partproof.model.errors import InputError
from partproof.model.machine import MachineCase
from partproof.model.messages import msg
from partproof.model.overrides import TABLES
from partproof.pre.casefile.changes import set_value
from partproof.pre.casefile.loader import load, read_toml
from partproof.pre.casefile.paths import locate
from partproof.workflows.studies.table import LABEL
from partproof.workflows.studies.variables import Design, DesignVariable, Value


class Source:
    """Claims are left out of every design, since they are the values of one design alone."""

    def __init__(self, case: str | Path, overrides: Mapping[str, object] | None = None) -> None:
        if not isinstance(case, str | Path):
            raise InputError(
                msg(
                    "give the case's file or an example's name: a study varies the keys of that "
                    "file"
                ),
                "case",
            )
        self.overrides = dict(overrides or {})
        self.case = load(case, self.overrides)
        self.file = locate(case) if locate(case).is_file() else examples.find(str(case))
        self.key = cache(self._key)
        self._varied: set[str] = set()

    @property
    def notes(self) -> list[str]:
        return [msg("The claims are left out: they are of one design.")] if self.case.claims else []

    def settings(self, design: Design) -> dict[str, object]:
        own = {key: value.setting for key, value in design.items() if key != LABEL}
        return {key: value for key, value in self.overrides.items() if key not in own} | own

    def load(self, design: Design) -> Case | MachineCase:
        return replace(load(self.file, self.settings(design)), claims={})

    def refuse_unknown_words(self, name: str, values: Sequence[Value]) -> None:
        """A wrong number is one design that cannot be built, but a wrong name is a mistake."""
        if name == LABEL or self.key(name).is_number:
            return
        for value in dict.fromkeys(values):
            try:
                self.load({name: value})
            except InputError as error:
                if error.key == name:
                    raise

    def _key(self, name: str) -> DesignVariable:
        key, table = DesignVariable.of(self.case, name), read_toml(self.file)
        head, _, step = name.partition(".")
        if head in TABLES and self._varied & {f"{each}.{step}" for each in TABLES}:
            raise InputError(msg("this step is varied under two names; keep one of them"), name)
        self._varied.add(name)
        # The case may have by default a list that its file lacks, and so cannot change in part.
        for each, value in (self.overrides | {name: 0}).items():
            set_value(table, each, value)
        return key
