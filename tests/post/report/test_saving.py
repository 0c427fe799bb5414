"""Whatever stops a command, a folder holds one run's files: the earlier ones or the new."""

import itertools
import shutil
import subprocess
import sys
import threading

import pytest

import partproof as pp
from partproof.post.report.saving import WAITING, Draft, drafting, save_all

FILES = ["geometry/a.step", "meshes/a.msh", "results/a/result.json", "results/a/b/result.json"]
EARLIER = dict.fromkeys([*FILES, "results/a/only-earlier.png"], "earlier")
NEW = dict.fromkeys([*FILES, "results/a/only-new.png"], "new")


def shown(out):
    files = (file for file in out.rglob("[!.]*") if file.is_file() and ".draft" not in str(file))
    return {file.relative_to(out).as_posix(): file.read_text() for file in files}


def drafts(out):
    return list(out.glob("*/.*.draft"))


def publish(draft, files, inputs=()):
    for name, text in files.items():
        draft.of(draft.out / name).write_text(text)
    draft.publish([draft.out / name for name in EARLIER], inputs)


def test_a_kill_at_any_step_leaves_no_mix_and_the_next_command_a_whole_run(tmp_path, monkeypatch):
    move, outcomes = shutil.move, []
    for steps in range(len(EARLIER) + len(NEW)):
        draft, count = Draft(tmp_path / str(steps), "a"), itertools.count(-steps)
        publish(draft, EARLIER)
        with monkeypatch.context() as patch, pytest.raises(SystemExit):
            patch.setattr(shutil, "move", lambda *a, c=count: move(*a) if next(c) else sys.exit())
            publish(draft, NEW)  # outside `drafting`, nothing clears up after it
        left = shown(draft.out)
        assert len(set(left.values())) <= 1
        assert "results/a/result.json" not in left or left == EARLIER
        with drafting(draft.out, "a" if steps % 2 else "another", pp.Progress()):
            outcomes.append(shown(draft.out))
        assert drafts(draft.out) == []
    assert outcomes == [EARLIER] * len(EARLIER) + [NEW] * len(NEW)


def test_an_input_is_neither_replaced_nor_removed(tmp_path):
    publish(Draft(tmp_path, "a"), EARLIER)
    with pytest.raises(pp.InputError, match="would be written over"):
        publish(Draft(tmp_path, "a"), NEW, [tmp_path / "geometry/../meshes/a.msh"])
    assert shown(tmp_path) == EARLIER
    publish(Draft(tmp_path, "a"), NEW, [tmp_path / "results/a/only-earlier.png"])
    assert shown(tmp_path) == EARLIER | NEW


def test_the_same_name_waits_its_turn_and_another_does_not(tmp_path):
    waiting = threading.Event()

    class Listening(pp.Progress):
        def note(self, finding):
            if finding == WAITING:
                waiting.set()

    def second():
        with drafting(tmp_path, "a", Listening()) as draft:
            publish(draft, NEW)

    with drafting(tmp_path, "a", pp.Progress()) as first:
        first.of(tmp_path / "geometry/first.step").write_text("first")
        with drafting(tmp_path, "b", Listening()):
            assert not waiting.is_set()
        (thread := threading.Thread(target=second)).start()
        assert waiting.wait(30)
        publish(first, EARLIER)
        assert shown(tmp_path) == EARLIER | {"geometry/first.step": "first"}
    thread.join()
    assert shown(tmp_path) == NEW | {"geometry/first.step": "first"}


def test_a_lone_files_draft_is_cleared_once_its_writer_is_gone(tmp_path):
    (gone := subprocess.Popen([sys.executable, "-S", "-c", ""])).wait()
    (tmp_path / f".draft-{gone.pid}-x").mkdir()

    def write(file):
        save_all({tmp_path / "inner": lambda inner: inner.touch()}, tmp_path)
        file.write_text("whole")

    save_all({tmp_path / "outer": write}, tmp_path)
    assert {file.name for file in tmp_path.iterdir()} == {"inner", "outer"}
