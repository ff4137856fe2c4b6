"""Filling alone: the backends beside each other, and arrays beside Pillow and OpenCV."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial

import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageDraw

import svgfill
from benchmarks import peers
from benchmarks.measure import best_times, milliseconds, print_table, stopwatch, typical_times
from benchmarks.scenes import stars

SIDE, SMALL_SIDE = 2048, 640
BACKENDS = ("general", "convex", "triangle", "auto")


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
                *single, auto = typical_times(trials, 20 * rounds).values()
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
