"""The picture does not depend on threads, bands, the window or the instruction set."""

import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from polygons import BUILT_IN, svg

import svgfill
from svgfill.compositor import drawing

BUSY = svg(
    """
    <linearGradient id="l" x2=".3" y2=".2" spreadMethod="reflect">
      <stop stop-color="red"/><stop offset="1" stop-color="blue" stop-opacity=".3"/>
    </linearGradient>
    <radialGradient id="r" fx=".3"><stop stop-color="gold"/><stop offset="1"/></radialGradient>
    <pattern id="p" width="7.3" height="5" patternUnits="userSpaceOnUse"
      patternTransform="rotate(20)"><circle cx="3" cy="2" r="2" fill="teal"/></pattern>
    <clipPath id="c"><circle cx="30" cy="34" r="25"/></clipPath>
    <mask id="m"><rect x="5" y="9" width="50" height="44" fill="url(#r)"/></mask>
    <rect x="1.2" y="2.1" width="60" height="58" rx="9" fill="url(#l)"/>
    <g clip-path="url(#c)" opacity=".8">
      <path d="M32 0 51 60 1 22H63L13 60z" fill="url(#p)" stroke="#0a08" stroke-width="1.7"/>
      <circle cx="20" cy="40" r="14" fill="url(#r)" style="mix-blend-mode:multiply"/>
    </g>
    <path d="M3 50C90-40-30-20 60 60" fill="#f0f" stroke="#000" mask="url(#m)"/>
    <ellipse cx="45" cy="20" rx="9" ry="6" fill="#fff" style="filter:drop-shadow(1px 2px 1px)"/>
    """
)
every_mode = pytest.mark.parametrize("antialias", ["exact", "seamless", "none"])


@every_mode
def test_threads(antialias):
    one, *others = (
        svgfill.to_png(BUSY, width=700, threads=threads, antialias=antialias)
        for threads in (1, 2, 5)
    )
    assert others == [one, one]


def test_compression_is_the_same_on_every_thread():
    document = svgfill.load(BUSY)

    def convert(width):
        return document.to_png(width=width, threads=1)

    widths = range(200, 800, 10)
    with ThreadPoolExecutor(16) as pool:
        assert list(pool.map(convert, widths)) == list(map(convert, widths))


@every_mode
@pytest.mark.parametrize("backend", BUILT_IN)
def test_band_height(antialias, backend, monkeypatch):
    options = {"width": 150, "antialias": antialias, "backend": backend}
    whole = svgfill.render(BUSY, **options)
    monkeypatch.setattr(drawing, "BAND_PIXELS", 1)
    for rows in (1, 7):
        monkeypatch.setattr(drawing, "FEWEST_ROWS", rows)
        assert (svgfill.render(BUSY, **options) == whole).all()


@every_mode
@pytest.mark.parametrize("scale", [1, 3.3])
def test_crops_join_into_the_whole_picture(antialias, scale):
    document = svgfill.load(BUSY)
    cuts = [(0, 17.3), (17.3, 23.7), (41, 23)]
    tiles = [
        [document.render(crop=(x, y, w, h), scale=scale, antialias=antialias) for x, w in cuts]
        for y, h in cuts
    ]
    joined = np.vstack([np.hstack(row) for row in tiles])
    assert (joined == document.render(scale=scale, antialias=antialias)).all()


def test_a_crop_sized_by_its_width_is_part_of_the_whole():
    tile = svgfill.render(BUSY, crop=(16, 32, 16, 8), width=80)
    assert (tile == svgfill.render(BUSY, width=320)[160:200, 80:160]).all()


def test_a_tile_of_a_picture_too_large_to_draw():
    halves = svg('<rect width="32" height="64"/>')
    tile = svgfill.render(halves, crop=(32 - 4e-6, 30, 8e-6, 2e-6), scale=1e6)
    assert tile[..., 3].tolist() == [[255] * 4 + [0] * 4] * 2


def test_instruction_set():
    program = "import sys, svgfill; svgfill.to_png(sys.stdin.buffer, sys.stdout.buffer, width=301)"
    portable = subprocess.run(
        [sys.executable, "-c", program],
        input=BUSY.encode(),
        env={**os.environ, "SVGFILL_SIMD": "0"},
        capture_output=True,
        check=True,
    )
    assert portable.stdout == svgfill.to_png(BUSY, width=301)
