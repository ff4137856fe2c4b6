"""What each format's `decode` returns, and the steps that they share."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    from PIL.Image import Image

    from svgfill._base.limits import Budget

_ROW_PIXELS = 64  # a row takes at least as long as this many pixels
_FREE_ROWS = 1 << 16


class Space(NamedTuple):
    """An RGB colour space."""

    curve: float | str
    """The power that takes a level to linear light, or the name of another curve."""
    chromaticities: tuple[float, ...] | None = None
    """x and y of white, red, green and blue; None for those of sRGB."""


class Decoded(NamedTuple):
    image: Image
    """Loaded. Its `info` may hold "exif" and "icc_profile"."""
    space: Space | None = None
    """What the colours mean if there is no usable profile."""
    whole_rows: int | None = None
    """For a file that is cut short, how many rows from the top it holds."""


def charge_pixels(size: tuple[int, int], budget: Budget) -> None:
    width, height = size
    pixels = max(width * height, _ROW_PIXELS * (height - _FREE_ROWS))
    budget.spend("image_pixels", pixels, f"an image of {width} x {height} pixels")


def loaded(image: Image, budget: Budget) -> Image:
    charge_pixels(image.size, budget)
    image.load()
    return image
