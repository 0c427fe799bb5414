"""The page in headless Chromium, which is given no network."""

import io
import os
import re
import shutil

import numpy as np
import pytest
from odd_shaft import NAMES, ODD
from PIL import Image
from playwright.sync_api import sync_playwright

from partproof.post.imaging.style import SCALE

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
FLAGS = [
    *("--disable-background-networking", "--disable-component-update", "--disable-sync"),
    *("--disable-quic", "--no-first-run", "--use-angle=swiftshader", "--enable-unsafe-swiftshader"),
]
pytestmark = pytest.mark.skipif(not CHROMIUM and not os.environ.get("CI"), reason="needs Chromium")


@pytest.fixture(scope="module")
def browser():
    assert CHROMIUM, "Chromium is not on the path"
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=CHROMIUM, args=FLAGS)


@pytest.fixture
def opened(browser, odd_run):
    """Opens the report. Afterwards, it must have asked for nothing and complained of nothing."""
    file, complaints, requests = (odd_run.folder / "report.html").as_uri(), [], []

    def open_page(width=900, script="", **settings):
        page = browser.new_page(offline=True, viewport={"width": width, "height": 700}, **settings)
        page.on("console", lambda said: said.type == "error" and complaints.append(said.text))
        page.on("pageerror", complaints.append)
        page.on("request", lambda request: requests.append(request.url))
        page.add_init_script(script)
        page.goto(file)
        return page

    yield open_page
    for context in browser.contexts:
        context.close()
    assert complaints == []
    assert {url.partition(":")[0] for url in requests} <= {"file", "data"}
    assert len({url for url in requests if url.startswith("file")}) == 1


def seen(page):
    """The canvas alone, without what is lettered over it."""
    shot = page.locator("canvas").screenshot(
        style=".stage > :not(canvas) { visibility: hidden } canvas { outline: none }"
    )
    return np.asarray(Image.open(io.BytesIO(shot)).convert("RGB")).astype(int)


def covered(pixels):
    return np.ptp(pixels, axis=2) > 30


def along_the_shaft(pixels):
    """Where on the colour scale the shaft's pixels are, at a quarter and at half its length."""
    columns = np.flatnonzero(covered(pixels).any(axis=0))
    hues = SCALE[:, :3] / np.linalg.norm(SCALE[:, :3], axis=1, keepdims=True)
    places = []
    for column in np.quantile(columns, [0.25, 0.5]).astype(int):
        colours = pixels[covered(pixels)[:, column], column][1:-1]
        places.append((colours @ hues.T).argmax(axis=1) / 255)
    return places


def test_the_view_draws_each_field_in_its_own_colours(opened, odd_run):
    page, saved = opened(), odd_run.saved
    stress = seen(page)
    assert 0.05 < covered(stress).mean() < 0.5
    assert f"{saved['peak']['von_mises_mpa']:.4g} MPa" in page.inner_text(".peak")
    # Bending stress is nothing on the neutral axis and highest at mid-span.
    _, middle = along_the_shaft(stress)
    assert middle.max() > 0.85
    assert middle.min() < 0.4

    page.get_by_role("button", name="Deflection").click()
    deflection = seen(page)
    assert (np.abs(deflection - stress).max(axis=2) > 40).mean() > 0.05
    # At a fifth of the span, a simple beam sags 0.57 of its most. The twist adds to either side.
    quarter, middle = along_the_shaft(deflection)
    assert middle.min() > 0.55
    assert np.median(quarter) / np.median(middle) == pytest.approx(0.57, abs=0.1)
    assert re.fullmatch(r"Deflection drawn \d+ times its size", page.inner_text(".note"))
    assert page.inner_text(".legend b") == "Deflection, mm"

    page.get_by_role("button", name="Safety factor").click()
    assert float(page.locator(".ticks span").last.inner_text()) == pytest.approx(
        saved["safety_factor"], rel=0.005
    )
    # In one ductile material, the factor is the strength over the stress.
    assert np.abs(seen(page) - stress).max() <= 3


def test_the_view_turns_and_zooms_by_mouse_and_by_keyboard(opened):
    page = opened()
    first, box = covered(seen(page)), page.locator("canvas").bounding_box()
    page.mouse.move(450, box["y"] + 100)
    page.mouse.down()
    page.mouse.move(600, box["y"] + 100)
    page.mouse.up()
    assert covered(seen(page)).any(axis=0).sum() < 0.85 * first.any(axis=0).sum()
    page.keyboard.press("0")
    page.keyboard.press("-")
    assert covered(seen(page)).sum() == pytest.approx(0.8**2 * first.sum(), rel=0.05)
    page.keyboard.press("+")
    for _ in range(7):
        page.keyboard.press("ArrowLeft")
    assert covered(seen(page)).any(axis=0).sum() < 0.9 * first.any(axis=0).sum()


def test_on_a_phone_nothing_overflows_and_two_fingers_zoom(opened):
    page = opened(380, has_touch=True)
    assert page.evaluate("document.documentElement.scrollWidth") == 380
    first, y = covered(seen(page)), page.locator("canvas").bounding_box()["y"] + 140
    touch = page.context.new_cdp_session(page)
    for kind, apart in (("touchStart", 120), ("touchMove", 90), ("touchMove", 60)):
        fingers = [{"x": 190 + side * apart, "y": y, "id": side + 1} for side in (-1, 1)]
        touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": fingers})
    touch.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    assert covered(seen(page)).sum() == pytest.approx(first.sum() / 4, rel=0.2)


def test_without_webgl_the_still_picture_stays(opened):
    page = opened(script="HTMLCanvasElement.prototype.getContext = () => null")
    assert not page.locator("#view").is_visible()
    assert page.locator("#opening img").is_visible()
    assert page.evaluate("[...document.images].every((image) => image.naturalWidth > 100)")


def test_the_figures_are_those_of_result_json_and_names_are_plain_text(opened, odd_run):
    page, saved = opened(), odd_run.saved
    rows = page.evaluate(
        "[...document.querySelectorAll('tr')].map((r) => [...r.cells].map((c) => c.textContent))"
    )

    def figures(label):
        row = next(row for row in rows if label in row[:2])
        numbers = re.findall(r"-?\d[\d.]*(?:e-\d+)?", " ".join(row[row.index(label) + 1 :]))
        return [float(number) for number in numbers]

    def near(*values):
        return pytest.approx(values, rel=0.005, abs=0.006)

    assert page.text_content("#verdict") == saved["verdict"]
    assert (float(page.inner_text("#governing")),) == near(saved["fatigue"]["safety_factor"])
    peak = figures("Peak von Mises stress")
    assert (peak[0], *peak[2:5]) == near(saved["peak"]["von_mises_mpa"], *saved["peak"]["at_mm"])
    for label, key in (
        ("Safety factor", "safety_factor"),
        ("Largest deflection", "max_deflection_mm"),
        ("Mass", "mass_kg"),
    ):
        assert figures(label)[0] == pytest.approx(saved[key], rel=0.005)
    assert len(saved["comparisons"]) > 5
    for each in saved["comparisons"]:
        label = f"{each['quantity']}, {each['unit']}".replace("*", "·")
        assert figures(label)[:2] == pytest.approx([each["hand"], each["fe"]], rel=0.001)
    results = page.locator(".step .result").all_text_contents()
    shown = [float(re.match(r"−?[\d.e-]+", each)[0].replace("−", "-")) for each in results]
    assert shown == pytest.approx([step["value"] for step in saved["steps"]], rel=0.001)

    assert page.inner_text("h1") == ODD
    assert page.title().startswith(ODD)
    assert set(NAMES.values()) <= {cell for row in rows for cell in row}
    assert page.locator("b", has_text=re.compile("^eje")).count() == 0
