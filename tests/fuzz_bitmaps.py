"""A fuzz target for the readers of bitmaps: see fuzz_targets.py."""

import contextlib
import functools
import warnings

from bitmap_files import bmp, chunk, icon, png_with, saved
from PIL import Image

from svgfill import LimitError, Limits
from svgfill._base.limits import Budget
from svgfill.markup.bitmaps import decode_bitmap
from svgfill.markup.resources import Unavailable


@functools.cache
def samples():
    image = Image.radial_gradient("L").resize((24, 24)).convert("RGB")
    return [
        *(saved(image, kind) for kind in ("JPEG", "BMP", "ICO", "AVIF")),
        saved(image, "JPEG", progressive=True),
        png_with(image, chunk(b"gAMA", b"\0\1\0\0") + chunk(b"cHRM", bytes(range(32)))),
        bmp(2, 2, 16, bytes(8), size=124, masks=(0xF00, 0xF0, 0xF, 0xF000)),
        icon(bmp(2, 4, 32, bytes(24))[14:]),
    ]


def bitmaps(data):
    """The first two bytes choose a sample and cut it; each later three change one of its bytes."""
    data = data.ljust(2, b"\0")
    file = bytearray(samples()[data[0] % len(samples())])
    for high, low, value in zip(data[2::3], data[3::3], data[4::3], strict=False):
        file[(high << 8 | low) % len(file)] = value
    del file[len(file) * data[1] // 64 :]
    budget = Budget(Limits(image_pixels=1_000_000))
    with contextlib.suppress(Unavailable, LimitError), warnings.catch_warnings(action="ignore"):
        bitmap = decode_bitmap(bytes(file), budget)
        assert bitmap is None or len(bitmap.pixels) == 4 * bitmap.width * bitmap.height > 0
