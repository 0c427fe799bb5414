"""The window on a virtual screen, under real key presses and mouse clicks."""

import json
import os
import select
import shutil
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

import numpy as np
import pytest
import pyvista as pv
from specimens import YIELD, YOUNG

PATIENCE = 300  # seconds, after which a silent window counts as hung
MIDDLE = (370 + 455, 380)  # of the part's side of the window
FIND = ["xdotool", "search", "--sync", "--onlyvisible", "--name", "partproof"]


@contextmanager
def virtual_screen():
    """The environment of a program on a virtual screen of its own."""
    if not (shutil.which("Xvfb") and shutil.which("xdotool")) and not os.environ.get("CI"):
        pytest.skip("needs Xvfb and xdotool")
    command = [
        "Xvfb",
        "-displayfd",
        "1",
        "-screen",
        "0",
        "1400x900x24",
        "-nolisten",
        "tcp",
        "-noreset",
    ]
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True
    ) as server:
        try:
            yield {**os.environ, "DISPLAY": f":{int(server.stdout.readline())}"}
        finally:
            server.terminate()


class User:
    def __init__(self, program, screen):
        self.program, self.screen = program, screen
        found = subprocess.run(FIND, env=screen, capture_output=True, text=True, timeout=PATIENCE)
        self.window = found.stdout.split()[0]
        self.do(*self.move(*MIDDLE))

    def move(self, x, y):
        return "mousemove", "--window", self.window, str(x), str(y)

    def do(self, *words):
        subprocess.run(["xdotool", *words], env=self.screen, check=True)

    def see(self):
        assert select.select([self.program.stdout], [], [], PATIENCE)[0]
        return json.loads(self.program.stdout.readline())

    def press(self, *keys):
        for key in keys:
            self.do("key", key)
            seen = self.see()
        return seen

    def click(self, x, y):
        self.do(*self.move(x, y), "click", "1")
        return self.see()


@pytest.fixture(scope="module")
def opened(run):
    command = [sys.executable, "-P", Path(__file__).with_name("watched_window.py"), run[1]]
    with (
        virtual_screen() as screen,
        subprocess.Popen(command, env=screen, stdout=subprocess.PIPE, bufsize=0) as program,
    ):
        try:
            yield User(program, screen)
        finally:
            program.kill()


@pytest.fixture
def user(opened):
    opened.click(400, 20)
    opened.press("c", "1")
    return opened


def test_a_click_reads_the_field_at_the_point_under_the_mouse(user, run):
    seen = user.click(*MIDDLE)
    probe = seen["probe"]
    x, y, z = probe["place"]
    assert seen["probe_pixel"] == pytest.approx([MIDDLE[0], 759 - MIDDLE[1]], abs=1)
    assert max(abs(y) / 10, abs(z) / 5) == pytest.approx(1)
    assert probe["von_mises_mpa"] == pytest.approx(abs(-10 + 6 * z), abs=0.2)
    assert probe["displacement_mm"][2] == pytest.approx(-6 * x**2 / 2 / YOUNG, rel=0.04)
    saved = pv.PolyData([probe["place"]]).sample(pv.read(run[1] / "fields.vtu"), tolerance=1e-3)
    assert probe["stress_mpa"] == pytest.approx(saved["stress_mpa"][0], abs=0.05)
    assert f"von Mises stress: {probe['von_mises_mpa']:#.4g} MPa" in seen["words"]
    assert f"safety factor: {YIELD / probe['von_mises_mpa']:#.3g}" in seen["words"]
    assert user.click(400, 20)["probe"] == {}


def test_a_drag_turns_the_part_and_probes_nothing(user):
    home = user.press("r")["camera"]
    user.do(*user.move(*MIDDLE), "mousedown", "1", *user.move(MIDDLE[0] + 40, 380), "mouseup", "1")
    seen = user.see()
    assert seen["probe"] == {}
    assert np.dot(seen["camera"], home) < 0.999
    assert user.press("r")["camera"] == pytest.approx(home)


def test_a_section_takes_half_away_and_its_face_can_be_probed(user):
    whole, cut = user.press("c"), user.press("x")
    assert sorted(cut["bounds"][:2]) in (
        pytest.approx([0, 60], abs=1e-3),
        pytest.approx([60, 120], abs=1e-3),
    )
    assert cut["area"] == pytest.approx(2 * (60 * 20 + 60 * 10 + 20 * 10), rel=1e-4)
    assert cut["covered"] < 0.75 * whole["covered"]
    probe = user.click(MIDDLE[0], MIDDLE[1] + 5)["probe"]
    x, y, z = probe["place"]
    assert (x, abs(y) < 9, abs(z) < 4) == (pytest.approx(60, abs=1e-3), True, True)
    assert probe["stress_mpa"][0] == pytest.approx(-10 + 6 * z, abs=0.05)
    assert probe["von_mises_mpa"] == pytest.approx(abs(-10 + 6 * z), abs=0.05)
    other = user.press("x")
    assert sum(other["bounds"][:2]) == pytest.approx(240 - sum(cut["bounds"][:2]), abs=1e-3)
    moved = user.press("Right")
    assert "Cut at x = 63 mm." in moved["words"]
    assert min(abs(np.array(moved["bounds"][:2]) - 63)) < 1e-3
    assert user.press("c")["area"] == pytest.approx(whole["area"])


def test_the_number_keys_switch_the_field(user, run):
    result, seen = run[0], {key: user.press(key) for key in "2341"}
    assert [seen[key]["scale"] for key in "1234"] == [
        ["von Mises stress, MPa"],
        ["safety factor"],
        ["deflection, mm"],
        ["largest principal stress, MPa"],
    ]
    assert seen["1"]["flag"] == f"peak {result.peak.von_mises_mpa:#.4g} MPa"
    assert seen["2"]["flag"] == f"least safety factor {result.safety_factor:#.3g}"
    assert seen["1"]["values"][1] == pytest.approx(40, rel=0.2)
    assert seen["2"]["values"][0] == pytest.approx(YIELD / 40, rel=0.2)
    assert seen["3"]["values"][1] == pytest.approx(6 * 120**2 / 2 / YOUNG, rel=0.03)
    assert seen["4"]["values"][1] == pytest.approx(20, rel=0.2)
    assert len({each["colour"] for each in seen.values()}) == 4


def test_the_deformed_shape_is_exaggerated_by_the_factor_stated(user):
    tip = 6 * 120**2 / 2 / YOUNG
    for key, factor in (("d", 50), ("minus", 25)):
        seen = user.press(key)
        assert f"drawn at {factor} times" in seen["words"]
        assert seen["bounds"][4] == pytest.approx(-5 - factor * tip, rel=0.03)
    seen = user.press("d")
    assert "not deformed" in seen["words"]
    assert seen["bounds"][4] == pytest.approx(-5)


def test_the_modes_come_in_turn(user, run):
    """The bar bends first across its thickness, in z, and then across its width, in y."""
    first, second, again, buckled = (user.press(key) for key in "mmmb")
    assert first["flag"] == again["flag"] == f"mode 1: {run[0].frequencies_hz[0]:.1f} Hz"
    assert second["flag"] == f"mode 2: {run[0].frequencies_hz[1]:.0f} Hz"
    assert buckled["flag"] == f"buckling mode 1: factor {run[0].buckling_factors[0]:#.4g}"
    assert "drawn as 10 mm" in first["words"].replace("\n", " ")
    spans = [np.diff(each["bounds"])[[2, 4]] for each in (first, second, buckled)]
    assert np.array(spans) == pytest.approx(np.array([(20, 20), (30, 10), (20, 20)]), abs=0.5)


def test_the_help_names_the_keys_and_can_be_hidden(user):
    assert user.press("h")["keys"] == ""
    assert "m     next vibration mode" in user.press("h")["keys"]


def test_the_command_opens_a_window_and_ends_well_on_q(run):
    code = "import sys; from partproof.cli import main; sys.exit(main())"
    command = [sys.executable, "-c", code, "view", run[1]]
    with virtual_screen() as screen, subprocess.Popen(command, env=screen) as program:
        User(program, screen).do("key", "q")
        assert program.wait(PATIENCE) == 0
