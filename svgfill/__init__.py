"""An SVG rasterizer built on scanline polygon filling."""

from typing import TYPE_CHECKING

from svgfill._base.errors import BackendError, LimitError, ParseError, SvgfillError, SvgWarning
from svgfill._base.lazy import lazy_exports

if TYPE_CHECKING:
    from svgfill import backends
    from svgfill._api.arrays import burn, coverage, labels, paint, spans
    from svgfill._api.batch import Result, convert_many
    from svgfill._api.convert import frames, load, render, save, to_image, to_png
    from svgfill._api.document import Document
    from svgfill._api.explain import Explanation, explain
    from svgfill._api.limits import Limits
    from svgfill._api.shapes.polygon import Polygon, PolygonArray
    from svgfill._base.stats import Stats

__version__ = "0.2.0"

__all__ = [
    "BackendError",
    "Document",
    "Explanation",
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
    "burn",
    "convert_many",
    "coverage",
    "explain",
    "frames",
    "labels",
    "load",
    "paint",
    "render",
    "save",
    "spans",
    "to_image",
    "to_png",
]

if not TYPE_CHECKING:
    __getattr__, __dir__ = lazy_exports(
        globals(),
        {
            "_api.arrays": ["burn", "coverage", "labels", "paint", "spans"],
            "_api.batch": ["Result", "convert_many"],
            "_api.convert": ["frames", "load", "render", "save", "to_image", "to_png"],
            "_api.document": ["Document"],
            "_api.explain": ["Explanation", "explain"],
            "_api.limits": ["Limits"],
            "_api.shapes.polygon": ["Polygon", "PolygonArray"],
            "_base.stats": ["Stats"],
            "backends": ["backends"],
        },
    )
