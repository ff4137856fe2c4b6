"""Other converters' interfaces, drawn by svgfill."""

from svgfill.compat import cairosvg

__all__ = ["cairosvg"]
