import os
import sys

import pytest
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.register_profile("thorough", settings.get_profile("seeded"), max_examples=3000)
settings.load_profile("seeded")
os.environ.pop("PARTPROOF_LANG", None)  # the tests read English

CANTILEVER = """\
format = 1

[part]
kind = "shaft"
segments = [{ diameter = "20 mm", length = "120 mm" }]

[material]
name = "ASTM A36"

[[supports]]
kind = "fixed"
on = "left_end"

[[loads]]
kind = "force"
on = "right_end"
force = [0, "500 N", 0]
"""


@pytest.fixture
def case_file(tmp_path):
    """Writes a round cantilever's case file, with text replaced and added."""

    def write(old="", new="", *, add="", name="case.toml", encoding="utf-8"):
        assert old in CANTILEVER
        file = tmp_path / name
        file.write_text(CANTILEVER.replace(old, new, 1) + add, encoding=encoding)
        return file

    return write


@pytest.fixture
def broken_opengl(monkeypatch):
    """VTK finds no screen, no graphics card and no software driver, so drawing really fails."""
    if sys.platform != "linux":
        pytest.skip("only Linux lets the drivers be hidden")
    monkeypatch.delenv("DISPLAY", raising=False)
    monkeypatch.setenv("GALLIUM_DRIVER", "none")
    monkeypatch.setenv("__EGL_VENDOR_LIBRARY_FILENAMES", "no-driver.json")
