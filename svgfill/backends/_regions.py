"""Hands one polygon of NumPy rings to a kernel, and takes its spans back."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Protocol

import numpy as np
from numpy.typing import NDArray

from svgfill.backends._kernel import Snapped
from svgfill.geometry._polygon import RingBuffer
from svgfill.geometry.affine import IDENTITY, Matrix
from svgfill.geometry.ragged import Points, joined, offsets_of


class Region(Protocol):
    """All that a backend needs of a `svgfill.Polygon`."""

    @property
    def rings(self) -> Sequence[Points]: ...

    @property
    def fill_rule(self) -> str: ...


def snapped(polygon: Region, matrix: Matrix = IDENTITY) -> Snapped:
    rings = RingBuffer(joined(polygon.rings), offsets_of(polygon.rings))
    return Snapped(rings, polygon.fill_rule == "evenodd", matrix)


def span_array(triples: bytearray) -> NDArray[np.int32]:
    return np.frombuffer(triples, np.int32).reshape(-1, 3)
