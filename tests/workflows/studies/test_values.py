"""Keys and values as typed. The expected values are plain conversions of units."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

import partproof as pp
from partproof import examples
from partproof._runtime.cache import fingerprint
from partproof.cli import main
from partproof.model.units import Dimension
from partproof.workflows.studies.source import Source
from partproof.workflows.studies.space import read_space
from partproof.workflows.studies.sweeping import plan
from partproof.workflows.studies.values import read_values
from partproof.workflows.studies.variables import DesignVariable

DIAMETER = "part.segments[0].diameter"
LENGTH, FORCE, STRESS = Dimension.LENGTH, Dimension.FORCE, Dimension.STRESS


@pytest.mark.parametrize(
    ("kind", "typed", "means"),
    [
        (LENGTH, "20mm,25mm,30mm", [20, 25, 30]),
        (LENGTH, "20 MM, 2.5 cm,", [20, 25]),
        (LENGTH, "2,5mm;3,5 mm", [2.5, 3.5]),
        (LENGTH, "2,5mm;", [2.5]),
        (LENGTH, '1 1/4 in,1-1/2",2 pulg', [31.75, 38.1, 50.8]),
        (LENGTH, "0, 5mm", [0, 5]),
        (LENGTH, "2,5mm..4mm:4", [2.5, 3, 3.5, 4]),
        (LENGTH, "1in..20mm:2", [25.4, 20]),
        (LENGTH, ["2,5 mm", "1 cm"], [2.5, 10]),
        (FORCE, "−3 kN..0:4", [-3000, -2000, -1000, 0]),
        (FORCE, "1 500 N,200 kg", [1500, 1961.33]),
        (STRESS, "200N/mm2,250N/mm2", [200, 250]),
        (Dimension.SPEED, "1500 RPM,30 Hz", [25, 30]),
        (float, "1.5,2,2.5", [1.5, 2, 2.5]),
        (float, "1,2,3", [1, 2, 3]),
        (float, "1,5;2,5", [1.5, 2.5]),
        (float, [1.5, 2], [1.5, 2]),
        (int, "4,6", [4, 6]),
        (int, "4..10:4", [4, 6, 8, 10]),
    ],
)
def test_values_read_as_they_are_meant(kind, typed, means):
    key = DesignVariable("key", kind)
    values = read_values(key, typed)
    assert [value.number for value in values] == pytest.approx(means)
    assert [key.read(value.setting).number for value in values] == pytest.approx(means)


@pytest.mark.parametrize(
    ("kind", "typed", "says"),
    [
        (LENGTH, "2,5mm", "For two, write '2mm;5mm'"),
        (LENGTH, "2,5mm,3,5mm", "ambiguous"),
        (LENGTH, "2,5mm, 3,5mm", "ambiguous"),
        (LENGTH, "0,5mm", "ambiguous"),
        (LENGTH, "20,25,30mm", "ambiguous"),
        (FORCE, "1,500 N", "ambiguous"),
        (FORCE, "1.234,5 N", "ambiguous"),
        (FORCE, "1,500 N;2 kN", "ambiguous"),
        (float, "1,5", "ambiguous"),
        (float, "1,5,2,5", "ambiguous"),
        (float, "0,25,0,3", "ambiguous"),
        (float, "1.234,5", "ambiguous"),
        (int, "100,000", "ambiguous"),
        (int, "4..10:5", "5.5 is not a whole number"),
        (LENGTH, "20..30mm:3", "has no unit"),
        (LENGTH, "1mm...5mm:3", "two dots"),
        (LENGTH, "20mm..30mm:5mm", "no count"),
        (LENGTH, "20mm..2cm:3", "same value at both ends"),
        (LENGTH, "20mm,,30mm", "missing"),
        (LENGTH, "9**9**9 mm", "not a known unit"),
        (LENGTH, "1mm..2mm:999999999999", "limit of 10000"),
    ],
)
def test_what_could_be_misread_is_refused(kind, typed, says):
    with pytest.raises(pp.InputError, match=says):
        read_values(DesignVariable("key", kind), typed)


@given(st.sampled_from([LENGTH, float, int, bool, str]), st.text('0125 ,.;:-/em"N²', max_size=14))
def test_any_text_gives_values_or_an_input_error(kind, typed):
    try:
        assert read_values(DesignVariable("key", kind), typed)
    except pp.InputError as error:
        assert error.key == "key"


@pytest.mark.parametrize(
    ("example", "key", "kind"),
    [
        ("shaft", "part.keyways[0].depth", LENGTH),
        ("shaft", "supports[1].station", LENGTH),
        ("shaft", "regions.rotor.width", LENGTH),
        ("shaft", "loads[1].moment[0]", Dimension.MOMENT),
        ("shaft", "supports[0].axial", bool),
        ("shaft", "material.yield_strength", STRESS),
        ("shaft", "material.name", str),
        ("shaft", "check.safety_factor", float),
        ("shaft", "fatigue.reliability", Dimension.RATIO),
        ("plate", "part.bolts[0].at[2][1]", LENGTH),
        ("bracket", "part.file", str),
        ("quartz-jaw-crusher", "machine.capacity", Dimension.FLOW),
        ("quartz-jaw-crusher", "pins.chamber.width", LENGTH),
    ],
)
def test_each_key_knows_what_it_takes(example, key, kind):
    assert Source(example).key(key).kind is kind


@pytest.mark.parametrize(
    ("command", "says"),
    [
        ("sweep shaft --vary part.segments[0].diamter=20mm,30mm", "did you mean 'diameter'"),
        ("sweep shaft --vary part.segments[7].diameter=20mm,30mm", "has 3 entries"),
        ("sweep shaft --vary regions.roter.width=20mm,30mm", "no 'roter'"),
        ("sweep shaft --vary loads[0].force=1kN,2kN", "such as loads[0].force[0]"),
        (f"sweep shaft --vary {DIAMETER}=20MPa..30MPa:3", "this key takes length"),
        (f"sweep shaft --vary {DIAMETER}=30mm,35kN", "this key takes length"),
        (f"sweep shaft --vary {DIAMETER}=20mm..30mm", "say how many"),
        (f"sweep shaft --vary {DIAMETER}=20mm --vary {DIAMETER}=30mm", "given twice"),
        (f"sweep shaft --vary {DIAMETER}=-2mm,0", "no design could be built"),
        (
            f"sweep shaft --vary {DIAMETER}=1mm..9mm:101 --vary mesh.size=1mm..9mm:100",
            "10100 designs",
        ),
        (f"sweep shaft --vary {DIAMETER}=30mm --workers 0", "greater than zero"),
        ("sweep shaft --vary material.name=unobtainium", "material.name"),
        ("sweep quartz-jaw-crusher --vary pins.chamber.widht=1m", "did you mean 'chamber.width'"),
        ("sweep shaft", "give --vary"),
        (f"size shaft --vary {DIAMETER}=1kN..2kN", "this key takes length"),
        ("size shaft --vary part.thickness=1mm..2mm", "unknown key"),
        (f"size shaft --vary {DIAMETER}=30mm..35mm --step 1kN", "--step"),
        (f"size shaft --vary {DIAMETER}=31mm..34mm --stock bearing", "lies in the range"),
        (f"size shaft --vary {DIAMETER}=31mm..34mm --stock bars", "did you mean 'bar'"),
        (f"size shaft --vary {DIAMETER}=1mm..2mm", "no design could be built"),
        ("size bracket --vary loads[0].force[2]=1kN..2kN", "no mass to minimise"),
        ("size quartz-jaw-crusher --vary machine.capacity=5t/h..9t/h", "a machine needs no search"),
    ],
)
def test_a_mistake_is_refused_before_any_worker_starts(
    command, says, tmp_path, capsys, monkeypatch
):
    monkeypatch.setattr("partproof._runtime.worker.Worker.call", None)
    assert main([*command.split(), "--out", str(tmp_path)]) == 2
    assert says in capsys.readouterr().err
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize("example", examples.summaries())
def test_every_example_has_a_fingerprint_to_resume_by(example):
    source = Source(example)
    changed = source.load({"check.safety_factor": source.key("check.safety_factor").read(1.23)})
    assert fingerprint(source.load({})) == fingerprint(source.load({})) != fingerprint(changed)


def test_a_grid_has_every_combination_and_each_reaches_its_case():
    source = Source("shaft", {"check.safety_factor": 3, DIAMETER: "33 mm"})
    designs = plan(source, {DIAMETER: "30mm,32mm", "loads[0].force[1]": "1kN..3kN:3"}, None)
    cases = [source.load(design) for design in designs]
    found = [(case.part.segments[0].diameter, case.loads[0].force[1]) for case in cases]
    assert found == [(d, force) for d in (30, 32) for force in (1000, 2000, 3000)]
    assert {case.check.safety_factor for case in cases} == {3}


@pytest.mark.parametrize(
    ("typed", "snap", "means"),
    [
        ("29mm..37mm", {"step": "2.5 mm"}, [30, 32.5, 35]),
        ("1in..1.3in", {"step": {DIAMETER: "1/8 in"}}, [25.4, 28.575, 31.75]),
        ("1in..1.3in", {"stock": "Bar inch"}, [25.4, 28.575, 31.75]),
        ("22mm..40mm", {"stock": "bearing"}, [25, 30, 35, 40]),
        ("35mm,30mm", {}, [30, 35]),
    ],
)
def test_a_range_snaps_to_its_step_or_stock(typed, snap, means):
    [axis] = read_space(
        Source("shaft"), {DIAMETER: typed}, snap.get("step"), snap.get("stock")
    ).axes
    assert [value.number for value in axis.values] == pytest.approx(means)
