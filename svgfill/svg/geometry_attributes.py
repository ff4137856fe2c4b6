"""Positions and sizes, which are attributes that CSS may override."""

from __future__ import annotations

from typing import TYPE_CHECKING, Literal, TypeAlias

from svgfill._base.errors import quoted
from svgfill.css._attributes import plain_lengths
from svgfill.svg.names import Attributes, Element
from svgfill.svg.style import Style

if TYPE_CHECKING:
    from svgfill.svg.context import Context

Fields: TypeAlias = tuple[tuple[str, Literal["x", "y", "xy"]], ...]
"""Names of attributes, each with the direction that its percentages refer to."""

RECTANGLE: Fields = (("x", "x"), ("y", "y"), ("width", "x"), ("height", "y"))
POSITION = RECTANGLE[:2]
_SIZES = ("width", "height", "r", "rx", "ry")
_LENGTHS = ("x", "y", "cx", "cy", *_SIZES)


def geometry(
    element: Element, attributes: Attributes, style: Style, context: Context
) -> Attributes:
    """Return the attributes, with the valid geometry properties of the style laid over them."""
    if not style.has_css_geometry:
        return attributes
    merged = dict(attributes)
    for name in (*_LENGTHS, "d"):
        text = style.declared.get(name)
        if text is None:
            continue
        value = _path_data(text) if name == "d" else _length(name, text, style, context)
        if value is None:
            context.warn(element, f"invalid {name} {quoted(text)} is ignored")
        else:
            merged[name] = value
    return merged


def _length(name: str, text: str, style: Style, context: Context) -> str | None:
    if text.lower() in ("auto", "initial"):
        return "auto"
    value = context.length(text, style, "xy")
    return None if value is None or (value < 0 and name in _SIZES) else text


def _path_data(text: str) -> str | None:
    if text.lower() in ("none", "initial"):
        return ""
    if text[:5].lower() == "path(" and text.endswith(")"):
        return text[5:-1].strip()[1:-1].replace("\\A ", " ")
    return None


def lengths(
    element: Element, attributes: Attributes, fields: Fields, style: Style, context: Context
) -> list[float]:
    """Return several lengths, with 0 for those that are absent or invalid."""
    return plain_lengths(attributes, fields) or [
        context.checked_length(element, name, attributes.get(name), style, axis, 0.0)
        for name, axis in fields
    ]
