"""Frames of animated icons, beside Chromium's screenshots of them."""

from __future__ import annotations

import shutil
from collections.abc import Iterator
from functools import partial

from playwright.sync_api import Page, sync_playwright

import svgfill
from benchmarks.measure import best_times, print_table, stopwatch
from benchmarks.scenes import document

SIDE, FPS, COUNT = 256, 30, 30

_PEN = 'fill="none" stroke="#000" stroke-width="2" stroke-linecap="round"'
_DRAWN = (
    '<path d="{}" pathLength="1" stroke-dasharray="1" stroke-dashoffset="1"><animate to="0"'
    ' attributeName="stroke-dashoffset" begin="{}s" dur=".4s" fill="freeze"/></path>'
)
_DOT = (
    '<circle cx="{}" cy="12" r="3"><animate id="{}" begin="{}" attributeName="cy" dur=".6s"'
    ' values="12;6;12" calcMode="spline" keySplines=".3,.7,.7,1;.3,0,.7,.3"/></circle>'
)
ICONS = {
    "lines that draw themselves (SMIL)": [
        f"<g {_PEN}>",
        _DRAWN.format("M3 12a9 9 0 0 1 18 0a9 9 0 0 1-18 0", 0),
        _DRAWN.format("M8 12l3 3l5-5", 0.3),
        _DRAWN.format("M8 18h8", 0.6),
        "</g>",
    ],
    "dots in a loop of sync bases (SMIL)": [
        _DOT.format(4, "a", "0;c.end+.2s"),
        _DOT.format(12, "b", "a.begin+.1s"),
        _DOT.format(20, "c", "a.begin+.2s"),
    ],
    "a spinning arc (CSS)": [
        "<style>@keyframes turn{to{transform:rotate(360deg)}}"
        "@keyframes arc{0%{stroke-dasharray:0 60}50%{stroke-dasharray:42 60}"
        "to{stroke-dasharray:42 60;stroke-dashoffset:-56}}"
        "circle{transform-origin:center;animation:turn 2s linear infinite,arc 1s infinite}</style>",
        f'<circle cx="12" cy="12" r="9" {_PEN}/>',
    ],
}
_SEEK = """seconds => {
    const root = document.querySelector("svg");
    root.pauseAnimations();
    root.setCurrentTime(seconds);
    for (const each of document.getAnimations()) {
        each.pause();
        each.currentTime = seconds * 1000;
    }
}"""


def arrays(markup: str) -> None:
    for _ in svgfill.frames(markup, fps=FPS, end=COUNT / FPS, width=SIDE, threads=1):
        pass


def screenshots(page: Page) -> None:
    for index in range(COUNT):
        page.evaluate(_SEEK, index / FPS)
        page.screenshot(omit_background=True)


def rows(page: Page, rounds: int) -> Iterator[list[str]]:
    """svgfill's time includes loading the document, and Chromium's does not."""
    for name, parts in ICONS.items():
        markup = document(parts, 24, 24)
        page.set_content(f"<style>body{{margin:0}}svg{{width:100vw;height:100vh}}</style>{markup}")
        work = {"svgfill": partial(arrays, markup), "Chromium": partial(screenshots, page)}
        ours, theirs = best_times({k: stopwatch(v) for k, v in work.items()}, rounds).values()
        yield [name, f"{COUNT / ours:.0f}", f"{COUNT / theirs:.0f}", f"{theirs / ours:.0f}"]


def compare(rounds: int) -> None:
    if (chromium := shutil.which("chromium")) is None:
        print("\nFrames are not timed: Chromium is not installed.")
        return
    with sync_playwright() as driver:
        browser = driver.chromium.launch(executable_path=chromium, args=["--disable-gpu"])
        page = browser.new_page(viewport={"width": SIDE, "height": SIDE}, offline=True)
        heads = ["icon", "svgfill", "Chromium", "speed-up"]
        print_table(f"Frames a second at {SIDE} px", heads, rows(page, rounds))
        browser.close()
