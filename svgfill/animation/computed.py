"""Makes the text of a property's value independent of the element, so that it can be mixed."""

from __future__ import annotations

import re

from svgfill.animation.transforms import attribute_as_css
from svgfill.css.style import PROPERTIES, Style
from svgfill.markup import Element

_CURRENT_COLOR = re.compile(r"(?i)(?<![\w#-])currentcolor\b")
_SHAPES = {"rect": "x y width height rx ry", "circle": "cx cy r", "ellipse": "cx cy rx ry"}
_SHAPES |= dict.fromkeys(("foreignObject", "image", "svg", "use"), "x y width height")


def base_value(name: str, element: Element, style: Style) -> str:
    """Return what a property is without animation. Some have an attribute to fall back on."""
    property = PROPERTIES.get(name)
    if property is None:
        return (style.variables and style.variables.substitute(f"var({name})")) or "initial"
    if not style.declares(property):
        written = element.get(name)
        if name == "transform" and written is not None:
            return attribute_as_css(written)
        if name == "d" and written is not None:
            return f'path("{" ".join(written.split())}")'
        if name in _SHAPES.get(element.tag, "").split() and written is not None:
            return written.strip()
    return _value_in(style, name)


def _value_in(style: Style, name: str) -> str:
    if name == "font-size":
        return f"{style.font_size}px"
    if name == "color":
        red, green, blue, alpha = style.color
        return f"rgba({red * 255:.6f},{green * 255:.6f},{blue * 255:.6f},{alpha:.6f})"
    return style.text(PROPERTIES[name])


def settled_text(name: str, text: str, style: Style) -> str:
    """Replace `inherit` and its kin, and `currentColor`, by what they stand for."""
    property, word, parent = PROPERTIES.get(name), text.lower(), style.parent or style
    if property is not None and word in ("inherit", "initial", "unset", "revert"):
        inherits = word == "inherit" or (property.inherits and word != "initial")
        text = _value_in(parent if inherits else Style.initial, name)
    if "currentcolor" not in text.lower():
        return text
    return _CURRENT_COLOR.sub(_value_in(parent if name == "color" else style, "color"), text)
