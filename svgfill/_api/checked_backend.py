"""Calls a third-party backend's Python methods, and checks what they return."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from svgfill._api.shapes.polygon import Polygon
from svgfill._base.errors import BackendError
from svgfill.geometry.affine import PixelBox

if TYPE_CHECKING:
    from svgfill.backends._protocol import Backend

Packed: TypeAlias = tuple[bytes, list[int], bool]
"""A snapped polygon: int32 points in 1/256 pixel, where each closed ring ends, and evenodd."""


class CheckedBackend:
    def __init__(self, backend: Backend) -> None:
        self._backend = backend
        self.name = backend.name
        self.has_coverage = callable(getattr(backend, "coverage", None))

    def accepts(self, packed: Packed) -> bool:
        return bool(self._call("accepts", _unpack(packed, 0)))

    def spans(self, packed: Packed, fineness: int, window: PixelBox) -> bytes:
        """Return the spans inside the window as int32 triples, sorted and merged."""
        polygon = _unpack(packed, fineness)
        left, top, right, bottom = window
        spans = self._array(self._call("spans", polygon, range(top, bottom)))
        if spans.size == 0:
            return b""
        if spans.ndim != 2 or spans.shape[1] != 3 or spans.dtype.kind not in "iu":
            raise self._fault(f"a {spans.dtype} array of shape {spans.shape}, not (n, 3) integers")
        xs = np.concatenate(polygon.rings)[:, 0]
        y, x0, x1 = spans.T
        wrong = (y < top) | (y >= bottom) | (x0 > x1) | (x0 < xs.min() - 1) | (x1 > xs.max() + 1)
        if wrong.any():
            span = tuple(spans[wrong.argmax()].tolist())
            raise self._fault(
                f"the span {span}, which is out of range: it was asked for rows {top} to"
                f" {bottom - 1} of a polygon that reaches from x = {xs.min():g} to {xs.max():g}"
            )
        spans = spans.astype(np.int32)
        spans[:, 1:] = spans[:, 1:].clip(left, right)
        return self._merged(spans[spans[:, 1] < spans[:, 2]]).tobytes()

    def coverage(self, packed: Packed, window: PixelBox) -> bytes:
        left, top, right, bottom = window
        rows, columns = range(top, bottom), range(left, right)
        levels = self._array(self._call("coverage", _unpack(packed, 0), rows, columns))
        if levels.shape != (len(rows), len(columns)) or levels.dtype != np.uint8:
            raise self._fault(
                f"coverage of {levels.dtype} and shape {levels.shape},"
                f" not uint8 and {(len(rows), len(columns))}"
            )
        return levels.tobytes()

    def _merged(self, spans: NDArray[np.int32]) -> NDArray[np.int32]:
        if len(spans) < 2:
            return spans
        spans = spans[np.lexsort((spans[:, 1], spans[:, 0]))]
        same_row = spans[1:, 0] == spans[:-1, 0]
        overlaps = same_row & (spans[1:, 1] < spans[:-1, 2])
        if overlaps.any():
            raise self._fault(f"spans that overlap on row {spans[overlaps.argmax(), 0]}")
        apart = ~(same_row & (spans[1:, 1] == spans[:-1, 2]))
        merged: NDArray[np.int32] = spans[np.append(True, apart)]
        merged[:, 2] = spans[np.append(apart, True), 2]
        return merged

    def _call(self, method: str, *arguments: object) -> object:
        try:
            result = getattr(self._backend, method)(*arguments)
            return list(result) if hasattr(result, "__next__") else result
        except Exception as error:
            raise BackendError(
                f"the backend {self.name!r} raised {type(error).__name__} in {method}(): {error}"
            ) from error

    def _array(self, result: object) -> NDArray[Any]:
        try:
            return np.asarray(result)
        except (TypeError, ValueError) as error:
            raise self._fault(f"something that is no array ({error})") from error

    def _fault(self, what: str) -> BackendError:
        return BackendError(f"the backend {self.name!r} returned {what}")


def _unpack(packed: Packed, fineness: int) -> Polygon:
    data, ends, evenodd = packed
    points = np.frombuffer(data, np.int32).reshape(-1, 2) * (2**fineness / 256)
    rings = [points[start : end - 1] for start, end in zip([0, *ends], ends, strict=False)]
    return Polygon(rings, fill_rule="evenodd" if evenodd else "nonzero")
