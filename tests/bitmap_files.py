"""Builds bitmap files, also those that Pillow would not write."""

import io
import struct
import zlib

import numpy as np
from PIL import ImageCms

from svgfill import Limits
from svgfill._base.limits import Budget
from svgfill.markup.bitmaps import decode_bitmap


def decoded(data, warn=None):
    bitmap = decode_bitmap(data, Budget(Limits()), warn)
    return np.frombuffer(bitmap.pixels, np.uint8).reshape(bitmap.height, bitmap.width, 4)


def saved(image, kind, **settings):
    file = io.BytesIO()
    image.save(file, kind, **settings)
    return file.getvalue()


def chunk(name, data):
    return struct.pack(">I", len(data)) + name + data + struct.pack(">I", zlib.crc32(name + data))


def raw_png(width, height, depth, colour_type, row, transparent=None):
    chunks = [chunk(b"IHDR", struct.pack(">IIBB3x", width, height, depth, colour_type))]
    if transparent:
        chunks.append(chunk(b"tRNS", transparent))
    chunks += [chunk(b"IDAT", zlib.compress(b"\0" + row)), chunk(b"IEND", b"")]
    return b"\x89PNG\r\n\x1a\n" + b"".join(chunks)


def png_with(image, before=b"", after=b""):
    """A PNG with more chunks before and after its pixels."""
    data = saved(image, "PNG")
    return data[:33] + before + data[33:-12] + after + data[-12:]


def bmp(width, height, bits, pixels, size=40, masks=()):
    header = struct.pack("<IiiHHI20x", size, width, height, 1, bits, 3 if masks else 0)
    header = (header + struct.pack(f"<{len(masks)}I", *masks)).ljust(size, b"\0")
    start = 14 + len(header)
    return struct.pack("<2sI4xI", b"BM", start + len(pixels), start) + header + pixels


def icon(image):
    return struct.pack("<3H4B2H2I", 0, 1, 1, 2, 2, 0, 0, 1, 0, len(image), 22) + image


def swapped_profile():
    """An ICC profile in which red is sRGB's blue, and blue its red."""
    srgb = ImageCms.ImageCmsProfile(ImageCms.createProfile("sRGB")).tobytes()
    return srgb.replace(b"rXYZ", b"_XYZ").replace(b"bXYZ", b"rXYZ").replace(b"_XYZ", b"bXYZ")
