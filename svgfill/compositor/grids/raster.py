"""Receives the bands of a grid of numbers."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import NDArray


def working_type(dtype: np.dtype[Any]) -> np.dtype[Any]:
    """Return the type in which the kernels handle this one."""
    stand_ins = {"b1": "u1", "f2": "f4"}
    return np.dtype(stand_ins.get(dtype.str[1:], dtype.newbyteorder("=")))


class Raster:
    """Receives bands in a 2-D array. If the kernels cannot write to it, they get copies of rows."""

    def __init__(self, array: NDArray[Any], fill: NDArray[Any] | None = None) -> None:
        """With a `fill`, each band starts from that in place of what the array holds."""
        self._array = array
        self._fill = fill
        self._dtype = working_type(array.dtype)
        self._is_direct = array.flags.carray and array.dtype == self._dtype

    def canvas(self, rows: range) -> memoryview:
        band = self._array[rows.start : rows.stop]
        if self._fill is not None:
            self._clear(band, self._fill)
        return (band if self._is_direct else band.astype(self._dtype, order="C")).data

    def finish(self, rows: range, pixels: memoryview) -> None:
        if not self._is_direct:
            with np.errstate(over="ignore"):  # a sum of float16 may reach infinity
                self._array[rows.start : rows.stop] = np.asarray(pixels)

    def _clear(self, band: NDArray[Any], fill: NDArray[Any]) -> None:
        """0 and -1 are one byte repeated, which NumPy writes several times as fast."""
        if self._is_direct and len(byte := set(fill.astype(band.dtype).tobytes())) == 1:
            band.view(np.uint8).fill(*byte)
        else:
            band[...] = fill


class Narrowing:
    """Receives bands of float32 that are `2 ** halvings` times as wide, and keeps their means."""

    def __init__(self, array: NDArray[np.float32], halvings: int) -> None:
        self._array = array
        self._halvings = halvings

    def canvas(self, rows: range) -> memoryview:
        return np.zeros((len(rows), self._array.shape[1] << self._halvings), np.float32).data

    def finish(self, rows: range, pixels: memoryview) -> None:
        sums = np.asarray(pixels)
        for _ in range(self._halvings):
            sums = sums[:, ::2] + sums[:, 1::2]
        self._array[rows.start : rows.stop] = sums / 2**self._halvings
