"""CairoSVG's rules for the size of a picture."""

from __future__ import annotations

import math
import re
from typing import NamedTuple

from svgfill._api.adapting import Page, Root

# CairoSVG takes the font size for 12 points, so em and ex follow the dpi too.
_PER_INCH = {"in": 1, "cm": 2.54, "mm": 25.4, "q": 101.6, "pt": 72, "pc": 6, "em": 6, "ex": 12}
_NUMBER = r"(?:\d++(?:\.\d++)?|\.\d++)(?:[eE][+-]?\d++)?"
_LENGTH = re.compile(rf"\s*+\+?({_NUMBER})\s*+(%|[a-zA-Z]*+)\s*")


class Sizing(NamedTuple):
    dpi: float
    parent_width: float | None
    parent_height: float | None
    scale: float
    output_width: float | None
    output_height: float | None

    def check(self) -> None:
        for field, value in self._asdict().items():
            if value and not 0 < value < math.inf:
                raise ValueError(f"{field} must be a number above 0, not {value!r}")

    def page(self, root: Root) -> Page | None:
        """The output itself, with the document's own size as its view. None if that is unknown."""
        view = _view_size(root.view_box or "")
        width = _pixels(root.width or "100%", self.parent_width, self.dpi) or view[0]
        height = _pixels(root.height or "100%", self.parent_height, self.dpi) or view[1]
        if not (width and height):
            return None
        view_box = None if all(view) else (0.0, 0.0, width, height)
        if self.output_width:
            scale = self.output_width / width
        else:
            scale = self.output_height / height if self.output_height else self.scale
        width, height = self.output_width or width * scale, self.output_height or height * scale
        if not (0.5 < width < math.inf and 0.5 < height < math.inf):
            raise ValueError(
                f"The SVG size is undefined: it comes to {width:g} x {height:g} pixels"
            )
        return Page((float(width), float(height)), view_box)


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
