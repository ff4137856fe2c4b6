"""The decoder is in `markup.bitmaps`."""

from svgfill.markup.bitmaps import decode_bitmap

__all__ = ["decode_bitmap"]
