"""The kinds of part and of machine that a case file can name.

Each is an entry point of an installed package. partproof's own are declared in the same way.
"""

import inspect
from collections.abc import Iterator, Mapping
from functools import cached_property
from importlib.metadata import EntryPoint, entry_points
from typing import Any, Generic, TypeVar

from partproof.model.case import Part
from partproof.model.errors import InputError
from partproof.model.field_types import unreadable_field
from partproof.model.machine import Machine
from partproof.model.messages import joined, msg

T = TypeVar("T")


class PluginError(InputError):
    """An installed package declares a kind that cannot be used."""


class Kinds(Mapping[str, type[T]], Generic[T]):
    """Classes by their `kind`. Each is imported only when it is asked for, so a broken one raises
    its PluginError only then."""

    def __init__(self, group: str, base: type[Any]) -> None:
        self._group, self._base = group, base
        self._loaded: dict[str, type[T]] = {}

    def __getitem__(self, kind: str) -> type[T]:
        if kind not in self._loaded:
            entries = self._entries[kind]
            own = [entry for entry in entries if _package(entry) == "partproof"]
            if len(entries) > 1 and not own:
                raise _shared(kind, entries)
            self._loaded[kind] = self._load((own or entries)[0])
        return self._loaded[kind]

    def __contains__(self, kind: object) -> bool:
        return kind in self._entries

    def __iter__(self) -> Iterator[str]:
        return iter(sorted(self._entries))

    def __len__(self) -> int:
        return len(self._entries)

    def usable(self) -> list[type[T]]:
        """The classes of all the kinds that load."""
        self.faults()
        return [self._loaded[kind] for kind in self if kind in self._loaded]

    def faults(self) -> list[PluginError]:
        """Why each of the other entry points is left out."""
        faults = []
        for kind in self:
            try:
                self[kind]
                if len(self._entries[kind]) > 1:
                    faults.append(_shared(kind, self._entries[kind]))
            except PluginError as fault:
                faults.append(fault)
        return faults

    @cached_property
    def _entries(self) -> dict[str, list[EntryPoint]]:
        entries: dict[str, list[EntryPoint]] = {}
        for entry in entry_points(group=self._group):
            entries.setdefault(entry.name, []).append(entry)
        return entries

    def _load(self, entry: EntryPoint) -> type[T]:
        try:
            found: type[T] = entry.load()
        except (Exception, SystemExit) as error:
            problem = msg(
                "importing it failed with {kind}: {error}", kind=type(error).__name__, error=error
            )
            raise _unusable(entry, problem) from error
        if flaw := self._flaw(found, entry.name):
            raise _unusable(entry, flaw)
        return found

    def _flaw(self, found: Any, kind: str) -> str | None:
        if not (isinstance(found, type) and issubclass(found, self._base)):
            return msg("it must be a subclass of partproof.{base}", base=self._base.__name__)
        if "__dataclass_fields__" not in vars(found):  # or the fields that it adds would be lost
            return msg("it must be a dataclass; put @dataclass(frozen=True) above the class")
        if getattr(found, "kind", None) != kind:
            return msg(
                'its `kind` must be the name of its entry point; give the class `kind = "{kind}"`',
                kind=kind,
            )
        if inspect.isabstract(found):
            missing = joined(sorted(vars(found)["__abstractmethods__"]))
            return msg("it must define these methods: {missing}", missing=missing)
        return unreadable_field(found)


def _package(entry: EntryPoint) -> str:
    return entry.dist.name if entry.dist else entry.module


def _unusable(entry: EntryPoint, problem: str) -> PluginError:
    return PluginError(
        msg(
            "the package {package} gives the kind '{kind}' as {target}, which cannot be used: "
            "{problem}",
            package=_package(entry),
            kind=entry.name,
            target=entry.value,
            problem=problem,
        )
    )


def _shared(kind: str, entries: list[EntryPoint]) -> PluginError:
    packages = sorted(map(_package, entries))
    if "partproof" in packages:
        packages.remove("partproof")
        return PluginError(
            msg(
                "the kind '{kind}' is built in, so that of {packages} is ignored; rename it there",
                kind=kind,
                packages=joined(packages),
            )
        )
    return PluginError(
        msg(
            "several packages give the kind '{kind}': {packages}; uninstall all but one",
            kind=kind,
            packages=joined(packages),
        )
    )


PARTS = Kinds[Part]("partproof.parts", Part)
MACHINES = Kinds[Machine[Any]]("partproof.machines", Machine)
