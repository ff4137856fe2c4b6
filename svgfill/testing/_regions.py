"""Group the pixels that differ into places that a person can look at."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import product
from typing import TypedDict

import numpy as np

from svgfill.testing._pixels import Pixels

_CELLS_A_SIDE = 48
"""Changes in neighbouring cells of a grid this fine count as one place."""
_SMALLEST_CELL = 4
_SMALLEST_VIEW, _LARGEST_VIEW = 16, 96
_CONTEXT = 6


class Region(TypedDict):
    pixels: int
    box: list[int]
    """x, y, width and height, around the pixels."""
    view: list[int]
    """What to magnify: the box and a margin, or in a large box the part that changed most."""


def find_regions(distances: Pixels, tolerance: int) -> list[Region]:
    """Return the places where `distances` is past the tolerance, the largest first."""
    changed = distances > tolerance
    cell = max(max(changed.shape) // _CELLS_A_SIDE, _SMALLEST_CELL)
    grid = changed
    for axis, length in enumerate(changed.shape):
        grid = np.logical_or.reduceat(grid, range(0, length, cell), axis)
    regions = []
    for cells in _groups({(row, column) for row, column in np.argwhere(grid).tolist()}):
        parts = [
            np.argwhere(changed[row * cell :, column * cell :][:cell, :cell]).astype(np.int32)
            + np.array((row * cell, column * cell), np.int32)
            for row, column in cells
        ]
        regions.append(_region(np.concatenate(parts), distances))
    return sorted(regions, key=lambda region: (-region["pixels"], region["box"][1::-1]))


def _groups(cells: set[tuple[int, int]]) -> Iterator[list[tuple[int, int]]]:
    """Take `cells` apart into groups that touch, at a side or a corner."""
    while cells:
        group = [cells.pop()]
        for row, column in group:
            around = cells.intersection(
                product(range(row - 1, row + 2), range(column - 1, column + 2))
            )
            cells -= around
            group += around
        yield sorted(group)


def _region(points: np.typing.NDArray[np.int32], distances: Pixels) -> Region:
    """`points` are (y, x), and so is each pair here."""
    start = points.min(axis=0)
    size = points.max(axis=0) + 1 - start
    side = max(size.max() + 2 * _CONTEXT, _SMALLEST_VIEW)
    worst = points[distances[points[:, 0], points[:, 1]].argmax()]
    centre = start + size // 2 if side <= _LARGEST_VIEW else worst
    view_size = np.minimum(distances.shape, min(side, _LARGEST_VIEW))
    view_start = np.clip(centre - view_size // 2, 0, distances.shape - view_size)
    box, view = (
        [*corner[::-1].tolist(), *extent[::-1].tolist()]
        for corner, extent in ((start, size), (view_start, view_size))
    )
    return Region(pixels=len(points), box=box, view=view)
