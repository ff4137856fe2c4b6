"""ICO and CUR: a list of PNG and BMP images, of which the largest is shown.

Pillow's reader decodes an image before its size can be checked, and knows none of its metadata.
"""

from __future__ import annotations

import struct

from PIL.Image import frombytes

from svgfill._base.limits import Budget
from svgfill.markup.bitmaps import bmp, png
from svgfill.markup.bitmaps.decoded import Decoded

_LIST_START = 6
_ENTRY = struct.Struct("<BB4xHII")


def decode(data: bytes, budget: Budget) -> Decoded:
    end = _LIST_START + data[4] * _ENTRY.size
    if len(data) < end:
        raise ValueError("its list of images is cut short")
    *_, start = max(_ENTRY.iter_unpack(data[_LIST_START:end]), key=_merit)
    image = data[start:]
    return png.decode(image, budget) if image.startswith(b"\x89PNG") else _masked(image, budget)


def _merit(entry: tuple[int, ...]) -> tuple[int, int]:
    width, height, bits, *_ = entry
    return (width or 256) * (height or 256), bits


def _masked(data: bytes, budget: Budget) -> Decoded:
    """A BMP without its file header, and then a mask of one bit a pixel. The height counts both."""
    header = bmp.Header.read(data)
    height = int(header.height / 2)
    file_header = struct.pack("<2s8xI", b"BM", bmp.FILE_HEADER_BYTES + header.pixels_start)
    file = b"".join([file_header, data[:8], struct.pack("<i", height), data[12:]])
    image = bmp.decode(file, budget, is_icon=True).image
    if image.mode == "RGBA" and image.getchannel("A").getbbox():
        return Decoded(image)
    mask = data[header.pixels_start + image.height * header.row_bytes :]
    row_bytes = header._replace(bits=1).row_bytes
    mask = mask.ljust(image.height * row_bytes, b"\0")
    image = image.convert("RGBA")
    image.putalpha(
        frombytes("1", image.size, mask, "raw", "1;I", row_bytes, -1 if height > 0 else 1)
    )
    return Decoded(image)
