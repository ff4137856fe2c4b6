"""Typed access to the attributes of a filter primitive. An invalid value warns and is ignored."""

from __future__ import annotations

import math
from collections.abc import Collection
from typing import TYPE_CHECKING

from svgfill._base.errors import quoted
from svgfill._base.prices import loading as prices
from svgfill.css.color import BLACK, parse_color
from svgfill.css.units import plain_number
from svgfill.geometry import parse_numbers
from svgfill.svg.lengths import length

if TYPE_CHECKING:
    from svgfill.css.style import Style
    from svgfill.geometry.affine import Box
    from svgfill.markup import Element
    from svgfill.scene import Color
    from svgfill.scene.filters import Pair, Point3, Subregion
    from svgfill.svg.context import Context
    from svgfill.svg.lengths import Axis

_AXES: tuple[Axis, Axis] = ("x", "y")
_SIDES = ("x", "y", "width", "height")


class Reader:
    """One element inside a filter. `bbox` is what lengths are fractions of, if anything."""

    __slots__ = ("bbox", "context", "element", "style", "values")

    def __init__(self, element: Element, style: Style, bbox: Box | None, context: Context) -> None:
        self.element = element
        self.style = style
        self.bbox = bbox
        self.context = context
        self.values = element.attributes

    def children(self) -> list[Element]:
        children = self.element.children
        self._charge(prices.FILTER_ELEMENT * len(children))
        return children

    def _charge(self, work: int) -> None:
        """Pay for a long list, which may be read again for each element that uses the filter."""
        self.context.budget.spend("filter_work", work, "reading filter primitives")

    def child(self, element: Element) -> Reader:
        return Reader(element, self.style, self.bbox, self.context)

    def warn(self, message: str) -> None:
        self.context.warn(self.element, message)

    def reject(self, name: str, text: str | None = None) -> None:
        self.warn(f"ignored the invalid {name} {quoted(text or self.values.get(name, ''))}")

    def keyword(self, name: str, choices: Collection[str], default: str) -> str:
        word = self.values.get(name, default).strip()
        if word in choices:
            return word
        self.reject(name)
        return default

    def number(self, name: str, default: float, least: float = -math.inf) -> float:
        text = self.values.get(name)
        if text is None:
            return default
        value = plain_number(text)
        if value is not None and value >= least:
            return value
        self.reject(name)
        return default

    def numbers(self, name: str) -> list[float]:
        text = self.values.get(name, "")
        if len(text) > 200:
            self._charge(prices.NUMBER_LIST_BYTE * len(text))
        values = parse_numbers(text)
        if values is not None and math.isfinite(sum(values)):
            return values
        self.reject(name)
        return []

    def pair(self, name: str, default: float) -> Pair:
        """Read one number for both axes, or one for each."""
        values = self.numbers(name)
        if len(values) > 2:
            self.reject(name)
        return (values[0], values[-1]) if 0 < len(values) <= 2 else (default, default)

    def sizes(self, name: str, default: float) -> Pair:
        """Read a pair that a negative number turns into zeros."""
        x, y = self.pair(name, default)
        if x >= 0 and y >= 0:
            return x, y
        self.reject(name)
        return 0.0, 0.0

    def scaled(self, x: float, y: float) -> Pair:
        """Take two distances from primitive units to user space."""
        if self.bbox is None:
            return x, y
        left, top, right, bottom = self.bbox
        return x * (right - left), y * (bottom - top)

    def point(self, *names: str) -> Point3:
        x, y, z = (self.number(name, 0) for name in names)
        if self.bbox is None:
            return x, y, z
        x, y = self.scaled(x, y)
        return self.bbox[0] + x, self.bbox[1] + y, math.hypot(*self.scaled(1, 1)) * z / math.sqrt(2)

    def subregion(self) -> Subregion | None:
        if self.values.keys().isdisjoint(_SIDES):
            return None
        x, y, width, height = (self.side(index) for index in range(4))
        return x, y, width, height

    def side(self, index: int, default: str | None = None) -> float | None:
        """Return x, y, width or height in user space."""
        name, axis = _SIDES[index], index % 2
        text = self.values.get(name, default)
        if text is None:
            return None
        value = length(text, self.style, _AXES[axis] if self.bbox is None else 1.0, self.context)
        if value is None:
            self.reject(name)
            self.values = {key: kept for key, kept in self.values.items() if key != name}
            return self.side(index, default)
        if self.bbox is None:
            return value
        value *= self.bbox[axis + 2] - self.bbox[axis]
        return value + self.bbox[axis] if index < 2 else value

    def color(self, value: Color | str) -> Color:
        """Resolve the value of a colour property, which may depend on `color`."""
        return (parse_color(value, self.style.color) or BLACK) if isinstance(value, str) else value

    def flood_color(self) -> Color:
        red, green, blue, alpha = self.color(self.style.flood_color)
        return red, green, blue, alpha * self.style.flood_opacity
