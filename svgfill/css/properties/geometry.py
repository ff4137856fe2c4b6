"""Positions, sizes and outlines. Where CSS gives none, an element's attribute counts."""

from __future__ import annotations

from typing import TYPE_CHECKING

from svgfill.css import values
from svgfill.css._computed import Computed, own

if TYPE_CHECKING:
    from svgfill.css.values import Length

CONTENT_SIZES = frozenset(
    {"fit-content", "max-content", "min-content", "stretch", "-webkit-fill-available"}
)
"""Sizes that only the boxes of HTML can have."""


def _position(text: str) -> Length:
    return "auto" if text.lower() == "auto" else values.length(text)


def _radius(text: str) -> Length:
    return "auto" if text.lower() == "auto" else values.positive_length(text)


def _size(text: str) -> Length:
    return text.lower() if text.lower() in CONTENT_SIZES else _radius(text)


def _path_data(text: str) -> str:
    if text.lower() == "none":
        return ""
    if text[:5].lower() != "path(" or not text.endswith(")"):
        raise ValueError
    return text[5:-1].strip()[1:-1].replace("\\A ", " ")


class Geometry(Computed):
    __slots__ = ()

    cx = own(_position, "0")
    cy = own(_position, "0")
    d = own(_path_data, "none")
    height = own(_size, "auto")
    r = own(_radius, "0")
    rx = own(_radius, "auto")
    ry = own(_radius, "auto")
    width = own(_size, "auto")
    x = own(_position, "0")
    y = own(_position, "0")
