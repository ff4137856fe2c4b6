"""An SVG rasterizer built on scanline polygon filling."""

from svgfill._errors import BackendError, LimitError, ParseError, SvgfillError, SvgWarning
from svgfill._limits import Limits

__all__ = ["BackendError", "LimitError", "Limits", "ParseError", "SvgWarning", "SvgfillError"]
