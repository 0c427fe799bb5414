"""A key that a study varies: whether the case has it, and what kind of value it takes."""

import dataclasses
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Annotated, Any, get_args, get_origin

from partproof.model.case import Case
from partproof.model.errors import InputError, suggest, under
from partproof.model.machine import MachineCase
from partproof.model.messages import msg
from partproof.model.numbers import parse_number
from partproof.model.overrides import TABLES
from partproof.model.quantities import may_be_thousands, measure_of, parse_quantity
from partproof.model.units import Dimension
from partproof.pre.casefile.loader import table_hints
from partproof.pre.casefile.reader import choices, field_hints

Kind = Dimension | type

_KEY = re.compile(r"[^.\[\]]+(?:\.[^.\[\]]+|\[\d{1,9}\])*")
_STEP = re.compile(r"\[(\d+)\]|([^.\[\]]+)")
# Keys of a case file that are no field of the case, because they stand for several.
_SEAT = re.compile(r"(regions\.[^.\[]+|(supports|loads|masses)\[\d+\])\.(station|width)")
_OUTWARD = re.compile(r"loads\[\d+\]\.outward")
_TRUTHS = {"true": True, "verdadero": True, "false": False, "falso": False}


@dataclass(frozen=True)
class Value:
    """`setting` goes into the case. `shown` is its one spelling; `number` has internal units."""

    setting: str | float = field(compare=False)
    shown: str | float
    number: float | None = field(default=None, compare=False)

    def __str__(self) -> str:
        return self.shown if isinstance(self.shown, str) else f"{self.shown:.10g}"


Design = Mapping[str, Value]


def describe(design: Design) -> str:
    return ", ".join(f"{key} = {value}" for key, value in design.items())


@dataclass(frozen=True)
class DesignVariable:
    name: str
    kind: Kind

    @classmethod
    def of(cls, case: Case | MachineCase, name: str) -> "DesignVariable":
        if not _KEY.fullmatch(name):
            raise InputError(
                msg("'{name}' is not a key; write it like loads[0].force[1]", name=name)
            )
        with under(name):
            return cls(name, _kind(case, name))

    @property
    def is_number(self) -> bool:
        return self.kind not in (str, bool)

    def read(self, typed: object) -> Value:
        text = str(typed).strip()
        with under(self.name):
            if not text:
                raise InputError(msg("a value is missing"))
            if isinstance(self.kind, Dimension):
                number = parse_quantity(text, self.kind)
                return Value(text, self.at(number).shown, number)
            if self.kind is bool:
                if text.lower() not in _TRUTHS:
                    raise InputError(msg("'{text}' must be true or false", text=text))
                return Value(_TRUTHS[text.lower()], str(_TRUTHS[text.lower()]).lower())
            if self.kind is str:
                return Value(text, text)
            number = parse_number(text)
        return self.at(number)

    def at(self, number: float) -> Value:
        """The value of a number in internal units."""
        if isinstance(self.kind, Dimension):
            text = self.kind.show(number)
            return Value(text.replace(" ", "0 ") if may_be_thousands(text) else text, text, number)
        rounded = float(f"{number:.10g}")
        if self.kind is int and not rounded.is_integer():
            raise InputError(
                msg("{rounded:g} is not a whole number, as this key needs", rounded=rounded),
                self.name,
            )
        plain = int(rounded) if self.kind is int else rounded
        return Value(plain, plain, rounded)


def _kind(case: Case | MachineCase, name: str) -> Kind:
    table, _, rest = name.partition(".")
    if table == "claims":
        raise InputError(msg("a claim changes nothing in the design, so it cannot be varied"))
    if table in TABLES and isinstance(case, MachineCase):
        return _of_step(case, rest)
    if _SEAT.fullmatch(name) or _OUTWARD.fullmatch(name):
        _follow(case, name.rpartition(".")[0])
        return Dimension.LENGTH if _SEAT.fullmatch(name) else Dimension.FORCE
    hint = _follow(case, name)
    if get_origin(hint) is Annotated:
        dimension: Dimension = get_args(hint)[1]
        return dimension
    if get_origin(hint) is Mapping:
        raise InputError(msg("this is a table; vary one of its keys"))
    if dataclasses.is_dataclass(hint):
        key = f"{name}.{next(iter(field_hints(hint)))}"
        raise InputError(msg("this is a table; vary one of its keys, such as {key}", key=key))
    if get_origin(hint) in (tuple, Sequence):
        raise InputError(
            msg("this is a list; vary one of its entries, such as {name}[0]", name=name)
        )
    return hint if hint in (float, int, bool) else str


def _of_step(case: MachineCase, step: str) -> Kind:
    from partproof.machines.sizing import require_step, size

    steps = size(case).record.steps
    require_step(step, steps)
    return measure_of(steps[step].unit)[0] or float


def _follow(case: Case | MachineCase, name: str) -> Any:
    """The type hint of a key. Where a hint allows several kinds, the case's own value decides."""
    value: Any = case
    hint: Any = type(case)
    for match in _STEP.finditer(name):
        parent, arguments = name[: match.start()].rstrip("."), get_args(hint)
        if get_origin(hint) in (tuple, Sequence):
            if not match[1]:
                raise InputError(
                    msg(
                        "{parent} is a list; pick one, as in {parent}[0].{key}",
                        parent=parent,
                        key=match[2],
                    )
                )
            if (index := int(match[1])) >= len(value or ()):
                raise InputError(
                    msg(
                        "{parent} has {count} entries, counted from 0",
                        parent=parent,
                        count=len(value or ()),
                    )
                )
            value, hint = value[index], arguments[0]
        elif match[1]:
            raise InputError(msg("{parent} is not a list", parent=parent))
        elif get_origin(hint) is Mapping:
            if match[2] not in (value or {}):
                raise InputError(
                    msg(
                        "{parent} has no '{key}'; {fix}",
                        parent=parent,
                        key=match[2],
                        fix=suggest(match[2], value or {}),
                    )
                )
            value, hint = value[match[2]], arguments[1]
        elif isinstance(hint, type) and dataclasses.is_dataclass(hint):
            record: type = hint
            hints = dict(field_hints(record) if parent else table_hints(record))
            hints |= {"kind": str} if hasattr(hint, "kind") else {}
            if match[2] not in hints:
                raise InputError(msg("unknown key; {fix}", fix=suggest(match[2], hints)))
            value, hint = getattr(value, match[2], None), hints[match[2]]
        else:
            raise InputError(msg("{parent} is not a table", parent=parent))
        hint = type(value) if dataclasses.is_dataclass(value) else choices(hint)[0]
    return hint
