"""Namespaces, and the names of elements and links."""

from __future__ import annotations

from typing import TypeAlias, cast

from lxml import etree

Element: TypeAlias = etree._Element
Attributes: TypeAlias = dict[str, str]
"""An element's attributes, copied out of lxml once because each look-up there is slow."""

SVG = "{http://www.w3.org/2000/svg}"
XHTML = "{http://www.w3.org/1999/xhtml}"
XML = "{http://www.w3.org/XML/1998/namespace}"
XLINK_HREF = "{http://www.w3.org/1999/xlink}href"


def local_name(element: Element) -> str:
    return element.tag.rpartition("}")[2]


def line_of(element: Element) -> int | None:
    return cast("int | None", element.sourceline)


def attributes_of(element: Element) -> Attributes:
    return dict(element.items())  # type: ignore[arg-type]


def href(element: Element | Attributes) -> str | None:
    """Return the link, if there is one. The plain `href` wins over `xlink:href`."""
    url = element.get("href")
    if url is None:
        url = element.get(XLINK_HREF)
    return (url and url.strip()) or None
