"""A user's own values against the working and the results."""

import dataclasses
import math
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, get_args, get_origin, get_type_hints

from partproof.model.case import Case
from partproof.model.claims import OF_A_RESULT, OF_A_STEP, Claim
from partproof.model.errors import InputError, suggest, under
from partproof.model.hand import HandSolutions, Step
from partproof.model.load_cases import static_cases
from partproof.model.messages import joined, msg
from partproof.model.numbers import parse_number
from partproof.model.quantities import measure_of, parse_quantity
from partproof.model.result import ClaimResult, Result
from partproof.model.units import Dimension, figure

_UNITS = {"mpa": "MPa", "mm": "mm", "mm2": "mm^2", "mm3": "mm^3", "kg": "kg", "hz": "Hz"} | {
    "n": "N",
    "nmm": "N*mm",
}
_MISTAKES = {
    1000: msg("a mistake between kilo and the plain unit, or m and mm"),
    1e6: msg("a mistake between mega and the plain unit"),
    math.tau: msg("turns taken for radians"),
    60 / math.tau: msg("rpm taken for rad/s"),
    9.80665: msg("kg taken for N"),
    25.4: msg("inches taken for mm"),
    60: msg("minutes taken for seconds"),
}


@dataclass(frozen=True)
class ParsedClaim:
    """A claim as understood: its value is in the `unit` of what it claims."""

    id: str
    value: float
    unit: str
    tolerance: float

    def describe(self) -> str:
        claim = f"{self.id} = {self.value:.7g} {self.unit}".strip()
        return msg("{claim}, within {percent:g} %", claim=claim, percent=100 * self.tolerance)


def understand(case: Case, hands: HandSolutions) -> list[ParsedClaim]:
    """Raises an input error for a claim that names nothing, or has the wrong dimension."""
    steps, wanted = _steps(hands, None), []
    keys = dict(_result_keys("", Result, _names(case))) if case.claims else {}
    for key, claim in sorted(case.claims.items()):
        with under(f"claims.{key}"):
            if key in steps:
                unit, usual = steps[key].unit, OF_A_STEP
            elif key in keys:
                unit, usual = keys[key], OF_A_RESULT
            else:
                otherwise = msg("use a key of result.json, or the id of a step in it")
                fix = suggest(key, [*steps, *keys], otherwise=otherwise)
                raise InputError(msg("no step or result has this name; {fix}", fix=fix))
            value = _value(claim, unit, unit_in_key=key not in steps)
            wanted.append(ParsedClaim(key, value, unit, claim.tolerance or usual))
    return wanted


def check_claims(
    wanted: Sequence[ParsedClaim], hands: HandSolutions, result: Result
) -> list[ClaimResult]:
    steps, checked = _steps(hands, result.load_case), []
    values = dict(_result_values("", result)) if wanted else {}
    for each in wanted:
        computed = steps[each.id].value if each.id in steps else values.get(each.id)
        agrees = computed is not None and (
            abs(each.value - computed) <= each.tolerance * _scale(each.id, computed, values)
        )
        checked.append(
            ClaimResult(each.id, each.value, computed, each.unit, each.tolerance, agrees)
        )
    return checked


def doubt(claim: ClaimResult) -> str:
    claimed = f"{claim.id} = {figure(claim.claimed)} {claim.unit}".strip()
    if claim.computed is None:
        return msg(
            "The claim {claim} cannot be checked: this run has no such value.", claim=claimed
        )
    disagrees = msg(
        "The claim {claim} disagrees with the {computed} computed",
        claim=claimed,
        computed=f"{figure(claim.computed)} {claim.unit}".strip(),
    )
    cause = likely_cause(claim.claimed, claim.computed)
    return msg("{sentence}.", sentence=joined([disagrees, cause], "; "))


def likely_cause(claimed: float, computed: float) -> str:
    """A clause that names the mistake which their ratio suggests, if there is one."""
    if not claimed or not computed:
        return ""
    if math.isclose(claimed, -computed, rel_tol=OF_A_STEP):
        return msg("only the sign differs")
    ratio = max(abs(claimed / computed), abs(computed / claimed))
    nearest = min(_MISTAKES, key=lambda usual: abs(math.log(ratio / usual)))
    if not math.isclose(ratio, nearest, rel_tol=OF_A_STEP):
        return ""
    return msg(
        "they are {ratio:.4g} times apart, which suggests {mistake}",
        ratio=nearest,
        mistake=_MISTAKES[nearest],
    )


def _steps(hands: HandSolutions, governing: str | None) -> dict[str, Step]:
    """A plain id is that of the governing load case, and `CASE.id` that of any."""
    steps = {step.id: step for step in hands.overall.steps}
    for name in [governing] if governing else hands.by_case:
        steps |= {step.id: step for step in hands.by_case[name].steps}
    if len(hands.by_case) > 1:
        steps |= {f"{n}.{s.id}": s for n, hand in hands.by_case.items() for s in hand.steps}
    return steps


def _names(case: Case) -> dict[str, Sequence[str] | range]:
    """The keys of each table in this case's result, and the indices of each list."""
    return {
        "reactions": [support.on for support in case.supports],
        "probes": list(case.probes),
        "sections": list(case.sections),
        "stress_mpa": ["xx", "yy", "zz", "xy", "yz", "xz"],
        "frequencies_hz": range(case.analysis.modes),
        "buckling_factors": range(case.analysis.buckling),
        "load_cases": range(len(static_cases(case.loads))),
        "bodies": range(len(case.all_bodies) + 1),
    }


def _result_keys(
    key: str, hint: Any, names: Mapping[str, Sequence[str] | range], unit: str = ""
) -> Iterator[tuple[str, str]]:
    """Every number that the result can hold, with its unit."""
    field, inside = key.rpartition(".")[2], get_args(hint)
    if dataclasses.is_dataclass(hint):
        for name, own in get_type_hints(hint).items():
            own_unit = _UNITS.get(name.rpartition("_")[2], "")
            yield from _result_keys(f"{key}.{name}".lstrip("."), own, names, own_unit)
    elif get_origin(hint) is Mapping:
        for item in names.get(field, ()):
            yield from _result_keys(f"{key}.{item}", inside[1], names, unit)
    elif get_origin(hint) in (Sequence, tuple):
        for item in names.get(field, range(len(inside)) if get_origin(hint) is tuple else ()):
            yield from _result_keys(f"{key}[{item}]", inside[0], names, unit)
    elif type(None) in inside:
        yield from _result_keys(key, inside[0], names, unit)
    elif hint is float:
        yield key, unit


def _result_values(key: str, value: object) -> Iterator[tuple[str, float]]:
    if dataclasses.is_dataclass(value) or isinstance(value, Mapping):
        for name, item in (value if isinstance(value, Mapping) else vars(value)).items():
            yield from _result_values(f"{key}.{name}".lstrip("."), item)
    elif isinstance(value, list | tuple):
        for index, item in enumerate(value):
            yield from _result_values(f"{key}[{index}]", item)
    elif isinstance(value, float):
        yield key, value


def _scale(key: str, computed: float, values: Mapping[str, float]) -> float:
    """A component of a vector is judged against the whole, so that a zero can be claimed."""
    if vector := re.fullmatch(r"(.*_(?:n|nmm|mm))\[\d\]", key):
        return math.hypot(*(values[f"{vector[1]}[{axis}]"] for axis in range(3)))
    return abs(computed)


def _value(claim: Claim, unit: str, *, unit_in_key: bool) -> float:
    dimension, size = measure_of(unit)
    if dimension and (isinstance(claim.value, str) or not unit_in_key):
        return parse_quantity(claim.value, dimension) / size
    if str(claim.value).rstrip().endswith("%"):
        return parse_quantity(claim.value, Dimension.RATIO)
    return parse_number(str(claim.value))
