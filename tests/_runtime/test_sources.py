"""No change to the code, partproof's or another package's, leaves a fingerprint as it was."""

import importlib
import os
import shutil
import sys
import time
from pathlib import Path

import pytest

import partproof
from partproof._runtime.cache import fingerprint, sources
from partproof._runtime.cache.fingerprints import code_digest

PLUGIN = {
    "editable/mine/__init__.py": "",
    "editable/mine/part.py": (
        "from dataclasses import InitVar, dataclass\n"
        "import partproof as pp\n"
        "from its_base import Base\n"
        "@dataclass(frozen=True)\n"
        "class Mine(Base):\n"
        "    side: float\n"
        "    def build(self):\n"
        "        from its_helper.sizes import SIDE\n"
        "@dataclass(frozen=True)\n"
        "class Hidden(Mine):\n"
        "    more: InitVar[float]\n"
    ),
    "editable/mine/deep/table.csv": "1,2\n",
    "editable/its_base.py": "import partproof as pp\nclass Base(pp.Part): ...\n",
    "elsewhere/its_helper/__init__.py": "",
    "elsewhere/its_helper/sizes.py": "SIDE = 4\n",
}


def test_every_file_of_partproof_counts(tmp_path, monkeypatch):
    package = Path(partproof.__file__).parent
    assert package == sources._PACKAGE
    copy = shutil.copytree(package, tmp_path / "copy", ignore=shutil.ignore_patterns("__pycache__"))
    monkeypatch.setattr(sources, "_PACKAGE", copy)
    digest = sources.source_digest.__wrapped__
    assert digest() == sources._digest([package])
    files = [file for file in copy.rglob("*") if file.is_file()]
    assert sorted(sources._files(copy)) == sorted(files)

    # To change each of them would be slow, so one of each sort in each folder stands for the rest.
    chosen = {(file.parent, file.suffix): file for file in files}
    assert {".py", ".toml", ".po", ".html"} <= {suffix for _, suffix in chosen}
    digests = {digest()}
    for file in chosen.values():
        file.write_bytes(file.read_bytes() + b" ")
        digests.add(digest())
    (copy / "formulas/bars.py").rename(copy / "formulas/bars_.py")
    assert len(digests | {digest()}) == len(chosen) + 2


@pytest.fixture
def restart(tmp_path, monkeypatch):
    """Gives the module of an editable package, as a new process would see it."""
    for name, text in PLUGIN.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text)
    for folder in ("editable", "elsewhere"):
        monkeypatch.syspath_prepend(tmp_path / folder)

    def restart():
        time.sleep(0.02)  # files are stamped by a coarser clock
        monkeypatch.setattr(sources, "_process_start", lambda now=time.time(): now)  # noqa: B008
        time.sleep(0.02)
        sources._outside.cache_clear()
        return importlib.import_module("mine.part")

    yield restart
    for name in ("mine", "mine.part", "its_base"):
        sys.modules.pop(name, None)


@pytest.mark.parametrize("name", PLUGIN)
def test_every_file_that_an_outside_part_depends_on_counts(restart, tmp_path, name):
    part = restart().Mine(1)
    before = fingerprint(part)
    assert before == fingerprint(restart().Mine(1)) != fingerprint(type(part)(2))
    (tmp_path / name).write_text(PLUGIN[name] + "\n")
    with pytest.raises(sources.OpaqueError):  # the code that is loaded is no longer that on disk
        fingerprint(part)
    assert fingerprint(restart().Mine(1)) != before


def test_a_class_that_is_not_in_a_source_file_or_hides_a_value_is_opaque(restart, monkeypatch):
    module = restart()
    with pytest.raises(sources.OpaqueError):
        fingerprint(module.Hidden(1, 2))
    for home in ("__main__", "mine.part"):  # as in a notebook, and as put in by hand
        kind = type("Other", (module.Mine,), {"__module__": home})
        monkeypatch.setattr(sys.modules["__main__"], "Other", kind, raising=False)
        with pytest.raises(sources.OpaqueError):
            fingerprint(kind(1))


def test_a_cluster_can_tell_two_versions_of_an_outside_package_apart(restart, tmp_path):
    part = restart().Mine(1)
    before = code_digest(part)
    (tmp_path / "editable/mine/deep/table.csv").write_text("3,4")
    sources.package_digest.cache_clear()
    assert len({before, code_digest(part), code_digest(1)}) == 3


def test_installing_the_same_version_again_counts(tmp_path, monkeypatch):
    monkeypatch.syspath_prepend(tmp_path)
    (record := tmp_path / "helper-1.0.dist-info").mkdir()
    before = sources.installation.__wrapped__()
    os.utime(record, (0, 0))
    assert sources.installation.__wrapped__() != before
