"""Shapes in the form that the kernels take."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from svgfill._api.shapes.colors import ColorLike
from svgfill.geometry.ragged import Offsets, Points


class Batch(NamedTuple):
    points: Points
    ring_offsets: Offsets
    shape_offsets: Offsets
    """Where each shape's rings begin."""
    evenodd: bytes
    """A flag for each shape."""
    roles: bytes = b""
    """Each ring's role, if any is yet to be turned. The points are then a copy."""
    colors: Sequence[ColorLike] | str = "black"
    skipped: Mapping[int, str] = {}
    """For each shape that is or holds a line or a point, the type of that."""

    @property
    def shape_count(self) -> int:
        return len(self.evenodd)


def require_finite(points: Points, *levels: Offsets) -> None:
    """The levels of offsets lead from points to the shapes by which a fault is named."""
    if not np.isfinite(points).all():
        index = np.isfinite(points).all(axis=1).argmin()
        for offsets in levels:
            index = np.searchsorted(offsets, index, "right") - 1
        raise ValueError(f"polygon {index} has a coordinate that is NaN or infinite")
