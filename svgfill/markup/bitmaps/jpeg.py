"""JPEG, also with damaged metadata or without its end."""

from __future__ import annotations

import io
import re

from PIL import ImageChops
from PIL.Image import Image
from PIL.JpegImagePlugin import JpegImageFile

from svgfill._base.limits import Budget
from svgfill._base.prices.bitmaps import PART
from svgfill.markup.bitmaps.decoded import Decoded, loaded

_END = b"\xff\xd9"
_MARKER = re.compile(rb"\xff[\xc0-\xcf\xd9-\xfe]")
"""The end, or the start of a segment that has a length. Neither occurs within a scan."""
_METADATA = range(0xE0, 0xFF)
_USEFUL = re.compile(rb"JFIF\0.{9}|Exif\0\0|ICC_PROFILE\0..|Adobe.{7}", re.DOTALL)
_NOISE = bytes(range(1, 255, 3)) * 16


def decode(data: bytes, budget: Budget) -> Decoded:
    kept, is_whole = _sifted(data, budget)
    image = loaded(JpegImageFile(io.BytesIO(kept + _END)), budget)
    return Decoded(image, whole_rows=None if is_whole else _whole_rows(image, kept))


def _sifted(data: bytes, budget: Budget) -> tuple[bytes, bool]:
    """Return the file up to its end marker, and whether it has one.

    Metadata that cannot change the picture is left out, and so is a segment that is cut short.
    """
    parts: list[bytes]
    parts, start, position = [], 0, 0
    while marker := _MARKER.search(data, position):
        budget.spend("load_work", PART, "reading an image")
        body = marker.end() + 2
        position = marker.end() + max(int.from_bytes(data[marker.end() : body]), 2)
        if marker[0] == _END or position > len(data):
            return b"".join([*parts, data[start : marker.start()]]), marker[0] == _END
        if marker[0][1] in _METADATA and not _USEFUL.match(data, body, position):
            parts.append(data[start : marker.start()])
            start = position
    return b"".join([*parts, data[start:]]).rstrip(b"\xff"), False


def _whole_rows(image: Image, data: bytes) -> int | None:
    """The decoder makes up what is missing. So see which rows change if noise follows the data."""
    if image.info.get("progressive"):
        return image.height  # All are there, with less detail.
    other = JpegImageFile(io.BytesIO(data + _NOISE + _END))
    changed = ImageChops.difference(image, other).getbbox(alpha_only=False)
    if changed is not None and changed[1] == 0:
        raise ValueError("it ends before its first row")
    return changed and changed[1]
