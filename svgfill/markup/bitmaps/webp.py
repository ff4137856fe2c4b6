"""WebP, which Pillow reads as it is."""

import io

from PIL.WebPImagePlugin import WebPImageFile

from svgfill._base.limits import Budget
from svgfill.markup.bitmaps.decoded import Decoded, loaded


def decode(data: bytes, budget: Budget) -> Decoded:
    return Decoded(loaded(WebPImageFile(io.BytesIO(data)), budget))
