"""The elements whose content is not their children: pictures, media and the controls of forms."""

from __future__ import annotations

import copy
from typing import TYPE_CHECKING

from svgfill.css.images.layers import Picture
from svgfill.html.replaced import Replaced

if TYPE_CHECKING:
    from svgfill.html.box import Box
    from svgfill.html.inline import Item
    from svgfill.html.model import Model
    from svgfill.html.page import Page
    from svgfill.markup import Element

_BUTTON_TEXTS = {"submit": "Submit", "reset": "Reset"}
_UNDRAWN_INPUTS = ("color", "file", "image", "range")


def _blank(width: float | None, height: float | None) -> Picture:
    return Picture(width, height, None, lambda width, height: None)


def embedded(element: Element, name: str, model: Model, page: Page, depth: int) -> Box | list[Item]:
    """Return a box with a picture, or the text that the element shows."""
    host, style = page.host, model.style
    picture: Picture | None
    if name == "svg":
        picture = host.drawing(element, style, depth)
    elif name == "img":
        if element.get("srcset") or (element.parent and element.parent.name == "picture"):
            host.warn(element, "srcset and source are not supported, so only src is read")
        picture = host.picture(element, url, style) if (url := element.get("src")) else None
        if picture is None and (text := element.get("alt")) and None in (model.width, model.height):
            return _shown(text, page)
        picture = picture or _blank(0.0, 0.0)
    elif name == "video" and (url := element.get("poster")):
        picture = host.picture(element, url, style) or _blank(None, None)
    elif name == "select":
        options = [each for each in element.subtree() if each.name == "option"]
        chosen = [each for each in options if each.get("selected") is not None] or options
        return _shown((chosen[0].all_text().strip() if chosen else "") + " \u25be", page)
    elif name == "input" and element.get("type", "").lower() not in _UNDRAWN_INPUTS:
        return _shown(_input_text(element), page)
    else:
        host.warn(element, "this element cannot be drawn, and its place is left empty")
        bar = name in ("input", "meter", "progress")
        picture = _blank(10 * style.font_size, style.font_size) if bar else _blank(None, None)
    if model.kind != "block":
        model = copy.copy(model)
        model.kind, model.alone = "replaced", True
    return Replaced(model, element, page, picture)


def _shown(text: str, page: Page) -> list[Item]:
    page.typesetter.charge(len(text))
    return [text] if text else []


def _input_text(element: Element) -> str:
    kind = element.get("type", "").lower()
    if kind in ("checkbox", "radio"):
        return (
            "" if element.get("checked") is None else "\u2713" if kind == "checkbox" else "\u25cf"
        )
    text = element.get("value") or ""
    text = "\u2022" * len(text) if kind == "password" else text
    return text or element.get("placeholder") or _BUTTON_TEXTS.get(kind, "\xa0")
