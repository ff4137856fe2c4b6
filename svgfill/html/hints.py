"""The attributes of HTML that stand for CSS declarations."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from svgfill.css.color import parse_color
from svgfill.css.units import plain_number
from svgfill.geometry import parse_transform
from svgfill.geometry.affine import IDENTITY

if TYPE_CHECKING:
    from svgfill.markup import Element

_Hints = Iterator[tuple[str, str]]

_NAMES = """align bgcolor border bordercolor cellspacing clear color dir face height hidden hspace
    noshade nowrap size transform type valign vspace width"""
ATTRIBUTES = frozenset(_NAMES.split())
CELLS = ("td", "th")
"""These also take hints from their table."""

_FONT_SIZES = (10, 13, 16, 18, 24, 32, 48)
_SIZED = ("img", "svg", "table", "td", "th", "tr", "col", "colgroup", "hr")
_EMBEDDED = ("canvas", "embed", "iframe", "object", "video")
_TABULAR = ("table", "thead", "tbody", "tfoot", "tr", "td", "th")
_LIST_TYPES = {"1": "decimal", "a": "lower-alpha", "A": "upper-alpha", "i": "lower-roman"}
_LIST_TYPES |= {"I": "upper-roman"} | {kind: kind for kind in ("disc", "circle", "square", "none")}
_HEADINGS = ("h1", "h2", "h3", "h4", "h5", "h6")


def integer(text: str | None, default: int) -> int:
    """Read the digits that a text begins with, as HTML does."""
    text = (text or "").strip()[:9]
    digits = text[1:] if text.startswith(("-", "+")) else text
    try:
        return int(text[: len(text) - len(digits.lstrip("0123456789"))])
    except ValueError:
        return default


def hints(element: Element, name: str, attributes: dict[str, str]) -> _Hints:
    get = attributes.get
    if "hidden" in attributes and name != "svg":
        yield "display", "none"
    if (direction := get("dir", "").lower()) in ("ltr", "rtl"):
        yield from (("direction", direction), ("unicode-bidi", "isolate"))
    elif direction == "auto":
        yield "unicode-bidi", "plaintext"
    if name in _SIZED or name in _EMBEDDED:
        for size in ("width", "height"):
            if length := _length(get(size, ""), name == "svg"):
                yield size, length
    if align := get("align", "").lower():
        yield from _alignment(name, align)
    if name in _TABULAR:
        yield from _table_hints(element, name, attributes)
    elif name == "svg" and (matrix := parse_transform(get("transform", ""))) not in (
        None,
        IDENTITY,
    ):
        yield "transform", f"matrix{matrix}"
    elif name == "font":
        yield from _font_hints(attributes)
    elif name == "hr":
        yield from _rule_hints(attributes)
    elif name in ("ol", "ul", "li") and get("type") in _LIST_TYPES:
        yield "list-style-type", _LIST_TYPES[attributes["type"]]
    elif name == "br" and (clear := get("clear", "").lower()) in ("left", "right", "all", "both"):
        yield "clear", clear.replace("all", "both")
    elif name == "img":
        if "hspace" in attributes or "vspace" in attributes:
            yield "margin", f"{integer(get('vspace'), 0)}px {integer(get('hspace'), 0)}px"
        if (border := integer(get("border"), 0)) > 0:
            yield "border", f"{border}px solid"


def _length(text: str, is_css: bool) -> str | None:
    text = text.strip()
    if plain_number(text) is not None:
        return None if text.startswith("-") else text + "px"
    if is_css or plain_number(text.removesuffix("%")) is not None:
        return text
    return f"{pixels}px" if (pixels := integer(text, -1)) >= 0 else None


def _color(name: str, text: str | None) -> _Hints:
    for candidate in (text, f"#{text}") if text else ():
        if parse_color(candidate) is not None:
            yield name, candidate
            return


def _alignment(name: str, align: str) -> _Hints:
    if name in ("img", "table", *_EMBEDDED) and align in ("left", "right"):
        yield "float", align
    elif name in ("table", "hr"):
        margins = {"left": "0 auto", "right": "auto 0", "center": "auto"}
        if align in margins:
            yield "margin-inline", margins[align]
    elif name == "img" or name in _EMBEDDED:
        if align in ("top", "middle", "center", "absmiddle"):
            yield "vertical-align", "top" if align == "top" else "middle"
    elif align in ("left", "right", "center", "middle"):
        yield "text-align", "-webkit-" * (name not in _HEADINGS) + align.replace("middle", "center")
    elif align == "justify":
        yield "text-align", align


def _table_hints(element: Element, name: str, attributes: dict[str, str]) -> _Hints:
    get = attributes.get
    yield from _color("background-color", get("bgcolor"))
    if (align := get("valign", "").lower()) in ("top", "middle", "bottom", "baseline"):
        yield "vertical-align", align
    if name == "table":
        if (spacing := integer(get("cellspacing"), -1)) >= 0:
            yield "border-spacing", f"{spacing}px"
        if "border" in attributes and (width := integer(get("border"), 1)) > 0:
            yield "border-width", f"{width}px"
            yield "border-style", "solid" if "bordercolor" in attributes else "outset"
        yield from _color("border-color", get("bordercolor"))
    elif name in CELLS:
        if "nowrap" in attributes:
            yield "white-space", "nowrap"
        table = element.parent
        for _ in range(2):
            table = table if table is None or table.name == "table" else table.parent
        if table is not None and table.name == "table":
            if (padding := integer(table.get("cellpadding"), -1)) >= 0:
                yield "padding", f"{padding}px"
            if integer(table.get("border", "0"), 1) > 0:
                yield "border", "1px solid" if table.get("bordercolor") else "1px inset"
                yield "border-color", "inherit"


def _font_hints(attributes: dict[str, str]) -> _Hints:
    yield from _color("color", attributes.get("color"))
    if face := attributes.get("face"):
        yield "font-family", face
    size = attributes.get("size", "").strip()
    if (number := integer(size, -99)) != -99:
        number += 3 * size.startswith(("+", "-"))
        yield "font-size", f"{_FONT_SIZES[min(max(number, 1), 7) - 1]}px"


def _rule_hints(attributes: dict[str, str]) -> _Hints:
    if "color" in attributes or "noshade" in attributes:
        yield from (("border-style", "solid"), ("background-color", "currentcolor"))
        yield from _color("color", attributes.get("color"))
    size = integer(attributes.get("size"), 2)
    yield ("border-bottom-width", "0") if size <= 1 else ("height", f"{size - 2}px")
