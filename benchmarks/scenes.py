"""Generated documents of the kinds that people convert. Each is the same on every run."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray


def document(parts: Iterable[str], width: int = 1000, height: int = 700) -> str:
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}"'
        f' viewBox="0 0 {width} {height}">{"".join(parts)}</svg>'
    )


def numbers(values: NDArray[np.float64]) -> str:
    return " ".join(f"{value:.2f}" for value in values.ravel())


def color(random: np.random.Generator) -> str:
    return f"#{random.integers(1 << 24):06x}"


def blob(random: np.random.Generator, centre: NDArray[np.float64], radius: float) -> str:
    """Path data for a closed, rounded shape."""
    angles = np.linspace(0, 2 * np.pi, 12, endpoint=False)
    points = np.column_stack([np.cos(angles), np.sin(angles)]) * random.uniform(0.4, 1, (12, 1))
    points = centre + radius * points
    return f"M{numbers(points[-1])}C{numbers(points)}Z"


def icon() -> str:
    random = np.random.default_rng(1)
    pen = 'fill="none" stroke="#000" stroke-width="2" stroke-linejoin="round"'
    paths = (f'<path d="{blob(random, random.uniform(8, 16, 2), 7)}"/>' for _ in range(4))
    return document([f"<g {pen}>", *paths, "</g>"], 24, 24)


def illustration(shapes: int = 400) -> str:
    random = np.random.default_rng(2)
    return document(
        f'<path d="{blob(random, random.uniform(0, (1000, 700)), random.uniform(10, 160))}"'
        f' fill="{color(random)}" stroke="#222" stroke-width="{random.uniform(0.3, 2):.1f}"/>'
        for _ in range(shapes)
    )


def shadows() -> str:
    random = np.random.default_rng(3)
    return document(
        f'<radialGradient id="g{i}"><stop stop-color="{color(random)}"/>'
        f'<stop offset="1" stop-color="{color(random)}"/></radialGradient>'
        f'<filter id="f{i}" x="-.3" y="-.3" width="1.6" height="1.6">'
        '<feDropShadow dx="4" dy="6" stdDeviation="8"/></filter>'
        f'<path d="{blob(random, random.uniform(100, (900, 600)), 130)}"'
        f' fill="url(#g{i})" filter="url(#f{i})"/>'
        for i in range(15)
    )


def scatter(points: int = 10_000) -> str:
    positions = np.random.default_rng(4).normal((500, 350), 110, (points, 2))
    marks = (f'<use href="#m" x="{x:.2f}" y="{y:.2f}"/>' for x, y in positions)
    mark = '<defs><circle id="m" r="4" fill="#26b" fill-opacity=".4" stroke="#26b"/></defs>'
    return document([mark, *marks])


def regions(columns: int = 66, rows: int = 46) -> str:
    """A map: cells with ragged borders that their neighbours share."""
    random = np.random.default_rng(5)
    steps = 6
    xs, ys = np.linspace(0, 1000, steps * columns + 1), np.linspace(0, 700, steps * rows + 1)
    grid = np.stack(np.meshgrid(xs, ys), axis=-1)
    grid += random.uniform(-0.45, 0.45, grid.shape) * (xs[1], ys[1])
    cells = (
        grid[top : bottom + 1, left : right + 1]
        for top, bottom in pairwise(range(0, len(ys), steps))
        for left, right in pairwise(range(0, len(xs), steps))
    )
    rings = (np.concatenate([c[0], c[1:, -1], c[-1, -2::-1], c[-2:0:-1, 0]]) for c in cells)
    return document(f'<path fill="{color(random)}" d="M{numbers(ring)}Z"/>' for ring in rings)


def layered_regions() -> str:
    """The map again, under a clip and in a translucent layer."""
    inner = regions().partition(">")[2].removesuffix("</svg>")
    clip = '<clipPath id="c"><ellipse cx="500" cy="350" rx="520" ry="360"/></clipPath>'
    return document([clip, '<g clip-path="url(#c)" opacity=".9">', inner, "</g>"])


GENERATED = {
    "icon": (icon, 128),
    "illustration": (illustration, 2048),
    "shadows": (shadows, 800),
    "regions": (regions, 3000),
}
"""Each scene's maker, and the width at which it is drawn."""


def stars(count: int, corners: int, dent: float, radius: float, side: int) -> NDArray[np.float64]:
    """(count, corners, 2) points of polygons whose every other corner is pulled in by `dent`."""
    random = np.random.default_rng(6)
    angles = np.linspace(0, 2 * np.pi, corners, endpoint=False) + random.uniform(0, 7, (count, 1))
    radii = radius * (1 - dent * (np.arange(corners) % 2))
    shapes = np.stack([radii * np.cos(angles), radii * np.sin(angles)], axis=-1)
    return shapes + random.uniform(0, side, (count, 1, 2))


def tangles(count: int, corners: int, across: float, side: int) -> NDArray[np.float64]:
    """The same for polygons whose corners lie anywhere in a square, so that they cross often."""
    random = np.random.default_rng(7)
    shapes = random.uniform(0, across, (count, corners, 2))
    return shapes + random.uniform(0, side - across, (count, 1, 2))
