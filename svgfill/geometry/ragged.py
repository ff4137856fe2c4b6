"""Ragged arrays: items of different lengths laid end to end, with the offset of each."""

from __future__ import annotations

from collections.abc import Sequence, Sized
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Points: TypeAlias = NDArray[np.float64]
Offsets: TypeAlias = NDArray[np.int64]


def offsets_from(lengths: NDArray[np.integer[Any]]) -> Offsets:
    """Return where each item begins, and where the last one ends."""
    offsets = np.zeros(len(lengths) + 1, np.int64)
    np.cumsum(lengths, dtype=np.int64, out=offsets[1:])
    return offsets


def offsets_of(items: Sequence[Sized]) -> Offsets:
    return offsets_from(np.fromiter(map(len, items), np.int64, len(items)))


def joined(rings: Sequence[Points]) -> Points:
    """Return the points of all the rings in a new array."""
    if not rings:
        return np.empty((0, 2))
    return np.ascontiguousarray(np.concatenate(rings), np.float64)
