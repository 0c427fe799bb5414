"""`[overrides]`, and `[pins]`, which is another name for it everywhere."""

import dataclasses
import itertools
import pickle

import pytest

import partproof as pp
from partproof import examples
from partproof.machines.sizing import size
from partproof.model.units import Dimension
from partproof.workflows.studies.source import Source

NAMES = ("overrides", "pins")
PAIRS = list(itertools.product(NAMES, repeat=2))
WIDTH, WIDE = "chamber.width", {"chamber.width": "520 mm"}
PUBLISHED = "quartz-jaw-crusher-as-published"


@pytest.fixture
def crusher(tmp_path):
    def write(tables):
        text = examples.find("quartz-jaw-crusher").read_text(encoding="utf-8")
        before, _, after = text.partition("[overrides]")
        (file := tmp_path / "crusher.toml").write_text(f"{before}{tables}\n", encoding="utf-8")
        assert after
        return file

    return write


@pytest.mark.parametrize("name", NAMES)
def test_either_table_sets_a_step(name, crusher):
    case = pp.load(crusher(f'[{name}]\nchamber.width = "520 mm"'))
    assert case.overrides == case.pins == WIDE
    assert size(case).record.steps[WIDTH].value == 520


def test_a_file_may_have_both_tables_but_not_for_one_step(crusher):
    both = '[overrides]\nchamber.width = "520 mm"\n[pins]\n'
    assert pp.load(crusher(both + "belts.count = 4")).overrides == WIDE | {"belts.count": 4}
    with pytest.raises(pp.InputError, match=r"pins\.chamber\.width: .* also in \[overrides\]"):
        pp.load(crusher(both + '"chamber.width" = "500 mm"'))


@pytest.mark.parametrize(("in_file", "in_setting"), PAIRS)
def test_a_setting_replaces_what_either_table_holds(in_file, in_setting, crusher):
    file = crusher(f'[{in_file}]\nbelts.count = 4\nchamber.gape = "1 m"\n"{WIDTH}" = "1 m"')
    others = {"belts.count": 4, "chamber.gape": "1 m"}
    assert pp.load(file, {f"{in_setting}.{WIDTH}": "520 mm"}).overrides == others | WIDE
    group = {f"{in_setting}.chamber": {"width": "520 mm"}}
    assert pp.load(file, group).overrides == {"belts.count": 4} | WIDE
    assert pp.load(file, {in_setting: {}}).overrides == {}


@pytest.mark.parametrize(("in_file", "in_setting"), PAIRS)
@pytest.mark.parametrize(("step", "value"), [("widht", "1 m"), ("width", "1 kN"), ("width", True)])
def test_an_error_names_the_table_as_typed(in_file, in_setting, step, value, crusher):
    key = f"{in_setting}.chamber.{step}"
    with pytest.raises(pp.InputError) as refusal:
        size(pp.load(crusher(f'[{in_file}]\n{WIDTH} = "520 mm"'), {key: value}))
    assert refusal.value.key == key


@pytest.mark.parametrize(("one", "other"), [NAMES, NAMES[::-1]])
def test_a_study_varies_a_step_under_either_name_but_not_both(one, other, crusher):
    source = Source(crusher(f'[{other}]\n{WIDTH} = "1 m"'), {f"{other}.{WIDTH}": "600 mm"})
    variable = source.key(f"{one}.{WIDTH}")
    assert variable.kind is Dimension.LENGTH
    assert source.load({variable.name: variable.read("520 mm")}).overrides == WIDE
    with pytest.raises(pp.InputError, match="varied under two names"):
        source.key(f"{other}.{WIDTH}")


@pytest.mark.parametrize("name", NAMES)
def test_python_takes_either_name(name):
    case, other = pp.load(PUBLISHED), pp.load("tyre-shredder-as-published")
    assert case.pins == case.overrides != {}
    assert "pins" in dataclasses.asdict(case)
    assert pp.MachineCase(machine=case.machine, **{name: WIDE}).overrides == WIDE
    for new in (WIDE, {}, other.pins):
        changed = dataclasses.replace(case, **{name: new})
        assert changed.overrides == changed.pins == new
        assert dataclasses.replace(changed, name="copy").pins == new
        assert pickle.loads(pickle.dumps(changed)) == changed


def test_python_refuses_one_step_under_both_names():
    with pytest.raises(pp.InputError, match="one table only"):
        pp.MachineCase(machine=pp.load(PUBLISHED).machine, overrides=WIDE, pins=WIDE)
