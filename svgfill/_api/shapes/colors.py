"""Reads colours into straight RGBA bytes: one, one for each shape, or one for each vertex."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from svgfill._api import arguments
from svgfill.geometry.ragged import Offsets

ColorLike: TypeAlias = str | Sequence[int] | NDArray[np.integer[Any]]
"""A CSS colour, or red, green, blue and perhaps alpha from 0 to 255."""


def rgba(color: ColorLike) -> bytes:
    if isinstance(color, str):
        return bytes(int(value * 255 + 0.5) for value in arguments.css_color("color", color))
    try:
        channels = bytes(list(color))
    except (TypeError, ValueError):
        channels = b""
    if len(channels) not in (3, 4):
        raise ValueError(f"a colour is CSS text or 3 or 4 whole numbers up to 255, not {color!r}")
    return channels.ljust(4, b"\xff")


def color_table(colors: Any, count: int) -> bytes:
    """Return four bytes for each polygon."""
    if not isinstance(colors, Iterable):
        raise TypeError(f"colors must be a colour or a list of colours, not {colors!r}")
    if not isinstance(colors, Sequence | np.ndarray):
        colors = list(colors)
    if isinstance(colors, str) or (len(colors) and isinstance(colors[0], int | float | np.number)):
        return rgba(colors) * count
    if len(colors) != count:
        raise ValueError(f"there are {len(colors)} colours for {count} polygons")
    if isinstance(colors, np.ndarray) and colors.ndim == 2 and count:
        is_levels = colors.dtype.kind in "iu" and colors.min() >= 0 and colors.max() <= 255
        if not is_levels or colors.shape[1] not in (3, 4):
            raise ValueError("an array of colours has 3 or 4 columns of whole numbers up to 255")
        table = np.full((count, 4), 255, np.uint8)
        table[:, : colors.shape[1]] = colors
        return table.tobytes()
    named = {color: rgba(color) for color in {c for c in colors if isinstance(c, str)}}
    return b"".join([named[color] if isinstance(color, str) else rgba(color) for color in colors])


def vertex_table(colors: Any, point_offsets: Offsets) -> NDArray[np.uint8]:
    """Return a row for each vertex. `point_offsets` says where each shape's vertices begin."""
    counts = np.diff(point_offsets)
    if isinstance(colors, str) or not isinstance(colors, Iterable):
        raise TypeError(f"vertex_colors must be an array of the shape (n, k, 4), not {colors!r}")
    if not isinstance(colors, np.ndarray):
        colors = list(colors)
    if isinstance(colors, np.ndarray) and colors.ndim == 2 and colors.dtype.kind in "iuf":
        if len(colors) != point_offsets[-1]:
            raise ValueError(f"there are {len(colors)} colours for {point_offsets[-1]} vertices")
        return _levels(colors, point_offsets)
    if len(colors) != len(counts):
        raise ValueError(f"there are vertex_colors for {len(colors)} polygons, not {len(counts)}")
    if isinstance(colors, np.ndarray) and colors.ndim == 3:
        _require_counts(np.full(len(colors), colors.shape[1]), counts)
        return _levels(colors.reshape(-1, colors.shape[2]), point_offsets)
    tables = [_shape_table(number, listed) for number, listed in enumerate(colors)]
    _require_counts(np.array([len(table) // 4 for table in tables]), counts)
    return np.frombuffer(bytearray().join(tables), np.uint8).reshape(-1, 4)


def _shape_table(number: int, colors: Any) -> bytes:
    try:
        return b"".join(map(rgba, () if colors is None else colors))
    except (TypeError, ValueError) as error:
        raise ValueError(f"the vertex_colors of polygon {number} are wrong: {error}") from None


def _require_counts(given: NDArray[np.int64], counts: NDArray[np.int64]) -> None:
    if (given != counts).any():
        i = (given != counts).argmax()
        raise ValueError(f"polygon {i} has {counts[i]} vertices, but {given[i]} vertex_colors")


def _levels(colors: NDArray[Any], point_offsets: Offsets) -> NDArray[np.uint8]:
    if colors.shape[1] not in (3, 4) or colors.dtype.kind not in "iuf":
        raise ValueError("each of the vertex_colors must be 3 or 4 whole numbers up to 255")
    if colors.dtype.kind == "f" and 0 < colors.max(initial=0) <= 1:
        raise ValueError("vertex_colors are whole numbers up to 255, not floats up to 1")
    is_level = ((colors >= 0) & (colors <= 255) & (colors == np.floor(colors))).all(axis=1)
    if not is_level.all():
        vertex = is_level.argmin()
        raise ValueError(
            f"polygon {np.searchsorted(point_offsets, vertex, 'right') - 1} has the vertex colour"
            f" {colors[vertex].tolist()}, but vertex_colors are whole numbers up to 255"
        )
    table = np.full((len(colors), 4), 255, np.uint8)
    table[:, : colors.shape[1]] = colors
    return table
