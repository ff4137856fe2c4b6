"""Filling alone: beside Blend2D, Pillow and OpenCV, and the modes and backends side by side."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial
from statistics import geometric_mean

import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageDraw

import svgfill
from benchmarks import peers
from benchmarks.measure import best_times, milliseconds, print_table, stopwatch, typical_times
from benchmarks.scenes import stars, tangles

SIDE, PAINTED_SIDE, SMALL_SIDE = 2048, 1024, 640
BACKENDS = ("general", "convex", "triangle", "auto")


def painting(rounds: int) -> None:
    """Polygons of random colours and opacities. Blend2D gets its paths ready-made."""
    scenes = {
        "10,000 triangles, 16 px": stars(10_000, 3, 0, 8, PAINTED_SIDE),
        "2,000 triangles, 128 px": stars(2_000, 3, 0, 64, PAINTED_SIDE),
        "2,000 stars of 24 corners, 50 px": stars(2_000, 24, 0.3, 25, PAINTED_SIDE),
        "400 stars of 24 corners, 256 px": stars(400, 24, 0.3, 128, PAINTED_SIDE),
        "1,000 tangles of 20 corners, 64 px": tangles(1_000, 20, 64, PAINTED_SIDE),
        "200 tangles of 40 corners, 256 px": tangles(200, 40, 256, PAINTED_SIDE),
    }

    def rows() -> Iterator[list[str]]:
        ratios = []
        for name, shapes in scenes.items():
            colors = _colors(len(shapes))
            paint = _paint(shapes, colors, PAINTED_SIDE)
            work = [paint, _blend2d(shapes, colors), partial(paint, antialias="seamless")]
            trials = dict(zip(heads[1:], map(stopwatch, work), strict=False))
            exact, peer, seamless = times = [*best_times(trials, rounds).values()]
            ratios.append((peer / exact, exact / seamless))
            yield [name, *map(milliseconds, times), *(f"{ratio:.2f}" for ratio in ratios[-1])]
        means = (f"{geometric_mean(column):.2f}" for column in zip(*ratios, strict=True))
        yield ["geometric mean", "", "", "", *means]

    heads = [
        "polygons",
        "exact",
        "Blend2D",
        "seamless",
        "speed / Blend2D",
        "seamless / exact speed",
    ]
    if peers.is_installed("blend2d"):
        print_table("Painting polygons on one thread, milliseconds", heads, rows())


def overlaps(rounds: int) -> None:
    """The worst case of seamless mode: every pixel under many translucent edges."""

    def rows() -> Iterator[list[str]]:
        for count in (100, 1_000, 10_000):
            colors = _colors(count)
            colors[:, 3] = 60
            paint = _paint(tangles(count, 20, 128, 256), colors, 256)
            modes = {m: stopwatch(partial(paint, antialias=m)) for m in ("exact", "seamless")}
            yield [f"{count:,}", *map(milliseconds, best_times(modes, rounds).values())]

    heads = ["tangles", "exact", "seamless"]
    print_table("Translucent overlaps on one thread, milliseconds", heads, rows())


def _colors(count: int) -> NDArray[np.uint8]:
    return np.random.default_rng(8).integers(0, 256, (count, 4), np.uint8)


def _paint(
    shapes: NDArray[np.float64], colors: NDArray[np.uint8], side: int
) -> Callable[..., object]:
    return partial(svgfill.paint, shapes, width=side, height=side, colors=colors, threads=1)


def _blend2d(shapes: NDArray[np.float64], colors: NDArray[np.uint8]) -> Callable[[], object]:
    import blend2d

    paths, levels = [blend2d.Path() for _ in shapes], colors.tolist()
    for path, (first, *others) in zip(paths, shapes.tolist(), strict=True):
        path.move_to(*first)
        for corner in others:
            path.line_to(*corner)
        path.close()

    def draw() -> None:
        canvas = blend2d.Image(PAINTED_SIDE, PAINTED_SIDE)
        painter = blend2d.Context(canvas)
        for path, color in zip(paths, levels, strict=True):
            painter.set_fill_style_rgba(*color)
            painter.fill_path(path)
        painter.end()

    return draw


def backends(rounds: int) -> None:
    corners = np.random.default_rng(7).uniform(0, SMALL_SIDE, (2_000, 1, 2))
    kinds = {
        "rectangles": corners + np.array([(0, 0), (40.3, 0), (40.3, 30.6), (0, 30.6)]),
        "triangles": stars(2_000, 3, 0, 25, SMALL_SIDE),
        "convex, 24 corners": stars(2_000, 24, 0, 25, SMALL_SIDE),
        "concave, 24 corners": stars(2_000, 24, 0.5, 25, SMALL_SIDE),
    }

    def rows() -> Iterator[list[str]]:
        for mode in ("exact", "none"):
            for kind, shapes in kinds.items():
                paint = partial(
                    svgfill.paint,
                    shapes,
                    width=SMALL_SIDE,
                    height=SMALL_SIDE,
                    antialias=mode,
                    threads=1,
                )
                trials = {name: stopwatch(partial(paint, backend=name)) for name in BACKENDS}
                *single, auto = typical_times(trials, 6 * rounds).values()
                times = map(milliseconds, [*single, auto])
                yield [kind, mode, *times, f"{auto / min(single):.2f}"]

    heads = ["2,000 of", "antialias", *BACKENDS, "auto / best"]
    print_table("Backends on one thread, milliseconds", heads, rows())


def arrays(rounds: int) -> None:
    """Each draws a label map. The peers get their input ready-made, in the form they like best."""
    angles = np.linspace(0, 2 * np.pi, 1_000_000, endpoint=False)
    radii = 850 + 120 * np.sin(9 * angles) + 30 * np.sin(400 * angles)
    coast = SIDE / 2 + np.column_stack([radii * np.cos(angles), radii * np.sin(angles)])
    cases = {
        "100,000 small polygons": stars(100_000, 6, 0.5, 8, SIDE),
        "1 polygon, 1,000,000 vertices": coast[None],
    }
    contenders = {"svgfill": _svgfill, "svgfill, from a list": _svgfill_list, "Pillow": _pillow}
    if peers.is_installed("cv2"):
        contenders["OpenCV"] = _opencv

    def rows() -> Iterator[list[str]]:
        for case, shapes in cases.items():
            trials = {name: stopwatch(ready(shapes)) for name, ready in contenders.items()}
            yield [case, *map(milliseconds, best_times(trials, rounds).values())]

    print_table("Label maps from arrays, milliseconds", ["input", *contenders], rows())


def _svgfill(shapes: NDArray[np.float64]) -> Callable[[], object]:
    return partial(svgfill.labels, shapes, width=SIDE, height=SIDE)


def _svgfill_list(shapes: NDArray[np.float64]) -> Callable[[], object]:
    return partial(svgfill.labels, list(shapes), width=SIDE, height=SIDE)


def _pillow(shapes: NDArray[np.float64]) -> Callable[[], object]:
    outlines = shapes.reshape(len(shapes), -1).tolist()

    def draw() -> None:
        pen = ImageDraw.Draw(Image.new("I", (SIDE, SIDE), -1))
        for label, outline in enumerate(outlines):
            pen.polygon(outline, fill=label)

    return draw


def _opencv(shapes: NDArray[np.float64]) -> Callable[[], object]:
    import cv2

    outlines = [[ring] for ring in np.round(shapes * 256).astype(np.int32)]

    def draw() -> None:
        canvas = np.full((SIDE, SIDE), -1, np.int32)
        for label, outline in enumerate(outlines):
            cv2.fillPoly(canvas, outline, label, shift=8)

    return draw
