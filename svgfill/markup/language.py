"""The language that an element's text is in."""

from __future__ import annotations

from svgfill.markup._tree import Element


def own_language(element: Element) -> str | None:
    return element.get("xml:lang") or element.get("lang")


def language_of(element: Element) -> str:
    return next(filter(None, map(own_language, (element, *element.ancestors()))), "")
