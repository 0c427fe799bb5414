"""A user's own values for the steps of a sizing. `[pins]` is another name for their table."""

from collections.abc import Mapping
from functools import wraps
from typing import Any, TypeVar

from partproof.model.errors import InputError
from partproof.model.messages import msg

T = TypeVar("T")

TABLE, ALIAS = TABLES = ("overrides", "pins")


class Overrides(dict[str, str | float]):
    """Values by the id of their step. It remembers which were typed as `pins`, for messages."""

    aliased: frozenset[str] = frozenset()

    @classmethod
    def of(cls, overrides: Mapping[str, str | float], pins: Mapping[str, Any]) -> "Overrides":
        for step in (step for step in pins if step in overrides):
            problem = msg("this step is also in [overrides]; give it in one table only")
            raise InputError(problem, f"{ALIAS}.{step}")
        both = cls({**overrides, **pins})
        both.aliased = frozenset(pins)
        return both

    def key_of(self, step: str) -> str:
        """As the user typed it."""
        return f"{ALIAS if step in self.aliased else TABLE}.{step}"


def accepting_overrides(cls: type[T]) -> type[T]:
    """Let a dataclass take its field `pins` as `overrides` too, and hold it as `Overrides`.

    They cannot both be fields, since `dataclasses.replace` would then pass both, old and new. It
    still passes the old `Overrides`, which is how they are known to give way.
    """
    init = cls.__init__

    @wraps(init)
    def with_overrides(self: T, *, overrides: Mapping[str, Any] | None = None, **rest: Any) -> None:
        pins = rest.get(ALIAS, {})
        if not isinstance(pins, Overrides):
            rest[ALIAS] = Overrides.of(overrides or {}, pins)
        elif overrides is not None:
            rest[ALIAS] = Overrides.of(overrides, {})
        init(self, **rest)

    cls.__init__ = with_overrides  # type: ignore[method-assign, assignment]
    return cls
