"""The kinds of part and of machine that a case file can name.

Each is an entry point of an installed package. partproof's own are declared in the same way.
"""

from collections.abc import Iterator, Mapping
from functools import cached_property
from importlib.metadata import EntryPoint, entry_points
from typing import Any, Generic, TypeVar

from partproof.model.case import Part
from partproof.model.machine import Machine

T = TypeVar("T")


class Kinds(Mapping[str, type[T]], Generic[T]):
    """Classes by their `kind`. Each is imported only when it is asked for."""

    def __init__(self, group: str) -> None:
        self._group = group

    def __getitem__(self, kind: str) -> type[T]:
        found: type[T] = self._entries[kind].load()
        return found

    def __iter__(self) -> Iterator[str]:
        return iter(sorted(self._entries))

    def __len__(self) -> int:
        return len(self._entries)

    @cached_property
    def _entries(self) -> dict[str, EntryPoint]:
        return {entry.name: entry for entry in entry_points(group=self._group)}


PARTS = Kinds[Part]("partproof.parts")
MACHINES = Kinds[Machine[Any]]("partproof.machines")
