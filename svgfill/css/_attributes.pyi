from collections.abc import Callable
from typing import Any

from svgfill.scene import Color, Stops
from svgfill.svg.geometry_attributes import Fields
from svgfill.svg.names import Attributes, Element

def plain_number(text: str) -> float | None: ...
def plain_lengths(attributes: Attributes, fields: Fields) -> list[float] | None: ...
def plain_stops(
    holder: Element, tag: str, parse_color: Callable[[str], Color | None]
) -> Stops | None: ...
def style_key(
    parent: object, matched: object, attributes: Attributes, names: frozenset[str]
) -> tuple[Any, ...]: ...
