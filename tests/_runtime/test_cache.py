"""A second run repeats no work, and never gives what a first run would not."""

import dataclasses
import json
import pickle
import zipfile
from collections import Counter

import cadquery as cq
import numpy as np
import pytest
from specimens import STEEL

import partproof as pp
from partproof import examples
from partproof._runtime.cache import Cache, fingerprint, fingerprints, store
from partproof.analysis import memory_budget, refinement
from partproof.post.report import files
from partproof.workflows import part as pipeline

CASE = pp.Case(
    part=pp.Shaft([pp.Segment(20, 80)]),
    material=STEEL,
    supports=[pp.Fixed("left_end")],
    loads=[pp.Force("right_end", (0, 500, 0))],
    mesh=pp.MeshSettings(refine=False, size=12),
)


@pytest.fixture
def work(monkeypatch):
    """Counts the calls of each costly step. No picture is drawn."""
    done = Counter()

    def count(module, name):
        real = getattr(module, name)
        monkeypatch.setattr(module, name, lambda *a, **k: done.update([name]) or real(*a, **k))

    for step in ((pipeline, "build_with_warnings"), (pipeline, "survey")):
        count(*step)
    for step in ((memory_budget, "mesh_solid"), (refinement, "solve_mesh")):
        count(*step)
    monkeypatch.setattr(files, "drawn", lambda *_: [])
    return done


def figures(result):
    return dataclasses.asdict(dataclasses.replace(result, timings_s={}))


def test_each_change_repeats_only_what_depends_on_it(work, tmp_path):
    def run(**changes):
        work.clear()
        return pp.run(dataclasses.replace(CASE, **changes), tmp_path)

    first = run()
    assert set(work) == {"build_with_warnings", "survey", "mesh_solid", "solve_mesh"}
    saved = tmp_path / "results/part/result.json"
    saved.write_text("{}")
    assert (figures(run()), work) == (figures(first), {})
    assert json.loads(saved.read_text())["safety_factor"] == first.safety_factor

    (tmp_path / "results/part/fields.vtu").write_text("spoiled")
    assert (figures(run()), work) == (figures(first), {"solve_mesh": 1})

    doubled = run(loads=[pp.Force("right_end", (0, 1000, 0))])
    assert work == {"solve_mesh": 1}
    assert doubled.safety_factor == pytest.approx(first.safety_factor / 2, rel=1e-6)

    denser = run(material=dataclasses.replace(STEEL, density=2 * STEEL.density))
    assert "build_with_warnings" not in work
    assert denser.mass_kg == pytest.approx(2 * first.mass_kg)


def test_a_script_is_always_run_since_what_it_reads_may_have_changed(work, tmp_path):
    script, size = tmp_path / "cube.py", tmp_path / "size.txt"
    script.write_text(
        "import cadquery as cq\nresult = cq.Workplane().box(*[int(open('size.txt').read())] * 3)"
    )
    ends = {"left_end": pp.Region(faces="<X"), "right_end": pp.Region(faces=">X")}
    case, volumes = dataclasses.replace(CASE, part=pp.Script(script), regions=ends), []
    for side in (20, 20, 30):
        size.write_text(str(side))
        volumes.append(pp.run(case, tmp_path).volume_mm3)
    assert volumes == pytest.approx([8000, 8000, 27000])
    assert (work["build_with_warnings"], work["solve_mesh"]) == (3, 2)


def test_a_file_is_known_by_its_content(tmp_path):
    file, names = tmp_path / "part.step", set()
    for content in ("one", "two", "one"):
        file.write_text(content)
        names.add(fingerprint(pp.StepFile(file)))
    assert len(names) == 2


def test_unlike_values_have_unlike_fingerprints():
    values = [1, 1.0, "1", (1,), [1], ((1,), 2), (1, (2,)), {"1": 1}, None, 0.1 + 0.2, 0.3]
    values += [np.zeros(4), np.zeros((2, 2)), np.zeros(4, int), pp.Fixed("a"), pp.Sliding("a")]
    assert len(set(map(fingerprint, values))) == len(values)


def test_every_example_can_be_kept():
    names = examples.summaries()
    assert len({fingerprint(pp.load(name)) for name in names}) == len(names)


def kept(file, key, make):
    cache = Cache(file)
    value = cache.get(key, make)
    cache.save(file)
    return value


def test_another_version_of_the_program_starts_afresh(tmp_path, monkeypatch):
    assert [kept(tmp_path / "c", "key", make) for make in (lambda: 1, lambda: 2)] == [1, 1]
    monkeypatch.setattr(fingerprints, "_program", lambda: b"another")
    assert kept(tmp_path / "c", "key", lambda: 3) == 3


def test_nothing_is_kept_of_what_cannot_be_seen_into(tmp_path):
    class Mine(pp.Shaft):
        pass

    for key in (pp.Solid(cq.Workplane().box(1, 1, 1)), Mine([pp.Segment(20, 80)])):
        assert [kept(tmp_path / "c", key, make) for make in (lambda: 1, lambda: 2)] == [1, 2]


def test_a_damaged_cache_is_passed_over_and_runs_no_code(tmp_path):
    class Planted:
        def __reduce__(self):
            return (tmp_path / "touched").touch, ()

    file = tmp_path / "c"
    file.write_bytes(b"not a zip file")
    assert kept(file, "key", lambda: 1) == 1
    with zipfile.ZipFile(file, "w") as archive:
        archive.writestr(fingerprint("key"), pickle.dumps(Planted()))
    assert kept(file, "key", lambda: 2) == 2
    assert not (tmp_path / "touched").exists()


def test_what_can_be_made_again_is_kept_only_while_there_is_room(tmp_path, monkeypatch):
    monkeypatch.setattr(store, "_MOST_BYTES", 1500)
    cache = Cache(file := tmp_path / "c")
    for key in ("first", "second"):
        cache.get(key, lambda: bytes(1000))
    cache.put("result", bytes(1000))
    cache.save(file)
    assert [bool(Cache(file).find(key)) for key in ("first", "second", "result")] == [1, 0, 1]
