"""Measure how two images differ."""

from __future__ import annotations

from numbers import Integral
from typing import Unpack

import numpy as np

from svgfill._api.options import RenderOptions
from svgfill.testing._pixels import Pixels, read_pixels, refuse_unused

_PAST_TOLERANCE = (214, 0, 60, 255)
_WITHIN_TOLERANCE = (255, 196, 64, 255)


class Comparison:
    """The result of `compare_images`. It is true if the images match, and `str` says how well.

    actual, expected: the images, as (height, width, 4) uint8 arrays with straight alpha.
    differing_pixels: how many pixels differ by more than the tolerance.
    largest_difference: the most by which any channel differs, from 0 to 255.
    """

    def __init__(self, actual: Pixels, expected: Pixels, tolerance: int, max_pixels: int) -> None:
        check_tolerances(tolerance, max_pixels)
        self.actual = actual
        self.expected = expected
        self._tolerance = tolerance
        self._max_pixels = max_pixels
        self._distances = _distances(actual, expected)
        self.differing_pixels = int(np.count_nonzero(self._distances > tolerance))
        self.largest_difference = int(self._distances.max())

    def __bool__(self) -> bool:
        same_size = self.actual.shape == self.expected.shape
        return same_size and self.differing_pixels <= self._max_pixels

    def __str__(self) -> str:
        if self.actual.shape != self.expected.shape:
            return f"the size is {_size(self.actual)}, but {_size(self.expected)} was expected"
        if not self.largest_difference:
            return "the images are the same"
        y, x = np.unravel_index(self._distances.argmax(), self._distances.shape)
        return (
            f"{self.differing_pixels} of {self._distances.size} pixels differ by more than "
            f"{self._tolerance} ({self._max_pixels} may); the largest difference is "
            f"{self.largest_difference}, at x={x}, y={y}"
        )

    def __repr__(self) -> str:
        return f"<Comparison: {self}>"

    def difference(self) -> Pixels:
        """A pale copy of the expected image: red past the tolerance, amber within it."""
        height, width = self.expected.shape[:2]
        darkness = (255 - self.expected[..., :3].mean(axis=2)) * self.expected[..., 3] / 255
        picture = np.full((*self._distances.shape, 4), 255, np.uint8)
        picture[:height, :width, :3] = (255 - darkness / 4)[..., None]
        picture[self._distances > 0] = _WITHIN_TOLERANCE
        picture[self._distances > self._tolerance] = _PAST_TOLERANCE
        return picture


def compare_images(
    actual: object,
    expected: object,
    *,
    tolerance: int = 0,
    max_pixels: int = 0,
    **options: Unpack[RenderOptions],
) -> Comparison:
    """Compare two images, each an SVG source, a Document, an array, a Pillow image or a bitmap.

    They match if they have one size and at most `max_pixels` pixels differ by more than
    `tolerance` levels of 255 in some channel. `options` say how to draw whichever is SVG.
    """
    refuse_unused(options, actual, expected)
    return Comparison(
        read_pixels(actual, options), read_pixels(expected, options), tolerance, max_pixels
    )


def check_tolerances(tolerance: object, max_pixels: object) -> None:
    for name, value in (("tolerance", tolerance), ("max_pixels", max_pixels)):
        if not isinstance(value, Integral):
            raise TypeError(f"{name} must be a whole number, not {value!r}")
        if value < 0:
            raise ValueError(f"{name} must be 0 or more, not {value!r}")


def _distances(first: Pixels, second: Pixels) -> Pixels:
    """Each pixel's largest channel difference; 255 where only one image reaches."""
    height, width = map(min, first.shape[:2], second.shape[:2])
    distances = np.zeros(np.maximum(first.shape[:2], second.shape[:2]), np.uint8)
    for image in (first, second):
        distances[: image.shape[0], : image.shape[1]] = 255
    first, second, shared = (each[:height, :width] for each in (first, second, distances))
    unequal = (first != second).any(axis=2)
    gaps = np.abs(_premultiplied(first[unequal]) - _premultiplied(second[unequal]))
    shared[:] = 0
    shared[unequal] = (gaps.max(axis=1) + 127) // 255
    return distances


def _premultiplied(pixels: Pixels) -> np.typing.NDArray[np.int32]:
    """Weigh colour by alpha, since a colour that barely shows barely matters. Scaled by 255."""
    weighted = pixels.astype(np.int32)
    weighted[:, :3] *= weighted[:, 3:]
    weighted[:, 3] *= 255
    return weighted


def _size(pixels: Pixels) -> str:
    return f"{pixels.shape[1]} x {pixels.shape[0]}"
