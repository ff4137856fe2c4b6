"""The HTML elements that labels may use, and the styles that browsers give them."""

from __future__ import annotations

import re

from svgfill.markup import Element

_BLOCK = {"display": "block"}
_BOLD = {"font-weight": "bolder"}
_ITALIC = {"font-style": "italic"}
_UNDERLINED = {"text-decoration": "underline"}
_STRUCK = {"text-decoration": "line-through"}
_MONOSPACE = {"font-family": "monospace"}
_LIST = _BLOCK | {"margin": "1em 0", "padding-left": "40px"}
_HEADINGS = ((2, 0.67), (1.5, 0.83), (1.17, 1), (1, 1.33), (0.83, 1.67), (0.67, 2.33))

DEFAULTS: dict[str, dict[str, str]] = {
    **{name: {} for name in ("span", "font", "a", "br", "wbr", "label", "abbr", "bdi", "time")},
    **dict.fromkeys(("div", "html", "section", "article", "header", "footer", "main"), _BLOCK),
    **dict.fromkeys(("b", "strong"), _BOLD),
    **dict.fromkeys(("i", "em", "cite", "var", "dfn"), _ITALIC),
    **dict.fromkeys(("u", "ins"), _UNDERLINED),
    **dict.fromkeys(("s", "strike", "del"), _STRUCK),
    **dict.fromkeys(("code", "tt", "kbd", "samp"), _MONOSPACE),
    **{name: {"display": "none"} for name in ("head", "title", "meta", "link", "style", "script")},
    **{
        f"h{level}": _BLOCK | {"font-size": f"{size}em", "margin": f"{margin}em 0"} | _BOLD
        for level, (size, margin) in enumerate(_HEADINGS, 1)
    },
    "body": _BLOCK | {"margin": "8px"},
    "p": _BLOCK | {"margin": "1em 0"},
    "blockquote": _BLOCK | {"margin": "1em 40px"},
    "center": _BLOCK | {"text-align": "center"},
    "pre": _BLOCK | _MONOSPACE | {"margin": "1em 0", "white-space": "pre"},
    "hr": _BLOCK | {"margin": "0.5em auto", "border": "1px solid gray"},
    "ul": _LIST | {"list-style-type": "disc"},
    "ol": _LIST | {"list-style-type": "decimal"},
    "li": {"display": "list-item"},
    "small": {"font-size": "0.8333em"},
    "big": {"font-size": "1.2em"},
    "sub": {"font-size": "0.8333em", "vertical-align": "sub"},
    "sup": {"font-size": "0.8333em", "vertical-align": "super"},
    "mark": {"background-color": "yellow", "color": "black"},
    "nobr": {"white-space": "nowrap"},
}
_FONT_SIZES = (10, 13, 16, 18, 24, 32, 48)
_FONT_SIZE = re.compile(r"\s*([-+]?)(\d{1,3})")


def is_supported(element: Element) -> bool:
    return element.tag.startswith("html:") and element.name in DEFAULTS


def default_declarations(element: Element) -> dict[str, str]:
    """Return what applies before any style sheet: the tag's own look, and its old attributes."""
    name = element.name
    found = dict(DEFAULTS.get(name, _BLOCK if name in ("table", "tbody", "tr") else {}))
    if name in ("ul", "ol") and any(each.tag == "html:li" for each in element.ancestors()):
        found["margin"] = "0"
    if name == "a" and element.get("href") is not None:
        found |= _UNDERLINED | {"color": "#00e"}
    if name == "font":
        found |= _font_attributes(element)
    if name == "hr" and element.get("size") == "1":
        found["border-bottom-width"] = "0"
    if align := element.get("align"):
        found["text-align"] = align
    if (direction := element.get("dir")) in ("ltr", "rtl"):
        found |= {"direction": direction, "unicode-bidi": "isolate"}
    elif direction == "auto" or name == "bdi":
        found["unicode-bidi"] = "plaintext"
    return found


def _font_attributes(element: Element) -> dict[str, str]:
    found = {"font-family": element.get("face"), "color": element.get("color")}
    if size := _FONT_SIZE.match(element.get("size", "")):
        number = int(size[0]) + (3 if size[1] else 0)
        found["font-size"] = f"{_FONT_SIZES[min(max(number, 1), 7) - 1]}px"
    return {name: value for name, value in found.items() if value}
