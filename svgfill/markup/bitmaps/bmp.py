"""BMP. Pillow knows only some layouts of 16 and 32 bits a pixel, so those are unpacked here."""

from __future__ import annotations

import io
import struct
from typing import NamedTuple

import numpy as np
from PIL.BmpImagePlugin import BmpImageFile
from PIL.Image import Image, fromarray

from svgfill._base.limits import Budget
from svgfill._base.prices.bitmaps import RUN_LENGTH_BYTE
from svgfill.markup.bitmaps.decoded import Decoded, charge_pixels, loaded

FILE_HEADER_BYTES = 14
_PLAIN, _RUNS_OF_8, _RUNS_OF_4, _MASKS, _MASKS_WITH_ALPHA = 0, 1, 2, 3, 6
_USUAL_MASKS = {16: (0x7C00, 0x3E0, 0x1F), 32: (0xFF0000, 0xFF00, 0xFF)}
_HAS_MASKS, _HAS_ALPHA, _HAS_PROFILE = 40, 56, 124  # the least sizes of such headers


class Header(NamedTuple):
    size: int
    width: int
    height: int
    """Negative if the rows are stored from the top down."""
    bits: int
    compression: int
    colors: int

    @classmethod
    def read(cls, data: bytes) -> Header:
        if len(data) < _HAS_MASKS:
            raise ValueError("its header is cut short")
        return cls(*struct.unpack_from("<Iii2xHI12xI", data))

    @property
    def row_bytes(self) -> int:
        return (self.width * self.bits + 31) // 32 * 4

    @property
    def pixels_start(self) -> int:
        """Counted from the header, if nothing but masks and a palette lies between."""
        masks = 12 * (self.compression == _MASKS and self.size == _HAS_MASKS)
        return self.size + masks + 4 * (self.colors or (1 << self.bits if self.bits <= 8 else 0))


def decode(data: bytes, budget: Budget, is_icon: bool = False) -> Decoded:
    """In an icon, the spare byte of a 32-bit pixel is alpha."""
    rest = data[FILE_HEADER_BYTES:]
    if int.from_bytes(rest[:4], "little") < _HAS_MASKS:  # OS/2's header
        return Decoded(loaded(BmpImageFile(io.BytesIO(data)), budget))
    header = Header.read(rest)
    if header.bits in _USUAL_MASKS and header.compression in (_PLAIN, _MASKS, _MASKS_WITH_ALPHA):
        start = int.from_bytes(data[10:14], "little") or FILE_HEADER_BYTES + header.pixels_start
        image = _unpacked(data[start:], header, _masks(rest, header, is_icon), budget)
    else:
        if header.compression in (_RUNS_OF_8, _RUNS_OF_4):
            budget.spend("load_work", RUN_LENGTH_BYTE * len(data), "reading an image")
        image = loaded(BmpImageFile(io.BytesIO(data)), budget)
    if header.size >= _HAS_PROFILE and rest[56:60] == b"DEBM":  # "MBED", for embedded
        start, length = struct.unpack_from("<II", rest, 112)
        image.info["icc_profile"] = rest[start : start + length]
    return Decoded(image)


def _masks(data: bytes, header: Header, is_icon: bool) -> tuple[int, ...]:
    """Which bits of a pixel are red, green and blue, and alpha if there is any."""
    *colors, alpha = struct.unpack("<4I", data[_HAS_MASKS:_HAS_ALPHA].ljust(16, b"\0"))
    if header.size < _HAS_ALPHA and header.compression != _MASKS_WITH_ALPHA:
        alpha = 0xFF000000 if is_icon and header.bits == 32 else 0
    masks = _USUAL_MASKS[header.bits] if header.compression == _PLAIN else tuple(colors)
    return (*masks, alpha) if 0 < alpha < 1 << header.bits else masks


def _unpacked(data: bytes, header: Header, masks: tuple[int, ...], budget: Budget) -> Image:
    width, height = header.width, abs(header.height)
    if width <= 0 or height == 0:
        raise ValueError("it has no pixels")
    charge_pixels((width, height), budget)
    if len(data) < height * header.row_bytes:
        raise ValueError("it is cut short")
    size = header.bits // 8
    pixels = np.ndarray((height, width), f"<u{size}", data, strides=(header.row_bytes, size))
    channels = np.empty((height, width, len(masks)), np.uint8)
    for index, mask in enumerate(masks):
        # Of a channel that has more than 8 bits, the highest count.
        shift = max((mask & -mask).bit_length() - 1, mask.bit_length() - 8, 0)
        top = mask >> shift
        levels = np.rint(np.arange(top + 1) * 255 / max(top, 1)).astype(np.uint8)
        channels[..., index] = levels[pixels >> shift & top]
    return fromarray(channels[::-1] if header.height > 0 else channels)
