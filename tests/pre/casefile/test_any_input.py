"""Whatever is done to a case, it gives a case or an input error.

`--hypothesis-profile thorough` tries many more.
"""

import math
import re
import shutil
import tomllib
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import partproof as pp
from partproof import examples
from partproof.machines.sizing import size
from partproof.model import plausible
from partproof.pre.casefile.changes import parse_setting
from partproof.pre.casefile.describe import describe
from partproof.pre.casefile.limits import checked_values
from partproof.workflows import checking

TEXTS = {name: examples.find(name).read_text(encoding="utf-8") for name in examples.summaries()}
VALUES = {name: checked_values(tomllib.loads(text)) for name, text in TEXTS.items()}
EVERY_VALUE = list(dict.fromkeys(each for table in VALUES.values() for each in table.values()))
WORDS = sorted({word for table in VALUES.values() for word in re.findall(r"\w+", " ".join(table))})
MARKS = [
    *"\"'“”‘’[]{}=,.#\\\n\t -+/0\ufeff\0é",
    '"""',
    "[[",
    "]]",
    "\\u",
    "1e999",
    "nan",
    "file = ",
]
TIMES = [0, -1, 1e-20, 1e-6, 1e-3, 1 / 25.4, 0.3, 0.9, 1.1, 3, 25.4, 1e3, 1e6, 1e9]

examples_ = st.sampled_from(sorted(TEXTS))
plain_values = (
    st.sampled_from(EVERY_VALUE)
    | st.booleans()
    | st.integers()
    | st.floats()
    | st.dates()
    | st.text(max_size=12)
)
any_values = st.recursive(
    plain_values,
    lambda inner: (
        st.lists(inner, max_size=3) | st.dictionaries(st.sampled_from(WORDS), inner, max_size=3)
    ),
    max_leaves=5,
)


def share(fraction):
    return settings(max_examples=math.ceil(fraction * settings.default.max_examples))


def check(path, overrides=None):
    """All that `partproof check` does, short of CAD and sizing."""
    with suppress(pp.InputError):
        case = pp.load(path, overrides)
        assert describe(case).keys() & {"part", "machine"}
        assert all(text.endswith(".") for text in plausible.of_values(case))
        if isinstance(case, pp.Case):
            assert case.part.fits_without_cad(case) in (True, False)


def scaled(value, times):
    """A number or a quantity, so many times as large."""
    if isinstance(value, str) and (quantity := re.fullmatch(r"(-?[\d.]+) (\S+)", value)):
        return f"{float(quantity[1]) * times:.6e} {quantity[2]}"
    if isinstance(value, bool | str):
        return value
    return round(value * times) if isinstance(value, int) else value * times


@pytest.fixture(scope="module")
def file(tmp_path_factory):
    folder = tmp_path_factory.mktemp("cases")
    for script in examples.find("bracket").parent.glob("[a-z]*.py"):
        shutil.copy(script, folder)
    return folder / "case.toml"


@given(st.binary() | st.text().map(str.encode) | st.lists(st.sampled_from(MARKS + WORDS)))
def test_any_bytes(file, data):
    file.write_bytes(data if isinstance(data, bytes) else "".join(data).encode())
    check(file)


@share(3)
@given(examples_, st.randoms(use_true_random=False), st.integers(1, 3))
def test_typing_mistakes(file, example, random, mistakes):
    text = re.sub("#.*", "", TEXTS[example])
    for _ in range(mistakes):
        at, cut = random.randrange(len(text)), random.choice([0, 1, 1, 2, 10])
        put = random.choice([random.choice(MARKS), "", random.choice(text.splitlines()) + "\n"])
        text = text[:at] + put + text[at + cut :]
    file.write_text(text, encoding="utf-8")
    check(file)


@share(3)
@given(examples_, st.data())
def test_any_value_at_any_key(example, data):
    steps = re.findall(r"\.?[^.\[]+|\[\d+\]", data.draw(st.sampled_from(list(VALUES[example]))))
    key = "".join(steps[: data.draw(st.integers(0, len(steps)))])
    if not key or data.draw(st.booleans()):
        key = f"{key}.{data.draw(st.sampled_from(WORDS))}".lstrip(".")
    check(example, {key: data.draw(any_values)})


@share(2)
@given(examples_, st.data())
def test_values_of_any_size(example, data):
    numbers = [key for key, value in VALUES[example].items() if scaled(value, 2) != value]
    changes = data.draw(
        st.dictionaries(st.sampled_from(numbers), st.sampled_from(TIMES), max_size=3)
    )
    check(example, {key: scaled(VALUES[example][key], times) for key, times in changes.items()})


@given(st.lists(st.sampled_from([*MARKS, *WORDS[:20], "part.", "mesh.size="]) | st.text()))
def test_any_setting_or_path(pieces):
    check("".join(pieces))
    with suppress(pp.InputError):
        check("shaft", dict([parse_setting("".join(pieces))]))


def changeable(example):
    """Every requirement, defaults included, and every step to pin, with its usual value."""
    case = pp.load(example)
    lines = (line.partition(" = ") for line in describe(case)["machine"])
    own = {f"machine.{key}": value for key, _, value in lines if re.fullmatch(r"[\d.]+ \S+", value)}
    bare = {f"machine.{k}": v for k, v in vars(case.machine).items() if type(v) in (int, float)}
    listed = {k: v for k, v in VALUES[example].items() if k.startswith(("machine", "check"))}
    steps = size(case).record.steps
    pins = {f"pins.{k}": f"{s.value:f} {s.unit}" if s.unit else s.value for k, s in steps.items()}
    return bare | own | listed, pins


@pytest.mark.parametrize(
    ("example", "fraction"),
    [
        ("quartz-jaw-crusher", 0.2),
        ("aggregate-plant", 0.06),
        ("clay-hammer-mill", 0.04),
        ("tyre-shredder", 0.03),
    ],
)
def test_a_machine_with_any_requirements_and_pins(example, fraction):
    requirements, pins = changeable(example)
    keys = st.sampled_from(list(requirements)) | st.sampled_from(list(pins))

    @share(fraction)
    @given(st.dictionaries(keys, st.sampled_from(TIMES), min_size=1, max_size=2))
    def is_sized_or_refused(changes):
        usual = requirements | pins
        with suppress(pp.InputError):
            case = pp.load(example, {k: scaled(usual[k], x) for k, x in changes.items()})
            steps = checking.check(case)["steps"]
            assert steps
            assert not any(re.search(r" = -?(nan|inf)", line) for line in steps)

    is_sized_or_refused()
