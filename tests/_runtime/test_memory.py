"""The memory that there is, and what a run does with too little."""

import dataclasses

import psutil
import pytest
from specimens import STEEL, meshed

import partproof as pp
from partproof._runtime import memory
from partproof.analysis import memory_budget
from partproof.model.errors import OutOfMemoryError, PartproofError, lacks_memory
from partproof.post.report import files
from partproof.pre import meshing
from partproof.workflows.studies import jobs

CASE = pp.Case(
    part=pp.Shaft([pp.Segment(20, 80)]),
    material=STEEL,
    supports=[pp.Fixed("left_end")],
    loads=[pp.Force("right_end", (0, 500, 0))],
    mesh=pp.MeshSettings(size=12),
    check=pp.Requirements(accuracy=0.25),
)


@pytest.mark.parametrize(
    ("line", "folder", "names", "spare"),
    [
        ("0::/jobs/mine", "jobs", ("memory.max", "memory.current"), "inactive_file"),
        ("0::/", "", ("memory.max", "memory.current"), "inactive_file"),
        (
            "4:memory:/docker/1f",
            "memory",
            ("memory.limit_in_bytes", "memory.usage_in_bytes"),
            "total_inactive_file",
        ),
    ],
)
def test_a_containers_limit_is_found(tmp_path, line, folder, names, spare):
    group = f"sys/fs/cgroup/{folder}"
    texts = {
        "proc/self/cgroup": f"1:cpu:/\n{line}\n",
        f"{group}/mine/memory.max": "max\n",
        f"{group}/{names[0]}": "2000\n",
        f"{group}/{names[1]}": "1500\n",
        f"{group}/memory.stat": f"anon 1000\n{spare} 300\n",
    }
    for name, text in texts.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text)
    assert list(memory.container_rooms(tmp_path)) == [800]


def test_a_set_limit_counts_what_is_held_and_is_shared_among_workers(monkeypatch):
    held = psutil.Process().memory_info().rss / memory.GB
    monkeypatch.setenv(memory.LIMIT, str(held + 0.4))
    assert float(memory.share_among(4)[memory.LIMIT]) == pytest.approx(0.1, abs=0.01)
    monkeypatch.setenv(memory.LIMIT, "plenty")
    with pytest.raises(pp.InputError, match="not a number of gigabytes"):
        memory.available()


@pytest.mark.parametrize(
    ("size", "free", "error", "words"),
    [
        (0.3, 2e9, pp.InputError, r"mesh\.size: [\d,]+ unknowns or more need .* 2\.00 GB is"),
        (0.001, 2e9, pp.InputError, r"mesh\.max_dofs: .* asks for [\d,]+ unknowns"),
        (None, 0.2e9, pp.RunError, "free some"),
    ],
)
def test_a_mesh_too_large_is_refused_before_it_is_made(monkeypatch, size, free, error, words):
    monkeypatch.setattr(memory, "available", lambda: free)
    monkeypatch.delattr(meshing, "_in_gmsh")
    with pytest.raises(error, match=words):
        pp.run(dataclasses.replace(CASE, mesh=pp.MeshSettings(size=size, max_dofs=10**9)), None)


@pytest.mark.parametrize("size", [None, 0.3])
def test_a_study_knows_that_a_first_mesh_lacked_memory(monkeypatch, size):
    monkeypatch.setattr(memory, "available", lambda: 0.2e9)
    with pytest.raises(PartproofError) as caught:
        jobs.solve(dataclasses.replace(CASE, mesh=pp.MeshSettings(size=size, max_dofs=10**9)))
    assert lacks_memory(caught.value.message)


def test_a_study_keeps_no_refinement_that_stopped_for_lack_of_memory(monkeypatch):
    monkeypatch.setattr(memory, "available", iter([8e9, 0.1e9]).__next__)
    with pytest.raises(OutOfMemoryError, match=r"0\.10 GB"):
        jobs.solve(CASE)


def test_a_mesh_that_will_be_factored_needs_more(monkeypatch):
    """Its unknowns would fit at 2.5 kB each, and do not with their factor."""
    case = dataclasses.replace(CASE, mesh=pp.MeshSettings(size=3))
    unknowns = meshed(case, 3)[1].dofs
    monkeypatch.setattr(memory, "available", lambda: memory_budget._RESERVE + 2700 * unknowns)
    meshes = []
    monkeypatch.setattr(memory_budget, "choose_method", lambda m, _: meshes.append(m) or "cholesky")
    with pytest.raises(pp.InputError, match="of memory"):
        pp.run(case, None)
    assert 2500 * meshes[0].dofs < 2700 * unknowns


@pytest.mark.verify
def test_refinement_stops_short_and_goes_on_when_there_is_room(monkeypatch, tmp_path):
    monkeypatch.setattr(files, "drawn", lambda *_: [])
    with monkeypatch.context() as patch:
        patch.setattr(memory, "available", iter([8e9, 0.1e9]).__next__)
        short = pp.run(CASE, tmp_path)
    assert (short.verdict, len(short.convergence)) == ("inconclusive", 1)
    assert "0.10 GB available" in short.reasons[0]
    assert pp.run(CASE, tmp_path).verdict == "pass"
