"""What an installed partproof needs. scripts/try-wheel.sh tries the installation itself."""

import ast
import os
import re
import subprocess
import sys
import tempfile
import tomllib
from importlib.metadata import packages_distributions
from pathlib import Path

import pytest

from partproof._runtime.library_caches import find_room_for_caches

ROOT = Path(__file__).parent.parent
CACHES = ("NUMBA_CACHE_DIR", "MPLCONFIGDIR", "XDG_CACHE_HOME")
BROUGHT = {"OCP", "vtkmodules", "markupsafe"}  # by cadquery, pyvista and jinja2

posix_only = pytest.mark.skipif(sys.platform == "win32", reason="every user has a home there")


def test_every_library_that_is_imported_is_a_declared_dependency():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    extras = [v for k, v in project["optional-dependencies"].items() if k not in ("dev", "bench")]
    lines = [line for each in (project["dependencies"], *extras) for line in each]
    declared = {re.match(r"[\w-]+", line)[0].lower() for line in lines}
    imported = set()
    for file in (ROOT / "src").rglob("*.py"):
        for node in ast.walk(ast.parse(file.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import | ast.ImportFrom):
                name = node.module if isinstance(node, ast.ImportFrom) else node.names[0].name
                imported.add(name.partition(".")[0])
    homes = packages_distributions()
    foreign = imported - sys.stdlib_module_names - BROUGHT - {"partproof"}
    assert "gmsh" in foreign
    assert {n for n in foreign if not declared & {h.lower() for h in homes.get(n, [n])}} == set()


@pytest.fixture
def caches(tmp_path, monkeypatch):
    """Where a new run would keep them, for a user of this home."""
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))

    def found(home):
        monkeypatch.setattr(os, "environ", {"HOME": str(home)})
        find_room_for_caches()
        return [Path(os.environ[name]) for name in CACHES if name in os.environ]

    return found


@posix_only
def test_caches_move_only_from_a_home_that_cannot_be_written_and_then_stay(caches, tmp_path):
    assert caches(tmp_path) == []
    first = caches(os.devnull)
    assert [folder.parent.parent for folder in first] == [tmp_path] * 3
    assert caches(os.devnull) == first


@posix_only
def test_a_cache_that_others_could_fill_is_not_used(caches):
    shared = caches(os.devnull)[0].parent
    shared.chmod(0o777)
    assert caches(os.devnull)[0].parent != shared


@pytest.mark.verify
def test_a_wheel_and_a_git_url_run_a_part_and_a_machine_for_an_ordinary_user():
    assert subprocess.run(["sh", "scripts/try-wheel.sh", "--all"], cwd=ROOT).returncode == 0
