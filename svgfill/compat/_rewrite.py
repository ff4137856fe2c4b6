"""Rewrites a document so that svgfill's reading of it has CairoSVG's size and units."""

from __future__ import annotations

import math
import re
from typing import NamedTuple

from svgfill._api.loading import Adapted
from svgfill._base.limits import Budget, Limits
from svgfill._base.report import Reporter
from svgfill.markup import Element
from svgfill.markup.reader import read_svg

# CairoSVG takes the font size for 12 points, so em and ex follow the dpi too.
_PER_INCH = {"in": 1, "cm": 2.54, "mm": 25.4, "q": 101.6, "pt": 72, "pc": 6, "em": 6, "ex": 12}
_NUMBER = r"(?:\d++(?:\.\d++)?|\.\d++)(?:[eE][+-]?\d++)?"
_LENGTH = re.compile(rf"\s*+\+?({_NUMBER})\s*+(%|[a-zA-Z]*+)\s*")
_SIZE_DECLARATION = re.compile(r"(?:^|;)\s*+(width|height)\s*+:([^;]*+)")


class Sizing(NamedTuple):
    dpi: float
    parent_width: float | None
    parent_height: float | None
    scale: float
    output_width: float | None
    output_height: float | None


def rewrite(
    data: bytes | str, name: str | None, sizing: Sizing, invert_images: bool
) -> tuple[Adapted, tuple[int, int] | None]:
    """Return the document, and its size in pixels, or None if the root does not tell."""
    for field, value in sizing._asdict().items():
        if value and not 0 < value < math.inf:
            raise ValueError(f"{field} must be a number above 0, not {value!r}")
    reporter = Reporter(name, strict=False)
    tree = read_svg(data, reporter, Budget(Limits()))
    reporter.flush()
    size = _resize(tree.root, sizing)
    if invert_images:
        _invert_images(tree.root)
    return Adapted(tree, {"pixels_per_inch": sizing.dpi}), size


def _resize(root: Element, sizing: Sizing) -> tuple[int, int] | None:
    """Make the root's viewport the output itself, with the document's own size as its view."""
    style = root.get("style", "")
    declared = {**root.attributes, **dict(_SIZE_DECLARATION.findall(style))}
    view = _view_size(root.get("viewBox", ""))
    width = _pixels(declared.get("width", "100%"), sizing.parent_width, sizing.dpi) or view[0]
    height = _pixels(declared.get("height", "100%"), sizing.parent_height, sizing.dpi) or view[1]
    if not (width and height):
        return None
    if not all(view):
        root.set("viewBox", f"0 0 {width} {height}")
    if sizing.output_width:
        scale = sizing.output_width / width
    else:
        scale = sizing.output_height / height if sizing.output_height else sizing.scale
    width, height = sizing.output_width or width * scale, sizing.output_height or height * scale
    if not (0.5 < width < math.inf and 0.5 < height < math.inf):
        raise ValueError(f"The SVG size is undefined: it comes to {width:g} x {height:g} pixels")
    root.set("width", str(width))
    root.set("height", str(height))
    if style:
        root.set("style", _SIZE_DECLARATION.sub("", style))
    return round(width), round(height)


def _view_size(view_box: str) -> tuple[float, float]:
    numbers = view_box.replace(",", " ").split()
    return (_pixels(numbers[2]), _pixels(numbers[3])) if len(numbers) == 4 else (0, 0)


def _pixels(length: str, parent: float | None = None, dpi: float = 96) -> float:
    """A length in pixels; 0 if it is not one, or is a percentage of no parent."""
    match = _LENGTH.fullmatch(length)
    if match is None:
        return 0
    value, unit = float(match[1]), match[2].lower()
    if unit == "%":
        return value * (parent or 0) / 100
    if unit in _PER_INCH:
        return value * dpi / _PER_INCH[unit]
    return value if unit in ("", "px") else 0


def _invert_images(root: Element) -> None:
    for image in root.tree.with_tags("image"):
        href = image.href() or ""
        is_vector = href.startswith("data:image/svg") or href.lower().endswith((".svg", ".svgz"))
        if not is_vector and all(each.tag != "mask" for each in image.ancestors()):
            own = image.get("filter", "").replace("none", "")
            image.set("style", f"{image.get('style', '')};filter:invert(1) {own}")
