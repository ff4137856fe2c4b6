"""The load options, checked and with their defaults filled in."""

from __future__ import annotations

from collections.abc import Mapping
from types import MappingProxyType
from typing import Literal

from svgfill._base.records import NamedTuple
from svgfill._base.types import Color, Room


class Settings(NamedTuple):
    stylesheet: str | None = None
    color: Color = (0.0, 0.0, 0.0, 1.0)
    fonts: tuple[str | bytes, ...] = ()
    system_fonts: bool = True
    font_family: str | None = None
    font_size: float = 16.0
    generic_families: Mapping[str, str] = MappingProxyType({})
    languages: tuple[str, ...] = ("en",)
    color_scheme: str = "light"
    time: float | Literal[False] | None = None

    # These have no public option of their own.
    fragment: str | None = None
    """As in a URL: the id of the `:target`, or `svgView(...)`. A `symbol` or a `view` is shown."""
    room: Room | None = None
    """Given for a document that is shown as an image inside another."""
    page_size: tuple[float, float] | None = None
    """Replaces the root's own size."""
    view_box: tuple[float, float, float, float] | None = None
    """Replaces the root's own `viewBox`."""
    pixels_per_inch: float = 96.0
