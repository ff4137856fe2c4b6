"""An SVG rasterizer built on scanline polygon filling."""

from typing import TYPE_CHECKING

from svgfill._errors import BackendError, LimitError, ParseError, SvgfillError, SvgWarning
from svgfill._lazy import lazy_exports

if TYPE_CHECKING:
    from svgfill import backends
    from svgfill._api import load, render, to_image, to_png
    from svgfill._arrays import labels, paint, spans
    from svgfill._batch import Result, convert_many
    from svgfill._document import Document
    from svgfill._limits import Limits
    from svgfill._polygon import Polygon, PolygonArray
    from svgfill._stats import Stats

__version__ = "0.1.0"

__all__ = [
    "BackendError",
    "Document",
    "LimitError",
    "Limits",
    "ParseError",
    "Polygon",
    "PolygonArray",
    "Result",
    "Stats",
    "SvgWarning",
    "SvgfillError",
    "backends",
    "convert_many",
    "labels",
    "load",
    "paint",
    "render",
    "spans",
    "to_image",
    "to_png",
]

if not TYPE_CHECKING:
    __getattr__, __dir__ = lazy_exports(
        globals(),
        _api=["load", "render", "to_image", "to_png"],
        _arrays=["labels", "paint", "spans"],
        _batch=["Result", "convert_many"],
        _document=["Document"],
        _limits=["Limits"],
        _polygon=["Polygon", "PolygonArray"],
        _stats=["Stats"],
        backends=["backends"],
    )
