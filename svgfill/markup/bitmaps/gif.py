"""GIF, which Pillow reads as it is."""

import io

from PIL.GifImagePlugin import GifImageFile

from svgfill._base.limits import Budget
from svgfill.markup.bitmaps.decoded import Decoded, loaded


def decode(data: bytes, budget: Budget) -> Decoded:
    return Decoded(loaded(GifImageFile(io.BytesIO(data)), budget))
