"""The page of failures, as Chromium shows it."""

import io
import shutil

import numpy as np
import pytest
from PIL import Image

from svgfill.testing import compare_images
from svgfill.testing._failures import mismatch, not_compared
from svgfill.testing._report import write_report

BLUE, GREEN, RED = (0, 0, 255), (0, 255, 0), (214, 0, 60)


@pytest.fixture(scope="module")
def browser():
    sync_api = pytest.importorskip("playwright.sync_api")
    path = shutil.which("chromium") or shutil.which("chromium-browser")
    if path is None:
        pytest.skip("Chromium is not installed")
    with sync_api.sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path)


@pytest.fixture
def show(browser, tmp_path):
    """Opens a report, moved away from its images. It must load nothing else, and log no error."""
    page = browser.new_page(viewport={"width": 1200, "height": 800})
    errors, requests = [], []
    page.on("pageerror", lambda error: errors.append(error))
    page.on("console", lambda message: errors.append(message.text))
    page.on("request", lambda request: requests.append(request.url))

    def open_report(*failures):
        moved = write_report(tmp_path / "report", failures).rename(tmp_path / "alone.html")
        page.goto(moved.as_uri())
        return page

    yield open_report
    page.close()
    assert errors == []
    assert [url for url in requests if not url.startswith("data:")] == [
        (tmp_path / "alone.html").as_uri()
    ]


def filled(width, height, color):
    return np.full((height, width, len(color)), color, np.uint8)


def failure(actual, expected, **tolerances):
    return mismatch("test", compare_images(actual, expected, **tolerances), "old.png")


def seen(locator):
    return np.array(Image.open(io.BytesIO(locator.screenshot())).convert("RGB"))


def share(locator, color):
    return (seen(locator) == color).all(axis=2).mean()


def test_a_speck_in_a_large_picture_is_boxed_and_magnified(show):
    expected = filled(2000, 1000, BLUE)
    actual = expected.copy()
    actual[200:204, 1500:1504] = GREEN
    actual[999, 0] = GREEN
    page = show(failure(actual, expected))
    assert page.inner_text(".verdict") == "17 pixels changed, in 2 places."

    picture = page.locator(".whole .actual img").bounding_box()
    box = page.locator(".whole .actual .box").first.bounding_box()
    zoom = picture["width"] / 2000
    assert box["x"] + box["width"] / 2 - picture["x"] == pytest.approx(1502 * zoom, abs=1)
    assert box["y"] + box["height"] / 2 - picture["y"] == pytest.approx(202 * zoom, abs=1)
    assert 12 <= box["width"] <= 20
    page.uncheck("text=Show boxes")
    assert page.locator(".box:visible").count() == 0

    first, second = page.locator(".closeup").all()
    assert "4 \N{MULTIPLICATION SIGN} 4 at x=1500, y=200" in first.inner_text()
    assert first.locator("canvas.actual").bounding_box()["width"] >= 16 * 16
    assert share(first.locator("canvas.actual"), GREEN) == pytest.approx(16 / 256, abs=0.003)
    assert share(first.locator("canvas.difference"), RED) == pytest.approx(16 / 256, abs=0.003)
    assert share(first.locator("canvas.expected"), BLUE) > 0.98
    assert seen(second.locator("canvas.actual"))[-5, 5].tolist() == list(GREEN)


def test_the_slider_shows_actual_on_its_left_and_expected_on_its_right(show):
    half_clear = filled(40, 20, (*GREEN, 255))
    half_clear[10:] = 0
    page = show(failure(half_clear, filled(40, 20, BLUE)))
    page.uncheck("text=Show boxes")
    frame = page.locator(".slider .frame")
    for percent in (50, 20, 90):
        page.locator(".slider input").fill(str(percent))
        assert share(frame, GREEN) == pytest.approx(percent / 200, abs=0.01)
        # The expected image does not show through where the actual one is clear.
        assert share(frame, BLUE) == pytest.approx(1 - percent / 100, abs=0.01)


def test_a_white_icon_shows_and_the_background_can_be_chosen(show):
    icon = filled(24, 24, (255, 255, 255, 0))
    icon[6:18, 6:18, 3] = 255
    page = show(not_compared("icon", "the reference is missing", actual=icon))
    image = page.locator("img")
    assert share(image, (255, 255, 255)) == pytest.approx(0.25, abs=0.01)
    assert np.percentile(seen(image), 70) < 200
    for name, level, part in (("black", 0, 0.75), ("grey", 128, 0.75), ("white", 255, 1)):
        page.get_by_label(name).check()
        assert share(image, (level,) * 3) == pytest.approx(part, abs=0.02)
    assert page.locator(".slider").count() == 0
    assert "The reference is missing." in page.inner_text("section")


def test_a_change_of_size_is_said_and_both_images_keep_their_scale(show):
    page = show(failure(filled(20, 10, GREEN), filled(40, 20, BLUE)))
    assert page.inner_text(".verdict") == "The size changed from 40 by 20 to 20 by 10 pixels."
    assert share(page.locator(".slider .frame"), GREEN) == pytest.approx(0.25, abs=0.01)


def test_the_verdict_names_only_the_tolerances_that_were_set():
    actual, expected = filled(10, 10, (9,)), filled(10, 10, (9,))
    actual[0, :5], actual[9, 9] = 19, 10
    plain, tolerant = (
        failure(actual, expected),
        failure(actual, expected, tolerance=1, max_pixels=2),
    )
    assert plain["details"] == (
        "That is 6% of the image. The largest change is 10 levels out of 255. "
        "The reference is old.png."
    )
    assert tolerant["verdict"] == "5 pixels changed, in 1 place."
    assert "up to 1 level are not counted. Up to 2 pixels may change." in tolerant["details"]


def test_a_large_change_is_magnified_where_it_is_worst():
    actual = filled(900, 600, (1,))
    actual[500, 100] = 50
    (region,) = failure(actual, filled(900, 600, (0,)))["regions"]
    assert region == {"pixels": 540_000, "box": [0, 0, 900, 600], "view": [52, 452, 96, 96]}


def test_only_the_largest_of_very_many_places_are_boxed():
    actual = filled(960, 960, (0,))
    actual[::80, ::80] = actual[880, 881] = 9
    found = failure(actual, filled(960, 960, (0,)))
    assert found["verdict"] == "145 pixels changed, in 144 places."
    assert (len(found["regions"]), found["regions"][0]["box"]) == (50, [880, 880, 2, 1])
    assert "The 50 largest places are boxed." in found["details"]
