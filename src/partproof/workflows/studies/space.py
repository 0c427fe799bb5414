"""The designs among which `size` chooses: for each key, the values that it may take."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from partproof.data.tables import table
from partproof.model.arrays import Floats
from partproof.model.errors import InputError, suggest, under
from partproof.model.messages import msg
from partproof.model.units import Dimension
from partproof.workflows.studies.source import Source
from partproof.workflows.studies.values import MOST_DESIGNS, Range, Typed, read_values
from partproof.workflows.studies.variables import Design, DesignVariable, Value

Point = tuple[int, ...]  # the index of a value on each axis
Snap = str | float | Mapping[str, str | float] | None  # for every key that it suits, or by key

MOST_KEYS = 6
_FINE = 50  # at least so many steps from one end of a free range to the other


@dataclass(frozen=True)
class Axis:
    """Numbers are in rising order. A `free` axis is a range, cut finely enough to pass for one."""

    key: DesignVariable
    values: Sequence[Value]
    free: bool = False

    @cached_property
    def places(self) -> Floats:
        """Logarithms where there are any, since stress and mass go as powers of the sizes."""
        x = np.array([value.number for value in self.values], float)
        if x[0] * x[-1] > 0:
            return np.asarray(np.sign(x) * np.log(np.abs(x)))
        return np.asarray(x / (np.ptp(x) or 1))

    def nearest(self, place: float) -> int:
        return int(np.abs(self.places - place).argmin())


@dataclass(frozen=True)
class Space:
    axes: Sequence[Axis]

    @property
    def shape(self) -> Point:
        return tuple(len(axis.values) for axis in self.axes)

    @property
    def spans(self) -> Floats:
        return np.array([np.ptp(axis.places) for axis in self.axes])

    def design(self, point: Point) -> Design:
        return {axis.key.name: axis.values[i] for axis, i in zip(self.axes, point, strict=True)}

    def place(self, point: Point) -> Floats:
        return np.array([axis.places[i] for axis, i in zip(self.axes, point, strict=True)])

    def nearest(self, place: Floats) -> Point:
        return tuple(axis.nearest(x) for axis, x in zip(self.axes, place, strict=True))


def moved(point: Point, axis: int, index: int) -> Point:
    return (*point[:axis], index, *point[axis + 1 :])


def read_space(source: Source, vary: Mapping[str, Typed], step: Snap, stock: Snap) -> Space:
    if not 1 <= len(vary) <= MOST_KEYS:
        raise InputError(
            msg(
                "give --vary KEY=LOW..HIGH for 1 to {most} keys, as in part.thickness=4mm..20mm",
                most=MOST_KEYS,
            )
        )
    keys = [source.key(name) for name in vary]
    given = {key: read_values(key, vary[key.name]) for key in keys}
    ranges = [key for key in keys if isinstance(given[key], Range)]
    steps = _by_key("--step", step, ranges)
    stocks = _by_key("--stock", stock, ranges)
    # What is asked of one key goes before what is asked of all.
    if isinstance(step, Mapping) != isinstance(stock, Mapping):
        general, own = (stocks, steps) if isinstance(step, Mapping) else (steps, stocks)
        for key in own:
            general.pop(key, None)
    axes = []
    for key, values in given.items():
        if key in steps and key in stocks:
            raise InputError(msg("has both a step and a stock; give one"), key.name)
        if isinstance(values, Range):
            axes.append(axis_over(key, values, steps.get(key), stocks.get(key)))
        else:
            source.refuse_unknown_words(key.name, values)
            axes.append(Axis(key, sorted(values, key=lambda value: value.number or 0)))
    return Space(axes)


def _by_key(
    option: str, snap: Snap, ranges: Sequence[DesignVariable]
) -> dict[DesignVariable, str | float]:
    names = {key.name: key for key in ranges}
    if snap is None:
        return {}
    if isinstance(snap, Mapping):
        for name in snap.keys() - names.keys():
            raise InputError(
                msg(
                    "'{name}' is not varied over a range; {fix}",
                    name=name,
                    fix=suggest(name, names),
                ),
                option,
            )
        return {names[name]: each for name, each in snap.items()}
    suited, refusal = {}, InputError(msg("no key is varied over a range"))
    for key in ranges:
        try:
            key.read(snap if option == "--step" else "1 mm")
            suited[key] = snap
        except InputError as error:
            refusal = error if option == "--step" else InputError(msg("no range is of a length"))
    if not suited:
        raise InputError(refusal.message, option)
    return suited


def axis_over(
    key: DesignVariable, span: Range, step: str | float | None, stock: str | float | None
) -> Axis:
    if stock is not None:
        slack = 1e-9 * (span.high - span.low)
        sizes = _stock(key, str(stock))
        values = [
            each for each in sizes if span.low - slack <= (each.number or 0) <= span.high + slack
        ]
    elif step is not None or key.kind is int:
        with under("--step"):
            size = key.read(1 if step is None else step).number or 0
            if size <= 0:
                raise InputError(msg("must be greater than zero"))
        if (span.high - span.low) / size > MOST_DESIGNS:
            raise InputError(
                msg("has over {most} steps; take a larger --step", most=MOST_DESIGNS),
                key.name,
            )
        first, last = math.ceil(span.low / size - 1e-9), math.floor(span.high / size + 1e-9)
        values = [key.at(size * count) for count in range(first, last + 1)]
    else:
        unit = key.kind.size if isinstance(key.kind, Dimension) else 1
        inner = (key.at(x * unit) for x in _round_numbers(span.low / unit, span.high / unit))
        return Axis(key, list(dict.fromkeys([key.at(span.low), *inner, key.at(span.high)])), True)
    if not values:
        raise InputError(msg("no size of that step or stock lies in the range; widen it"), key.name)
    return Axis(key, values)


def _stock(key: DesignVariable, name: str) -> list[Value]:
    series, word = table("stock"), "-".join(name.lower().replace("_", " ").split())
    if word not in series:
        raise InputError(
            msg("'{name}' is not known; {fix}", name=name, fix=suggest(word, series)), "--stock"
        )
    if key.kind is not Dimension.LENGTH:
        raise InputError(msg("{name} is no length", name=key.name), "--stock")
    return [key.read(f"{size} {series[word]['unit']}") for size in series[word]["sizes"]]


def _round_numbers(low: float, high: float) -> Iterator[float]:
    """Those between the two, about 0.1 to 0.5 % apart: no workshop wants 31.4159 mm."""
    smallest = max(abs(low), abs(high)) / 1000 if low * high <= 0 else 0
    x = low
    while True:
        most = min(max(abs(x), smallest) / 200, (high - low) / _FINE)
        decade = 10.0 ** math.floor(math.log10(most))
        step = 5 * decade if 5 * decade <= most else decade
        x = step * (math.floor(x / step + 1e-3) + 1)
        if x >= high:
            return
        yield x
