"""AVIF. Pillow leaves its colours in the space that the file names."""

import io
import re

from PIL import AvifImagePlugin, features

from svgfill._base.limits import Budget
from svgfill.markup.bitmaps.code_points import TELEVISION, named_space
from svgfill.markup.bitmaps.decoded import Decoded, loaded
from svgfill.markup.resources import Unavailable

_COLOR_BOX = re.compile(rb"\0\0\0\x13colrnclx\0(.)\0(.)", re.DOTALL)
_UNSPECIFIED, _SRGB_PRIMARIES, _SRGB_CURVE = 2, 1, 13


def decode(data: bytes, budget: Budget) -> Decoded:
    if not features.check_module("avif"):
        raise Unavailable("the installed Pillow was built without AVIF")
    image = loaded(AvifImagePlugin.AvifImageFile(io.BytesIO(data)), budget)
    if (box := _COLOR_BOX.search(data)) is None:
        return Decoded(image)
    primaries, curve = map(ord, box.groups())
    # In AVIF, though not in PNG, Chromium takes the curve of television for that of sRGB.
    space = named_space(
        _SRGB_PRIMARIES if primaries == _UNSPECIFIED else primaries,
        _SRGB_CURVE if curve in (_UNSPECIFIED, *TELEVISION) else curve,
    )
    return Decoded(image, space)
